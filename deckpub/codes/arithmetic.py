"""Sums, products and the like, as steps that show in the working."""

from deckpub.working.step import equation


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
