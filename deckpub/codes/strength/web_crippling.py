"""Crippling of one web: AISI S100 G5."""

from deckpub.units import FORCE, LENGTH
from deckpub.working.step import equation
from deckpub.working.terms import lesser, sin, sqrt


@equation("N", "Bearing length that counts", LENGTH, "crippling")
def bearing(N: float, h: float, t: float, by_web: float, by_thickness: float) -> float:
    return lesser(N, by_web * h, by_thickness * t)


@equation("P_n", "Nominal crippling strength of one web", FORCE, "crippling")
def Pn(C: float, CR: float, CN: float, Ch: float, t: float, Fy: float, θ: float, R: float, N: float, h: float) -> float:
    return C * t**2 * Fy * sin(θ) * (1 - CR * sqrt(R / t)) * (1 + CN * sqrt(N / t)) * (1 - Ch * sqrt(h / t))
