"""Bending together with shear or with web crippling, solved for the load or the span: AISI S100 H2 and H3."""

from deckpub.units import NUMBER, PRESSURE, SPAN
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt

#: The waiver of bending with crippling counts on the span to take moment from the support. The commentary on S100 H3
#: asks for this share of the negative strength in positive bending.
WAIVER_MOMENT_SHARE = 0.9
#: The limit of the interaction of bending and crippling, before Ω or φ.
INTERACTION_LIMIT = 1.33


@equation("w", "Load at which bending and shear together govern", PRESSURE, "bending_shear", "span")
def load_by_bending_and_shear(Ma: float, Va: float, cn: float, cv: float, L: float) -> float:
    return 1 / sqrt((cn * L**2 / Ma) ** 2 + (cv * L / Va) ** 2)


@equation("w", "Load at which bending and crippling together govern", PRESSURE, "bending_crippling", "span")
def load_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, L: float) -> float:
    return 1.33 / (0.91 * ri * L / Rn + cn * L**2 / Mn)


@equation("L", "Span at which bending and shear together govern", SPAN, "bending_shear", "span")
def span_by_bending_and_shear(LM: float, LV: float) -> float:
    return LM * sqrt(2 / ((LM / LV) ** 2 + sqrt((LM / LV) ** 4 + 4)))


@equation("L", "Span at which bending and crippling together govern", SPAN, "bending_crippling", "span")
def span_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, W: float, limit: float) -> float:
    return 2 * limit / (0.91 * ri * W / Rn + sqrt((0.91 * ri * W / Rn) ** 2 + 4 * cn * W * limit / Mn))


@equation("K", "Limit of the interaction that the point load leaves", NUMBER, "bending_crippling", "span")
def limit_less_point(limit: float, P: float, Rn: float) -> float:
    return limit - 0.91 * P / Rn
