"""Tables of bare deck as a beam, and the shape of any table that has values by strength and by deflection."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from deckpub import units as u
from deckpub.cases import Direction
from deckpub.publish.tables.pivot import Labeler, pivot
from deckpub.publish.tables.selection import Selection, group_by
from deckpub.publish.tables.table import Cell, Labels, Legend, Table, Worded
from deckpub.results.model import Key, Result
from deckpub.results.rounding import printed
from deckpub.vocabulary import Method
from deckpub.working.basis import signs_of

#: For each direction, the titles of its table of loads and of its table of spans.
_TITLES = {
    Direction.INWARD: ("tables.uniform_loads.inward_title", "tables.greatest_spans.inward_title"),
    Direction.OUTWARD: ("tables.uniform_loads.outward_title", "tables.greatest_spans.outward_title"),
}
_SERVICE_SPANS = "Loads are service loads; use the lesser of the spans by strength and by deflection."
_FACTORED_SPANS = (
    "Read the span by strength under the factored load, and the span at a deflection limit under the service load; "
    "use the lesser."
)
#: Unlike the short dash of a cell with no value.
_LONG_DASH = "---"
#: A service load is never more than its factored load, so the comparison errs toward printing a number.
_LONG_DASH_HOLDS: dict[str, str] = {
    Method.ASD: "",
    Method.LRFD: ", even under a service load as great as the factored load",
    Method.LSD: ", even under a specified load as great as the factored load",
}


def uniform_loads(product: Selection, grade: str, method: str, direction: Direction) -> list[Table]:
    selected = product.select("uniform_load", "deflection_load", grade=grade, method=method)
    loads = [result for result in selected if result.case.direction == direction]
    title = product.words(_TITLES[direction][0], unit=product.unit("uniform_load"))
    context, note = product.bare_deck_context(grade, method), how_to_read_loads(product, method)
    stubs, row = product.beam_stubs, product.gage_and_span_count
    return by_strength_and_deflection(product, loads, title, context, stubs, row, product.span_column, note)


def how_to_read_loads(product: Selection, method: str) -> str:
    """Return the note on loads by strength and loads by deflection."""
    if method == Method.LSD:  # every table of loads in LSD says which they are
        return ""
    if method != Method.ASD:
        return product.words("tables.uniform_loads.factored_note")
    if product.options.paired_cells:
        return product.words("tables.uniform_loads.allowable_paired_note")
    return product.words("tables.uniform_loads.allowable_note")


def maximum_spans(product: Selection, grade: str, method: str, direction: Direction) -> list[Table]:
    def column(result: Result) -> Labels:
        return heading, f"{result.case.pressure:g}"

    selected = product.select("strength_span", "deflection_span", grade=grade, method=method)
    spans = [result for result in selected if result.case.direction == direction]
    heading = product.label("tables.greatest_spans.load", unit=product.unit("uniform_load"))
    title = product.words(_TITLES[direction][1], unit=product.unit("strength_span"))
    note = _SERVICE_SPANS if method == Method.ASD else _FACTORED_SPANS
    context, stubs, row = product.bare_deck_context(grade, method), product.beam_stubs, product.gage_and_span_count
    return by_strength_and_deflection(product, spans, title, context, stubs, row, column, note, are_loads=False)


def membranes(product: Selection, grade: str, method: str) -> list[Table]:
    """Tabulate the uplift on a membrane that is fastened in rows, and the reactions that the rows cause."""
    words, context = product.words, product.bare_deck_context(grade, method)
    stubs = [words("tables.membranes.rows", unit=product.span_unit), words("tables.headings.spans")]

    def row(result: Result) -> Labels:
        return product.length(result.case.rows), product.span_count(result)

    loads = product.select("membrane_load", grade=grade, method=method)
    title = words("tables.membranes.title", unit=product.unit("membrane_load"))
    every_other_spacing = list(dict.fromkeys(product.length(result.case.rows) for result in loads))[1::2]
    tabulate = partial(pivot, product, column=product.span_column, split_level=2)
    gage_stubs, is_tinted = [words("tables.headings.gage"), *stubs], lambda labels: labels[1] in every_other_spacing
    tables = tabulate(loads, title, context, gage_stubs, lambda r: (r.gage, *row(r)), is_tinted=is_tinted)
    reactions = product.select("membrane_reaction_ratio", grade=grade)
    return tables + tabulate(reactions, words("tables.membranes.reaction_title"), context, stubs, row)


def by_strength_and_deflection(
    product: Selection,
    results: Sequence[Result],
    title: str,
    context: str,
    stubs: Sequence[str],
    row: Labeler,
    column: Labeler,
    note: str,
    are_loads: bool = True,
) -> list[Table]:
    """Tabulate a value by strength and one at each deflection limit, with the layout's dashes, cap and paired cells.

    `results` are of one method, with those by strength first. Only loads are capped, or paired in a cell.
    """
    if not results:
        return []
    # Each of these has the value by strength for one gage and span or load, and then those by deflection.
    alternatives = list(group_by(results, lambda result: (row(result), column(result))).values())
    cells, notes = {result.key: product.printer.cell(result) for result in results}, [note]
    if product.options.deflection_dash and (dashes := _long_dashes(alternatives)):
        cells |= dashes
        holds = _LONG_DASH_HOLDS[results[0].method]
        notes.append(Legend(f"Where {_LONG_DASH} is shown, deflection does not govern{holds}."))
    if are_loads:
        notes += cap_loads(product, cells)
    tabulate = partial(pivot, product, results, context=context, column=column, split_level=2, notes=notes)
    if are_loads and product.options.paired_cells:
        for together in alternatives:
            cells |= dict.fromkeys((result.key for result in together), _paired_cell(together, cells))
        criteria = " / ".join(_criterion(product, result).text for result in alternatives[0])
        title = product.words("tables.paired", title=title, criteria=criteria)
        return tabulate(title, stubs=stubs, row=row, cells=cells)
    return tabulate(
        title,
        stubs=[*stubs, product.words("tables.headings.limit")],
        row=lambda result: (*row(result), _criterion(product, result)),
        is_tinted=lambda labels: labels[-1] != product.label("tables.headings.strength"),
        cells=cells,
    )


def _criterion(product: Selection, result: Result) -> Worded:
    if result.case.has("limit"):
        return product.label("tables.headings.deflection", limit=result.case.limit)
    return product.label("tables.headings.strength")


def _long_dashes(alternatives: list[list[Result]]) -> dict[Key, Cell]:
    """Return a dash for each value at a deflection limit that is no less than its value by strength."""
    dashes = {}
    for strength, *deflections in alternatives:
        if strength.value is not None and not strength.case.has("limit"):
            for result in deflections:
                if result.value is not None and result.value >= strength.value:
                    dashes[result.key] = Cell(_LONG_DASH, result=result, not_governing=(result,))
    return dashes


def cap_loads(product: Selection, cells: dict[Key, Cell]) -> list[str]:
    """Print the layout's cap in place of each load above it, keeping any marks. Return the legend that explains it."""
    if not product.options.load_cap:
        return []
    cap, legend = u.PRESSURE.shown(product.options.load_cap, product.system), None
    for key, cell in cells.items():
        load = cell.result
        if load and load.value and load.value > cap and not cell.not_governing:
            maximum = printed(load._replace(value=cap), product.system, ("down", "down"))
            number = printed(load, product.system, product.printer.rounding)
            cells[key] = replace(cell, text=cell.text.replace(number, f"{maximum}+"))
            legend = legend or f"{maximum}+ means more than {maximum} {product.unit(load.quantity)}; use {maximum}."
    return [Legend(legend)] if legend else []


def _paired_cell(results: list[Result], cells: dict[Key, Cell]) -> Cell:
    """Put the values of one gage and span in one cell. The first value's marks are not repeated on the others."""
    first, *others = (cells[result.key] for result in results)
    signs = signs_of(results[0].basis) if results[0].value is not None else ""
    text = "/".join([first.text, *(cell.text.removesuffix(signs) for cell in others)])
    not_governing = tuple(result for cell in others for result in cell.not_governing)
    return Cell(text, result=results[0], paired=tuple(results[1:]), not_governing=not_governing)
