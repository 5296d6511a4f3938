"""Effective widths: AISI S100 Appendix 1. Compression is positive, and ψ is the size of the ratio of end stresses."""

from math import pi

from deckpub.units import INERTIA, LENGTH, NUMBER, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sin, sqrt


@equation("f", "Stress at this level", STRESS, "mechanics")
def stress(F: float, y: float, c: float) -> float:
    """Bending stress at one level of the section. Compression is positive.

    Source: mechanics; stress is proportional to the distance from the neutral axis.
    F: stress at the extreme fiber that governs
    y: distance from the neutral axis, positive toward the compressed side
    c: distance from the neutral axis to the extreme fiber that governs
    """
    return F * y / c


# Any flat element: Section 1.1.


@equation("F_cr", "Plate buckling stress", STRESS, "stiffened")
def Fcr(k: float, E: float, μ: float, t: float, w: float) -> float:
    """Elastic buckling stress of a flat element.

    Source: AISI S100-16 Appendix 1, Section 1.1, Eq. 1.1-4.
    k: plate buckling coefficient
    E: modulus of elasticity of steel
    μ: Poisson's ratio of steel
    t: design thickness
    w: flat width of the element
    """
    return k * pi**2 * E / (12 * (1 - μ**2)) * (t / w) ** 2


@equation("F_cr", "Buckling stress with the perforated band", STRESS, "perforated_buckling")
def Fcr_perforated(Fcr: float, kp: float, wp: float, w: float) -> float:
    """Elastic buckling stress of a flat element with a perforated band, reduced in proportion to the band's width.

    Source: rational analysis; deckpub's own assumption, not confirmed, since AISI S100 has no rule.
    Fcr: elastic buckling stress of the same element without holes
    kp: efficiency of the perforated band
    wp: perforated width within the element
    w: flat width of the element
    """
    return Fcr * (1 - (1 - kp) * lesser(wp / w, 1))


@equation("λ", "Slenderness", NUMBER, "stiffened")
def slenderness(f: float, Fcr: float) -> float:
    """Slenderness of a flat element at a given stress.

    Source: AISI S100-16 Appendix 1, Section 1.1, Eq. 1.1-3.
    f: compressive stress at which the element is sized, or the stress at which a plate buckles between its welds
    Fcr: elastic buckling stress of the element
    """
    return sqrt(f / Fcr)


@equation("ρ", "Reduction factor", NUMBER, "stiffened")
def rho(λ: float) -> float:
    """Share of an element's width that stays effective after local buckling, never more than the whole.

    Source: AISI S100-16 Appendix 1, Section 1.1, Eq. 1.1-2.
    λ: slenderness of the element
    """
    return 1.0 if λ <= 0.673 else lesser((1 - 0.22 / λ) / λ, 1)


@equation("b", "Effective width", LENGTH, "stiffened")
def b(ρ: float, w: float) -> float:
    """Effective width of a flat element.

    Source: AISI S100-16 Appendix 1, Section 1.1, Eq. 1.1-1.
    ρ: reduction factor for buckling
    w: flat width of the element
    """
    return ρ * w


# Webs and other stiffened elements under a stress gradient: Section 1.1.2.


@equation("ψ", "Ratio of end stresses", NUMBER, "web_gradient")
def psi(f1: float, f2: float) -> float:
    """Ratio of the stresses at the two edges of an element, without its sign.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eq. 1.1.2-1; for an unstiffened element, Eq. 1.2.2-1.
    f1: stress at the more compressed edge
    f2: stress at the other edge, negative in tension
    """
    return abs(f2 / f1)


@equation("k", "Buckling coefficient, far edge in tension", NUMBER, "web_gradient")
def k_far_edge_in_tension(ψ: float) -> float:
    """Plate buckling coefficient of a web with one edge in compression and the other in tension.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eq. 1.1.2-2.
    ψ: tension at one edge over compression at the other, without its sign
    """
    return 4 + 2 * (1 + ψ) ** 3 + 2 * (1 + ψ)


@equation("k", "Buckling coefficient, both edges in compression", NUMBER, "web_gradient")
def k_both_edges_compressed(ψ: float) -> float:
    """Plate buckling coefficient of a stiffened element with unequal compression at its two edges.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eq. 1.1.2-8.
    ψ: smaller edge stress over the larger
    """
    return 4 + 2 * (1 - ψ) ** 3 + 2 * (1 - ψ)


