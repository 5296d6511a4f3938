"""Numbers and measures as engineers write them: `1,234`, `1 1/2 in`, `6'-6"`, `38 mm`.

A ValueError says what is wrong.
"""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from deckpub.units import METRIC_FORCES, SIZES, Dimension, System

#: A file's decimal mark, or None when nothing in it tells.
DecimalMark = Literal[".", ","] | None

#: Units that convert to one another.
_FAMILIES = (
    ("in", "ft", "mm", "cm", "m"),
    ("ksi", "psi", "psf", "MPa", "kPa"),
    ("lb", "kip", "kN", "N"),
    ("lb/ft", "kip/ft", "kN/m", "N/mm", "kip/in", "kN/mm"),
    ("lb-ft/ft", "kip-ft/ft", "kip-in/ft", "kN-m/m", "N-mm/m"),
    ("kip-in", "kip-ft", "lb-ft", "kN-m", "N-mm"),
    ("pcf", "kg/m3", "kN/m3", "lb/yd3"),
    ("in/kip", "mm/kN"),
    ("/ft", "/m"),
    ("yd3/100ft2", "m3/m2"),
    *((f"in{power}", f"mm{power}") for power in (2, 3, 4, 6)),
    *((f"in{power}/ft", f"mm{power}/m") for power in (2, 3, 4)),
)
#: The units of a load on an area. The others of their family are those of a stress.
LOAD_UNITS = ("psf", "kPa", "ksf", "Pa", *(f"{force}/m2" for force in METRIC_FORCES))
#: Units that are read and not suggested, by the first unit of their family.
_LESS_USUAL = {
    "ksi": (*LOAD_UNITS, "kN/cm2", *(f"{force}/{area}" for force in METRIC_FORCES for area in ("cm2", "mm2"))),
    "lb": tuple(METRIC_FORCES),
    "lb/ft": ("N/m", *(f"{force}/m" for force in METRIC_FORCES)),
    "lb-ft/ft": ("lb-in/ft", "N-m/m", *(f"{force}-m/m" for force in METRIC_FORCES)),
    "kip-in": ("lb-in", "N-m", *(f"{force}-m" for force in METRIC_FORCES)),
    "pcf": ("t/m3",),
    **{f"in{power}": (f"cm{power}",) for power in (2, 3, 4, 6)},
    **{f"in{power}/ft": (f"cm{power}/m",) for power in (2, 3, 4)},
}
#: Spellings of units that are also symbols or names. They are units only where nothing else can stand.
_SYMBOLS = ("t", "tm", "pa", "nm")
_METERS = ("meter", "meters", "metre", "metres")
_UNIT_WORDS = {
    **dict.fromkeys(("inch", "inches", '"'), "in"),
    **dict.fromkeys(("foot", "feet", "'"), "ft"),
    **dict.fromkeys(_METERS, "m"),
    **{"centi" + word: "cm" for word in _METERS},
    **{"milli" + word: "mm" for word in _METERS},
    **dict.fromkeys(("lbs", "lbf", "pound", "pounds"), "lb"),
    **dict.fromkeys(("kgf", "kgs", "kp", "kilogram", "kilograms"), "kg"),
    **dict.fromkeys(("tf", "tonne", "tonnes"), "t"),
    **dict.fromkeys(("kilonewton", "kilonewtons"), "kn"),
    **dict.fromkeys(("kilopascal", "kilopascals"), "kpa"),
    "kgfm": "kgm",
    **dict.fromkeys(("k", "kips"), "kip"),
    **dict.fromkeys(("degree", "degrees", "°"), "deg"),
    "per": "",
}
_ALIASES = {
    **{"plf": "lb/ft", "klf": "kip/ft", "pcy": "lb/yd3", "lbft3": "pcf", "lbft2": "psf", "nmm2": "MPa", "knm2": "kPa"},
    **{"ftlbft": "lb-ft/ft", "ftkipft": "kip-ft/ft", "inkipft": "kip-in/ft", "inkip": "kip-in"},
    **{"ftkip": "kip-ft", "ftlb": "lb-ft", "inlb": "lb-in", "inlbft": "lb-in/ft"},
    **{"nm2": "Pa", "lbsf": "psf", "kipft2": "ksf", "lbin2": "psi", "kipin2": "ksi"},
}
_KEYBOARD_MARKS = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "“": '"', "″": '"', "⁄": "/"})
_NO_VALUE = {"", "-", "n/a", "n.a.", "na", "none"}
_RAISED = "⁰¹²³⁴-⁹ᵃ-ᶻʰ-ʸˡ-ˣⁱⁿª⁽⁾"
_SUPERSCRIPTS = re.compile(rf"[{_RAISED}]+(?:[, ]+[{_RAISED}]+)*")
_TYPED_MARKS = re.compile(r"(?<=[^\s*†‡§¶])(?: ?(?:[*†‡§¶]+|\([\da-l](?:, ?[\da-l])*\)|\[[\da-l]\]))+(?=$| ?[/(])")
_AMOUNT = r"\d+(?:\s+|-)\d+/\d+|\d+/\d+|[\d.,]+(?:[ ']\d{3}(?![\d/\"])[\d.,]*)*(?:[eE][+-]?\d+)?"


