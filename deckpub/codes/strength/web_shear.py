"""Shear of one web: AISI S100 G2."""

from math import pi

from deckpub.codes.edition import Variant
from deckpub.units import FORCE, LINE_LOAD, NUMBER
from deckpub.working.equation import Equation, equation
from deckpub.working.terms import lesser, sin, sqrt


@equation("V_y", "Shear yield force", FORCE, "shear_curve")
def Vy(Fy: float, h: float, t: float) -> float:
    """Shear force at which one web yields.

    Source: AISI S100-16 Section G2.1, Eqs. G2.1-5 and G2.1-6.
    Fy: design yield stress
    h: flat depth of the web, measured along its plane
    t: design thickness
    """
    return 0.6 * Fy * h * t


@equation("V_cr", "Shear buckling force", FORCE, "shear_curve")
def Vcr(h: float, t: float, E: float, kv: float, μ: float) -> float:
    """Elastic shear buckling force of one web.

    Source: AISI S100-16 Section G2.3, Eqs. G2.3-1 and G2.3-2.
    h: flat depth of the web, measured along its plane
    t: design thickness
    E: modulus of elasticity of steel
    kv: shear buckling coefficient of a web without transverse stiffeners
    μ: Poisson's ratio of steel
    """
    return h * t * pi**2 * E * kv / (12 * (1 - μ**2) * (h / t) ** 2)


@equation("λ_v", "Shear slenderness", NUMBER, "shear_curve")
def slenderness(Vy: float, Vcr: float) -> float:
    """Slenderness of a web in shear.

    Source: AISI S100-16 Section G2.1, Eq. G2.1-4.
    Vy: shear force at which the web yields
    Vcr: elastic shear buckling force of the web
    """
    return sqrt(Vy / Vcr)


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_three_branch(Vy: float, Vcr: float, λv: float) -> float:
    """Nominal shear strength of one web in its own plane, by yielding, inelastic buckling or elastic buckling.

    Source: AISI S100-16 Section G2.1, Eqs. G2.1-1, G2.1-2a and G2.1-3a.
    Vy: shear force at which the web yields
    Vcr: elastic shear buckling force of the web
    λv: slenderness of the web in shear
    """
    if λv <= 0.815:
        return Vy
    return 0.815 * sqrt(Vcr * Vy) if λv <= 1.227 else Vcr


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_power(Vy: float, Vcr: float, λv: float) -> float:
    """Nominal shear strength of one web in its own plane, by the curve of Supplement 3.

    Source: AISI S100-16 (2020) with S3-22, Section G2.1, as third-party code gives it; the text was not seen.
    Vy: shear force at which the web yields
    Vcr: elastic shear buckling force of the web
    λv: slenderness of the web in shear
    """
    return Vy if λv <= 0.587 else (1 - 0.25 * (Vcr / Vy) ** 0.65) * (Vcr / Vy) ** 0.65 * Vy


@equation("V_w", "Nominal shear of one web", FORCE, "shear_curve")
def Vn_rational(Vy: float, Vcr: float, λv: float) -> float:
    """Nominal shear strength of one web in its own plane, by the curve of 2024.

    Source: AISI S100-24 Section G2.1, Eq. G2.1-1, as third-party code gives it; the text was not seen.
    Vy: shear force at which the web yields
    Vcr: elastic shear buckling force of the web
    λv: slenderness of the web in shear
    """
    return lesser(1.2 * Vy / (1 + 0.57 * λv**2), Vy)


#: The curve for each rule that an edition can name.
SHEAR_CURVES: dict[Variant | None, Equation[...]] = {
    Variant.THREE_BRANCH_CURVE: Vn_three_branch,
    Variant.POWER_CURVE: Vn_power,
    Variant.RATIONAL_CURVE: Vn_rational,
}


@equation("V_n", "Nominal vertical shear", LINE_LOAD, "mechanics")
def vertical_shear(Vw: float, θ: float, nw: float) -> float:
    """Nominal vertical shear strength that the webs of one shape give a unit width of deck.

    Source: mechanics; the vertical component of each web's shear.
    Vw: nominal shear strength of one web, in its own plane
    θ: angle between the web and the horizontal
    nw: number of such webs in a unit width
    """
    return Vw * sin(θ) * nw
