"""Screws: AISI S100 Chapter J. Ply 1 is under the head, and ply 2 is the far one."""

from deckpub.units import (
    FORCE,
    LENGTH,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

#: The ratio of the support's thickness to the sheet's from which a screw does not tilt.
THICK_SUPPORT = 2.5
#: The weight of the tension in the check of shear with pull-over.
PULL_OVER_WEIGHT = 0.71


@equation("P_nv", "Tilting", FORCE, "screw_shear")
def tilting(t2: float, d: float, Fu2: float) -> float:
    return 4.2 * sqrt(t2**3 * d) * Fu2


@equation("P_nv", "Bearing", FORCE, "screw_shear")
def bearing(t: float, d: float, Fu: float) -> float:
    return 2.7 * t * d * Fu


@equation("P_nv", "Between tilting and bearing, by the ratio of thicknesses", FORCE, "screw_shear")
def tilting_to_bearing(A: float, B: float, t1: float, t2: float) -> float:
    return A + (B - A) * (t2 / t1 - 1) / 1.5


@equation("P_not", "Pull-out", FORCE, "screw_pull_out")
def pull_out(tc: float, d: float, Fu2: float) -> float:
    return 0.85 * tc * d * Fu2


@equation("P_not", "Pull-out", FORCE, "screw_pull_out", units={})
def pull_out_by_thickness(tc: float, d: float, Fu2: float) -> float:
    return 0.85 * tc * d * Fu2 * 1.63 * tc**0.18


PULL_OUT = {"0.85 tc d Fu2": pull_out, "0.85 tc d Fu2 with a thickness factor": pull_out_by_thickness}


@equation("P_nov", "Pull-over", FORCE, "screw_pull_over")
def pull_over(t1: float, dw: float, Fu1: float) -> float:
    return 1.5 * t1 * dw * Fu1


@equation("P_nov", "Pull-over of thin low-ductility sheet", FORCE, "screw_pull_over_thin")
def pull_over_thin(t1: float, dw: float, Fu1: float) -> float:
    return 0.90 * t1 * dw * Fu1


@equation("V", "Shear that the screw carries with this tension", FORCE)
def screw_shear_with_tension(Pnv: float, limit: float, c: float, T: float, Pnt: float) -> float:
    return Pnv * (limit - c * T / Pnt)


@equation("d′_w", "Effective diameter of a head on a separate washer", LENGTH, "screw_washer")
def head_on_washer(dh: float, tw: float, t1: float, dw: float) -> float:
    """AISI S100-16 J4.4. dh is the head's diameter, tw and dw the washer's thickness and diameter, t1 the sheet's
    thickness."""
    return lesser(dh + 2 * tw + t1, dw)
