"""The welds that join the hats of cellular deck to its plate, and the shear that they let the deck carry."""

from deckpub.units import FORCE, PANEL_FORCE, PRESSURE
from deckpub.working.equation import equation
from deckpub.working.terms import greater


@equation("P_nw", "Shear of a resistance spot weld", FORCE, "resistance_weld", units={})
def resistance_weld(t: float) -> float:
    """AISI S100-16 J2.7, in kips. t is the thinner of the two sheets, in inches."""
    if t < 0.14:
        return 144 * t**1.47
    return 43.4 * t + 1.93


@equation("V_np", "Shear of a panel at which its welds fail", PANEL_FORCE, "resistance_weld")
def shear_by_welds(n: float, Pnw: float, s: float, I: float, Q: float) -> float:
    """The shear V at which the shear flow VQ/I between hats and plate is all that the welds carry: AISI S100-16 I1.3.

    n is the number of weld lines in a panel, Pnw the strength of one weld and s their spacing along the span. I is the
    panel's moment of inertia, and Q the first moment of its plate about the neutral axis.
    """
    return n * Pnw / s * I / Q


@equation("w", "Total load at which the welds of a composite slab's plate fail", PRESSURE, "resistance_weld", "span")
def slab_load_by_welds(Vc: float, Vb: float, γ: float, ws: float, L: float) -> float:
    """Vc and Vb are the available shears, by the welds, of the composite slab and of the deck alone.

    The deck alone carries the slab's weight ws, whose load factor is γ, unless it is shored. Over two spans it has
    1.25 times the shear of a simple span. Where that puts more shear flow in the welds than the same load on the slab
    would, the excess is taken off.
    """
    return 2 * Vc / L - γ * ws * greater(1.25 * Vc / Vb - 1, 0)
