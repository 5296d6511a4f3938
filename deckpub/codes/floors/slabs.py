"""Concrete on deck, to the SDI standards. `b` is the unit width, and depths run down from the top of the slab."""

import math

from deckpub.units import (
    AREA,
    AREA_PER_WIDTH,
    CONCRETE_STRESS,
    DOSE,
    FORCE,
    INERTIA_PER_WIDTH,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    PRESSURE,
    STRESS,
)
from deckpub.working.step import equation
from deckpub.working.terms import greater, lesser, sqrt

_STUD_AREA = math.pi * 0.75**2 / 4  # in²


@equation("t_e", "Mean thickness of the concrete", LENGTH, "mechanics")
def te(hc: float, dd: float, Wr: float, Cs: float) -> float:
    return hc + dd * Wr / Cs


@equation("w_dc", "Weight of the concrete", PRESSURE, "mechanics", "span")
def wdc(te: float, wc: float) -> float:
    return te * wc


@equation("w_dc", "Concrete heaped on a single span", PRESSURE, "single_span_concrete", "span")
def heaped(wdc: float, factor: float, most: float) -> float:
    return lesser(factor * wdc, wdc + most)


@equation(
    "E_c", "Modulus of the concrete", STRESS, "concrete_modulus", units={"wc": "pcf", "fc": "psi", "return": "psi"}
)
def Ec_aci(wc: float, fc: float) -> float:
    return 33 * wc**1.5 * sqrt(fc)


@equation("E_c", "Modulus of the concrete", STRESS, "concrete_modulus", units={"wc": "pcf"})
def Ec_aisc(wc: float, fc: float) -> float:
    return wc**1.5 * sqrt(fc)


@equation("ρ", "Steel ratio", NUMBER, "slab_inertia")
def rho(As: float, b: float, d: float) -> float:
    return As / (b * d)


@equation("y_cc", "Depth of the cracked neutral axis", LENGTH, "slab_inertia")
def ycc(d: float, ρ: float, n: float, hc: float) -> float:
    return lesser(d * (sqrt(2 * ρ * n + (ρ * n) ** 2) - ρ * n), hc)


@equation("I_cr", "Cracked inertia", INERTIA_PER_WIDTH, "slab_inertia")
def Icr(b: float, ycc: float, n: float, As: float, d: float, Isf: float) -> float:
    return b * ycc**3 / (3 * n) + As * (d - ycc) ** 2 + Isf


@equation("A_r", "Concrete in the ribs", AREA_PER_WIDTH, "slab_inertia")
def Ar(Wr: float, dd: float, b: float, Cs: float) -> float:
    return Wr * dd * b / Cs


@equation("y_u", "Depth of the uncracked neutral axis", LENGTH, "slab_inertia")
def yu(b: float, hc: float, n: float, As: float, d: float, Ar: float, dd: float) -> float:
    return (0.5 * b * hc**2 + n * As * d + Ar * (hc + dd / 2)) / (b * hc + n * As + Ar)


@equation("I_u", "Uncracked inertia", INERTIA_PER_WIDTH, "slab_inertia")
def Iu(b: float, hc: float, n: float, yu: float, Isf: float, As: float, d: float, Ar: float, dd: float) -> float:
    cover = b * hc / n * (hc**2 / 12 + (yu - hc / 2) ** 2)
    return cover + Isf + As * (d - yu) ** 2 + Ar / n * (dd**2 / 12 + (hc + dd / 2 - yu) ** 2)


@equation("M_y", "Yield moment of the cracked section", MOMENT, "slab_moment")
def My(Fy: float, Icr: float, h: float, ycc: float) -> float:
    return Fy * Icr / (h - ycc)


@equation("K", "Factor K from tests", NUMBER, "tested_K")
def K_tested(hc: float, h: float, yb: float, Kmin: float) -> float:
    return greater(2.03 - 1.31 * hc / (h - yb), Kmin)


@equation("K_1", "Factor for Type 1 embossments", NUMBER, "embossment", units={})
def K1_type1(Dw: float, ph: float) -> float:
    return lesser(0.07 * sqrt(Dw) / ph, 1.55)


@equation("K_1", "Factor for Type 2 embossments", NUMBER, "embossment", units={})
def K1_type2(t: float, Dw: float, ph: float) -> float:
    return 15 * t / (Dw * sqrt(ph))


@equation("K_1", "Factor for Type 3 embossments", NUMBER, "embossment")
def K1_type3(K11: float, ps1: float, K12: float, ps2: float) -> float:
    return (K11 * ps1 + K12 * ps2) / (ps1 + ps2)


@equation("K", "Factor K from the embossments", NUMBER, "embossment")
def K_embossed(K3: float, K1: float) -> float:
    return lesser(K3 / K1, 1)


@equation("β_1", "Depth ratio of the stress block", NUMBER, "stress_block", units={"fc": "psi"})
def beta1(fc: float) -> float:
    return 0.85 if fc <= 4000 else greater(0.85 - 0.05 * (fc - 4000) / 1000, 0.65)


@equation("c/d", "Depth of the neutral axis over the effective depth", NUMBER, "over_reinforced")
def c_over_d(ρ: float, Fy: float, fc: float, β1: float) -> float:
    return ρ * Fy / (0.85 * fc * β1)


@equation("(c/d)_b", "The same at balance", NUMBER, "over_reinforced")
def c_over_d_balanced(ε: float, hc: float, Fy: float, E: float, d: float) -> float:
    return ε * hc / ((Fy / E + ε) * d)


@equation("c", "Depth of the neutral axis, over-reinforced", LENGTH, "over_reinforced")
def c_over_reinforced(d: float, ρ: float, m: float) -> float:
    return d * (sqrt(ρ * m + (ρ * m / 2) ** 2) - ρ * m / 2)


