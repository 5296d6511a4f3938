"""The report's tables of what no clause would supply: unusual factors, and the holder's own values and rules."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import Embossment, ShearBond, Slab
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import Notation, listed, units
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import QUANTITIES
from deckpub.results import factors
from deckpub.results.model import Fact, ProductResults, ReportQuantity, ReportValue, Result, ResultSet, edition_facts
from deckpub.results.rounding import printed
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, GivenValue, Input, Setting, keys_of

#: The settings that bear on a slab's strength, with the values that the report's clauses assume.
_USUAL_SETTINGS = {"concrete_modulus": "ACI", "over_reinforced_check": True, "slab_inertia": "average"}


def _values(results: ProductResults, quantity: ReportQuantity) -> list[ReportValue]:
    return [value for value in results.report_values if value.quantity is quantity]


def factors_table(results: ResultSet, product: ProductResults, words: Wording) -> list[Table]:
    """Tabulate the strengths that do not take their clause's usual factor. Decks that are alike share a row."""
    order = list(factors.STRENGTHS.values())
    uses_of: dict[tuple[int, str, str, str, str], dict[str, None]] = defaultdict(dict)
    for result, use, why in _unusual_uses(results, product, words):
        name = factors.STRENGTHS[result.quantity]
        strength = f"{sentence(name)}: {result.case.fastener}" if result.case.has("fastener") else sentence(name)
        uses_of[order.index(name), strength, why, result.grade, result.gage][use] = None
    decks_of: dict[tuple[int, str, str, str], list[tuple[str, str]]] = defaultdict(list)
    for (place, strength, why, grade, gage), uses in uses_of.items():
        decks_of[place, strength, "; ".join(uses), why].append((grade, gage))
    rows = []
    for (_, strength, use, why), decks in sorted(decks_of.items(), key=lambda row: row[0][0]):
        rows += [(strength, grades, gages, use, Notation(why)) for grades, gages in _grades_and_gages(decks)]
    headings = [words("report.factors.strength"), words("report.factors.grade"), words("report.factors.gage")]
    headings += words("report.factors.use"), words("report.factors.why")
    title, note = words("report.factors.title"), words("report.factors.note")
    return [text_table(title, headings, rows, (14, 7, 13, 27, 39), [note])] if rows else []


def _unusual_uses(results: ResultSet, product: ProductResults, words: Wording) -> Iterator[tuple[Result, str, str]]:
    """Yield each such result, what the reader is to use for it, and why."""
    facts = results.facts(product)

    def factor(departure: factors.Departure) -> str:
        return _factor_text(departure.result.method, facts[departure.factor].value)

    for departure in factors.rational_departures(product.results):
        why = words("report.factors.rational", causes="; ".join(departure.causes))
        if departure.result.quantity == "reaction":
            why += " " + words("report.factors.more_severe")
        yield departure.result, factor(departure), why
    for departure in factors.unstiffened_departures(product.results, facts):
        yield departure.result, factor(departure), f"{sentence(departure.causes[0])}."
    for share in _values(product, ReportQuantity.CRIPPLING_SHARE):
        rounded_down = f"{math.floor(1000 * share.value) / 1000:.3f}"
        use, why = words("report.factors.share", share=rounded_down), words("report.factors.perforated")
        yield from ((r, use, why) for r in product.results if r.quantity == "reaction" and r.value is not None)
    for result in product.results:
        if result.status == "given" and result.quantity in factors.STRENGTHS and not result.case:
            value = f"{printed(result, results.system, product.rounding)} {units(result.unit)} ({result.method})"
            yield result, value, words("report.factors.given")


def _factor_text(method: str, value: str) -> str:
    return f"{'Ω' if method == Method.ASD else 'φ'} = {value} ({method})"


