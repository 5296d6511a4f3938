"""Equations that users write as text: parsed into a formula tree, which is both evaluated and typeset. No `eval`."""

import ast
import math
import operator
from collections.abc import Callable, Collection, Mapping

from deckpub import limits
from deckpub.errors import suggestion
from deckpub.working import terms
from deckpub.working.terms import Node

_SYNTAX: dict[type[ast.AST], str] = {
    **{ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/", ast.Pow: "^"},
    **{ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"},
}
_FUNCTIONS = {"min": "min", "max": "max", "sqrt": "√", "exp": "exp"}
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "−": operator.sub,
    "×": operator.mul,
    "/": operator.truediv,
    "^": terms.power,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "negate": operator.neg,
    "min": terms.lesser,
    "max": terms.greater,
    "√": terms.sqrt,
    "exp": terms.exp,
}
_TYPED = str.maketrans({"^": "**", "−": "-", "–": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "\n": " "})
_GRAMMAR = "numbers, + - * / ^, parentheses, min, max, sqrt, exp and 'A if ts <= 0.25 else B'"


def parse(text: str, variables: Mapping[str, str]) -> Node:
    """Parse an equation in these variables, which map to their symbols. A ValueError says what is wrong."""
    if len(text) > limits.EQUATION_CHARACTERS:
        raise ValueError(f"an equation may have at most {limits.EQUATION_CHARACTERS} characters")
    if any(mark in text for mark in "\\'\"#"):
        raise ValueError(f"an equation may hold only {_GRAMMAR}")
    try:
        tree = ast.parse(text.translate(_TYPED).strip(), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise ValueError(f"cannot read the equation '{text}'; write it with {_GRAMMAR}") from None
    if sum(isinstance(part, ast.expr) for part in ast.walk(tree)) > limits.EQUATION_TERMS:
        raise ValueError(f"an equation may have at most {limits.EQUATION_TERMS} terms")
    return _convert(tree, variables)


def _convert(tree: ast.expr, variables: Mapping[str, str]) -> Node:
    def node(op: str, *operands: ast.expr) -> Node:
        return Node(op, tuple(_convert(operand, variables) for operand in operands))

    match tree:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool) and abs(value) < 1e12:
            return Node("number", value=float(value))
        case ast.Name(id="pi"):
            return Node("number", value=math.pi)
        case ast.Name(id=name):
            if name not in variables:
                raise ValueError(f"unknown symbol '{name}'. {suggestion(name, variables)}")
            return Node("symbol", symbol=variables[name])
        case ast.UnaryOp(op=ast.USub()):
            return node("negate", tree.operand)
        case ast.BinOp() if type(tree.op) in _SYNTAX:
            return node(_SYNTAX[type(tree.op)], tree.left, tree.right)
        case ast.IfExp(test=ast.Compare(left=left, ops=[op], comparators=[right])) if type(op) in _SYNTAX:
            test = node(_SYNTAX[type(op)], left, right)
            return Node("if", (_convert(tree.body, variables), test, _convert(tree.orelse, variables)))
        case ast.Call(func=ast.Name(id=name), keywords=[]) if name in _FUNCTIONS:
            several = name in ("min", "max")
            if len(tree.args) < 2 if several else len(tree.args) != 1:
                raise ValueError(f"{name} takes {'two or more values' if several else 'one value'}")
            return node(_FUNCTIONS[name], *tree.args)
    raise ValueError(f"an equation may hold only {_GRAMMAR}")


def symbols(node: Node) -> Collection[str]:
    """Return the symbols that a formula uses, in order of first use."""
    if node.op == "symbol":
        return [node.symbol]
    return dict.fromkeys(name for operand in node.operands for name in symbols(operand))


def evaluate(node: Node, values: Mapping[str, float]) -> float:
    """Return the value of a formula, given the value of each symbol."""
    if node.op == "symbol":
        return values[node.symbol]
    if node.op == "number":
        return node.value
    if node.op == "if":
        then, test, otherwise = node.operands
        return evaluate(then if evaluate(test, values) else otherwise, values)
    return _OPERATIONS[node.op](*(evaluate(operand, values) for operand in node.operands))
