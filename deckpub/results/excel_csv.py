"""CSV files and Excel: writing one that opens with a double-click, and reading one that Excel has saved again."""

import csv
import io
import math
import re
from collections.abc import Collection, Sequence

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells

FORMAT = "excel-csv"

#: Columns of numbers. Every other column is text, however much a cell of it looks like a number or a date.
_NUMERIC = {
    *("value", "old", "new", "change", "published", "computed", "difference", "t", "Fy", "b_t", "My", "Mcrl", "Mcrd"),
    *("Mn_ewm", "Mn_dsm", "ratio", "n", "mean", "cov", "correlation", "CP", "phi", "omega", "phi_lsd"),
    *("M_test", "test_over_ewm", "test_over_dsm"),
}
_NUMBER = re.compile(r"-?\d+(\.\d*)?(e[+-]?\d+)?")
#: Text that Excel shows as it is: a plain whole number, or anything that it cannot take for a number, date or boolean.
_WHOLE = re.compile(r"[1-9]\d{0,9}|0")
_CONVERTED = re.compile(
    r"(?i)true|false|#.*|(?=.*\d)(?:[\W\de]|[ap]m?\b|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+)++"
)
#: Longer text is left as it is, since a formula cannot hold much.
_MAX_FORMULA_TEXT = 120

_SAVED_NUMBER = re.compile(r"-?\d{1,30}(\.\d*)?([eE][+-]?\d\d?)?")
#: Excel's General format saves at least this many digits, and this many decimals of a small number.
_MIN_DIGITS = 6
#: It keeps at most this many.
_MAX_DIGITS = 15
_BOOLEANS = {"wahr": "true", "falsch": "false", "vrai": "true", "faux": "false", "verdadero": "true", "falso": "false"}


def name_for(name: str) -> str:
    return name.removesuffix(".csv") + "-excel.csv"


def for_excel(table: bytes) -> bytes:
    """Give one of our CSV files the mark that tells Excel it is UTF-8, and write 12/14 as the text ="12/14"."""
    headings, *rows = csv.reader(io.StringIO(table.decode(), newline=""))
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\r\n")
    writer.writerow(headings)
    for row in rows:
        pairs = zip(headings, row, strict=True)
        writer.writerow(cell if key in _NUMERIC and _NUMBER.fullmatch(cell) else _as_text(cell) for key, cell in pairs)
    return buffer.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    if len(cell) > _MAX_FORMULA_TEXT or cell.startswith("'") or _WHOLE.fullmatch(cell):
        return cell
    return '="' + cell.replace('"', '""') + '"' if _CONVERTED.fullmatch(cell) else cell


class Rounded(float):
    """A number that has lost digits. Its difference from any number within its `error` is zero."""

    error = 0.0

    def __sub__(self, other: float) -> float:
        difference = float(self) - float(other)
        return 0.0 if abs(difference) <= self.error + (other.error if isinstance(other, Rounded) else 0) else difference

    def __rsub__(self, other: float) -> float:
        return 0.0 - (self - other)


class ResavedReader:
    """Reads the cells of a results.csv. Its `values` show how it was saved; `products` are the ids it first had."""

    def __init__(self, values: Sequence[str], delimiter: str, products: Collection[str]) -> None:
        self.products = products
        numbers = {text.strip() for text in values} - {""}
        marks = {measures.decimal_mark(text) for text in numbers} if any("," in text for text in numbers) else {"."}
        self.decimal: measures.DecimalMark = "," if "," in marks or ("." not in marks and delimiter != ",") else "."
        plain = [text.replace(self.decimal, ".") for text in numbers if "e" not in text.lower()]
        places = [len(text.partition(".")[2]) for text in plain]
        self.digits = max(_MIN_DIGITS, _usual_maximum([len(re.sub(r"\D", "", text).lstrip("0")) for text in plain]))
        # A column that was formatted has the same decimals in every row.
        self.is_formatted = len(set(places)) == 1 and len(places) > 10
        self.places = places[0] if self.is_formatted else max(_MIN_DIGITS, _usual_maximum(places))

    def value(self, text: str) -> float | None:
        """Read a number. One that Excel has shortened is `Rounded`."""
        if not (text := text.strip()):
            return None
        if len(text) < 60 and not (self.decimal == "." and _SAVED_NUMBER.fullmatch(text)):
            text = measures.plain_number(text, self.decimal)
        if not _SAVED_NUMBER.fullmatch(text):
            raise ValueError(f"'{text[:40]}' is not a number")
        if self.digits > _MAX_DIGITS and "E" not in text:  # it is as we wrote it
            return float(text)
        value = Rounded(text)
        power = math.floor(math.log10(abs(value))) if value else -99
        mantissa, exponent, _ = text.lower().partition("e")
        if exponent:
            step = 10.0 ** (power + 1 - max(len(re.sub(r"\D", "", mantissa)), 3))
        else:
            step = max(10.0 ** (power + 1 - self.digits), 10.0**-self.places)
        if value < 0 and not self.is_formatted:  # the sign takes the place of a digit
            step *= 10
        value.error = 0.501 * step
        return value

    def name(self, column: str, text: str) -> str:
        """Read a product, gage or grade, which Excel may have taken for a number, a date or TRUE or FALSE."""
        if column == "product" and text in self.products:
            return text
        if cells.is_date(text) or (column == "gage" and re.fullmatch(r"[34]\d{4}", text)):
            raise ValueError(
                f"the {column} '{text}' is a date: Excel makes one of a name such as 12/14. Build the folder again, "
                "with --format excel-csv for a copy that Excel leaves whole"
            )
        if self.decimal == "," and re.fullmatch(r"\d+,\d+(E[+-]\d+)?", text):
            text = text.replace(",", ".")
        if column == "gage":
            text = measures.gage_name(text)
        alike = [name for name in self.products if _as_excel_reads(name) == _as_excel_reads(text)]
        if column == "product" and len(alike) == 1:
            return alike[0]
        return text.lower() if text in ("TRUE", "FALSE") else text


def _usual_maximum(counts: list[int]) -> int:
    """Return the largest count, leaving out the top 5%, which may be of cells that were typed again."""
    return sorted(counts)[len(counts) * 19 // 20] if counts else 0


def _as_excel_reads(text: str) -> str | float:
    if _SAVED_NUMBER.fullmatch(text):
        return float(text)
    boolean = _BOOLEANS.get(text.lower(), text.lower())
    return boolean if boolean in ("true", "false") else text
