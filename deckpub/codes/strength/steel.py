"""The design stresses of steel."""

from deckpub.units import NUMBER, STRESS
from deckpub.working.step import equation
from deckpub.working.terms import lesser, sqrt

#: The least elongations, in percent, of ductile steel and of steel of medium ductility.
DUCTILE, MEDIUM = 10, 3


@equation("F", "Design stress of low-ductility steel", STRESS, "low_ductility")
def low_ductility(F: float, ratio: float, cap: float) -> float:
    return lesser(ratio * F, cap)


@equation("x", "Slenderness of a compression flange, for R_b", NUMBER, "low_ductility_bending")
def flange_slenderness(w: float, Fsy: float, t: float, E: float) -> float:
    """AISI S100-16 A3.1.3. w is the flat width of the flange, and Fsy the specified yield stress."""
    return w * Fsy / (t * E)


@equation("R_b", "Share of the yield stress, for a stiffened flange", NUMBER, "low_ductility_bending")
def Rb_stiffened(x: float) -> float:
    """AISI S100-16 A3.1.3, for a stiffened or partly stiffened compression flange. x is its slenderness."""
    if x <= 0.067:
        return 1.0
    if x < 0.974:
        return 1 - 0.26 * (x - 0.067) ** 0.4
    return 0.75


@equation("R_b", "Share of the yield stress, for an unstiffened flange", NUMBER, "low_ductility_bending")
def Rb_unstiffened(x: float) -> float:
    """AISI S100-16 A3.1.3, for an unstiffened compression flange. x is its slenderness."""
    if x <= 0.0173:
        return 1.0
    return lesser(1.079 - 0.6 * sqrt(x), 1.0)
