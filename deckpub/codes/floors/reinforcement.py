"""Temperature and shrinkage steel, to the SDI standards, and steel fibers in its place, by IAPMO ER-0423."""

from deckpub.units import (
    AREA_PER_WIDTH,
    CONCRETE_STRESS,
    DOSE,
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import greater, sqrt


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
    "Residual strength of the fiber concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def f150(D: float, fc: float) -> float:
    return 507 * (D / sqrt(fc)) - 127 * (D / sqrt(fc)) ** 2


@equation(
    "f_r1",
    "First residual strength of the fiber concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def fr1(D: float, fc: float) -> float:
    return 537 * (D / sqrt(fc)) - 81 * (D / sqrt(fc)) ** 2
