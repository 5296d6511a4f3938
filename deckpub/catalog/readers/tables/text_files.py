"""The cells of a text file: a CSV file with any delimiter, or text pasted from a PDF with spaces between columns.

Nothing marks an empty cell in pasted text. A short row is placed by how it lines up, or by which of its cells are
words. If neither tells, it is not guessed.
"""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum, auto
from itertools import islice, pairwise
from typing import NamedTuple

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import HEADINGS_WITHIN, Vocabulary
from deckpub.catalog.readers.tables.model import Cell, Line, Sheet, UnusableCell
from deckpub.catalog.readers.tables.titles import looks_like_unit
from deckpub.errors import DeckpubError, refusal

DELIMITERS = ",;\t|"

#: One cell of pasted text. It may have spaces in it: a unit in brackets, 6' - 6", 1 1/2, 22 ga, 173 / 97 or 27 (a).
_WORD = re.compile(
    r"""(?ix) \([^()]{0,40}\) | \[[^][]{0,40}\]
    | \d+['’′]\s?-?\s?\d+(?:\s\d/\d+)?["”″]
    | \d+\s(?:1/2|[13]/4|[1357]/8|\d\d?/16)(?![\d.])\S*
    | \d[\d/]*\s(?:ga|gage|gauge)\b\.?
    | \S+(?:\s/\s?\S+ | (?<=/)\s\S+ | \s\([\da-z]\)(?!\S) | \s[*†‡¹²³⁴-⁹]+(?!\S))*"""
)
_MAX_HEADING_WORDS = 5
_MAX_LINE_CHARACTERS = 4000


def stated_delimiter(text: str) -> tuple[str, str]:
    """Return the delimiter that a first line of `sep=;` gives, if any, and the text with that line blank."""
    if stated := re.match(r"\"?sep=(.)\"?[,;\t]*\n", text):
        return stated[1] if stated[1] in DELIMITERS else "", "\n" + text[stated.end() :]
    return "", text


def read_delimited(text: str, place: str, vocabulary: Vocabulary, loosely: bool) -> Sheet | None:
    """Read the text with the delimiter that gives the widest row of headings. Return None if none gives one."""
    stated, text = stated_delimiter(text)
    delimiter, widest = "", 0
    for candidate in stated or DELIMITERS:
        with suppress(DeckpubError):
            for line in islice(_csv_lines(text, candidate, place), HEADINGS_WITHIN):
                if len(line.cells) > widest and vocabulary.anchor(line, loosely) is not None:
                    delimiter, widest = candidate, len(line.cells)
    if not widest:
        return None
    # Commas between fields go with decimal points, unless the numbers themselves say otherwise.
    return Sheet(place, "", tuple(_csv_lines(text, delimiter, place, widest)), "." if delimiter == "," else None)


def _csv_lines(text: str, delimiter: str, place: str, width: int = 0) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    number = 1
    try:
        for record in reader:
            if width and reader.line_num > number and _swallows_rows(record, delimiter, width):
                raise refusal("a quote opens here and takes in the rows below it", place, key=f"line {number}")
            row = tuple(map(cells.parse_cell, record))
            if any(cell != "" for cell in row):
                yield Line(number, row)
            number = reader.line_num + 1
    except csv.Error as error:
        raise refusal(f"line {number} cannot be read as CSV: {error}", place) from None


def _swallows_rows(record: list[str], delimiter: str, width: int) -> bool:
    """Return whether a quoted cell holds what look like whole rows, as when its quote is never closed."""
    rows = (row.split(delimiter) for cell in record for row in cell.split("\n")[1:])
    return any(len(row) >= width - 1 and len(row) > 1 and any(map(cells.is_numeric, row)) for row in rows)


class _Word(NamedTuple):
    text: str
    start: int
    end: int


class _Content(Enum):
    """What a cell holds. The contents of a full row show which cells a short row lacks."""

    WORD = auto()
    NUMBER = auto()
    PAIR = auto()
    DASH = auto()


