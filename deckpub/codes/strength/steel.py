"""The design stresses of steel."""

from deckpub.units import STRESS
from deckpub.working.step import equation
from deckpub.working.terms import lesser


@equation("F", "Design stress of low-ductility steel", STRESS, "low_ductility")
def low_ductility(F: float, ratio: float, cap: float) -> float:
    return lesser(ratio * F, cap)
