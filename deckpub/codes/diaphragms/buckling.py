"""Diaphragm shear as buckling sets it: AISI S310, with IAPMO ER-0423's web buckling. Lv is one span."""

from deckpub.units import (
    FORCE,
    LINE_LOAD,
)
from deckpub.working.equation import equation
from deckpub.working.terms import sin, sqrt

_FEET = {"Lv": "ft", "return": "kip/ft"}


@equation("S_no", "Panel buckling", LINE_LOAD, "diaphragm_buckling", units={**_FEET, "Ixg": "in4/ft"})
def Sno(C: float, Lv: float, Ixg: float, t: float, d: float, s: float) -> float:
    return C / Lv**2 * (Ixg**3 * t**3 * d / s) ** 0.25


@equation("P_n", "Crushing strength of one web", FORCE)
def Pn_web(t: float, Fy: float, θ: float, R: float, Ne: float, hw: float) -> float:
    return 4.36 * t**2 * Fy * sin(θ) * (1 - 0.04 * sqrt(R / t)) * (1 + 0.25 * sqrt(Ne / t)) * (1 - 0.025 * sqrt(hw / t))


@equation("S_nl", "Web buckling at the end support", LINE_LOAD, units=_FEET)
def Snl(Pn: float, d: float, e: float, Dd: float) -> float:
    return Pn * ((d - e) / Dd) * (12 / d)
