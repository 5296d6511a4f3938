"""What a cell's text looks like: a number, a unit, an error, a date or a footnote."""

import re
from functools import lru_cache

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import Cell, Unusable

A_DATE = "Excel has made a date of it: format the column as text and type it again"

#: A number that is part of a title.
NAMED_NUMBER = re.compile(r"(?i)\b\d+ (ga|gage|gauge|spans?)\b|\b(page|of|table|grade|rev\.?) \d+|= ?\d+")

_ERROR = re.compile(
    r"#(REF!|N/A|N/V|NV|VALUE!|WERT!|BEZUG!|VALEUR!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{2,})|Err:5\d\d"
)
_MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mär|mai|okt|dez|ene|abr|ago|dic"
    "|janv|févr|mars|avr|juin|juil|août|sept|déc)"
)
_DATE = re.compile(
    rf"(?i)\d\d?\.?[- ]{_MONTH}\.?([- ]\d{{2,4}})?|{_MONTH}\.?[- ]\d\d"
    r"|(\d\d?([/.-])\d\d?\3(19|20)\d\d|(19|20)\d\d([/-])\d\d?\6\d\d?|(0?\d|1[012])/\d\d?/\d\d)([ T][\d:]+)?"
)
_NUMERIC = re.compile(r"(?i)[+-]?[.,]?\d[\d.,'\"/ -]*(e[+-]?\d+)?( ?(ga|gage|gauge|in|ft|mm|m)\.?)?")
_FOOTNOTE = re.compile(r"(?i)\s*((foot)?notes?\b|source\b|[*†‡§¶#¹²³⁴-⁹ᵃ-ᶻ]|\(\w\)|\[\w\]|\d[.)](\s+\S+){5})")
_LOAD_ROW = re.compile(r"(?i)single|double|triple|l/\d+")


def typed(text: str) -> Cell:
    """A cell of a text file. `="12/14"` is how a CSV file keeps text from Excel."""
    text = text.strip()
    if text.startswith('="') and text.endswith('"') and len(text) > 2:
        return text[2:-1].replace('""', '"')
    if text.startswith(("#", "Err:")) and _ERROR.fullmatch(text):
        return error(text)
    return text


def error(text: str) -> Unusable:
    return Unusable(text, f"the cell holds the error {text}; mend it in the spreadsheet")


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


def is_numeric(cell: Cell) -> bool:
    """Whether a cell is a number, a measure, a gage or a pair of numbers."""
    return isinstance(cell, float) or (isinstance(cell, str) and _numeric(cell))


@lru_cache(maxsize=1 << 12)
def _numeric(text: str) -> bool:
    return len(text) < 60 and bool(_NUMERIC.fullmatch(measures.unmarked(text)))


def is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and cell != "" and measures.is_none(cell)


def is_footnote(text: str) -> bool:
    return bool(_FOOTNOTE.match(text)) and "=" not in text[:12]


def looks_like_data(words: list[Cell]) -> bool:
    """Whether the words of a line are more likely a row of a table than a title or a note."""
    if not words:
        return False
    numbers = sum(map(is_numeric, words))
    starts = is_numeric(words[0]) or bool(_LOAD_ROW.fullmatch(str(words[0])))
    return (starts and is_numeric(words[-1]) and 2 * numbers >= len(words)) or 2 * numbers > max(len(words), 2)


def shown(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else str(cell)
