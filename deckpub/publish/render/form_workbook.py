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

from deckpub.catalog.readers import review_sheets
from deckpub.catalog.readers.review_sheets import TIE, Kind, Row

Values = Mapping[str, str | int]

#: A hidden column with a checksum of each of our cells, by which one that was typed over is known.
_WRITTEN = "as written"
_REMARK, _STATE, _HELP = "remark", "state", "How to review"
_EARLIER = "Kept from an earlier review. It counts again if the catalog uses this, exactly as it reads here."
_MOST_CHARACTERS, _TALLEST = 32_767, 409


@dataclass(frozen=True)
class Column:
    """One that is `entered` is the user's to fill in."""

    heading: str
    width: float
    entered: bool = False
    choices: Sequence[str] = ()


@dataclass(frozen=True)
class Form:
    """`identity` reads a row's tie: what makes it the same row, and what makes it a later form of the same subject.

    A row that is not `whole` has come apart from its tie, so its entries are kept but belong to no row.
    """

    kind: Kind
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
    """Cells by their headings. `same` and `subject` are its identity, and `sheet` is the title it was read from."""

    cells: dict[str, _Cell] = field(default_factory=dict)
    same: object = None
    subject: object = None
    sheet: str = ""


def updated(before: bytes | None, path: Path, forms: Sequence[Form], help: Sequence[str]) -> bytes:
    if before is None:
        book, shown = Workbook(), None
        book.remove(book.worksheets[0])
    else:
        book = review_sheets.open_workbook(before, path, formulas=True)
        shown = review_sheets.open_workbook(before, path)
    for place, form in enumerate(forms):
        old: list[_Line] = []
        replaced: list[Worksheet] = []
        headings = {column.heading: column for column in form.columns}
        for sheet in review_sheets.sheets_of(shown, form.kind, path) if shown else ():
            old += _read(book[sheet.title], sheet, form, path, headings)
            replaced.append(book[sheet.title])
            book.remove(book[sheet.title])
        current, earlier = _merged(form, old)
        _write(book.create_sheet(form.kind.title, place), headings, current)
        for sheet in replaced:
            _keep_surroundings(sheet, book[form.kind.title])
        if earlier:
            _write(book.create_sheet(form.kind.earlier), headings, earlier)
    if before is None:
        _write_help(book.create_sheet(_HELP), help)
    book.active = 0
    for sheet in book.worksheets:  # several selected sheets would all take what is typed in one
        sheet.sheet_view.tabSelected = sheet is book.worksheets[0]
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _keep_surroundings(old: Worksheet, new: Worksheet) -> None:
    """Pictures, and notes on the headings, belong to no row."""
    for image in old._images:  # type: ignore[attr-defined]
        new.add_image(image)
    notes = {str(cell.value).lower(): cell.comment for cell in old[1] if cell.comment}
    for cell in new[1]:
        cell.comment = cell.comment or copy(notes.get(str(cell.value)))


def _checksum(heading: str, value: object) -> str:
    text = "".join(re.sub("_x000D_", "", f"{heading}{'' if value is None else value}").split())
    return f"{zlib.crc32(text.encode()):08x}"


def _read(typed: Worksheet, shown: Worksheet, form: Form, path: Path, headings: dict[str, Column]) -> Iterator[_Line]:
    """Adds the user's own columns to `headings`. A formula gives way to its value, since its row may move."""
    for row in review_sheets.rows_of(typed, form.kind, path):
        line, notes = _Line(sheet=row.sheet), []
        for heading, number in row.columns.items():
            cell, value = typed.cell(row.number, number), shown.cell(row.number, number).value
            if heading not in headings and heading not in (TIE, _WRITTEN):
                headings[heading] = Column(heading, 24, entered=True)
            formula = value is None and cell.data_type == "f"
            own = _Cell(
                cell.value if formula else value, formula, copy(cell.comment), cell.number_format, cell.hyperlink
            )
            line.cells[heading] = own
            ours = heading in headings and not headings[heading].entered
            if ours and row.text(heading) and _checksum(heading, own.value) not in row.text(_WRITTEN).split():
                notes.append(f"{heading}: {own.value}" if row.text(_WRITTEN) else "")
        if form.whole(row):
            line.same, line.subject = form.identity(str(row.cells.get(TIE) or ""))
            _add_remarks(line, notes)
        elif notes:  # a row of the user's own, or one that was typed over
            line.cells.setdefault(_REMARK, _Cell())
            line.cells[_WRITTEN] = _Cell("")
        if notes or any(_is_entry(cell, headings.get(heading)) for heading, cell in line.cells.items()):
            yield line
        else:
            yield replace(line, cells={})


def _is_entry(cell: _Cell, column: Column | None) -> bool:
    return bool(cell.comment) or bool(column and column.entered and cell.value is not None)


def _add_remarks(line: _Line, notes: Sequence[object]) -> None:
    remark = line.cells.get(_REMARK, _Cell())
    text = "" if remark.value is None else str(remark.value)
    if fresh := [str(note) for note in notes if note and str(note) not in text]:
        line.cells[_REMARK] = replace(remark, value="\n".join(filter(None, (text, *fresh))), formula=False)


