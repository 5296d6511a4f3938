"""Tables of diaphragms: shear for each gage, with its stiffness and any chord spacing beside it, and then uplift."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, group_by, join_contexts
from deckpub.publish.tables.table import Labels, Table, Worded
from deckpub.results.model import Result

_LOADS = {"wind": "tables.diaphragms.wind", "seismic": "tables.diaphragms.seismic", "other": "tables.diaphragms.other"}
#: The headings of the columns beside the shears. Warping has none, since it is a term of G′.
_BESIDE_SHEAR = {"diaphragm_stiffness": "G′", "chord_spacing": Notation("s_c")}


def systems(product: Selection) -> dict[str, list[Table]]:
    """Tabulate each diaphragm system, by its id."""
    results = product.select("diaphragm_shear", *_BESIDE_SHEAR, "uplift_load")
    by_system = group_by(results, lambda result: result.case.system)
    return {system: list(_system(product, results)) for system, results in by_system.items()}


def _system(product: Selection, results: list[Result]) -> Iterator[Table]:
    title = product.words("tables.diaphragms.uplift_title", unit=product.unit("uplift_load"))
    stubs = [product.words("tables.diaphragms.pattern"), product.words("tables.headings.gage")]
    row = attrgetter("case.pattern", "gage")
    for grade in product.grades:
        for method in product.methods:
            context = product.context(grade, method)
            selected = [result for result in results if result.grade == grade and result.method in ("", method)]
            shears = (result for result in selected if result.quantity != "uplift_load")
            for gage, of_gage in group_by(shears, lambda result: result.gage).items():
                gage_label = product.words("tables.diaphragms.gage", gage=gage)
                yield from _shear(product, of_gage, join_contexts(gage_label, context))
            uplifts = [result for result in selected if result.quantity == "uplift_load"]
            yield from pivot(product, uplifts, title, context, stubs, row, product.span_column, split_level=2)


def _shear(product: Selection, results: list[Result], context: str) -> list[Table]:
    words, load_groups = product.words, _loads_with_equal_shears(product, results)
    headings = {load: _load_heading(product, loads) for loads in load_groups for load in loads}

    def row(result: Result) -> Labels:
        case = result.case
        if case.has("sidelaps"):
            return case.pattern, f"{case.sidelaps:g}"
        return case.pattern, product.measure("sidelap_spacing", case.sidelap_spacing)

    def column(result: Result) -> Labels:
        return (*product.span_column(result), _BESIDE_SHEAR.get(result.quantity) or headings[result.case.load])

    by_spacing = results[0].case.has("sidelap_spacing")
    side_laps = words("tables.diaphragms.sidelap_spacing" if by_spacing else "tables.diaphragms.sidelap_count")
    title = words("tables.diaphragms.shear_title", unit=product.unit("diaphragm_shear"))
    stubs, note = [words("tables.diaphragms.pattern"), side_laps], _key_to_headings(product, results, load_groups)
    return pivot(product, results, title, context, stubs, row, column, split_level=2, notes=[note])


def _loads_with_equal_shears(product: Selection, results: list[Result]) -> list[list[str]]:
    """Group the kinds of load that have the same values throughout, and so share a column."""
    shears = (result for result in results if result.quantity == "diaphragm_shear")
    groups: dict[tuple[object, ...], list[str]] = defaultdict(list)
    for load, of_load in group_by(shears, lambda result: result.case.load).items():
        groups[tuple((result.value, product.printer.cell(result).was) for result in of_load)].append(load)
    return list(groups.values())


def _load_heading(product: Selection, loads: list[str]) -> Worded:
    if len(loads) == len(_LOADS):
        return product.label("tables.diaphragms.all_loads")
    letters = [product.label(_LOADS[load]) for load in loads]
    return letters[0]._replace(text=", ".join(letter.text for letter in letters))


def _key_to_headings(product: Selection, results: list[Result], load_groups: list[list[str]]) -> Notation:
    words, unit = product.words, product.unit("diaphragm_stiffness")
    if any(len(loads) == len(_LOADS) for loads in load_groups):
        loads = words("tables.diaphragms.all_loads_note")
    else:
        loads = words("tables.diaphragms.loads_note", **{load: words(entry) for load, entry in _LOADS.items()})
    if any(result.quantity == "chord_spacing" for result in results):
        units = words("tables.diaphragms.chords_note", unit=unit, spacing_unit=product.unit("chord_spacing"))
    else:
        units = words("tables.diaphragms.stiffness_note", unit=unit)
    return Notation(f"{loads} {units}".strip())
