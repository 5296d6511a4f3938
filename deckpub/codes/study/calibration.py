"""Resistance and safety factors from tests: AISI S100 K2.1."""

from deckpub.units import NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import exp, sqrt


@equation("C_P", "Correction for the number of tests", NUMBER, "calibration")
def CP(n: float) -> float:
    """Correction for the size of the sample. It needs at least three tests.

    Source: AISI S100-16 Section K2.1.1, Eq. K2.1.1-4.
    n: number of tests
    """
    return 5.7 if n < 4 else (1 + 1 / n) * (n - 1) / (n - 3)


@equation("φ", "Resistance factor", NUMBER, "calibration")
def phi(
    C: float, Mm: float, Fm: float, Pm: float, β: float, VM: float, VF: float, CP: float, VP: float, VQ: float
) -> float:
    """Resistance factor that reaches the target reliability, given the statistics of the tests.

    Source: AISI S100-16 Section K2.1.1, Eq. K2.1.1-2.
    C: calibration coefficient, for LRFD or for LSD
    Mm: mean of the material factor
    Fm: mean of the fabrication factor
    Pm: mean ratio of tested to predicted strength
    β: target reliability index
    VM: coefficient of variation of the material factor
    VF: coefficient of variation of the fabrication factor
    CP: correction for the number of tests
    VP: coefficient of variation of the ratio of tested to predicted strength, but not less than the standard's minimum
    VQ: coefficient of variation of the load effect
    """
    return C * Mm * Fm * Pm * exp(-β * sqrt(VM**2 + VF**2 + CP * VP**2 + VQ**2))


@equation("Ω", "Safety factor", NUMBER, "calibration")
def omega(φ: float) -> float:
    """Safety factor for ASD that goes with a resistance factor from tests.

    Source: AISI S100-16 Section K2.1.
    φ: resistance factor for LRFD
    """
    return 1.6 / φ
