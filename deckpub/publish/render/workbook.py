"""Printed tables as a workbook. Numbers are numbers, rounded as on the page; text is never a formula."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from deckpub.publish.render.brand import Brand
from deckpub.publish.render.notation import plain
from deckpub.publish.tables.table import Cell, Table
from deckpub.working.basis import Mark

_EPOCH = (1980, 1, 1, 0, 0, 0)
_SIGNS = "".join(mark.value for mark in Mark)


def _styles(brand: Brand) -> Iterable[NamedStyle]:
    font, fill = partial(Font, name="Calibri", size=10), partial(PatternFill, "solid")
    center, rule = Alignment("center", "center", wrap_text=True), Border(bottom=Side("hair"))
    yield NamedStyle("sheet title", font(bold=True, size=14, color=brand.deep[1:]))
    yield NamedStyle("table title", font(bold=True, size=11, color=brand.deep[1:]))
    yield NamedStyle("table note", font(size=9, color="5B666F"))
    yield NamedStyle("table head", font(bold=True, color="FFFFFF"), fill(brand.deep[1:]), alignment=center)
    yield NamedStyle("table label", font(bold=True), border=rule, alignment=center)
    yield NamedStyle("table cell", font(), border=rule, alignment=center)
    yield NamedStyle("table tint", font(), fill(brand.tint(0.08)[1:]), rule, center)
    yield NamedStyle("table buckling", font(italic=True), fill("d9dde0"), rule, center)
    yield NamedStyle("table new", font(bold=True), fill("fbe9a8"), rule, center)
    yield NamedStyle("table was", font(strike=True, color="5B666F"), alignment=center)


class _Sheet:
    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.line = sheet, 1
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
        sheet.page_setup.fitToHeight = 0
        self._widths: dict[int, float] = {}

    def put(self, line: int, column: int, text: str, style: str, numeric: bool = False) -> None:
        cell = self.sheet.cell(line, column)
        cell.style = style
        if numeric and (number := re.fullmatch(rf"(−?\d+(?:\.(\d+))?)([†{_SIGNS}]*)", text)):
            cell.value = float(number[1].replace("−", "-"))
            digits = "0." + "0" * len(number[2]) if number[2] else "0"
            cell.number_format = f'{digits}"{number[3]}"' if number[3] else digits
        elif text:
            cell.value = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f]", "", plain(text))
            cell.data_type = "s"

    def add_text(self, text: str, style: str) -> None:
        self.put(self.line, 1, text, style)
        self.line += 1

    def add_rows(self, rows: Sequence[Sequence[tuple[Cell, str]]], with_old_values: bool = False) -> None:
        """Add cells with their styles, merged as on the page. Old values go in a row of their own, above the new."""
        taken: set[tuple[int, int]] = set()
        height = 2 if with_old_values else 1
        for row in rows:
            column = 1
            for cell, style in row:
                while (self.line, column) in taken:
                    column += 1
                is_value = style not in ("table head", "table label")
                is_under_old = with_old_values and is_value
                self.put(self.line + 1 if is_under_old else self.line, column, cell.text, style, is_value)
                if is_under_old:
                    self.put(self.line, column, cell.was, "table was", True)
                elif cell.across > 1 or cell.down * height > 1:
                    last = self.line + cell.down * height - 1
                    self.sheet.merge_cells(None, self.line, column, last, column + cell.across - 1)
                    taken |= {(line, column + i) for line in range(self.line, last + 1) for i in range(cell.across)}
                if cell.across == 1:
                    self._widths[column] = max(self._widths.get(column, 9), min(len(plain(cell.text)) + 2, 40))
                column += cell.across
            self.line += height

    def add_table(self, table: Table) -> None:
        self.add_text(" · ".join(filter(None, (plain(table.title), table.context))), "table title")
        self.add_rows([[(cell, "table head") for cell in row] for row in table.head])
        body = []
        for row in chain.from_iterable(table.groups):
            labels = [(label, "table label") for label in row.labels]
            body.append(labels + [(cell, f"table {cell.style or row.style or 'cell'}") for cell in row.cells])
        self.add_rows(body, any(cell.was for cell in table.cells))
        for note in table.notes:
            self.add_text(note, "table note")
        self.line += 1
        for column, width in self._widths.items():
            self.sheet.column_dimensions[get_column_letter(column)].width = width


def _tab_name(name: str, taken: list[str]) -> str:
    """Return a name that Excel accepts for a sheet, and that no other sheet has."""
    stem = re.sub(r"[\[\]:*?/\\]", "_", name)[:26].strip("' ") or "Sheet"
    used = {other.casefold() for other in (*taken, "History")}
    candidates = (stem, *(f"{stem} ({n})" for n in range(2, len(used) + 3)))
    return next(tab for tab in candidates if tab.casefold() not in used)


def workbook_bytes(brand: Brand, pages: Iterable[tuple[str, str, Iterable[Table | str]]]) -> bytes:
    """Write a sheet for each name, with its title and its tables. A string among the tables is a heading."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for style in _styles(brand):
        book.add_named_style(style)
    status = brand.revision.label if brand.revision else "Draft for review by a licensed engineer."
    for name, title, items in pages:
        sheet = _Sheet(book.create_sheet(_tab_name(name, book.sheetnames)))
        sheet.add_text(title, "sheet title")
        sheet.add_text(status, "table note")
        for item in items:
            if isinstance(item, str):
                sheet.line += 1
                sheet.add_text(item, "sheet title")
            else:
                sheet.add_table(item)
    book.properties.creator = "deckpub"
    book.properties.created = book.properties.modified = datetime.datetime(*_EPOCH)
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for member in source.namelist():
            target.writestr(zipfile.ZipInfo(member, _EPOCH), source.read(member), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
