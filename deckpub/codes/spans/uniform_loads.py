"""Factored loads, and the uniform load that a given span can carry."""

from deckpub.units import LINE_LOAD, PRESSURE
from deckpub.working.equation import equation


@equation("W", "Factored load", PRESSURE, "mechanics", "span")
def factored_load(γ1: float, w1: float, γ2: float, w2: float) -> float:
    """Sum of two uniform loads, each with its load factor.

    Source: arithmetic; each load factor has its own source.
    γ1: load factor on the first load
    w1: first uniform load
    γ2: load factor on the second load
    w2: second uniform load
    """
    return γ1 * w1 + γ2 * w2


@equation("P", "Factored point load", LINE_LOAD, "mechanics", "span")
def factored_point_load(γ: float, P: float) -> float:
    """A construction point load with its load factor.

    Source: arithmetic; the load factor has its own source.
    γ: load factor on construction load
    P: service line load across the ribs
    """
    return γ * P


@equation("w", "Load that reaches the moment", PRESSURE, "mechanics", "span")
def load_by_moment(Ma: float, c: float, L: float) -> float:
    """Uniform load at which a span reaches its available moment.

    Source: mechanics; a beam's moment, solved for the load.
    Ma: available moment
    c: coefficient for the moment, as a multiple of wL²
    L: span
    """
    return Ma / (c * L**2)


@equation("w", "Load that reaches the force", PRESSURE, "mechanics", "span")
def load_by_force(Va: float, c: float, L: float) -> float:
    """Uniform load at which a span reaches its available shear or reaction.

    Source: mechanics; a beam's shear or reaction, solved for the load.
    Va: available shear or shear-bond strength, or the reaction that the webs or the support's fasteners can take
    c: coefficient for that shear or reaction, as a multiple of wL
    L: span
    """
    return Va / (c * L)


@equation("w_Δ", "Service load that reaches the deflection limit", PRESSURE, "mechanics")
def load_by_deflection(I: float, E: float, cd: float, k: float, L: float) -> float:
    """Service uniform load at which the deflection reaches a stated fraction of the span.

    Source: mechanics; an elastic beam's deflection, solved for the load.
    I: moment of inertia for deflection; for a composite slab, that of the section transformed to steel
    E: modulus of elasticity of steel
    cd: coefficient for the deflection, as a multiple of wL⁴/EI
    k: span over the allowable deflection, such as 240
    L: span
    """
    return E * I / (cd * k * L**3)


@equation("w_Δ", "Service load that reaches the cap on deflection", PRESSURE, "mechanics")
def load_by_deflection_cap(I: float, E: float, cd: float, Δ: float, L: float) -> float:
    """Service uniform load at which the deflection reaches a fixed maximum.

    Source: mechanics; an elastic beam's deflection, solved for the load.
    I: moment of inertia for deflection
    E: modulus of elasticity of steel
    cd: coefficient for the deflection, as a multiple of wL⁴/EI
    Δ: maximum deflection
    L: span
    """
    return E * I * Δ / (cd * L**4)


@equation("w", "Load less the factored self-weight", PRESSURE, "mechanics", "span")
def load_less_weight(w: float, γ: float, wd: float) -> float:
    """Superimposed load: what is left of the total load once the self-weight is carried.

    Source: arithmetic; the load factor has its own source.
    w: total uniform load that the span can carry
    γ: load factor on self-weight
    wd: self-weight of the deck, with that of the concrete in a composite slab
    """
    return w - γ * wd


@equation("W", "Load with the factored self-weight", PRESSURE, "mechanics", "span")
def load_plus_weight(w: float, γ: float, wd: float) -> float:
    """Total load: a superimposed load together with the self-weight.

    Source: arithmetic; the load factor has its own source.
    w: superimposed uniform load
    γ: load factor on self-weight
    wd: self-weight of the deck
    """
    return w + γ * wd
