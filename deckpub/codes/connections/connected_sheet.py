"""The sheet around any kind of fastener: rupture at an edge, flexibility, and the effect of perforations."""

from deckpub.units import FLEXIBILITY, FORCE, LENGTH, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt

#: The hole that a pin makes, in diameters.
PIN_HOLE = 1.1


@equation("P_nv", "Shear rupture at the edge", FORCE)
def shear_rupture(Fu: float, t: float, e: float, dh: float) -> float:
    """Nominal shear at which one fastener tears out to the edge of the sheet, along two planes.

    Source: AISI S100-16 Section J6.1, Eq. J6.1-1 and J6.1-2.
    Fu: design tensile strength
    t: design thickness
    e: distance from the fastener's center to the edge, along the force
    dh: diameter of the hole, taken as that of the screw or the weld, or as 1.1 times a pin's under AISI S100
    """
    return 0.6 * Fu * 2 * t * (e - dh / 2)


@equation("P_nv", "Shear rupture at the edge", FORCE, "report_rupture")
def shear_rupture_amended(Fu: float, t: float, e: float, d: float) -> float:
    """Nominal shear at which one support fastener tears out to the edge of the sheet, by an evaluation report's
    equation.

    Source: IAPMO ER-0423, in place of AISI S100-16 Section J6.1.
    Fu: design tensile strength
    t: design thickness
    e: distance from the fastener's center to the edge, along the force
    d: diameter of the fastener
    """
    return 2 * Fu * t * (e - d / 2)


@equation("e", "Edge distance at which rupture reaches a shear", LENGTH)
def edge_distance(P: float, p: float, dh: float) -> float:
    """Distance from a fastener's center to the edge at which the sheet's rupture strength equals a given shear.

    Source: deckpub's rearrangement of AISI S100-16 Section J6.1, or of IAPMO ER-0423's equation in its place.
    P: shear to be developed, nominal or available
    p: rupture strength of a unit clear distance to the edge, nominal or available as the shear is
    dh: diameter of the hole, taken as that of the screw or the weld, or as 1.1 times a pin's under AISI S100
    """
    return P / p + dh / 2


# Flexibility


@equation("S", "Flexibility in shear", FLEXIBILITY, "flexibility", units={})
def shear_flexibility(k: float, t: float) -> float:
    """Slip of one connection under a unit shear, in in/kip.

    Source: AISI S310-16 Section D5; recalled, though its form and the coefficient for a side-lap screw reproduce
        Hilti's values.
    k: coefficient for the kind of fastener, at a support or at a side lap
    t: design thickness of the sheet, or of the support if that is thinner and a screw can tilt in it (in)
    """
    return k / (1000 * sqrt(t))


@equation("S_s", "Flexibility of a top arc seam weld", FLEXIBILITY, "top_seam_flexibility", units={})
def top_seam_flexibility(Lw: float, t: float) -> float:
    """Slip of one top arc seam weld under a unit shear, in in/kip.

    Source: AISI S310-16 Section D5; weakly recalled, not confirmed.
    Lw: length of the weld (in)
    t: design thickness (in)
    """
    return 1.12 * (Lw / 1.5) ** 0.25 / (1000 * sqrt(t))


@equation("S_t", "Flexibility in tension", FLEXIBILITY, "tension_flexibility", units={})
def tension_flexibility(t: float, dw: float) -> float:
    """Displacement of one connection under a unit tension, in in/kip.

    Source: IAPMO ER-0423.
    t: design thickness (in)
    dw: diameter of the head or the weld (in)
    """
    return 1 / (1706 * t**2 * dw + 2.51)


# Connections through perforated steel


@equation("ρ", "Shear of a pin through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_pin_shear(t: float) -> float:
    """Share of its shear strength in solid steel that a power-actuated pin keeps through perforated steel.

    Source: IAPMO ER-0423.
    t: design thickness (in)
    """
    return lesser(2.76 * t + 0.58, 1)


@equation("ρ", "Shear of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld_shear(d: float) -> float:
    """Share of its shear strength in solid steel that a weld keeps through perforated steel.

    Source: IAPMO ER-0423.
    d: visible diameter of the weld (in)
    """
    return lesser(0.99 * d + 0.05, 1)


@equation("ρ", "Tension of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld_tension(t: float, Fu: float) -> float:
    """Share of its tensile strength in solid steel that a weld keeps through perforated steel.

    Source: IAPMO ER-0423.
    t: design thickness (in)
    Fu: design tensile strength (ksi)
    """
    return lesser(0.19 * t * Fu + 0.11, 1)
