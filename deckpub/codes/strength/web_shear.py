"""Shear of one web: AISI S100 G2."""

from math import pi

from deckpub.units import FORCE, LINE_LOAD, NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sin, sqrt


@equation("V_y", "Shear yield force", FORCE, "shear_curve")
def Vy(Fy: float, h: float, t: float) -> float:
    return 0.6 * Fy * h * t


@equation("V_cr", "Shear buckling force", FORCE, "shear_curve")
def Vcr(h: float, t: float, E: float, kv: float, μ: float) -> float:
    return h * t * pi**2 * E * kv / (12 * (1 - μ**2) * (h / t) ** 2)


@equation("λ_v", "Shear slenderness", NUMBER, "shear_curve")
def slenderness(Vy: float, Vcr: float) -> float:
    return sqrt(Vy / Vcr)


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_three_branch(Vy: float, Vcr: float, λv: float) -> float:
    if λv <= 0.815:
        return Vy
    return 0.815 * sqrt(Vcr * Vy) if λv <= 1.227 else Vcr


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_power(Vy: float, Vcr: float, λv: float) -> float:
    return Vy if λv <= 0.587 else (1 - 0.25 * (Vcr / Vy) ** 0.65) * (Vcr / Vy) ** 0.65 * Vy


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_rational(Vy: float, Vcr: float, λv: float) -> float:
    return lesser(1.2 * Vy / (1 + 0.57 * λv**2), Vy)


SHEAR_CURVES = {"three-branch curve": Vn_three_branch, "power curve": Vn_power, "rational curve": Vn_rational}


@equation("V_n", "Nominal vertical shear", LINE_LOAD, "mechanics")
def vertical(Vw: float, θ: float, nw: float) -> float:
    return Vw * sin(θ) * nw
