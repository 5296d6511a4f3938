"""Deck as a beam on equal spans: the load that a span carries, and the span that carries a load."""

from dataclasses import dataclass

from deckpub.units import LINE_LOAD, MOMENT, NUMBER, PRESSURE, SPAN
from deckpub.working.step import equation
from deckpub.working.terms import greater, sqrt


@dataclass(frozen=True)
class Coefficients:
    """Multiples of wL² (moments), wL (shear, reactions) and wL⁴/EI (deflection); `point` of PL."""

    positive: float
    negative: float
    shear: float
    end: float
    interior: float
    deflection: float
    point: float


#: Every span loaded, by the number of spans.
UNIFORM = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 5 / 384, 0.25),
    2: Coefficients(9 / 128, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.080, 0.100, 0.600, 0.400, 1.10, 0.0069, 0.20),
    4: Coefficients(0.0772, 3 / 28, 17 / 28, 11 / 28, 8 / 7, 0.0065, 0.20),
}
#: Spans loaded in the worst pattern, as while concrete is placed.
PATTERN = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 0.0130, 0.25),
    2: Coefficients(0.096, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.094, 0.117, 0.617, 0.400, 1.10, 0.0069, 0.20),
}
#: Deflection under a load at the middle of an end span, as a multiple of PL³/EI.
POINT_DEFLECTION = {1: 1 / 48, 2: 0.015, 3: 0.015}
#: The waiver of bending with crippling counts on the span to take moment from the support. The commentary on S100 H3
#: asks for this share of the negative strength in positive bending.
WAIVER_MOMENT_SHARE = 0.9


@equation("w", "Load that reaches the moment", PRESSURE, "mechanics", "span")
def load_by_moment(Ma: float, c: float, L: float) -> float:
    return Ma / (c * L**2)


@equation("w", "Load that reaches the force", PRESSURE, "mechanics", "span")
def load_by_force(Va: float, c: float, L: float) -> float:
    return Va / (c * L)


@equation("w", "Load at which bending and shear together govern", PRESSURE, "bending_shear", "span")
def load_by_bending_and_shear(Ma: float, Va: float, cn: float, cv: float, L: float) -> float:
    return 1 / sqrt((cn * L**2 / Ma) ** 2 + (cv * L / Va) ** 2)


@equation("w", "Load at which bending and crippling together govern", PRESSURE, "bending_crippling", "span")
def load_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, L: float) -> float:
    return 1.33 / (0.91 * ri * L / Rn + cn * L**2 / Mn)


@equation("w_Δ", "Service load that reaches the deflection limit", PRESSURE, "mechanics")
def load_by_deflection(I: float, E: float, cd: float, k: float, L: float) -> float:
    return E * I / (cd * k * L**3)


@equation("w_Δ", "Service load that reaches the cap on deflection", PRESSURE, "mechanics")
def load_by_deflection_cap(I: float, E: float, cd: float, Δ: float, L: float) -> float:
    return E * I * Δ / (cd * L**4)


@equation("w", "Load less the factored self-weight", PRESSURE, "mechanics", "span")
def less_weight(w: float, γ: float, wd: float) -> float:
    return w - γ * wd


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


@equation("L", "Span at which bending and shear together govern", SPAN, "bending_shear", "span")
def span_by_bending_and_shear(LM: float, LV: float) -> float:
    return LM * sqrt(2 / ((LM / LV) ** 2 + sqrt((LM / LV) ** 4 + 4)))


@equation("L", "Span at which bending and crippling together govern", SPAN, "bending_crippling", "span")
def span_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, W: float, limit: float) -> float:
    return 2 * limit / (0.91 * ri * W / Rn + sqrt((0.91 * ri * W / Rn) ** 2 + 4 * cn * W * limit / Mn))


@equation("K", "Limit of the interaction that the point load leaves", NUMBER, "bending_crippling", "span")
def limit_less_point(limit: float, P: float, Rn: float) -> float:
    return limit - 0.91 * P / Rn


@equation("L", "Span at which deflection reaches its share of the span", SPAN, "mechanics")
def span_by_deflection_ratio(E: float, I: float, cd: float, k: float, w: float) -> float:
    return (E * I / (cd * k * w)) ** (1 / 3)


@equation("L", "Span at which deflection reaches its cap", SPAN, "mechanics")
def span_by_deflection(E: float, I: float, cd: float, Δ: float, w: float) -> float:
    return (E * I * Δ / (cd * w)) ** 0.25


@equation("L", "Span at which a point load reaches the deflection limit", SPAN, "roof_construction")
def span_by_point_deflection(E: float, I: float, c: float, k: float, P: float) -> float:
    return sqrt(E * I / (k * P * c))


@equation("Δ/a", "Tip deflection over the length of the cantilever", NUMBER, "mechanics")
def tip_slope(a: float, m: float, P: float, w: float, E: float, I: float) -> float:
    """The back span is m·a and carries no load, which is the case that deflects the tip most."""
    return (P * a**2 * (1 + m) / 3 + w * a**3 * (3 + 4 * m) / 24) / (E * I)


@equation("U", "Share used of the strength in bending and shear", NUMBER, "bending_shear", "span")
def cantilever_bending_and_shear(a: float, m: float, P: float, W: float, Ma: float, Va: float) -> float:
    """The back span is m·a and carries W too. The shear is that on the worse side of the support."""
    M = P * a + W * a**2 / 2
    return sqrt((M / Ma) ** 2 + (greater(P + W * a, P / m + W * a * (1 + m**2) / (2 * m)) / Va) ** 2)


@equation("U", "Share used of the strength in crippling", NUMBER, "mechanics", "span")
def cantilever_crippling(a: float, m: float, P: float, W: float, Ra: float) -> float:
    return (1 + m) / m * (P + W * a * (1 + m) / 2) / Ra


@equation("U", "Share used of the strength in bending and crippling", NUMBER, "bending_crippling", "span")
def cantilever_bending_and_crippling(
    a: float, m: float, P: float, W: float, Mn: float, Rn: float, limit: float
) -> float:
    return (0.91 * (1 + m) / m * (P + W * a * (1 + m) / 2) / Rn + (P * a + W * a**2 / 2) / Mn) / limit


@equation("W", "Factored load", PRESSURE, "mechanics", "span")
def factored(γ1: float, w1: float, γ2: float, w2: float) -> float:
    return γ1 * w1 + γ2 * w2


@equation("P", "Factored point load", LINE_LOAD, "mechanics", "span")
def factored_point(γ: float, P: float) -> float:
    return γ * P


@equation("M", "Moment at a fixed stress", MOMENT, "mechanics")
def moment_at_stress(Se: float, F: float) -> float:
    return Se * F
