"""The welds that join the hats of cellular deck to its plate, and the shear that they let the deck carry."""

from deckpub.units import FORCE, PANEL_FORCE, PRESSURE
from deckpub.working.equation import equation
from deckpub.working.terms import greater


@equation("P_nw", "Shear of a resistance spot weld", FORCE, "resistance_weld", units={})
def resistance_weld(t: float) -> float:
    """Nominal shear strength of one resistance spot weld, in kips.

    Source: AISI S100-16 Section J2.7.
    t: thickness of the thinner of the two sheets, in inches
    """
    if t < 0.14:
        return 144 * t**1.47
    return 43.4 * t + 1.93


@equation("V_np", "Shear of a panel at which its welds fail", PANEL_FORCE, "resistance_weld")
def shear_by_welds(n: float, Pnw: float, s: float, I: float, Q: float) -> float:
    """Vertical shear in a panel at which the shear flow between hats and plate reaches the strength of the welds.

    Source: mechanics; AISI S100-16 Section I1.3 requires the welds to carry that shear flow.
    n: number of weld lines in a panel that share the shear flow
    Pnw: nominal shear strength of one weld
    s: spacing of the welds along the span
    I: moment of inertia of a panel, alone or as part of the cracked composite slab
    Q: first moment of the panel's plate about the neutral axis of the same section
    """
    return n * Pnw / s * I / Q


@equation("w", "Total load at which the welds of a composite slab's plate fail", PRESSURE, "resistance_weld", "span")
def slab_load_by_welds(Vc: float, Vb: float, γ: float, ws: float, L: float) -> float:
    """Total uniform load on a simply supported composite slab at which the plate's welds reach their available
    strength. The deck alone carries the slab's weight, over two spans at 1.25 times the shear of a simple span. Any
    shear flow that this adds, beyond that of the same weight on the slab, is deducted.

    Source: mechanics; deckpub's own application of AISI S100-16 Section I1.3 to an unshored slab.
    Vc: available shear of the composite slab, by the welds
    Vb: available shear of the deck alone, by the welds
    γ: load factor on the slab's weight
    ws: weight of the concrete and the deck
    L: span
    """
    return 2 * Vc / L - γ * ws * greater(1.25 * Vc / Vb - 1, 0)
