"""A printed table. Pages, workbooks and redlines all print these."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from deckpub.publish.render.notation import Notation
from deckpub.results.model import Result

#: The width that a table can fill, in points, on the narrower of the two papers.
PAGE_WIDTH = 516
KEPT_TOGETHER = 32


class Legend(Notation):
    """A note that says what a mark in a cell means. It stays under each table that has the mark."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Cell:
    """`was` is the text that a redline strikes out. `paired` are the results that it prints after its `result`."""

    text: str
    across: int = 1
    down: int = 1
    style: str = ""
    result: Result | None = None
    was: str = ""
    paired: tuple[Result, ...] = ()


@dataclass(frozen=True)
class Row:
    labels: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    style: str = ""


@dataclass(frozen=True)
class Table:
    """`groups` are runs of rows that stay on one page. `widths` are the columns' shares, in percent, and
    `ruled` the columns with a line to their left. One that `splits` may break across pages, however short.
    In one that `cites`, the first note gives the numbers of the sheet's notes that apply to it."""

    title: str
    context: str
    head: tuple[tuple[Cell, ...], ...]
    groups: tuple[tuple[Row, ...], ...]
    widths: tuple[float, ...]
    notes: tuple[str, ...] = ()
    style: str = ""
    number: str = ""
    ruled: tuple[int, ...] = ()
    splits: bool = False
    cites: bool = False

    @property
    def legends(self) -> list[str]:
        """The notes that explain marks in its cells."""
        return [note for note in self.notes if isinstance(note, Legend)]

    @property
    def long(self) -> bool:
        return self.splits or sum(map(len, self.groups)) > KEPT_TOGETHER

    @property
    def least_height(self) -> int:
        """In points, with no heading or cell on more than one line."""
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
    """A table of words, or of numbers that are already printed."""
    widths = widths or [1] * len(headings)
    groups = tuple((Row((), tuple(map(Cell, row))),) for row in rows)
    shares = tuple(round(100 * width / sum(widths), 2) for width in widths)
    return Table(title, context, (tuple(map(Cell, headings)),), groups, shares, tuple(notes), style)
