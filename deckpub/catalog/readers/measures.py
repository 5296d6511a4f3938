"""Numbers and measures as engineers write them: `1,234`, `1 1/2 in`, `6'-6"`, `38 mm`.

A ValueError says what is wrong.
"""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Literal

from deckpub.units import METRIC_FORCES, SIZES, Dimension, System

#: A file's decimal mark, or None when nothing in it tells.
Decimal = Literal[".", ","] | None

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
_WORDS = {
    **dict.fromkeys(("inch", "inches", '"'), "in"),
    **dict.fromkeys(("foot", "feet", "'"), "ft"),
    **{
        prefix + word: unit
        for prefix, unit in (("", "m"), ("centi", "cm"), ("milli", "mm"))
        for word in ("meter", "meters", "metre", "metres")
    },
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
_MARKS = str.maketrans({"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "“": '"', "″": '"', "⁄": "/"})
_NONE = {"", "-", "n/a", "n.a.", "na", "none"}
_RAISED = "⁰¹²³⁴-⁹ᵃ-ᶻʰ-ʸˡ-ˣⁱⁿª⁽⁾"
_SUPERSCRIPTS = re.compile(rf"[{_RAISED}]+(?:[, ]+[{_RAISED}]+)*")
_TYPED_MARKS = re.compile(r"(?<=[^\s*†‡§¶])(?: ?(?:[*†‡§¶]+|\([\da-l](?:, ?[\da-l])*\)|\[[\da-l]\]))+(?=$| ?[/(])")
_AMOUNT = r"\d+(?:\s+|-)\d+/\d+|\d+/\d+|[\d.,]+(?:[ ']\d{3}(?![\d/\"])[\d.,]*)*(?:[eE][+-]?\d+)?"


def tidy(text: str) -> str:
    """Text with typographic marks, fractions and spaces as a keyboard would have them."""
    if text.isascii():
        return " ".join(text.replace("''", '"').split())
    text = re.sub(r"([⁰¹²³⁴-⁹]+)[/⁄](?=[₀-₉\d])", lambda over: f" {unicodedata.normalize('NFKC', over[1])}/", text)
    text = re.sub(rf"(?<=\d) ?{_SUPERSCRIPTS.pattern}", "", text)  # a footnote mark is not a digit
    text = re.sub(r"(?<=\d)([¼-¾⅐-⅞])", r" \1", text.translate(_MARKS))
    text = re.sub("[\u200b-\u200f\ufeff]", "", unicodedata.normalize("NFKC", text).translate(_MARKS))
    return " ".join(text.replace("''", '"').split())


def without_superscripts(text: str) -> str:
    """Text without its raised footnote marks. The power of a unit and the top of a fraction stay."""

    def kept(mark: re.Match[str]) -> str:
        before, after = text[: mark.start()], text[mark.end() :]
        power = (
            mark[0] in "²³⁴⁶" and len(mark[0]) == 1 and re.search(r"(?<![A-Za-z])(in|IN|ft|FT|[cm]?m|yd)\.?$", before)
        )
        return (
            mark[0]
            if power
            or re.match(r"[/⁄][₀-₉]|⁄\d", after)
            or (re.match(r"/\d\d?\b", after) and re.search(r"(^| |(?<!\d)\d)$", before))
            else ""
        )

    return text if text.isascii() else re.sub("[†‡§¶]+$", "", _SUPERSCRIPTS.sub(kept, text))


@lru_cache(maxsize=1 << 12)
def unmarked(text: str) -> str:
    """Tidy text without footnote marks: `27¹`, `27*` and `27 (a)` are all `27`."""
    text = tidy(without_superscripts(text))
    return _TYPED_MARKS.sub("", text) if len(text) < 500 else text


def is_none(text: str) -> bool:
    """Whether a cell says that there is no value."""
    plain = unmarked(text).lower()
    return plain in _NONE or not plain.strip("-—―‒‐")


def decimal_mark(text: str) -> Decimal:
    """The decimal mark that this number shows by itself, if it does."""
    match = re.fullmatch(r"[+-]?([\d ']*)((?:[.,]\d{3})*?)([.,])(\d+)(?:[eE][+-]?\d+)?\s*[^\d.,;]*", tidy(text))
    if not match:
        return None
    lead, groups, last, tail = match.groups()
    mark: Decimal = "," if last == "," else "."
    if groups.startswith(last):
        return "." if mark == "," else ","
    return None if not groups and len(tail) == 3 and re.fullmatch(r"[1-9]\d{0,2}", lead) else mark


def plain_number(text: str, decimal: Decimal) -> str:
    """A number with its grouping removed and a decimal point, keeping the digits that were printed."""
    text = unmarked(text)
    if not re.search("[.,]", text):
        decimal = "."
    decimal = decimal_mark(text) or decimal
    if decimal is None:
        whole, fraction = re.sub("[.,]", "", text), text.replace(",", ".")
        raise ValueError(
            f"'{text}' could be {whole} or {fraction}; write it without a thousands mark, or add a decimal"
        )
    point, group = re.escape(decimal), "[ '" + ("," if decimal == "." else ".") + "]"
    if not re.fullmatch(rf"[+-]?(?=\D?\d)(\d{{1,3}}({group}\d{{3}})+|\d*)({point}\d*)?([eE][+-]?\d{{1,2}})?", text):
        raise ValueError(f"'{text}' is not a number")
    return re.sub(group, "", text).replace(decimal, ".")


def number(text: str, decimal: Decimal = ".") -> float:
    """A whole number, a decimal or a mixed fraction."""
    if len(text) > 60:
        raise ValueError("this is too long to be a number")
    if parts := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", unmarked(text)):
        whole, over, under = (int(part or 0) for part in parts.groups())
        if over >= under:
            raise ValueError(f"'{text}' is not a proper fraction; write a mixed number with a space, as 1 1/2")
        return whole + over / under
    return float(plain_number(text, decimal))


def _spelling(unit: str) -> str:
    text = re.sub(r"\b(?:square|sq)\.? ?([a-z]+)", r"\1 2", tidy(unit).lower())
    words = re.findall(r"[^\W\d_]+|\d+|[\"'°%]", text)
    return "".join(_WORDS.get(word, word) for word in words)


def _family(printed: str) -> tuple[str, ...]:
    return next((family for family in _FAMILIES if printed in family), (printed,))


@cache
def _spellings(printed: str) -> dict[str, str]:
    family = _family(printed)
    family += _LESS_USUAL.get(family[0], ())
    # A table that is all per foot or per meter often leaves that out of its headings.
    bare = {_spelling(unit.rpartition("/")[0]): unit for unit in family if unit.endswith(("/ft", "/m"))}
    aliases = {alias: unit for alias, unit in _ALIASES.items() if unit in family}
    return {**(bare if printed.endswith("/ft") else {}), **aliases, **{_spelling(unit): unit for unit in family}}


@lru_cache(maxsize=1 << 12)
def is_unit(text: str) -> bool:
    """Whether this is a spelling of some unit, perhaps in brackets."""
    plain = re.sub(
        r"(?i) ?(/|per) ?panel|^per (?=f)|(?<=ft) of width|(?<=foot) of width", "", unmarked(text).strip("()[] ")
    )
    if len(plain) > 30 or not re.match(r"[A-Za-z°%/]", plain) or plain.lower() in _SYMBOLS:
        return False
    return _spelling(plain) in ("deg", "%", "ftin") or any(
        _spelling(plain) in _spellings(own[0]) for own in _FAMILIES if _spelling(plain)
    )


def is_understood(text: str) -> bool:
    """Whether this is a spelling of some unit, in a place where it can be nothing else."""
    return is_unit(text) or text.lower() in _SYMBOLS


def unit_named(text: str, dimension: Dimension) -> str:
    """The unit that a spelling such as `kip_ft`, `in.⁴/ft` or `plf` means, for this kind of quantity."""
    known = _spellings(dimension.unit("us"))
    if _spelling(text) not in known:
        choices = ", ".join(filter(None, _family(dimension.unit("us")))) or "no unit"
        raise ValueError(f"'{text}' is not a unit of this quantity; use {choices}")
    return known[_spelling(text)]


def measure(value: object, dimension: Dimension, unit: str, decimal: Decimal = ".") -> tuple[float, bool]:
    """A value in kip and inch, and whether it was a bare number, which is taken to be in `unit`."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("expected a number")
    if not isinstance(value, str):
        if not abs(value) < 1e15:
            raise ValueError("expected a finite number of ordinary size")
        return value * SIZES[unit], True
    text = unmarked(value)
    if len(text) > 60:
        raise ValueError("this is too long to be a measure")
    sign, text = (-1, text[1:].lstrip()) if text.startswith("-") else (1, text.removeprefix("+"))
    feet = re.fullmatch(rf"(\d+) ?(?:'|ft\.?|feet)[ -]*({_AMOUNT}) ?(\"|in\.?|inch(?:es)?)?", text, re.IGNORECASE)
    if feet and dimension.unit("us") in ("in", "ft"):
        inches = number(feet[2], decimal)
        if inches >= 12:
            raise ValueError(f"'{value}' has 12 or more inches after its feet")
        return sign * (12 * int(feet[1]) + inches), False
    parts = re.fullmatch(rf"({_AMOUNT}) ?([^\d\s.,-].*)?", text)
    if not parts:
        raise ValueError(f"'{value}' is not a number or a measure")
    amount = sign * number(parts[1], decimal) * SIZES[unit_named(parts[2], dimension) if parts[2] else unit]
    if not math.isfinite(amount) or abs(amount) > 1e15:
        raise ValueError("expected a finite number of ordinary size")
    return amount, not parts[2]


def bounded(value: object, dimension: Dimension, system: System, low: float, high: float) -> float:
    """A catalog's measure within its possible range, which is given in US units."""
    ambiguous = isinstance(value, str) and "," in value
    amount, bare = measure(value, dimension, dimension.unit(system), None if ambiguous else ".")
    size = SIZES[dimension.unit("us")]
    low, high = low * size, high * size
    if low - 1e-9 * abs(low) <= amount <= high + 1e-9 * abs(high):
        return amount
    message = f"{dimension.text(amount, system)} is impossible: it must be from {dimension.text(low, system, 3)}"
    message += f" to {dimension.text(high, system, 4)}"
    others = dict.fromkeys([*dimension.printed, *dimension.section]) if bare and amount > 0 else {}
    for unit in others:
        if low <= dimension.shown(amount, system) * SIZES[unit] <= high:
            written = f"{dimension.shown(amount, system):g} {unit}"
            raise ValueError(f'{message}. If it is in {unit}, write "{written}", or check the catalog\'s `units`')
    raise ValueError(message)


def gage_name(value: object) -> str:
    """A gage as results name it: `22 ga`, `22 GAUGE` and 22.0 are all `22`."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError("expected a gage, such as 22")
    text = tidy(str(value))
    pattern = r"(\d+(?: ?/ ?\d+)?)(?:[.,]0+)? ?-?(?:ga|gage|gauge|g)?\.?"
    known = re.fullmatch(pattern, text, re.IGNORECASE)
    return known[1].replace(" ", "") if known else text


def grade_name(value: object) -> str:
    """A grade as it is matched: `Grade 50`, `GR50` and 50.0 are all `50`."""
    text = tidy(str(value)).casefold()
    known = re.fullmatch(r"(?:grade|gr\.?)? ?(\d+)(?:[.,]0+)?", text)
    return known[1] if known else text
