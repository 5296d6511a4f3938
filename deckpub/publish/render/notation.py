"""Our own text with subscripts and superscripts, as HTML. Any other text is only ever escaped."""

import re

from markupsafe import Markup, escape

from deckpub.working import typeset

_EXPONENTS = {"2": "²", "3": "³", "4": "⁴", "6": "⁶"}
_TAGS = {"_": "<sub>{}</sub>", "^": "<sup>{}</sup>"}
_SYMBOL = re.compile(r"(?<![^\W\d]|\{)((?:[A-Za-zα-ωΔΩ]|Rk)[′²]?)_([A-Za-z0-9Δ]{1,5}[+-]?)(?![\w{])")


class Notation(str):
    """Text in which `F_y` or `F_{y}` has a subscript and `x^{2}` a superscript."""

    __slots__ = ()


def _brace_subscripts(text: str) -> str:
    return _SYMBOL.sub(lambda match: typeset.symbol(match[0]), text)


def units(text: str) -> str:
    """Raise the exponents of units, as in in⁴/ft."""
    raised = re.sub(r"\b(in|mm|ft|yd|m|100ft)([2346])\b", lambda match: match[1] + _EXPONENTS[match[2]], text)
    return raised.replace("100ft", "100 ft")


def html(text: str) -> Markup:
    """Escape text as HTML, and typeset it if it is Notation."""
    if not isinstance(text, Notation):
        return escape(text)
    marked = str(escape(units(_brace_subscripts(text))))
    while (changed := re.sub(r"([_^])\{([^{}]*)\}", lambda match: _TAGS[match[1]].format(match[2]), marked)) != marked:
        marked = changed
    return Markup(marked)


def cell_html(text: str) -> Markup:
    """Return a table cell's HTML. Its marks § and ¶ are raised, since on the line they read as one more digit."""
    if "§" not in text and "¶" not in text:
        return html(text)
    return Markup(re.sub(r"(?<=\S)[§¶]+(?![\d§¶]| \d)", r"<sup>\g<0></sup>", str(html(text))))


def plain(text: str) -> str:
    return units(typeset.plain(_brace_subscripts(text))) if isinstance(text, Notation) else text


def listed(words: list[str]) -> str:
    """Join words as `a`, `a and b` or `a, b and c`."""
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))
