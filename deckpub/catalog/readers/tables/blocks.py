"""Which lines of a sheet are headings, and which of the others belong to each set of them."""

import re
from dataclasses import dataclass

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import Vocabulary
from deckpub.catalog.readers.tables.model import (
    IGNORE,
    Cell,
    Line,
    Unusable,
)
from deckpub.catalog.readers.tables.stated_units import looks_like_unit
from deckpub.catalog.readers.tables.titles import Known, span_count, stated

_MOST_TIERS = 4


@dataclass
class Block:
    """The lines of one set of headings, those above it that may be titles, and those under it."""

    anchor: int
    above: list[Line]
    tiers: list[Line]
    body: list[Line]


def find_blocks(lines: list[Line], vocabulary: Vocabulary, loosely: bool) -> list[Block]:
    blocks: list[Block] = []
    before: list[Line] = []
    for line in lines:
        last = blocks[-1] if blocks else None
        if last and not last.body and _continues_headings(line, last, vocabulary):
            last.tiers.append(line)
            continue
        anchor = _anchor(line, last, vocabulary, loosely)
        tiers = [line]
        if anchor is None and last and last.body and (tiers := _renewed_headings(line, last, vocabulary)):
            anchor = last.anchor
        if anchor is None:
            (last.body if last else before).append(line)
            continue
        above = before
        if last and all(_may_be_title(other, vocabulary) for other in last.body):
            above = [*last.above, *last.tiers, *last.body]  # with no rows under them, those were not headings
            blocks.pop()
        elif last:
            above = []
            while _may_be_title(last.body[-1], vocabulary):
                above.insert(0, last.body.pop())
        blocks.append(Block(anchor, above, tiers, []))
    return blocks


def is_data(line: Line) -> bool:
    filled = list(line.filled.values())
    if len(filled) > 1:
        return cells.looks_like_data(filled)
    return cells.looks_like_data([*cells.NAMED_NUMBER.sub("named", cells.shown(filled[0])).split()])


def is_caption(line: Line, block: Block, vocabulary: Vocabulary) -> bool:
    """Whether a line among the rows is text, such as a title or a footnote."""
    filled = line.filled
    if len(filled) != 1:
        return False
    ((index, cell),) = filled.items()
    if not isinstance(cell, str) or cells.is_dash(cell) or is_data(line):
        return False
    if index <= min(block.tiers[0].filled) or line.across or len(cell.split()) > 2 or cells.is_footnote(cell):
        return True
    return index not in _labels(block, vocabulary) and bool(stated(cell, Known()).keys() & {"spans", "gage", "grade"})


def _anchor(line: Line, last: Block | None, vocabulary: Vocabulary, loosely: bool) -> int | None:
    anchor = vocabulary.anchor(line, loosely and not last)
    if anchor is not None:
        # A row of data may have such a word in it, as a product whose name is "Deck".
        numbers = sum(map(cells.is_numeric, line.cells))
        names = sum(bool(vocabulary.name(cell)) for cell in line.cells if isinstance(cell, str))
        if last and (cells.is_numeric(line.cell(last.anchor)) or not vocabulary.kind.grid) and numbers >= names:
            return None
        return anchor
    if not last or any(cells.is_numeric(cell) or cells.is_dash(cell) for cell in line.cells):
        return None
    # Headings that lack the anchor still end the table above, so that their rows are not read as its own.
    heads = [cells.shown(last.tiers[0].cell(index)) for index in line.filled]
    names = sum(bool(vocabulary.name(str(cell))) for cell in line.filled.values())
    long_rows = any(vocabulary.name(head) == "quantity" for head in heads)
    if len(heads) > 1 and 2 * names >= len(heads) and line.cell(last.anchor) != "" and not long_rows:
        return last.anchor
    return None


def _labels(block: Block, vocabulary: Vocabulary) -> dict[int, Cell]:
    """The headings of the columns that hold words."""
    headings = (item for line in block.tiers for item in line.filled.items())
    return {i: cell for i, cell in headings if vocabulary.name(str(cell)) in (*vocabulary.kind.unitless, IGNORE)}


def _renewed_headings(line: Line, last: Block, vocabulary: Vocabulary) -> list[Line]:
    """The headings from here on, if this line gives other units, quantities or spans to the rows below it."""
    if line.cell(last.anchor) != "" or any(isinstance(cell, float) for cell in line.cells):
        return []
    labels, texts = _labels(last, vocabulary), [str(cell) for cell in line.filled.values()]
    if not labels.keys().isdisjoint(line.filled):
        return []
    spans = all(cells.is_numeric(last.tiers[-1].cell(index)) for index in line.filled) and vocabulary.kind.grid
    if all(vocabulary.name(text) or (spans and re.search(r"^\d+['’′]", text)) for text in texts):
        width = max(len(line.cells), len(last.tiers[0].cells))
        return [Line(line.number, tuple(labels.get(index, line.cell(index)) for index in range(width)))]
    if all(map(looks_like_unit, texts)):
        return [*last.tiers, line]
    return []


def _may_be_title(line: Line, vocabulary: Vocabulary) -> bool:
    filled = list(line.filled.values())
    if len(filled) == 1:
        return isinstance(filled[0], str) and not is_data(line)
    if len(filled) == 2 and vocabulary.name(str(filled[0])) in vocabulary.kind.unitless:
        return True  # as "Grade", 50
    if any(isinstance(cell, Unusable) or re.match(r"[\d.,]+ ?[a-z]", str(cell)) for cell in filled):
        return False
    return not any(cells.is_numeric(cell) or cells.is_dash(cell) for cell in filled)


def _continues_headings(line: Line, block: Block, vocabulary: Vocabulary) -> bool:
    above, own = block.tiers[-1], cells.shown(line.cell(block.anchor))
    head = cells.shown(block.tiers[0].cell(block.anchor))
    joins = own in ("", head) or cells.is_dash(own) or measures.is_unit(own) or vocabulary.name(own) == "unit"
    if len(block.tiers) >= _MOST_TIERS or not (joins or own.lower() == "units" or vocabulary.name(f"{head} {own}")):
        return False
    filled = {index: cell for index, cell in line.filled.items() if index not in line.down}
    numbers = [index for index, cell in filled.items() if cells.is_numeric(cell)]
    if numbers:
        return vocabulary.kind.grid and _share_a_heading(numbers, above, vocabulary)
    if line.cells == above.cells or all(map(cells.is_dash, filled.values())):
        return True
    if (
        own == ""
        and filled
        and not any(map(cells.is_dash, filled.values()))
        and not is_caption(line, block, vocabulary)
    ):
        return True
    for index, cell in filled.items():
        text, over_it = str(cell), cells.shown(above.cell(index))
        if looks_like_unit(text) or vocabulary.name(f"{over_it} {text}"):
            return True
        if len(filled) > 1 and (vocabulary.name(text) or over_it == "" or index in above.across or span_count(text)):
            return True
    return False


def _share_a_heading(columns: list[int], above: Line, vocabulary: Vocabulary) -> bool:
    """Whether the numbers in these columns are spans under a heading such as "Span (ft)", and so are not values."""
    over = [cells.shown(above.cell(index)) for index in columns]
    if any(map(cells.is_numeric, over)):
        return False
    if "" in over or not above.across.isdisjoint(columns):
        return True
    return all(vocabulary.name(text) in ("span", "bearing") or span_count(text) for text in over)
