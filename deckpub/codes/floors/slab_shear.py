"""The one-way shear of a composite slab, to the SDI standards."""

from deckpub.units import (
    AREA,
    LINE_LOAD,
)
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt

_SHEAR = {"fc": "psi", "Ac": "in2/ft", "return": "lb/ft"}


@equation("A_c", "Shear area of one rib, its sides continued to the top of the slab", AREA, "slab_shear")
def Ac(Wb: float, s: float, h: float, Cs: float) -> float:
    """`s` is how much the rib widens for each unit of height."""
    if Wb + s * h > Cs:
        return Cs * h - (Cs - Wb) ** 2 / (2 * s)
    if Wb + s * h < 0:
        return Wb**2 / (-2 * s)
    return (Wb + s * h / 2) * h


@equation("V_c", "Shear strength of the concrete", LINE_LOAD, "slab_shear", units=_SHEAR)
def Vc(λ: float, fc: float, Ac: float) -> float:
    return 2 * λ * sqrt(fc) * Ac


@equation("V_max", "Cap on the shear strength", LINE_LOAD, "slab_shear", units=_SHEAR)
def V_cap(fc: float, Ac: float) -> float:
    return 4 * sqrt(fc) * Ac


@equation("V_aD", "Shear of the deck at the yield stress credited", LINE_LOAD, "slab_shear")
def at_credited_stress(Va: float, Fyc: float, Fy: float) -> float:
    """Exact for a web that yields, and on the safe side for one that buckles."""
    return Va * Fyc / Fy
