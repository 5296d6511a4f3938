"""Factored loads."""

from deckpub.units import LINE_LOAD, PRESSURE
from deckpub.working.equation import equation


@equation("W", "Factored load", PRESSURE, "mechanics", "span")
def factored(γ1: float, w1: float, γ2: float, w2: float) -> float:
    return γ1 * w1 + γ2 * w2


@equation("P", "Factored point load", LINE_LOAD, "mechanics", "span")
def factored_point(γ: float, P: float) -> float:
    return γ * P
