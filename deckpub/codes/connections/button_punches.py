"""Button punches: the SDI Diaphragm Design Manual. AISI S310 gives a constant instead."""

from deckpub.units import (
    FORCE,
)
from deckpub.working.equation import equation


@equation("P_ns", "Shear of a button punch", FORCE, "button_punch", units={})
def manual_button_punch(t: float) -> float:
    return 240 * t**2
