"""Undoing what Excel does to a results.csv when it saves it again."""

import math
import re
from collections.abc import Collection, Sequence

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells

_NUMBER = re.compile(r"-?\d{1,30}(\.\d*)?([eE][+-]?\d\d?)?")
#: Excel's General format saves at least this many digits, and this many decimals of a small number.
_LEAST_DIGITS = 6
_TRUTHS = {"wahr": "true", "falsch": "false", "vrai": "true", "faux": "false", "verdadero": "true", "falso": "false"}


class Rounded(float):
    """A number that has lost digits. Its difference from any number that rounds to it is zero."""

    doubt = 0.0

    def __sub__(self, other: float) -> float:
        difference = float(self) - float(other)
        return 0.0 if abs(difference) <= self.doubt + (other.doubt if isinstance(other, Rounded) else 0) else difference

    def __rsub__(self, other: float) -> float:
        return 0.0 - (self - other)


class Resaved:
    """A file's way with numbers, found from all its `values`. `products` are the ids that it was written with."""

    def __init__(self, values: Sequence[str], delimiter: str, products: Collection[str]) -> None:
        self.products = products
        numbers = {text.strip() for text in values} - {""}
        marks = {measures.decimal_mark(text) for text in numbers} if any("," in text for text in numbers) else {"."}
        self.decimal: measures.Decimal = "," if "," in marks or ("." not in marks and delimiter != ",") else "."
        plain = [text.replace(self.decimal, ".") for text in numbers if "e" not in text.lower()]
        places = [len(text.partition(".")[2]) for text in plain]
        self.digits = max(_LEAST_DIGITS, _most([len(re.sub(r"\D", "", text).lstrip("0")) for text in plain]))
        # A column that was formatted has the same decimals in every row.
        self.fixed = len(set(places)) == 1 and len(places) > 10
        self.places = places[0] if self.fixed else max(_LEAST_DIGITS, _most(places))

    def value(self, text: str) -> float | None:
        if not (text := text.strip()):
            return None
        if len(text) < 60 and not (self.decimal == "." and _NUMBER.fullmatch(text)):
            text = measures.plain_number(text, self.decimal)
        if not _NUMBER.fullmatch(text):
            raise ValueError(f"'{text[:40]}' is not a number")
        if self.digits > 15 and "E" not in text:  # more than Excel keeps, so it is as we wrote it
            return float(text)
        value = Rounded(text)
        power = math.floor(math.log10(abs(value))) if value else -99
        mantissa, exponent, _ = text.lower().partition("e")
        if exponent:
            step = 10.0 ** (power + 1 - max(len(re.sub(r"\D", "", mantissa)), 3))
        else:
            step = max(10.0 ** (power + 1 - self.digits), 10.0**-self.places)
        if value < 0 and not self.fixed:  # the sign takes the place of a digit
            step *= 10
        value.doubt = 0.501 * step
        return value

    def text(self, cell: str) -> str:
        return str(cells.typed(cell))

    def name(self, column: str, text: str) -> str:
        """A product, gage or grade, which Excel may have taken for a number, a date or a truth."""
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


def _most(counts: list[int]) -> int:
    """The greatest count, leaving out a few, as of cells that were typed again."""
    return sorted(counts)[len(counts) * 19 // 20] if counts else 0


def _as_excel_reads(text: str) -> str | float:
    if _NUMBER.fullmatch(text):
        return float(text)
    truth = _TRUTHS.get(text.lower(), text.lower())
    return truth if truth in ("true", "false") else text
