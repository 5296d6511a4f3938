"""The report's table of available strengths that do not follow from a nominal strength and the usual factor."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from deckpub.publish.basis import sentence
from deckpub.publish.notation import Notation, listed, units
from deckpub.publish.table import Table, text_table
from deckpub.results import factors
from deckpub.results.model import Fact, ProductResults, Result, ResultSet
from deckpub.results.rounding import printed

#: A result, what its reader is to use, and why.
_Entry = tuple[Result, str, str]
_NOTE = "Every other strength of this product takes the factor of its own clause."


def factors_table(results: ResultSet, product: ProductResults) -> list[Table]:
    """Grades and gages that are treated alike share a row."""
    facts = results.facts(product)
    uses: dict[tuple[str, str, str, str], dict[str, None]] = defaultdict(dict)
    for result, use, why in (*_factors(product, facts), *_reductions(product), *_given(results, product)):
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
    headings = ("Strength", "Grade", "Gage", "Use", "Why")
    return [text_table("Factors that are not the usual ones", headings, rows, (14, 7, 13, 27, 39), [_NOTE])]


def _strength(result: Result) -> str:
    strength = sentence(factors.STRENGTHS[result.quantity])
    return f"{strength}: {result.where['fastener']}" if "fastener" in result.where else strength


def _place(strength: str) -> int:
    return list(factors.STRENGTHS.values()).index(strength.partition(":")[0].lower())


def _factors(product: ProductResults, facts: Mapping[str, Fact]) -> Iterator[_Entry]:
    for departure in factors.rational(product.results):
        why = f"Rational analysis: {'; '.join(departure.causes)}."
        if departure.result.quantity == "reaction":
            why += " Keep a case's own factor where that is more severe."
        yield departure.result, _factor(departure, facts), why
    for departure in factors.unstiffened(product.results, facts):
        why = f"{sentence(departure.causes[0])}."
        yield departure.result, _factor(departure, facts), why


def _factor(departure: factors.Departure, facts: Mapping[str, Fact]) -> str:
    method = departure.result.method
    return f"{'Ω' if method == 'ASD' else 'φ'} = {facts[departure.factor].value} ({method})"


def _reductions(product: ProductResults) -> Iterator[_Entry]:
    share = product.facts.get(factors.CRIPPLING_SHARE)
    for result in product.results:
        if share and result.quantity == "reaction" and result.value is not None:
            yield result, f"{share.value} of the nominal reaction", "The webs are perforated."


def _given(results: ResultSet, product: ProductResults) -> Iterator[_Entry]:
    for result in product.results:
        if result.status == "given" and result.quantity in factors.STRENGTHS:
            value = f"{printed(result, results.system, product.rounding)} {units(result.unit)} ({result.method})"
            yield result, value, "This available strength is given by the holder, so no factor is applied."


def _scopes(pairs: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Pairs of a grade and a gage, as lists of the grades that have the same gages."""
    gages: dict[str, list[str]] = defaultdict(list)
    for grade, gage in pairs:
        gages[grade].append(gage)
    grades: dict[str, list[str]] = defaultdict(list)
    for grade, own in gages.items():
        grades[listed(own)].append(grade)
    return [(listed(names), own) for own, names in grades.items()]
