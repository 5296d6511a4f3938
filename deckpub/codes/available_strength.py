"""From a nominal strength to an allowable or a design strength."""

from deckpub.working.equation import equation


@equation("R_a", "Allowable strength")
def allowable(Rn: float, Ω: float) -> float:
    return Rn / Ω


@equation("R_a", "Design strength")
def design(Rn: float, φ: float) -> float:
    return φ * Rn
