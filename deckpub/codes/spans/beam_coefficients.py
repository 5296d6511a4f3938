"""Moments, shears, reactions and deflections of a beam on equal spans."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Coefficients:
    """Multiples of wL² (moments), wL (shear, reactions) and wL⁴/EI (deflection); `point` of PL."""

    positive: float
    negative: float
    shear: float
    end: float
    interior: float
    deflection: float
    point: float


#: Every span loaded, by the number of spans.
UNIFORM = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 5 / 384, 0.25),
    2: Coefficients(9 / 128, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.080, 0.100, 0.600, 0.400, 1.10, 0.0069, 0.20),
    4: Coefficients(0.0772, 3 / 28, 17 / 28, 11 / 28, 8 / 7, 0.0065, 0.20),
}
#: Spans loaded in the worst pattern, as while concrete is placed.
PATTERN = {
    1: Coefficients(0.125, 0.0, 0.5, 0.5, 0.0, 0.0130, 0.25),
    2: Coefficients(0.096, 0.125, 0.625, 0.375, 1.25, 0.0054, 0.203),
    3: Coefficients(0.094, 0.117, 0.617, 0.400, 1.10, 0.0069, 0.20),
}
#: Deflection under a load at the middle of an end span, as a multiple of PL³/EI.
POINT_DEFLECTION = {1: 1 / 48, 2: 0.015, 3: 0.015}
#: The greatest moment over a support under one load in its worst position, as a multiple of PL.
POINT_AT_SUPPORT = {2: 0.0962, 3: 0.1026}
