"""What a cantilever of a trial length demands of the deck."""

from deckpub.units import NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import greater, sqrt


@equation("Δ/a", "Tip deflection over the length of the cantilever", NUMBER, "mechanics")
def tip_slope(a: float, m: float, P: float, w: float, E: float, I: float) -> float:
    """The back span is m·a and carries no load, which is the case that deflects the tip most."""
    return (P * a**2 * (1 + m) / 3 + w * a**3 * (3 + 4 * m) / 24) / (E * I)


@equation("U", "Share used of the strength in bending and shear", NUMBER, "bending_shear", "span")
def cantilever_bending_and_shear(a: float, m: float, P: float, W: float, Ma: float, Va: float) -> float:
    """The back span is m·a and carries W too. The shear is that on the worse side of the support."""
    M = P * a + W * a**2 / 2
    return sqrt((M / Ma) ** 2 + (greater(P + W * a, P / m + W * a * (1 + m**2) / (2 * m)) / Va) ** 2)


@equation("U", "Share used of the strength in crippling", NUMBER, "mechanics", "span")
def cantilever_crippling(a: float, m: float, P: float, W: float, Ra: float) -> float:
    return (1 + m) / m * (P + W * a * (1 + m) / 2) / Ra


@equation("U", "Share used of the strength in bending and crippling", NUMBER, "bending_crippling", "span")
def cantilever_bending_and_crippling(
    a: float, m: float, P: float, W: float, Mn: float, Rn: float, limit: float
) -> float:
    return (0.91 * (1 + m) / m * (P + W * a * (1 + m) / 2) / Rn + (P * a + W * a**2 / 2) / Mn) / limit
