"""The report's table of the factors that the sheets' available strengths take, where they are not the usual ones."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from deckpub.catalog.wording import Wording
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import Notation, listed, units
from deckpub.publish.tables.table import Table, text_table
from deckpub.results import factors
from deckpub.results.model import Fact, ProductResults, Result, ResultSet
from deckpub.results.rounding import printed
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey

#: A result, what its reader is to use, and why.
_Entry = tuple[Result, str, str]


def factors_table(results: ResultSet, product: ProductResults, words: Wording) -> list[Table]:
    """Grades and gages that are treated alike share a row."""
    facts = results.facts(product)
    uses: dict[tuple[str, str, str, str], dict[str, None]] = defaultdict(dict)
    entries = (*_factors(product, facts, words), *_reductions(product, words), *_given(results, product, words))
    for result, use, why in entries:
        uses[_strength(result), why, result.grade, result.gage][use] = None
    owners: dict[tuple[str, str, str], list[tuple[str, str]]] = defaultdict(list)
    for (strength, why, grade, gage), own in uses.items():
        owners[strength, "; ".join(own), why].append((grade, gage))
    rows = [
        (strength, grades, gages, use, Notation(why))
        for (strength, use, why), pairs in sorted(owners.items(), key=lambda row: _place(row[0][0]))
        for grades, gages in _scopes(pairs)
    ]
    if not rows:
        return []
    headings = (
        words("report.factors.strength"),
        words("report.factors.grade"),
        words("report.factors.gage"),
        words("report.factors.use"),
        words("report.factors.why"),
    )
    note = words("report.factors.note")
    return [text_table(words("report.factors.title"), headings, rows, (14, 7, 13, 27, 39), [note])]


def _strength(result: Result) -> str:
    strength = sentence(factors.STRENGTHS[result.quantity])
    return f"{strength}: {result.case.fastener}" if result.case.has("fastener") else strength


def _place(strength: str) -> int:
    return list(factors.STRENGTHS.values()).index(strength.partition(":")[0].lower())


def _factors(product: ProductResults, facts: Mapping[BasisKey, Fact], words: Wording) -> Iterator[_Entry]:
    for departure in factors.rational(product.results):
        why = words("report.factors.rational", causes="; ".join(departure.causes))
        if departure.result.quantity == "reaction":
            why += " " + words("report.factors.more_severe")
        yield departure.result, _factor(departure, facts), why
    for departure in factors.unstiffened(product.results, facts):
        why = f"{sentence(departure.causes[0])}."
        yield departure.result, _factor(departure, facts), why


def _factor(departure: factors.Departure, facts: Mapping[BasisKey, Fact]) -> str:
    method = departure.result.method
    return f"{'Ω' if method == Method.ASD else 'φ'} = {facts[departure.factor].value} ({method})"


def _reductions(product: ProductResults, words: Wording) -> Iterator[_Entry]:
    share = product.facts.get(factors.CRIPPLING_SHARE)
    for result in product.results:
        if share and result.quantity == "reaction" and result.value is not None:
            use = words("report.factors.share", share=share.value)
            yield result, use, words("report.factors.perforated")


def _given(results: ResultSet, product: ProductResults, words: Wording) -> Iterator[_Entry]:
    for result in product.results:
        if result.status == "given" and result.quantity in factors.STRENGTHS and not result.case:
            value = f"{printed(result, results.system, product.rounding)} {units(result.unit)} ({result.method})"
            yield result, value, words("report.factors.given")


def _scopes(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Pairs of a grade and a gage, as lists of the grades that have the same gages."""
    gages: dict[str, list[str]] = defaultdict(list)
    for grade, gage in pairs:
        gages[grade].append(gage)
    grades: dict[str, list[str]] = defaultdict(list)
    for grade, own in gages.items():
        grades[listed(own)].append(grade)
    return [(listed(names), own) for own, names in grades.items()]
