"""What a table's headings mean: for each column, one of our names, with any unit and design method."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.model import IGNORE, Column, FormattedNumber, Line, TableKind
from deckpub.catalog.readers.tables.titles import looks_like_unit
from deckpub.errors import refusal, suggestion
from deckpub.spelling import american

#: The method of a strength that is multiplied by φ: LRFD, or LSD in a catalog that has only that.
FACTORED = "φ"
#: A text file has its first headings within this many lines.
HEADINGS_WITHIN = 200
#: The headings that the trade prints, for each of our names.
_TRADE_HEADINGS = {
    "product": "profile, deck type, deck profile, product id, profile id, profile type, deck product",
    "gage": "deck gage, gage no, gage number, gage #, steel gage, nominal gage, sheet gage, metal gage, panel gage",
    "gages": "deck gages, available gages",
    "grade": "steel grade, deck grade",
    "method": "design method",
    "unit": "units",
    "spans": "no of spans, no spans, number of spans, # of spans, # spans, span count, span condition, span cond, "
    "span type, span conditions, no of span, span no",
    "span": "span length, clear span, deck span",
    "criteria": "criterion, load type, load criteria, load condition, limit state, design criteria, load case, loading",
    "limit": "deflection limit",
    "bearing": "bearing length",
    "slab": "slab depth, total slab depth, total depth, slab thickness",
    "t": "thickness, thick, thk, design thickness, design thick, base metal thickness, base steel thickness, "
    "steel thickness, deck thickness, measured thickness, t measured",
    "thickness": "t, thick, thk, design thickness, design thick, base metal thickness, base steel thickness",
    "weight": "wdd, wt, deck weight, deck wt, self weight",
    "Fy": "yield, yield stress, yield strength",
    "Fu": "tensile, tensile strength",
    "Se+": "Sp, S+, Sep, Sxe+",
    "Se-": "Sn, S-, Sen, Sxe-",
    "Id+": "Ip, I+, Idp",
    "Id-": "In, I-, Idn",
    "Ixg": "Ig",
    "theta": "θ",
    "Va": "allowable shear, available shear",
    "Ma+": "allowable moment+, available moment+",
    "Ma-": "allowable moment-, available moment-",
    "ribs": "no of ribs, number of ribs, # of ribs",
    "depth": "deck depth, rib depth, rib height",
    "overall_depth": "outside depth, out to out depth, overall height, overall deck depth",
    "like": "same as, variant of",
    "pitch": "rib pitch, rib spacing",
    "top": "top flange, top width, top flange width",
    "bottom": "bottom flange, bottom width, bottom flange width",
    "radius": "bend radius, inside radius, inside bend radius",
    "cover": "cover width, coverage",
    "name": "product name",
    "specimen": "specimen id, specimen no, specimen name",
    "test": "test id, test no, test number, test #",
    "M_test": "test moment, tested moment, Mt",
    "failure": "failure mode, mode of failure",
    "use": "used, include, included",
}

_REMARKS = re.compile(r"(foot)?(note|remark|comment)s?")
_SYNONYMS = {"gauge": "gage", "gauges": "gages", "ga": "gage", "fibre": "fiber"}
_SIGNS = {
    "+": r"\(\+\)|\bpos(?:itive)?\b\.?(?: bending)?|^\+",
    "-": r"\(-\)|\bneg(?:ative)?\b\.?(?: bending)?|^-(?=[a-z])",
}
#: A word that may come before a symbol, as in "Effective section modulus Se+".
_DESCRIBING = (
    r"\b(?:deck|base|metal|steel|design|thickness|weight|yield|tensile|strength|stress|effective|section|modulus"
    r"|moment|of|inertia|vertical|web|shear|nominal|allowable|gross|area),? "
)
#: An available strength that is written as Mn/Ω or as φMn.
_OVER_OMEGA = re.compile(r"\b([mvt]) ?n ?([+-]?) ?/ ?(?:ω|omega) ?[bvt]?\b ?([+-]?)")
_TIMES_PHI = re.compile(r"(?:[φø]|phi) ?[bvt]? ?[*·×x.]? ?([mvt]) ?n ?([+-]?)()")


def trade_spellings(names: Iterable[str]) -> dict[str, str]:
    """Return the name that each of the trade's headings means. A name always means itself."""
    names, spellings = list(names), dict[str, str]()
    for name in (name for name in names if name in _TRADE_HEADINGS):
        spellings |= dict.fromkeys(_TRADE_HEADINGS[name].split(", "), name)
    return spellings | {name: name for name in names}