class Measure(NamedTuple):
    """A value in kip and inch. It `is_bare` if it was written without a unit."""

    value: float
    is_bare: bool


def tidy(text: str) -> str:
    """Return text with typographic marks, fractions and spaces as a keyboard would have them."""
    if text.isascii():
        return " ".join(text.replace("''", '"').split())
    text = re.sub(r"([⁰¹²³⁴-⁹]+)[/⁄](?=[₀-₉\d])", lambda over: f" {unicodedata.normalize('NFKC', over[1])}/", text)
    text = re.sub(rf"(?<=\d) ?{_SUPERSCRIPTS.pattern}", "", text)  # a footnote mark is not a digit
    text = re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", text.translate(_KEYBOARD_MARKS))
    text = re.sub("[\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text).translate(_KEYBOARD_MARKS))
    return " ".join(text.replace("''", '"').split())


def without_superscripts(text: str) -> str:
    """Remove raised footnote marks. The power of a unit and the top of a fraction stay."""

    def replacement(mark: re.Match[str]) -> str:
        before, after = text[: mark.start()], text[mark.end() :]
        if mark[0] in ("²", "³", "⁴", "⁶") and re.search(r"(?<![A-Za-z])(in|IN|ft|FT|[cm]?m|yd)\.?$", before):
            return mark[0]
        over_plain_digits = re.match(r"/\d\d?\b", after) and re.search(r"(^| |(?<!\d)\d)$", before)
        return mark[0] if over_plain_digits or re.match(r"[/⁄][₀-₉]|⁄\d", after) else ""

    return text if text.isascii() else re.sub("[†‡§¶]+$", "", _SUPERSCRIPTS.sub(replacement, text))


@lru_cache(maxsize=1 << 12)
def plain_text(text: str) -> str:
    """Return tidy text without footnote marks: `27¹`, `27*` and `27 (a)` are all `27`."""
    text = tidy(without_superscripts(text))
    return _TYPED_MARKS.sub("", text) if len(text) < 500 else text


def means_no_value(text: str) -> bool:
    """Return whether a cell is blank, a dash or such as "N/A"."""
    plain = plain_text(text).lower()
    return plain in _NO_VALUE or not plain.strip("-—―‒‐")


def decimal_mark(text: str) -> DecimalMark:
    """Return the decimal mark that a number shows by itself. `1,234` shows none."""
    match = re.fullmatch(r"[+-]?([\d ']*)((?:[.,]\d{3})*?)([.,])(\d+)(?:[eE][+-]?\d+)?\s*[^\d.,;]*", tidy(text))
    if not match:
        return None
    lead, groups, last, tail = match.groups()
    mark: DecimalMark = "," if last == "," else "."
    if groups.startswith(last):
        return "." if mark == "," else ","
    return None if not groups and len(tail) == 3 and re.fullmatch(r"[1-9]\d{0,2}", lead) else mark


def plain_number(text: str, decimal: DecimalMark) -> str:
    """Rewrite a number with a decimal point and no grouping, keeping the digits that were printed."""
    text = plain_text(text)
    if not re.search("[.,]", text):
        decimal = "."
    decimal = decimal_mark(text) or decimal
    if decimal is None:
        whole, fraction = re.sub("[.,]", "", text), text.replace(",", ".")
        advice = "write it without a thousands mark, or add a decimal"
        raise ValueError(f"'{text}' could be {whole} or {fraction}; {advice}")
    point, group = re.escape(decimal), "[ '" + ("," if decimal == "." else ".") + "]"
    if not re.fullmatch(rf"[+-]?(?=\D?\d)(\d{{1,3}}({group}\d{{3}})+|\d*)({point}\d*)?([eE][+-]?\d{{1,2}})?", text):
        raise ValueError(f"'{text}' is not a number")
    return re.sub(group, "", text).replace(decimal, ".")


def parse_number(text: str, decimal: DecimalMark = ".") -> float:
    """Parse a whole number, a decimal or a mixed fraction."""
    if len(text) > 60:
        raise ValueError("this is too long to be a number")
    if parts := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", plain_text(text)):
        whole, numerator, denominator = (int(part or 0) for part in parts.groups())
        if numerator >= denominator:
            raise ValueError(f"'{text}' is not a proper fraction; write a mixed number with a space, as 1 1/2")
        return whole + numerator / denominator
    return float(plain_number(text, decimal))


def _unit_key(unit: str) -> str:
    """Reduce a unit's spelling to what is compared: `lbs/sq ft` is `lbft2`."""
    text = re.sub(r"\b(?:square|sq)\.? ?([a-z]+)", r"\1 2", tidy(unit).lower())
    words = re.findall(r"[^\W\d_]+|\d+|[\"'°%]", text)
    return "".join(_UNIT_WORDS.get(word, word) for word in words)


def _family(printed: str) -> tuple[str, ...]:
    return next((family for family in _FAMILIES if printed in family), (printed,))


@cache
def _units_by_key(printed: str) -> dict[str, str]:
    family = _family(printed)
    family += _LESS_USUAL.get(family[0], ())
    # A table that is all per foot or per meter often leaves that out of its headings.
    bare = {_unit_key(unit.rpartition("/")[0]): unit for unit in family if unit.endswith(("/ft", "/m"))}
    aliases = {alias: unit for alias, unit in _ALIASES.items() if unit in family}
    return {**(bare if printed.endswith("/ft") else {}), **aliases, **{_unit_key(unit): unit for unit in family}}


@lru_cache(maxsize=1 << 12)
def is_unit(text: str) -> bool:
    """Return whether this is a spelling of some unit, perhaps in brackets."""
    plain = plain_text(text).strip("()[] ")
    plain = re.sub(r"(?i) ?(/|per) ?panel|^per (?=f)|(?<=ft) of width|(?<=foot) of width", "", plain)
    if len(plain) > 30 or not re.match(r"[A-Za-z°%/]", plain) or plain.lower() in _SYMBOLS:
        return False
    key = _unit_key(plain)
    return key in ("deg", "%", "ftin") or (key != "" and any(key in _units_by_key(family[0]) for family in _FAMILIES))


def is_known_unit(text: str) -> bool:
    """Return whether this is a spelling of some unit, in a place where it can be nothing else."""
    return is_unit(text) or text.lower() in _SYMBOLS


def parse_unit(text: str, dimension: Dimension) -> str:
    """Return the unit that a spelling such as `kip_ft`, `in.⁴/ft` or `plf` means for this kind of quantity."""
    known = _units_by_key(dimension.unit("us"))
    if _unit_key(text) not in known:
        choices = ", ".join(filter(None, _family(dimension.unit("us")))) or "no unit"
        raise ValueError(f"'{text}' is not a unit of this quantity; use {choices}")
    return known[_unit_key(text)]


def parse_measure(value: object, dimension: Dimension, unit: str, decimal: DecimalMark = ".") -> Measure:
    """Parse a number or a measure. A bare number is taken to be in `unit`."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("expected a number")
    if not isinstance(value, str):
        if not abs(value) < 1e15:
            raise ValueError("expected a finite number of ordinary size")
        return Measure(value * SIZES[unit], is_bare=True)
    text = plain_text(value)
    if len(text) > 60:
        raise ValueError("this is too long to be a measure")
    sign, text = (-1, text[1:].lstrip()) if text.startswith("-") else (1, text.removeprefix("+"))
    feet = re.fullmatch(rf"(\d+) ?(?:'|ft\.?|feet)[ -]*({_AMOUNT}) ?(\"|in\.?|inch(?:es)?)?", text, re.IGNORECASE)
    if feet and dimension.unit("us") in ("in", "ft"):
        inches = parse_number(feet[2], decimal)
        if inches >= 12:
            raise ValueError(f"'{value}' has 12 or more inches after its feet")
        return Measure(sign * (12 * int(feet[1]) + inches), is_bare=False)
    parts = re.fullmatch(rf"({_AMOUNT}) ?([^\d\s.,-].*)?", text)
    if not parts:
        raise ValueError(f"'{value}' is not a number or a measure")
    amount = sign * parse_number(parts[1], decimal) * SIZES[parse_unit(parts[2], dimension) if parts[2] else unit]
    if not math.isfinite(amount) or abs(amount) > 1e15:
        raise ValueError("expected a finite number of ordinary size")
    return Measure(amount, is_bare=not parts[2])


def parse_in_range(value: object, dimension: Dimension, system: System, low: float, high: float) -> float:
    """Parse a catalog's measure, and check it against its possible range, which is given in US units."""
    ambiguous = isinstance(value, str) and "," in value
    amount, bare = parse_measure(value, dimension, dimension.unit(system), None if ambiguous else ".")
    size = SIZES[dimension.unit("us")]
    low, high = low * size, high * size
    if low - 1e-9 * abs(low) <= amount <= high + 1e-9 * abs(high):
        return amount
    message = f"{dimension.text(amount, system)} is impossible: it must be from {dimension.text(low, system, 3)}"
    message += f" to {dimension.text(high, system, 4)}"
    # A bare number may have been meant in another unit.
    others = dict.fromkeys([*dimension.printed, *dimension.section]) if bare and amount > 0 else {}
    for unit in others:
        if low <= dimension.shown(amount, system) * SIZES[unit] <= high:
            written = f"{dimension.shown(amount, system):g} {unit}"
            raise ValueError(f'{message}. If it is in {unit}, write "{written}", or check the catalog\'s `units`')
    raise ValueError(message)


def gage_name(value: object) -> str:
    """Return a gage as results name it: `22 ga`, `22 GAUGE` and 22.0 are all `22`."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("expected a gage, such as 22")
    text = tidy(str(value))
    pattern = r"(\d+(?: ?/ ?\d+)?)(?:[.,]0+)? ?-?(?:ga|gage|gauge|g)?\.?"
    known = re.fullmatch(pattern, text, re.IGNORECASE)
    return known[1].replace(" ", "") if known else text


def grade_name(value: object) -> str:
    """Return a grade as it is matched: `Grade 50`, `GR50` and 50.0 are all `50`."""
    text = tidy(str(value)).casefold()
    known = re.fullmatch(r"(?:grade|gr\.?)? ?(\d+)(?:[.,]0+)?", text)
    return known[1] if known else text
