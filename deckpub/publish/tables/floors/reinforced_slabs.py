"""Slabs on form deck that are reinforced with mesh: for each concrete, their design strengths and their loads.

The deck adds nothing to these, so one row serves every gage. Where gages differ, it has the least.
"""

from collections.abc import Callable, Iterator
from itertools import chain

from deckpub.publish.tables.floors import slab_section
from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.limited import capped_cells
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped, joined
from deckpub.publish.tables.table import Legend, Table
from deckpub.results.model import Result
from deckpub.working.basis import Cites, marks_in

STRENGTHS = ("reinforced_Ma+", "reinforced_Ma-", "reinforced_Va_end", "reinforced_Va_interior")
_LIGHT = Legend("* Less than the least area of reinforcement in ACI 318.")


def strength_tables(product: Selection, grade: str, method: str) -> Iterator[Table]:
    words = product.words
    for concrete, results in _by_concrete(product, STRENGTHS, grade, method).items():
        row, legends = _rows(product, results)
        yield from pivot(
            product.printer,
            results,
            words("tables.reinforced_slabs.strengths"),
            joined(concrete, product.context(grade, method)),
            [words("tables.headings.slab"), words("tables.reinforced_slabs.mesh")],
            row,
            product.symbol,
            notes=legends,
        )


def load_tables(product: Selection, grade: str, method: str) -> Iterator[Table]:
    for concrete, results in _by_concrete(product, ("reinforced_load",), grade, method).items():
        context = joined(concrete, product.context(grade, method))
        yield from _loads(product, results, context)


def _loads(product: Selection, results: list[Result], context: str) -> list[Table]:
    words, (row, legends) = product.words, _rows(product, results)
    cells = {result.key: product.printer.cell(result) for result in results}
    capped, cap_legends = capped_cells(product, results)
    cells |= capped
    return pivot(
        product.printer,
        results,
        words("tables.reinforced_slabs.loads", unit=product.unit("reinforced_load")),
        context,
        [words("tables.headings.slab"), words("tables.reinforced_slabs.mesh"), words("tables.headings.spans")],
        lambda result: (*row(result), product.span_count(result)),
        product.span_column,
        notes=[*legends, *cap_legends],
        cell=lambda result: cells[result.key],
    )


def _by_concrete(product: Selection, quantities: tuple[str, ...], grade: str, method: str) -> dict[str, list[Result]]:
    every = product.select(*quantities, grade=grade, method=method)
    # The weakest gage comes first and wins ties, so that the table's notes are not divided among gages.
    gages = sorted(grouped(every, lambda result: result.gage).values(), key=lambda own: sum(r.value or 0 for r in own))
    by_cell = grouped(chain(*gages), lambda result: (result.quantity, result.case))
    return grouped(map(_for_every_gage, by_cell.values()), lambda result: slab_section.concrete(product, result))


def _for_every_gage(gages: list[Result]) -> Result:
    """The least of their values, with the marks of the gage that has the most."""
    weakest = min(gages, key=lambda result: result.value or 0.0)
    marked = max(gages, key=lambda result: len(marks_in(result.basis)))
    if weakest.value is None or marks_in(marked.basis) == marks_in(weakest.basis):
        return weakest
    return weakest._replace(notes=marked.notes, basis=marked.basis)


def _rows(product: Selection, results: list[Result]) -> tuple[Callable[[Result], Labels], list[str]]:
    """The labels of a result's slab and mesh, and the meaning of any mark on them."""
    light = {(result.case.slab, result.case.mesh) for result in results if Cites("least_mesh") in result.basis}

    def row(result: Result) -> Labels:
        mark = "*" if (result.case.slab, result.case.mesh) in light else ""
        return slab_section.depth(product, result), result.case.mesh + mark

    return row, [_LIGHT] if light else []
