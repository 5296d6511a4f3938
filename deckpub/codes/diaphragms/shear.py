"""The shear strength of a bare diaphragm, as its connections and as buckling limit it: AISI S310 and IAPMO ER-0423."""

from deckpub.units import FORCE, LINE_LOAD, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import greater, sin, sqrt


@equation("λ", "Reduction for corner fasteners", NUMBER, "diaphragm_connections", units={"Lv": "ft"})
def corner_reduction(Dd: float, Lv: float, t: float) -> float:
    """Factor that reduces the strength of the fasteners at a panel's corners, where the edge flute distorts.

    Source: AISI S310-16 Section D1, Eq. D1-4a, as the Hilti Direct Fastening Technical Guide restates it.
    Dd: depth of the deck (in)
    Lv: span between supports (ft)
    t: design thickness (in)
    """
    return greater(1 - Dd * Lv / (240 * sqrt(t)), 0.7)


@equation("β", "Fastener pattern factor", NUMBER, "diaphragm_connections")
def beta(ns: float, Pns: float, Pnf: float, np: float, αp2: float, αe2: float) -> float:
    """Factor for the pattern of connections: what all those of one panel resist, in units of one support connection.

    Source: AISI S310-16 Section D1, Eq. D1-5, as the Hilti Direct Fastening Technical Guide restates it.
    ns: number of side-lap connections along a panel, not counting those at supports
    Pns: nominal shear strength of one side-lap connection
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    np: number of interior supports under a panel
    αp2: at an interior support, the sum of the squares of the fasteners' distances from the panel's centerline, over
        the cover width squared
    αe2: at a panel's end, the sum of the squares of the fasteners' distances from the panel's centerline, over the
        cover width squared
    """
    return ns * Pns / Pnf + 2 * np * αp2 + 4 * αe2


@equation("S_ni", "Strength at an interior panel", LINE_LOAD, "diaphragm_connections", "span")
def Sni(A: float, λ: float, β: float, Pnf: float, L: float) -> float:
    """Nominal shear strength of a unit length of diaphragm, as the connections of an interior panel limit it.

    Source: AISI S310-16 Section D1, Eq. D1-1, as the Hilti Direct Fastening Technical Guide restates it.
    A: number of support fasteners in the side-lap flute at one end of a panel
    λ: reduction factor for the fasteners at a panel's corners
    β: factor for the pattern of support and side-lap connections
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    L: length of a panel
    """
    return (2 * A * (λ - 1) + β) * Pnf / L


@equation("S_nc", "Strength at a panel corner", LINE_LOAD, "diaphragm_connections", "span")
def Snc(Pnf: float, N: float, β: float, L: float) -> float:
    """Nominal shear strength of a unit length of diaphragm, as the fasteners at a panel's corners limit it.

    Source: AISI S310-16 Section D1, Eq. D1-2, as the Hilti Direct Fastening Technical Guide restates it.
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    N: number of support fasteners in a unit width at a panel's end, counting only one of its two side-lap flutes
    β: factor for the pattern of support and side-lap connections
    L: length of a panel
    """
    return Pnf * sqrt(N**2 * β**2 / (L**2 * N**2 + β**2))


@equation("S_ne", "Strength at the diaphragm's edge", LINE_LOAD, "diaphragm_connections", "span")
def Sne(α1: float, np: float, α2: float, Pnf: float, ne: float, Pnfs: float, L: float) -> float:
    """Nominal shear strength of a unit length of diaphragm, as the connections of a panel at its edge limit it.

    Source: AISI S310-16 Section D1, Eq. D1-3, as the Hilti Direct Fastening Technical Guide restates it.
    α1: at a panel's end, the sum of the fasteners' distances from the panel's centerline, over the cover width
    np: number of interior supports under a panel
    α2: at an interior support, the sum of the fasteners' distances from the panel's centerline, over the cover width
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    ne: number of edge connections along a panel, between its supports
    Pnfs: nominal shear strength of one edge connection
    L: length of a panel
    """
    return ((2 * α1 + np * α2) * Pnf + ne * Pnfs) / L


@equation("S_np", "Strength at the panel's end", LINE_LOAD, scale="span")
def Snp(nd: float, Pnf: float, wt: float) -> float:
    """Nominal shear strength of a unit length of diaphragm, as the fasteners across a panel's end limit it.

    Source: IAPMO ER-0423 Eq. D1-4; that AISI S310-20 adopted it is recalled, not confirmed.
    nd: number of fasteners in the weakest flute at the end support
    Pnf: nominal shear strength of one support connection, reduced for any uplift
    wt: width tributary to the weakest flute at the end support
    """
    return nd * Pnf / wt


# Buckling


_FEET = {"Lv": "ft", "return": "kip/ft"}


@equation("S_no", "Panel buckling", LINE_LOAD, "diaphragm_buckling", units={**_FEET, "Ixg": "in4/ft"})
def Sno(C: float, Lv: float, Ixg: float, t: float, d: float, s: float) -> float:
    """Nominal shear strength of a diaphragm in kip/ft, as out-of-plane buckling of its panels limits it.

    Source: AISI S310-16 Section D2, as IAPMO ER-0423 Eq. D2.1-1 restates it.
    C: buckling constant of the edition
    Lv: span between supports (ft)
    Ixg: gross moment of inertia of the deck; in cellular deck, of the hats alone unless the catalog opts in to the
        whole cell (in⁴/ft)
    t: design thickness (in)
    d: pitch of the ribs (in)
    s: developed width of one pitch (in)
    """
    return C / Lv**2 * (Ixg**3 * t**3 * d / s) ** 0.25


@equation("P_n", "Crushing strength of one web", FORCE)
def Pn_web(t: float, Fy: float, θ: float, R: float, Ne: float, hw: float) -> float:
    """Nominal crushing strength of one web at the end support of a diaphragm.

    Source: IAPMO ER-0423 Eq. D2.1-3; that AISI S310-20 adopted it is recalled, not confirmed.
    t: design thickness
    Fy: design yield stress
    θ: angle between the web and the bearing surface
    R: inside bend radius
    Ne: bearing length at the end support, held to the limits for web crippling
    hw: flat depth of the web, measured along its plane
    """
    return 4.36 * t**2 * Fy * sin(θ) * (1 - 0.04 * sqrt(R / t)) * (1 + 0.25 * sqrt(Ne / t)) * (1 - 0.025 * sqrt(hw / t))


@equation("S_nl", "Web buckling at the end support", LINE_LOAD, units=_FEET)
def Snl(Pn: float, d: float, e: float, Dd: float) -> float:
    """Nominal shear strength of a diaphragm in kip/ft, as buckling of its webs at the end support limits it.

    Source: IAPMO ER-0423 Eq. D2.1-2; that AISI S310-20 adopted it is recalled, not confirmed.
    Pn: nominal crushing strength of one web (kips)
    d: pitch of the ribs (in)
    e: half the width of the bottom flat (in)
    Dd: depth of the deck (in)
    """
    return Pn * ((d - e) / Dd) * (12 / d)
