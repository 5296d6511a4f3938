"""Wet concrete on deck, to the SDI standards. The spans themselves are beam equations, in `codes/spans`."""

from deckpub.units import (
    PRESSURE,
)
from deckpub.working.equation import equation
from deckpub.working.terms import lesser


@equation("w_dc", "Concrete heaped on a single span", PRESSURE, "single_span_concrete", "span")
def heaped(wdc: float, factor: float, most: float) -> float:
    return lesser(factor * wdc, wdc + most)
