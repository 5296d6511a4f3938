"""Power-actuated pins: AISI S100 Chapter J. Ply 1 is under the head, and ply 2 is the far one."""

from math import pi

from deckpub.units import FORCE
from deckpub.working.equation import equation


@equation("P_ntp", "Tension of the pin", FORCE, "pin_tension")
def pin_tension(Fuh: float, d: float) -> float:
    """Nominal tensile strength of a power-actuated pin itself.

    Source: AISI S100-16 Section J5.2.1.
    Fuh: tensile strength of the hardened pin
    d: diameter of the pin's shank
    """
    return Fuh * pi * d**2 / 4


@equation("P_nvp", "Shear of the pin", FORCE, "pin_shear")
def pin_shear(Fuh: float, d: float) -> float:
    """Nominal shear strength of a power-actuated pin itself.

    Source: AISI S100-16 Section J5.3.1, Eq. J5.3.1-1.
    Fuh: tensile strength of the hardened pin
    d: diameter of the pin's shank
    """
    return 0.6 * Fuh * pi * d**2 / 4


@equation("P_nov", "Pull-over", FORCE, "pin_pull_over")
def pin_pull_over(αw: float, t1: float, dw: float, Fu1: float) -> float:
    """Nominal strength of the sheet against pulling over the head or washer of a power-actuated pin.

    Source: AISI S100-16 Section J5.2.3, Eq. J5.2.3-1.
    αw: coefficient for the type of head, 1.5 for a flat one
    t1: thickness of the sheet under the head
    dw: effective pull-over diameter of the head or washer
    Fu1: design tensile strength of the sheet under the head
    """
    return αw * t1 * dw * Fu1


@equation("P_nb", "Bearing and tilting", FORCE, "pin_bearing")
def pin_bearing(αb: float, ds: float, t1: float, Fu1: float) -> float:
    """Nominal shear strength of the sheet at a power-actuated pin, in bearing and tilting.

    Source: AISI S100-16 Section J5.3.2, Eq. J5.3.2-1.
    αb: bearing coefficient for the type of head
    ds: diameter of the pin's shank
    t1: thickness of the sheet under the head
    Fu1: design tensile strength of the sheet under the head
    """
    return αb * ds * t1 * Fu1


@equation("P_nos", "Pull-out in shear", FORCE, "pin_pull_out_in_shear")
def pin_pull_out_in_shear(dae: float, t2: float, Fy2: float, E: float) -> float:
    """Nominal shear at which a power-actuated pin pulls out of its support.

    Source: AISI S100-16 Section J5.3.3, Eq. J5.3.3-1.
    dae: average embedded diameter of the pin, taken as that of its shank
    t2: thickness of the support
    Fy2: yield stress of the support
    E: elastic modulus of steel
    """
    return dae**1.8 * t2**0.2 * (Fy2 * E**2) ** (1 / 3) / 30
