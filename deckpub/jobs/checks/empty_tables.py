"""Findings for the tables that would be printed with no values in them, with advice on what to change."""

from collections import defaultdict
from collections.abc import Iterable

from deckpub.catalog.model import Catalog
from deckpub.publish.render.notation import listed, plain
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Table
from deckpub.results.model import Finding, ProductResults, Result
from deckpub.spelling import american
from deckpub.working.basis import Cites, NoValue, keys_of

#: What a table is there for. One that has no value of its main quantity is empty, whatever else it lists.
_MAIN = ("uniform_load", "strength_span", "unshored_span", "slab_Ma", "superimposed_load", "diaphragm_shear")
#: Quantities that share tables with one another, and with no others.
_LARGE_TABLES = (
    ("uniform_load", "deflection_load"),
    ("superimposed_load", "superimposed_deflection_load"),
    ("diaphragm_shear", "diaphragm_stiffness", "chord_spacing", "uplift_load"),
)

#: The limits of web crippling that an edition file could widen.
_CRIPPLING_LIMITS = ("web", "least_angle", "least_bearing", "radius")
_NO_REACTIONS = "The setting reactions = false leaves the table out."
_SECTION = "Change the profile or flexure, or state tested values under given."
_SLAB = "Change the product's slab, or remove it."
_DIAPHRAGM = "Change the diaphragm's fasteners, supports or spans, or remove that diaphragm."
#: By the start of a quantity's name.
_ADVICE = {
    "axial_load": "Change the profile or flexure, or remove axial_lengths.",
    "membrane_": "Change the profile or flexure, state tested values under given, or remove membrane_rows.",
    "fastener_": "Choose a fastener or a support that is within its limits, or remove it from the product.",
    "hanger_": "Give the hanger values for these gages and methods, or remove it from hangers.",
    **dict.fromkeys(("unshored_", "slab_", "superimposed_", "reinforced_", "studs_"), _SLAB),
    **dict.fromkeys(("diaphragm_", "chord_", "uplift_"), _DIAPHRAGM),
}
#: The keys that leave crippling out of a table.
_WITHOUT_CRIPPLING = {
    "unshored_span": "bearings = false in the slab",
    **dict.fromkeys(("uniform_load", "strength_span"), "crippling_in_loads = false"),
}


def on_sheet(catalog: Catalog, results: ProductResults) -> list[Finding]:
    """Report the empty tables on a product's data sheet."""
    layout = _layout(catalog, results)
    if layout is None:
        return []
    product = catalog.product(results.product)
    names = product.layout.tables_for(product.uses)
    parts = layout.parts(panel=False, names=names)
    tables = [(f"diaphragm {part.system}" if part.system else "", table) for part in parts for table in part.tables]
    if "hangers" in names:
        tables += [("", table) for of_hanger in layout.hangers().values() for table in of_hanger]
    return _report_empty(results, tables)


def in_report(catalog: Catalog, results: ProductResults, edition: str) -> list[Finding]:
    """Report a product's empty tables in the evaluation report, under one of its editions."""
    layout = _layout(catalog, results)
    if layout is None:
        return []
    hangers = [table for of_hanger in layout.hangers().values() for table in of_hanger]
    tables = (*layout.effective(), *layout.concrete(), *layout.fasteners(), *hangers)
    return _report_empty(results, [(f"the report under {edition}", table) for table in tables])


def _layout(catalog: Catalog, product: ProductResults) -> Layout | None:
    """Lay out a product's tables, if any has a dash. The large ones are slow, so those that have none are left out."""
    with_dashes = {result.quantity for result in product.results if result.value is None}
    skipped = {quantity for family in _LARGE_TABLES if with_dashes.isdisjoint(family) for quantity in family}
    printer = Printer(catalog.head.units, product.rounding, product.facts, words=catalog.head.wording)
    return Layout([r for r in product.results if r.quantity not in skipped], printer) if with_dashes else None


def _report_empty(product: ProductResults, tables: Iterable[tuple[str, Table]]) -> list[Finding]:
    """Return one finding for each kind of table and reason. Each table comes with the place where it is."""
    places: dict[tuple[str, str], list[str]] = defaultdict(list)
    for place, table in tables:
        if dashes := _dashes_if_empty(table):
            reasons = dict.fromkeys(reason.text for result in dashes for reason in result.notes)
            advice = " ".join(filter(None, (*reasons, _advice(dashes))))
            subject = f"the table '{plain(table.title)}' is all dashes"
            if any(cell.result and cell.result.value is not None for cell in table.cells):
                subject += f" for {american(dashes[0].quantity)}"
            places[subject, advice].append(" · ".join(filter(None, (place, table.context))))
    findings = []
    for (subject, advice), where in places.items():
        which = f" ({'; '.join(dict.fromkeys(where))})" if any(where) else ""
        findings.append(Finding(product.product, f"{subject}{which}. {advice}"))
    return findings


def _dashes_if_empty(table: Table) -> list[Result]:
    """Return the dashes of a table that has no values at all, or none of its main quantity."""
    results = [cell.result for cell in table.cells if cell.result]
    groups = [results, *([result for result in results if result.quantity == quantity] for quantity in _MAIN)]
    return next((group for group in groups if group and all(result.value is None for result in group)), [])


def _advice(dashes: list[Result]) -> str:
    """Say what to do about a table of dashes, unless its reasons have all said so already."""
    quantity = dashes[0].quantity
    if quantity == "reaction":
        return _advice_on_reactions(dashes)
    if quantity in _WITHOUT_CRIPPLING and any(map(_crippling_keys, dashes)):
        return f"If web crippling is checked in another way, {_WITHOUT_CRIPPLING[quantity]} leaves it out."
    if all(reason.gives_advice for result in dashes for reason in keys_of(NoValue, result.notes)):
        return ""
    return next((advice for start, advice in _ADVICE.items() if quantity.startswith(start)), _SECTION)


def _crippling_keys(result: Result) -> list[Cites]:
    return [key for key in keys_of(Cites, result.basis) if key.provision.startswith("crippling")]


def _advice_on_reactions(dashes: list[Result]) -> str:
    """Name the fewest limits to widen for the table to have a value. None helps webs that the rule does not cover."""
    exceeded = []
    for result in dashes:
        limits = [key for key in _crippling_keys(result) if key.value in _CRIPPLING_LIMITS]
        if limits and not any(reason.needs_tests for reason in keys_of(NoValue, result.notes)):
            exceeded.append(sorted(limits, key=lambda key: (key.value, key.provision)))
    if not exceeded:
        return _NO_REACTIONS
    fewest = min(exceeded, key=len)
    change = "Give longer bearings" if all(key.value == "least_bearing" for key in fewest) else "Reshape the webs"
    names = listed([f"{key.value} under [provisions.{key.provision}]" for key in fewest])
    or_widen = f"if tests support a wider one, state {names} in an edition file"
    return f"{change} to meet the limit or, {or_widen}. {_NO_REACTIONS}"
