"""Reads a file's tables: finds the title, headings and rows of each, and keeps an account of all that is left out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.measures import DecimalMark
from deckpub.catalog.readers.tables import blocks, cells
from deckpub.catalog.readers.tables.blocks import Block, is_caption, is_data
from deckpub.catalog.readers.tables.headings import Vocabulary, describe_column, find_columns
from deckpub.catalog.readers.tables.model import Line, Reading, Row, Sheet, Table, TableKind, describe_lines
from deckpub.catalog.readers.tables.text_files import DELIMITERS, pasted_lines, read_delimited
from deckpub.catalog.readers.tables.titles import with_title_units
from deckpub.catalog.readers.tables.workbook import read_workbook
from deckpub.catalog.readers.text import read_bytes, read_text
from deckpub.errors import DeckpubError, Problem, refusal

#: The first bytes of an .xls or encrypted workbook, a PDF and an .xlsx workbook.
_OLD_EXCEL, _PDF, _XLSX = b"\xd0\xcf\x11\xe0", b"%PDF", b"PK\x03\x04"

#: A longer table is not tried as one with its gages across the top.
_MAX_LINES_TO_TRANSPOSE = 400
_SUMMARY = re.compile(r"(?i)(mean|average|avg|totals?|sum|std\.? ?dev(iation)?|standard deviation|c\.?o\.?v)[.:]?")
_DITTO = ("", '"', "''", "”", "〃", "″", "do.", "ditto")


def read_tables(path: Path, kind: TableKind, mapped: Mapping[str, str], reading: Reading) -> list[Table]:
    """Read every table of a file. `mapped` gives our name for headings that the user has explained."""
    vocabulary = Vocabulary(kind, mapped)
    data = read_bytes(path)
    if data.startswith(_OLD_EXCEL):
        raise refusal("this is an old or protected Excel file; save it as .xlsx or CSV", path)
    if data.startswith(_PDF):
        raise refusal("this is a PDF; copy its table, and paste that into a text file", path)
    sheets = read_workbook(data, path, kind) if data.startswith(_XLSX) else [_text_sheet(path, vocabulary)]
    missing = f"found no row of headings with {' or '.join(map(repr, kind.anchors[: 1 if kind.grid else 2]))}"
    tables: list[Table] = []
    for sheet in sheets:
        of_sheet = _find_tables(sheet, vocabulary, reading) or _find_tables(sheet, vocabulary, reading, loosely=True)
        if not of_sheet and all(len(line.filled) == 1 for line in sheet.lines):
            of_sheet = _find_tables(_split_at_spaces(sheet, vocabulary), vocabulary, reading)
        tables += with_title_units(of_sheet)
        if sheet.hidden:
            reading.skip(Problem("the sheet is left out, because it is hidden", sheet.place))
        elif not of_sheet and any(len(line.filled) > 1 or is_data(line) for line in sheet.lines):
            reading.skip(Problem(f"the sheet is not read: {missing}", sheet.place))
        elif not of_sheet and sheet.lines:
            reading.warnings.append(Problem("the sheet is not read: it has only lines of text", sheet.place))
    if not tables:
        raise refusal(f"{missing}. If that column has another heading, {kind.mapping}", path)
    return tables


def report_headings(table: Table, reading: Reading) -> None:
    """Say how a table's headings were understood, and warn of its lines of text."""
    meanings = "; ".join(describe_column(column) for column in table.columns if column.name)
    reading.note(table, f"line {table.line}: {meanings}")
    for number, text in table.remarks:
        message = f"taken as text, not as a row: '{text[:60]}'"
        reading.warnings.append(Problem(message, table.place, key=f"line {number}"))


def _text_sheet(path: Path, vocabulary: Vocabulary) -> Sheet:
    text = read_text(path)
    rows = len(re.findall(r"(?m)^[ ,;\t|\"]*+.", text))
    vocabulary.kind.check_size(rows, sum(map(text.count, DELIMITERS + "\n")), path)
    for loosely in (False, True):
        if sheet := read_delimited(text, str(path), vocabulary, loosely):
            return sheet
    vocabulary.kind.check_size(rows, len(text.split()), path)
    return Sheet(str(path), "", tuple(pasted_lines(list(enumerate(text.split("\n"), 1)), vocabulary)), None)


def _split_at_spaces(sheet: Sheet, vocabulary: Vocabulary) -> Sheet:
    """Split into columns a sheet whose first column had text pasted into it."""
    texts = [(line.number, cells.as_text(*line.filled.values())) for line in sheet.lines]
    hidden = {line.number: line.hidden for line in sheet.lines}
    lines = tuple(replace(line, hidden=hidden[line.number]) for line in pasted_lines(texts, vocabulary))
    return replace(sheet, lines=lines, decimal=None)


