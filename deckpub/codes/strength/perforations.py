"""How much of a perforated band is open, and how much of it counts."""

from deckpub.units import NUMBER
from deckpub.working.equation import equation

#: The open share from which `efficiency_open` applies.
OPEN = 0.2


@equation("p_o", "Open share of a band of holes staggered at 60°", NUMBER, "perforation")
def open_share(dp: float, cp: float) -> float:
    return 0.9069 * (dp / cp) ** 2


@equation("k_p", "Efficiency of the perforated band", NUMBER, "perforation")
def efficiency(po: float) -> float:
    return 1 - 2.175 * po


@equation("k_p", "Efficiency of the perforated band", NUMBER, "perforation_open")
def efficiency_open(po: float) -> float:
    return 0.9 + po**2 - 1.875 * po
