"""The report's tables of whatever its reader needs, beyond the standards, to get the sheets' available strengths."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from deckpub import units as u
from deckpub.catalog.keys.product import Embossment, Product, Slab
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.codes.floors import studs
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import Notation, listed, units
from deckpub.publish.tables.table import Table, text_table
from deckpub.results import factors
from deckpub.results.model import INPUT, SETTING, Fact, ProductResults, Result, ResultSet, edition_facts
from deckpub.results.rounding import printed
from deckpub.working.step import CODE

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


def rules_table(product: Product, results: ResultSet, own: ProductResults) -> list[Table]:
    """The holder's own values and choices for a product's slabs and diaphragms, which no clause would supply."""
    facts, rows = results.facts(own), []
    if product.slab and "composite" in product.uses:
        rows += [("Composite slab", rule) for rule in _slab_rules(product.slab, own, facts, results.system)]
    for system in product.diaphragm:
        rules = []
        if system.correlation != 1 and not system.fill:
            rules.append(f"Multiply the strength set by connections by {system.correlation:g}.")
        if system.shear_strain:
            rules.append(f"Take the shear strain term of G′ as {system.shear_strain:g}.")
        if system.fill and system.fill.stud_strength and system.fill.kind == "structural":
            ASD, LRFD, LSD = (facts[f"{CODE}report_studs:{method}"].value for method in editions.METHODS)
            rules.append(f"Studs to chords and collectors take Ω = {ASD}, φ = {LRFD} in LRFD and φ = {LSD} in LSD.")
        rows += [(f"Diaphragm {system.name or system.id}", rule) for rule in rules]
    if not rows:
        return []
    typeset = [(subject, Notation(rule)) for subject, rule in rows]
    return [text_table("Further values and rules for design", ("For", "Use"), typeset, (25, 75))]


def _slab_rules(slab: Slab, own: ProductResults, facts: Mapping[str, Fact], system: u.System) -> Iterator[str]:
    stated = facts.get(f"{INPUT}slab K")  # an edition that has no K has no such fact
    if stated and isinstance(slab.K, float):
        yield f"K = {slab.K:g}, the holder's own value."
    elif stated and stated.note:
        rule = stated.note
        if isinstance(slab.K, Embossment) and slab.K.type == 3 and slab.K.ps1 and slab.K.ps2:
            first, second = (u.LENGTH.text(intensity, system, 4) for intensity in (slab.K.ps1, slab.K.ps2))
            rule += f" Their intensities are p_s1 = {first} and p_s2 = {second}."
        if any(CODE + "borrowed_K" in result.basis for result in own.results):
            rule += " That report gives it for its own dovetail deck only, and with no K_min, so here it needs tests."
        yield rule
    yield "The nominal moment is no more than the plastic moment of the slab."
    for name, usual in (("concrete_modulus", "ACI"), ("over_reinforced_check", "true"), ("slab_inertia", "average")):
        setting = facts.get(SETTING + name)
        if setting and setting.value != usual:
            yield setting.note
    if slab.studs is not None:
        Rp, Fu, one, two, three = (
            float(facts[f"{CODE}stud_strength:{name}"].value) for name in ("Rp", "Fu", "Rg_one", "Rg_two", "Rg_three")
        )
        alone, paired, grouped = (u.PANEL_FORCE.text(Rg * studs.Qs(Rp, Fu), system, 3) for Rg in (one, two, three))
        yield (
            f"A 3/4 in stud counts for at most {alone} alone in its rib, {paired} as one of two, and {grouped} as one "
            "of three or more."
        )


def amended_table(edition: Edition) -> list[Table]:
    """The values in which the holder's own edition differs from the one that it extends."""
    usual = edition_facts(editions.edition(edition.base, edition.standards))
    rows = [
        (Notation(sentence(fact.label)), usual[key].value if key in usual else "–", fact.value)
        for key, fact in edition_facts(edition).items()
        if key not in usual or fact.value != usual[key].value
    ]
    if not rows:
        return []
    note = "Lengths are in inches, forces in kips and stresses in ksi, unless a value's name has another unit."
    headings = ("Value", f"In {edition.base}", "Use")
    return [text_table(f"Values that {edition.name} amends", headings, rows, (70, 15, 15), [note])]
