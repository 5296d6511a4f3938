"""The span that carries a construction load."""

from deckpub.units import SPAN
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("L", "Span at which a uniform load reaches the moment", SPAN, "mechanics", "span")
def span_by_moment(Ma: float, c: float, W: float) -> float:
    return sqrt(Ma / (c * W))


@equation("L", "Span at which a point load and a uniform load reach the moment", SPAN, "mechanics", "span")
def span_by_point_load(Ma: float, cP: float, P: float, c: float, W: float) -> float:
    return 2 * Ma / (cP * P + sqrt((cP * P) ** 2 + 4 * c * W * Ma))


@equation("L", "Span at which a point load reaches the moment", SPAN, "mechanics", "span")
def span_by_point_alone(Ma: float, cP: float, P: float) -> float:
    return Ma / (cP * P)


@equation("L", "Span at which a uniform load reaches the force", SPAN, "mechanics", "span")
def span_by_force(Va: float, c: float, W: float) -> float:
    return Va / (c * W)


@equation("L", "Span at which a point load and a uniform load reach the force", SPAN, "mechanics", "span")
def span_by_force_with_point(Ra: float, P: float, c: float, W: float) -> float:
    return (Ra - P) / (c * W)


@equation("L", "Span at which deflection reaches its share of the span", SPAN, "mechanics")
def span_by_deflection_ratio(E: float, I: float, cd: float, k: float, w: float) -> float:
    return (E * I / (cd * k * w)) ** (1 / 3)


@equation("L", "Span at which deflection reaches its cap", SPAN, "mechanics")
def span_by_deflection(E: float, I: float, cd: float, Δ: float, w: float) -> float:
    return (E * I * Δ / (cd * w)) ** 0.25


@equation("L", "Span at which a point load reaches the deflection limit", SPAN, "roof_construction")
def span_by_point_deflection(E: float, I: float, c: float, k: float, P: float) -> float:
    return sqrt(E * I / (k * P * c))
