"""A one-way slab on form deck, reinforced with mesh, to ACI 318. Widths and areas are for a unit width of slab."""

from deckpub.units import AREA_PER_WIDTH, LENGTH, LINE_LOAD, MOMENT, NUMBER, PRESSURE, STRIP
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt

_SHEAR = {"fc": "psi", "b": "in/ft", "As": "in2/ft", "return": "lb/ft"}


@equation("b_w", "Width of the concrete ribs at their narrowest", STRIP, "ribbed_slab")
def bw(Wn: float, b: float, Cs: float) -> float:
    return b * Wn / Cs


@equation("y", "Depth of centered mesh below the top", LENGTH, "centered_mesh")
def centered(hc: float) -> float:
    return hc / 2


@equation("y", "Depth of draped mesh in the span, its cross wires on the deck", LENGTH, "draped_mesh")
def draped_in_span(hc: float, db: float) -> float:
    return hc - 1.5 * db


@equation("y", "Depth of draped mesh over a support", LENGTH, "draped_mesh")
def draped_at_support(cover: float, db: float) -> float:
    return cover + db / 2


@equation("a", "Depth of the stress block", LENGTH, "reinforced_bending")
def a(As: float, fy: float, fc: float, b: float) -> float:
    return As * fy / (0.85 * fc * b)


@equation("M_n", "Nominal moment of the reinforced slab", MOMENT, "reinforced_bending")
def Mn(As: float, fy: float, d: float, a: float) -> float:
    return As * fy * (d - a / 2)


@equation("β_1", "Ratio of the stress block to the neutral axis depth", NUMBER, "tension_control", units={"fc": "psi"})
def beta1(fc: float) -> float:
    return greater(lesser(0.85 - 0.05 * (fc - 4000) / 1000, 0.85), 0.65)


@equation("ε_t", "Strain in the mesh at the nominal moment", NUMBER, "tension_control")
def steel_strain(β1: float, d: float, a: float) -> float:
    return 0.003 * (β1 * d / a - 1)


@equation("ε_min", "Least strain of a tension-controlled section", NUMBER, "tension_control", units={"fy": "ksi"})
def strain_beyond_yield(fy: float, ε: float) -> float:
    return fy / 29000 + ε


@equation("V_n", "Nominal shear of the reinforced slab", LINE_LOAD, "reinforced_shear", units=_SHEAR)
def Vc(λ: float, fc: float, b: float, d: float) -> float:
    return 2 * λ * lesser(sqrt(fc), 100) * b * d


@equation("λ_s", "Factor for the depth of the slab", NUMBER, "reinforced_shear", units={"d": "in"})
def size_effect(d: float) -> float:
    return lesser(sqrt(2 / (1 + d / 10)), 1)


@equation("V_n", "Nominal shear of the reinforced slab", LINE_LOAD, "reinforced_shear", units=_SHEAR)
def Vc_by_steel_ratio(λs: float, λ: float, As: float, fc: float, b: float, d: float) -> float:
    return lesser(8 * λs * (As / (b * d)) ** (1 / 3), 5) * λ * lesser(sqrt(fc), 100) * b * d


@equation("ρ_min", "Least ratio of steel, for its yield stress", NUMBER, "least_mesh", units={"fy": "ksi"})
def ratio_by_yield(ρ: float, fy: float) -> float:
    if fy < 60:
        return greater(ρ, 0.0020)
    return greater(ρ * 60 / fy, 0.0014)


@equation("A_smin", "Least area of steel", AREA_PER_WIDTH, "least_mesh")
def As_min(ρ: float, b: float, te: float) -> float:
    """`te` is the mean thickness of the concrete."""
    return ρ * b * te


@equation("w_r", "Superimposed service load", PRESSURE, "reinforced_load_factors", "span")
def service_load(wu: float, γD: float, D: float, γL: float) -> float:
    return (wu - γD * D) / γL
