"""Formulas as trees, got by running an equation on terms in place of numbers, and the functions equations may call."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass


class NoAnswer(ArithmeticError):
    """The arithmetic has no answer for these numbers, as for the root of a negative number."""


@dataclass(frozen=True)
class Node:
    """An operator or function with its operands; or a leaf, which is a symbol with its value or a bare number."""

    op: str
    operands: tuple["Node", ...] = ()
    symbol: str = ""
    value: float = 0.0


class Conditions(list[Node]):
    """The comparisons that chose a branch, each as it came out."""

    def outcome(self, holds: bool) -> bool:
        return holds


def node_of(value: float) -> Node:
    return value.node if isinstance(value, Term) else Node("number", value=value)


def _applied(op: str, function: Callable[..., float], *operands: float) -> float:
    value = function(*map(float, operands))
    for operand in operands:
        if isinstance(operand, Term):
            return Term(value, Node(op, tuple(map(node_of, operands))), operand.conditions)
    return value


def _power(base: float, exponent: float) -> float:
    result = base**exponent
    if isinstance(result, complex):
        raise NoAnswer("a fractional power of a negative number")
    return float(result)


def _binary(op: str, function: Callable[..., float], swapped: bool = False) -> Callable[["Term", float], float]:
    def method(self: "Term", other: float) -> float:
        return _applied(op, function, other, self) if swapped else _applied(op, function, self, other)

    return method


def _comparison(op: str, opposite: str, function: Callable[[float, float], bool]) -> Callable[["Term", float], bool]:
    def method(self: "Term", other: float) -> bool:
        holds = self.conditions.outcome(function(float(self), float(other)))
        self.conditions.append(Node(op if holds else opposite, (self.node, node_of(other))))
        return holds

    return method


class Term(float):
    """A float that builds the formula of whatever is computed from it, and lists the comparisons that chose a
    branch."""

    node: Node
    conditions: Conditions

    def __new__(cls, value: float, node: Node, conditions: Conditions) -> "Term":
        term = super().__new__(cls, value)
        term.node, term.conditions = node, conditions
        return term

    __add__, __radd__ = _binary("+", operator.add), _binary("+", operator.add, True)
    __sub__, __rsub__ = _binary("−", operator.sub), _binary("−", operator.sub, True)
    __mul__, __rmul__ = _binary("×", operator.mul), _binary("×", operator.mul, True)
    __truediv__, __rtruediv__ = _binary("/", operator.truediv), _binary("/", operator.truediv, True)
    __pow__, __rpow__ = _binary("^", _power), _binary("^", _power, True)  # type: ignore[assignment]
    __lt__, __le__ = _comparison("<", "≥", operator.lt), _comparison("≤", ">", operator.le)
    __gt__, __ge__ = _comparison(">", "≤", operator.gt), _comparison("≥", "<", operator.ge)

    def __neg__(self) -> float:
        return _applied("negate", operator.neg, self)

    def __abs__(self) -> float:
        return _applied("abs", abs, self)


def sqrt(x: float) -> float:
    if float(x) < 0:
        raise NoAnswer("the square root of a negative number")
    return _applied("√", math.sqrt, x) if type(x) is Term else math.sqrt(x)


def exp(x: float) -> float:
    return _applied("exp", math.exp, x)


def sin(degrees: float) -> float:
    return _applied("sin", lambda angle: math.sin(math.radians(angle)), degrees)


def lesser(*values: float) -> float:
    return _applied("min", min, *values) if Term in map(type, values) else min(values)


def greater(*values: float) -> float:
    return _applied("max", max, *values) if Term in map(type, values) else max(values)


def power(base: float, exponent: float) -> float:
    return _applied("^", _power, base, exponent)
