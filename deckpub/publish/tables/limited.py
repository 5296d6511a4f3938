"""The shape of tables that have a value by strength and another at each deflection limit, with a layout's options."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from deckpub import units as u
from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Cell, Legend, Table
from deckpub.results.model import Key, Result
from deckpub.results.rounding import printed
from deckpub.vocabulary import Method
from deckpub.working.basis import signs_of

#: Unlike the short dash of a cell with no value.
NOT_GOVERNING = "---"
_DASH = f"Where {NOT_GOVERNING} is shown, deflection does not govern"
#: A service load is never more than its factored load, so the comparison errs toward printing a number.
_FACTORED_DASH = f"{_DASH}, even under a service load as great as the factored load"
_SPECIFIED_DASH = f"{_DASH}, even under a specified load as great as the factored load"


def limited_table(
    product: Selection,
    results: Sequence[Result],
    title: str,
    context: str,
    stubs: Sequence[str],
    row: Callable[[Result], Labels],
    column: Callable[[Result], Labels],
    notes: Sequence[str] = (),
    of_loads: bool = True,
) -> list[Table]:
    """`results` are of one method, with those by strength first. Only loads are capped, or paired in a cell."""
    if not results:
        return []
    options, notes = product.options, list(notes)
    places = list(grouped(results, lambda result: (row(result), column(result))).values())
    cells = {result.key: product.printer.cell(result) for result in results}
    idle = [r for place in places for r in _not_governing(place)] if options.deflection_dash else []
    for result in idle:
        cells[result.key] = Cell(NOT_GOVERNING, result=result)
    if idle:
        meaning = _DASH if results[0].method == Method.ASD else _FACTORED_DASH
        notes.append(Legend(f"{_SPECIFIED_DASH if results[0].method == Method.LSD else meaning}."))
    if of_loads:
        capped, legends = capped_cells(product, [r for r in results if cells[r.key].text != NOT_GOVERNING])
        cells |= capped
        notes += legends
    paired = of_loads and options.paired_cells
    if paired:
        for place in places:
            cell = Cell(_pair(place, cells), result=place[0], paired=(*place[1:],))
            cells |= {result.key: cell for result in place}
        criteria = " / ".join(product.criterion(result).text for result in places[0])
        title = product.words("tables.paired", title=title, criteria=criteria)
    return pivot(
        product.printer,
        results,
        title,
        context,
        stubs if paired else [*stubs, product.words("tables.headings.limit")],
        row if paired else lambda result: (*row(result), product.criterion(result)),
        column,
        whole=2,
        tinted=None if paired else product.is_deflection_row,
        notes=notes,
        cell=lambda result: cells[result.key],
    )


def capped_cells(product: Selection, loads: Sequence[Result]) -> tuple[dict[Key, Cell], list[str]]:
    """The cells of those loads that are over the layout's cap, and the note that explains them."""
    if not product.options.load_cap:
        return {}, []
    cap = u.PRESSURE.shown(product.options.load_cap, product.system)
    over = [result for result in loads if result.value and result.value > cap]
    if not over:
        return {}, []
    most = _cap_text(product, over[0], cap)
    legend = Legend(f"{most}+ means more than {most} {product.unit(over[0].quantity)}; use {most}.")
    return {result.key: _capped(product, result, cap) for result in over}, [legend]


def _pair(place: list[Result], cells: dict[Key, Cell]) -> str:
    """The values of one gage and span in one cell. Marks that the first value has are not repeated on the others."""
    first, *others = (cells[result.key].text for result in place)
    signs = signs_of(place[0].basis) if place[0].value is not None else ""
    return "/".join([first, *(text.removesuffix(signs) for text in others)])


def _not_governing(place: list[Result]) -> list[Result]:
    """Of the results for one gage and span or load, those at a deflection limit that are no less than the strength."""
    strength = place[0]
    if strength.case.has("limit") or strength.value is None:
        return []
    return [result for result in place[1:] if result.value is not None and result.value >= strength.value]


def _cap_text(product: Selection, result: Result, cap: float) -> str:
    return printed(result._replace(value=cap), product.system, ("down", "down"))


def _capped(product: Selection, result: Result, cap: float) -> Cell:
    """The cap in place of the number, keeping any mark that the cell has."""
    cell, number = product.printer.cell(result), printed(result, product.system, product.printer.rounding)
    return replace(cell, text=cell.text.replace(number, _cap_text(product, result, cap) + "+"))