class Meaning(NamedTuple):
    """What a heading means. It is not `exact` if the name is followed by words that are not a unit."""

    name: str = ""
    unit: str = ""
    method: str = ""
    exact: bool = False


def _normalize(text: str) -> str:
    text = measures.plain_text(text).casefold()
    return re.sub(r"[a-z]+", lambda match: _SYNONYMS.get(match[0], match[0]), re.sub(r"[\s_]+", " ", text)).strip()


def _squeeze(text: str) -> str:
    return re.sub(r"[ .:?]|(?<=[a-z])-(?=[a-z])", "", text)


def unit_in(text: str) -> str:
    """Return the unit that a heading ends with, in brackets or after a comma, or ""."""
    ending = re.search(r"[(\[]([^()\[\]]+)[)\]]$|, ?([^,]+)$", measures.plain_text(text))
    unit = ending[1] or ending[2] if ending else ""
    return unit if measures.is_unit(unit) else ""


def _extract_method_and_sign(text: str) -> tuple[str, str]:
    """Respell a heading as our names are, and return it with its design method: "positive mn/ω" is "ma+" in ASD."""
    method = ""
    if stated := re.search(r"[(\[]?\b(asd|lrfd|lsd)\b[)\]]?", text):
        method, text = stated[1].upper(), " ".join(text.replace(stated[0], " ").split())
    for sign, words in _SIGNS.items():
        if re.search(words, text):
            unsigned = " ".join(re.sub(words, " ", text).split())
            signed = re.sub(r"^((?:allowable |available )?[^\s,(/]+)(?<![+-])(?![^\s,(/])", rf"\1{sign}", unsigned)
            text = signed if signed != unsigned or sign in unsigned else text
    for pattern, implied in ((_OVER_OMEGA, "ASD"), (_TIMES_PHI, FACTORED)):
        if pattern.search(text):
            method, text = method or implied, pattern.sub(r"\1a\2\3 ", text).strip()
    return text, method


