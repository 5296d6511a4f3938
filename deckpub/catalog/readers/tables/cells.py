"""What a cell looks like (a number, an error, a date or a footnote), and its value as a name or a measure.

A ValueError says what is wrong with a cell.
"""

import re
from functools import lru_cache
from itertools import chain

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import Cell, Column, FormattedNumber, Row, StatedUnit, Table, UnusableCell
from deckpub.catalog.readers.tables.titles import Units, format_unit, is_length, units_in
from deckpub.units import SIZES, Dimension, System

DATE_ADVICE = "Excel has made a date of it: format the column as text and type it again"
#: Any cell that a workbook holds as a date.
DATE_CELL = UnusableCell("(a date)", DATE_ADVICE)
#: A number that is part of a title.
NAMED_NUMBER = re.compile(r"(?i)\b\d+ (ga|gage|gauge|spans?)\b|\b(page|of|table|grade|rev\.?) \d+|= ?\d+")

_ERROR = re.compile(
    r"#(REF!|N/A|N/V|NV|VALUE!|WERT!|BEZUG!|VALEUR!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{2,})|Err:5\d\d"
)
_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez|ene|abr|ago|dic"
    "|janv|févr|mars|avr|juin|juil|août|sept|déc)"
)
_DATE = re.compile(
    rf"(?i)\d\d?\.?[- ]{_MONTH}\.?([- ]\d{{2,4}})?|{_MONTH}\.?[- ]\d\d"
    r"|(\d\d?([/.-])\d\d?\3(19|20)\d\d|(19|20)\d\d([/-])\d\d?\6\d\d?|(0?\d|1[012])/\d\d?/\d\d)([ T][\d:]+)?"
)
_NUMERIC = re.compile(r"(?i)[+-]?[.,]?\d[\d.,'\"/ -]*(e[+-]?\d+)?( ?(ga|gage|gauge|in|ft|mm|m)\.?)?")
_FOOTNOTE = re.compile(r"(?i)\s*((foot)?notes?\b|source\b|[*†‡§¶#¹²³⁴-⁹ᵃ-ᶻ]|\(\w\)|\[\w\]|\d[.)](\s+\S+){5})")
_LOAD_ROW = re.compile(r"(?i)single|double|triple|l/\d+")


def parse_cell(text: str) -> Cell:
    """Return the cell that some text is. `="12/14"` is how a CSV file keeps Excel from making it a date."""
    text = text.strip()
    if text.startswith('="') and text.endswith('"') and len(text) > 2:
        return text[2:-1].replace('""', '"')
    if text.startswith(("#", "Err:")) and _ERROR.fullmatch(text):
        return error_cell(text)
    return text


def error_cell(text: str) -> UnusableCell:
    return UnusableCell(text, f"the cell holds the error {text}; mend it in the spreadsheet")


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


@lru_cache(maxsize=1 << 12)
def is_numeric(cell: Cell) -> bool:
    """Return whether a cell is a number, a measure, a gage or a pair of numbers."""
    if isinstance(cell, str):
        return len(cell) < 60 and bool(_NUMERIC.fullmatch(measures.plain_text(cell)))
    return isinstance(cell, float)


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and cell != "" and measures.means_no_value(cell)


def is_footnote(text: str) -> bool:
    return bool(_FOOTNOTE.match(text)) and "=" not in text[:12]


def looks_like_data(words: list[Cell]) -> bool:
    """Return whether the words of a line are more likely a row of a table than a title or a note."""
    if not words:
        return False
    numbers = sum(map(is_numeric, words))
    starts_like_row = is_numeric(words[0]) or bool(_LOAD_ROW.fullmatch(str(words[0])))
    if starts_like_row and is_numeric(words[-1]) and 2 * numbers >= len(words):
        return True
    return 2 * numbers > max(len(words), 2)


