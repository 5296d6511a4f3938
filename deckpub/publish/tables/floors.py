"""Tables of deck as a form, of composite slabs, and of slabs that are reinforced with mesh."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from deckpub.publish.tables.pivot import Labeler, pivot
from deckpub.publish.tables.selection import Selection, group_by, join_contexts
from deckpub.publish.tables.spans import by_strength_and_deflection, cap_loads, how_to_read_loads
from deckpub.publish.tables.table import Labels, Legend, Table
from deckpub.results.model import Result
from deckpub.results.selections import has_canadian_slabs, of_method
from deckpub.working.basis import Cites, marks_in

_UNSHORED_SPANS = ("unshored_span", "unshored_cantilever")
_SLAB_SECTION = ("slab_weight", "slab_Icr", "slab_Iu", "slab_Id")
_SLAB_STRENGTHS = ("slab_K", "studs_needed", "slab_Mu", "slab_Ma", "slab_Va")
_SUPERIMPOSED_LOADS = ("superimposed_load", "superimposed_deflection_load")
_REINFORCED_STRENGTHS = ("reinforced_Ma+", "reinforced_Ma-", "reinforced_Va_end", "reinforced_Va_interior")
_REINFORCEMENT = {
    "concrete_volume": "tables.reinforcement.volume",
    "temperature_steel": "tables.reinforcement.steel",
    "fibre_dose": "tables.reinforcement.fibers",
}
_NO_WASTE = "Volumes allow nothing for deflection or waste."
_NOT_CANADIAN = "This reinforcement is by US rules. It is not for slabs designed in LSD."


def concrete_label(product: Selection, result: Result) -> str:
    return f"{product.measure('concrete', result.case.concrete)}, {product.measure('fc', result.case.fc)}"


def depth_label(product: Selection, result: Result) -> str:
    return product.measure("slab", result.case.slab)


def _by_concrete(product: Selection, results: Iterable[Result], grade: str, method: str) -> dict[str, list[Result]]:
    """Group results by their concrete, under what is printed beside the title of each one's table."""
    groups = group_by(results, lambda result: concrete_label(product, result))
    return {join_contexts(concrete, product.context(grade, method)): group for concrete, group in groups.items()}


def _slab_and_gage(product: Selection, result: Result) -> Labels:
    return depth_label(product, result), result.gage


def slab_properties(product: Selection, grade: str, method: str) -> Iterator[Table]:
    """Tabulate the unshored spans and, for a composite slab, its section properties and strengths."""

    def by_concrete(*quantities: str) -> dict[str, list[Result]]:
        return _by_concrete(product, of_method(product.select(*quantities, grade=grade), method), grade, method)

    def column(result: Result) -> Labels:
        if result.quantity not in _UNSHORED_SPANS:
            return product.symbol_and_unit(result)
        heading = product.label("tables.unshored_spans.heading", unit=product.unit(result.quantity))
        return heading, product.span_count(result)

    words, composite = product.words, by_concrete(*_SUPERIMPOSED_LOADS)
    stubs = [words("tables.headings.slab"), words("tables.headings.gage")]
    for context, results in by_concrete(*_UNSHORED_SPANS, *_SLAB_SECTION, *_SLAB_STRENGTHS).items():
        title = words("tables.slab_properties.title" if context in composite else "tables.unshored_spans.title")
        yield from pivot(product, results, title, context, stubs, partial(_slab_and_gage, product), column)


def superimposed_loads(product: Selection, grade: str, method: str) -> Iterator[Table]:
    words, loads = product.words, product.select(*_SUPERIMPOSED_LOADS, grade=grade, method=method)
    title = words("tables.superimposed_loads.title", unit=product.unit("superimposed_load"))
    stubs, row = [words("tables.headings.slab"), words("tables.headings.gage")], partial(_slab_and_gage, product)
    note = how_to_read_loads(product, method) if product.options.is_separate else ""
    for context, results in _by_concrete(product, loads, grade, method).items():
        yield from by_strength_and_deflection(product, results, title, context, stubs, row, product.span_column, note)


