"""A workbook that people fill in, and that deckpub writes again without losing anything they entered.

A row that is still wanted keeps its entries. Any other row with an entry moves to a sheet of earlier ones, from which
it returns if it is wanted again.
"""

import datetime
import io
import math
import re
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from pathlib import Path

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from deckpub.catalog.readers import review
from deckpub.catalog.readers.review import TIE, Row, RowKind

Values = Mapping[str, str | int]

#: A hidden column with a checksum of each of our cells, by which one that was typed over is known.
_WRITTEN = "as written"
_REMARK, _STATE, _HELP = "remark", "state", "How to review"
_EARLIER = "Kept from an earlier review. It counts again if the catalog uses this, exactly as it reads here."
#: Excel's limits.
_MAX_CHARACTERS, _MAX_ROW_HEIGHT = 32_767, 409


@dataclass(frozen=True)
class Column:
    """A column of a form. One that is `entered` is the user's to fill in."""

    heading: str
    width: float
    entered: bool = False
    choices: Sequence[str] = ()


@dataclass(frozen=True)
class Form:
    """A sheet to fill in. Each row has a hidden cell, its tie, which records what the row is about.

    `identity` reads a tie as a key, the same for the same row, and a subject, the same for a later form of that row.
    A row that is not `whole` has come apart from its tie, so its entries are kept but belong to no row.
    """

    kind: RowKind
    columns: Sequence[Column]
    rows: Sequence[Values]
    identity: Callable[[str], tuple[object, object]]
    whole: Callable[[Row], bool]


@dataclass(frozen=True)
class _Cell:
    value: object = None
    formula: bool = False
    comment: Comment | None = None
    number_format: str = ""
    link: Hyperlink | None = None


@dataclass
class _Line:
    """A row's cells by their headings, its identity, and the title of the sheet that it was read from."""

    cells: dict[str, _Cell] = field(default_factory=dict)
    key: object = None
    subject: object = None
    sheet: str = ""

    def cell(self, heading: str) -> _Cell:
        return self.cells.get(heading, _Cell())


def update_workbook(existing: bytes | None, path: Path, forms: Sequence[Form], help: Sequence[str]) -> bytes:
    """Write the forms into a new workbook, or into the existing one with all that its user entered."""
    if existing is None:
        book, evaluated = Workbook(), None
        book.remove(book.worksheets[0])
    else:
        book = review.open_workbook(existing, path, formulas=True)
        evaluated = review.open_workbook(existing, path)
    for position, form in enumerate(forms):
        old: list[_Line] = []
        replaced: list[Worksheet] = []
        headings = {column.heading: column for column in form.columns}
        for sheet in review.sheets_of(evaluated, form.kind, path) if evaluated else ():
            old += _read_lines(book[sheet.title], sheet, form, path, headings)
            replaced.append(book[sheet.title])
            book.remove(book[sheet.title])
        current, earlier = _merge(form, old)
        _write_lines(book.create_sheet(form.kind.title, position), headings, current)
        for sheet in replaced:
            _copy_pictures_and_notes(sheet, book[form.kind.title])
        if earlier:
            _write_lines(book.create_sheet(form.kind.earlier), headings, earlier)
    if existing is None:
        _write_help(book.create_sheet(_HELP), help)
    book.active = 0
    for sheet in book.worksheets:  # several selected sheets would all take what is typed in one
        sheet.sheet_view.tabSelected = sheet is book.worksheets[0]
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _copy_pictures_and_notes(old: Worksheet, new: Worksheet) -> None:
    """Copy what belongs to no row: pictures, and notes on the headings."""
    for image in old._images:  # type: ignore[attr-defined]
        new.add_image(image)
    notes = {str(cell.value).lower(): cell.comment for cell in old[1] if cell.comment}
    for cell in new[1]:
        cell.comment = cell.comment or copy(notes.get(str(cell.value)))


def _checksum(heading: str, value: object) -> str:
    text = "".join(f"{heading}{'' if value is None else value}".replace("_x000D_", "").split())
    return f"{zlib.crc32(text.encode()):08x}"


def _read_lines(
    typed: Worksheet, evaluated: Worksheet, form: Form, path: Path, headings: dict[str, Column]
) -> Iterator[_Line]:
    """Read a sheet, and add the user's columns to `headings`. A formula gives way to its value: its row may move."""
    for row in review.rows_of(typed, form.kind, path):
        line, notes = _Line(sheet=row.sheet), []
        for heading, number in row.columns.items():
            cell, value = typed.cell(row.number, number), evaluated.cell(row.number, number).value
            if heading not in headings and heading not in (TIE, _WRITTEN):
                headings[heading] = Column(heading, 24, entered=True)
            formula = value is None and cell.data_type == "f"
            if formula:
                value = cell.value
            line.cells[heading] = _Cell(value, formula, copy(cell.comment), cell.number_format, cell.hyperlink)
            ours = heading in headings and not headings[heading].entered
            if ours and row.text(heading) and _checksum(heading, value) not in row.text(_WRITTEN).split():
                notes.append(f"{heading}: {value}" if row.text(_WRITTEN) else "")
        if form.whole(row):
            line.key, line.subject = form.identity(str(row.cells.get(TIE) or ""))
            _add_remarks(line, notes)
        elif notes:  # a row of the user's own, or one that was typed over
            line.cells.setdefault(_REMARK, _Cell())
            line.cells[_WRITTEN] = _Cell("")
        has_entries = any(_is_entry(cell, headings.get(heading)) for heading, cell in line.cells.items())
        yield line if notes or has_entries else replace(line, cells={})


