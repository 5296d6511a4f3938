"""Crippling of one web: AISI S100 G5."""

from deckpub.units import FORCE, LENGTH
from deckpub.working.equation import equation
from deckpub.working.terms import lesser, sin, sqrt


@equation("N", "Bearing length that counts", LENGTH, "crippling")
def effective_bearing(N: float, h: float, t: float, maximum_N_h: float, maximum_N_t: float) -> float:
    """The bearing length, counted only up to the maximum for which the crippling equation applies.

    Source: AISI S100-16 Table G5-5 for the limits. Counting a longer bearing at its limit is the usual practice of
        catalogs; recalled, not confirmed.
    N: actual bearing length
    h: flat depth of the web, measured along its plane
    t: design thickness
    maximum_N_h, maximum_N_t: maximum ratio of the bearing length to the web's depth, or to its thickness
    """
    return lesser(N, maximum_N_h * h, maximum_N_t * t)


@equation("P_n", "Nominal crippling strength of one web", FORCE, "crippling")
def Pn(C: float, CR: float, CN: float, Ch: float, t: float, Fy: float, θ: float, R: float, N: float, h: float) -> float:
    """Nominal web crippling strength of one web.

    Source: AISI S100-16 Section G5, Eq. G5-1.
    C: coefficient for the case of loading and support, from Table G5-5
    CR: coefficient for the inside bend radius, for the same case
    CN: coefficient for the bearing length, for the same case
    Ch: coefficient for the web's slenderness, for the same case
    t: design thickness
    Fy: design yield stress
    θ: angle between the web and the bearing surface
    R: inside bend radius, the larger of the web's two
    N: bearing length, counted only up to its limits
    h: flat depth of the web, measured along its plane
    """
    return C * t**2 * Fy * sin(θ) * (1 - CR * sqrt(R / t)) * (1 + CN * sqrt(N / t)) * (1 - Ch * sqrt(h / t))