def reinforcement(product: Selection) -> list[Table]:
    """Tabulate the volume of concrete in each slab, and its minimum reinforcement."""
    words, is_reinforced = product.words, bool(product.select("temperature_steel"))
    # Ribs of one overall depth leave each gage a slightly different slab. One row serves all, so it has the maximum.
    by_slab = group_by(product.select(*_REINFORCEMENT), lambda result: (result.quantity, result.case))
    return pivot(
        product,
        [max(results, key=lambda result: result.value or 0.0) for results in by_slab.values()],
        words("tables.reinforcement.title" if is_reinforced else "tables.reinforcement.volume_title"),
        "",
        [words("tables.reinforcement.concrete"), words("tables.headings.slab")],
        lambda result: (concrete_label(product, result), depth_label(product, result)),
        lambda result: (product.label(_REINFORCEMENT[result.quantity]), product.unit(result.quantity)),
        notes=[_NO_WASTE, _NOT_CANADIAN if has_canadian_slabs(product.select("slab_Id")) else ""],
    )


def reinforced_strengths(product: Selection, grade: str, method: str) -> Iterator[Table]:
    strengths = _for_every_gage(product.select(*_REINFORCED_STRENGTHS, grade=grade, method=method))
    title = product.words("tables.reinforced_slabs.strengths")
    stubs = [product.words("tables.headings.slab"), product.words("tables.reinforced_slabs.mesh")]
    for context, results in _by_concrete(product, strengths, grade, method).items():
        row, legends = _slab_and_mesh(product, results)
        yield from pivot(product, results, title, context, stubs, row, product.symbol_and_unit, notes=legends)


def reinforced_loads(product: Selection, grade: str, method: str) -> Iterator[Table]:
    words, loads = product.words, _for_every_gage(product.select("reinforced_load", grade=grade, method=method))
    title = words("tables.reinforced_slabs.loads", unit=product.unit("reinforced_load"))
    stubs = [words("tables.headings.slab"), words("tables.reinforced_slabs.mesh"), words("tables.headings.spans")]
    for context, results in _by_concrete(product, loads, grade, method).items():
        row, legends = _slab_and_mesh(product, results, with_spans=True)
        cells = {result.key: product.printer.cell(result) for result in results}
        legends += cap_loads(product, cells)
        yield from pivot(product, results, title, context, stubs, row, product.span_column, notes=legends, cells=cells)


def _for_every_gage(results: list[Result]) -> Iterator[Result]:
    """Yield one result for all gages, since the deck adds nothing to a reinforced slab.

    Where gages differ, it has the minimum value, and the marks of the gage that has the most marks.
    """
    # The weakest gage comes first and wins ties, so that the table's notes are not divided among gages.
    by_gage = group_by(results, lambda result: result.gage).values()
    weakest_first = sorted(by_gage, key=lambda of_gage: sum(result.value or 0 for result in of_gage))
    for gages in group_by(chain(*weakest_first), lambda result: (result.quantity, result.case)).values():
        weakest = min(gages, key=lambda result: result.value or 0.0)
        most_marked = max(gages, key=lambda result: len(marks_in(result.basis)))
        if weakest.value is not None and marks_in(most_marked.basis) != marks_in(weakest.basis):
            weakest = weakest._replace(notes=most_marked.notes, basis=most_marked.basis)
        yield weakest


def _slab_and_mesh(product: Selection, results: list[Result], with_spans: bool = False) -> tuple[Labeler, list[str]]:
    """Return the function that labels a result's row, and the legend for any mark on a mesh."""
    light = {(result.case.slab, result.case.mesh) for result in results if Cites("least_mesh") in result.basis}

    def row(result: Result) -> Labels:
        mark = "*" if (result.case.slab, result.case.mesh) in light else ""
        labels = depth_label(product, result), result.case.mesh + mark
        return (*labels, product.span_count(result)) if with_spans else labels

    return row, [Legend("* Less than the least area of reinforcement in ACI 318.")] if light else []