@equation("m", "Strain ratio", NUMBER, "over_reinforced")
def m(ε: float, E: float, fc: float, β1: float) -> float:
    return ε * E / (fc * β1)


@equation("M_ro", "Moment of the over-reinforced slab", MOMENT, "over_reinforced")
def Mro(fc: float, b: float, β1: float, c: float, d: float) -> float:
    return fc * b * β1 * c * (d - β1 * c / 2)


@equation("a", "Depth of the stress block", LENGTH, "slab_ultimate")
def a(As: float, Fy: float, fc: float, b: float) -> float:
    return As * Fy / (0.85 * fc * b)


@equation("M_nu", "Ultimate moment with the deck anchored", MOMENT, "slab_ultimate")
def Mnu(As: float, Fy: float, d: float, a: float) -> float:
    return As * Fy * (d - a / 2)


@equation("M_p", "Plastic moment of the slab, with its axis in the deck", MOMENT, "slab_ultimate")
def Mp_axis_in_deck(As: float, Fy: float, d: float, a: float, hc: float, Sf: float) -> float:
    """A lower bound: the concrete above the deck balances hc/a of the steel's strength, and the rest of it bends."""
    return hc / a * As * Fy * (d - hc / 2) + (1 - hc / a) * Sf * Fy


@equation("F", "Force that the studs anchor", LINE_LOAD, "slab_ultimate")
def anchored(Fy: float, As: float, Aw: float, Abf: float) -> float:
    return Fy * (As - Aw / 2 - Abf)


@equation("Q_n", "Strength of the concrete around a 3/4 in stud", FORCE, "slab_ultimate", units={})
def Qn(fc: float, Ec: float) -> float:
    return 0.221 * sqrt(fc * Ec)


@equation("Q_s", "Strength of the steel of a 3/4 in stud", FORCE, "stud_strength", units={})
def Qs(Rp: float, Fu: float) -> float:
    return Rp * _STUD_AREA * Fu


@equation("Q_n", "Strength of a stud", FORCE, "stud_strength")
def Qn_capped(Qc: float, Rg: float, Qs: float) -> float:
    return lesser(Qc, Rg * Qs)


@equation("n_e", "Lone studs that those in a rib are worth", NUMBER, "stud_strength")
def studs_sharing(n: float, Q1: float, Q2: float, Q3: float) -> float:
    """`n` is a mean, of more than one: between whole numbers, some ribs have one stud more than the others."""
    if n <= 2:
        return ((2 - n) * Q1 + (n - 1) * 2 * Q2) / Q1
    if n <= 3:
        return ((3 - n) * 2 * Q2 + (n - 2) * 3 * Q3) / Q1
    return n * Q3 / Q1


@equation("M_a", "Moment with the studs provided", MOMENT, "slab_ultimate")
def with_studs(Mo: float, Mu: float, N: float, Ns: float) -> float:
    return Mo + (Mu - Mo) * lesser(N / Ns, 1)


@equation("A_c", "Shear area of one rib, its sides continued to the top of the slab", AREA, "slab_shear")
def Ac(Wb: float, s: float, h: float, Cs: float) -> float:
    """`s` is how much the rib widens for each unit of height."""
    if Wb + s * h > Cs:
        return Cs * h - (Cs - Wb) ** 2 / (2 * s)
    if Wb + s * h < 0:
        return Wb**2 / (-2 * s)
    return (Wb + s * h / 2) * h


_SHEAR = {"fc": "psi", "Ac": "in2/ft", "return": "lb/ft"}


@equation("V_c", "Shear strength of the concrete", LINE_LOAD, "slab_shear", units=_SHEAR)
def Vc(λ: float, fc: float, Ac: float) -> float:
    return 2 * λ * sqrt(fc) * Ac


@equation("V_max", "Cap on the shear strength", LINE_LOAD, "slab_shear", units=_SHEAR)
def V_cap(fc: float, Ac: float) -> float:
    return 4 * sqrt(fc) * Ac


@equation("V_aD", "Shear of the deck at the yield stress credited", LINE_LOAD, "slab_shear")
def at_credited_stress(Va: float, Fyc: float, Fy: float) -> float:
    """Exact for a web that yields, and on the safe side for one that buckles."""
    return Va * Fyc / Fy


@equation("A_ts", "Temperature and shrinkage steel", AREA_PER_WIDTH, "temperature_steel")
def temperature_steel(ratio: float, b: float, hc: float, least: float) -> float:
    return greater(ratio * b * hc, least)


@equation("R_T", "Residual strength ratio needed, in percent", NUMBER, "steel_fibres", units={"fc": "psi"})
def RT_needed(hc: float, λ: float, fc: float) -> float:
    return 100 * greater(540 * hc, 1680) / (39.96 * λ * sqrt(fc) * hc)


@equation("D", "Dose that gives that ratio", DOSE, "steel_fibres", units={"fc": "psi", "return": "lb/yd3"})
def dose(RT: float, fc: float) -> float:
    """The lower root of RT = −30x² + 105x, where x = D/√f′c."""
    return sqrt(fc) * (105 - sqrt(105**2 - 120 * RT)) / 60


@equation(
    "f_150",
    "Residual strength of the fibre concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def f150(D: float, fc: float) -> float:
    return 507 * (D / sqrt(fc)) - 127 * (D / sqrt(fc)) ** 2


@equation(
    "f_r1",
    "First residual strength of the fibre concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def fr1(D: float, fc: float) -> float:
    return 537 * (D / sqrt(fc)) - 81 * (D / sqrt(fc)) ** 2
