"""The deflection and the share of strength that a cantilever of a trial length uses. The engine finds the length."""

from deckpub.units import NUMBER
from deckpub.working.equation import equation
from deckpub.working.terms import greater, sqrt


@equation("Δ/a", "Tip deflection over the length of the cantilever", NUMBER, "mechanics")
def tip_deflection_ratio(a: float, m: float, P: float, w: float, E: float, I: float) -> float:
    """Deflection at the tip of a cantilever, over its length. The back span is unloaded, which deflects the tip most.

    Source: mechanics; an elastic beam with one overhang.
    a: length of the cantilever
    m: length of the back span over that of the cantilever
    P: service line load across the ribs, at the tip
    w: service uniform load on the cantilever
    E: modulus of elasticity of steel
    I: moment of inertia for deflection, in negative bending
    """
    return (P * a**2 * (1 + m) / 3 + w * a**3 * (3 + 4 * m) / 24) / (E * I)


@equation("U", "Share used of the strength in bending and shear", NUMBER, "bending_shear", "span")
def cantilever_bending_and_shear(a: float, m: float, P: float, W: float, Ma: float, Va: float) -> float:
    """Share of the strength in bending and shear together that a cantilever uses, on the worse side of its support.

    Source: AISI S100-16 Section H2, Eq. H2-1, with the moment and the shear from statics.
    a: length of the cantilever
    m: length of the back span over that of the cantilever
    P: line load across the ribs at the tip, factored for LRFD or LSD
    W: uniform load on the cantilever and the back span, factored for LRFD or LSD
    Ma: available negative moment
    Va: available shear
    """
    M = P * a + W * a**2 / 2
    return sqrt((M / Ma) ** 2 + (greater(P + W * a, P / m + W * a * (1 + m**2) / (2 * m)) / Va) ** 2)


@equation("U", "Share used of the strength in crippling", NUMBER, "mechanics", "span")
def cantilever_crippling(a: float, m: float, P: float, W: float, Ra: float) -> float:
    """Share of the web crippling strength that the reaction at a cantilever's support uses.

    Source: mechanics; the reaction of a beam with one overhang.
    a: length of the cantilever
    m: length of the back span over that of the cantilever
    P: line load across the ribs at the tip, factored for LRFD or LSD
    W: uniform load on the cantilever and the back span, factored for LRFD or LSD
    Ra: available web crippling strength of a unit width, with that support taken as an interior one
    """
    return (1 + m) / m * (P + W * a * (1 + m) / 2) / Ra


@equation("U", "Share used of the strength in bending and crippling", NUMBER, "bending_crippling", "span")
def cantilever_bending_and_crippling(
    a: float, m: float, P: float, W: float, Mn: float, Rn: float, limit: float
) -> float:
    """Share of the strength in bending and web crippling together that a cantilever uses at its support.

    Source: AISI S100-16 Section H3, Eq. H3-1, with the moment and the reaction from statics.
    a: length of the cantilever
    m: length of the back span over that of the cantilever
    P: line load across the ribs at the tip, factored for LRFD or LSD
    W: uniform load on the cantilever and the back span, factored for LRFD or LSD
    Mn: nominal negative moment
    Rn: nominal web crippling strength of a unit width, with that support taken as an interior one
    limit: limit of the interaction, with its safety or resistance factor
    """
    return (0.91 * (1 + m) / m * (P + W * a * (1 + m) / 2) / Rn + (P * a + W * a**2 / 2) / Mn) / limit
