"""Steel in the concrete: a one-way slab with mesh, to ACI 318, and temperature steel or steel fibers in its place."""

from deckpub.units import AREA_PER_WIDTH, CONCRETE_STRESS, DOSE, LENGTH, LINE_LOAD, MOMENT, NUMBER, PRESSURE, STRIP
from deckpub.working.equation import equation
from deckpub.working.terms import greater, lesser, sqrt

_SHEAR = {"fc": "psi", "b": "in/ft", "As": "in2/ft", "return": "lb/ft"}


@equation("b_w", "Width of the concrete ribs at their narrowest", STRIP, "ribbed_slab")
def bw(Wn: float, b: float, Cs: float) -> float:
    """Width of the concrete ribs at their narrowest, in a unit width of slab. It is used at interior supports.

    Source: mechanics; deckpub's own choice of width, not checked against a manufacturer's table.
    Wn: minimum width of one concrete rib
    b: unit width of slab
    Cs: pitch of the ribs
    """
    return b * Wn / Cs


@equation("y", "Depth of centered mesh below the top", LENGTH, "centered_mesh")
def centered_mesh_depth(hc: float) -> float:
    """Depth below the top of the slab of mesh that is centered in the concrete above the deck.

    Source: the practice of manufacturers' tables; recalled, not confirmed.
    hc: depth of concrete above the deck's highest steel
    """
    return hc / 2


@equation("y", "Depth of draped mesh in the span, its cross wires on the deck", LENGTH, "draped_mesh")
def draped_depth_in_span(hc: float, db: float) -> float:
    """Depth below the top of the slab of draped mesh in the span, where its cross wires rest on the deck.

    Source: the practice of manufacturers' tables; weakly recalled, not confirmed.
    hc: depth of concrete above the deck's highest steel
    db: diameter of the wire
    """
    return hc - 1.5 * db


@equation("y", "Depth of draped mesh over a support", LENGTH, "draped_mesh")
def draped_depth_at_support(cover: float, db: float) -> float:
    """Depth below the top of the slab of draped mesh over a support.

    Source: the practice of manufacturers' tables; weakly recalled, not confirmed.
    cover: clear cover above the wire
    db: diameter of the wire
    """
    return cover + db / 2


@equation("a", "Depth of the stress block", LENGTH, "reinforced_bending")
def a(As: float, fy: float, fc: float, b: float) -> float:
    """Depth of the rectangular stress block that balances the mesh at yield.

    Source: ACI 318-14 Section 22.2; the clause number is recalled, not confirmed.
    As: area of the mesh in a unit width
    fy: yield stress of the mesh
    fc: compressive strength of the concrete
    b: width of concrete in a unit width of slab: all of it, or only the ribs at an interior support
    """
    return As * fy / (0.85 * fc * b)


@equation("M_n", "Nominal moment of the reinforced slab", MOMENT, "reinforced_bending")
def Mn(As: float, fy: float, d: float, a: float) -> float:
    """Nominal moment in a unit width of a slab reinforced with mesh. The deck adds nothing to it.

    Source: ACI 318-14 Section 22.2; the clause number is recalled, not confirmed.
    As: area of the mesh in a unit width
    fy: yield stress of the mesh
    d: effective depth, from the compression face to the mesh
    a: depth of the stress block
    """
    return As * fy * (d - a / 2)


@equation("β_1", "Ratio of the stress block to the neutral axis depth", NUMBER, "tension_control", units={"fc": "psi"})
def beta1(fc: float) -> float:
    """Ratio of the depth of the rectangular stress block to the depth of the neutral axis.

    Source: ACI 318-19 Table 22.2.2.4.3, as third-party code gives it.
    fc: compressive strength of the concrete (psi)
    """
    return greater(lesser(0.85 - 0.05 * (fc - 4000) / 1000, 0.85), 0.65)


