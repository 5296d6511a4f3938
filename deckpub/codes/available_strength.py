"""From a nominal strength to an allowable or a design strength."""

from deckpub.working.equation import equation


@equation("R_a", "Allowable strength")
def allowable(Rn: float, Ω: float) -> float:
    """Allowable strength, for ASD.

    Source: the definition of the method, as in AISI S100-24 Section B3.2.1.
    Rn: nominal strength
    Ω: safety factor of the limit state
    """
    return Rn / Ω


@equation("R_a", "Design strength")
def design(Rn: float, φ: float) -> float:
    """Design strength for LRFD, or factored resistance for LSD.

    Source: the definition of each method, as in AISI S100-24 Sections B3.2.2 and B3.2.3.
    Rn: nominal strength
    φ: resistance factor of the limit state
    """
    return φ * Rn
