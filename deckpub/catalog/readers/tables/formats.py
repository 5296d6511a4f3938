"""What an Excel number format prints of a number."""

import math
import operator
import re
from functools import lru_cache

from deckpub.catalog.readers.tables.model import Cell, Printed, Unusable

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|.', re.DOTALL)
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}


@lru_cache(maxsize=1 << 10)
def _sections(number_format: str) -> list[tuple[str, str, str]]:
    """Each section's condition, its digits and marks, and the text that it prints after them."""
    sections = [["", "", ""]]
    for token in _TOKEN.findall(number_format):
        section = sections[-1]
        if token == ";":
            sections.append(["", "", ""])
        elif re.fullmatch(r"\[(<=?|>=?|=|<>)-?\d*\.?\d+\]", token):
            section[0] = token[1:-1]
        elif token[0] in '"\\':
            section[2] += token[1:-1] if token[0] == '"' else token[1:]
        elif token.lower() == "general" or token == "@":
            section[1:] = "@", ""
        elif token[0] in "_*[":
            continue
        elif token in "0123456789#?.,%/Ee" or (token in "+-" and section[1].endswith(("E", "e"))):
            section[1:] = section[1] + token, "" if token in "0#" else section[2]
        else:
            section[2] += token
    return [(condition, digits, text.strip(" ()")) for condition, digits, text in sections]


def _section(value: float, number_format: str) -> tuple[str, str]:
    sections = _sections(number_format)[:3]
    if any(condition for condition, _, _ in sections):
        for condition, digits, text in sections:
            test = condition.rstrip("-.0123456789")
            if not condition or _TESTS[test](value, float(condition.removeprefix(test))):
                return digits, text
        return "@", ""
    index = 0 if value > 0 else 1 if value < 0 else 2
    return sections[index if index < len(sections) else 0][1:]


def printed(value: float, number_format: str) -> Cell:
    """A number with the size of its last printed digit, which is unknown under the General format."""
    if number_format == "General":
        return value
    cell = Printed(value)
    digits, cell.suffix = _section(value, number_format)
    cell.dash = value == 0 and cell.suffix in ("-", "–", "—", "--", "---")
    if "/" in digits:
        if fixed := re.search(r"/([1-9]\d{0,5})", digits):
            cell.step = 1 / int(fixed[1])
        return cell
    mantissa, exponent, _ = digits.upper().partition("E")
    if not re.search("[0#?]", mantissa):
        return cell
    whole, _, fraction = mantissa.replace("%", "").rstrip(",").partition(".")
    if exponent:
        power = math.floor(math.log10(abs(value))) if value else 0
        power -= power % max(len(whole), 1) if "#" in whole else max(len(whole), 1) - 1
    else:
        thousands = len(mantissa) - len(mantissa.rstrip(","))
        power = 3 * thousands - 2 * digits.count("%")
        if thousands and cell.suffix.lower() not in ("k", "m"):
            reason = f"its number format prints {value:g} as {value / 1000**thousands:g}; type the one that is meant"
            return Unusable(f"{value:g}", reason)
        if thousands:
            cell.suffix = ""
    power = max(-100, min(power, 100))
    fraction = fraction[:30]
    needed = f"{abs(value) / 10.0**power:.{len(fraction)}f}".partition(".")[2].rstrip("0")
    cell.step = 10.0 ** (power - max(len(needed), fraction.rfind("0") + 1))
    return cell
