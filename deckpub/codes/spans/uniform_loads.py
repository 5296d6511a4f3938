"""The uniform load that a span carries."""

from deckpub.units import PRESSURE
from deckpub.working.equation import equation


@equation("w", "Load that reaches the moment", PRESSURE, "mechanics", "span")
def load_by_moment(Ma: float, c: float, L: float) -> float:
    return Ma / (c * L**2)


@equation("w", "Load that reaches the force", PRESSURE, "mechanics", "span")
def load_by_force(Va: float, c: float, L: float) -> float:
    return Va / (c * L)


@equation("w_Δ", "Service load that reaches the deflection limit", PRESSURE, "mechanics")
def load_by_deflection(I: float, E: float, cd: float, k: float, L: float) -> float:
    return E * I / (cd * k * L**3)


@equation("w_Δ", "Service load that reaches the cap on deflection", PRESSURE, "mechanics")
def load_by_deflection_cap(I: float, E: float, cd: float, Δ: float, L: float) -> float:
    return E * I * Δ / (cd * L**4)


@equation("w", "Load less the factored self-weight", PRESSURE, "mechanics", "span")
def less_weight(w: float, γ: float, wd: float) -> float:
    return w - γ * wd


@equation("W", "Load with the factored self-weight", PRESSURE, "mechanics", "span")
def with_weight(w: float, γ: float, wd: float) -> float:
    return w + γ * wd
