"""Properties of the whole, unreduced section."""

from deckpub.units import (
    LENGTH,
    PRESSURE,
)
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("w_dd", "Weight of the deck", PRESSURE, "steel_weight", units={"A": "in2/ft", "γ": "pcf", "return": "psf"})
def weight(A: float, γ: float) -> float:
    return A * γ / 144


@equation("r", "Radius of gyration", LENGTH, "mechanics")
def radius_of_gyration(I: float, A: float) -> float:
    return sqrt(I / A)
