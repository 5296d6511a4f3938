"""A printed table, and the labels of its rows and columns. Pages, workbooks and redlines all print these."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from deckpub.publish.render.notation import Notation
from deckpub.results.model import Result

#: The width that a table can fill, in points, on the narrower of the two papers.
PAGE_WIDTH = 516
#: The maximum number of rows that are kept together on one page.
KEPT_TOGETHER = 32


class Worded(NamedTuple):
    """A label from the wording. Its entry and values identify it, so two that are reworded alike stay apart."""

    text: str
    entry: str
    values: tuple[Hashable, ...]


#: What names one row or one column, from its outermost heading inward.
Labels = tuple[str | Worded, ...]


class Legend(Notation):
    """A note that says what a mark in a cell means. It stays under each table that has the mark."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell. `was` is the text that a redline strikes out, and `paired` are the results printed after `result`.

    Those of its results that are `not_governing` are printed as a long dash.
    """

    text: str
    across: int = 1
    down: int = 1
    style: str = ""
    result: Result | None = None
    was: str = ""
    paired: tuple[Result, ...] = ()
    not_governing: tuple[Result, ...] = ()


@dataclass(frozen=True)
class Row:
    labels: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    style: str = ""


@dataclass(frozen=True)
class Table:
    title: str
    #: Printed beside the title, such as the grade and the method.
    context: str
    head: tuple[tuple[Cell, ...], ...]
    #: Runs of rows that stay on one page.
    groups: tuple[tuple[Row, ...], ...]
    #: Each column's share of the page, in percent.
    widths: tuple[float, ...]
    notes: tuple[str, ...] = ()
    style: str = ""
    number: str = ""
    #: The columns that have a line to their left.
    ruled: tuple[int, ...] = ()
    #: Whether it may break across pages, however short it is.
    splits: bool = False
    #: Whether its first note gives the numbers of the sheet's notes that apply to it.
    cites: bool = False
    #: Whether it holds further columns of the table before it.
    is_continuation: bool = False

    @property
    def legends(self) -> list[str]:
        """The notes that explain marks in its cells."""
        return [note for note in self.notes if isinstance(note, Legend)]

    @property
    def long(self) -> bool:
        return self.splits or sum(map(len, self.groups)) > KEPT_TOGETHER

    @property
    def least_height(self) -> int:
        """Its height in points if no heading or cell takes more than one line."""
        rows = sum(map(len, self.groups))
        title, notes = 14 if self.title else 0, 11 if self.notes else 0
        return int(10.6 * rows + 12 * len(self.head) + title + notes)

    @property
    def cells(self) -> Iterator[Cell]:
        return (cell for group in self.groups for row in group for cell in row.cells)


def text_table(
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[str]],
    widths: Sequence[float] = (),
    notes: Sequence[str] = (),
    context: str = "",
    style: str = "text",
) -> Table:
    """Return a table of words, or of numbers that are already formatted. The widths are in any proportion."""
    widths = widths or [1] * len(headings)
    groups = tuple((Row((), tuple(map(Cell, row))),) for row in rows)
    shares = tuple(round(100 * width / sum(widths), 2) for width in widths)
    return Table(title, context, (tuple(map(Cell, headings)),), groups, shares, tuple(notes), style)


def in_two_columns(rows: Sequence[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Set the second half of some rows beside the first half."""
    half = (len(rows) + 1) // 2
    right = [*rows[half:], *(("",) * len(row) for row in rows[:1])]
    return [(*first, *second) for first, second in zip(rows[:half], right, strict=False)]
