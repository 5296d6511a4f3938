"""The rows of a review workbook, by their headings, however Excel has sorted, filtered or moved them."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub import limits
from deckpub.errors import DeckpubError, refusal

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet

#: The hidden column that holds what a row's verdict is tied to.
TIE = "reviewed as"
_MOST_BYTES = 40_000_000
_HEADING_ROWS = 20


@dataclass(frozen=True)
class Kind:
    """A kind of row. Those that the catalog has now are on the sheet `title`, and past ones on `earlier`."""

    key: str
    title: str
    earlier: str


PROVISIONS = Kind("provision", "Provisions", "Earlier provisions")
FINDINGS = Kind("finding", "Findings", "Earlier findings")


@dataclass(frozen=True)
class Row:
    """`columns` has the number of each heading's column. A column with no heading is named by its letter."""

    sheet: str
    number: int
    columns: Mapping[str, int]
    cells: Mapping[str, object]

    def text(self, heading: str) -> str:
        value = self.cells.get(heading)
        return "" if value is None else " ".join(str(value).replace("_x000D_", " ").split())  # Excel's return


def open_workbook(data: bytes, path: Path, formulas: bool = False) -> "Workbook":
    import openpyxl

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MOST_BYTES:
            raise refusal(f"the workbook unpacks to over the limit of {_MOST_BYTES / 1e6:g} MB", path)
        with warnings.catch_warnings(action="ignore"):  # of Excel's extensions, which hold no entries
            return openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas)
    except DeckpubError:
        raise
    except Exception as error:  # zipfile and the XML parser raise many kinds on a damaged file
        raise refusal(f"the workbook is damaged or is not .xlsx ({type(error).__name__})", path) from None


def _lines(sheet: "Worksheet") -> dict[int, dict[int, object]]:
    """Only the cells that exist: a format applied to whole columns can make a sheet's range a million rows long."""
    lines: dict[int, dict[int, object]] = {}
    for (row, column), cell in sorted(sheet._cells.items()):
        if cell.value is not None or cell.comment:
            lines.setdefault(row, {})[column] = cell.value
    return lines


def _heading(value: object) -> str:
    return " ".join(str(value).split())


def _heading_row(lines: Mapping[int, Mapping[int, object]], kind: Kind) -> int | None:
    for number, line in list(lines.items())[:_HEADING_ROWS]:
        if {kind.key, "verdict"} <= {_heading(value).lower() for value in line.values()}:
            return number
    return None


def sheets_of(book: "Workbook", kind: Kind, path: Path) -> list["Worksheet"]:
    """The current sheet, even if it was renamed, and then the earlier one. A copy of either is the user's own."""
    by_title = {sheet.title: sheet for sheet in book.worksheets}
    others = (sheet for sheet in book.worksheets if sheet.title != kind.earlier and _heading_row(_lines(sheet), kind))
    current = by_title.get(kind.title) or next(others, None)
    if current is None and kind is PROVISIONS:
        raise refusal("this is not a review: no sheet has the columns 'provision' and 'verdict'", path)
    return [sheet for sheet in (current, by_title.get(kind.earlier)) if sheet is not None]


def rows_of(sheet: "Worksheet", kind: Kind, path: Path) -> Iterator[Row]:
    """Every row but the headings. Headings are in lower case."""
    from openpyxl.utils import get_column_letter

    lines = _lines(sheet)
    top = _heading_row(lines, kind)
    if top is None:
        raise refusal(f"the headings '{kind.key}' and 'verdict' are missing; put them back", path, key=sheet.title)
    if len(lines) > limits.REVIEW_ROWS:
        raise refusal(f"the sheet is over the limit of {limits.REVIEW_ROWS:,} rows", path, key=sheet.title)
    columns: dict[str, int] = {}
    for column in sorted({column for line in lines.values() for column in line}):
        heading = _heading(lines[top].get(column) or "").lower() or f"column {get_column_letter(column).lower()}"
        if heading in columns and heading in (
            kind.key,
            "verdict",
            "by",
            "date",
            "corrected values",
            "corrected clause",
        ):
            raise refusal(f"two columns are headed '{heading}'; rename one", path, key=sheet.title)
        columns[f"{heading} ({column})" if heading in columns else heading] = column
    for number, line in lines.items():
        if number != top:
            yield Row(sheet.title, number, columns, {heading: line.get(c) for heading, c in columns.items()})
