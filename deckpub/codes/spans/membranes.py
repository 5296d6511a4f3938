"""The uplift pressure on a membrane that is fastened in rows across the ribs. Each row pulls P = pS on the deck."""

from deckpub.units import NUMBER, PRESSURE
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt


@equation("S/L", "Spacing of the rows, in spans", NUMBER, "membrane_rows", "span")
def spacing_in_spans(S: float, L: float) -> float:
    return S / L


@equation("p", "Uplift at which the rows reach the moment", PRESSURE, "membrane_rows", "span")
def uplift_by_moment(Ma: float, c: float, S: float, L: float) -> float:
    return Ma / (c * S * L)


@equation("p", "Uplift at which the rows reach the shear", PRESSURE, "membrane_rows", "span")
def uplift_by_shear(Va: float, c: float, S: float) -> float:
    return Va / (c * S)


@equation("p", "Uplift at which bending and shear together govern", PRESSURE, "membrane_rows", "span")
def uplift_by_bending_and_shear(Ma: float, Va: float, cm: float, cv: float, S: float, L: float) -> float:
    return 1 / sqrt((cm * S * L / Ma) ** 2 + (cv * S / Va) ** 2)
