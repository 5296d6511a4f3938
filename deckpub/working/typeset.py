"""Formula trees as a line of notation, in which `_{...}` is a subscript and `^{...}` a superscript."""

import math
import re

from deckpub.working.terms import Node

_RANKS = {"if": 0, "<": 1, "≤": 1, ">": 1, "≥": 1, "+": 2, "−": 2, "negate": 2, "×": 3, "/": 3, "^": 5}
_ATOM = 6
_CONSTANTS = {math.pi: "π", math.pi**2: "π^{2}", 1 / 3: "(1/3)", 2 / 3: "(2/3)", 4 / 3: "(4/3)"}


def symbol(name: str) -> str:
    """Turn a symbol as engines write it (`F_cr`, `M_n+`) into notation."""
    stem, _, subscript = name.partition("_")
    return f"{stem}_{{{subscript.replace('-', '−')}}}" if subscript else stem


def figure(value: float, digits: int = 5) -> str:
    """Write a number to a few significant figures, without an exponent unless it is very large or small."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else "none"
    size = math.floor(math.log10(abs(value)))
    if -6 < size < 9:
        text = f"{value:.{max(digits - 1 - size, 0)}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        text = f"({value / 10**size:.{digits - 1}f} × 10^{{{size}}})"
    return text.replace("-", "−")


def formula(node: Node, numbers: bool = False) -> str:
    """Write the formula in symbols, or with the numbers put in."""

    def operand(child: Node, rank: int) -> str:
        text = formula(child, numbers)
        own = 2 if text.startswith("−") and not child.operands else _RANKS.get(child.op, _ATOM)
        return f"({text})" if own < rank else text

    op, parts = node.op, node.operands
    if op == "symbol" and not numbers:
        return symbol(node.symbol)
    if not parts:
        return _CONSTANTS.get(node.value) or figure(node.value, 5 if op == "symbol" else 6)
    if op == "if":
        return f"{operand(parts[0], 1)} for {operand(parts[1], 1)}; otherwise {operand(parts[2], 0)}"
    if op == "negate":
        return f"−{operand(parts[0], 3)}"
    if op == "^":
        return f"{operand(parts[0], _ATOM)}^{{{operand(parts[1], 0)}}}"
    if op == "√":
        return f"√{operand(parts[0], _ATOM)}"
    if op == "abs":
        return f"|{operand(parts[0], 0)}|"
    if op not in _RANKS:
        return f"{op}({', '.join(operand(part, 1) for part in parts)})"
    rank = _RANKS[op]
    left, right = operand(parts[0], rank), operand(parts[1], rank + 1 if op in "−/" else rank)
    if op == "×" and parts[0].op == "/":
        left = f"({left})"
    if op == "×" and parts[1].op == "/":
        right = f"({right})"
    if op == "×" and not numbers:
        return f"{left}·{right}"
    return f"{left}/{right}" if op == "/" and not numbers else f"{left} {op} {right}"


def plain(notation: str) -> str:
    """Turn notation into plain text, for a terminal or a spreadsheet."""
    text = re.sub(r"_\{([^{}]*)\}", r"\1", notation)
    text = re.sub(r"\^\{([\w.]+)\}", r"^\1", text)
    return text.replace("{", "(").replace("}", ")")
