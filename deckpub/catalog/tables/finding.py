"""The tables of a sheet: where each one's title, headings and rows are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from deckpub.catalog import measures
from deckpub.catalog.measures import Decimal
from deckpub.catalog.tables import cells
from deckpub.catalog.tables.carrying import carried_down
from deckpub.catalog.tables.headings import Vocabulary, key
from deckpub.catalog.tables.model import IGNORE, Cell, Column, Line, Reading, Sheet, Table, Unusable, lines_named
from deckpub.catalog.tables.size import check_size
from deckpub.catalog.tables.titles import Known, span_count, stated
from deckpub.catalog.tables.turning import is_turned, turned
from deckpub.errors import DeckpubError, Problem, refusal

_MOST_TIERS = 4
_SUMMARY = re.compile(r"(?i)(mean|average|avg|totals?|sum|std\.? ?dev(iation)?|standard deviation|c\.?o\.?v)[.:]?")


@dataclass
class _Block:
    """The lines of one set of headings, those above it that may be titles, and those under it."""

    anchor: int
    above: list[Line]
    tiers: list[Line]
    body: list[Line]


def find_tables(sheet: Sheet, vocabulary: Vocabulary, reading: Reading, loosely: bool = False) -> list[Table]:
    lines = [line for line in sheet.lines if not _is_rule(line)]
    blocks = _blocks(lines, vocabulary, loosely)
    if not blocks:
        return []
    decimal = _decimal([line for block in blocks for line in block.body]) or _decimal(blocks[0].tiers)
    mark = sheet.decimal if not decimal else decimal.pop() if len(decimal) == 1 else None
    return [table for block in blocks for table in _tables(block, sheet, vocabulary, reading, mark)]


def is_data(line: Line) -> bool:
    filled = list(line.filled.values())
    if len(filled) > 1:
        return cells.looks_like_data(filled)
    return cells.looks_like_data([*cells.NAMED_NUMBER.sub("named", cells.shown(filled[0])).split()])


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


def _blocks(lines: list[Line], vocabulary: Vocabulary, loosely: bool) -> list[_Block]:
    blocks: list[_Block] = []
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
        blocks.append(_Block(anchor, above, tiers, []))
    return blocks


def _anchor(line: Line, last: _Block | None, vocabulary: Vocabulary, loosely: bool) -> int | None:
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


def _labels(block: _Block, vocabulary: Vocabulary) -> dict[int, Cell]:
    """The headings of the columns that hold words."""
    headings = (item for line in block.tiers for item in line.filled.items())
    return {i: cell for i, cell in headings if vocabulary.name(str(cell)) in (*vocabulary.kind.unitless, IGNORE)}


def _renewed_headings(line: Line, last: _Block, vocabulary: Vocabulary) -> list[Line]:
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
    if all(map(measures.is_unit, texts)):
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


def _continues_headings(line: Line, block: _Block, vocabulary: Vocabulary) -> bool:
    above, own = block.tiers[-1], cells.shown(line.cell(block.anchor))
    head = cells.shown(block.tiers[0].cell(block.anchor))
    joins = own in ("", head) or cells.is_dash(own) or measures.is_unit(own) or vocabulary.name(own) == "unit"
    if len(block.tiers) >= _MOST_TIERS or not (joins or own.lower() == "units" or vocabulary.name(f"{head} {own}")):
        return False
    filled = {index: cell for index, cell in line.filled.items() if index not in line.down}
    numbers = [index for index, cell in filled.items() if cells.is_numeric(cell)]
    if numbers:
        return vocabulary.kind.grid and _share_a_heading(numbers, above, vocabulary)
    if line.cells == above.cells:
        return True
    if (
        own == ""
        and filled
        and not any(map(cells.is_dash, filled.values()))
        and not _is_caption(line, block, vocabulary)
    ):
        return True
    for index, cell in filled.items():
        text, over_it = str(cell), cells.shown(above.cell(index))
        if measures.is_unit(text) or vocabulary.name(f"{over_it} {text}"):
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


def _split_above(block: _Block, vocabulary: Vocabulary) -> tuple[list[Line], list[Line]]:
    """The lines above some headings that are a title, and those that are upper headings. A line may be both."""
    titles, tiers = list(block.above), list(block.tiers)
    first = min(min(line.filled) for line in tiers)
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


def _parts(tiers: list[Line], width: int) -> list[list[str]]:
    """The text over each column. An upper heading is shared by the columns to its right that have none."""
    parts: list[list[str]] = [[] for _ in range(width)]
    starts: set[int] = set()
    for level, line in enumerate(tiers):
        shared = ""
        for index in range(width):
            text = " ".join(cells.shown(line.cell(index)).split())
            under = [cells.shown(lower.cell(index)) for lower in tiers[level + 1 :]]
            headed = any(cell and not measures.is_unit(cell) for cell in under) or "In" in under
            if text or index in starts or not headed:
                shared = text if headed and not line.across else ""
            text = text or shared
            nothing = cells.is_dash(text) and "+" not in line.cells  # beside a plus, a dash is a sign
            if text and text not in parts[index] and not nothing and not (parts[index] and text.lower() == "units"):
                parts[index].append(text)
        starts |= line.filled.keys()
    return parts


def _columns(tiers: list[Line], body: list[Line], width: int, vocabulary: Vocabulary, place: str) -> list[Column]:
    from openpyxl.utils.cell import get_column_letter

    columns = []
    for index, parts in enumerate(_parts(tiers, width)):
        if index in tiers[-1].across and all(index in line.across or line.cell(index) == "" for line in body):
            continue  # one column, merged over two
        if parts:
            columns.append(vocabulary.column(index, parts))
        elif any(line.cell(index) != "" for line in body):
            columns.append(Column(index, f"(no heading, {get_column_letter(min(index + 1, 16384))})"))
    best: dict[tuple[str, str], Column] = {}
    for column in sorted(columns, key=_remoteness):
        label = column.name in vocabulary.kind.unitless
        if column.name in ("", IGNORE) or (vocabulary.kind.grid and not label):
            continue
        first = best.setdefault((column.name, "" if label else column.method), column)
        if _remoteness(first) < _remoteness(column):
            columns[columns.index(column)] = replace(column, name="", unit="")
        elif first is not column:
            message = f"columns '{first.heading}' and '{column.heading}' both mean {column.name}"
            raise refusal(f"{message}; rename one, or put tables that are side by side one under another", place)
    return columns


def _remoteness(column: Column) -> int:
    """Of two columns for one name, our own heading is taken before the trade's, and that before "test date"."""
    if column.unit and not measures.is_unit(column.unit):
        return 2
    return 0 if re.match(rf"{re.escape(key(column.name))}(?!\w)", key(column.heading)) else 1


