"""Sums, products and the like, as steps that show in the working."""

from deckpub.working.equation import equation
from deckpub.working.step import Step


@equation("x", "Product")
def product(a: float, b: float) -> float:
    return a * b


@equation("x", "Quotient")
def quotient(a: float, b: float) -> float:
    return a / b


@equation("x", "Sum")
def total(a: float, b: float) -> float:
    return a + b


@equation("x", "Difference")
def difference(a: float, b: float) -> float:
    return a - b


@equation("x", "Mean")
def mean(a: float, b: float) -> float:
    return (a + b) / 2


def share_of(share: Step, whole: Step) -> Step:
    """A part of a value, under the symbol and the name of the whole."""
    return product(share, whole).named(whole.label.symbol, whole.label.what, whole.label.dimension)
