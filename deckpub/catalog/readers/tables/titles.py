"""What titles and labels say of the values under them: facts such as "Grade 50" or `method=ASD`, and units.

A unit that is not understood is found too, so that its values are refused and never taken as the catalog's unit.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache
from typing import TYPE_CHECKING

from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import StatedUnit, Table
from deckpub.quantities import CASE_MEASURES
from deckpub.units import SIZES

if TYPE_CHECKING:
    from deckpub.catalog.keys.products import Grade

CASE_KEYS = (
    *CASE_MEASURES,
    *("direction", "spans", "limit", "load", "at", "fastened", "system", "pattern", "sidelaps", "fastener", "hanger"),
)
#: With its case, these say which result a value is.
RESULT_KEYS = ("product", "gage", "grade", "method", "quantity")
_COUNTS = {"single": "1", "simple": "1", "one": "1", "double": "2", "two": "2", "triple": "3", "three": "3"}
_COUNT = rf"{'|'.join(_COUNTS)}|[1-4]"
_DEFLECTION = r"deflection|\bdefl\b|\b[lℓ] ?/ ?\d{3}|δ"
_STRENGTH = r"strength|stress|\btotal\b(?! (slab|depth))|\bw ?n\b|[φø] ?w"
#: For each key, the words that give each of its values.
_PHRASES = {
    "method": {"ASD": r"\basd\b|/ ?ω", "LRFD": r"\blrfd\b", "LSD": r"\blsd\b"},
    "direction": {"inward": r"inward|gravity|downward", "outward": r"outward|uplift|upward|suction"},
    "load": {"one-flange": r"(one|1)[ -]flange|\b[ei]of\b", "two-flange": r"(two|2)[ -]flange|\b[ei]tf\b"},
    "at": {"end": r"\bend\b|exterior|\be[ot]f\b", "interior": r"interior|\bi[ot]f\b"},
    "fastened": {"yes": r"(?<!not )\bfastened", "no": r"unfastened|not fastened"},
    "quantity": {
        "construction_span": r"(?<!unshored )(construction|const\.?)( and maintenance)? span",
        "unshored_span": r"unshored( \w+)? span",
        "reaction": r"reaction|^web crippling",
        "diaphragm_shear": r"diaphragm shear(?! stiff)",
    },
}
#: The facts that a sheet's upper titles give to all of its tables, and those that end when the subject changes.
_SHEET_FACTS = ("product", "grade", "method", "direction")
_SUBJECT_FACTS = ("quantity", "criterion", "limit", "direction")

#: Words of a title that begin another subject, and those that carry on the one above.
_NEW_SUBJECT = re.compile(r"(?i)\bloads?\b|propert")
_CONTINUED = re.compile(r"(?i)continued|\bcont['’]?d?\b")


class Criterion(StrEnum):
    """What limits a load. A table that prints both loads in one cell says which is first."""

    STRENGTH = "strength"
    DEFLECTION = "deflection"
    STRENGTH_FIRST = "strength / deflection"
    DEFLECTION_FIRST = "deflection / strength"


@dataclass(frozen=True)
class KnownNames:
    """The products and grades that a title can name."""

    products: Collection[str] = ()
    grades: Collection["Grade"] = ()

    def grade(self, number: str) -> str | None:
        """Return the one grade that has this number in its name or as its yield stress, if there is one."""
        if any(measures.grade_name(grade.name) == number for grade in self.grades):
            return number
        names = set()
        for grade in self.grades:
            if number in (*re.findall(r"\d+", grade.name), f"{grade.Fy:.0f}", f"{grade.Fy / SIZES['MPa']:.0f}"):
                names.add(grade.name)
        return names.pop() if len(names) == 1 else None


def span_count(text: str) -> str | None:
    """Return the number of spans that a cell gives, as `Double`, `2 span` or `3 or more`."""
    plain = measures.plain_text(text).casefold()
    count = re.fullmatch(rf"({_COUNT})( ?\+| or more)?([ -]?spans?)?( or more)?\.?", plain)
    return _COUNTS.get(count[1], count[1]) if count else None


def facts_in(text: str, known: KnownNames) -> dict[str, str]:
    """Find the facts in a title, a shared heading or a label. A key that it gives two values of is left out."""
    plain = measures.plain_text(text[:400])
    # What a title says is left out of its table is no fact of that table.
    lower = re.sub(r"[^,;(]*\b(exclud|not (includ|consider|check)|ignor|neglect)[^,;)]*", "", plain.casefold()).strip()
    candidates: dict[str, set[str]] = {}
    for key, phrases in _PHRASES.items():
        candidates[key] = {value for value, pattern in phrases.items() if re.search(pattern, lower)}
    if re.search(r"\bloads?\b|\bpsf\b|\bkpa\b", lower):
        candidates["quantity"] -= {"construction_span", "unshored_span"}
    candidates["spans"] = _span_counts_in(lower)
    candidates["gage"] = _gages_in(lower)
    candidates["grade"] = _grades_in(lower, known)
    candidates["limit"] = set(re.findall(r"\b[lℓ] ?/ ?(\d{3})\b", lower))
    candidates["product"] = _products_in(plain, known)
    facts = {key: values.pop() for key, values in candidates.items() if len(values) == 1}
    if criterion := _criterion_in(lower):
        facts["criterion"] = criterion
    pairs = re.findall(r"(\w+)\s*=\s*([^;,\s]+)", text[:4000])
    return facts | {key.lower(): value for key, value in pairs if key.lower() in (*RESULT_KEYS, *CASE_KEYS)}


def _span_counts_in(text: str) -> set[str]:
    counts = re.findall(rf"(?<![\w./'-])(?<!table )({_COUNT})(?: ?\+| or more)?[ -](?:equal )?spans?\b", text)
    counts += re.findall(rf"(?:\bspans|span condition):? ({_COUNT})$", text)
    counts += re.findall(r"\b(single|double|triple)\b", text)
    return {_COUNTS.get(count, count) for count in counts}


def _gages_in(text: str) -> set[str]:
    if re.search(r"\d\d ?(,|and|&|or|to|-) ?\d\d[ -]?(ga|gage|gauge)\b", text):  # several, as "22 and 20 gage"
        return set()
    gages = re.findall(r"(?<![\w.])(\d\d(?:/\d\d)?)[ -]?(?:ga|gage|gauge)\b", text)
    return set(gages or re.findall(r"\bgau?ge:? (\d\d(?:/\d\d)?)\b", text))


def _grades_in(text: str, known: KnownNames) -> set[str]:
    if re.search(r"grade \d+ ?(and|&|or|/) ?\d", text):  # several, as "Grade 40 or 50"
        return set()
    numbers = re.findall(r"(?:\b(?:grade|gr\.?):? ?|\bfy ?[=:]? ?)(\d{2,3})\b", text)
    return {known.grade(number) or number for number in numbers}


def _criterion_in(text: str) -> Criterion | None:
    deflection, strength = re.search(_DEFLECTION, text), re.search(_STRENGTH, text)
    if deflection and strength:
        between = re.sub(r"l ?/ ?\d+", "", text[deflection.start() : strength.start()])
        return Criterion.DEFLECTION_FIRST if "/" in between else Criterion.STRENGTH_FIRST
    if deflection:
        return Criterion.DEFLECTION
    return Criterion.STRENGTH if strength else None


def _products_in(text: str, known: KnownNames) -> set[str]:
    text = re.sub(r"(?i)\b(table|appendix|page|rev|revision|note|sheet|figure|class)\.? \S+", "", text)
    products = set()
    for name in sorted((name for name in known.products if name in text), key=len, reverse=True):
        text, count = re.subn(rf"(?<![\w./'-]){re.escape(name)}(?![\w/'-]|\.\d)", "", text)
        if count and re.search("[A-Za-z]", name):
            products.add(name)
    return products


def _facts_in_lines(lines: Sequence[str], known: KnownNames) -> dict[str, str]:
    return {key: value for line in lines for key, value in facts_in(line, known).items()}


def title_facts(tables: Sequence[Table], known: KnownNames) -> list[dict[str, str]]:
    """Return what is known of each table from its sheet's name, its own title and the titles above.

    A title that says nothing we know does not inherit from the one before: it may say the opposite in other words.
    """
    by_table: list[dict[str, str]] = []
    of_sheet: dict[str, str] = {}
    of_headings: dict[str, str] = {}
    for previous, table in zip([None, *tables], tables, strict=False):
        title, of_title = " ".join(table.title), _facts_in_lines(table.title, known)
        new_headings = previous is None or (previous.place, previous.line) != (table.place, table.line)
        if previous is None or previous.place != table.place:
            upper = _facts_in_lines(table.title[:-1], known)
            of_sheet = facts_in(table.sheet, known) | {key: upper[key] for key in _SHEET_FACTS if key in upper}
            facts = of_sheet | of_title
        elif not title or _CONTINUED.search(title) or re.search(r"(?i)^page \d+( of \d+)?$", title):
            facts = by_table[-1] | of_title
        elif not of_title:
            facts = of_sheet if new_headings else of_headings
        else:
            ended = _SUBJECT_FACTS if _NEW_SUBJECT.search(title) or "quantity" in of_title else ()
            facts = of_sheet | {key: value for key, value in by_table[-1].items() if key not in ended} | of_title
        other_product = re.search(r"(?:Type|TYPE|Product|Profile):? ([A-Z\d][\w.-]{0,7})(?![a-z])", title)
        if other_product and previous and "product" in by_table[-1] and "product" not in of_title:
            facts = facts | {"product": other_product[1]}  # one that the catalog lacks
        if new_headings:
            of_headings = facts
        by_table.append(facts)
    return by_table


def merge_user_facts(titles: Sequence[Mapping[str, str]], given: Mapping[str, str]) -> list[dict[str, str]]:
    """Add the facts that the user gave to each table's. A title wins only where the titles differ among themselves."""
    varying = {key for key in given if len({facts.get(key) for facts in titles}) > 1}
    return [{**facts, **given, **{key: facts[key] for key in varying if key in facts}} for facts in titles]


# Units


#: The units that one title, heading or label states.
Units = tuple[StatedUnit, ...]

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
    if before.endswith(("(", "[")) or re.search(rf"(?i:\bin )$|{_VALUE},? ?$", before):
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
            new_subject = _NEW_SUBJECT.search(title) and not _CONTINUED.search(title)
            earlier = _units_by_line([table.sheet, *tables[0].title[:-1]]) if new_subject else done[-1].units
            above = tuple(tuple(replace(unit, inherited=True) for unit in units) for units in earlier)
        done.append(replace(table, units=tuple(dict.fromkeys((*in_title, *above)))))
    return done


def _units_by_line(lines: Sequence[str]) -> tuple[Units, ...]:
    """Return the units of each line that has some, from the lowest line up."""
    return tuple(filter(None, map(units_in, reversed(lines))))
