"""Moments, shears, reactions and deflections of a beam on equal spans. Other modules take these numbers from here."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Coefficients:
    """The maximum effects of a uniform load w, or of a point load P, on equal spans L."""

    positive: float  # moment in a span, times wL²
    negative: float  # moment at an interior support, times wL²
    shear: float  # times wL
    end: float  # reaction at an end support, times wL
    interior: float  # reaction at an interior support, times wL
    deflection: float  # times wL⁴/EI
    point: float  # moment under a point load at the middle of an end span, times PL


#: Every span loaded, by the number of spans.
UNIFORM = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 5 / 384, 0.25),
    2: Coefficients(9 / 128, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.080, 0.100, 0.600, 0.400, 1.10, 0.0069, 0.20),
    4: Coefficients(0.0772, 3 / 28, 17 / 28, 11 / 28, 8 / 7, 0.0065, 0.20),
}
#: SDI's coefficients for deck as a form, whose moments and shears allow for concrete placed one span at a time.
PATTERN = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 0.0130, 0.25),
    2: Coefficients(0.096, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.094, 0.117, 0.617, 0.400, 1.10, 0.0069, 0.20),
}
#: Deflection under a load at the middle of an end span, as a multiple of PL³/EI.
POINT_DEFLECTION = {1: 1 / 48, 2: 0.015, 3: 0.015}
#: The maximum moment over a support under one load in its worst position, as a multiple of PL.
POINT_AT_SUPPORT = {2: 0.0962, 3: 0.1026}
#: The moment at a cantilever's support: under a load at its tip as a multiple of Pa, and a uniform load of wa².
CANTILEVER_POINT, CANTILEVER_UNIFORM = 1.0, 0.5
