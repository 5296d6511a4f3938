"""Effective widths: AISI S100 Appendix 1. Compression is positive, and ψ is the size of the ratio of end stresses."""

from math import pi

from deckpub.units import INERTIA, LENGTH, NUMBER, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sin, sqrt


@equation("f", "Stress at this level", STRESS, "mechanics")
def stress(F: float, y: float, c: float) -> float:
    return F * y / c


@equation("F_cr", "Plate buckling stress", STRESS, "stiffened")
def Fcr(k: float, E: float, μ: float, t: float, w: float) -> float:
    return k * pi**2 * E / (12 * (1 - μ**2)) * (t / w) ** 2


@equation("F_cr", "Buckling stress with the perforated band", STRESS, "perforated_buckling")
def Fcr_perforated(Fcr: float, kp: float, wp: float, w: float) -> float:
    return Fcr * (1 - (1 - kp) * lesser(wp / w, 1))


@equation("λ", "Slenderness", NUMBER, "stiffened")
def slenderness(f: float, Fcr: float) -> float:
    return sqrt(f / Fcr)


@equation("ρ", "Reduction factor", NUMBER, "stiffened")
def rho(λ: float) -> float:
    return 1.0 if λ <= 0.673 else lesser((1 - 0.22 / λ) / λ, 1)


@equation("b", "Effective width", LENGTH, "stiffened")
def b(ρ: float, w: float) -> float:
    return ρ * w


@equation("ψ", "Ratio of end stresses", NUMBER, "web_gradient")
def psi(f1: float, f2: float) -> float:
    return abs(f2 / f1)


@equation("k", "Buckling coefficient, far edge in tension", NUMBER, "web_gradient")
def k_reversing(ψ: float) -> float:
    return 4 + 2 * (1 + ψ) ** 3 + 2 * (1 + ψ)


@equation("k", "Buckling coefficient, both edges in compression", NUMBER, "web_gradient")
def k_compressed(ψ: float) -> float:
    return 4 + 2 * (1 - ψ) ** 3 + 2 * (1 - ψ)


@equation("b_1", "Effective part at the more compressed edge", LENGTH, "web_gradient")
def b1_reversing(be: float, ψ: float) -> float:
    return be / (3 + ψ)


@equation("b_2", "Effective part at the neutral axis", LENGTH, "web_gradient")
def b2_reversing(be: float, b1: float, ψ: float, ho: float, bo: float) -> float:
    if ho / bo > 4:
        return be / (1 + ψ) - b1
    return be / 2 if ψ > 0.236 else be - b1


@equation("b_1", "Effective part at the more compressed edge", LENGTH, "web_gradient")
def b1_compressed(be: float, ψ: float) -> float:
    return be / (3 - ψ)


@equation("b_i", "Ineffective part of the compressed length", LENGTH, "web_gradient")
def lost_in_web(w: float, ψ: float, b1: float, b2: float) -> float:
    return greater(w / (1 + ψ) - b1 - b2, 0)


@equation("k", "Buckling coefficient, compression falling toward the free edge", NUMBER, "unstiffened")
def k_falling(ψ: float) -> float:
    return 0.578 / (ψ + 0.34)


@equation("k", "Buckling coefficient, compression rising toward the free edge", NUMBER, "unstiffened")
def k_rising(ψ: float) -> float:
    return 0.57 - 0.21 * ψ + 0.07 * ψ**2


@equation("k", "Buckling coefficient, supported edge in tension", NUMBER, "unstiffened")
def k_free_compressed(ψ: float) -> float:
    return 0.57 + 0.21 * ψ + 0.07 * ψ**2


@equation("ρ", "Reduction factor, supported edge in tension", NUMBER, "unstiffened")
def rho_free_compressed(λ: float, ψ: float) -> float:
    return 1.0 if λ <= 0.673 * (1 + ψ) else lesser((1 + ψ) * (1 - 0.22 * (1 + ψ) / λ) / λ, 1)


@equation("k", "Buckling coefficient, free edge in tension", NUMBER, "unstiffened")
def k_free_stretched(ψ: float) -> float:
    return 1.70 + 5 * ψ + 17.1 * ψ**2


@equation("ρ", "Reduction factor, free edge in tension", NUMBER, "unstiffened")
def rho_free_stretched(λ: float, ψ: float) -> float:
    return 1.0 if λ <= 0.673 or ψ >= 1 else lesser((1 - ψ) * (1 - 0.22 / λ) / λ + ψ, 1)


@equation("S", "Limiting slenderness", NUMBER, "lipped")
def S(E: float, f: float) -> float:
    return 1.28 * sqrt(E / f)


@equation("I_a", "Inertia that makes the lip adequate", INERTIA, "lipped")
def Ia(w: float, t: float, S: float) -> float:
    if w / t <= 0.328 * S:
        return 0.0
    return lesser(399 * t**4 * (w / t / S - 0.328) ** 3, t**4 * (115 * (w / t) / S + 5))