@equation("b_1", "Effective part at the more compressed edge", LENGTH, "web_gradient")
def b1_far_edge_in_tension(be: float, ψ: float) -> float:
    """Effective length next to the compressed edge of a web whose other edge is in tension.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eqs. 1.1.2-3 and 1.1.2-6.
    be: effective width of the whole web, at the stress of its compressed edge
    ψ: tension at one edge over compression at the other, without its sign
    """
    return be / (3 + ψ)


@equation("b_2", "Effective part at the neutral axis", LENGTH, "web_gradient")
def b2_far_edge_in_tension(be: float, b1: float, ψ: float, ho: float, bo: float) -> float:
    """Effective length next to the neutral axis, on the compressed side, of a web with one edge in tension.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eqs. 1.1.2-4, 1.1.2-5 and 1.1.2-7.
    be: effective width of the whole web, at the stress of its compressed edge
    b1: effective length next to the compressed edge
    ψ: tension at one edge over compression at the other, without its sign
    ho: outside depth of the web, which deckpub measures along its slope
    bo: outside width of the compression flange; for the bottom of cellular deck, at least the plate's widest stretch
        between weld lines
    """
    if ho / bo > 4:
        return be / (1 + ψ) - b1
    return be / 2 if ψ > 0.236 else be - b1


@equation("b_1", "Effective part at the more compressed edge", LENGTH, "web_gradient")
def b1_both_edges_compressed(be: float, ψ: float) -> float:
    """Effective length next to the more compressed edge of a stiffened element that is wholly in compression.

    Source: AISI S100-16 Appendix 1, Section 1.1.2, Eq. 1.1.2-9.
    be: effective width of the whole element, at the stress of its more compressed edge
    ψ: smaller edge stress over the larger
    """
    return be / (3 - ψ)


@equation("b_i", "Ineffective part of the compressed length", LENGTH, "web_gradient")
def ineffective_web_length(w: float, ψ: float, b1: float, b2: float) -> float:
    """Length of a web that is ineffective: its compressed length less the two effective lengths, if any is left.

    Source: deckpub's rearrangement of the limit on those two lengths in AISI S100-16 Appendix 1, Section 1.1.2.
    w: flat depth of the web, measured along its plane
    ψ: tension at one edge over compression at the other, without its sign
    b1: effective length next to the compressed edge
    b2: effective length next to the neutral axis
    """
    return greater(w / (1 + ψ) - b1 - b2, 0)


# Unstiffened elements under a stress gradient: Section 1.2.2.


@equation("k", "Buckling coefficient, compression falling toward the free edge", NUMBER, "unstiffened")
def k_decreasing_to_free_edge(ψ: float) -> float:
    """Plate buckling coefficient of an unstiffened element whose compression decreases toward the free edge.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-2.
    ψ: compression at the free edge over that at the supported edge
    """
    return 0.578 / (ψ + 0.34)


@equation("k", "Buckling coefficient, compression rising toward the free edge", NUMBER, "unstiffened")
def k_increasing_to_free_edge(ψ: float) -> float:
    """Plate buckling coefficient of an unstiffened element whose compression increases toward the free edge.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-3.
    ψ: compression at the supported edge over that at the free edge
    """
    return 0.57 - 0.21 * ψ + 0.07 * ψ**2


@equation("k", "Buckling coefficient, supported edge in tension", NUMBER, "unstiffened")
def k_supported_edge_in_tension(ψ: float) -> float:
    """Plate buckling coefficient of an unstiffened element with its free edge in compression and the other in tension.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-5.
    ψ: tension at the supported edge over compression at the free edge, without its sign
    """
    return 0.57 + 0.21 * ψ + 0.07 * ψ**2


@equation("ρ", "Reduction factor, supported edge in tension", NUMBER, "unstiffened")
def rho_supported_edge_in_tension(λ: float, ψ: float) -> float:
    """Effective share of an unstiffened element with its free edge in compression and the other in tension.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-4.
    λ: slenderness of the element, at the stress of its free edge
    ψ: tension at the supported edge over compression at the free edge, without its sign
    """
    return 1.0 if λ <= 0.673 * (1 + ψ) else lesser((1 + ψ) * (1 - 0.22 * (1 + ψ) / λ) / λ, 1)