@equation("ε_t", "Strain in the mesh at the nominal moment", NUMBER, "tension_control")
def steel_strain(β1: float, d: float, a: float) -> float:
    """Tensile strain in the mesh when the concrete crushes, at a strain of 0.003.

    Source: mechanics; plane sections, for the check of ACI 318-14 Section 21.2.2, whose number is recalled, not
        confirmed.
    β1: ratio of the depth of the stress block to that of the neutral axis
    d: effective depth, from the compression face to the mesh
    a: depth of the stress block
    """
    return 0.003 * (β1 * d / a - 1)


@equation("ε_min", "Least strain of a tension-controlled section", NUMBER, "tension_control", units={"fy": "ksi"})
def tension_controlled_strain(fy: float, ε: float) -> float:
    """Minimum strain in the mesh for the section to be tension-controlled: its yield strain plus a margin.

    Source: ACI 318-19 Section 21.2.2; the clause number is recalled, not confirmed.
    fy: yield stress of the mesh (ksi)
    ε: strain required beyond yield
    """
    return fy / 29000 + ε


@equation("V_n", "Nominal shear of the reinforced slab", LINE_LOAD, "reinforced_shear", units=_SHEAR)
def Vc(λ: float, fc: float, b: float, d: float) -> float:
    """Nominal one-way shear strength of a slab with no shear reinforcement, in lb/ft.

    Source: ACI 318-14 Section 22.5.5.1; the clause number is recalled, not confirmed.
    λ: factor for lightweight concrete, 1.0 for normal weight
    fc: compressive strength of the concrete (psi)
    b: width of concrete in a unit width of slab: all of it, or only the ribs at an interior support (in/ft)
    d: effective depth, from the compression face to the mesh (in)
    """
    return 2 * λ * lesser(sqrt(fc), 100) * b * d


@equation("λ_s", "Factor for the depth of the slab", NUMBER, "reinforced_shear", units={"d": "in"})
def size_effect(d: float) -> float:
    """Size effect factor, which lowers the shear strength where the effective depth is over 10 in.

    Source: ACI 318-19 Eq. 22.5.5.1.3; recalled, and seen only in third-party code.
    d: effective depth, from the compression face to the mesh (in)
    """
    return lesser(sqrt(2 / (1 + d / 10)), 1)


@equation("V_n", "Nominal shear of the reinforced slab", LINE_LOAD, "reinforced_shear", units=_SHEAR)
def Vc_by_steel_ratio(λs: float, λ: float, As: float, fc: float, b: float, d: float) -> float:
    """Nominal one-way shear strength of a slab with no shear reinforcement, in lb/ft, from its ratio of steel.

    Source: ACI 318-19 Table 22.5.5.1(c); recalled, and seen only in third-party code.
    λs: size effect factor
    λ: factor for lightweight concrete, 1.0 for normal weight
    As: area of the mesh in a unit width (in²/ft)
    fc: compressive strength of the concrete (psi)
    b: width of concrete in a unit width of slab: all of it, or only the ribs at an interior support (in/ft)
    d: effective depth, from the compression face to the mesh (in)
    """
    return lesser(8 * λs * (As / (b * d)) ** (1 / 3), 5) * λ * lesser(sqrt(fc), 100) * b * d


@equation("ρ_min", "Least ratio of steel, for its yield stress", NUMBER, "least_mesh", units={"fy": "ksi"})
def minimum_steel_ratio(ρ: float, fy: float) -> float:
    """Minimum ratio of steel to concrete in a one-way slab, adjusted for the steel's yield stress.

    Source: ACI 318-14 Section 7.6.1.1; the clause number is recalled, not confirmed.
    ρ: minimum ratio for steel of 60 ksi
    fy: yield stress of the mesh (ksi)
    """
    if fy < 60:
        return greater(ρ, 0.0020)
    return greater(ρ * 60 / fy, 0.0014)


