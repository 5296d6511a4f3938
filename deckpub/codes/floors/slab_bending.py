"""The moment of a composite slab, without studs and with them, to the SDI standards."""

import math

from deckpub.units import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt


@equation("M_y", "Yield moment of the cracked section", MOMENT, "slab_moment")
def My(Fy: float, Icr: float, h: float, ycc: float) -> float:
    """Moment in a unit width at which the bottom of the deck first yields, with the concrete cracked.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-9, as third-party code gives it.
    Fy: yield stress credited to the deck
    Icr: moment of inertia of the cracked section in a unit width, transformed to steel
    h: total depth of the slab
    ycc: depth of the cracked neutral axis below the top of the slab
    """
    return Fy * Icr / (h - ycc)


@equation("K", "Factor K from tests", NUMBER, "tested_K")
def K_tested(hc: float, h: float, yb: float, Kmin: float) -> float:
    """Ratio of a slab's nominal moment to its yield moment, by an equation from a manufacturer's tests.

    Source: IAPMO ER-0423, in place of the factor of ANSI/SDI C-2017 Section A2.2.
    hc: depth of concrete above the deck
    h: total depth of the slab
    yb: height of the deck's centroid above its bottom
    Kmin: minimum value of the factor for this deck
    """
    return greater(2.03 - 1.31 * hc / (h - yb), Kmin)


@equation("K_1", "Factor for Type 1 embossments", NUMBER, "embossment", units={})
def K1_type1(Dw: float, ph: float) -> float:
    """Embossment factor for Type 1 embossments, which run along the span.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-12, as third-party code gives it; the meanings of its symbols are
        recalled, not confirmed.
    Dw: flat width of the web (in)
    ph: height of the embossments (in)
    """
    return lesser(0.07 * sqrt(Dw) / ph, 1.55)


@equation("K_1", "Factor for Type 2 embossments", NUMBER, "embossment", units={})
def K1_type2(t: float, Dw: float, ph: float) -> float:
    """Embossment factor for Type 2 embossments, which run across the span.

    Source: ANSI/SDI SD-2022 Eq. F3.2-8, as third-party code gives it; the meanings of its symbols are recalled, not
        confirmed.
    t: design thickness (in)
    Dw: flat width of the web (in)
    ph: height of the embossments (in)
    """
    return 15 * t / (Dw * sqrt(ph))


@equation("K_1", "Factor for Type 3 embossments", NUMBER, "embossment")
def K1_type3(K11: float, ps1: float, K12: float, ps2: float) -> float:
    """Embossment factor for a web with both types of embossment: their two factors, weighted by intensity.

    Source: ANSI/SDI SD-2022 Eq. F3.2-9, as third-party code gives it; the meanings of its symbols are recalled, not
        confirmed.
    K11: factor for Type 1 embossments alone
    ps1: intensity of the Type 1 embossments, 12 times their length over their spacing
    K12: factor for Type 2 embossments alone
    ps2: intensity of the Type 2 embossments, 12 times their length over their spacing
    """
    return (K11 * ps1 + K12 * ps2) / (ps1 + ps2)


@equation("K", "Factor K from the embossments", NUMBER, "embossment")
def K_embossed(K3: float, K1: float) -> float:
    """Ratio of a slab's nominal moment to its yield moment, from the deck's embossments.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-10, as third-party code gives it.
    K3: constant of the method for prequalified sections
    K1: factor for the type and size of the embossments
    """
    return lesser(K3 / K1, 1)


@equation("β_1", "Depth ratio of the stress block", NUMBER, "stress_block", units={"fc": "psi"})
def beta1(fc: float) -> float:
    """Ratio of the depth of the rectangular stress block to the depth of the neutral axis.

    Source: ACI 318-19 Table 22.2.2.4.3; recalled, and seen only in third-party code.
    fc: compressive strength of the concrete (psi)
    """
    return 0.85 if fc <= 4000 else greater(0.85 - 0.05 * (fc - 4000) / 1000, 0.65)


@equation("c/d", "Depth of the neutral axis over the effective depth", NUMBER, "over_reinforced")
def c_over_d(ρ: float, Fy: float, fc: float, β1: float) -> float:
    """Depth of the neutral axis over the effective depth, if the whole deck yields.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-5, as third-party code gives it.
    ρ: ratio of the deck's area to the slab's width times its effective depth
    Fy: yield stress credited to the deck
    fc: compressive strength of the concrete
    β1: ratio of the depth of the stress block to that of the neutral axis
    """
    return ρ * Fy / (0.85 * fc * β1)


