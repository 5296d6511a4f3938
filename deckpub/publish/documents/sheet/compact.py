"""A data sheet in the compact style: where its pages break, and how far apart each page's rows are.

A sheet takes the fewest pages that hold it with its rows at their closest. The breaks are then chosen to fill those
pages evenly, and each page's rows are opened up to fill it. Heights are estimates in points, from compact.css.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from deckpub.catalog.keys.products import Product
from deckpub.publish.documents.sheet.chapters import Chapter
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import plain
from deckpub.publish.tables.table import PAGE_WIDTH, Cell, Table

#: The distances between rows that compact.css has a class for.
PITCHES = (8.8, 9.2, 9.6, 10.0, 10.5, 11.0, 11.5, 12.0, 12.5, 13.0, 13.5, 14.0)
#: The size of the picture, and the side of the space for a seal.
PICTURE, _SEAL = (210, 72), 160
_TEXT_HEIGHT = {"letter": 708, "A4": 757}
#: What is left unfilled when rows are opened up, in case an estimate is short.
_SPARE = 12
#: The sizes of type.
_BODY_TYPE, _TABLE_TYPE, _NOTE_TYPE = 8.5, 7.6, 6.8
#: The mean widths of a character and of a space, as shares of the size of the type.
_CHARACTER, _SPACE = 0.475, 0.2
#: Space that opening the rows cannot fill counts this many times as much against a page as space that it can.
_UNFILLABLE_WEIGHT = 9


@dataclass(frozen=True)
class Extent:
    """A block's `fixed` height, and its rows. One that `follows` stays on the page of the block before, if it can.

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
    """Whether a block starts a `fresh` page, and the index of its pitch."""

    fresh: bool = False
    pitch: int = 3


@dataclass(frozen=True)
class Block:
    """A table, with its chapter's heading, words and sketches if it is the first and they are to be printed."""

    table: Table
    chapter: Chapter | None
    placing: Placing


@dataclass(frozen=True)
class Pages:
    """The shared notes are in the `closing` block: one to a line if `listed`, and otherwise run together."""

    blocks: list[Block]
    closing: Placing
    listed: bool


def arrange(
    product: Product, chapters: list[Chapter], notes: list[str], paragraphs: list[str], drawing: Markup, brand: Brand
) -> Pages:
    """Place a sheet's tables on pages. Its notes are listed one to a line, unless that would take another page."""
    tables: list[tuple[Table, Chapter | None]] = []
    for chapter in chapters:
        # On a sheet of one grade and method, the masthead and the titles say all that these headings would.
        is_headed = not (product.layout.is_separate and chapter.kind in ("section", "strengths"))
        tables += [(table, chapter if is_headed and not i else None) for i, table in enumerate(chapter.tables)]
    extents = [_opening_extent(product, drawing)]
    for i, (table, heading) in enumerate(tables):
        extent, follows = _table_extent(table), i > 0 and _are_of_one_concrete(tables[i - 1][0], table)
        extents.append(Extent(extent.fixed + (_heading_height(heading) if heading else 0), extent.rows, follows))
    closings = {listed: _closing_extent(paragraphs, notes, listed, brand) for listed in (True, False)}
    options = {listed: place_blocks([*extents, closing], brand.paper) for listed, closing in closings.items()}
    listed = min(options, key=lambda option: sum(placing.fresh for placing in options[option]))
    _, *placings, closing = options[listed]
    blocks = [Block(table, heading, placing) for (table, heading), placing in zip(tables, placings, strict=True)]
    return Pages(blocks, closing, listed)


def place_blocks(blocks: Sequence[Extent], paper: str) -> list[Placing]:
    """Choose the page breaks, and then each page's pitch. If a block is taller than a page, they all just flow."""
    room = _TEXT_HEIGHT[paper]
    if any(block.height(PITCHES[0]) > room for block in blocks):
        return [Placing(fresh=not i) for i in range(len(blocks))]
    # For the blocks before each index: the cost in pages, pairs parted and unfilled space; and where the pages start.
    best: list[tuple[tuple[int, int, float], list[int]]] = [((0, 0, 0.0), [])]
    for end in range(1, len(blocks) + 1):
        options = []
        for start in range(end):
            page = sum(blocks[start + 1 : end], blocks[start])
            if page.height(PITCHES[0]) <= room:
                (pages, parted, unfilled), starts = best[start]
                spare, unfillable = room - page.height(PITCHES[0]), max(room - page.height(PITCHES[-1]), 0)
                unfilled += spare**2 + _UNFILLABLE_WEIGHT * unfillable**2  # squared, so that even pages cost least
                parts_a_pair = blocks[start].follows
                options.append(((pages + 1 + parts_a_pair, parted + parts_a_pair, unfilled), [*starts, start]))
        best.append(min(options))
    starts, placings = best[-1][1], []
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=True):
        page = sum(blocks[start + 1 : end], blocks[start])
        pitch = max((i for i, pitch in enumerate(PITCHES) if page.height(pitch) <= room - _SPARE), default=0)
        placings += [Placing(i == start, pitch) for i in range(start, end)]
    return placings


