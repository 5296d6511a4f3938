"""The end warping constant D of a fluted panel: AISI S310 Appendix 1.4."""

from deckpub.units import LENGTH, MODULUS, NUMBER
from deckpub.working.equation import equation


@equation("w′", "Width of a perforated element, for warping", LENGTH, "perforated_warping")
def warping_width(w: float, A: float, kp: float) -> float:
    """Width of the solid flat or web that is as flexible in warping as a perforated one.

    Source: AISI S310-16 Appendix 1.6; weakly recalled, not confirmed.
    w: actual width of the web, of the top flat or of half the bottom flat
    A: share of the element's width that is perforated
    kp: efficiency of the perforated band, as a share of solid steel
    """
    return w * (1 + A**3 * (1 / kp - 1)) ** (1 / 3)


@equation("δ_11", "Frame flexibility", MODULUS, "warping", units={})
def d11(Dd: float, w: float, f: float) -> float:
    """First flexibility of one corrugation, bending as a frame, in in³.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes.
    Dd: depth of the deck (in)
    w: width of the web, along its slope (in)
    f: width of the top flat (in)
    """
    return Dd**2 * (2 * w + 3 * f) / 3


@equation("δ_22", "Frame flexibility", MODULUS, "warping", units={})
def d22(Dd: float, d: float, e: float, w: float, f: float) -> float:
    """Second flexibility of one corrugation, bending as a frame, in in³.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes.
    Dd: depth of the deck (in)
    d: pitch of the ribs (in)
    e: half the width of the bottom flat (in)
    w: width of the web, along its slope (in)
    f: width of the top flat (in)
    """
    return (Dd / d) ** 2 / 12 * ((2 * e + 2 * w + f) * (4 * e**2 - 2 * e * f + f**2) + d**2 * (3 * f + 2 * w))


@equation("a", "Bottom flat over top flat", NUMBER, "warping")
def a(e: float, f: float) -> float:
    """Ratio of the width of the bottom flat to that of the top flat.

    Source: mechanics; a ratio that recurs in AISI S310-16 Appendix 1.4, taken out as a step.
    e: half the width of the bottom flat
    f: width of the top flat
    """
    return 2 * e / f


@equation("1/κ_t", "Flexibility at a top flat", MODULUS, "warping", units={})
def top_flexibility(p: float, q: float, a: float, δ11: float, δ22: float) -> float:
    """Flexibility at one top flat between end fasteners, in in³: the reciprocal of the standard's spring constant.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes. Its
        several spring constants are collected by deckpub into one form.
    p: constant part of the coefficient for this flat's place between fasteners
    q: part of the coefficient for this flat's place that varies with the ratio of the flats
    a: width of the bottom flat over that of the top flat
    δ11: first flexibility of a corrugation as a frame (in³)
    δ22: second flexibility of a corrugation as a frame (in³)
    """
    return (p + q * a) * δ11 + δ22


@equation("1/κ_b", "Flexibility at a bottom flat", MODULUS, "warping", units={})
def bottom_flexibility(p: float, q: float, a: float, δ11: float) -> float:
    """Flexibility at one unfastened bottom flat, in in³: the reciprocal of the standard's spring constant.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes. Its
        several spring constants are collected by deckpub into one form.
    p: constant part of the coefficient for this flat's place between fasteners
    q: part of the coefficient for this flat's place that varies with the ratio of the flats
    a: width of the bottom flat over that of the top flat
    δ11: first flexibility of a corrugation as a frame (in³)
    """
    return (p + q * a) * δ11 / a


@equation("δ_t", "Displacement at a top flat", NUMBER, "warping", units={})
def top_displacement(c: float, f: float, w: float) -> float:
    """Measure of how far one top flat moves sideways at a panel's end, in inch units.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes.
    c: flexibility at the top flat (in³)
    f: width of the top flat (in)
    w: width of the web, along its slope (in)
    """
    return 24 * f * c / (4 * f**2 * (f + w) * c) ** 0.25


@equation("δ_b", "Displacement at a bottom flat", NUMBER, "warping", units={})
def bottom_displacement(c: float, e: float, w: float) -> float:
    """Measure of how far one unfastened bottom flat moves sideways at a panel's end, in inch units.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes.
    c: flexibility at the bottom flat (in³)
    e: half the width of the bottom flat (in)
    w: width of the web, along its slope (in)
    """
    return 48 * e * c / (16 * e**2 * (2 * e + w) * c) ** 0.25


#: For each gap between fasteners, in pitches, its flats as (how many, p, q). The pairs (p, q) are the standard's
#: coefficients on δ11 and δ12 collected into one, since δ12 = δ11/2.
TOP_FLATS = {
    1: ((1, -0.25, 0.0),),
    2: ((2, 0.0, 0.25),),
    3: ((2, 0.25, 0.5), (1, 0.75, 1.0)),
    4: ((2, 0.5, 0.75), (2, 1.5, 1.75)),
}
BOTTOM_FLATS = {1: (), 2: ((1, 0.5, 0.5),), 3: ((2, 1.0, 1.0),), 4: ((2, 1.5, 1.5), (1, 2.0, 2.0))}


@equation("D_i", "Warping constant for this gap between fasteners", LENGTH, "warping", units={})
def Di(γ: float, f: float, i: float, d: float, t: float) -> float:
    """Warping constant in inches, for end fasteners that are a given number of pitches apart.

    Source: AISI S310-16 Appendix 1.4; recalled, but it reproduces the warping constants that Hilti publishes. No
        published value checks it for four pitches.
    γ: weighted sum of the displacements of the flats between two fasteners (inch units)
    f: width of the top flat (in)
    i: number of pitches between end fasteners, from 1 to 4
    d: pitch of the ribs (in)
    t: design thickness (in)
    """
    return γ * f / (i * d * t**1.5)
