"""The ductility of steel, and the design stresses where it is low: AISI S100 A3.1."""

from typing import NamedTuple

from deckpub.units import NUMBER, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

#: The minimum elongations, in percent, of ductile steel and of steel of medium ductility.
DUCTILE_ELONGATION = 10
MEDIUM_ELONGATION = 3
#: Yield stresses in ksi. Each is a little under its grade's number, as 410, 480 and 550 MPa are.
_GRADE_60, _GRADE_70, _GRADE_80 = 59.4, 69.5, 79.5
#: ASTM A653 Grade 60 may have an elongation under 10% up to 0.028 in thick. This is rounded up to include 0.712 mm.
_THIN_GRADE_60 = 0.02805
#: Steel whose Fu/Fy is under this hardens too little to be taken as ductile without its elongation.
_MINIMUM_HARDENING = 1.08


class Elongation(NamedTuple):
    """A steel's elongation, and the reason if a low one is assumed. Grade 80 is known to be low, so it needs none."""

    percent: float
    reason: str = ""


def usual_elongation(Fy: float, Fu: float, t: float) -> Elongation:
    """Return the lowest elongation that is usual in steel of these specified stresses and this thickness."""
    if Fy >= _GRADE_80:
        return Elongation(0.0)
    if round(Fu / Fy, 3) < _MINIMUM_HARDENING:
        return Elongation(0.0, f"its Fu is under {_MINIMUM_HARDENING:g} times its Fy, as in steel of under 3%")
    if Fy >= _GRADE_70:
        return Elongation(MEDIUM_ELONGATION, "steel this strong usually has under 10%")
    if Fy >= _GRADE_60 and t <= _THIN_GRADE_60:
        return Elongation(MEDIUM_ELONGATION, "steel this strong usually has under 10% in thin gages")
    return Elongation(100.0)


@equation("F", "Design stress of low-ductility steel", STRESS, "low_ductility")
def low_ductility_stress(F: float, ratio: float, cap: float) -> float:
    """Design yield stress or tensile strength of low-ductility steel in a section with many webs.

    Source: AISI S100-16 Section A3.1.3.
    F: specified minimum yield stress or tensile strength
    ratio: share of the specified value that may be used
    cap: maximum design value
    """
    return lesser(ratio * F, cap)


@equation("x", "Slenderness of a compression flange, for R_b", NUMBER, "low_ductility_bending")
def flange_slenderness(w: float, Fsy: float, t: float, E: float) -> float:
    """Slenderness of a compression flange, which sets how much of its yield stress low-ductility steel may use in
    bending.

    Source: AISI S100-16 Section A3.1.3.
    w: flat width of the compression flange
    Fsy: specified minimum yield stress, up to the standard's maximum
    t: design thickness
    E: modulus of elasticity of steel
    """
    return w * Fsy / (t * E)


@equation("R_b", "Share of the yield stress, for a stiffened flange", NUMBER, "low_ductility_bending")
def Rb_stiffened(x: float) -> float:
    """Share of the specified yield stress that low-ductility steel may use in bending, where the compression flange is
    stiffened or partly stiffened.

    Source: AISI S100-16 Section A3.1.3.
    x: slenderness of the flange, its width-to-thickness ratio times the specified yield strain
    """
    if x <= 0.067:
        return 1.0
    if x < 0.974:
        return 1 - 0.26 * (x - 0.067) ** 0.4
    return 0.75


@equation("R_b", "Share of the yield stress, for an unstiffened flange", NUMBER, "low_ductility_bending")
def Rb_unstiffened(x: float) -> float:
    """Share of the specified yield stress that low-ductility steel may use in bending, where the compression flange is
    unstiffened.

    Source: AISI S100-16 Section A3.1.3.
    x: slenderness of the flange, its width-to-thickness ratio times the specified yield strain
    """
    if x <= 0.0173:
        return 1.0
    return lesser(1.079 - 0.6 * sqrt(x), 1.0)
