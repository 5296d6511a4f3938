"""A table's cells as words and measures. A ValueError says what is wrong with one."""

import re
from collections.abc import Sequence

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.model import Cell, Column, Printed, Row, StatedUnit, Table, Unusable
from deckpub.catalog.readers.tables.stated_units import format_unit, is_length, units_in
from deckpub.units import SIZES, Dimension, System


def usable(cell: Cell) -> str | float:
    if isinstance(cell, Unusable):
        raise ValueError(cell.reason)
    if isinstance(cell, str) and cells.is_date(cell):
        raise ValueError(f"'{cell}' is not a value: {cells.A_DATE}")
    return cell


def is_blank(cell: Cell) -> bool:
    return measures.is_none(cell) if isinstance(cell, str) else isinstance(cell, Printed) and cell.dash


def text(row: Row, column: Column | None) -> str:
    """A cell as the user wrote it."""
    cell = row.cells[column.index] if column else ""
    if isinstance(cell, Unusable):
        raise ValueError(cell.reason)
    return "" if isinstance(cell, str) and measures.is_none(cell) else cells.shown(cell)


def word(row: Row, column: Column | None) -> str:
    """A cell that names something, without any footnote mark. It cannot be a date."""
    return measures.without_superscripts(str(usable(text(row, column)))).strip()


def gage(text: str) -> str:
    """A gage as results name it, without any footnote mark."""
    plain = measures.gage_name(re.sub(r"(?i)^(ga|gage|gauge|no)\.? ?(?=\d)", "", measures.unmarked(text)))
    return plain if re.fullmatch(r"[\d/]+", plain) else measures.gage_name(text)


def unit_of(table: Table, cell: Cell, column: Column, dimension: Dimension, system: System, of_row: str = "") -> str:
    """The unit that a cell's format, its heading, its row, a heading that it shares or else a title gives, if any.

    A unit that is not understood is an error, unless a nearer one stands in its place.
    """
    if isinstance(cell, Printed) and (unit := format_unit(cell.suffix)) and dimension != u.NUMBER:
        return unit
    if column.unit or dimension == u.NUMBER:
        return column.unit
    shared = [part for part in reversed(column.parts) if dimension != u.SPAN or "span" in part.lower()]
    for stated in (units_in(of_row), *map(units_in, shared), *table.units):
        if unit := _chosen(stated, column, dimension, system):
            return unit
    return ""


def _chosen(stated: Sequence[StatedUnit], column: Column, dimension: Dimension, system: System) -> str:
    """The one of a title's units that is for this kind of quantity. Of two, it is the one that the catalog prints."""
    fitting = {measures.unit_named(own.text, dimension): own.text for own in stated if _is_for(own, column, dimension)}
    if len(fitting) > 1:
        for unit in (dimension.unit(system), *dimension.printed):
            if unit in fitting:
                return fitting[unit]
        raise ValueError(f"it could be in {' or '.join(fitting)}; give the unit in the column's heading")
    if not fitting and (unknown := [own.text for own in stated if not measures.is_understood(own.text)]):
        raise ValueError(unit_not_understood(unknown[0], dimension))
    return next(iter(fitting.values()), "")


def unit_not_understood(unit: str, dimension: Dimension) -> str:
    return (
        f"the unit '{unit}' is not understood. Convert the values to {' or '.join(dimension.printed)} and say so, "
        "or reword it if it is not a unit"
    )


def _is_for(stated: StatedUnit, column: Column, dimension: Dimension) -> bool:
    try:
        named = measures.unit_named(stated.text, dimension)
    except ValueError:
        return False
    if dimension == u.SPAN or column.name.endswith(("_span", "cantilever")):
        return stated.subject == "span" or (not stated.subject and named in u.SPAN.printed)
    if dimension == u.LENGTH:
        return column.name.startswith(stated.subject) and named not in u.SPAN.printed
    if dimension in (u.PRESSURE, u.STRESS, u.CONCRETE_STRESS):  # a stress and a load are alike to the converter
        return (named in measures.LOAD_UNITS) == (dimension == u.PRESSURE)
    return not is_length(stated.text)


def check_title_units(table: Table, column: Column, dimension: Dimension, of_row: str = "") -> None:
    """For a column that has no unit, in a table of one kind of value: a unit over it cannot be that of another kind."""
    for stated in (own for units in (*map(units_in, (of_row, *column.parts)), *table.units) for own in units):
        if not stated.inherited and not is_length(stated.text) and dimension not in (u.NUMBER, u.LENGTH, u.SPAN):
            raise ValueError(
                f"'{stated.text}' is not a unit of these values. Give them in {' or '.join(dimension.printed)} and "
                "say so"
            )


def amount(
    table: Table, cell: Cell, column: Column, dimension: Dimension, system: System, of_row: str = ""
) -> float | None:
    """A cell in kip and inch, or None if it is empty or a dash."""
    if isinstance(cell, str) and measures.is_none(cell):
        return None
    unit = unit_of(table, cell, column, dimension, system, of_row)
    unit = measures.unit_named(unit, dimension) if unit else dimension.unit(system)
    return measures.measure(usable(cell), dimension, unit, table.decimal)[0]


def stated(table: Table, cell: Cell, column: Column, dimension: Dimension, system: System) -> float | str | None:
    """A cell as a catalog would state it: a bare number in the catalog's unit, unless it had a unit of its own."""
    value = amount(table, cell, column, dimension, system)
    if value is None:
        return None
    if unit_of(table, cell, column, dimension, system) or not measures.measure(cell, dimension, "", table.decimal)[1]:
        return f"{dimension.shown(value, 'us')!r} {dimension.unit('us')}"
    return value / SIZES[dimension.unit(system)]