def _find_tables(sheet: Sheet, vocabulary: Vocabulary, reading: Reading, loosely: bool = False) -> list[Table]:
    """Find the tables of a sheet. `loosely` takes a heading such as "Gage" even with other words after it."""
    lines = [line for line in sheet.lines if line.filled and not _is_rule(line)]
    of_sheet = blocks.find_blocks(lines, vocabulary, loosely)
    if not of_sheet:
        return []
    if marks := _decimal_marks([row for block in of_sheet for row in block.body]) or _decimal_marks(of_sheet[0].tiers):
        sheet = replace(sheet, decimal=marks.pop() if len(marks) == 1 else None)
    return [table for block in of_sheet for table in _block_tables(block, sheet, vocabulary, reading)]


def _is_rule(line: Line) -> bool:
    """Return whether a line is only a ruling, such as `-----`."""
    first = line.cells[0] if line.cells[0] != "" else line.cell(1)
    if not isinstance(first, str) or first[:2] not in ("--", "==", "__", ":-"):
        return False
    return all(re.fullmatch(r"[-=_:+ ]{3,}", str(cell)) for cell in line.filled.values())


def _line_text(line: Line) -> str:
    return " ".join(" ".join(map(cells.as_text, line.filled.values())).split())


def _decimal_marks(lines: Sequence[Line]) -> set[DecimalMark]:
    """Return the decimal marks that the numbers in these lines show by themselves."""
    texts = {cell for line in lines for cell in line.cells if isinstance(cell, str) and len(cell) < 30}
    halves = {half for text in texts if "." in text or "," in text for half in re.split(r"/(?= ?\d)", text)}
    return {measures.decimal_mark(measures.plain_text(half)) for half in halves} - {None}


def _split_above(block: Block, vocabulary: Vocabulary) -> tuple[list[Line], list[Line]]:
    """Sort the lines above some headings into titles and upper headings. A line may be both."""
    titles, tiers = list(block.above), list(block.tiers)
    first = min(index for line in tiers for index in line.filled)
    for line in reversed(block.above[-2:]):
        filled, text = line.filled, _line_text(line)
        if line.number < tiers[0].number - 1 or "=" in text or is_data(line) or cells.is_footnote(text):
            break
        joined = f"{line.cell(block.anchor)} {block.tiers[0].cell(block.anchor)}"
        joins = line.cell(block.anchor) != "" and bool(vocabulary.name(joined))
        if min(filled) <= first and not joins:
            if len(filled) > 1:
                tiers.insert(0, replace(line, cells=tuple("" if i <= first else c for i, c in enumerate(line.cells))))
            break
        tiers.insert(0, line)
        if len(filled) > 1 or line.across or joins:
            titles.remove(line)
    return titles, tiers


def _transpose_if_needed(block: Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading) -> Block:
    if len(block.tiers) > 1 or len(block.body) > _MAX_LINES_TO_TRANSPOSE:
        return block
    texts = [line for line in block.body if is_caption(line, block, vocabulary)]
    body = [line for line in block.body if line not in texts and not line.hidden]
    if not blocks.is_transposed(block.tiers[0], block.anchor, body, vocabulary):
        return block
    if hidden := [line.number for line in block.body if line.hidden]:
        reading.skip(Problem("left out, because it is hidden", sheet.place, key=describe_lines(hidden)))
    tiers, rows = blocks.transpose(block.tiers[0], block.anchor, body)
    above = [Line(line.number, (_line_text(line),)) for line in block.above]
    return Block(0, above, tiers, rows + [Line(line.number, (_line_text(line),)) for line in texts])


