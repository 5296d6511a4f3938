"""Rupture of the sheet between a fastener and an edge: AISI S100, and IAPMO ER-0423's amendment."""

from deckpub.units import (
    FORCE,
)
from deckpub.working.step import equation

#: The hole that a pin makes, in diameters.
PIN_HOLE = 1.1


@equation("P_nv", "Shear rupture at the edge", FORCE)
def rupture(Fu: float, t: float, e: float, dh: float) -> float:
    return 0.6 * Fu * 2 * t * (e - dh / 2)


@equation("P_nv", "Shear rupture at the edge", FORCE, "report_rupture")
def rupture_amended(Fu: float, t: float, e: float, d: float) -> float:
    return 2 * Fu * t * (e - d / 2)