class Vocabulary:
    """The headings of one kind of table, with those that the user has `mapped` to ours."""

    def __init__(self, kind: TableKind, mapped: Mapping[str, str]) -> None:
        self.kind = kind
        self._names = {_squeeze(_normalize(heading)): name for heading, name in kind.spellings.items()}
        self._names[IGNORE] = IGNORE
        self._mapped = {_squeeze(_normalize(heading)): ours for heading, ours in mapped.items() if self.accepts(ours)}
        self.meaning = cache(self._meaning)

    def accepts(self, ours: str) -> bool:
        """Return whether a heading can be mapped to this name."""
        return self._read(_normalize(ours)).exact or (self.kind.grid and (cells.is_numeric(ours) or "=" in ours))

    def apply_mapping(self, heading: str) -> str:
        """Return a heading as the user has mapped it. It keeps its unit, unless they gave one."""
        if not self._mapped:
            return heading
        text, unit = _normalize(heading), unit_in(heading)
        ours = self._mapped.get(_squeeze(text))
        if ours is None and unit:
            ours = self._mapped.get(_squeeze(re.sub(r"[(\[][^(\[]*$|,[^,]*$", "", text)))
        if ours is None:
            return heading
        return f"{ours} ({unit})" if unit and not self._read(_normalize(ours)).unit else ours

    def name(self, heading: str) -> str:
        """Return our name for a heading, or "" unless all of it is understood."""
        meaning = self.meaning(heading)
        return meaning.name if meaning.exact else ""

    def anchor(self, line: Line, loosely: bool = False) -> int | None:
        """Find the column, such as "Gage", that shows a line to be headings. `loosely` allows other words after it."""
        ranked = []
        for index, cell in enumerate(line.cells):
            if isinstance(cell, str) and cell and (self._mapped or not cell[0].isdigit()):
                meaning = self.meaning(cell)
                if meaning.name in self.kind.anchors and (meaning.exact or loosely):
                    ranked.append((self.kind.anchors.index(meaning.name), index))
        return min(ranked)[1] if ranked and len(line.filled) > 1 else None

    def _meaning(self, heading: str) -> Meaning:
        if len(heading) >= 120:
            return Meaning()
        text = _normalize(self.apply_mapping(heading))
        meaning = self._read(text)
        return described if not meaning.exact and (described := self._read_described(text)).exact else meaning

    def _read(self, text: str) -> Meaning:
        if _REMARKS.fullmatch(text):
            return Meaning(IGNORE, exact=True)
        text, method = _extract_method_and_sign(text)
        # Try the longest run of words first. What is left over may be the unit.
        for end in reversed([match.start() for match in re.finditer(r"[ ,(\[]|$", text)]):
            if name := self._names.get(_squeeze(text[:end])):
                rest = re.sub(r"[)\]]$", "", text[end:].lstrip(" ,([")).strip()
                if re.search("[ωφø]", rest):  # a factor that is not understood makes it another quantity
                    return Meaning()
                if re.match(r" [\d=]", text[end:]):  # "Grade 50" and "Span 6" are values of those columns
                    return Meaning()
                exact = not rest or measures.is_unit(rest)
                # Only our own names may be followed by other words: "deck" is a product, and "deck span" is not.
                if exact or _squeeze(_normalize(name)) == _squeeze(text[:end]) or text[end:].lstrip()[0] in "([,":
                    return Meaning(name, rest, method, exact)
        return Meaning()

    def _read_described(self, text: str) -> Meaning:
        """Read a symbol that follows the words for it, as in "Effective section modulus Se+ (in3/ft)"."""
        for end in (word.end() for word in re.finditer(_DESCRIBING, text)):
            if re.fullmatch(f"(?:{_DESCRIBING})+", text[:end]):
                meaning = self._read(text[end:])
                available = meaning.name[:2] in ("Ma", "Va", "Ta") or "allowable" not in text
                if meaning.exact and available and meaning.name not in self.kind.unitless:
                    return meaning
        return Meaning()

    def column(self, index: int, parts: Sequence[str]) -> Column:
        """Understand the text over a column, which is given from the top down."""
        units = [part for i, part in enumerate(parts) if measures.is_unit(part) or (i and looks_like_unit(part))]
        if "In" in units and not any(self.meaning(part).name for part in parts if part not in units):
            units.remove("In")  # a moment of inertia, and not inches
        words = [part for part in parts if part not in units]
        run, meaning = self._longest_known_run(words)
        unit = units[-1].strip("()[]") if units else ""
        if meaning.unit and unit and _normalize(meaning.unit) != _normalize(unit):
            unit = f"{meaning.unit}, and under it {unit}"
        methods = re.findall(r"\b(?:ASD|LRFD|LSD)\b", " ".join(words).upper())
        method = meaning.method or (methods[-1] if methods else "")
        heading = " ".join(" ".join(run or parts).split())
        upper_units = [f"({upper.strip('()[]')})" for upper in units[:-1]]
        mapped_parts = (*upper_units, *map(self.apply_mapping, words))
        return Column(index, heading, meaning.name, unit or meaning.unit, method, mapped_parts)

    def _longest_known_run(self, words: list[str]) -> tuple[list[str], Meaning]:
        """Find the lowest and longest run of a column's headings that has a meaning."""
        if words and self.kind.grid and cells.is_numeric(self.apply_mapping(words[-1])):
            runs = [words[-1:]]
        else:
            # A heading that is not understood does not take the name of one that it shares with its neighbors.
            ends = [end for end in range(len(words), 0, -1) if words[end - 1] == words[-1]]
            runs = [words[start:end] for end in ends for start in range(end)]
        meanings = [(run, self.meaning(" ".join(run))) for run in runs]
        for run, meaning in meanings:
            if meaning.exact:
                return run, meaning
        return meanings[-1] if meanings and meanings[-1][1].name else (words, Meaning())