def _are_of_one_concrete(first: Table, second: Table) -> bool:
    result = next((cell.result for cell in first.cells if cell.result), None)
    return result is not None and result.case.has("concrete") and first.context == second.context


def _count_lines(text: str, type_size: float, width: float = PAGE_WIDTH) -> int:
    count, filled = 0, math.inf
    for word in plain(text).split():
        length = len(word) * type_size * _CHARACTER
        filled += length + type_size * _SPACE
        if filled > width:
            count, filled = count + 1, length
    return count


def _count_lines_in_row(cells: Sequence[Cell], shares: Sequence[float]) -> int:
    widths = (PAGE_WIDTH * share / 100 - 4 for share in shares)
    return max([1, *(_count_lines(cell.text, _TABLE_TYPE, width) for cell, width in zip(cells, widths, strict=False))])


def _drawing_height(drawing: Markup) -> float:
    stated = re.search(r'height="(\d+)pt"', drawing)
    return float(stated[1]) if stated else 0.0


def _opening_extent(product: Product, drawing: Markup) -> Extent:
    width = PAGE_WIDTH - PICTURE[0] - 14
    lines = 2 + _count_lines(product.description, _BODY_TYPE, width)
    lines += sum(_count_lines(feature, _BODY_TYPE, width - 11) for feature in product.features)
    beside_picture = 10.8 * lines + (29 if product.layout.is_separate else 19)
    return Extent(44 + max(PICTURE[1] + 2, beside_picture) + _drawing_height(drawing) + 5)


def _heading_height(chapter: Chapter) -> float:
    height = 23.0
    if chapter.text:
        height += 10.8 * _count_lines(chapter.text, _BODY_TYPE) + 3
    if chapter.sketches:
        tallest = max(_drawing_height(sketch) for _, sketch in chapter.sketches)
        height += math.ceil(len(chapter.sketches) / 3) * (tallest + 18)
    return height


def _table_extent(table: Table) -> Extent:
    fixed = 5 + (13 if table.title else 0) + _head_height(table) + 0.6 * len(table.groups)
    if table.notes:
        fixed += 2 + 8 * _count_lines(" ".join(f"{plain(note)} 0" for note in table.notes), _NOTE_TYPE)
    rows = [row for group in table.groups for row in group]
    if "text" not in table.style.split():
        return Extent(fixed, len(rows))
    lines = sum(_count_lines_in_row(row.cells, table.widths[-len(row.cells) :]) for row in rows)
    return Extent(fixed + 3 * len(rows), lines)


def _head_height(table: Table) -> float:
    """Measure a table's headings. Those that span several rows have room enough, so only the others count."""
    height, taken_until = 0.0, [0] * len(table.widths)
    for level, row in enumerate(table.head):
        free, cells, widths = [i for i, until in enumerate(taken_until) if until <= level], [], []
        for cell in row:
            columns, free = free[: cell.across], free[cell.across :]
            for i in columns:
                taken_until[i] = level + cell.down
            if cell.down == 1:
                cells.append(cell)
                widths.append(sum(table.widths[i] for i in columns))
        height += 2 + 8.6 * _count_lines_in_row(cells, widths)
    return height


def _closing_extent(paragraphs: Sequence[str], notes: Sequence[str], listed: bool, brand: Brand) -> Extent:
    width = PAGE_WIDTH - (_SEAL + 14 if brand.revision else 0)
    if listed:
        lines = sum(_count_lines(note, _NOTE_TYPE, width - 12) for note in notes)
    else:
        lines = _count_lines(" ".join(f"00. {plain(note)}" for note in notes), _NOTE_TYPE, width)
    lines += sum(_count_lines(paragraph, _NOTE_TYPE, width) for paragraph in paragraphs) + (4 if brand.revision else 2)
    height = 8.2 * lines + 2 * len(paragraphs) + (49 if notes else 34)
    return Extent(max(height, _SEAL) if brand.revision else height)
