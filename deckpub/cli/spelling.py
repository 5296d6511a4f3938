"""Symbols spelled out where the output cannot hold them, as when Windows redirects it to a file in Windows-1252."""

import codecs
import re
import unicodedata

#: The name of the error handler, for a stream's `errors`.
SPELL = "deckpub-spell"

_PLAIN = {
    "−": "-", "–": "-", "—": "--", "×": "x", "·": "*", "⁄": "/", "±": "+/-", "√": "sqrt", "°": " deg", "∞": "infinity",
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "→": "->", "←": "<-", "†": "+", "‡": "++", "•": "*", "§": "Sec.",
    "¶": "(P)",
    "′": "'", "″": '"', "‘": "'", "’": "'", "“": '"', "”": '"', "λ": "lambda", "Λ": "Lambda", "━": "-", "─": "-",
    "〃": '"',
}  # fmt: skip


def spelled(text: str, encoding: str) -> str:
    """Text as a stream in this encoding would print it."""
    return text.encode(encoding, SPELL).decode(encoding)


def _spelling(symbol: str) -> str:
    if symbol in _PLAIN:
        return _PLAIN[symbol]
    name, parts = unicodedata.name(symbol, ""), unicodedata.normalize("NFKD", symbol)
    if parts != symbol:  # an accent, a fraction or a raised figure
        return "".join(part if part.isascii() else _spelling(part) for part in parts)
    if unicodedata.category(symbol) == "Pd":  # any other dash
        return "-"
    if unicodedata.combining(symbol):
        return ""
    if letter := re.fullmatch(r"(?:GREEK|LATIN) (SMALL|CAPITAL) LETTER (?:FINAL )?(\w+)(?: WITH .*)?", name):
        return letter[2].lower() if letter[1] == "SMALL" else letter[2].capitalize()
    return symbol.encode("ascii", "backslashreplace").decode()


def _is(kind: str, symbol: str) -> bool:
    return bool(symbol) and unicodedata.name(symbol, "").startswith(kind)


def _spell(error: UnicodeError) -> tuple[str, int]:
    """The first symbol that could not be encoded, kept apart from its neighbors, and where to carry on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    before, symbol, after = text[at - 1 : at], text[at], text[at + 1 : at + 2]
    word = _spelling(symbol)
    if _is("SUPERSCRIPT", symbol) and not _is("SUPERSCRIPT", before):
        word = "^" + word
    elif _is("VULGAR FRACTION", symbol) and before.isdigit():
        word = " " + word
    elif symbol == "√":
        if before.isalnum():
            word = " " + word
        if after != "(":
            word += " "
    elif _is("GREEK", symbol) and after.isalpha():
        word += " "
    return word, at + 1


codecs.register_error(SPELL, _spell)
