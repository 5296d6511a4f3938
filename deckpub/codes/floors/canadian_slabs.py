"""A composite slab in limit states design, to CSSBI S3 and CSA A23.3. `b` is the unit width."""

from deckpub.codes.floors import slab_section
from deckpub.units import LENGTH, MOMENT, NUMBER, STRESS
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt

rho = slab_section.rho.cited("lsd_slab_inertia")
ycc = slab_section.ycc.cited("lsd_slab_inertia")
Icr = slab_section.Icr.cited("lsd_slab_inertia")
Ar = slab_section.Ar.cited("lsd_slab_inertia")
yu = slab_section.yu.cited("lsd_slab_inertia")
Iu = slab_section.Iu.cited("lsd_slab_inertia")


@equation(
    "E_c",
    "Modulus of the concrete",
    STRESS,
    "lsd_concrete_modulus",
    units={"wc": "kg/m3", "fc": "MPa", "return": "MPa"},
)
def Ec(wc: float, fc: float) -> float:
    return (3300 * sqrt(fc) + 6900) * (wc / 2300) ** 1.5


@equation("α_1", "Stress ratio of the stress block", NUMBER, "lsd_stress_block", units={"fc": "MPa"})
def alpha1(fc: float) -> float:
    return greater(0.85 - 0.0015 * fc, 0.67)


@equation("β_1", "Depth ratio of the stress block", NUMBER, "lsd_stress_block", units={"fc": "MPa"})
def beta1(fc: float) -> float:
    return greater(0.97 - 0.0025 * fc, 0.67)


@equation("a", "Depth of the stress block", LENGTH, "lsd_slab_moment")
def a(φs: float, As: float, Fy: float, α1: float, φc: float, fc: float, b: float) -> float:
    return φs * As * Fy / (α1 * φc * fc * b)


@equation("a_b", "Depth of the stress block up to which the whole deck yields", LENGTH, "lsd_slab_moment")
def a_balanced(β1: float, ε: float, hc: float, Fy: float, E: float) -> float:
    return β1 * ε * hc / (ε + Fy / E)


@equation("M_ru", "Factored moment resistance, with the deck yielding", MOMENT, "lsd_slab_moment")
def Mru(φs: float, As: float, Fy: float, d: float, a: float) -> float:
    return φs * As * Fy * (d - a / 2)


@equation("m", "Strain ratio", NUMBER, "lsd_over_reinforced")
def m(ε: float, φs: float, E: float, α1: float, φc: float, fc: float, β1: float) -> float:
    return ε * φs * E / (α1 * φc * fc * β1)


@equation("c", "Depth of the neutral axis, over-reinforced", LENGTH, "lsd_over_reinforced")
def c(d: float, ρ: float, m: float, hc: float, β1: float) -> float:
    """The stress block has the slab's whole width, so it stops at the top of the deck."""
    return lesser(d * (sqrt(ρ * m + (ρ * m / 2) ** 2) - ρ * m / 2), hc / β1)


@equation("M_ro", "Factored moment resistance, over-reinforced", MOMENT, "lsd_over_reinforced")
def Mro(α1: float, φc: float, fc: float, b: float, β1: float, c: float, d: float) -> float:
    return α1 * φc * fc * b * β1 * c * (d - β1 * c / 2)
