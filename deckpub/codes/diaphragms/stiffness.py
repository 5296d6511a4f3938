"""The shear stiffness of a bare diaphragm: AISI S310. L is the length of a panel."""

from deckpub.units import (
    LENGTH,
    NUMBER,
    STIFFNESS,
)
from deckpub.working.equation import equation


@equation("s", "Developed width of one pitch", LENGTH, "diaphragm_stiffness")
def developed(e: float, ww: float, f: float) -> float:
    return 2 * e + 2 * ww + f


@equation("s", "Developed width, the perforated bands stretched", LENGTH, "perforated_shear_strain")
def developed_perforated(s: float, wp: float, kp: float) -> float:
    return s + wp * (1 / kp - 1)


@equation("K_4", "Shear strain term", NUMBER, "diaphragm_stiffness")
def shear_strain(μ: float, s: float, d: float) -> float:
    return 2 * (1 + μ) * s / d


@equation("A_a", "Shear strain term of a cell", NUMBER, "cellular_stiffness")
def shear_strain_cellular(s: float, d: float, wd: float, tb: float, t: float) -> float:
    return 2.6 * (s / d) / (1 + (s / wd) * (tb / t))


@equation("C", "Slip term", NUMBER, "diaphragm_stiffness", units={})
def slip(
    E: float, t: float, w: float, L: float, α3: float, np: float, α4: float, ns: float, Sf: float, Ss: float
) -> float:
    return (E * t / w) * (2 * L / (2 * α3 + np * α4 + 2 * ns * Sf / Ss)) * Sf


@equation("G′", "Shear stiffness", STIFFNESS, "diaphragm_stiffness")
def G(E: float, t: float, K4: float, γc: float, D: float, L: float, C: float) -> float:
    return E * t / (K4 + γc * D / L + C)


@equation("G′", "Shear stiffness without warping", STIFFNESS, "diaphragm_stiffness")
def G_unwarped(E: float, t: float, K4: float, C: float) -> float:
    return E * t / (K4 + C)
