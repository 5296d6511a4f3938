"""The weight and the moment of inertia of a slab. Depths run down from its top."""

from deckpub.units import AREA_PER_WIDTH, INERTIA_PER_WIDTH, LENGTH, NUMBER, PRESSURE, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt


@equation("t_e", "Mean thickness of the concrete", LENGTH, "mechanics")
def te(hc: float, dd: float, Wr: float, Cs: float) -> float:
    """Mean thickness of the concrete, with the ribs spread over the pitch.

    Source: mechanics; the geometry of the slab.
    hc: depth of concrete above the deck
    dd: depth of the deck
    Wr: mean width of a concrete rib
    Cs: pitch of the ribs
    """
    return hc + dd * Wr / Cs


@equation("w_dc", "Weight of the concrete", PRESSURE, "mechanics", "span")
def wdc(te: float, wc: float) -> float:
    """Weight of the concrete on a unit area of deck.

    Source: mechanics; thickness times density.
    te: mean thickness of the concrete, with its ribs
    wc: density of the concrete
    """
    return te * wc


@equation(
    "E_c", "Modulus of the concrete", STRESS, "concrete_modulus", units={"wc": "pcf", "fc": "psi", "return": "psi"}
)
def Ec_aci(wc: float, fc: float) -> float:
    """Elastic modulus of concrete in psi, by the equation of ACI 318.

    Source: ACI 318-14 Eq. 19.2.2.1.a, as third-party code gives it.
    wc: density of the concrete (pcf)
    fc: compressive strength of the concrete (psi)
    """
    return 33 * wc**1.5 * sqrt(fc)


@equation("E_c", "Modulus of the concrete", STRESS, "concrete_modulus", units={"wc": "pcf"})
def Ec_aisc(wc: float, fc: float) -> float:
    """Elastic modulus of concrete in ksi, by the rounded equation, which gives about 4% less than that of ACI 318.

    Source: third-party code for composite deck; that it is the equation of AISC 360 is recalled, not confirmed.
    wc: density of the concrete (pcf)
    fc: compressive strength of the concrete (ksi)
    """
    return wc**1.5 * sqrt(fc)


@equation("ρ", "Steel ratio", NUMBER, "slab_inertia")
def rho(As: float, b: float, d: float) -> float:
    """Reinforcement ratio of a composite slab, with the deck as its reinforcement.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-19, as third-party code gives it.
    As: area of the deck's steel in a unit width
    b: unit width of slab
    d: effective depth, from the top of the slab to the deck's centroid
    """
    return As / (b * d)


@equation("y_cc", "Depth of the cracked neutral axis", LENGTH, "slab_inertia")
def ycc(d: float, ρ: float, n: float, hc: float) -> float:
    """Depth of the cracked section's neutral axis below the top of the slab, held to the concrete above the deck.

    Source: ANSI/SDI C-2017 Appendix 5, Eq. A5-1, as third-party code gives it.
    d: effective depth, from the top of the slab to the deck's centroid
    ρ: ratio of the deck's area to the slab's width times its effective depth
    n: modular ratio, of steel to concrete
    hc: depth of concrete above the deck
    """
    return lesser(d * (sqrt(2 * ρ * n + (ρ * n) ** 2) - ρ * n), hc)


@equation("I_cr", "Cracked inertia", INERTIA_PER_WIDTH, "slab_inertia")
def Icr(b: float, ycc: float, n: float, As: float, d: float, Isf: float) -> float:
    """Moment of inertia of the cracked section in a unit width, transformed to steel.

    Source: ANSI/SDI C-2017 Appendix 5, Eq. A5-2, as third-party code gives it.
    b: unit width of slab
    ycc: depth of the cracked neutral axis below the top of the slab
    n: modular ratio, of steel to concrete
    As: area of the deck's steel in a unit width
    d: effective depth, from the top of the slab to the deck's centroid
    Isf: gross moment of inertia of the deck alone, in a unit width
    """
    return b * ycc**3 / (3 * n) + As * (d - ycc) ** 2 + Isf


@equation("A_r", "Concrete in the ribs", AREA_PER_WIDTH, "slab_inertia")
def Ar(Wr: float, dd: float, b: float, Cs: float) -> float:
    """Area of the concrete ribs in a unit width of slab.

    Source: mechanics; a term of ANSI/SDI C-2017 Eq. A5-3 and A5-4, taken out as a step.
    Wr: mean width of a concrete rib
    dd: depth of the deck
    b: unit width of slab
    Cs: pitch of the ribs
    """
    return Wr * dd * b / Cs


@equation("y_u", "Depth of the uncracked neutral axis", LENGTH, "slab_inertia")
def yu(b: float, hc: float, n: float, As: float, d: float, Ar: float, dd: float) -> float:
    """Depth of the uncracked section's neutral axis below the top of the slab.

    Source: ANSI/SDI C-2017 Appendix 5, Eq. A5-3, as third-party code gives it.
    b: unit width of slab
    hc: depth of concrete above the deck
    n: modular ratio, of steel to concrete
    As: area of the deck's steel in a unit width
    d: effective depth, from the top of the slab to the deck's centroid
    Ar: area of the concrete ribs in a unit width
    dd: depth of the deck
    """
    return (0.5 * b * hc**2 + n * As * d + Ar * (hc + dd / 2)) / (b * hc + n * As + Ar)


@equation("I_u", "Uncracked inertia", INERTIA_PER_WIDTH, "slab_inertia")
def Iu(b: float, hc: float, n: float, yu: float, Isf: float, As: float, d: float, Ar: float, dd: float) -> float:
    """Moment of inertia of the uncracked section in a unit width, transformed to steel.

    Source: ANSI/SDI C-2017 Appendix 5, Eq. A5-4, as third-party code gives it.
    b: unit width of slab
    hc: depth of concrete above the deck
    n: modular ratio, of steel to concrete
    yu: depth of the uncracked neutral axis below the top of the slab
    Isf: gross moment of inertia of the deck alone, in a unit width
    As: area of the deck's steel in a unit width
    d: effective depth, from the top of the slab to the deck's centroid
    Ar: area of the concrete ribs in a unit width
    dd: depth of the deck
    """
    cover = b * hc / n * (hc**2 / 12 + (yu - hc / 2) ** 2)
    return cover + Isf + As * (d - yu) ** 2 + Ar / n * (dd**2 / 12 + (hc + dd / 2 - yu) ** 2)


@equation("w_dc", "Concrete heaped on a single span", PRESSURE, "single_span_concrete", "span")
def heaped_concrete(wdc: float, factor: float, wmax: float) -> float:
    """Weight of wet concrete on a single span, increased for heaping while it is placed.

    Source: NSR-10 F.4.7, a national code that follows SDI practice; that it is the rule of SDI's 2006 standards is
        recalled, not confirmed.
    wdc: weight of the wet concrete before heaping, with any allowance for ponding
    factor: multiplier for heaping
    wmax: maximum weight that heaping adds
    """
    return lesser(factor * wdc, wdc + wmax)
