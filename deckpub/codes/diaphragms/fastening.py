"""Connections for which AISI S310 or the SDI Diaphragm Design Manual does not use the equations of AISI S100."""

from deckpub.units import (
    FORCE,
)
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("P_nv", "Shear of a weld with a washer", FORCE, "washer_weld", units={})
def washer_weld(t: float, do: float, Fxx: float) -> float:
    return 99 * t * (1.33 * do + 0.3 * Fxx * t)


@equation("P_nf", "Shear of a support screw", FORCE, "diaphragm_fasteners", units={})
def manual_support_screw(Fy: float, t: float) -> float:
    return 1.25 * Fy * t * (1 - 0.005 * Fy) * (sqrt(t / 0.028) if t < 0.028 else 1)


@equation("P_ns", "Shear of a side-lap screw", FORCE, "diaphragm_fasteners", units={})
def manual_sidelap_screw(d: float, t: float) -> float:
    return 115 * d * t


@equation("P_nf", "Shear of an arc spot weld", FORCE, "diaphragm_fasteners")
def manual_weld(t: float, Fu: float, d: float) -> float:
    return 2.2 * t * Fu * (d - t)
