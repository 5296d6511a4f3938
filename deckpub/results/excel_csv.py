"""CSV files for opening in Excel with a double-click."""

import csv
import io
import re

FORMAT = "excel-csv"

#: Columns of numbers. Every other column is text, however much a cell of it looks like a number or a date.
_NUMBERS = {
    *("value", "old", "new", "change", "published", "computed", "difference", "t", "Fy", "b_t", "My", "Mcrl", "Mcrd"),
    *("Mn_ewm", "Mn_dsm", "ratio", "n", "mean", "cov", "correlation", "CP", "phi", "omega", "phi_lsd"),
    *("M_test", "test_over_ewm", "test_over_dsm"),
}
_NUMBER = re.compile(r"-?\d+(\.\d*)?(e[+-]?\d+)?")
#: Text that Excel shows as it is: a plain whole number, or anything that it cannot take for a number, date or truth.
_WHOLE = re.compile(r"[1-9]\d{0,9}|0")
_CONVERTED = re.compile(
    r"(?i)true|false|#.*|(?=.*\d)(?:[\W\de]|[ap]m?\b|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+)++"
)


def name_for(name: str) -> str:
    return name.removesuffix(".csv") + "-excel.csv"


def for_excel(table: bytes) -> bytes:
    """One of our CSV files with the mark that tells Excel it is UTF-8, and with 12/14 written as the text ="12/14"."""
    headings, *rows = csv.reader(io.StringIO(table.decode(), newline=""))
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\r\n")
    writer.writerow(headings)
    for row in rows:
        cells = zip(headings, row, strict=True)
        writer.writerow(
            cell if name in _NUMBERS and _NUMBER.fullmatch(cell) else _as_text(cell) for name, cell in cells
        )
    return buffer.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    if len(cell) > 120 or cell.startswith("'") or _WHOLE.fullmatch(cell) or not _CONVERTED.fullmatch(cell):
        return cell
    return '="' + cell.replace('"', '""') + '"'
