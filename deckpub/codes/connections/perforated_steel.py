"""The share of its strength that a connection keeps in perforated steel: IAPMO ER-0423."""

from deckpub.units import (
    NUMBER,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser


@equation("ρ", "Shear of a pin through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_pin(t: float) -> float:
    return lesser(2.76 * t + 0.58, 1)


@equation("ρ", "Shear of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld(d: float) -> float:
    return lesser(0.99 * d + 0.05, 1)


@equation("ρ", "Tension of a weld through perforated steel, as a share", NUMBER, "perforated_connection", units={})
def perforated_weld_tension(t: float, Fu: float) -> float:
    return lesser(0.19 * t * Fu + 0.11, 1)