@equation("k", "Buckling coefficient, free edge in tension", NUMBER, "unstiffened")
def k_free_edge_in_tension(ψ: float) -> float:
    """Plate buckling coefficient of an unstiffened element with its free edge in tension and the other in compression.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-7.
    ψ: tension at the free edge over compression at the supported edge, without its sign
    """
    return 1.70 + 5 * ψ + 17.1 * ψ**2


@equation("ρ", "Reduction factor, free edge in tension", NUMBER, "unstiffened")
def rho_free_edge_in_tension(λ: float, ψ: float) -> float:
    """Effective share of an unstiffened element with its free edge in tension and the other in compression.

    Source: AISI S100-16 Appendix 1, Section 1.2.2, Eq. 1.2.2-6.
    λ: slenderness of the element, at the stress of its supported edge
    ψ: tension at the free edge over compression at the supported edge, without its sign
    """
    return 1.0 if λ <= 0.673 or ψ >= 1 else lesser((1 - ψ) * (1 - 0.22 / λ) / λ + ψ, 1)


# Flanges with a simple lip: Section 1.3.


@equation("S", "Limiting slenderness", NUMBER, "lipped")
def S(E: float, f: float) -> float:
    """Reference width-to-thickness ratio of a flange with a lip, at a given stress.

    Source: AISI S100-16 Appendix 1, Section 1.3, Eq. 1.3-7.
    E: modulus of elasticity of steel
    f: compressive stress in the flange
    """
    return 1.28 * sqrt(E / f)


@equation("I_a", "Inertia that makes the lip adequate", INERTIA, "lipped")
def Ia(w: float, t: float, S: float) -> float:
    """Moment of inertia that a lip needs for its flange to act as a stiffened element. A stocky flange needs none.

    Source: AISI S100-16 Appendix 1, Section 1.3, Eq. 1.3-8.
    w: flat width of the flange
    t: design thickness
    S: reference width-to-thickness ratio at the flange's stress
    """
    if w / t <= 0.328 * S:
        return 0.0
    return lesser(399 * t**4 * (w / t / S - 0.328) ** 3, t**4 * (115 * (w / t) / S + 5))


@equation("I_s", "Inertia of the lip", INERTIA, "lipped")
def Is(d: float, t: float, θ: float) -> float:
    """Moment of inertia of the lip's flat, about its own centroidal axis parallel to the flange.

    Source: AISI S100-16 Appendix 1, Section 1.3, Eq. 1.3-10.
    d: flat width of the lip
    t: design thickness
    θ: angle between the lip and the flange
    """
    return d**3 * t * sin(θ) ** 2 / 12


@equation("R_I", "Adequacy of the lip", NUMBER, "lipped")
def RI(Is: float, Ia: float) -> float:
    """Share of the needed moment of inertia that a lip provides, up to the whole.

    Source: AISI S100-16 Appendix 1, Section 1.3, Eq. 1.3-9.
    Is: moment of inertia of the lip
    Ia: moment of inertia that the lip needs
    """
    return 1.0 if Is >= Ia else Is / Ia


@equation("n", "Exponent", NUMBER, "lipped")
def n(w: float, t: float, S: float) -> float:
    """Exponent on the lip's adequacy, in the buckling coefficient of its flange.

    Source: AISI S100-16 Appendix 1, Section 1.3, Eq. 1.3-11.
    w: flat width of the flange
    t: design thickness
    S: reference width-to-thickness ratio at the flange's stress
    """
    return greater(0.582 - (w / t) / (4 * S), 1 / 3)


@equation("k", "Buckling coefficient of the lipped flange", NUMBER, "lipped")
def k_lipped(RI: float, n: float, D: float, w: float, maximum_D_w: float) -> float:
    """Plate buckling coefficient of a flange with a simple lip. For a lip longer than the table covers, deckpub keeps
    the table's last value, which for an adequate lip is the one that Section 1.1.4 gives.

    Source: AISI S100-16 Appendix 1, Section 1.3, Table 1.3-1.
    RI: adequacy of the lip, its moment of inertia over the one that it needs, up to 1
    n: exponent on the lip's adequacy
    D: overall length of the lip
    w: flat width of the flange
    maximum_D_w: maximum ratio of the lip's length to the flange's width that the table covers
    """
    if D / w <= 0.25:
        return lesser(3.57 * RI**n + 0.43, 4)
    return lesser((4.82 - 5 * lesser(D / w, maximum_D_w)) * RI**n + 0.43, 4)


