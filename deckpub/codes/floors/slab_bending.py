"""The moment of a composite slab, to the SDI standards. `b` is the unit width, and depths run down from the top."""

from deckpub.units import (
    LENGTH,
    MOMENT,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt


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