@equation("(c/d)_b", "The same at balance", NUMBER, "over_reinforced")
def c_over_d_balanced(ε: float, hc: float, Fy: float, E: float, d: float) -> float:
    """Depth of the neutral axis over the effective depth, when the concrete crushes just as the top of the deck yields.
    From this ratio up, the slab is over-reinforced.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-6, as third-party code gives it.
    ε: strain at which the concrete crushes
    hc: depth of concrete above the deck's highest steel
    Fy: yield stress credited to the deck
    E: elastic modulus of steel
    d: effective depth, from the top of the slab to the deck's centroid
    """
    return ε * hc / ((Fy / E + ε) * d)


@equation("c", "Depth of the neutral axis, over-reinforced", LENGTH, "over_reinforced")
def c_over_reinforced(d: float, ρ: float, m: float) -> float:
    """Depth of the neutral axis when the concrete crushes with the deck still elastic.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-18, as third-party code gives it.
    d: effective depth, from the top of the slab to the deck's centroid
    ρ: ratio of the deck's area to the slab's width times its effective depth
    m: elastic stress of steel at the crushing strain, over the mean stress in the concrete
    """
    return d * (sqrt(ρ * m + (ρ * m / 2) ** 2) - ρ * m / 2)


@equation("m", "Strain ratio", NUMBER, "over_reinforced")
def m(ε: float, E: float, fc: float, β1: float) -> float:
    """Elastic stress of steel at the concrete's crushing strain, over the mean stress in the compressed concrete.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-20, as third-party code gives it.
    ε: strain at which the concrete crushes
    E: elastic modulus of steel
    fc: compressive strength of the concrete
    β1: ratio of the depth of the stress block to that of the neutral axis
    """
    return ε * E / (fc * β1)


@equation("M_ro", "Moment of the over-reinforced slab", MOMENT, "over_reinforced")
def Mro(fc: float, b: float, β1: float, c: float, d: float) -> float:
    """Nominal moment in a unit width of an over-reinforced slab, at which its concrete crushes.

    Source: ANSI/SDI C-2017 Appendix 2, Eq. A2-17a and A2-17b without their factors, as third-party code gives them.
        That code's version for SD-2022 has a further 0.85, which is unresolved.
    fc: compressive strength of the concrete
    b: unit width of slab
    β1: ratio of the depth of the stress block to that of the neutral axis
    c: depth of the neutral axis below the top of the slab
    d: effective depth, from the top of the slab to the deck's centroid
    """
    return fc * b * β1 * c * (d - β1 * c / 2)


@equation("a", "Depth of the stress block", LENGTH, "slab_ultimate")
def a(As: float, Fy: float, fc: float, b: float) -> float:
    """Depth of the rectangular stress block that balances the whole deck at yield.

    Source: ANSI/SDI C-2017, ultimate strength method; known from NSR-10 F.4.7, a national code that follows SDI
        practice.
    As: area of the deck's steel in a unit width
    Fy: yield stress credited to the deck
    fc: compressive strength of the concrete
    b: unit width of slab
    """
    return As * Fy / (0.85 * fc * b)


@equation("M_nu", "Ultimate moment with the deck anchored", MOMENT, "slab_ultimate")
def Mnu(As: float, Fy: float, d: float, a: float) -> float:
    """Nominal moment in a unit width with the whole deck at yield: the plastic moment, which studs let the slab reach.

    Source: ANSI/SDI C-2017, ultimate strength method; known from NSR-10 F.4.7, a national code that follows SDI
        practice.
    As: area of the deck's steel in a unit width
    Fy: yield stress credited to the deck
    d: effective depth, from the top of the slab to the deck's centroid
    a: depth of the stress block
    """
    return As * Fy * (d - a / 2)


