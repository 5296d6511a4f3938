"""Rupture of the sheet between a fastener and an edge: AISI S100, and IAPMO ER-0423's amendment."""

from deckpub.units import (
    FORCE,
    LENGTH,
)
from deckpub.working.equation import equation

#: The hole that a pin makes, in diameters.
PIN_HOLE = 1.1


@equation("P_nv", "Shear rupture at the edge", FORCE)
def rupture(Fu: float, t: float, e: float, dh: float) -> float:
    return 0.6 * Fu * 2 * t * (e - dh / 2)


@equation("P_nv", "Shear rupture at the edge", FORCE, "report_rupture")
def rupture_amended(Fu: float, t: float, e: float, d: float) -> float:
    return 2 * Fu * t * (e - d / 2)


@equation("e", "Edge distance at which rupture reaches a shear", LENGTH)
def edge_distance(P: float, p: float, dh: float) -> float:
    """Either equation for rupture, solved for e. P is the shear, p the strength in rupture of a unit clear distance,
    and dh the diameter of the hole or the weld."""
    return P / p + dh / 2
