"""Which lines of a sheet are headings, and which of the others belong to each set of them.

A table with its gages across the top and its quantities down the side is transposed to the usual way.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import Vocabulary
from deckpub.catalog.readers.tables.model import IGNORE, Cell, Line, UnusableCell
from deckpub.catalog.readers.tables.titles import KnownNames, facts_in, looks_like_unit, span_count

_MAX_HEADING_LINES = 4
_MAX_TRANSPOSED_LINES = 200


@dataclass
class Block:
    """One set of headings (`tiers`, from the top down), the lines `above` that may be titles, and its `body`.

    `anchor` is the column whose heading, such as "Gage", showed the line to be headings.
    """

    anchor: int
    above: list[Line]
    tiers: list[Line]
    body: list[Line]


def find_blocks(lines: list[Line], vocabulary: Vocabulary, loosely: bool) -> list[Block]:
    """Split a sheet's lines at each set of headings."""
    blocks: list[Block] = []
    before: list[Line] = []
    for line in lines:
        last = blocks[-1] if blocks else None
        if last and not last.body and _continues_headings(line, last, vocabulary):
            last.tiers.append(line)
            continue
        anchor = _heading_anchor(line, last, vocabulary, loosely)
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
    """Return whether a line looks like a row of values, even if all of it is in one cell."""
    filled = list(line.filled.values())
    if len(filled) > 1:
        return cells.looks_like_data(filled)
    return cells.looks_like_data([*cells.NAMED_NUMBER.sub("named", cells.as_text(filled[0])).split()])


def is_caption(line: Line, block: Block, vocabulary: Vocabulary) -> bool:
    """Return whether a line among the rows is text, such as a title or a footnote."""
    filled = line.filled
    if len(filled) != 1:
        return False
    ((index, cell),) = filled.items()
    if not isinstance(cell, str) or cells.is_dash(cell) or is_data(line):
        return False
    if index <= min(block.tiers[0].filled) or line.across or len(cell.split()) > 2 or cells.is_footnote(cell):
        return True
    facts = facts_in(cell, KnownNames())
    return index not in _label_headings(block, vocabulary) and not facts.keys().isdisjoint(("spans", "gage", "grade"))


def _heading_anchor(line: Line, last: Block | None, vocabulary: Vocabulary, loosely: bool) -> int | None:
    """Return the anchor column if this line begins a set of headings."""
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
    headings = [cells.as_text(last.tiers[0].cell(index)) for index in line.filled]
    names = sum(bool(vocabulary.name(str(cell))) for cell in line.filled.values())
    long_rows = any(vocabulary.name(heading) == "quantity" for heading in headings)
    mostly_names = len(headings) > 1 and 2 * names >= len(headings)
    return last.anchor if mostly_names and line.cell(last.anchor) != "" and not long_rows else None


def _label_headings(block: Block, vocabulary: Vocabulary) -> dict[int, Cell]:
    """Return the headings of the columns that hold words."""
    headings = (item for line in block.tiers for item in line.filled.items())
    return {i: cell for i, cell in headings if vocabulary.name(str(cell)) in (*vocabulary.kind.unitless, IGNORE)}


def _renewed_headings(line: Line, last: Block, vocabulary: Vocabulary) -> list[Line]:
    """Return the headings from here on, if this line gives other units, quantities or spans to the rows below."""
    if line.cell(last.anchor) != "" or any(isinstance(cell, float) for cell in line.cells):
        return []
    labels, texts = _label_headings(last, vocabulary), [str(cell) for cell in line.filled.values()]
    if not labels.keys().isdisjoint(line.filled):
        return []
    spans = all(cells.is_numeric(last.tiers[-1].cell(index)) for index in line.filled) and vocabulary.kind.grid
    if all(vocabulary.name(text) or (spans and re.search(r"^\d+['’′]", text)) for text in texts):
        width = max(len(line.cells), len(last.tiers[0].cells))
        return [Line(line.number, tuple(labels.get(index, line.cell(index)) for index in range(width)))]
    return [*last.tiers, line] if all(map(looks_like_unit, texts)) else []