def _merged(form: Form, old: list[_Line]) -> tuple[list[_Line], list[_Line]]:
    """The current lines, and the earlier ones."""
    ours = {column.heading for column in form.columns if not column.entered} | {TIE, _WRITTEN}
    decision = {column.heading for column in form.columns if column.entered} - {_REMARK}
    current, taken = [], set[int]()
    for values in form.rows:
        line = _Line({heading: _Cell(_fit(value)) for heading, value in values.items()})
        same, subject = form.identity(str(values[TIE]))
        alike = [own for own in old if own.same == same]
        alike = [own for own in alike if own.sheet == alike[0].sheet]  # a current row stands in place of an earlier one
        source = next((own for own in alike if own.cells.get("verdict", _Cell()).value), alike[0] if alike else None)
        if source:
            taken.add(id(source))
        else:  # what was said of its earlier form carries over, but no decision does
            source = next((own for own in old if subject and own.subject == subject), None)
        for heading, cell in source.cells.items() if source else ():
            if heading in values:
                line.cells[heading] = replace(line.cells[heading], comment=copy(cell.comment))
            elif heading not in ours and (alike or heading not in decision):
                line.cells[heading] = replace(cell, comment=copy(cell.comment))
        current.append(_sealed(line, ours))
    earlier = [own for own in old if own.cells and id(own) not in taken]
    for line in earlier:
        if line.same:
            line.cells[_STATE] = replace(line.cells.get(_STATE, _Cell()), value=_EARLIER)
            _sealed(line, ours)
    return current, earlier


def _sealed(line: _Line, ours: set[str]) -> _Line:
    checksums = (_checksum(heading, cell.value) for heading, cell in line.cells.items() if heading in ours)
    line.cells[_WRITTEN] = _Cell(" ".join(checksums))
    return line


def _fit(value: str | int) -> str | int:
    return re.sub("[\x00-\x08\x0b-\x1f]", "", value)[:_MOST_CHARACTERS] if isinstance(value, str) else value


def _write(sheet: Worksheet, headings: Mapping[str, Column], lines: Sequence[_Line]) -> None:
    hidden = [Column(TIE, 12), Column(_WRITTEN, 12)]
    columns, top = [*headings.values(), *hidden], Alignment(vertical="top", wrap_text=True)
    thin = Side("thin", color="D0D5D9")
    rule, yellow = Border(thin, thin, thin, thin), PatternFill("solid", fgColor="FFF8DC")
    for number, column in enumerate(columns, 1):
        letter, head = get_column_letter(number), sheet.cell(1, number, column.heading)
        head.data_type, head.alignment = "s", top
        head.font, head.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="14456B")
        sheet.column_dimensions[letter].width, sheet.column_dimensions[letter].hidden = column.width, column in hidden
        if column.choices and lines:
            choices = DataValidation("list", f'"{",".join(column.choices)}"', allow_blank=True, showErrorMessage=True)
            choices.add(f"{letter}2:{letter}{len(lines) + 1}")
            sheet.add_data_validation(choices)
        for row, line in enumerate(lines, 2):
            own, cell = line.cells.get(column.heading, _Cell()), sheet.cell(row, number)
            cell.value = None if own.value == "" else own.value  # type: ignore[assignment]
            if isinstance(cell.value, str) and not own.formula:
                cell.data_type = "s"
            cell.comment, cell.border, cell.alignment = own.comment, rule, top
            cell.number_format = _number_format(column, own)
            if own.link:
                cell.hyperlink = copy(own.link)
            if column.entered:
                cell.fill = yellow
    for row, line in enumerate(lines, 2):
        height = max(_lines_of(line.cells.get(c.heading, _Cell()).value, c.width) for c in headings.values())
        sheet.row_dimensions[row].height = min(15 * height + 3, _TALLEST)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(lines) + 1}"  # so a sort takes the hidden ones


def _number_format(column: Column, cell: _Cell) -> str:
    if column.heading == "date":
        return "yyyy-mm-dd"
    if cell.value is not None and not isinstance(cell.value, str):
        dated = isinstance(cell.value, datetime.date)
        return cell.number_format or ("yyyy-mm-dd" if dated else "#,##0")
    return "@" if column.heading.startswith("corrected") and not cell.formula else "General"  # or 2.10 would be 2.1


def _lines_of(value: object, width: float) -> int:
    return sum(math.ceil((len(line) + 1) / width) for line in str(value or "").split("\n"))


def _write_help(sheet: Worksheet, lines: Sequence[str]) -> None:
    sheet.column_dimensions["A"].width = 120
    sheet.sheet_view.showGridLines = False
    for row, line in enumerate(lines, 1):
        sheet.cell(row, 1, line).alignment = Alignment(vertical="top", wrap_text=True)
        sheet.row_dimensions[row].height = 15 * _lines_of(line, 120) + 9
