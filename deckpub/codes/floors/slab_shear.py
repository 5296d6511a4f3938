"""The shear of a composite slab: one-way shear to the SDI standards, and shear-bond from tests."""

from deckpub.units import AREA, LENGTH, LINE_LOAD, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt

_SHEAR = {"fc": "psi", "Ac": "in2/ft", "return": "lb/ft"}


@equation("A_c", "Shear area of one rib, its sides continued to the top of the slab", AREA, "slab_shear")
def Ac(Wb: float, s: float, h: float, Cs: float) -> float:
    """Shear area of one concrete rib, with its sides continued to the top of the slab, and no wider than the pitch.

    Source: mechanics; deckpub's closed form for the area in ANSI/SDI C-2017 Eq. 2.4.7 and 2.4.8.
    Wb: width of the concrete rib at its bottom
    s: widening of the rib for each unit of height, negative if it narrows upward
    h: total depth of the slab
    Cs: pitch of the ribs
    """
    if Wb + s * h > Cs:
        return Cs * h - (Cs - Wb) ** 2 / (2 * s)
    if Wb + s * h < 0:
        return Wb**2 / (-2 * s)
    return (Wb + s * h / 2) * h


@equation("V_c", "Shear strength of the concrete", LINE_LOAD, "slab_shear", units=_SHEAR)
def Vc(λ: float, fc: float, Ac: float) -> float:
    """Nominal one-way shear strength of the concrete of a composite slab, in lb/ft.

    Source: ANSI/SDI C-2017 Eq. 2.4.8a, as third-party code gives it.
    λ: factor for lightweight concrete, 1.0 for normal weight
    fc: compressive strength of the concrete (psi)
    Ac: shear area of the concrete in a unit width (in²/ft)
    """
    return 2 * λ * sqrt(fc) * Ac


@equation("V_max", "Cap on the shear strength", LINE_LOAD, "slab_shear", units=_SHEAR)
def V_cap(fc: float, Ac: float) -> float:
    """Upper limit on the nominal one-way shear strength of the concrete and the deck together, in lb/ft.

    Source: ANSI/SDI C-2017 Eq. 2.4.7a and 2.4.7c without their factors, as third-party code gives them.
    fc: compressive strength of the concrete (psi)
    Ac: shear area of the concrete in a unit width (in²/ft)
    """
    return 4 * sqrt(fc) * Ac


@equation("V_aD", "Shear of the deck at the yield stress credited", LINE_LOAD, "slab_shear")
def deck_shear_at_credited_stress(Va: float, Fyc: float, Fy: float) -> float:
    """Available shear of the deck's webs, scaled down to the yield stress credited in a composite slab. This is exact
    for a web that yields, and on the safe side for one that buckles.

    Source: mechanics; deckpub's own scaling.
    Va: available shear of the webs in a unit width, at the design yield stress
    Fyc: yield stress credited in a composite slab
    Fy: design yield stress
    """
    return Va * Fyc / Fy


# Shear-bond


@equation("ℓ′", "Shear span under uniform load", LENGTH, "shear_bond")
def shear_span(L: float) -> float:
    """Shear span of a simply supported slab under uniform load.

    Source: CSSBI S3-2017, on shear-bond; the clause number is not known.
    L: span of the slab
    """
    return L / 4


@equation("V_t", "Shear-bond strength", LINE_LOAD, "shear_bond")
def Vt(b: float, d: float, k1: float, t: float, Lv: float, k2: float, k3: float, k4: float) -> float:
    """End shear in a unit width at which the slab slips on its deck, from tests of several thicknesses of deck.

    Source: CSSBI S3-2017, on shear-bond; the clause number is not known.
    b: unit width of slab
    d: effective depth, from the top of the slab to the deck's centroid
    k1, k2, k3, k4: constant fitted to the manufacturer's shear-bond tests
    t: design thickness
    Lv: shear span
    """
    return b * d * (k1 * t / Lv + k2 / Lv + k3 * t + k4)


@equation("V_t", "Shear-bond strength, from tests of one thickness", LINE_LOAD, "shear_bond")
def Vt_one_thickness(b: float, d: float, k5: float, Lv: float, k6: float) -> float:
    """End shear in a unit width at which the slab slips on its deck, from tests of one thickness of deck.

    Source: CSSBI S3-2017, on shear-bond; the clause number is not known.
    b: unit width of slab
    d: effective depth, from the top of the slab to the deck's centroid
    k5, k6: constant fitted to the manufacturer's shear-bond tests of this thickness
    Lv: shear span
    """
    return b * d * (k5 / Lv + k6)


@equation("Ω", "Safety factor for shear-bond", NUMBER, "shear_bond_from_phi")
def shear_bond_safety_factor(γ: float, φ: float) -> float:
    """Safety factor for shear-bond, such that no mix of dead and live load passes in ASD that would fail in LRFD.

    Source: rational analysis; deckpub's own assumption, from no standard.
    γ: load factor on live load
    φ: resistance factor for shear-bond in LRFD
    """
    return γ / φ
