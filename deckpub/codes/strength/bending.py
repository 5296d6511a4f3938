"""Bending strength and stiffness from an effective section: AISI S100 Chapter F."""

from deckpub.units import (
    INERTIA_PER_WIDTH,
    MODULUS_PER_WIDTH,
    MOMENT,
)
from deckpub.working.equation import equation


@equation("S_e", "Effective section modulus, to the fiber that yields first", MODULUS_PER_WIDTH, "effective_moment")
def Se(Ie: float, c: float) -> float:
    return Ie / c


@equation("M_n", "Nominal moment", MOMENT, "effective_moment")
def Mn(Se: float, Fy: float) -> float:
    return Se * Fy


@equation("I_d", "Inertia for deflection under uniform load", INERTIA_PER_WIDTH, "deflection_inertia")
def Id(Ie: float, Ixg: float) -> float:
    return (2 * Ie + Ixg) / 3


@equation("M", "Moment at a fixed stress", MOMENT, "mechanics")
def moment_at_stress(Se: float, F: float) -> float:
    return Se * F
