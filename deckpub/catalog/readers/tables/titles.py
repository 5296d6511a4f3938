"""What titles say of the rows under them: "Grade 50", "Double span", `method=ASD`."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from deckpub.catalog.keys.product import Grade
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables.model import Table
from deckpub.quantities import CASE_MEASURES
from deckpub.units import SIZES

CASE_KEYS = (
    *CASE_MEASURES,
    *("direction", "spans", "limit", "load", "at", "fastened", "system", "pattern", "sidelaps", "fastener", "hanger"),
)
WHICH_KEYS = ("product", "gage", "grade", "method", "quantity")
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
_OF_DOCUMENT = ("product", "grade", "method", "direction")
_OF_SUBJECT = ("quantity", "criterion", "limit", "direction")


@dataclass(frozen=True)
class Known:
    """The products and grades that a title can name."""

    products: Collection[str] = ()
    grades: Collection[Grade] = ()

    def grade(self, number: str) -> str | None:
        """The grade that has this number in its name, or as its yield stress."""
        if any(measures.grade_name(grade.name) == number for grade in self.grades):
            return number
        names = {
            grade.name
            for grade in self.grades
            if number in (*re.findall(r"\d+", grade.name), f"{grade.Fy:.0f}", f"{grade.Fy / SIZES['MPa']:.0f}")
        }
        return names.pop() if len(names) == 1 else None


def span_count(text: str) -> str | None:
    """The number of spans that a cell gives, as `Double`, `2 span` or `3 or more`."""
    found = re.fullmatch(rf"({_COUNT})( ?\+| or more)?([ -]?spans?)?( or more)?\.?", measures.unmarked(text).casefold())
    return _COUNTS.get(found[1], found[1]) if found else None


def stated(text: str, known: Known) -> dict[str, str]:
    """The facts in a title, a shared heading or a label. A key that it gives two values of is left out."""
    plain = measures.unmarked(text[:400])
    # What a title says is left out of its table is no fact of that table.
    low = re.sub(r"[^,;(]*\b(exclud|not (includ|consider|check)|ignor|neglect)[^,;)]*", "", plain.casefold()).strip()
    found: dict[str, set[str]] = {
        key: {value for value, words in phrases.items() if re.search(words, low)} for key, phrases in _PHRASES.items()
    }
    counts = re.findall(rf"(?<![\w./'-])(?<!table )({_COUNT})(?: ?\+| or more)?[ -](?:equal )?spans?\b", low)
    counts += re.findall(rf"(?:\bspans|span condition):? ({_COUNT})$", low) + re.findall(
        r"\b(single|double|triple)\b", low
    )
    found["spans"] = {_COUNTS.get(count, count) for count in counts}
    found["gage"] = set(re.findall(r"(?<![\w.])(\d\d(?:/\d\d)?)[ -]?(?:ga|gage|gauge)\b", low))
    found["gage"] = found["gage"] or set(re.findall(r"\bgau?ge:? (\d\d(?:/\d\d)?)\b", low))
    grades = re.findall(r"(?:\b(?:grade|gr\.?):? ?|\bfy ?[=:]? ?)(\d{2,3})\b", low)
    found["grade"] = {known.grade(number) or number for number in grades}
    if re.search(r"\d\d ?(,|and|&|or|to|-) ?\d\d[ -]?(ga|gage|gauge)\b", low):
        found["gage"] = set()
    if re.search(r"grade \d+ ?(and|&|or|/) ?\d", low):
        found["grade"] = set()
    if re.search(r"\bloads?\b|\bpsf\b|\bkpa\b", low):
        found["quantity"] -= {"construction_span", "unshored_span"}
    found["limit"] = set(re.findall(r"\b[lℓ] ?/ ?(\d{3})\b", low))
    found["product"] = _products(plain, known)
    facts = {key: values.pop() for key, values in found.items() if len(values) == 1}
    deflection, strength = re.search(_DEFLECTION, low), re.search(_STRENGTH, low)
    if deflection and strength:
        reverse = "/" in re.sub(r"l ?/ ?\d+", "", low[deflection.start() : strength.start()])
        facts["criterion"] = "deflection / strength" if reverse else "strength / deflection"
    elif deflection or strength:
        facts["criterion"] = "deflection" if deflection else "strength"
    pairs = re.findall(r"(\w+)\s*=\s*([^;,\s]+)", text[:4000])
    return facts | {key.lower(): value for key, value in pairs if key.lower() in (*WHICH_KEYS, *CASE_KEYS)}


def _products(text: str, known: Known) -> set[str]:
    text = re.sub(r"(?i)\b(table|appendix|page|rev|revision|note|sheet|figure|class)\.? \S+", "", text)
    found = set()
    for name in sorted((name for name in known.products if name in text), key=len, reverse=True):
        text, count = re.subn(rf"(?<![\w./'-]){re.escape(name)}(?![\w/'-]|\.\d)", "", text)
        if count and re.search("[A-Za-z]", name):
            found.add(name)
    return found


def title_facts(tables: Sequence[Table], known: Known) -> list[dict[str, str]]:
    """What is known of each table from its sheet's name, its own title and the titles above.

    A title that says nothing we know does not inherit from the one before: it may say the opposite in other words.
    """
    every: list[dict[str, str]] = []
    of_sheet: dict[str, str] = {}
    of_headings: dict[str, str] = {}
    for before, table in zip([None, *tables], tables, strict=False):
        text = " ".join(table.title)
        own = {key: value for line in table.title for key, value in stated(line, known).items()}
        new_headings = before is None or (before.place, before.line) != (table.place, table.line)
        if before is None or before.place != table.place:
            above = {key: value for line in table.title[:-1] for key, value in stated(line, known).items()}
            of_sheet = stated(table.sheet, known) | {key: above[key] for key in _OF_DOCUMENT if key in above}
            facts = of_sheet | own
        elif not text or re.search(r"(?i)continued|\bcont['’]?d?\b|^page \d+( of \d+)?$", text):
            facts = every[-1] | own
        elif not own:
            facts = of_sheet if new_headings else of_headings
        else:
            anew = re.search(r"(?i)\bloads?\b|propert", text) or "quantity" in own
            facts = of_sheet | {k: v for k, v in every[-1].items() if not (anew and k in _OF_SUBJECT)} | own
        other = re.search(r"(?:Type|TYPE|Product|Profile):? ([A-Z\d][\w.-]{0,7})(?![a-z])", text)
        if other and before and "product" in every[-1] and "product" not in own:
            facts = facts | {"product": other[1]}  # one that the catalog lacks
        if new_headings:
            of_headings = facts
        every.append(facts)
    return every


def with_stated(facts: Sequence[Mapping[str, str]], given: Mapping[str, str]) -> list[dict[str, str]]:
    """Each table's facts with those that the user gave, which yield only where the titles differ among themselves."""
    varying = {key for key in given if len({own.get(key) for own in facts}) > 1}
    return [{**own, **given, **{key: own[key] for key in varying if key in own}} for own in facts]
