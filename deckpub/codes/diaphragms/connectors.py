"""A diaphragm's connectors: strengths that are not those of AISI S100, shear under uplift, and maximum spacings."""

from deckpub.units import FORCE, LENGTH
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("P_nv", "Shear of a weld with a washer", FORCE, "washer_weld", units={})
def washer_weld(t: float, do: float, Fxx: float) -> float:
    """Nominal shear strength of an arc spot weld through a washer to a support, in kips.

    Source: AISI S310-16 Section D1; recalled, not confirmed.
    t: design thickness (in)
    do: diameter of the washer's hole (in)
    Fxx: tensile strength of the electrode (ksi)
    """
    return 99 * t * (1.33 * do + 0.3 * Fxx * t)


@equation("P_nf", "Shear of a support screw", FORCE, "diaphragm_fasteners", units={})
def ddm03_support_screw(Fy: float, t: float) -> float:
    """Nominal shear strength of one No. 12 or No. 14 screw into a thick support, in kips.

    Source: SDI Diaphragm Design Manual, third edition; recalled, but it reproduces the values in the manual's addendum.
    Fy: specified yield stress of the deck (ksi)
    t: design thickness (in)
    """
    return 1.25 * Fy * t * (1 - 0.005 * Fy) * (sqrt(t / 0.028) if t < 0.028 else 1)


@equation("P_ns", "Shear of a side-lap screw", FORCE, "diaphragm_fasteners", units={})
def ddm03_sidelap_screw(d: float, t: float) -> float:
    """Nominal shear strength of one screw at a side lap, in kips.

    Source: SDI Diaphragm Design Manual, third edition; recalled, not confirmed.
    d: diameter of the screw, which the manual takes as 0.1867 for a No. 10 (in)
    t: design thickness (in)
    """
    return 115 * d * t


@equation("P_nf", "Shear of an arc spot weld", FORCE, "diaphragm_fasteners")
def ddm03_weld(t: float, Fu: float, d: float) -> float:
    """Nominal shear strength of one arc spot weld to a support.

    Source: SDI Diaphragm Design Manual, third edition; recalled, and quoted in the commentary on AISI S100-16 Section
        J2.2.2.2.
    t: design thickness
    Fu: design tensile strength
    d: visible diameter of the weld
    """
    return 2.2 * t * Fu * (d - t)


@equation("P_ns", "Shear of a button punch", FORCE, "button_punch", units={})
def ddm03_button_punch(t: float) -> float:
    """Nominal shear strength of one button punch at a side lap, in kips. AISI S310 gives a constant instead.

    Source: SDI Diaphragm Design Manual, third edition; recalled, not confirmed.
    t: design thickness (in)
    """
    return 240 * t**2


# Support fasteners under uplift


@equation("P_nft", "Shear of a weld under uplift", FORCE, "uplift_weld")
def Pnft_weld(Pnf: float, T: float, Pat: float) -> float:
    """Nominal shear strength that is left to a support weld under uplift.

    Source: AISI S310-16 Section D3; recalled, not confirmed.
    Pnf: nominal shear strength of the connection without uplift
    T: required tension on the connection
    Pat: available tensile strength of the connection
    """
    return Pnf * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("P_nft", "Shear of a pin under uplift", FORCE, "uplift_pin")
def Pnft_pin(Pnf: float, T: float, Pat: float) -> float:
    """Nominal shear strength that is left to a power-actuated pin under uplift.

    Source: AISI S310-16 Section D3; weakly recalled, not confirmed.
    Pnf: nominal shear strength of the connection without uplift
    T: required tension on the connection
    Pat: available tensile strength of the connection
    """
    return Pnf * (1 - T / Pat)


@equation("T", "Uplift on one fastener", FORCE, "mechanics", "span")
def fastener_tension(w: float, r: float, Lv: float, N: float) -> float:
    """Tension that uniform uplift puts on one support fastener.

    Source: mechanics; the reaction of a beam, shared among the fasteners.
    w: net uplift pressure
    r: coefficient for the reaction at the support
    Lv: span between supports
    N: number of fasteners that resist uplift in a unit width, where they are most heavily loaded
    """
    return w * r * Lv / N


# Maximum spacings


@equation("s_e", "Widest spacing of edge fasteners", LENGTH, "report_edge_spacing")
def edge_spacing(Ss: float, Sf: float, s: float) -> float:
    """Maximum spacing of edge fasteners, where they are farther apart than the side-lap connections.

    Source: IAPMO ER-0423 Eq. G.
    Ss: flexibility of one side-lap connection
    Sf: flexibility of one support or edge connection
    s: spacing of the side-lap connections
    """
    return Ss / Sf * s


@equation("s_c", "Widest spacing of connectors to a chord or collector", LENGTH, scale="span")
def chord_spacing(P: float, S: float) -> float:
    """Maximum spacing of the fasteners or studs that take a filled diaphragm's whole shear to a chord or collector.

    Source: mechanics, for the transfer of shear that IAPMO ER-0423 requires; the like rule of AISI S310-16 Section D4
        is recalled, not confirmed.
    P: shear strength of one connector, nominal or available
    S: shear strength of a unit length of diaphragm, nominal or available as the connector's is
    """
    return P / S


@equation("s_max", "Widest spacing of studs in this depth of slab", LENGTH, "stud_spacing")
def stud_spacing(n: float, dc: float, Dd: float) -> float:
    """Maximum spacing of studs along a chord, as a multiple of the slab's total depth.

    Source: AISC 360 Section I8.2d, not confirmed; the rule is for composite beams, and is assumed to hold for chords.
    n: maximum spacing, in depths of slab
    dc: depth of fill above the deck's highest steel
    Dd: depth of the deck
    """
    return n * (dc + Dd)
