"""Power-actuated pins: AISI S100 Chapter J. Ply 1 is under the head, and ply 2 is the far one."""

from math import pi

from deckpub.units import (
    FORCE,
)
from deckpub.working.equation import equation


@equation("P_ntp", "Tension of the pin", FORCE, "pin_tension")
def pin_tension(Fuh: float, d: float) -> float:
    return Fuh * pi * d**2 / 4


@equation("P_nvp", "Shear of the pin", FORCE, "pin_shear")
def pin_shear(Fuh: float, d: float) -> float:
    return 0.6 * Fuh * pi * d**2 / 4


@equation("P_nov", "Pull-over", FORCE, "pin_pull_over")
def pin_pull_over(αw: float, t1: float, dw: float, Fu1: float) -> float:
    return αw * t1 * dw * Fu1


@equation("P_nb", "Bearing and tilting", FORCE, "pin_bearing")
def pin_bearing(αb: float, ds: float, t1: float, Fu1: float) -> float:
    return αb * ds * t1 * Fu1


@equation("P_nos", "Pull-out in shear", FORCE, "pin_pull_out_in_shear")
def pin_pull_out_in_shear(dae: float, t2: float, Fy2: float, E: float) -> float:
    return dae**1.8 * t2**0.2 * (Fy2 * E**2) ** (1 / 3) / 30