@equation("A_smin", "Least area of steel", AREA_PER_WIDTH, "least_mesh")
def As_min(ρ: float, b: float, te: float) -> float:
    """Minimum area of steel in a unit width of a one-way slab.

    Source: ACI 318-14 Section 7.6.1.1; the clause number is recalled, not confirmed.
    ρ: minimum ratio of steel to concrete
    b: unit width of slab
    te: mean thickness of the concrete, with its ribs
    """
    return ρ * b * te


@equation("w_r", "Superimposed service load", PRESSURE, "reinforced_load_factors", "span")
def service_load(wu: float, γD: float, D: float, γL: float) -> float:
    """Superimposed service load that the slab carries, all of it factored as live load.

    Source: ACI 318-14 Section 5.3.1, solved for the live load; the clause number is recalled, not confirmed.
    wu: maximum factored uniform load
    γD: load factor on dead load
    D: weight that the slab itself carries, zero where the deck carries it
    γL: load factor on live load
    """
    return (wu - γD * D) / γL


# Temperature and shrinkage steel, and steel fibers in its place


@equation("A_ts", "Temperature and shrinkage steel", AREA_PER_WIDTH, "temperature_steel")
def temperature_steel(ratio: float, b: float, hc: float, Amin: float) -> float:
    """Minimum area of temperature and shrinkage steel in a unit width of a composite slab.

    Source: ANSI/SDI C-2017, as third-party code gives it; the clause number is not known.
    ratio: minimum ratio of steel to the concrete above the deck
    b: unit width of slab
    hc: depth of concrete above the deck
    Amin: minimum area in a unit width, for any depth of slab
    """
    return greater(ratio * b * hc, Amin)


@equation("R_T", "Residual strength ratio needed, in percent", NUMBER, "steel_fibres", units={"fc": "psi"})
def RT_required(hc: float, λ: float, fc: float) -> float:
    """Residual strength ratio, in percent, at which Dramix 4D 65/60 BG steel fibers replace temperature and shrinkage
    steel.

    Source: IAPMO ER-0423; its condition on the minimum dose, solved for the ratio.
    hc: depth of concrete above the deck's highest steel (in)
    λ: factor for lightweight concrete, 1.0 for normal weight
    fc: compressive strength of the concrete (psi)
    """
    return 100 * greater(540 * hc, 1680) / (39.96 * λ * sqrt(fc) * hc)


@equation("D", "Dose that gives that ratio", DOSE, "steel_fibres", units={"fc": "psi", "return": "lb/yd3"})
def fiber_dose(RT: float, fc: float) -> float:
    """Dose of Dramix 4D 65/60 BG steel fibers, in lb/yd³, that gives a residual strength ratio.

    Source: IAPMO ER-0423; the lower root of its quadratic equation for the ratio.
    RT: required residual strength ratio (percent)
    fc: compressive strength of the concrete (psi)
    """
    return sqrt(fc) * (105 - sqrt(105**2 - 120 * RT)) / 60


@equation(
    "f_150",
    "Residual strength of the fiber concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def f150(D: float, fc: float) -> float:
    """Residual strength of concrete with Dramix 4D 65/60 BG steel fibers, in psi, as a filled diaphragm counts it.

    Source: IAPMO ER-0423.
    D: dose of steel fibers (lb/yd³)
    fc: compressive strength of the concrete (psi)
    """
    return 507 * (D / sqrt(fc)) - 127 * (D / sqrt(fc)) ** 2


@equation(
    "f_r1",
    "First residual strength of the fiber concrete",
    CONCRETE_STRESS,
    "steel_fibres",
    units={"D": "lb/yd3", "fc": "psi", "return": "psi"},
)
def fr1(D: float, fc: float) -> float:
    """First residual strength of concrete with Dramix 4D 65/60 BG steel fibers, in psi.

    Source: IAPMO ER-0423.
    D: dose of steel fibers (lb/yd³)
    fc: compressive strength of the concrete (psi)
    """
    return 537 * (D / sqrt(fc)) - 81 * (D / sqrt(fc)) ** 2
