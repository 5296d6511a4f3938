"""Tension along the ribs: AISI S100 Chapter D."""

from deckpub.units import LINE_LOAD
from deckpub.working.equation import equation


@equation("T_n", "Nominal tensile strength", LINE_LOAD, "tension_yield")
def Tn(Fy: float, An: float) -> float:
    return Fy * An
