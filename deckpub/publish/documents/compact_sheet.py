"""A data sheet in the compact style: its blocks, each with its place on a page."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from deckpub.catalog.keys.product import Product
from deckpub.publish.documents import pagination
from deckpub.publish.documents.pagination import Extent, Placing, lines
from deckpub.publish.documents.sheet_chapters import Chapter
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import plain
from deckpub.publish.tables.table import PAGE_WIDTH, Table

#: The side of the space for a seal, and the size of the picture, in points.
_SEAL = 160
PICTURE = (210, 72)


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


def arranged(
    product: Product,
    chapters: Sequence[Chapter],
    notes: Sequence[str],
    basis: Sequence[str],
    drawing: Markup,
    brand: Brand,
) -> Pages:
    """`basis` are the paragraphs that the closing block adds to its usual ones."""
    tables: list[tuple[Table, Chapter | None]] = []
    for chapter in chapters:
        # On a sheet of one grade and method, the masthead and the titles say all that these headings would.
        headed = not (product.layout.is_separate and chapter.kind in ("section", "strengths"))
        tables += [(table, chapter if headed and not i else None) for i, table in enumerate(chapter.tables)]
    extents = [_opening(product, drawing)]
    for i, (table, heading) in enumerate(tables):
        extent = pagination.of_table(table)
        follows = i > 0 and _of_one_concrete(tables[i - 1][0], table)
        extents.append(Extent(extent.fixed + (_heading(heading) if heading else 0), extent.rows, follows))
    ways = {
        listed: pagination.placed([*extents, _closing([*product.notes, *basis], notes, listed, brand)], brand.paper)
        for listed in (True, False)
    }
    listed = min(ways, key=lambda way: sum(placing.fresh for placing in ways[way]))
    _, *placings, closing = ways[listed]
    blocks = [Block(table, heading, placing) for (table, heading), placing in zip(tables, placings, strict=True)]
    return Pages(blocks, closing, listed)


def _of_one_concrete(first: Table, second: Table) -> bool:
    result = next((cell.result for cell in first.cells if cell.result), None)
    return result is not None and result.case.has("concrete") and first.context == second.context


def _height(drawing: Markup) -> float:
    stated = re.search(r'height="(\d+)pt"', drawing)
    return float(stated[1]) if stated else 0.0


def _opening(product: Product, drawing: Markup) -> Extent:
    width = PAGE_WIDTH - PICTURE[0] - 14
    count = 2 + lines(product.description, 8.5, width) + sum(lines(f, 8.5, width - 11) for f in product.features)
    return Extent(
        44 + max(PICTURE[1] + 2, 10.8 * count + (29 if product.layout.is_separate else 19)) + _height(drawing) + 5
    )


def _heading(chapter: Chapter) -> float:
    height = 23.0
    if chapter.text:
        height += 10.8 * lines(chapter.text, 8.5) + 3
    if chapter.sketches:
        height += math.ceil(len(chapter.sketches) / 3) * (max(_height(sketch) for _, sketch in chapter.sketches) + 18)
    return height


def _closing(basis: Sequence[str], notes: Sequence[str], listed: bool, brand: Brand) -> Extent:
    width = PAGE_WIDTH - (_SEAL + 14 if brand.revision else 0)
    if listed:
        count = sum(lines(note, 6.8, width - 12) for note in notes)
    else:
        count = lines(" ".join(f"00. {plain(note)}" for note in notes), 6.8, width)
    count += sum(lines(paragraph, 6.8, width) for paragraph in basis) + (4 if brand.revision else 2)
    height = 8.2 * count + 2 * len(basis) + (49 if notes else 34)
    return Extent(max(height, _SEAL) if brand.revision else height)
