"""Sums, products and the like, as steps that show in the working."""

from deckpub.working.equation import equation
from deckpub.working.step import Step


@equation("x", "Product")
def product(a: float, b: float) -> float:
    """The product of two values.

    Source: arithmetic.
    a: first factor
    b: second factor
    """
    return a * b


@equation("x", "Quotient")
def quotient(a: float, b: float) -> float:
    """One value divided by another.

    Source: arithmetic.
    a: dividend
    b: divisor
    """
    return a / b


@equation("x", "Sum")
def total(a: float, b: float) -> float:
    """The sum of two values.

    Source: arithmetic.
    a: first term
    b: second term
    """
    return a + b


@equation("x", "Difference")
def difference(a: float, b: float) -> float:
    """One value less another.

    Source: arithmetic.
    a: value before the deduction
    b: amount deducted
    """
    return a - b


@equation("x", "Mean")
def mean(a: float, b: float) -> float:
    """The mean of two values.

    Source: arithmetic.
    a: first value
    b: second value
    """
    return (a + b) / 2


def share_of(share: Step, whole: Step) -> Step:
    """Return a share of a value, under the symbol and the name of the whole."""
    return product(share, whole).labeled(whole.label)