def _block_tables(block: Block, sheet: Sheet, vocabulary: Vocabulary, reading: Reading) -> Iterator[Table]:
    """Yield the tables under one set of headings. Each title among the rows starts another."""
    block = _transpose_if_needed(block, sheet, vocabulary, reading)
    titles, tiers = _split_above(block, vocabulary)
    width, first = max(len(line.cells) for line in block.tiers), min(index for line in tiers for index in line.filled)
    vocabulary.kind.check_size(0, width * len(block.body), sheet.place)
    if stray := [line.number for line in titles if is_data(line) and len(_line_text(line).split()) > 1]:
        reading.skip(Problem("not read: there are no headings above it", sheet.place, key=describe_lines(stray)))

    sections = _split_at_captions([line for line in titles if line.number not in stray], block, vocabulary)
    data = [line for _, lines in sections for line in lines]
    if too_long := [line for line in data if any(cell != "" for cell in line.cells[width:])]:
        message = "has more cells than there are headings; a number with a comma in it must be in quotes"
        raise DeckpubError(*(Problem(message, sheet.place, key=f"line {line.number}") for line in too_long[:20]))

    columns = tuple(find_columns(tiers, data, width, vocabulary, sheet.place))
    indexes = {column.name: column.index for column in columns}
    start = block.tiers[0].number
    for captions, lines in sections:
        lines = [blocks.fit_to_width(line, first, width) for line in lines]
        left_out = _leave_out(lines, indexes, sheet.place, reading)
        rows, carried = _carry_labels_down(lines, indexes, vocabulary.kind)
        texts = [(line.number, _line_text(line)) for line in captions]
        title = tuple(text for _, text in texts if not cells.is_footnote(text))
        remarks = tuple((number, text) for number, text in texts if number > start or cells.is_footnote(text))
        kept = tuple(row for row in rows if row.line not in left_out)
        table = Table(sheet.place, sheet.name, start, title, columns, kept, remarks, sheet.decimal)
        if above := [number for number, _ in texts if number < start]:
            reading.note(table, f"{describe_lines(above)}: a title")
        for name, numbers in carried.items():
            reading.note(table, f"{describe_lines(numbers)}: the {name} is that of the row above")
        yield table


def _split_at_captions(titles: list[Line], block: Block, vocabulary: Vocabulary) -> list[tuple[list[Line], list[Line]]]:
    """Group a block's lines into captions, each with the rows under them."""
    sections: list[tuple[list[Line], list[Line]]] = [(titles, [])]
    for line in block.body:
        captions, rows = sections[-1]
        if not is_caption(line, block, vocabulary):
            rows.append(line)
        elif rows:
            sections.append(([line], []))
        else:
            captions.append(line)
    return sections


def _leave_out(lines: list[Line], indexes: dict[str, int], place: str, reading: Reading) -> set[int]:
    """Warn of the rows that are hidden or that sum up others, and return their numbers."""
    reasons = {line.number: f"it is {line.hidden}" for line in lines if line.hidden}
    # "Mean" or "Total" counts only where a name should be. As a criterion, "Total" is a load.
    names = [indexes[name] for name in ("specimen", "test", "gage", "product", "id") if name in indexes]
    for line in lines:
        if any(_SUMMARY.fullmatch(str(line.cells[index])) for index in names):
            reasons[line.number] = "it sums up other rows"
    for reason in dict.fromkeys(reasons.values()):
        numbers = [number for number in reasons if reasons[number] == reason]
        reading.skip(Problem(f"left out, because {reason}", place, key=describe_lines(numbers)))
    return set(reasons)


def _carry_labels_down(
    lines: Sequence[Line], columns: Mapping[str, int], kind: TableKind
) -> tuple[list[Row], dict[str, list[int]]]:
    """Fill in labels that are written once for several rows.

    Return the rows, and for each column the lines that took its value from above. A label is not carried if the first
    row lacks it: it may then be written in the middle of its rows.
    """
    gage, product = columns.get("gage"), columns.get("product")
    labels = sorted((columns[name], name) for name in kind.labels if name in columns)
    without_gage = [line for line in lines if gage is not None and line.cells[gage] in _DITTO]
    of_gage = [(columns[name], name) for name in kind.of_gage if name in columns]
    of_gage = [(index, name) for index, name in of_gage if all(line.cells[index] in _DITTO for line in without_gage)]
    rows = [Row(line.number, line.cells) for line in lines[:1]]
    carried: dict[str, list[int]] = {}
    for line in lines[1:]:
        row = list(line.cells)
        above = rows[-1].cells
        same_gage = gage is not None and row[gage] in _DITTO
        has_own_label = False
        for index, name in (*labels, *of_gage):
            if row[index] not in _DITTO:
                has_own_label = has_own_label or (index not in line.down and name in kind.labels)
                continue
            if name == "gage":
                carry = product is None or row[product] in (*_DITTO, above[product])
            elif name in kind.of_gage:
                carry = same_gage
            else:
                carry = name == "product" or (not has_own_label and (kind.grid or same_gage))
            if carry and lines[0].cells[index] != "" and above[index] != "":
                row[index] = above[index]
                carried.setdefault(name, []).append(line.number)
        continues = not has_own_label and line.number == rows[-1].line + 1
        rows.append(Row(line.number, tuple(row), continues))
    return rows, carried