def _is_entry(cell: _Cell, column: Column | None) -> bool:
    return bool(cell.comment) or bool(column and column.entered and cell.value is not None)


def _add_remarks(line: _Line, notes: Sequence[str]) -> None:
    remark = line.cell(_REMARK)
    text = "" if remark.value is None else str(remark.value)
    fresh = [note for note in notes if note and note not in text]
    if fresh:
        line.cells[_REMARK] = replace(remark, value="\n".join(filter(None, (text, *fresh))), formula=False)


def _merge(form: Form, old_lines: list[_Line]) -> tuple[list[_Line], list[_Line]]:
    """Carry the user's entries over to the form's rows. Return those, and the old lines that fit none of them."""
    ours = {column.heading for column in form.columns if not column.entered} | {TIE, _WRITTEN}
    decisions = {column.heading for column in form.columns if column.entered} - {_REMARK}
    current, carried_over = [], set[int]()
    for values in form.rows:
        line = _Line({heading: _Cell(_fit_for_excel(value)) for heading, value in values.items()})
        key, subject = form.identity(str(values[TIE]))
        source, skipped = _find_same_row(old_lines, key), ours
        if source:
            carried_over.add(id(source))
        else:  # remarks on an earlier form of the subject carry over, but no decision does
            source = next((old for old in old_lines if subject and old.subject == subject), _Line())
            skipped = ours | decisions
        for heading, cell in source.cells.items():
            if heading in values:
                line.cells[heading] = replace(line.cells[heading], comment=copy(cell.comment))
            elif heading not in skipped:
                line.cells[heading] = replace(cell, comment=copy(cell.comment))
        _add_checksums(line, ours)
        current.append(line)
    earlier = [old for old in old_lines if old.cells and id(old) not in carried_over]
    for line in earlier:
        if line.key:
            line.cells[_STATE] = replace(line.cell(_STATE), value=_EARLIER)
            _add_checksums(line, ours)
    return current, earlier


def _find_same_row(old_lines: list[_Line], key: object) -> _Line | None:
    """Find the old line with this key. A current row wins over an earlier one, and then one with a verdict."""
    matches = [old for old in old_lines if old.key == key]
    return min(matches, key=lambda old: (old.sheet != matches[0].sheet, not old.cell("verdict").value), default=None)


def _add_checksums(line: _Line, ours: set[str]) -> None:
    checksums = (_checksum(heading, cell.value) for heading, cell in line.cells.items() if heading in ours)
    line.cells[_WRITTEN] = _Cell(" ".join(checksums))


def _fit_for_excel(value: str | int) -> str | int:
    return re.sub("[\x00-\x08\x0b-\x1f]", "", value)[:_MAX_CHARACTERS] if isinstance(value, str) else value


def _write_lines(sheet: Worksheet, headings: Mapping[str, Column], lines: Sequence[_Line]) -> None:
    hidden = [Column(TIE, 12), Column(_WRITTEN, 12)]
    columns, top = [*headings.values(), *hidden], Alignment(vertical="top", wrap_text=True)
    thin = Side("thin", color="D0D5D9")
    rule, yellow = Border(thin, thin, thin, thin), PatternFill("solid", fgColor="FFF8DC")
    for number, column in enumerate(columns, 1):
        letter, header = get_column_letter(number), sheet.cell(1, number, column.heading)
        header.data_type, header.alignment = "s", top
        header.font, header.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="14456B")
        sheet.column_dimensions[letter].width, sheet.column_dimensions[letter].hidden = column.width, column in hidden
        if column.choices and lines:
            choices = DataValidation("list", f'"{",".join(column.choices)}"', allow_blank=True, showErrorMessage=True)
            choices.add(f"{letter}2:{letter}{len(lines) + 1}")
            sheet.add_data_validation(choices)
        for row, line in enumerate(lines, 2):
            content, cell = line.cell(column.heading), sheet.cell(row, number)
            cell.value = None if content.value == "" else content.value  # type: ignore[assignment]
            if isinstance(cell.value, str) and not content.formula:
                cell.data_type = "s"
            cell.comment, cell.border, cell.alignment = content.comment, rule, top
            cell.number_format = _number_format(column, content)
            if content.link:
                cell.hyperlink = copy(content.link)
            if column.entered:
                cell.fill = yellow
    for row, line in enumerate(lines, 2):
        height = max(_count_text_lines(line.cell(c.heading).value, c.width) for c in headings.values())
        sheet.row_dimensions[row].height = min(15 * height + 3, _MAX_ROW_HEIGHT)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(lines) + 1}"  # so a sort takes the hidden ones


def _number_format(column: Column, cell: _Cell) -> str:
    if column.heading == "date":
        return "yyyy-mm-dd"
    if cell.value is not None and not isinstance(cell.value, str):
        dated = isinstance(cell.value, datetime.date)
        return cell.number_format or ("yyyy-mm-dd" if dated else "#,##0")
    return "@" if column.heading.startswith("corrected") and not cell.formula else "General"  # or 2.10 would be 2.1


def _count_text_lines(value: object, width: float) -> int:
    return sum(math.ceil((len(line) + 1) / width) for line in str(value or "").split("\n"))


def _write_help(sheet: Worksheet, lines: Sequence[str]) -> None:
    sheet.column_dimensions["A"].width = 120
    sheet.sheet_view.showGridLines = False
    for row, line in enumerate(lines, 1):
        sheet.cell(row, 1, line).alignment = Alignment(vertical="top", wrap_text=True)
        sheet.row_dimensions[row].height = 15 * _count_text_lines(line, 120) + 9
