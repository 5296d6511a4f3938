"""The weight and inertia of a slab. `b` is the unit width, and depths run down from the top of the slab."""

from deckpub.units import (
    AREA_PER_WIDTH,
    INERTIA_PER_WIDTH,
    LENGTH,
    NUMBER,
    PRESSURE,
    STRESS,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sqrt


@equation("t_e", "Mean thickness of the concrete", LENGTH, "mechanics")
def te(hc: float, dd: float, Wr: float, Cs: float) -> float:
    return hc + dd * Wr / Cs


@equation("w_dc", "Weight of the concrete", PRESSURE, "mechanics", "span")
def wdc(te: float, wc: float) -> float:
    return te * wc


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
