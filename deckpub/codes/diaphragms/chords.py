"""The spacing of the connectors that take a filled diaphragm's shear to a chord or collector."""

from deckpub.units import (
    LENGTH,
)
from deckpub.working.equation import equation


@equation("s_c", "Widest spacing of connectors to a chord or collector", LENGTH, scale="span")
def chord_spacing(P: float, S: float) -> float:
    return P / S


@equation("s_max", "Widest spacing of studs in this depth of slab", LENGTH, "stud_spacing")
def stud_spacing(n: float, dc: float, Dd: float) -> float:
    return n * (dc + Dd)