@equation("r", "Share of a return that counts", NUMBER, "mechanics")
def return_share(λ: float, Is: float, Ia: float) -> float:
    """Share of a return on a lip that counts. All of it counts while the lip has a tenth to spare in slenderness and in
    inertia, and the share falls to none where the lip stops being fully effective.

    Source: deckpub's own rule; AISI S100 has none for a return.
    λ: slenderness of the lip, or other flat, that holds the return
    Is: moment of inertia of the lip, which is not used where only slenderness matters
    Ia: moment of inertia that the lip needs, or zero where only slenderness matters
    """
    spare = 0.673 / λ if Ia <= 0 else lesser(0.673 / λ, Is / Ia)
    return lesser(greater((spare - 1) / 0.1, 0), 1)


# Flanges with intermediate stiffeners: Section 1.4.


@equation("γ", "Stiffness ratio of a stiffener", NUMBER, "intermediate")
def gamma(Isp: float, bo: float, t: float) -> float:
    """Bending stiffness of one intermediate stiffener, relative to that of the flange's sheet.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    Isp: moment of inertia of the stiffener, about the mid-plane of the flat
    bo: flat width of the whole flange, across its stiffeners
    t: design thickness
    """
    return 10.92 * Isp / (bo * t**3)


@equation("δ", "Area ratio of a stiffener", NUMBER, "intermediate")
def delta(As: float, bo: float, t: float) -> float:
    """Area of one intermediate stiffener, relative to that of the flange taken as flat.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    As: gross area of the stiffener
    bo: flat width of the whole flange, across its stiffeners
    t: design thickness
    """
    return As / (bo * t)


@equation("ω", "Weight of a stiffener's position", NUMBER, "intermediate")
def omega(c: float, bo: float) -> float:
    """Weight of an intermediate stiffener for its position: 1 at the middle of the flange, and 0 at an edge.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    c: distance from the edge of the flat to the center of the stiffener
    bo: flat width of the whole flange, across its stiffeners
    """
    return sin(180 * c / bo) ** 2


@equation("β", "Half-wavelength ratio", NUMBER, "intermediate")
def beta(γω: float) -> float:
    """Half-wavelength of distortional buckling of a flange with intermediate stiffeners, over the flange's width.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    γω: sum of the stiffeners' stiffness ratios, each weighted for its position
    """
    return (1 + 2 * γω) ** 0.25


@equation("k_d", "Coefficient for distortional buckling", NUMBER, "intermediate")
def kd(β: float, γω: float, δω: float) -> float:
    """Plate buckling coefficient for distortional buckling, in which the intermediate stiffeners move with the flange.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    β: half-wavelength of the buckle over the flange's width
    γω: sum of the stiffeners' stiffness ratios, each weighted for its position
    δω: sum of the stiffeners' area ratios, each weighted for its position
    """
    return ((1 + β**2) ** 2 + 2 * γω) / (β**2 * (1 + 2 * δω))


@equation("R", "Restraint from the webs", NUMBER, "intermediate")
def R(bo: float, h: float) -> float:
    """Factor on the distortional buckling coefficient, for the restraint that the webs give the flange.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    bo: flat width of the whole flange, across its stiffeners
    h: flat width of the narrower adjoining element, usually a web
    """
    return 2.0 if bo / h < 1 else greater((11 - bo / h) / 5, 0.5)


@equation("k_loc", "Coefficient for buckling of a sub-flat", NUMBER, "subflat")
def kloc(bo: float, bp: float) -> float:
    """Plate buckling coefficient for local buckling of the widest flat, referred to the width of the whole flange.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    bo: flat width of the whole flange, across its stiffeners
    bp: width of the widest flat, whether between two stiffeners, between one and the flange's edge, or within one
    """
    return 4 * (bo / bp) ** 2