@equation("I_s", "Inertia of the lip", INERTIA, "lipped")
def Is(d: float, t: float, θ: float) -> float:
    return d**3 * t * sin(θ) ** 2 / 12


@equation("R_I", "Adequacy of the lip", NUMBER, "lipped")
def RI(Is: float, Ia: float) -> float:
    return 1.0 if Is >= Ia else Is / Ia


@equation("n", "Exponent", NUMBER, "lipped")
def n(w: float, t: float, S: float) -> float:
    return greater(0.582 - (w / t) / (4 * S), 1 / 3)


@equation("k", "Buckling coefficient of the lipped flange", NUMBER, "lipped")
def k_lipped(RI: float, n: float, D: float, w: float, most: float) -> float:
    """Past the end of S100's range of D/w, k keeps its last value: the one that 1.1.4 gives for a longer lip."""
    if D / w <= 0.25:
        return lesser(3.57 * RI**n + 0.43, 4)
    return lesser((4.82 - 5 * lesser(D / w, most)) * RI**n + 0.43, 4)


@equation("r", "Share of a return that counts", NUMBER, "mechanics")
def return_share(λ: float, Is: float, Ia: float) -> float:
    """All of it while the lip that holds it has a tenth to spare, falling to none where that lip ceases to be whole."""
    spare = 0.673 / λ if Ia <= 0 else lesser(0.673 / λ, Is / Ia)
    return lesser(greater((spare - 1) / 0.1, 0), 1)


@equation("γ", "Stiffness ratio of a stiffener", NUMBER, "intermediate")
def gamma(Isp: float, bo: float, t: float) -> float:
    return 10.92 * Isp / (bo * t**3)


@equation("δ", "Area ratio of a stiffener", NUMBER, "intermediate")
def delta(As: float, bo: float, t: float) -> float:
    return As / (bo * t)


@equation("ω", "Weight of a stiffener's position", NUMBER, "intermediate")
def omega(c: float, bo: float) -> float:
    return sin(180 * c / bo) ** 2


@equation("β", "Half-wavelength ratio", NUMBER, "intermediate")
def beta(γω: float) -> float:
    return (1 + 2 * γω) ** 0.25


@equation("k_d", "Coefficient for distortional buckling", NUMBER, "intermediate")
def kd(β: float, γω: float, δω: float) -> float:
    return ((1 + β**2) ** 2 + 2 * γω) / (β**2 * (1 + 2 * δω))


@equation("R", "Restraint from the webs", NUMBER, "intermediate")
def R(bo: float, h: float) -> float:
    return 2.0 if bo / h < 1 else greater((11 - bo / h) / 5, 0.5)


@equation("k_loc", "Coefficient for buckling of a sub-flat", NUMBER, "subflat")
def kloc(bo: float, bp: float) -> float:
    return 4 * (bo / bp) ** 2


@equation("k_loc", "Coefficient for buckling of a sub-flat", NUMBER, "subflat")
def kloc_by_count(n: float) -> float:
    return 4 * (n + 1) ** 2


@equation("b_e", "Effective width, placed at the centroid of the element", LENGTH, "intermediate")
def be_stiffened(ρ: float, Ag: float, t: float) -> float:
    return ρ * Ag / t


@equation("s_max", "Weld spacing at which the plate acts as an ordinary element", LENGTH, "plate_spacing")
def weld_spacing(t: float, E: float, f: float) -> float:
    return 1.5 * t * sqrt(E / f)


@equation("s_max", "Weld spacing that holds a free edge flat", LENGTH, "plate_spacing")
def weld_spacing_at_edge(wu: float, t: float, E: float, Fy: float) -> float:
    return greater(3 * wu, (1.11 if wu / t < 0.50 * sqrt(E / Fy) else 1.33) * t * sqrt(E / Fy))


@equation("F_c", "Column buckling stress of the plate between welds", STRESS, "plate_welds")
def Fc(E: float, s: float, t: float) -> float:
    return 3.29 * E / (s / t) ** 2


@equation("ρ_m", "Reduction for buckling between welds", NUMBER, "plate_welds")
def rho_m(Fy: float, f: float, t: float, Fc: float, d: float) -> float:
    return lesser(8 * (Fy / f) * sqrt(t * Fc / (d * f)), 1)


@equation("w′", "Width for the lip of a buckled plate", LENGTH, "plate_edge")
def w_edge(e: float, s: float, w1: float) -> float:
    return 2 * e + lesser(0.75 * s, w1)


@equation("f′", "Stress for the lip of a buckled plate", STRESS, "plate_edge")
def f_edge(ρm: float, f: float, Fc: float) -> float:
    return greater(ρm * f, Fc)
