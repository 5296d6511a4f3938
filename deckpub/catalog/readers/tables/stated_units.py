"""The units that titles, shared headings and number formats state, including those that are not understood."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import StatedUnit, Table

#: The units that one title, heading or label states.
Units = tuple[StatedUnit, ...]

#: Words of a title that begin another subject, and those that carry on the one above.
NEW_SUBJECT = re.compile(r"(?i)\bloads?\b|propert")
CONTINUED = re.compile(r"(?i)continued|\bcont['’]?d?\b")

_LENGTHS = r"ft|feet|foot|inch(?:es)?|in|mm|cm|dm|m|(?:milli|centi)?met(?:er|re)s?|yds?|yards?"
#: The words that units are made of, whether or not deckpub converts them. Single letters need another such word.
_WORDS = (
    r"lbs?|lbf|pounds?|kips?|k|[kmd]?n|dan|kg[fs]?|g|kp|t|tf|tons?|tonf|tonnes?|oz|stones?|slugs?|dynes?|cwt"
    r"|(?:kilo)?(?:grams?|newtons?|pascals?)|[kmgh]?pa|[pkt]s[fi]|[pk]lf|pc[fy]|m?bar|atm|torr|mmhg|mmh2o"
    rf"|kn ?m|n ?mm|kgf?m|danm|{_LENGTHS}"
)
_POWER = r"(?:\^?[2346]\b)"
_TERM = rf"(?:(?:square|sq|cubic|cu)\.? ?)?(?:{_WORDS})(?![a-z])\.?{_POWER}?"
_JOIN = r"(?: ?/ ?| per |[-·*.])"
_OF_UNIT_WORDS = rf"{_TERM}(?:{_JOIN}{_TERM})*"
#: A unit of such words, or one with any word above or below its line, such as "arrobas/m2" or "kg/vara2".
_UNIT = re.compile(
    rf"(?<![\w/.-])(?:{_OF_UNIT_WORDS}(?:/(?-i:[a-z]+){_POWER}?)?|[^\W\d]+/(?:{_TERM}|[^\W\d]+{_POWER}))(?![\w/])",
    re.IGNORECASE,
)
#: What is a unit wherever it stands. Anything else is one only where a unit is expected.
_PLAINLY_UNITS = re.compile(
    rf"(?i:[kmgh]pa|[pk]sf|[pk]lf|kgf?|(?:in|ft|mm|cm)\.?{_POWER}|.+/(?:m|cm|mm|ft|in)\.?{_POWER})|psi|ksi|daN|kN|mm|cm"
)
#: What looks like a unit in a title and is none: a fraction of symbols, such as "Mn/Ω" and "N/A", or "in/out".
_NOT_UNITS = re.compile(r"(?i)(?:[a-z]|mn)/(?!.*[2346]$|m$|ft$|cm$|mm$).*|in/out|mn(?![-/·.]m).*|.*/[tkgn]|[tkgmn]\d")
#: Numbers in a title that are not measures, so that a unit after one is the table's.
_NAMED_NUMBER = re.compile(r"(?i)\b(?:[lℓ] ?/ ?|(?:table|grade|gr|page|type|rev)\.? ?)\d[\d.]*(?=$|[ ,;:(])")
_VALUE = r"(?i:\b(?:load|pressure|shear|moment|reaction|force|weight|span|unit)s?:?) ?"
#: A word in brackets after the name of a value is its unit, unless it is one of the remarks that titles have there.
_AFTER_A_VALUE = re.compile(rf"{_VALUE}[(\[]((?:(?:#|[^\W\dA-Z_]+)/)?[^\W\dA-Z_]+{_POWER}?|[NT])[)\]]")
_REMARKS = re.compile(
    r".*(?:ed|ing|al|ive|able|ward|ly|ous|ic|ion|less|ite|ior|ity|um|ent)|cont|contd|net|gross|live|dead|wind|snow"
    r"|uplift|up|down|roof|floor|form|deck|slab|single|simple|double|triple|strength|stress|service|ultimate|design"
    r"|uniform|clear|asd|lrfd|lsd|si|us|draft|new|old|max|min|end|bare|solid|cellular|shear|preliminary|standard"
    r"|typ|approx|est|ga|gage|gauge|spans?|notes?|[a-su-z]"
)


def is_length(unit: str) -> bool:
    return bool(re.fullmatch(rf"(?i)(ft\.?[ -]*in|{_LENGTHS})\.?", unit))


@lru_cache(maxsize=1 << 12)
def looks_like_unit(text: str) -> bool:
    """Return whether a whole cell is a unit, understood or not."""
    plain = measures.plain_text(text[:80]).strip("()[] ")
    made_of_units = _UNIT.fullmatch(plain) and not _NOT_UNITS.fullmatch(plain)
    return measures.is_unit(text) or bool(made_of_units and len(plain) > 2)


def format_unit(suffix: str) -> str:
    """Return what a number format prints after a number if it is a unit, and not a mark or a remark."""
    is_word = re.fullmatch(r"[^\W\d_]{3,}", suffix) and not _REMARKS.fullmatch(suffix.lower())
    return suffix if suffix in ("'", '"') or is_word or looks_like_unit(suffix) else ""


@lru_cache(maxsize=1 << 12)
def units_in(text: str) -> Units:
    """Find the units that some text gives to a table. Those of its own measures, as in "145 pcf", are left out."""
    plain = _NAMED_NUMBER.sub("named", measures.plain_text(text[:400]))
    by_position: dict[int, str] = {}
    for match in _UNIT.finditer(plain):
        unit, before, after = match[0].rstrip("."), plain[: match.start()], plain[match.end() :]
        if scale := re.search(r"(?i)(?:[x×] ?)?(?<![\d.])(?:10\^-?\d|(?<=[x×])10+|(?<=[x×] )10+) ?$", before):
            by_position[match.start()] = scale[0] + unit  # such as "x 1000 mm3", which is not understood
        elif re.search(r"(?i)(?:\d[ -]?|\bper |\bper (?:linear|lineal) )$", before) or _NOT_UNITS.fullmatch(unit):
            continue
        elif _is_compound(unit) or _PLAINLY_UNITS.fullmatch(unit) or _is_where_expected(unit, before, after):
            by_position[match.start()] = re.sub(r"(?i)/panel$", "", unit)
    for match in _AFTER_A_VALUE.finditer(plain):
        if not any(map(_REMARKS.fullmatch, match[1].split("/"))):
            by_position.setdefault(match.start(1), match[1])
    return tuple(_with_subject(unit, plain[:start]) for start, unit in sorted(by_position.items()))


def units_in_unit_cell(text: str) -> Units:
    """Find the units in a cell of a `unit` column, where even a word that is not understood is one."""
    return units_in(f"Units: ({text})") if text else ()


def _is_compound(unit: str) -> bool:
    """Return whether it is made of several words of units, unlike "studs/ft" or the name "N-M"."""
    if not re.fullmatch(_OF_UNIT_WORDS, unit, re.IGNORECASE):
        return False
    is_product = re.search(r"[a-z][-·*. ][a-z]|N[-·*. ]m", unit) and measures.is_unit(unit)
    return bool(is_product or re.search(r"/| per ", unit))


def _is_where_expected(unit: str, before: str, after: str) -> bool:
    """Return whether a word stands alone in brackets, or ends a clause after "in", a comma or a colon."""
    if not re.match(r" ?(?:[)\],;.]|$|and\b)", after) or (len(unit) == 1 and unit != "m"):  # such as the thickness (t)
        return False
    if before.endswith(("(", "[")):
        return True
    if re.search(rf"(?i:\bin )$|{_VALUE},? ?$", before):
        return True
    return unit.islower() and bool(re.search(r"[,;:] ?$", before))  # unlike the states PA and IN


def _with_subject(unit: str, before: str) -> StatedUnit:
    """Attach what a length is said to measure: a title's "ft" may be for the spans only."""
    clause = re.split(r"[(),;]|\band\b", before.lower().rstrip(" ([,"))[-1]
    subjects = re.findall(r"\b(span|bearing|slab|topping|deflection|spacing|width|dimension|thick)", clause)
    if not is_length(unit) or not subjects or subjects[-1] in ("dimension", "thick"):
        return StatedUnit(unit)
    return StatedUnit(unit, "slab" if subjects[-1] == "topping" else subjects[-1])


def with_title_units(tables: Sequence[Table]) -> list[Table]:
    """Give each table of a sheet the units of its own title, of the titles above it, and of the sheet's name.

    New headings keep the units of the table above, unless their title names a new subject. The sheet's upper titles
    hold for all of its tables.
    """
    done: list[Table] = []
    for table in tables:
        in_title = _units_by_line(table.title)
        if not done:
            above = _units_by_line([table.sheet])
        elif done[-1].line == table.line:
            above = done[-1].units
        else:
            title = " ".join(table.title).lower()
            new_subject = NEW_SUBJECT.search(title) and not CONTINUED.search(title)
            earlier = _units_by_line([table.sheet, *tables[0].title[:-1]]) if new_subject else done[-1].units
            above = tuple(tuple(replace(unit, inherited=True) for unit in units) for units in earlier)
        done.append(replace(table, units=tuple(dict.fromkeys((*in_title, *above)))))
    return done


def _units_by_line(lines: Sequence[str]) -> tuple[Units, ...]:
    """Return the units of each line that has some, from the lowest line up."""
    return tuple(filter(None, map(units_in, reversed(lines))))