def _is_caption(line: Line, block: _Block, vocabulary: Vocabulary) -> bool:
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


def _in_cells(line: Line, first: int, width: int) -> Line:
    """A row of the table's width. One that is all in its first cell cannot be read."""
    text = line.cell(first)
    if isinstance(text, str) and " " in text and len(line.filled) == 1 and is_data(line):
        return replace(line, cells=(Unusable(text, f"the row '{text[:60]}' is all in one cell"),) * width)
    return line if len(line.cells) == width else replace(line, cells=(*line.cells, *[""] * width)[:width])


def _upright(block: _Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading) -> _Block:
    texts = [line for line in block.body[:400] if _is_caption(line, block, vocabulary)]
    body = [line for line in block.body[:400] if line not in texts and not line.hidden]
    if len(block.body) > 400 or not is_turned(block.tiers[0], block.anchor, body, vocabulary):
        return block
    if hidden := [line.number for line in block.body if line.hidden]:
        reading.skip(Problem("left out, because it is hidden", sheet.place, key=lines_named(hidden)))
    tiers, rows = turned(block.tiers[0], block.anchor, body)
    above = [Line(line.number, (_text(line),)) for line in block.above]
    return _Block(0, above, tiers, rows + [Line(line.number, (_text(line),)) for line in texts])


def _tables(block: _Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading, mark: Decimal) -> Iterator[Table]:
    if len(block.tiers) == 1:
        block = _upright(block, sheet, vocabulary, reading)
    titles, tiers = _split_above(block, vocabulary)
    width, first = max(len(line.cells) for line in block.tiers), min(min(line.filled) for line in tiers)
    check_size(0, width * len(block.body), vocabulary.kind, sheet.place)
    if stray := [line.number for line in titles if is_data(line) and len(_text(line).split()) > 1]:
        reading.skip(Problem("not read: there are no headings above it", sheet.place, key=lines_named(stray)))

    sections: list[tuple[list[Line], list[Line]]] = [([line for line in titles if line.number not in stray], [])]
    for line in block.body:
        if not _is_caption(line, block, vocabulary):
            sections[-1][1].append(line)
        elif sections[-1][1]:
            sections.append(([line], []))
        else:
            sections[-1][0].append(line)
    data = [line for _, lines in sections for line in lines]
    if long := [line for line in data if any(cell != "" for cell in line.cells[width:])]:
        message = "has more cells than there are headings; a number with a comma in it must be in quotes"
        raise DeckpubError(*(Problem(message, sheet.place, key=f"line {line.number}") for line in long[:20]))

    columns = tuple(_columns(tiers, data, width, vocabulary, sheet.place))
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
    first = next(cell for cell in line.cells if cell != "")
    if not isinstance(first, str) or not _SUMMARY.fullmatch(first):
        return False
    return "gage" not in places or line.cells[places["gage"]] in ("", first)
