"""The cells of a CSV file, whatever parts them."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import HEADINGS_WITHIN, Vocabulary
from deckpub.catalog.readers.tables.model import Line, Sheet
from deckpub.errors import DeckpubError, refusal

DELIMITERS = ",;\t|"


def stated_delimiter(text: str) -> tuple[str, str]:
    """The delimiter that a first line of `sep=;` gives, if any, and the text with that line made blank."""
    if stated := re.match(r"\"?sep=(.)\"?[,;\t]*\n", text):
        return stated[1] if stated[1] in DELIMITERS else "", "\n" + text[stated.end() :]
    return "", text


def read_delimited(text: str, place: str, vocabulary: Vocabulary, loosely: bool) -> Sheet | None:
    """The sheet, if some delimiter gives it a row of headings."""
    stated, text = stated_delimiter(text)

    def width(delimiter: str) -> int:
        widths = [0]
        with suppress(DeckpubError):
            for line in islice(_lines(text, delimiter, place), HEADINGS_WITHIN):
                if vocabulary.anchor(line, loosely) is not None:
                    widths.append(len(line.cells))
        return max(widths)

    widest, delimiter = max(((width(delimiter), delimiter) for delimiter in stated or DELIMITERS), key=lambda x: x[0])
    if not widest:
        return None
    # Commas between fields go with decimal points, unless the numbers themselves say otherwise.
    return Sheet(place, "", tuple(_lines(text, delimiter, place, widest)), "." if delimiter == "," else None)


def _lines(text: str, delimiter: str, place: str, width: int = 0) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    number = 1
    try:
        for record in reader:
            if width and reader.line_num > number and _swallows_rows(record, delimiter, width):
                raise refusal("a quote opens here and takes in the rows below it", place, key=f"line {number}")
            own = tuple(map(cells.typed, record))
            if any(cell != "" for cell in own):
                yield Line(number, own)
            number = reader.line_num + 1
    except csv.Error as error:
        raise refusal(f"line {number} cannot be read as CSV: {error}", place) from None


def _swallows_rows(record: list[str], delimiter: str, width: int) -> bool:
    rows = (row.split(delimiter) for cell in record for row in cell.split("\n")[1:])
    return any(len(row) >= width - 1 and len(row) > 1 and any(map(cells.is_numeric, row)) for row in rows)
