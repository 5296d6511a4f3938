"""Printed tables as a workbook. Numbers are numbers, rounded as on the page; text is never a formula."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence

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


def _styles(brand: Brand) -> Iterable[NamedStyle]:
    def fill(colour: str) -> PatternFill:
        return PatternFill("solid", fgColor=colour[1:])

    center, rule = Alignment("center", "center", wrap_text=True), Border(bottom=Side("hair"))
    yield NamedStyle("sheet title", Font(name="Calibri", bold=True, size=14, color=brand.deep[1:]))
    yield NamedStyle("table title", Font(name="Calibri", bold=True, size=11, color=brand.deep[1:]))
    yield NamedStyle("table note", Font(name="Calibri", size=9, color="5B666F"))
    yield NamedStyle(
        "table head", Font(name="Calibri", bold=True, size=10, color="FFFFFF"), fill(brand.deep), alignment=center
    )
    yield NamedStyle("table label", Font(name="Calibri", bold=True, size=10), border=rule, alignment=center)
    yield NamedStyle("table cell", Font(name="Calibri", size=10), border=rule, alignment=center)
    yield NamedStyle("table tint", Font(name="Calibri", size=10), fill(brand.tint(0.08)), rule, center)
    yield NamedStyle("table buckling", Font(name="Calibri", size=10, italic=True), fill("#d9dde0"), rule, center)
    yield NamedStyle("table new", Font(name="Calibri", size=10, bold=True), fill("#fbe9a8"), rule, center)
    yield NamedStyle("table was", Font(name="Calibri", size=10, strike=True, color="5B666F"), alignment=center)


_SIGNS = "".join(mark.value for mark in Mark)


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

    def words(self, text: str, style: str) -> None:
        self.put(self.line, 1, text, style)
        self.line += 1

    def rows(self, rows: Sequence[Sequence[tuple[Cell, str]]], struck: bool = False) -> None:
        """Cells with their styles, merged as on the page.

        With `struck`, each row is two: the old values above the new.
        """
        taken: set[tuple[int, int]] = set()
        height = 2 if struck else 1
        for row in rows:
            column = 1
            for cell, style in row:
                while (self.line, column) in taken:
                    column += 1
                valued = style not in ("table head", "table label")
                self.put(self.line + 1 if struck and valued else self.line, column, cell.text, style, valued)
                if struck and valued:
                    self.put(self.line, column, cell.was, "table was", True)
                elif cell.across > 1 or cell.down * height > 1:
                    last = self.line + cell.down * height - 1
                    self.sheet.merge_cells(None, self.line, column, last, column + cell.across - 1)
                    taken |= {(line, column + i) for line in range(self.line, last + 1) for i in range(cell.across)}
                if cell.across == 1:
                    self._widths[column] = max(self._widths.get(column, 9), min(len(plain(cell.text)) + 2, 40))
                column += cell.across
            self.line += height

    def table(self, table: Table) -> None:
        self.words(" · ".join(filter(None, (plain(table.title), table.context))), "table title")
        self.rows([[(cell, "table head") for cell in row] for row in table.head])
        body = [
            [
                *((label, "table label") for label in row.labels),
                *((c, f"table {c.style or row.style or 'cell'}") for c in row.cells),
            ]
            for group in table.groups
            for row in group
        ]
        self.rows(body, any(cell.was for cell in table.cells))
        for note in table.notes:
            self.words(note, "table note")
        self.line += 1
        for column, width in self._widths.items():
            self.sheet.column_dimensions[get_column_letter(column)].width = width


def _tab(name: str, taken: list[str]) -> str:
    """A name that Excel accepts for a sheet, and that no other sheet has."""
    stem = re.sub(r"[\[\]:*?/\\]", "_", name)[:26].strip("' ") or "Sheet"
    used = {other.casefold() for other in (*taken, "History")}
    return next(
        tab for tab in (stem, *(f"{stem} ({n})" for n in range(2, len(used) + 3))) if tab.casefold() not in used
    )


def workbook_bytes(brand: Brand, pages: Iterable[tuple[str, str, Iterable[Table | str]]]) -> bytes:
    """A sheet for each name, with its title and its tables; a string among them is a heading."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for style in _styles(brand):
        book.add_named_style(style)
    for name, title, items in pages:
        sheet = _Sheet(book.create_sheet(_tab(name, book.sheetnames)))
        sheet.words(title, "sheet title")
        sheet.words(
            brand.revision.label if brand.revision else "Draft for review by a licensed engineer.", "table note"
        )
        for item in items:
            if isinstance(item, str):
                sheet.line += 1
                sheet.words(item, "sheet title")
            else:
                sheet.table(item)
    book.properties.creator = "deckpub"
    book.properties.created = book.properties.modified = datetime.datetime(*_EPOCH)
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for member in source.namelist():
            target.writestr(zipfile.ZipInfo(member, _EPOCH), source.read(member), zipfile.ZIP_DEFLATED)
    return undated.getvalue()