def pasted_lines(texts: Sequence[tuple[int, str]], vocabulary: Vocabulary) -> list[Line]:
    """Split numbered lines of pasted text into cells. A line that is no part of a table is one cell."""
    texts = [(number, text.expandtabs().rstrip()) for number, text in texts if text.strip()]
    words_by_line = [[_Word(m[0], *m.span()) for m in _WORD.finditer(text[:_MAX_LINE_CHARACTERS])] for _, text in texts]
    lines: list[Line] = []
    headings: list[_Word] = []
    full_row: list[_Content] = []  # of the last row that had every cell
    for (number, text), words, below in zip(texts, words_by_line, [*words_by_line[1:], []], strict=False):
        row: Sequence[Cell] | None = None
        if (headings or len(lines) < HEADINGS_WITHIN) and (joined := _join_headings(words, below, vocabulary)):
            headings, full_row = joined, []
            row = [heading.text for heading in headings]
        elif headings and not full_row and all(looks_like_unit(word.text) for word in words):
            row = _place_units(words, headings, vocabulary)
        elif headings and not full_row and _are_spans(words, headings, lines[-1], vocabulary):
            blanks = [""] * (len(headings) - 1)
            lines[-1] = Line(lines[-1].number, (*lines[-1].cells, *[""] * (len(words) - 1)))
            headings, row = headings[:-1] + words, [*blanks, *(word.text for word in words)]
        elif headings and not cells.is_footnote(text):
            row = _place_row(text, words, headings, full_row)
            if row and "" not in row and not isinstance(row[0], UnusableCell):
                full_row = [_content(str(cell)) for cell in row]
        lines.append(Line(number, tuple(row or [text.strip()])))
    return lines


def _join_headings(words: list[_Word], below: list[_Word], vocabulary: Vocabulary) -> list[_Word]:
    """Join the words of a line into headings. Return [] if they are not headings."""
    if not words or cells.is_numeric(words[0].text) or all(measures.is_unit(word.text) for word in words):
        return []
    spaced = any(after.start - before.end > 1 for before, after in pairwise(words))
    headings: list[_Word] = []
    while words:
        sizes = range(_MAX_HEADING_WORDS, 1, -1)
        count = next((size for size in sizes if _are_one_heading(words[:size], vocabulary)), 1)
        taken, words = words[:count], words[count:]
        heading = _Word(" ".join(word.text for word in taken), taken[0].start, taken[-1].end)
        close = bool(headings) and heading.start - headings[-1].end <= 1
        unknown = close and not any(_is_known(word, vocabulary) for word in (heading, headings[-1]))
        if headings and (heading.text[0] in "([" or (spaced and unknown)):
            heading = _Word(f"{headings[-1].text} {heading.text}", headings.pop().start, heading.end)
        headings.append(heading)
    if vocabulary.anchor(Line(0, tuple(heading.text for heading in headings))) is None:
        return []
    known = sum(_is_known(heading, vocabulary) for heading in headings)
    mostly_known = len(headings) > 2 and 3 * known >= 2 * len(headings)
    all_named = all(vocabulary.name(heading.text) for heading in headings)
    fits_row_below = len(below) == len(headings) and cells.looks_like_data([word.text for word in below])
    return headings if fits_row_below or mostly_known or all_named else []


def _is_known(word: _Word, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.name(word.text)) or cells.is_numeric(word.text)


def _are_one_heading(words: list[_Word], vocabulary: Vocabulary) -> bool:
    if any(after.start - before.end > 1 for before, after in pairwise(words)):
        return False
    if len(words) == 2 and re.fullmatch(r"(?i)(single|double|triple|[123]) span", f"{words[0].text} {words[1].text}"):
        return True
    # "In" is a moment of inertia, and not the unit of the heading before it.
    return words[-1].text != "In" and bool(vocabulary.name(" ".join(word.text for word in words)))