@equation("M_p", "Plastic moment of the slab, with its axis in the deck", MOMENT, "slab_ultimate")
def Mp_axis_in_deck(As: float, Fy: float, d: float, a: float, hc: float, Sf: float) -> float:
    """A lower bound on the plastic moment in a unit width, where the concrete above the deck cannot balance all of the
    steel. The share of the steel that it does not balance bends to first yield.

    Source: mechanics; deckpub's own bound, from no standard.
    As: area of the deck's steel in a unit width
    Fy: yield stress credited to the deck
    d: effective depth, from the top of the slab to the deck's centroid
    a: depth of stress block that would balance the whole deck at yield
    hc: depth of concrete above the deck's highest steel
    Sf: gross section modulus of the deck in a unit width, to the fiber that yields first
    """
    return hc / a * As * Fy * (d - hc / 2) + (1 - hc / a) * Sf * Fy


# Studs that anchor the deck


_STUD_AREA = math.pi * 0.75**2 / 4  # in²


@equation("F", "Force that the studs anchor", LINE_LOAD, "slab_ultimate")
def anchorage_force(Fy: float, As: float, Aw: float, Abf: float) -> float:
    """Force in a unit width that studs must anchor for the slab to reach its ultimate moment.

    Source: ANSI/SDI C-2017, ultimate strength method; known from NSR-10 F.4.7, a national code that follows SDI
        practice.
    Fy: yield stress credited to the deck
    As: area of the deck's steel in a unit width
    Aw: area of the deck's webs in a unit width
    Abf: area of the deck's bottom flats in a unit width
    """
    return Fy * (As - Aw / 2 - Abf)


@equation("Q_n", "Strength of the concrete around a 3/4 in stud", FORCE, "slab_ultimate", units={})
def Qn(fc: float, Ec: float) -> float:
    """Nominal shear strength of one 3/4 in stud in kips, as the concrete around it limits it.

    Source: ANSI/SDI C-2017, ultimate strength method; known from NSR-10 F.4.7, a national code that follows SDI
        practice.
    fc: compressive strength of the concrete (ksi)
    Ec: elastic modulus of the concrete (ksi)
    """
    return 0.221 * sqrt(fc * Ec)


@equation("Q_s", "Strength of the steel of a 3/4 in stud", FORCE, "stud_strength", units={})
def Qs(Rp: float, Fu: float) -> float:
    """Nominal shear strength of one 3/4 in stud in kips, as its steel limits it, before the group factor.

    Source: AISC 360 Eq. I8-1; whether the SDI standards have this limit is not known.
    Rp: factor for the stud's position in the rib
    Fu: tensile strength of the stud (ksi)
    """
    return Rp * _STUD_AREA * Fu


@equation("Q_n", "Strength of a stud", FORCE, "stud_strength")
def Qn_capped(Qc: float, Rg: float, Qs: float) -> float:
    """Nominal shear strength of one stud: the lesser of the strengths of its concrete and its steel.

    Source: AISC 360 Eq. I8-1; whether the SDI standards have the limit on the steel is not known.
    Qc: strength of the concrete around the stud
    Rg: group factor for the number of studs in a rib
    Qs: strength of the stud's steel, with its position factor
    """
    return lesser(Qc, Rg * Qs)


@equation("n_e", "Lone studs that those in a rib are worth", NUMBER, "stud_strength")
def equivalent_studs(n: float, Q1: float, Q2: float, Q3: float) -> float:
    """Number of studs, each alone in a rib, that are as strong as the studs that share one rib. Between whole numbers,
    some ribs have one stud more than the others.

    Source: deckpub's own interpolation between the group factors of AISC 360 Eq. I8-1.
    n: mean number of studs in a rib, more than one
    Q1: strength of a stud alone in its rib
    Q2: strength of each of two studs in a rib
    Q3: strength of each of three or more studs in a rib
    """
    if n <= 2:
        return ((2 - n) * Q1 + (n - 1) * 2 * Q2) / Q1
    if n <= 3:
        return ((3 - n) * 2 * Q2 + (n - 2) * 3 * Q3) / Q1
    return n * Q3 / Q1


@equation("M_a", "Moment with the studs provided", MOMENT, "slab_ultimate")
def moment_with_studs(Mo: float, Mu: float, N: float, Ns: float) -> float:
    """Available moment in a unit width, on a straight line between a slab with no studs and one fully anchored.

    Source: ANSI/SDI C-2017, ultimate strength method; known from NSR-10 F.4.7, a national code that follows SDI
        practice.
    Mo: available moment without studs
    Mu: available moment with the deck fully anchored
    N: studs provided in a unit width, reduced where they share a rib
    Ns: studs in a unit width that fully anchor the deck
    """
    return Mo + (Mu - Mo) * lesser(N / Ns, 1)
