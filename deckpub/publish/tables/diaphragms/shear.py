"""Diaphragm shear for one gage, with its stiffness and any chord spacing beside it."""

from collections import defaultdict

from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.diaphragms import chords, stiffness_and_warping
from deckpub.publish.tables.labels import Label, Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result

QUANTITIES = ("diaphragm_shear", stiffness_and_warping.QUANTITY, chords.QUANTITY)
_LOADS = {
    "wind": "tables.diaphragms.wind",
    "seismic": "tables.diaphragms.seismic",
    "other": "tables.diaphragms.other",
}
_BESIDE = {stiffness_and_warping.QUANTITY: stiffness_and_warping.HEADING, chords.QUANTITY: chords.HEADING}


def tables(product: Selection, results: list[Result], context: str) -> list[Table]:
    words, alike = product.words, _alike(product, results)
    headings = {load: _heading(product, loads) for loads in alike for load in loads}
    spaced = results[0].case.has("sidelap_spacing")

    def row(result: Result) -> Labels:
        case = result.case
        if case.has("sidelaps"):
            return case.pattern, f"{case.sidelaps:g}"
        return case.pattern, product.measure("sidelap_spacing", case.sidelap_spacing)

    def column(result: Result) -> Labels:
        heading = _BESIDE[result.quantity] if result.quantity in _BESIDE else headings[result.case.load]
        return (*product.span_column(result), heading)

    sidelaps = words("tables.diaphragms.sidelap_spacing" if spaced else "tables.diaphragms.sidelap_count")
    return pivot(
        product.printer,
        results,
        words("tables.diaphragms.shear_title", unit=product.unit("diaphragm_shear")),
        context,
        [words("tables.diaphragms.pattern"), sidelaps],
        row,
        column,
        whole=2,
        notes=[_key(product, results, alike)],
    )


def _alike(product: Selection, results: list[Result]) -> list[list[str]]:
    """The kinds of load, with those together that have the same values throughout and so share a column."""
    shears = (result for result in results if result.quantity == "diaphragm_shear")
    alike: dict[tuple[object, ...], list[str]] = defaultdict(list)
    for load, cells in grouped(shears, lambda result: result.case.load).items():
        alike[tuple((result.value, product.printer.cell(result).was) for result in cells)].append(load)
    return list(alike.values())


def _heading(product: Selection, loads: list[str]) -> Label:
    if len(loads) == len(_LOADS):
        return product.label("tables.diaphragms.all_loads")
    letters = [product.label(_LOADS[load]) for load in loads]
    return letters[0]._replace(text=", ".join(letter.text for letter in letters))


def _key(product: Selection, results: list[Result], alike: list[list[str]]) -> Notation:
    """The note that explains the headings."""
    words, unit = product.words, product.unit(stiffness_and_warping.QUANTITY)
    if any(len(loads) == len(_LOADS) for loads in alike):
        loads = words("tables.diaphragms.all_loads_note")
    else:
        loads = words("tables.diaphragms.loads_note", **{load: words(entry) for load, entry in _LOADS.items()})
    if any(result.quantity == chords.QUANTITY for result in results):
        units = words("tables.diaphragms.chords_note", unit=unit, spacing_unit=product.unit(chords.QUANTITY))
    else:
        units = words("tables.diaphragms.stiffness_note", unit=unit)
    return Notation(f"{loads} {units}".strip())
