"""Support fasteners under uplift, and the shear that it leaves them: AISI S310. Lv is one span."""

from deckpub.units import (
    FORCE,
)
from deckpub.working.equation import equation


@equation("P_nft", "Shear of a weld under uplift", FORCE, "uplift_weld")
def Pnft_weld(Pnf: float, T: float, Pat: float) -> float:
    return Pnf * (1 - (T / Pat) ** 1.5) ** (2 / 3)


@equation("P_nft", "Shear of a pin under uplift", FORCE, "uplift_pin")
def Pnft_pin(Pnf: float, T: float, Pat: float) -> float:
    return Pnf * (1 - T / Pat)


@equation("T", "Uplift on one fastener", FORCE, "mechanics", "span")
def fastener_tension(w: float, r: float, Lv: float, N: float) -> float:
    return w * r * Lv / N
