"""The flexibility of one connection: in shear by AISI S310, and in tension by IAPMO ER-0423."""

from deckpub.units import (
    FLEXIBILITY,
)
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("S", "Flexibility in shear", FLEXIBILITY, "flexibility", units={})
def flexibility(k: float, t: float) -> float:
    return k / (1000 * sqrt(t))


@equation("S_s", "Flexibility of a top arc seam weld", FLEXIBILITY, "top_seam_flexibility", units={})
def top_seam_flexibility(Lw: float, t: float) -> float:
    return 1.12 * (Lw / 1.5) ** 0.25 / (1000 * sqrt(t))


@equation("S_t", "Flexibility in tension", FLEXIBILITY, "tension_flexibility", units={})
def tension_flexibility(t: float, dw: float) -> float:
    return 1 / (1706 * t**2 * dw + 2.51)
