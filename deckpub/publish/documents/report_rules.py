"""The report's tables of the holder's own values and rules, which no clause would supply."""

from collections.abc import Iterator, Mapping

from deckpub import units as u
from deckpub.catalog.keys.product import Embossment, Product, Slab
from deckpub.catalog.model import Catalog
from deckpub.catalog.wording import Wording
from deckpub.codes import edition as editions
from deckpub.codes.edition import Edition
from deckpub.codes.floors import slab_bending, slab_shear
from deckpub.publish.documents.design_basis import sentence
from deckpub.publish.render.notation import Notation, listed, units
from deckpub.publish.tables.table import Table, text_table
from deckpub.quantities import GIVEN_BY_CASE, QUANTITIES
from deckpub.results.model import Fact, ProductResults, ResultSet, edition_facts
from deckpub.working.basis import BasisKey, Cites, GivenValue, Input, Setting


def rules_table(catalog: Catalog, product: Product, results: ResultSet, own: ProductResults) -> list[Table]:
    """The holder's own values and choices for a product's slabs and diaphragms, which no clause would supply."""
    facts, words, rows = results.facts(own), catalog.head.wording, []
    if product.slab and "composite" in product.uses:
        subject = words("report.rules.slab")
        if product.slab.shear_bond:
            factors = words("report.rules.shear_bond_factors", factors=_shear_bond_factors(catalog, product, results))
            rows += [(subject, rule) for rule in (*_shear_bond_rules(own, facts, words), factors)]
        rows += [(subject, rule) for rule in _slab_rules(product.slab, own, facts, results.system, words)]
    for system in product.diaphragm:
        rules = []
        if system.correlation != 1 and not system.fill:
            rules.append(words("report.rules.correlation", factor=f"{system.correlation:g}"))
        if system.shear_strain:
            rules.append(words("report.rules.shear_strain", value=f"{system.shear_strain:g}"))
        if system.fill and system.fill.stud_strength and system.fill.kind == "structural":
            ASD, LRFD, LSD = (facts[Cites("report_studs", method)].value for method in editions.METHODS)
            rules.append(words("report.rules.chord_studs", asd=ASD, lrfd=LRFD, lsd=LSD))
        subject = words("report.rules.diaphragm", name=system.name or system.id)
        rows += [(subject, rule) for rule in rules]
    if not rows:
        return _given_table(own, words)
    typeset = [(subject, Notation(rule)) for subject, rule in rows]
    headings = (words("report.rules.subject"), words("report.rules.use"))
    return [text_table(words("report.rules.title"), headings, typeset, (25, 75)), *_given_table(own, words)]


def _given_table(own: ProductResults, words: Wording) -> list[Table]:
    """The values given by case, which take the place of what the clauses give."""
    rows = []
    for key, fact in own.facts.items():
        if isinstance(key, GivenValue) and key.quantity in GIVEN_BY_CASE:
            what = ", ".join(filter(None, (QUANTITIES[key.quantity].what, key.method)))
            value = f"{float(fact.value):.7g}† {units(fact.unit)}".strip()
            rows.append((what, key.grade, key.gage, key.case, value, fact.source or "–"))
    if not rows:
        return []
    headings = tuple(
        words(key)
        for key in (
            "report.given.quantity",
            "report.factors.grade",
            "report.factors.gage",
            "report.given.case",
            "report.given.value",
            "report.given.source",
        )
    )
    notes = [words("report.given.note")]
    return [text_table(words("report.given.title"), headings, rows, (23, 7, 7, 30, 15, 18), notes)]


def _shear_bond_rules(own: ProductResults, facts: Mapping[BasisKey, Fact], words: Wording) -> Iterator[str]:
    def named(prefix: str) -> str:
        stated = (
            (key.name.removeprefix(prefix), fact)
            for key, fact in own.facts.items()
            if isinstance(key, Input) and key.name.startswith(prefix)
        )
        return ", ".join(
            f"{name.strip()} = {fact.value} {fact.unit}".strip() for name, fact in stated if fact.value != "none"
        )

    if constants := named("shear-bond constant "):
        yield words("report.rules.shear_bond", constants=constants, clause=facts[Cites("shear_bond")].clause)
    if ranges := named("shear-bond tested "):
        yield words("report.rules.shear_bond_range", ranges=ranges)


