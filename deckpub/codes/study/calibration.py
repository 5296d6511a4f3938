"""Resistance and safety factors from tests: AISI S100 K2.1."""

from deckpub.units import NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import exp, sqrt


@equation("C_P", "Correction for the number of tests", NUMBER, "calibration")
def CP(n: float) -> float:
    return 5.7 if n < 4 else (1 + 1 / n) * (n - 1) / (n - 3)


@equation("φ", "Resistance factor", NUMBER, "calibration")
def phi(
    C: float, Mm: float, Fm: float, Pm: float, β: float, VM: float, VF: float, CP: float, VP: float, VQ: float
) -> float:
    return C * Mm * Fm * Pm * exp(-β * sqrt(VM**2 + VF**2 + CP * VP**2 + VQ**2))


@equation("Ω", "Safety factor", NUMBER, "calibration")
def omega(φ: float) -> float:
    return 1.6 / φ
