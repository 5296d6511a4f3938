"""Where the pages of a compact sheet break, and how far apart each page's rows are.

A sheet takes the fewest pages that hold it with its rows at their closest. The breaks are then chosen to fill those
pages evenly, and each page's rows are opened up to fill it. Heights are estimates in points, from compact.css.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from deckpub.publish.render.notation import plain
from deckpub.publish.tables.table import PAGE_WIDTH, Cell, Table

#: The height of a page's text, by paper.
ROOM = {"letter": 708, "A4": 757}
#: The distances between rows that compact.css has a class for.
PITCHES = (8.8, 9.2, 9.6, 10.0, 10.5, 11.0, 11.5, 12.0, 12.5, 13.0, 13.5, 14.0)
#: What is left unfilled when rows are opened up, in case an estimate is short.
_SPARE = 12
#: The mean width of a character of running text, as a share of the size of its type.
_CHARACTER = 0.475


@dataclass(frozen=True)
class Extent:
    """A block's height apart from its `rows`. One that `follows` stays on the page of the block before, if it can.

    As the rows open up, so do the `gaps` under blocks.
    """

    fixed: float
    rows: int = 0
    follows: bool = False
    gaps: int = 1

    def __add__(self, other: "Extent") -> "Extent":
        return Extent(self.fixed + other.fixed, self.rows + other.rows, self.follows, self.gaps + other.gaps)

    def height(self, pitch: float) -> float:
        return self.fixed + self.rows * pitch + 1.5 * self.gaps * (pitch - PITCHES[0])


@dataclass(frozen=True)
class Placing:
    """Whether a block starts a page, and the index of its pitch."""

    fresh: bool = False
    pitch: int = 3


def lines(text: str, size: float, width: float = PAGE_WIDTH) -> int:
    """About how many lines some text takes."""
    count, used = 0, math.inf
    for word in plain(text).split():
        length = len(word) * size * _CHARACTER
        used += length + size * 0.2
        if used > width:
            count, used = count + 1, length
    return count


def of_table(table: Table) -> Extent:
    fixed = 5 + (13 if table.title else 0) + _head(table) + 0.6 * len(table.groups)
    if table.notes:
        fixed += 2 + 8 * lines(" ".join(f"{plain(note)} 0" for note in table.notes), 6.8)
    rows = [row for group in table.groups for row in group]
    if "text" not in table.style.split():
        return Extent(fixed, len(rows))
    tall = sum(_most_lines(row.cells, table.widths[-len(row.cells) :]) for row in rows)
    return Extent(fixed + 3 * len(rows), tall)


def _head(table: Table) -> float:
    """Headings that span several rows have room enough, so only the others are measured."""
    height, taken = 0.0, [0] * len(table.widths)
    for level, row in enumerate(table.head):
        free, cells, widths = [i for i, until in enumerate(taken) if until <= level], [], []
        for cell in row:
            own, free = free[: cell.across], free[cell.across :]
            for i in own:
                taken[i] = level + cell.down
            if cell.down == 1:
                cells.append(cell)
                widths.append(sum(table.widths[i] for i in own))
        height += 2 + 8.6 * _most_lines(cells, widths)
    return height


def _most_lines(cells: Sequence[Cell], shares: Sequence[float]) -> int:
    pairs = zip(cells, shares, strict=False)
    return max([1, *(lines(cell.text, 7.6, PAGE_WIDTH * share / 100 - 4) for cell, share in pairs)])


def placed(blocks: Sequence[Extent], paper: str) -> list[Placing]:
    """A placing for each block. If one is taller than a page, they all just flow."""
    room = ROOM[paper]
    if any(block.height(PITCHES[0]) > room for block in blocks):
        return [Placing(fresh=not i) for i in range(len(blocks))]
    # For the blocks before each index: how many pages, pairs parted and unfilled space; and where the pages start.
    best: list[tuple[tuple[int, int, float], list[int]]] = [((0, 0, 0.0), [])]
    for end in range(1, len(blocks) + 1):
        options = []
        for start in range(end):
            page = sum(blocks[start + 1 : end], blocks[start])
            if page.height(PITCHES[0]) <= room:
                (pages, parted, unfilled), starts = best[start]
                # Both terms are least for even pages; the second is the space that opening the rows cannot fill.
                left = (room - page.height(PITCHES[0])) ** 2 + 9 * max(room - page.height(PITCHES[-1]), 0) ** 2
                parts = blocks[start].follows
                options.append(((pages + 1 + parts, parted + parts, unfilled + left), [*starts, start]))
        best.append(min(options))
    starts, placings = best[-1][1], []
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=True):
        page = sum(blocks[start + 1 : end], blocks[start])
        pitch = max((i for i, pitch in enumerate(PITCHES) if page.height(pitch) <= room - _SPARE), default=0)
        placings += [Placing(i == start, pitch) for i in range(start, end)]
    return placings
