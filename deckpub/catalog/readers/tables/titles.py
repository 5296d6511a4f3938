"""What titles say of the rows under them: "Grade 50", "Double span", `method=ASD`."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from deckpub.catalog.keys.products import Grade
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import Table
from deckpub.catalog.readers.tables.stated_units import CONTINUED, NEW_SUBJECT
from deckpub.quantities import CASE_MEASURES
from deckpub.units import SIZES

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
    grades: Collection[Grade] = ()

    def grade(self, number: str) -> str | None:
        """Return the one grade that has this number in its name or as its yield stress, if there is one."""
        if any(measures.grade_name(grade.name) == number for grade in self.grades):
            return number
        names = {
            grade.name
            for grade in self.grades
            if number in (*re.findall(r"\d+", grade.name), f"{grade.Fy:.0f}", f"{grade.Fy / SIZES['MPa']:.0f}")
        }
        return names.pop() if len(names) == 1 else None


def span_count(text: str) -> str | None:
    """Return the number of spans that a cell gives, as `Double`, `2 span` or `3 or more`."""
    count = re.fullmatch(
        rf"({_COUNT})( ?\+| or more)?([ -]?spans?)?( or more)?\.?", measures.plain_text(text).casefold()
    )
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
        elif not title or CONTINUED.search(title) or re.search(r"(?i)^page \d+( of \d+)?$", title):
            facts = by_table[-1] | of_title
        elif not of_title:
            facts = of_sheet if new_headings else of_headings
        else:
            ended = _SUBJECT_FACTS if NEW_SUBJECT.search(title) or "quantity" in of_title else ()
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
