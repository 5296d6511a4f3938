"""The cells of text that was pasted from a PDF, with columns parted by spaces.

Nothing marks an empty cell there. A short row is placed by how it lines up, or by which of its cells are words; if
neither tells, it is not guessed.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import HEADINGS_WITHIN, Vocabulary
from deckpub.catalog.readers.tables.model import Cell, Line, Unusable
from deckpub.catalog.readers.tables.stated_units import looks_like_unit

_WORD = re.compile(
    r"""(?ix) \([^()]{0,40}\) | \[[^][]{0,40}\]
    | \d+['’′]\s?-?\s?\d+(?:\s\d/\d+)?["”″]
    | \d+\s(?:1/2|[13]/4|[1357]/8|\d\d?/16)(?![\d.])\S*
    | \d[\d/]*\s(?:ga|gage|gauge)\b\.?
    | \S+(?:\s/\s?\S+ | (?<=/)\s\S+ | \s\([\da-z]\)(?!\S) | \s[*†‡¹²³⁴-⁹]+(?!\S))*"""
)
_LONGEST_HEADING = 5
_LONGEST_LINE = 4000


class _Word(NamedTuple):
    text: str
    start: int
    end: int


def pasted_lines(texts: Sequence[tuple[int, str]], vocabulary: Vocabulary) -> list[Line]:
    """Numbered lines of text as cells. A line that is no part of a table is one cell."""
    texts = [(number, text.expandtabs().rstrip()) for number, text in texts if text.strip()]
    words = [[_Word(m[0], *m.span()) for m in _WORD.finditer(text[:_LONGEST_LINE])] for _, text in texts]
    lines: list[Line] = []
    headings: list[_Word] = []
    full: list[str] = []
    for (number, text), own, below in zip(texts, words, [*words[1:], []], strict=False):
        found: Sequence[Cell] | None = None
        if (headings or len(lines) < HEADINGS_WITHIN) and (joined := _headings(own, below, vocabulary)):
            headings, full = joined, []
            found = [heading.text for heading in headings]
        elif headings and not full and all(looks_like_unit(word.text) for word in own):
            found = _units(own, headings, vocabulary)
        elif headings and not full and _are_spans(own, headings, lines[-1], vocabulary):
            blanks = [""] * (len(headings) - 1)
            lines[-1] = Line(lines[-1].number, (*lines[-1].cells, *[""] * (len(own) - 1)))
            headings, found = headings[:-1] + own, [*blanks, *(word.text for word in own)]
        elif headings and not cells.is_footnote(text):
            found = _row(text, own, headings, full)
            if found and "" not in found and not isinstance(found[0], Unusable):
                full = [_sort(str(cell)) for cell in found]
        lines.append(Line(number, tuple(found or [text.strip()])))
    return lines


def _headings(words: list[_Word], below: list[_Word], vocabulary: Vocabulary) -> list[_Word]:
    """The words joined into headings, if that is what they are."""
    if not words or cells.is_numeric(words[0].text) or all(measures.is_unit(word.text) for word in words):
        return []
    spaced = any(after.start - before.end > 1 for before, after in pairwise(words))
    headings: list[_Word] = []
    while words:
        count = next((n for n in range(_LONGEST_HEADING, 1, -1) if _one_heading(words[:n], vocabulary)), 1)
        taken, words = words[:count], words[count:]
        heading = _Word(" ".join(word.text for word in taken), taken[0].start, taken[-1].end)
        close = bool(headings) and heading.start - headings[-1].end <= 1
        unknown = close and not any(_known(word, vocabulary) for word in (heading, headings[-1]))
        if headings and (heading.text[0] in "([" or (spaced and unknown)):
            heading = _Word(f"{headings[-1].text} {heading.text}", headings.pop().start, heading.end)
        headings.append(heading)
    if vocabulary.anchor(Line(0, tuple(heading.text for heading in headings))) is None:
        return []
    known = sum(_known(heading, vocabulary) for heading in headings)
    fits = len(below) == len(headings) and cells.looks_like_data([word.text for word in below])
    return (
        headings
        if fits or (3 * known >= 2 * len(headings) and len(headings) > 2) or _named(headings, vocabulary)
        else []
    )


def _named(headings: list[_Word], vocabulary: Vocabulary) -> bool:
    return all(vocabulary.name(heading.text) for heading in headings)


def _known(word: _Word, vocabulary: Vocabulary) -> bool:
    return bool(vocabulary.name(word.text)) or cells.is_numeric(word.text)


def _one_heading(words: list[_Word], vocabulary: Vocabulary) -> bool:
    if any(after.start - before.end > 1 for before, after in pairwise(words)):
        return False
    if len(words) == 2 and re.fullmatch(r"(?i)(single|double|triple|[123]) span", f"{words[0].text} {words[1].text}"):
        return True
    # "In" is a moment of inertia, and not the unit of the heading before it.
    return words[-1].text != "In" and bool(vocabulary.name(" ".join(word.text for word in words)))


def _are_spans(words: list[_Word], headings: list[_Word], above: Line, vocabulary: Vocabulary) -> bool:
    """Whether these are the spans under a last heading such as "Span (ft)"."""
    shared = vocabulary.kind.grid and vocabulary.name(headings[-1].text) == "span" and len(above.cells) == len(headings)
    return shared and len(words) > 1 and all(cells.is_numeric(word.text) for word in words)


def _units(words: list[_Word], headings: list[_Word], vocabulary: Vocabulary) -> Sequence[Cell]:
    measured = [
        i for i, heading in enumerate(headings) if vocabulary.name(heading.text) not in vocabulary.kind.unitless
    ]
    if len(words) == len(headings):
        return [word.text for word in words]
    if len(words) == len(measured):
        units = dict(zip(measured, words, strict=True))
        return [units[i].text if i in units else "" for i in range(len(headings))]
    return _lined_up(words, headings) or _unplaced(words, headings)


def _row(text: str, words: list[_Word], headings: list[_Word], full: list[str]) -> Sequence[Cell] | None:
    own = [word.text for word in words]
    sorts, missing = [_sort(word) for word in own], len(headings) - len(own)
    unnamed = [_sort(word) for word in cells.NAMED_NUMBER.sub("named", text).split()]
    data = cells.looks_like_data([*own]) or (unnamed[-1] != "word" and len(unnamed) - unnamed.count("word") > 1)
    data = data and set(unnamed) != {"word"}
    wide = re.split(r"\s{2,}", text.strip())
    if len(wide) == len(headings) and any(map(cells.is_numeric, wide)):
        return [cells.typed(cell) for cell in wide]
    if not missing and (data or (_alike(sorts, full) if full else "number" in sorts)):
        return [cells.typed(cell) for cell in own]
    if missing > 0 and set(sorts) != {"word"}:
        if data and "  " in text and (placed := _lined_up(words, headings)):
            return placed
        if full and _alike(sorts, full[missing:]) and not _alike(sorts, full[:-missing]):
            return [*[""] * missing, *map(cells.typed, own)]
        if full and data and _alike(sorts, full[:-missing]) and set(full[-missing:]) == {"word"}:
            return [*map(cells.typed, own), *[""] * missing]
    return _unplaced(words, headings) if data else None


def _sort(text: str) -> str:
    if cells.is_dash(text):
        return "dash"
    if not cells.is_numeric(text):
        return "word"
    return "pair" if "/" in text else "number"


def _alike(sorts: list[str], others: list[str]) -> bool:
    pairs = zip(sorts, others, strict=True)
    return all(one == other or ("dash" in (one, other) and "word" not in (one, other)) for one, other in pairs)


def _lined_up(words: list[_Word], headings: list[_Word]) -> list[Cell] | None:
    """The cells of a row whose words each stand under one heading."""
    placed: list[Cell] = [""] * len(headings)
    for word in words:
        under = [i for i, heading in enumerate(headings) if word.start < heading.end and heading.start < word.end]
        if len(under) != 1 or placed[under[0]] != "":
            return None
        placed[under[0]] = cells.typed(word.text)
    return placed


def _unplaced(words: list[_Word], headings: list[_Word]) -> list[Cell]:
    reason = (
        f"the line has {len(words)} cells for {len(headings)} headings ({', '.join(h.text for h in headings)}), and "
        "spaces do not show which is which; fill each cell, with a dash for none, or part them with tabs"
    )
    return [Unusable(" ".join(word.text for word in words), reason)] * len(headings)