def as_text(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else str(cell)


def require_usable(cell: Cell) -> str | float:
    """Return the cell, or raise if it is an error or a date."""
    if isinstance(cell, UnusableCell):
        raise ValueError(cell.reason)
    if isinstance(cell, str) and is_date(cell):
        raise ValueError(f"'{cell}' is not a value: {DATE_ADVICE}")
    return cell


def is_blank(cell: Cell) -> bool:
    """Return whether a cell is empty or a dash, even a zero that its format prints as a dash."""
    return measures.means_no_value(cell) if isinstance(cell, str) else isinstance(cell, FormattedNumber) and cell.dash


def read_text(row: Row, column: Column | None) -> str:
    """Return a cell as the user wrote it, or "" if it is blank or there is no such column."""
    cell = row.cells[column.index] if column else ""
    if isinstance(cell, UnusableCell):
        raise ValueError(cell.reason)
    return "" if isinstance(cell, str) and measures.means_no_value(cell) else as_text(cell)


def read_name(row: Row, column: Column | None) -> str:
    """Return a cell that names something, without any footnote mark. It cannot be a date."""
    return measures.without_superscripts(str(require_usable(read_text(row, column)))).strip()


def parse_gage(text: str) -> str:
    """Return a gage as results name it, without any footnote mark."""
    plain = measures.gage_name(re.sub(r"(?i)^(ga|gage|gauge|no)\.? ?(?=\d)", "", measures.plain_text(text)))
    return plain if re.fullmatch(r"[\d/]+", plain) else measures.gage_name(text)


def unit_of(
    table: Table, cell: Cell, column: Column, dimension: Dimension, system: System, row_units: Units = ()
) -> str:
    """Find a cell's unit in its number format, its heading, its row, a shared heading or a title, in that order.

    Return "" if none gives one. A unit that is not understood is an error, unless a nearer one takes its place.
    """
    if dimension != u.NUMBER and isinstance(cell, FormattedNumber) and (unit := format_unit(cell.suffix)):
        return unit
    if column.unit or dimension == u.NUMBER:
        return column.unit
    shared = [part for part in reversed(column.parts) if dimension != u.SPAN or "span" in part.lower()]
    for stated in (row_units, *map(units_in, shared), *table.units):
        if unit := _choose_unit(stated, column, dimension, system):
            return unit
    return ""


def _choose_unit(stated: Units, column: Column, dimension: Dimension, system: System) -> str:
    """Choose the one of a title's units that fits this kind of quantity. Of two, take the catalog's own."""
    texts = [unit.text for unit in stated if _unit_fits(unit, column, dimension)]
    fitting = {measures.parse_unit(text, dimension): text for text in texts}
    if len(fitting) > 1:
        for name in (dimension.unit(system), *dimension.printed):
            if name in fitting:
                return fitting[name]
        raise ValueError(f"it could be in {' or '.join(fitting)}; give the unit in the column's heading")
    if not fitting and (unknown := [unit.text for unit in stated if not measures.is_known_unit(unit.text)]):
        raise ValueError(unit_not_understood(unknown[0], dimension))
    return next(iter(fitting.values()), "")


def _unit_fits(stated: StatedUnit, column: Column, dimension: Dimension) -> bool:
    try:
        unit = measures.parse_unit(stated.text, dimension)
    except ValueError:
        return False
    if dimension == u.SPAN or column.name.endswith(("_span", "cantilever")):
        return stated.subject == "span" or (not stated.subject and unit in u.SPAN.printed)
    if dimension == u.LENGTH:
        return column.name.startswith(stated.subject) and unit not in u.SPAN.printed
    if dimension in (u.PRESSURE, u.STRESS, u.CONCRETE_STRESS):  # a stress and a load are alike to the converter
        return (unit in measures.LOAD_UNITS) == (dimension == u.PRESSURE)
    return not is_length(stated.text)


def unit_not_understood(unit: str, dimension: Dimension) -> str:
    advice = f"Convert the values to {' or '.join(dimension.printed)} and say so, or reword it if it is not a unit"
    return f"the unit '{unit}' is not understood. {advice}"


def check_title_units(table: Table, column: Column, dimension: Dimension, row_units: Units = ()) -> None:
    """Refuse a unit of the wrong kind over a column that has none, in a table with only one kind of value."""
    if dimension in (u.NUMBER, u.LENGTH, u.SPAN):
        return
    for stated in chain(row_units, *map(units_in, column.parts), *table.units):
        if not stated.inherited and not is_length(stated.text):
            choices = " or ".join(dimension.printed)
            raise ValueError(f"'{stated.text}' is not a unit of these values. Give them in {choices} and say so")


def read_amount(
    table: Table, cell: Cell, column: Column, dimension: Dimension, system: System, row_units: Units = ()
) -> float | None:
    """Return a cell in kip and inch, or None if it is empty or a dash."""
    if isinstance(cell, str) and measures.means_no_value(cell):
        return None
    unit = unit_of(table, cell, column, dimension, system, row_units)
    unit = measures.parse_unit(unit, dimension) if unit else dimension.unit(system)
    return measures.parse_measure(require_usable(cell), dimension, unit, table.decimal).value


class RowReader:
    """Reads one row by our names for its columns. `column` is the one last read, for the message if it is at fault."""

    def __init__(self, table: Table, row: Row, system: System) -> None:
        self.table, self.row, self.system = table, row, system
        self.column: Column | None = None

    def select(self, *names: str) -> Column | None:
        """Turn to the first of these columns that the table has."""
        self.column = next((self.table.named[name] for name in names if name in self.table.named), None)
        return self.column

    def read_cell(self, *names: str) -> Cell:
        return self.row.cells[column.index] if (column := self.select(*names)) else ""

    def catalog_value(self, cell: Cell, dimension: Dimension) -> float | str | None:
        """Return a cell of the selected column as a catalog file would state it: with its unit if it has one."""
        table, column, system = self.table, self.column, self.system
        if column is None or (value := read_amount(table, cell, column, dimension, system)) is None:
            return None
        has_unit = unit_of(table, cell, column, dimension, system)
        if has_unit or not measures.parse_measure(cell, dimension, "", table.decimal).is_bare:
            return f"{dimension.shown(value, 'us')!r} {dimension.unit('us')}"
        return value / SIZES[dimension.unit(system)]

    def read_measure(self, name: str, dimension: Dimension) -> float | None:
        cell = self.read_cell(name)
        return read_amount(self.table, cell, self.column, dimension, self.system) if self.column else None

    def read_name(self, *names: str) -> str:
        return read_name(self.row, self.select(*names))

    def read_text(self, *names: str) -> str:
        return read_text(self.row, self.select(*names))