def _shear_bond_factors(catalog: Catalog, product: Product, results: ResultSet) -> str:
    """In each of the catalog's methods. The standard that has its equation has only the factor for LSD."""
    edition = next(own for own in catalog.covered if own.name == results.edition)
    phi, asd = edition["shear_bond_lrfd"].values["LRFD"], edition["shear_bond_asd"]
    omega = float(slab_shear.shear_bond_safety_factor(edition["shear_bond_from_phi"].values["load_factor"], phi))
    if not asd.weak or "shear_bond_asd" in product.settings.opt_in:
        omega = asd.values["ASD"]
    lsd = edition["lsd_shear_bond"].values["LSD"]
    factors = {"ASD": f"Ω = {omega:.2f}", "LRFD": f"φ = {phi:.2f}", "LSD": f"φ = {lsd:.2f}"}
    return listed([f"{factor} ({method})" for method, factor in factors.items() if method in catalog.head.methods])


def _slab_rules(
    slab: Slab, own: ProductResults, facts: Mapping[BasisKey, Fact], system: u.System, words: Wording
) -> Iterator[str]:
    stated = facts.get(Input("slab K"))  # an edition that has no K has no such fact
    if stated and isinstance(slab.K, float):
        yield words("report.rules.own_k", value=f"{slab.K:g}")
    elif stated and slab.K is None and slab.shear_bond:
        yield words("report.rules.yield_moment")
    elif stated and stated.note:
        rule = stated.note
        if isinstance(slab.K, Embossment) and slab.K.type == 3 and slab.K.ps1 and slab.K.ps2:
            first, second = (u.LENGTH.text(intensity, system, 4) for intensity in (slab.K.ps1, slab.K.ps2))
            rule += " " + words("report.rules.intensities", first=first, second=second)
        if any(Cites("borrowed_K") in result.basis for result in own.results):
            rule += " " + words("report.rules.borrowed_k")
        yield rule
    yield words("report.rules.plastic_moment")
    for name, usual in (("concrete_modulus", "ACI"), ("over_reinforced_check", "true"), ("slab_inertia", "average")):
        setting = facts.get(Setting(name))
        if setting and setting.value != usual:
            yield setting.note
    if slab.studs is not None and Input("slab studs") in facts:
        Rp, Fu, one, two, three = (
            float(facts[Cites("stud_strength", name)].value) for name in ("Rp", "Fu", "Rg_one", "Rg_two", "Rg_three")
        )
        alone, paired, grouped = (
            u.PANEL_FORCE.text(Rg * slab_bending.Qs(Rp, Fu), system, 3) for Rg in (one, two, three)
        )
        yield words("report.rules.slab_studs", alone=alone, paired=paired, grouped=grouped)


def amended_table(edition: Edition, words: Wording) -> list[Table]:
    """The values in which the holder's own edition, or a local code, differs from the one that it extends."""
    national = {kind: name for kind, name in edition.standards.items() if kind != editions.LOCAL}
    usual = edition_facts(editions.edition(edition.base, national))
    rows = [
        (Notation(sentence(fact.label)), usual[key].value if key in usual else "–", fact.value)
        for key, fact in edition_facts(edition).items()
        if (fact.value != usual[key].value if key in usual else fact.value)
    ]
    if not rows:
        return []
    note = words("report.amended.note")
    headings = (
        words("report.amended.value"),
        words("report.amended.usual", edition=edition.base),
        words("report.amended.use"),
    )
    return [text_table(words("report.amended.title", edition=edition.name), headings, rows, (70, 15, 15), [note])]