@equation("k_loc", "Coefficient for buckling of a sub-flat", NUMBER, "subflat")
def kloc_by_count(n: float) -> float:
    """Plate buckling coefficient for local buckling between evenly spaced stiffeners, whose own width is ignored.

    Source: AISI S100-07 Section B5, before Supplement 2; recalled, not confirmed.
    n: number of intermediate stiffeners
    """
    return 4 * (n + 1) ** 2


@equation("b_e", "Effective width, placed at the centroid of the element", LENGTH, "intermediate")
def be_stiffened(ρ: float, Ag: float, t: float) -> float:
    """Effective width of a flange with intermediate stiffeners, as a flat strip at the centroid of the whole flange.

    Source: AISI S100-16 Appendix 1, Section 1.4.1.
    ρ: reduction factor for buckling
    Ag: gross area of the flange with its stiffeners
    t: design thickness
    """
    return ρ * Ag / t


# The plate of cellular deck, held by intermittent welds: Section I1.3 of the main text, and Section 1.1.4.


@equation("s_max", "Weld spacing at which the plate acts as an ordinary element", LENGTH, "plate_spacing")
def maximum_weld_spacing(t: float, E: float, f: float) -> float:
    """Maximum spacing of welds along the span at which a compressed plate does not buckle as a column between them.

    Source: AISI S100-16 Section I1.3(b).
    t: design thickness of the plate
    E: modulus of elasticity of steel
    f: compressive stress in the plate, which deckpub takes as the design yield stress
    """
    return 1.5 * t * sqrt(E / f)


@equation("s_max", "Weld spacing that holds a free edge flat", LENGTH, "plate_spacing")
def maximum_weld_spacing_at_edge(wu: float, t: float, E: float, Fy: float) -> float:
    """Maximum spacing of welds along the span at which the free edge of a compressed plate does not buckle between
    them.

    Source: AISI S100-16 Section I1.3(c).
    wu: flat width of the plate between the weld line and the free edge
    t: design thickness of the plate
    E: modulus of elasticity of steel
    Fy: design yield stress
    """
    return greater(3 * wu, (1.11 if wu / t < 0.50 * sqrt(E / Fy) else 1.33) * t * sqrt(E / Fy))


@equation("F_c", "Column buckling stress of the plate between welds", STRESS, "plate_welds")
def Fc(E: float, s: float, t: float) -> float:
    """Stress at which the plate of cellular deck buckles as a column between its welds.

    Source: AISI S100-16 Appendix 1, Section 1.1.4.
    E: modulus of elasticity of steel
    s: spacing of the welds along the span
    t: design thickness of the plate
    """
    return 3.29 * E / (s / t) ** 2


@equation("ρ_m", "Reduction for buckling between welds", NUMBER, "plate_welds")
def rho_m(Fy: float, f: float, t: float, Fc: float, d: float) -> float:
    """Further reduction of the effective width of a plate that has buckled between its welds.

    Source: AISI S100-16 Appendix 1, Section 1.1.4.
    Fy: stress at the extreme fiber that governs, which for bending strength is the design yield stress
    f: compressive stress in the plate
    t: design thickness of the plate
    Fc: stress at which the plate buckles as a column between its welds
    d: overall depth of the deck
    """
    return lesser(8 * (Fy / f) * sqrt(t * Fc / (d * f)), 1)


@equation("w′", "Width for the lip of a buckled plate", LENGTH, "plate_edge")
def w_edge(e: float, s: float, w1: float) -> float:
    """Flange width for which the lip is sized, at the edge of a plate that has buckled between its welds.

    Source: AISI S100-16 Appendix 1, Section 1.1.4.
    e: flat width of the plate between the outer weld line and the lip
    s: spacing of the welds along the span
    w1: width between the first two weld lines
    """
    return 2 * e + lesser(0.75 * s, w1)


@equation("f′", "Stress for the lip of a buckled plate", STRESS, "plate_edge")
def f_edge(ρm: float, f: float, Fc: float) -> float:
    """Stress for which the lip is sized, at the edge of a plate that has buckled between its welds.

    Source: AISI S100-16 Appendix 1, Section 1.1.4.
    ρm: reduction factor for buckling between the welds
    f: compressive stress in the plate
    Fc: stress at which the plate buckles as a column between its welds
    """
    return greater(ρm * f, Fc)