def _may_be_title(line: Line, vocabulary: Vocabulary) -> bool:
    filled = list(line.filled.values())
    if len(filled) == 1:
        return isinstance(filled[0], str) and not is_data(line)
    if len(filled) == 2 and vocabulary.name(str(filled[0])) in vocabulary.kind.unitless:
        return True  # as "Grade", 50
    if any(isinstance(cell, UnusableCell) or re.match(r"[\d.,]+ ?[a-z]", str(cell)) for cell in filled):
        return False
    return not any(cells.is_numeric(cell) or cells.is_dash(cell) for cell in filled)


def _continues_headings(line: Line, block: Block, vocabulary: Vocabulary) -> bool:
    """Return whether a line directly under some headings is another tier of them, and not the first row."""
    above, under_anchor = block.tiers[-1], cells.as_text(line.cell(block.anchor))
    anchor_heading = cells.as_text(block.tiers[0].cell(block.anchor))
    is_unit = measures.is_unit(under_anchor) or vocabulary.name(under_anchor) == "unit"
    is_filler = under_anchor in ("", anchor_heading) or under_anchor.lower() == "units" or cells.is_dash(under_anchor)
    completes_heading = vocabulary.name(f"{anchor_heading} {under_anchor}")
    if len(block.tiers) >= _MAX_HEADING_LINES or not (is_unit or is_filler or completes_heading):
        return False
    filled = {index: cell for index, cell in line.filled.items() if index not in line.down}
    numbers = [index for index, cell in filled.items() if cells.is_numeric(cell)]
    if numbers:
        return vocabulary.kind.grid and _share_a_heading(numbers, above, vocabulary)
    if line.cells == above.cells or all(map(cells.is_dash, filled.values())):
        return True
    only_words = bool(filled) and not any(map(cells.is_dash, filled.values()))
    if under_anchor == "" and only_words and not is_caption(line, block, vocabulary):
        return True
    for index, cell in filled.items():
        text, over_it = str(cell), cells.as_text(above.cell(index))
        if looks_like_unit(text) or vocabulary.name(f"{over_it} {text}"):
            return True
        if len(filled) > 1 and (vocabulary.name(text) or over_it == "" or index in above.across or span_count(text)):
            return True
    return False


def _share_a_heading(columns: list[int], above: Line, vocabulary: Vocabulary) -> bool:
    """Return whether the numbers in these columns are spans under a heading such as "Span (ft)"."""
    over = [cells.as_text(above.cell(index)) for index in columns]
    if any(map(cells.is_numeric, over)):
        return False
    if "" in over or not above.across.isdisjoint(columns):
        return True
    return all(vocabulary.name(text) in ("span", "bearing") or span_count(text) for text in over)


def fit_to_width(line: Line, first: int, width: int) -> Line:
    """Pad or cut a row to the table's width. One that is all in its first cell cannot be read."""
    text = line.cell(first)
    if isinstance(text, str) and " " in text and len(line.filled) == 1 and is_data(line):
        return replace(line, cells=(UnusableCell(text, f"the row '{text[:60]}' is all in one cell"),) * width)
    return line if len(line.cells) == width else replace(line, cells=(*line.cells, *[""] * width)[:width])


def is_transposed(headings: Line, anchor: int, body: Sequence[Line], vocabulary: Vocabulary) -> bool:
    """Return whether gages run across the headings, and names of quantities down the side."""
    gages = [cell for index, cell in headings.filled.items() if index > anchor]
    if min(headings.filled) != anchor or vocabulary.name(str(headings.cells[anchor])) != "gage":
        return False
    # The first column after the names may hold their units.
    if not all(map(cells.is_numeric, gages[1:] or [gages[-1]])) or not 0 < len(body) < _MAX_TRANSPOSED_LINES:
        return False
    names = [cells.as_text(line.cell(anchor)) for line in body]
    return not any(map(cells.is_numeric, names)) and any(map(vocabulary.name, names))


def transpose(headings: Line, anchor: int, body: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """Return the lines of headings and the rows, the usual way up. Each has the number of the line of gages."""
    lines = [headings, *body]
    width = max(len(line.cells) for line in lines)
    names, *rows = (Line(headings.number, tuple(line.cell(i) for line in lines)) for i in range(anchor, width))
    if not cells.is_numeric(rows[0].cells[0]) and any(looks_like_unit(str(cell)) for cell in rows[0].cells[1:]):
        return [names, Line(headings.number, ("", *rows[0].cells[1:]))], [row for row in rows[1:] if row.filled]
    return [names], [row for row in rows if row.filled]