def _are_spans(words: list[_Word], headings: list[_Word], above: Line, vocabulary: Vocabulary) -> bool:
    """Return whether these are the spans under a last heading such as "Span (ft)"."""
    shared = vocabulary.kind.grid and vocabulary.name(headings[-1].text) == "span" and len(above.cells) == len(headings)
    return shared and len(words) > 1 and all(cells.is_numeric(word.text) for word in words)


def _place_units(words: list[_Word], headings: list[_Word], vocabulary: Vocabulary) -> Sequence[Cell]:
    """Place a line of units: one under each heading, one under each that has a unit, or as they line up."""
    unitless = vocabulary.kind.unitless
    measured = [i for i, heading in enumerate(headings) if vocabulary.name(heading.text) not in unitless]
    if len(words) == len(headings):
        return [word.text for word in words]
    if len(words) == len(measured):
        units = dict(zip(measured, words, strict=True))
        return [units[i].text if i in units else "" for i in range(len(headings))]
    return _place_by_alignment(words, headings) or _unusable_row(words, headings)


def _place_row(text: str, words: list[_Word], headings: list[_Word], full_row: list[_Content]) -> Sequence[Cell] | None:
    """Place the words of a line under the headings. Return None if it is text, and not a row."""
    widely_spaced = re.split(r"\s{2,}", text.strip())
    if len(widely_spaced) == len(headings) and any(map(cells.is_numeric, widely_spaced)):
        return [cells.parse_cell(cell) for cell in widely_spaced]
    row, contents = [cells.parse_cell(word.text) for word in words], [_content(word.text) for word in words]
    missing, is_data = len(headings) - len(words), _is_data(text, words)
    if not missing and (is_data or (_same_contents(contents, full_row) if full_row else _Content.NUMBER in contents)):
        return row
    if missing > 0 and set(contents) != {_Content.WORD}:
        if is_data and "  " in text and (placed := _place_by_alignment(words, headings)):
            return placed
        if full_row:
            fits_left = _same_contents(contents, full_row[:-missing])
            if not fits_left and _same_contents(contents, full_row[missing:]):
                return [*[""] * missing, *row]
            if fits_left and is_data and set(full_row[-missing:]) == {_Content.WORD}:
                return [*row, *[""] * missing]
    return _unusable_row(words, headings) if is_data else None


def _is_data(text: str, words: list[_Word]) -> bool:
    """Return whether a line has the numbers of a row. Those of a title, as in "Table 2", do not count."""
    is_value = [_content(word) is not _Content.WORD for word in cells.NAMED_NUMBER.sub("named", text).split()]
    ends_in_values = is_value[-1] and sum(is_value) > 1
    return ends_in_values or (any(is_value) and cells.looks_like_data([word.text for word in words]))


def _content(text: str) -> _Content:
    if cells.is_dash(text):
        return _Content.DASH
    if not cells.is_numeric(text):
        return _Content.WORD
    return _Content.PAIR if "/" in text else _Content.NUMBER


def _same_contents(row: list[_Content], other: list[_Content]) -> bool:
    """Return whether two rows match cell by cell. A dash matches anything but a word."""
    pairs = [set(pair) for pair in zip(row, other, strict=True)]
    return all(len(pair) == 1 or (_Content.DASH in pair and _Content.WORD not in pair) for pair in pairs)


def _place_by_alignment(words: list[_Word], headings: list[_Word]) -> list[Cell] | None:
    """Return the cells of a row if each of its words stands under one heading."""
    placed: list[Cell] = [""] * len(headings)
    for word in words:
        under = [i for i, heading in enumerate(headings) if word.start < heading.end and heading.start < word.end]
        if len(under) != 1 or placed[under[0]] != "":
            return None
        placed[under[0]] = cells.parse_cell(word.text)
    return placed


def _unusable_row(words: list[_Word], headings: list[_Word]) -> list[Cell]:
    reason = (
        f"the line has {len(words)} cells for {len(headings)} headings ({', '.join(h.text for h in headings)}), and "
        "spaces do not show which is which; fill each cell, with a dash for none, or part them with tabs"
    )
    return [UnusableCell(" ".join(word.text for word in words), reason)] * len(headings)
