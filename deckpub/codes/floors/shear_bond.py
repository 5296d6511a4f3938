"""The shear at which a composite slab slips on its deck, by constants fitted to tests. `b` is the unit width."""

from deckpub.units import LENGTH, LINE_LOAD, NUMBER
from deckpub.working.equation import equation


@equation("ℓ′", "Shear span under uniform load", LENGTH, "shear_bond")
def shear_span(L: float) -> float:
    return L / 4


@equation("V_t", "Shear-bond strength", LINE_LOAD, "shear_bond")
def Vt(b: float, d: float, k1: float, t: float, Lv: float, k2: float, k3: float, k4: float) -> float:
    return b * d * (k1 * t / Lv + k2 / Lv + k3 * t + k4)


@equation("V_t", "Shear-bond strength, from tests of one thickness", LINE_LOAD, "shear_bond")
def Vt_one_thickness(b: float, d: float, k5: float, Lv: float, k6: float) -> float:
    return b * d * (k5 / Lv + k6)


@equation("Ω", "Safety factor for shear-bond", NUMBER, "shear_bond_from_phi")
def omega(γ: float, φ: float) -> float:
    """With γ the greatest load factor, no mix of dead and live load passes in ASD that would fail in LRFD."""
    return γ / φ
