"""The end warping constant D of a fluted panel: AISI S310 Appendix 1.4, in inches.

e is half the bottom flat, f the top flat, w the web and a = 2e/f. Each flexibility below is the reciprocal of the
standard's spring constant κ, and `i` means a fastener in every i-th valley.
"""

from deckpub.units import LENGTH, MODULUS, NUMBER
from deckpub.working.equation import equation


@equation("w′", "Width of a perforated element, for warping", LENGTH, "perforated_warping")
def warping_width(w: float, A: float, kp: float) -> float:
    return w * (1 + A**3 * (1 / kp - 1)) ** (1 / 3)


@equation("δ_11", "Frame flexibility", MODULUS, "warping", units={})
def d11(Dd: float, w: float, f: float) -> float:
    return Dd**2 * (2 * w + 3 * f) / 3


@equation("δ_22", "Frame flexibility", MODULUS, "warping", units={})
def d22(Dd: float, d: float, e: float, w: float, f: float) -> float:
    return (Dd / d) ** 2 / 12 * ((2 * e + 2 * w + f) * (4 * e**2 - 2 * e * f + f**2) + d**2 * (3 * f + 2 * w))


@equation("a", "Bottom flat over top flat", NUMBER, "warping")
def a(e: float, f: float) -> float:
    return 2 * e / f


@equation("1/κ_t", "Flexibility at a top flat", MODULUS, "warping", units={})
def top_flexibility(p: float, q: float, a: float, δ11: float, δ22: float) -> float:
    return (p + q * a) * δ11 + δ22


@equation("1/κ_b", "Flexibility at a bottom flat", MODULUS, "warping", units={})
def bottom_flexibility(p: float, q: float, a: float, δ11: float) -> float:
    return (p + q * a) * δ11 / a


@equation("δ_t", "Displacement at a top flat", NUMBER, "warping", units={})
def top_displacement(c: float, f: float, w: float) -> float:
    return 24 * f * c / (4 * f**2 * (f + w) * c) ** 0.25


@equation("δ_b", "Displacement at a bottom flat", NUMBER, "warping", units={})
def bottom_displacement(c: float, e: float, w: float) -> float:
    return 48 * e * c / (16 * e**2 * (2 * e + w) * c) ** 0.25


#: For each i, the flats in one gap between fasteners, as (how many, p, q). The pairs (p, q) are the standard's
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
    return γ * f / (i * d * t**1.5)