def check_heading_map(mapped: Mapping[str, str], kinds: list[TableKind], file: object, key: str) -> None:
    """Refuse a heading that is mapped to something that none of these kinds of table has."""
    for heading, ours in mapped.items():
        if not any(Vocabulary(kind, {}).accepts(ours) for kind in kinds):
            hint = suggestion(ours, [IGNORE, *(name for kind in kinds for name in kind.spellings.values())])
            raise refusal(f"'{heading}' is mapped to '{ours}', which is no column. {hint}", file, key=key)


def describe_column(column: Column) -> str:
    if column.name == IGNORE:
        return f"'{column.heading}' is not read"
    method = "LRFD or LSD" if column.method == FACTORED else column.method
    details = ", ".join(filter(None, (column.unit, method)))
    return f"'{column.heading}' is {american(column.name)}" + (f" ({details})" if details else "")


def find_columns(tiers: list[Line], body: list[Line], width: int, vocabulary: Vocabulary, place: str) -> list[Column]:
    """Return the columns of a table. `tiers` are its lines of headings, from the top down."""
    from openpyxl.utils.cell import get_column_letter

    columns = []
    for index, parts in enumerate(_text_over_columns(tiers, width)):
        if index in tiers[-1].across and all(index in line.across or line.cell(index) == "" for line in body):
            continue  # one column, merged over two
        if parts:
            columns.append(replace(vocabulary.column(index, parts), heading_is_date=_ends_in_date(tiers, index)))
        elif any(line.cell(index) != "" for line in body):
            columns.append(Column(index, f"(no heading, {get_column_letter(min(index + 1, 16384))})"))
    best: dict[tuple[str, str], Column] = {}
    for column in sorted(columns, key=_heading_rank):
        is_label = column.name in vocabulary.kind.unitless
        if column.name in ("", IGNORE) or (vocabulary.kind.grid and not is_label):
            continue
        first = best.setdefault((column.name, "" if is_label else column.method), column)
        if _heading_rank(first) < _heading_rank(column):
            columns[columns.index(column)] = replace(column, name="", unit="")
        elif first is not column:
            message = f"columns '{first.heading}' and '{column.heading}' both mean {column.name}"
            raise refusal(f"{message}; rename one, or put tables that are side by side one under another", place)
    return columns


def _ends_in_date(tiers: list[Line], index: int) -> bool:
    """Return whether Excel made a date of a column's lowest heading, as it does of a span typed as 6-6."""
    over = [line.cell(index) for line in tiers]
    words = [cell for cell in over if not cells.is_blank(cell) and not looks_like_unit(cells.as_text(cell))]
    return words[-1:] == [cells.DATE_CELL]


def _text_over_columns(tiers: list[Line], width: int) -> list[list[str]]:
    """Return the text over each column. An upper heading is shared by those to its right that have none."""
    parts: list[list[str]] = [[] for _ in range(width)]
    starts: set[int] = set()
    for level, line in enumerate(tiers):
        shared = ""
        for index in range(width):
            cell = line.cell(index)
            text = " ".join(cells.as_text(cell).split())
            if isinstance(cell, FormattedNumber) and looks_like_unit(cell.suffix):
                text += f" {cell.suffix}"
            under = [cells.as_text(lower.cell(index)) for lower in tiers[level + 1 :]]
            has_subheading = any(cell and not measures.is_unit(cell) for cell in under) or "In" in under
            if text or index in starts or not has_subheading:
                shared = text if has_subheading and not line.across else ""
            text = text or shared
            is_filler = cells.is_dash(text) and "+" not in line.cells  # beside a plus, a dash is a sign
            if text and text not in parts[index] and not is_filler and not (parts[index] and text.lower() == "units"):
                parts[index].append(text)
        starts |= line.filled.keys()
    return parts


def _heading_rank(column: Column) -> int:
    """Rank the columns that mean one name: our own heading, then the trade's, then such as "test date"."""
    if column.unit and not measures.is_unit(column.unit):
        return 2
    return 0 if re.match(rf"{re.escape(_normalize(column.name))}(?!\w)", _normalize(column.heading)) else 1
