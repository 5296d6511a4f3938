"""A table's cells as words and measures. A ValueError says what is wrong with one."""

import re
from collections.abc import Iterable

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import unit_in
from deckpub.catalog.readers.tables.model import Cell, Column, Printed, Row, Table, Unusable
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


def unit_of(cell: Cell, column: Column, dimension: Dimension, implied: Iterable[str] = ()) -> str:
    """The unit that a cell's format, its heading, a heading that it shares or else its title gives, if any."""
    if isinstance(cell, Printed) and _fits(cell.suffix, dimension):
        return cell.suffix
    shared = [part for part in reversed(column.parts) if dimension != u.SPAN or "span" in part.lower()]
    others = [*map(unit_in, shared), *implied]
    return column.unit or next((unit for unit in others if _fits(unit, dimension)), "")


def _fits(unit: str, dimension: Dimension) -> bool:
    try:
        named = measures.unit_named(unit, dimension) if measures.is_unit(unit) else ""
    except ValueError:
        return False
    if named in ("ksi", "psi", "MPa", "psf", "kPa"):  # a stress and a load are alike to the converter
        return (named in u.PRESSURE.printed) == (dimension == u.PRESSURE)
    return bool(named)


def amount(
    table: Table, cell: Cell, column: Column, dimension: Dimension, system: System, implied: Iterable[str] = ()
) -> float | None:
    """A cell in kip and inch, or None if it is empty or a dash."""
    if isinstance(cell, str) and measures.is_none(cell):
        return None
    unit = unit_of(cell, column, dimension, implied)
    unit = measures.unit_named(unit, dimension) if unit else dimension.unit(system)
    return measures.measure(usable(cell), dimension, unit, table.decimal)[0]


def stated(table: Table, cell: Cell, column: Column, dimension: Dimension, system: System) -> float | str | None:
    """A cell as a catalog would state it: a bare number in the catalog's unit, unless it had a unit of its own."""
    value = amount(table, cell, column, dimension, system)
    if value is None:
        return None
    if unit_of(cell, column, dimension) or not measures.measure(cell, dimension, "", table.decimal)[1]:
        return f"{dimension.shown(value, 'us')!r} {dimension.unit('us')}"
    return value / SIZES[dimension.unit(system)]
