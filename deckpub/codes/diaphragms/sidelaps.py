"""The spacing of edge fasteners beside that of side-lap connections: IAPMO ER-0423."""

from deckpub.units import (
    LENGTH,
)
from deckpub.working.equation import equation


@equation("s_e", "Widest spacing of edge fasteners", LENGTH, "report_edge_spacing")
def edge_spacing(Ss: float, Sf: float, s: float) -> float:
    return Ss / Sf * s
