"""Reads a file's tables, and keeps an account of all that is in it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.blocks import is_data
from deckpub.catalog.readers.tables.finding import find_tables
from deckpub.catalog.readers.tables.headings import Vocabulary, describe_column
from deckpub.catalog.readers.tables.model import IGNORE, Reading, Sheet, Table, TableKind, check_size
from deckpub.catalog.readers.tables.stated_units import with_title_units
from deckpub.catalog.readers.tables.text_files import DELIMITERS, pasted_lines, read_delimited
from deckpub.catalog.readers.tables.workbook import read_workbook
from deckpub.catalog.readers.text import read_bytes, read_text
from deckpub.errors import Problem, refusal, suggestion

#: The first bytes of an .xls or encrypted workbook, a PDF and an .xlsx workbook.
_OLD_EXCEL, _PDF, _XLSX = b"\xd0\xcf\x11\xe0", b"%PDF", b"PK\x03\x04"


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
        of_sheet = find_tables(sheet, vocabulary, reading) or find_tables(sheet, vocabulary, reading, loosely=True)
        if not of_sheet and all(len(line.filled) == 1 for line in sheet.lines):
            of_sheet = find_tables(_split_at_spaces(sheet, vocabulary), vocabulary, reading)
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


def _text_sheet(path: Path, vocabulary: Vocabulary) -> Sheet:
    text = read_text(path)
    rows = len(re.findall(r"(?m)^[ ,;\t|\"]*+.", text))
    check_size(rows, sum(map(text.count, DELIMITERS + "\n")), vocabulary.kind, path)
    if sheet := read_delimited(text, str(path), vocabulary, loosely=False):
        return sheet
    if sheet := read_delimited(text, str(path), vocabulary, loosely=True):
        return sheet
    check_size(rows, len(text.split()), vocabulary.kind, path)
    return Sheet(str(path), "", tuple(pasted_lines(list(enumerate(text.split("\n"), 1)), vocabulary)), None)


def _split_at_spaces(sheet: Sheet, vocabulary: Vocabulary) -> Sheet:
    """Split into columns a sheet whose first column had text pasted into it."""
    texts = [(line.number, cells.as_text(*line.filled.values())) for line in sheet.lines]
    hidden = {line.number: line.hidden for line in sheet.lines}
    lines = tuple(replace(line, hidden=hidden[line.number]) for line in pasted_lines(texts, vocabulary))
    return replace(sheet, lines=lines, decimal=None)


def report_headings(table: Table, reading: Reading) -> None:
    """Say how a table's headings were understood, and warn of its lines of text."""
    meanings = "; ".join(describe_column(column) for column in table.columns if column.name)
    reading.note(table, f"line {table.line}: {meanings}")
    for number, text in table.remarks:
        reading.warnings.append(
            Problem(f"taken as text, not as a row: '{text[:60]}'", table.place, key=f"line {number}")
        )


def check_heading_map(mapped: Mapping[str, str], kinds: list[TableKind], file: object, key: str) -> None:
    """Refuse a heading that is mapped to something that none of these kinds of table has."""
    for heading, ours in mapped.items():
        if not any(Vocabulary(kind, {}).accepts(ours) for kind in kinds):
            names = [IGNORE, *(name for kind in kinds for name in kind.spellings.values())]
            raise refusal(
                f"'{heading}' is mapped to '{ours}', which is no column. {suggestion(ours, names)}", file, key=key
            )
