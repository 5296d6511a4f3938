"""What a heading means: one of our names, with any unit and design method."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.model import IGNORE, Column, Kind, Line
from deckpub.catalog.readers.tables.stated_units import looks_like_unit
from deckpub.spelling import american

#: The method of a strength that is multiplied by φ: LRFD, or LSD in a catalog that has only that.
FACTORED = "φ"
#: A text file has its first headings within this many lines.
HEADINGS_WITHIN = 200

_REMARKS = re.compile(r"(foot)?(note|remark|comment)s?")
_SYNONYMS = {"gauge": "gage", "gauges": "gages", "ga": "gage", "fibre": "fiber"}
_SIGNS = {
    "+": r"\(\+\)|\bpos(?:itive)?\b\.?(?: bending)?|^\+",
    "-": r"\(-\)|\bneg(?:ative)?\b\.?(?: bending)?|^-(?=[a-z])",
}
_DESCRIBING = (
    r"\b(?:deck|base|metal|steel|design|thickness|weight|yield|tensile|strength|stress|effective|section|modulus"
    r"|moment|of|inertia|vertical|web|shear|nominal|allowable|gross|area),? "
)
_OVER_OMEGA = re.compile(r"\b([mvt]) ?n ?([+-]?) ?/ ?(?:ω|omega) ?[bvt]?\b ?([+-]?)")
_TIMES_PHI = re.compile(r"(?:[φø]|phi) ?[bvt]? ?[*·×x.]? ?([mvt]) ?n ?([+-]?)()")


class Meaning(NamedTuple):
    """`exact` is false where words that are no unit follow the name."""

    name: str = ""
    unit: str = ""
    method: str = ""
    exact: bool = False


def key(text: str) -> str:
    text = measures.unmarked(text).casefold()
    return re.sub(r"[a-z]+", lambda match: _SYNONYMS.get(match[0], match[0]), re.sub(r"[\s_]+", " ", text)).strip()


def _squeezed(text: str) -> str:
    return re.sub(r"[ .:?]|(?<=[a-z])-(?=[a-z])", "", text)


def unit_in(text: str) -> str:
    """The unit that a heading ends with, in brackets or after a comma."""
    found = re.search(r"[(\[]([^()\[\]]+)[)\]]$|, ?([^,]+)$", measures.unmarked(text))
    unit = found[1] or found[2] if found else ""
    return unit if measures.is_unit(unit) else ""


class Vocabulary:
    """The headings of one kind of table, with those that the user has `mapped` to ours."""

    def __init__(self, kind: Kind, mapped: Mapping[str, str]) -> None:
        self.kind = kind
        self._names = {_squeezed(key(heading)): name for heading, name in kind.spellings.items()} | {IGNORE: IGNORE}
        self._mapped = {_squeezed(key(heading)): ours for heading, ours in mapped.items() if self.takes(ours)}
        self.meaning = cache(self._meaning)

    def takes(self, ours: str) -> bool:
        """Whether a heading can be mapped to this."""
        return self._read(key(ours)).exact or (self.kind.grid and (cells.is_numeric(ours) or "=" in ours))

    def rewritten(self, heading: str) -> str:
        """A heading as the user has mapped it. It keeps its unit, unless they gave one."""
        if not self._mapped:
            return heading
        text, unit = key(heading), unit_in(heading)
        ours = self._mapped.get(_squeezed(text))
        if ours is None and unit:
            ours = self._mapped.get(_squeezed(re.sub(r"[(\[][^(\[]*$|,[^,]*$", "", text)))
        if ours is None:
            return heading
        return f"{ours} ({unit})" if unit and not self._read(key(ours)).unit else ours

    def name(self, heading: str) -> str:
        meaning = self.meaning(heading)
        return meaning.name if meaning.exact else ""

    def anchor(self, line: Line, loosely: bool = False) -> int | None:
        """The column that shows this line to be headings, if it is."""
        found = [
            (self.kind.anchors.index(meaning.name), index)
            for index, cell in enumerate(line.cells)
            if isinstance(cell, str) and cell and (self._mapped or not cell[0].isdigit())
            if (meaning := self.meaning(cell)).name in self.kind.anchors and (meaning.exact or loosely)
        ]
        return min(found)[1] if found and len(line.filled) > 1 else None

    def _meaning(self, heading: str) -> Meaning:
        if len(heading) >= 120:
            return Meaning()
        text = key(self.rewritten(heading))
        meaning = self._read(text)
        return described if not meaning.exact and (described := self._described(text)).exact else meaning

    def _read(self, text: str) -> Meaning:
        if _REMARKS.fullmatch(text):
            return Meaning(IGNORE, exact=True)
        method = ""
        if stated := re.search(r"[(\[]?\b(asd|lrfd|lsd)\b[)\]]?", text):
            method, text = stated[1].upper(), " ".join(text.replace(stated[0], " ").split())
        for sign, pattern in _SIGNS.items():
            if re.search(pattern, text):
                unsigned = " ".join(re.sub(pattern, " ", text).split())
                signed = re.sub(r"^((?:allowable |available )?[^\s,(/]+)(?<![+-])(?![^\s,(/])", rf"\1{sign}", unsigned)
                text = signed if signed != unsigned or sign in unsigned else text
        for pattern_of, own in ((_OVER_OMEGA, "ASD"), (_TIMES_PHI, FACTORED)):
            if pattern_of.search(text):
                method, text = method or own, pattern_of.sub(r"\1a\2\3 ", text).strip()
        for end in reversed([match.start() for match in re.finditer(r"[ ,(\[]|$", text)]):
            if name := self._names.get(_squeezed(text[:end])):
                rest = re.sub(r"[)\]]$", "", text[end:].lstrip(" ,([")).strip()
                if re.search("[ωφø]", rest):  # a factor that is not understood makes it another quantity
                    return Meaning()
                if re.match(r" [\d=]", text[end:]):  # "Grade 50" and "Span 6" are values of those columns
                    return Meaning()
                exact = not rest or measures.is_unit(rest)
                # Only our own names may be followed by other words: "deck" is a product, and "deck span" is not.
                if exact or _squeezed(key(name)) == _squeezed(text[:end]) or text[end:].lstrip()[0] in "([,":
                    return Meaning(name, rest, method, exact)
        return Meaning()

    def _described(self, text: str) -> Meaning:
        """A symbol after the words for it, as in "Effective section modulus Se+ (in3/ft)"."""
        for end in (word.end() for word in re.finditer(_DESCRIBING, text)):
            if re.fullmatch(f"(?:{_DESCRIBING})+", text[:end]):
                meaning = self._read(text[end:])
                available = meaning.name[:2] in ("Ma", "Va", "Ta") or "allowable" not in text
                if meaning.exact and available and meaning.name not in self.kind.unitless:
                    return meaning
        return Meaning()

    def column(self, index: int, parts: Sequence[str]) -> Column:
        """The meaning of the text over a column, from the top down. The lowest and longest that is known is taken."""
        units = [part for i, part in enumerate(parts) if measures.is_unit(part) or (i and looks_like_unit(part))]
        if "In" in units and not any(self.meaning(part).name for part in parts if part not in units):
            units.remove("In")
        words = [part for part in parts if part not in units]
        runs = [words[start:end] for end in range(len(words), 0, -1) for start in range(end)]
        if words and not (self.kind.grid and cells.is_numeric(self.rewritten(words[-1]))):
            # A heading that is not understood does not take the name of one that it shares with its neighbors.
            runs = [run for run in runs if run[-1] == words[-1]]
        else:
            runs = [[words[-1]]] if words else []
        meanings = [(run, self.meaning(" ".join(run))) for run in runs]
        known = [pair for pair in meanings if pair[1].exact] or [pair for pair in meanings[-1:] if pair[1].name]
        run, meaning = known[0] if known else (words, Meaning())
        unit = units[-1].strip("()[]") if units else ""
        if meaning.unit and unit and key(meaning.unit) != key(unit):
            unit = f"{meaning.unit}, and under it {unit}"
        methods = re.findall(r"\b(?:ASD|LRFD|LSD)\b", " ".join(words).upper())
        method = meaning.method or (methods[-1] if methods else "")
        heading = " ".join(" ".join(run or parts).split())
        own = (*(f"({upper.strip('()[]')})" for upper in units[:-1]), *(self.rewritten(part) for part in words))
        return Column(index, heading, meaning.name, unit or meaning.unit, method, own)


def understood(column: Column) -> str:
    """A heading and its meaning, in words."""
    if column.name == IGNORE:
        return f"'{column.heading}' is not read"
    method = "LRFD or LSD" if column.method == FACTORED else column.method
    more = ", ".join(filter(None, (column.unit, method)))
    return f"'{column.heading}' is {american(column.name)}" + (f" ({more})" if more else "")