def _grades_and_gages(decks: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Turn pairs of a grade and a gage into lists of the grades that have the same gages."""
    gages_of: dict[str, list[str]] = defaultdict(list)
    for grade, gage in decks:
        gages_of[grade].append(gage)
    grades_of: dict[str, list[str]] = defaultdict(list)
    for grade, gages in gages_of.items():
        grades_of[listed(gages)].append(grade)
    return [(listed(grades), gages) for gages, grades in grades_of.items()]


def rules_tables(catalog: Catalog, product: Product, results: ResultSet, of_product: ProductResults) -> list[Table]:
    """Tabulate the holder's own rules for a product's slabs and diaphragms, and then its values given by case."""
    facts, words, rows = results.facts(of_product), catalog.head.wording, []
    if product.slab and "composite" in product.uses:
        bond = product.slab.shear_bond
        rules = list(_shear_bond_rules(catalog, product, bond, of_product, facts)) if bond else []
        rules += _slab_rules(catalog, product, product.slab, of_product, facts)
        rows += [(words("report.rules.slab"), Notation(rule)) for rule in rules]
    for system in product.diaphragm:
        subject = words("report.rules.diaphragm", name=system.name or system.id)
        rows += [(subject, Notation(rule)) for rule in _diaphragm_rules(system, facts, words)]
    headings = (words("report.rules.subject"), words("report.rules.use"))
    tables = [text_table(words("report.rules.title"), headings, rows, (25, 75))] if rows else []
    return tables + _given_table(of_product, results.system, words)


def _shear_bond_rules(
    catalog: Catalog, product: Product, bond: ShearBond, results: ProductResults, facts: Mapping[BasisKey, Fact]
) -> Iterator[str]:
    words = catalog.head.wording

    def inputs_used(kind: str, names: Iterable[str]) -> str:
        stated = {name: facts.get(Input(f"shear-bond {kind} {name}")) for name in names}
        return ", ".join(f"{name} = {fact.value} {fact.unit}".strip() for name, fact in stated.items() if fact)

    whose = [f" of gage {gage.name}" for _, gage in product.sold] if bond.gages else [""]
    if constants := inputs_used("constant", (f"k{n}{of_gage}" for of_gage in whose for n in range(1, 7))):
        yield words("report.rules.shear_bond", constants=constants, clause=facts[Cites("shear_bond")].clause)
    tested = {"deck thickness": bond.thickness, "slab depth": bond.depth, "shear span": bond.shear_span}
    if ranges := inputs_used("tested", (name for name, limits in tested.items() if limits)):
        yield words("report.rules.shear_bond_range", ranges=ranges)
    in_use = (v for v in _values(results, ReportQuantity.SHEAR_BOND_FACTOR) if v.method in catalog.head.methods)
    texts = [_factor_text(factor.method, f"{factor.value:.2f}") for factor in in_use]
    yield words("report.rules.shear_bond_factors", factors=listed(texts))


def _slab_rules(
    catalog: Catalog, product: Product, slab: Slab, results: ProductResults, facts: Mapping[BasisKey, Fact]
) -> Iterator[str]:
    words, system = catalog.head.wording, catalog.head.units
    K = facts.get(Input("slab K"))  # an edition that has no K has no such fact
    if K and isinstance(slab.K, float):
        yield words("report.rules.own_k", value=f"{slab.K:g}")
    elif K and slab.K is None and slab.shear_bond:
        yield words("report.rules.yield_moment")
    elif K and K.note:
        rule = K.note
        if isinstance(slab.K, Embossment) and slab.K.type == 3 and slab.K.ps1 and slab.K.ps2:
            first, second = (u.LENGTH.text(intensity, system, 4) for intensity in (slab.K.ps1, slab.K.ps2))
            rule += " " + words("report.rules.intensities", first=first, second=second)
        if any(Cites("borrowed_K") in result.basis for result in results.results):
            rule += " " + words("report.rules.borrowed_k")
        yield rule
    yield words("report.rules.plastic_moment")
    for name, usual in _USUAL_SETTINGS.items():
        if Setting(name) in facts and getattr(product.settings, name) != usual:
            yield facts[Setting(name)].note
    if studs := _values(results, ReportQuantity.STUD_STRENGTH):
        alone, paired, grouped = (u.PANEL_FORCE.text(stud.value, system, 3) for stud in studs)
        yield words("report.rules.slab_studs", alone=alone, paired=paired, grouped=grouped)


def _diaphragm_rules(system: Diaphragm, facts: Mapping[BasisKey, Fact], words: Wording) -> Iterator[str]:
    if system.correlation != 1 and not system.fill:
        yield words("report.rules.correlation", factor=f"{system.correlation:g}")
    if system.shear_strain:
        yield words("report.rules.shear_strain", value=f"{system.shear_strain:g}")
    if system.fill and system.fill.stud_strength and system.fill.kind == "structural":
        ASD, LRFD, LSD = (facts[Cites("report_studs", method)].value for method in editions.METHODS)
        yield words("report.rules.chord_studs", asd=ASD, lrfd=LRFD, lsd=LSD)


def _given_table(results: ProductResults, system: u.System, words: Wording) -> list[Table]:
    """Tabulate the values given by case, which take the place of what the clauses give."""
    rows = []
    for given in _values(results, ReportQuantity.GIVEN_BY_CASE):
        (key,) = keys_of(GivenValue, given.basis)
        quantity, fact = QUANTITIES[key.quantity], results.facts[key]
        # Ten figures come first, to shed the noise of converting units there and back.
        number = float(f"{quantity.dimension.shown(given.value, system):.10g}")
        what, value = ", ".join(filter(None, (quantity.what, key.method))), f"{number:.7g}† {units(fact.unit)}".strip()
        rows.append((what, key.grade, key.gage, key.case, value, fact.source or "–"))
    headings = [words("report.given.quantity"), words("report.factors.grade"), words("report.factors.gage")]
    headings += words("report.given.case"), words("report.given.value"), words("report.given.source")
    title, note = words("report.given.title"), words("report.given.note")
    return [text_table(title, headings, rows, (23, 7, 7, 30, 15, 18), [note])] if rows else []


def amended_values_table(edition: Edition, words: Wording) -> list[Table]:
    """Tabulate the values in which the holder's own edition, or a local code, differs from the one that it extends."""
    national = {kind: name for kind, name in edition.standards.items() if kind != editions.LOCAL}
    usual, rows = edition_facts(editions.edition(edition.base, national)), []
    for key, fact in edition_facts(edition).items():
        if fact.value != (usual[key].value if key in usual else ""):
            rows.append((Notation(sentence(fact.label)), usual[key].value if key in usual else "–", fact.value))
    usual_heading = words("report.amended.usual", edition=edition.base)
    headings = (words("report.amended.value"), usual_heading, words("report.amended.use"))
    title, note = words("report.amended.title", edition=edition.name), words("report.amended.note")
    return [text_table(title, headings, rows, (70, 15, 15), [note])] if rows else []
