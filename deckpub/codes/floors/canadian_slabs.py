"""A composite slab in limit states design, to CSSBI S3 and CSA A23.3."""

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
    """Elastic modulus of concrete, in MPa.

    Source: CSA A23.3, as third-party code gives it; the clause number is not known.
    wc: density of the concrete (kg/m³)
    fc: compressive strength of the concrete (MPa)
    """
    return (3300 * sqrt(fc) + 6900) * (wc / 2300) ** 1.5


@equation("α_1", "Stress ratio of the stress block", NUMBER, "lsd_stress_block", units={"fc": "MPa"})
def alpha1(fc: float) -> float:
    """Ratio of the stress in the rectangular stress block to the concrete's strength.

    Source: CSA A23.3, as third-party code gives it; the clause number is not known.
    fc: compressive strength of the concrete (MPa)
    """
    return greater(0.85 - 0.0015 * fc, 0.67)


@equation("β_1", "Depth ratio of the stress block", NUMBER, "lsd_stress_block", units={"fc": "MPa"})
def beta1(fc: float) -> float:
    """Ratio of the depth of the rectangular stress block to the depth of the neutral axis.

    Source: CSA A23.3, as third-party code gives it; the clause number is not known.
    fc: compressive strength of the concrete (MPa)
    """
    return greater(0.97 - 0.0025 * fc, 0.67)


@equation("a", "Depth of the stress block", LENGTH, "lsd_slab_moment")
def a(φs: float, As: float, Fy: float, α1: float, φc: float, fc: float, b: float) -> float:
    """Depth of the rectangular stress block that balances the whole deck at its factored yield stress.

    Source: CSSBI S3-2017, on flexure; recalled, not confirmed.
    φs: resistance factor for the deck
    As: area of the deck's steel in a unit width
    Fy: design yield stress
    α1: ratio of the stress in the stress block to the concrete's strength
    φc: resistance factor for the concrete
    fc: compressive strength of the concrete
    b: unit width of slab
    """
    return φs * As * Fy / (α1 * φc * fc * b)


@equation("a_b", "Depth of the stress block up to which the whole deck yields", LENGTH, "lsd_slab_moment")
def a_balanced(β1: float, ε: float, hc: float, Fy: float, E: float) -> float:
    """Depth of the stress block when the concrete crushes just as the top of the deck yields. From this depth up, the
    slab is over-reinforced.

    Source: CSSBI S3-2017, on flexure; that the whole deck must yield was read, but the equation is recalled, not
        confirmed.
    β1: ratio of the depth of the stress block to that of the neutral axis
    ε: strain at which the concrete crushes
    hc: depth of concrete above the deck's highest steel
    Fy: design yield stress
    E: elastic modulus of steel
    """
    return β1 * ε * hc / (ε + Fy / E)


@equation("M_ru", "Factored moment resistance, with the deck yielding", MOMENT, "lsd_slab_moment")
def Mru(φs: float, As: float, Fy: float, d: float, a: float) -> float:
    """Factored moment resistance in a unit width of an under-reinforced slab, with the whole deck at yield.

    Source: CSSBI S3-2017, on flexure; recalled, not confirmed.
    φs: resistance factor for the deck
    As: area of the deck's steel in a unit width
    Fy: design yield stress
    d: effective depth, from the top of the slab to the deck's centroid
    a: depth of the stress block
    """
    return φs * As * Fy * (d - a / 2)


@equation("m", "Strain ratio", NUMBER, "lsd_over_reinforced")
def m(ε: float, φs: float, E: float, α1: float, φc: float, fc: float, β1: float) -> float:
    """Factored elastic stress of steel at the concrete's crushing strain, over the mean factored stress in the
    compressed concrete.

    Source: CSSBI S3-2017, on flexure; weakly recalled, not confirmed.
    ε: strain at which the concrete crushes
    φs: resistance factor for the deck
    E: elastic modulus of steel
    α1: ratio of the stress in the stress block to the concrete's strength
    φc: resistance factor for the concrete
    fc: compressive strength of the concrete
    β1: ratio of the depth of the stress block to that of the neutral axis
    """
    return ε * φs * E / (α1 * φc * fc * β1)


@equation("c", "Depth of the neutral axis, over-reinforced", LENGTH, "lsd_over_reinforced")
def c(d: float, ρ: float, m: float, hc: float, β1: float) -> float:
    """Depth of the neutral axis when the concrete crushes with the deck still elastic. The stress block has the slab's
    whole width, so it is stopped at the top of the deck.

    Source: CSSBI S3-2017, on flexure; weakly recalled, not confirmed. The limit at the top of the deck is deckpub's
        own.
    d: effective depth, from the top of the slab to the deck's centroid
    ρ: ratio of the deck's area to the slab's width times its effective depth
    m: elastic stress of steel at the crushing strain, over the mean stress in the concrete, both factored
    hc: depth of concrete above the deck's highest steel
    β1: ratio of the depth of the stress block to that of the neutral axis
    """
    return lesser(d * (sqrt(ρ * m + (ρ * m / 2) ** 2) - ρ * m / 2), hc / β1)


@equation("M_ro", "Factored moment resistance, over-reinforced", MOMENT, "lsd_over_reinforced")
def Mro(α1: float, φc: float, fc: float, b: float, β1: float, c: float, d: float) -> float:
    """Factored moment resistance in a unit width of an over-reinforced slab, at which its concrete crushes.

    Source: CSSBI S3-2017, on flexure; the clause number is not known.
    α1: ratio of the stress in the stress block to the concrete's strength
    φc: resistance factor for the concrete
    fc: compressive strength of the concrete
    b: unit width of slab
    β1: ratio of the depth of the stress block to that of the neutral axis
    c: depth of the neutral axis below the top of the slab
    d: effective depth, from the top of the slab to the deck's centroid
    """
    return α1 * φc * fc * b * β1 * c * (d - β1 * c / 2)
