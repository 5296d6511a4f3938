"""The tables of a sheet: where each one's title, headings and rows are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.measures import Decimal
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.blocks import Block, find_blocks, is_caption, is_data
from deckpub.catalog.readers.tables.carrying import carried_down
from deckpub.catalog.readers.tables.columns import find_columns
from deckpub.catalog.readers.tables.headings import Vocabulary
from deckpub.catalog.readers.tables.model import (
    Line,
    Reading,
    Sheet,
    Table,
    Unusable,
    lines_named,
)
from deckpub.catalog.readers.tables.size import check_size
from deckpub.catalog.readers.tables.turning import is_turned, turned
from deckpub.errors import DeckpubError, Problem

_SUMMARY = re.compile(r"(?i)(mean|average|avg|totals?|sum|std\.? ?dev(iation)?|standard deviation|c\.?o\.?v)[.:]?")


def find_tables(sheet: Sheet, vocabulary: Vocabulary, reading: Reading, loosely: bool = False) -> list[Table]:
    lines = [line for line in sheet.lines if line.filled and not _is_rule(line)]
    blocks = find_blocks(lines, vocabulary, loosely)
    if not blocks:
        return []
    decimal = _decimal([line for block in blocks for line in block.body]) or _decimal(blocks[0].tiers)
    mark = sheet.decimal if not decimal else decimal.pop() if len(decimal) == 1 else None
    return [table for block in blocks for table in _tables(block, sheet, vocabulary, reading, mark)]


def _is_rule(line: Line) -> bool:
    first = line.cells[0] if line.cells[0] != "" else line.cell(1)
    if not isinstance(first, str) or first[:2] not in ("--", "==", "__", ":-"):
        return False
    return all(re.fullmatch(r"[-=_:+ ]{3,}", str(cell)) for cell in line.filled.values())


def _text(line: Line) -> str:
    return " ".join(" ".join(map(cells.shown, line.filled.values())).split())


def _decimal(lines: Sequence[Line]) -> set[Decimal]:
    texts = {cell for line in lines for cell in line.cells if isinstance(cell, str) and len(cell) < 30}
    halves = {half for text in texts if "." in text or "," in text for half in re.split(r"/(?= ?\d)", text)}
    return {measures.decimal_mark(measures.unmarked(half)) for half in halves} - {None}


def _split_above(block: Block, vocabulary: Vocabulary) -> tuple[list[Line], list[Line]]:
    """The lines above some headings that are a title, and those that are upper headings. A line may be both."""
    titles, tiers = list(block.above), list(block.tiers)
    first = min(index for line in tiers for index in line.filled)
    for line in reversed(block.above[-2:]):
        filled, text = line.filled, _text(line)
        if line.number < tiers[0].number - 1 or "=" in text or is_data(line) or cells.is_footnote(text):
            break
        joined = f"{line.cell(block.anchor)} {block.tiers[0].cell(block.anchor)}"
        joins = line.cell(block.anchor) != "" and bool(vocabulary.name(joined))
        if len(filled) == 1 and min(filled) <= first and not joins:
            break
        if min(filled) <= first and not joins:
            tiers.insert(0, replace(line, cells=tuple("" if i <= first else c for i, c in enumerate(line.cells))))
            break
        tiers.insert(0, line)
        if len(filled) > 1 or line.across or joins:
            titles.remove(line)
    return titles, tiers


def _in_cells(line: Line, first: int, width: int) -> Line:
    """A row of the table's width. One that is all in its first cell cannot be read."""
    text = line.cell(first)
    if isinstance(text, str) and " " in text and len(line.filled) == 1 and is_data(line):
        return replace(line, cells=(Unusable(text, f"the row '{text[:60]}' is all in one cell"),) * width)
    return line if len(line.cells) == width else replace(line, cells=(*line.cells, *[""] * width)[:width])


def _upright(block: Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading) -> Block:
    texts = [line for line in block.body[:400] if is_caption(line, block, vocabulary)]
    body = [line for line in block.body[:400] if line not in texts and not line.hidden]
    if len(block.body) > 400 or not is_turned(block.tiers[0], block.anchor, body, vocabulary):
        return block
    if hidden := [line.number for line in block.body if line.hidden]:
        reading.skip(Problem("left out, because it is hidden", sheet.place, key=lines_named(hidden)))
    tiers, rows = turned(block.tiers[0], block.anchor, body)
    above = [Line(line.number, (_text(line),)) for line in block.above]
    return Block(0, above, tiers, rows + [Line(line.number, (_text(line),)) for line in texts])


def _tables(block: Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading, mark: Decimal) -> Iterator[Table]:
    if len(block.tiers) == 1:
        block = _upright(block, sheet, vocabulary, reading)
    titles, tiers = _split_above(block, vocabulary)
    width, first = max(len(line.cells) for line in block.tiers), min(index for line in tiers for index in line.filled)
    check_size(0, width * len(block.body), vocabulary.kind, sheet.place)
    if stray := [line.number for line in titles if is_data(line) and len(_text(line).split()) > 1]:
        reading.skip(Problem("not read: there are no headings above it", sheet.place, key=lines_named(stray)))

    sections: list[tuple[list[Line], list[Line]]] = [([line for line in titles if line.number not in stray], [])]
    for line in block.body:
        if not is_caption(line, block, vocabulary):
            sections[-1][1].append(line)
        elif sections[-1][1]:
            sections.append(([line], []))
        else:
            sections[-1][0].append(line)
    data = [line for _, lines in sections for line in lines]
    if long := [line for line in data if any(cell != "" for cell in line.cells[width:])]:
        message = "has more cells than there are headings; a number with a comma in it must be in quotes"
        raise DeckpubError(*(Problem(message, sheet.place, key=f"line {line.number}") for line in long[:20]))

    columns = tuple(find_columns(tiers, data, width, vocabulary, sheet.place))
    places = {column.name: column.index for column in columns}
    start = block.tiers[0].number
    for texts, lines in sections:
        lines = [_in_cells(line, first, width) for line in lines]
        left_out = {line.number: f"it is {line.hidden}" for line in lines if line.hidden}
        left_out |= {line.number: "it sums up other rows" for line in lines if _is_summary(line, places)}
        rows, taken = carried_down(lines, places, vocabulary.kind)
        for reason in dict.fromkeys(left_out.values()):
            numbers = [number for number, own in left_out.items() if own == reason]
            reading.skip(Problem(f"left out, because {reason}", sheet.place, key=lines_named(numbers)))
        title = tuple(_text(line) for line in texts if not cells.is_footnote(_text(line)))
        remarks = tuple(
            (line.number, _text(line)) for line in texts if line.number > start or cells.is_footnote(_text(line))
        )
        kept = tuple(row for row in rows if row.line not in left_out)
        table = Table(sheet.place, sheet.name, start, title, columns, kept, remarks, mark)
        if above := [line.number for line in texts if line.number < start]:
            reading.note(table, f"{lines_named(above)}: a title")
        for name, numbers in taken.items():
            reading.note(table, f"{lines_named(numbers)}: the {name} is that of the row above")
        yield table


def _is_summary(line: Line, places: dict[str, int]) -> bool:
    """Whether a row has "Mean" or "Total" where its name should be. As a criterion, "Total" is a load."""
    names = (line.cells[places[name]] for name in ("specimen", "test", "gage", "product", "id") if name in places)
    return any(isinstance(name, str) and _SUMMARY.fullmatch(name) for name in names)
