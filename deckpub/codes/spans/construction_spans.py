"""The maximum span under a given load, by strength and by deflection."""

from deckpub.units import SPAN
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("L", "Span at which a uniform load reaches the moment", SPAN, "mechanics", "span")
def span_by_moment(Ma: float, c: float, W: float) -> float:
    """Span at which a uniform load reaches the available moment.

    Source: mechanics; a beam's moment, solved for the span.
    Ma: available moment
    c: coefficient for the moment, as a multiple of wL²
    W: uniform load, factored for LRFD or LSD
    """
    return sqrt(Ma / (c * W))


@equation("L", "Span at which a point load and a uniform load reach the moment", SPAN, "mechanics", "span")
def span_by_point_load(Ma: float, cP: float, P: float, c: float, W: float) -> float:
    """Span or cantilever at which a point load and a uniform load together reach a limit on the moment.

    Source: mechanics; the sum of the two moments, solved for the length.
    Ma: available moment; or the moment at a stated stress, up to the nominal moment
    cP: coefficient for the point load's moment, as a multiple of PL
    P: line load across the ribs, factored where the limit is an LRFD or LSD strength
    c: coefficient for the uniform load's moment, as a multiple of wL²
    W: uniform load, factored where the limit is an LRFD or LSD strength
    """
    return 2 * Ma / (cP * P + sqrt((cP * P) ** 2 + 4 * c * W * Ma))


@equation("L", "Span at which a point load reaches the moment", SPAN, "mechanics", "span")
def span_by_point_load_alone(Ma: float, cP: float, P: float) -> float:
    """Span at which a point load alone reaches a limit on the moment.

    Source: mechanics; a beam's moment, solved for the span.
    Ma: moment at the stress that the construction rule allows, up to the nominal moment
    cP: coefficient for the point load's moment, as a multiple of PL
    P: service line load across the ribs
    """
    return Ma / (cP * P)


@equation("L", "Span at which a uniform load reaches the force", SPAN, "mechanics", "span")
def span_by_force(Va: float, c: float, W: float) -> float:
    """Span at which a uniform load reaches the available shear or reaction.

    Source: mechanics; a beam's shear or reaction, solved for the span.
    Va: available shear, or available web crippling strength
    c: coefficient for that shear or reaction, as a multiple of wL
    W: uniform load, factored for LRFD or LSD
    """
    return Va / (c * W)


@equation("L", "Span at which a point load and a uniform load reach the force", SPAN, "mechanics", "span")
def span_by_force_with_point_load(Ra: float, P: float, c: float, W: float) -> float:
    """Span at which a point load at a support and a uniform load together reach the available shear or reaction.

    Source: mechanics; the whole point load is added to the uniform load's shear or reaction.
    Ra: available shear, or available web crippling strength
    P: line load across the ribs, factored for LRFD or LSD
    c: coefficient for the uniform load's shear or reaction, as a multiple of wL
    W: uniform load, factored for LRFD or LSD
    """
    return (Ra - P) / (c * W)


@equation("L", "Span at which deflection reaches its share of the span", SPAN, "mechanics")
def span_by_deflection_ratio(E: float, I: float, cd: float, k: float, w: float) -> float:
    """Span at which the deflection under a uniform load reaches a stated fraction of the span.

    Source: mechanics; an elastic beam's deflection, solved for the span.
    E: modulus of elasticity of steel
    I: moment of inertia for deflection
    cd: coefficient for the deflection, as a multiple of wL⁴/EI
    k: span over the allowable deflection, such as 240
    w: service uniform load
    """
    return (E * I / (cd * k * w)) ** (1 / 3)


@equation("L", "Span at which deflection reaches its cap", SPAN, "mechanics")
def span_by_deflection_cap(E: float, I: float, cd: float, Δ: float, w: float) -> float:
    """Span at which the deflection under a uniform load reaches a fixed maximum.

    Source: mechanics; an elastic beam's deflection, solved for the span.
    E: modulus of elasticity of steel
    I: moment of inertia for deflection
    cd: coefficient for the deflection, as a multiple of wL⁴/EI
    Δ: maximum deflection
    w: service uniform load
    """
    return (E * I * Δ / (cd * w)) ** 0.25


@equation("L", "Span at which a point load reaches the deflection limit", SPAN, "roof_construction")
def span_by_point_deflection(E: float, I: float, c: float, k: float, P: float) -> float:
    """Span at which a worker's load at the middle of an end span deflects roof deck by a stated fraction of the span.

    Source: mechanics, for the construction rule of SDI RD1.0-2006; it reproduces Canam's spans of 2010.
    E: modulus of elasticity of steel
    I: moment of inertia for deflection
    c: coefficient for the deflection, as a multiple of PL³/EI
    k: span over the allowable deflection, such as 240
    P: service line load across the ribs
    """
    return sqrt(E * I / (k * P * c))
