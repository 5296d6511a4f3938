"""The design stresses of steel."""

from deckpub.units import STRESS
from deckpub.working.step import equation
from deckpub.working.terms import lesser

#: The least elongations, in percent, of ductile steel and of steel of medium ductility.
DUCTILE, MEDIUM = 10, 3


@equation("F", "Design stress of low-ductility steel", STRESS, "low_ductility")
def low_ductility(F: float, ratio: float, cap: float) -> float:
    return lesser(ratio * F, cap)
