"""The data that passes between the stages of reading a table, and the limits on a table's size."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from deckpub import limits
from deckpub.catalog.readers.measures import DecimalMark
from deckpub.errors import Problem, refusal

#: The name of a column that holds nothing to read.
IGNORE = "ignore"

#: Room for titles and headings, beyond the rows of data.
_HEADING_LINES = 1_000


class FormattedNumber(float):
    """A workbook's number, and how its format prints it.

    `step` is the size of the last printed digit, `suffix` is any text after it, and `dash` is a zero printed as a dash.
    """

    step: float | None = None
    suffix: str = ""
    dash: bool = False


@dataclass(frozen=True)
class UnusableCell:
    """A cell that is not blank and has no value, such as an error or a date. Using it is an error."""

    shown: str
    reason: str

    def __str__(self) -> str:
        return self.shown


Cell = str | float | UnusableCell


@dataclass(frozen=True, slots=True)
class Line:
    """A line of a sheet that is not blank.

    `across` and `down` are the cells that repeat a merged cell to their left or above. `hidden` says how it is hidden.
    """

    number: int
    cells: tuple[Cell, ...]
    across: frozenset[int] = frozenset()
    down: frozenset[int] = frozenset()
    hidden: str = ""

    @property
    def filled(self) -> dict[int, Cell]:
        """The cells that are not blank, by column. A merged cell counts once."""
        return {index: cell for index, cell in enumerate(self.cells) if cell != "" and index not in self.across}

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The lines of a text file or a worksheet. `place` names it in messages, and `decimal` is its usual mark."""

    place: str
    name: str
    lines: tuple[Line, ...]
    decimal: DecimalMark
    hidden: bool = False


@dataclass(frozen=True, eq=False)
class TableKind:
    """What one kind of table may hold.

    `what` names the kind in messages, and `mapping` tells the user how to explain a heading. `spellings` gives the name
    that each heading means. A row of headings must have one of the `anchors`. `labels` may be written once for several
    rows, and `of_gage` once for each gage. In a `grid`, numbers such as spans can be headings.
    """

    what: str
    mapping: str
    max_rows: int
    spellings: Mapping[str, str]
    anchors: tuple[str, ...]
    unitless: tuple[str, ...]
    labels: tuple[str, ...] = ()
    of_gage: tuple[str, ...] = ()
    grid: bool = False

    def check_size(self, rows: int, cells: int, path: Path | str) -> None:
        """Refuse a table that is over the limits. Its rows and cells are counted before any is read."""
        if rows > self.max_rows + _HEADING_LINES:
            raise refusal(f"it has {rows:,} rows, which is over the limit of {self.max_rows:,} for {self.what}", path)
        if cells > limits.TABLE_CELLS:
            raise refusal(f"the table is over the limit of {limits.TABLE_CELLS:,} cells", path)


@dataclass(frozen=True)
class Column:
    """A heading, and the name, unit and method that it was understood to give. `name` is empty if it was not.

    `parts` is the text over the column from the top down, with the headings that it shares with its neighbors.
    """

    index: int
    heading: str
    name: str = ""
    unit: str = ""
    method: str = ""
    parts: tuple[str, ...] = ()
    heading_is_date: bool = False


@dataclass(frozen=True, slots=True)
class Row:
    """A row of data. It `continues` the row directly above if it has no label of its own."""

    line: int
    cells: tuple[Cell, ...]
    continues: bool = False


@dataclass(frozen=True)
class StatedUnit:
    """A unit that a title or a shared heading gives to the values under it, whether or not it is understood.

    `subject` is what a length is said to be that of, such as "span" or "bearing", if it is not for every dimension.
    One that is `inherited` is from the title of an earlier table.
    """

    text: str
    subject: str = ""
    inherited: bool = False


@dataclass(frozen=True)
class Table:
    """Rows under one title and one set of headings, which are on `line`.

    A title between rows starts a new table, with the same `line`. `remarks` are the lines of text among its rows.
    `units` are those of each title that it is under, the nearest first.
    """

    place: str
    sheet: str
    line: int
    title: tuple[str, ...]
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    remarks: tuple[tuple[int, str], ...]
    decimal: DecimalMark
    units: tuple[tuple[StatedUnit, ...], ...] = ()

    @cached_property
    def named(self) -> dict[str, Column]:
        """The columns that were understood, by our name for each."""
        return {column.name: column for column in self.columns if column.name not in ("", IGNORE)}

    @property
    def unknown(self) -> list[Column]:
        return [column for column in self.columns if not column.name]

    def problem(self, row: Row | None, column: Column | None, message: object, product: str = "") -> Problem:
        key = [f"line {row.line}" if row else "", f"column '{column.heading}'" if column else ""]
        return Problem(str(message), self.place, product, ", ".join(filter(None, key)))


@dataclass
class Reading:
    """An account of the files read: how each was understood, and what was not used.

    `notes_by_product` has those of the `notes` that are about one product, by its id. `skipped` is whether anything
    that may be data was left out.
    """

    notes: list[str] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    skipped: bool = False
    notes_by_product: dict[str, list[str]] = field(default_factory=dict)

    def note(self, table: Table, text: str) -> None:
        """Record how part of a table was understood."""
        self.notes.append(f"{table.place}: {text}")

    def note_on_product(self, product: str, file: str, text: str) -> None:
        self.notes.append(f"{file}, for product {product}: {text}")
        self.notes_by_product.setdefault(product, []).append(self.notes[-1])

    def skip(self, problem: Problem) -> None:
        """Warn that something that may be data was left out."""
        self.warnings.append(problem)
        self.skipped = True


def describe_lines(numbers: list[int]) -> str:
    """Return line numbers in words, with runs shortened: `lines 3, 7-9`."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    listing = ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
    return f"line {listing}" if listing.isdigit() else f"lines {listing}"
