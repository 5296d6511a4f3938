"""Bending together with shear or with web crippling, solved for the load or the span: AISI S100 H2 and H3."""

from deckpub.units import NUMBER, PRESSURE, SPAN
from deckpub.working.equation import equation
from deckpub.working.terms import sqrt

#: S100 H3 waives bending with crippling for deck because moment can shift from the support to the span. Its commentary
#: therefore asks that the positive strength be at least this share of the negative.
WAIVER_MOMENT_SHARE = 0.9
#: The limit of the interaction of bending and crippling, before Ω or φ.
INTERACTION_LIMIT = 1.33


@equation("w", "Load at which bending and shear together govern", PRESSURE, "bending_shear", "span")
def load_by_bending_and_shear(Ma: float, Va: float, cn: float, cv: float, L: float) -> float:
    """Uniform load at which bending and shear together reach the available strength at an interior support.

    Source: AISI S100-16 Section H2, Eq. H2-1, solved for the load.
    Ma: available moment at the support
    Va: available shear
    cn: coefficient for the moment at the support, as a multiple of wL²
    cv: coefficient for the shear at the support, as a multiple of wL
    L: span
    """
    return 1 / sqrt((cn * L**2 / Ma) ** 2 + (cv * L / Va) ** 2)


@equation("w", "Load at which bending and crippling together govern", PRESSURE, "bending_crippling", "span")
def load_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, L: float) -> float:
    """Nominal uniform load at which bending and web crippling together govern at an interior support. The safety or
    resistance factor is applied in a later step.

    Source: AISI S100-16 Section H3, Eq. H3-1, solved for the load.
    Mn: nominal moment at the support
    Rn: nominal web crippling strength of a unit width, at the support
    cn: coefficient for the moment at the support, as a multiple of wL²
    ri: coefficient for the interior reaction, as a multiple of wL
    L: span
    """
    return 1.33 / (0.91 * ri * L / Rn + cn * L**2 / Mn)


@equation("L", "Span at which bending and shear together govern", SPAN, "bending_shear", "span")
def span_by_bending_and_shear(LM: float, LV: float) -> float:
    """Span at which bending and shear together reach the available strength at an interior support, under uniform load.

    Source: AISI S100-16 Section H2, Eq. H2-1, solved for the span.
    LM: span at which the moment at the support alone reaches the available moment
    LV: span at which the shear alone reaches the available shear
    """
    return LM * sqrt(2 / ((LM / LV) ** 2 + sqrt((LM / LV) ** 4 + 4)))


@equation("L", "Span at which bending and crippling together govern", SPAN, "bending_crippling", "span")
def span_by_bending_and_crippling(Mn: float, Rn: float, cn: float, ri: float, W: float, limit: float) -> float:
    """Span at which bending and web crippling together govern at an interior support, under uniform load.

    Source: AISI S100-16 Section H3, Eq. H3-1, solved for the span.
    Mn: nominal moment at the support
    Rn: nominal web crippling strength of a unit width, at the support
    cn: coefficient for the moment at the support, as a multiple of wL²
    ri: coefficient for the interior reaction, as a multiple of wL
    W: uniform load, factored for LRFD or LSD
    limit: limit of the interaction, with its safety or resistance factor, less the share of any point load
    """
    return 2 * limit / (0.91 * ri * W / Rn + sqrt((0.91 * ri * W / Rn) ** 2 + 4 * cn * W * limit / Mn))


@equation("K", "Limit of the interaction that the point load leaves", NUMBER, "bending_crippling", "span")
def limit_less_point_load(limit: float, P: float, Rn: float) -> float:
    """What a point load over an interior support leaves of the limit on bending and web crippling together.

    Source: AISI S100-16 Section H3, Eq. H3-1, with the point load's term moved to the other side.
    limit: limit of the interaction, with its safety or resistance factor
    P: line load across the ribs, factored for LRFD or LSD
    Rn: nominal web crippling strength of a unit width, at the support
    """
    return limit - 0.91 * P / Rn
