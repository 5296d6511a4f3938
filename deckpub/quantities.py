"""Every quantity that can be a result: its symbol, its meaning, its unit and how it is printed."""

from dataclasses import dataclass, replace
from typing import Any

from deckpub import units as u
from deckpub.units import Dimension, System


@dataclass(frozen=True)
class Quantity:
    """`places` are the decimals printed in US and SI units.

    A `capacity` is rounded down, since more of it is less safe; a `demand` is rounded up. `givable` quantities have no
    case, and a catalog can state them; `GIVEN_BY_CASE` has the others that it can. `signed` ones may be zero or
    negative. One of a pair for positive and negative bending has the meaning that it has for `either_sign`.
    """

    name: str
    symbol: str
    what: str
    dimension: Dimension
    places: tuple[int, int]
    capacity: bool = False
    demand: bool = False
    givable: bool = False
    signed: bool = False
    either_sign: str = ""

    def decimals(self, system: System) -> int:
        return self.places[system == "si"]


def _measured(name: str, symbol: str, what: str, dimension: Dimension, us: int, si: int, **flags: Any) -> Quantity:
    return Quantity(name, symbol, what, dimension, (us, si), **{"givable": True, **flags})


def _strength(name: str, symbol: str, what: str, dimension: Dimension, us: int, si: int) -> Quantity:
    return Quantity(name, symbol, what, dimension, (us, si), capacity=True, givable=True)


def _tabled(name: str, symbol: str, what: str, dimension: Dimension, us: int, si: int, **flags: Any) -> Quantity:
    """Return a quantity that a table has by case. It is a capacity, unless its flags say otherwise."""
    return Quantity(name, symbol, what, dimension, (us, si), **(flags or {"capacity": True}))


def _both_signs(q: Quantity) -> list[Quantity]:
    """Return a quantity for positive bending, and the same for negative."""
    return [
        replace(q, name=q.name + sign, symbol=q.symbol + sign, what=f"{q.what}, {word} bending", either_sign=q.what)
        for sign, word in (("+", "positive"), ("-", "negative"))
    ]


#: The prefix of quantities that are for a whole panel.
PANEL = "panel_"

_ALL = [
    _measured("t", "t", "Design thickness of the base steel", u.LENGTH, 4, 3),
    _measured("tb", "t_b", "Design thickness of the bottom plate", u.LENGTH, 4, 3, givable=False),
    _measured("weight", "w_dd", "Weight of the deck", u.PRESSURE, 1, 3),
    _measured("Ag", "A_g", "Gross area", u.AREA_PER_WIDTH, 3, 0),
    _measured("An", "A_n", "Net area", u.AREA_PER_WIDTH, 3, 0),
    _measured("Ixg", "I_xg", "Gross moment of inertia", u.INERTIA_PER_WIDTH, 3, 0),
    _measured("yb", "y_b", "Centroid from the bottom face", u.LENGTH, 3, 1),
    _measured("yt", "y_t", "Centroid from the top face", u.LENGTH, 3, 1),
    _measured("Sxb", "S_xb", "Gross section modulus to the bottom face", u.MODULUS_PER_WIDTH, 3, 0),
    _measured("Sxt", "S_xt", "Gross section modulus to the top face", u.MODULUS_PER_WIDTH, 3, 0),
    _measured("r", "r", "Radius of gyration", u.LENGTH, 3, 1),
    _measured("hw", "h_w", "Flat depth of a web, along its slope", u.LENGTH, 3, 1),
    _measured("theta", "θ", "Angle between a web and the support", u.ANGLE, 1, 1),
    _measured("wtf", "w_tf", "Flat width of the top flange", u.LENGTH, 3, 1, givable=False),
    _measured("wbf", "w_bf", "Flat width of the bottom flange", u.LENGTH, 3, 1, givable=False),
    _measured("radius", "R", "Inside bend radius", u.LENGTH, 3, 1, givable=False, signed=True),
    _measured("Fy", "F_y", "Design yield stress", u.STRESS, 1, 0, givable=False),
    _measured("Fu", "F_u", "Design tensile strength", u.STRESS, 1, 0, givable=False),
    *_both_signs(_measured("Fyb", "F_yb", "Yield stress by R_b", u.STRESS, 1, 0, givable=False)),
    *_both_signs(_strength("Ie", "I_e", "Effective moment of inertia", u.INERTIA_PER_WIDTH, 3, 0)),
    *_both_signs(_strength("Id", "I_d", "Moment of inertia for deflection", u.INERTIA_PER_WIDTH, 3, 0)),
    *_both_signs(_strength("Se", "S_e", "Effective section modulus", u.MODULUS_PER_WIDTH, 3, 0)),
    *_both_signs(_strength("Mn", "M_n", "Nominal moment", u.MOMENT, 0, 2)),
    *_both_signs(_strength("Ma", "M_a", "Available moment", u.MOMENT, 0, 2)),
    *_both_signs(_strength("Mnxt", "M_nxt", "Moment that yields the gross section in tension", u.MOMENT, 0, 2)),
    *_both_signs(_strength("Mcrl", "M_crl", "Elastic local buckling moment", u.MOMENT, 0, 2)),
    *_both_signs(_strength("Mcrd", "M_crd", "Elastic distortional buckling moment", u.MOMENT, 0, 2)),
    _strength("Vn", "V_n", "Nominal vertical shear", u.LINE_LOAD, 0, 1),
    _strength("Va", "V_a", "Available vertical shear", u.LINE_LOAD, 0, 1),
    _strength("Pnw", "P_nw", "Nominal shear of one weld between hat and plate", u.FORCE, 0, 2),
    _strength("Tn", "T_n", "Nominal tension at yield", u.LINE_LOAD, 0, 0),
    _strength("Ta", "T_a", "Available tension", u.LINE_LOAD, 0, 0),
    _tabled("reaction", "R_a", "Available reaction, by web crippling", u.LINE_LOAD, 0, 1),
    _tabled("uniform_load", "w", "Available uniform load", u.PRESSURE, 0, 2),
    _tabled("deflection_load", "w_Δ", "Service load at the deflection limit", u.PRESSURE, 0, 2),
    _tabled("membrane_load", "p", "Available uplift on a membrane fastened in rows", u.PRESSURE, 0, 2),
    _tabled("membrane_reaction_ratio", "r", "Greatest reaction under a membrane, over pS", u.NUMBER, 2, 2, demand=True),
    _tabled("strength_span", "L_w", "Greatest span for a uniform load, by strength", u.LENGTH, 0, 0),
    _tabled("deflection_span", "L_Δ", "Greatest span for a service load, by deflection", u.LENGTH, 0, 0),
    _tabled("construction_span", "L_c", "Greatest construction and maintenance span", u.LENGTH, 0, 0),
    _tabled("cantilever", "a_c", "Greatest construction cantilever", u.LENGTH, 0, 0),
    _tabled("axial_load", "P_a", "Available axial compression", u.LINE_LOAD, 0, 1),
    _tabled("unshored_span", "L_u", "Greatest unshored clear span", u.LENGTH, 0, 0),
    _tabled("unshored_cantilever", "a_u", "Greatest unshored cantilever", u.LENGTH, 0, 0),
    _tabled("slab_weight", "w_s", "Weight of concrete and deck", u.PRESSURE, 1, 2, capacity=False),
    _tabled("concrete_volume", "v_c", "Volume of concrete", u.VOLUME, 2, 3, capacity=False),
    _tabled("slab_Icr", "I_cr", "Cracked inertia of the slab, in steel", u.INERTIA_PER_WIDTH, 2, 0),
    _tabled("slab_Iu", "I_u", "Uncracked inertia of the slab, in steel", u.INERTIA_PER_WIDTH, 2, 0),
    _tabled("slab_Id", "I_ds", "Inertia of the slab for deflection", u.INERTIA_PER_WIDTH, 2, 0),
    _tabled("slab_K", "K", "Ratio of the slab's nominal moment to its yield moment", u.NUMBER, 2, 2),
    _tabled("slab_Ma", "M_as", "Available moment of the slab", u.MOMENT, 0, 1),
    _tabled("slab_Mu", "M_au", "Available moment of the slab, fully anchored by studs", u.MOMENT, 0, 1),
    _tabled("studs_needed", "N_s", "Studs of 3/4 in that anchor the deck fully", u.PER_WIDTH, 2, 2, demand=True),
    _tabled("slab_Va", "V_as", "Available one-way shear of the slab", u.LINE_LOAD, 0, 1),
    _tabled("superimposed_load", "w_n", "Available superimposed load, by strength", u.PRESSURE, 0, 1),
    _tabled("superimposed_deflection_load", "w_nΔ", "Superimposed load at the deflection limit", u.PRESSURE, 0, 1),
    *_both_signs(_tabled("reinforced_Ma", "M_ar", "Design moment of the reinforced slab", u.MOMENT, 0, 2)),
    _tabled("reinforced_Va_end", "V_ae", "Design shear of the reinforced slab at an end", u.LINE_LOAD, 0, 1),
    _tabled("reinforced_Va_interior", "V_ai", "Design shear of the reinforced slab, interior", u.LINE_LOAD, 0, 1),
    _tabled("reinforced_load", "w_r", "Superimposed service load on the reinforced slab", u.PRESSURE, 0, 1),
    _tabled("temperature_steel", "A_ts", "Least temperature and shrinkage steel", u.AREA_PER_WIDTH, 3, 0, demand=True),
    _tabled("fibre_dose", "D", "Least dose of steel fibers in place of that steel", u.DOSE, 0, 0, demand=True),
    _tabled("fastener_Pnv", "P_nv", "Nominal shear of one connection", u.FORCE, 0, 2),
    _tabled("fastener_Pav", "P_av", "Available shear of one connection", u.FORCE, 0, 2),
    _tabled("fastener_Pnt", "P_nt", "Nominal tension of one connection", u.FORCE, 0, 2),
    _tabled("fastener_Pat", "P_at", "Available tension of one connection", u.FORCE, 0, 2),
    _tabled("fastener_Pavt", "P_avt", "Available shear of one connection that also carries tension", u.FORCE, 0, 2),
    _tabled("fastener_edge", "e_min", "Edge distance that a connection's shear needs", u.LENGTH, 2, 0, demand=True),
    _tabled("fastener_Sf", "S_f", "Flexibility of one connection in shear", u.FLEXIBILITY, 4, 4, demand=True),
    _tabled("fastener_St", "S_t", "Flexibility of one connection in tension", u.FLEXIBILITY, 3, 2, demand=True),
    _tabled("hanger_load", "P_h", "Available load of one hanger", u.FORCE, 0, 2),
    _tabled("uplift_load", "w_up", "Available uplift, as limited by the support fasteners", u.PRESSURE, 0, 2),
    _tabled("diaphragm_shear", "S_a", "Available diaphragm shear", u.LINE_LOAD, 0, 1),
    _tabled("diaphragm_stiffness", "G′", "Diaphragm shear stiffness", u.STIFFNESS, 1, 1),
    _tabled("chord_spacing", "s_c", "Widest spacing of connectors to a chord or collector", u.LENGTH, 1, 0),
    _measured(PANEL + "Ag", "A_p", "Gross area of a panel", u.AREA, 3, 0),
    _measured(PANEL + "x0", "x_0", "Shear center from the centroid, across", u.LENGTH, 3, 1, signed=True),
    _measured(PANEL + "y0", "y_0", "Shear center from the centroid, upward", u.LENGTH, 3, 1, signed=True),
    _measured(PANEL + "r0", "r_0", "Polar radius of gyration about the shear center", u.LENGTH, 3, 1),
    _measured(PANEL + "jx", "j_x", "Monosymmetry property across the panel", u.LENGTH, 3, 1, signed=True),
    _measured(PANEL + "Cw", "C_w", "Warping constant", u.WARPING, 2, 0, signed=True),
    _measured(PANEL + "J", "J", "St Venant torsion constant", u.INERTIA, 6, 0),
    _measured(PANEL + "Ixg", "I_xp", "Inertia of a panel about its level axis", u.INERTIA, 3, 0),
    _measured(PANEL + "Sxt", "S_xtp", "Modulus of a panel to its top", u.MODULUS, 3, 0),
    _measured(PANEL + "Sxb", "S_xbp", "Modulus of a panel to its bottom", u.MODULUS, 3, 0),
    _measured(PANEL + "rx", "r_x", "Radius of gyration about the level axis", u.LENGTH, 3, 1),
    _measured(PANEL + "Iyg", "I_yp", "Inertia of a panel about its upright axis", u.INERTIA, 2, 0),
    _measured(PANEL + "Syl", "S_yl", "Modulus of a panel to its left edge", u.MODULUS, 3, 0),
    _measured(PANEL + "Syr", "S_yr", "Modulus of a panel to its right edge", u.MODULUS, 3, 0),
    _measured(PANEL + "ry", "r_y", "Radius of gyration about the upright axis", u.LENGTH, 3, 1),
    _strength(PANEL + "Pcrl", "P_crl", "Elastic local buckling load of a panel", u.PANEL_FORCE, 2, 1),
    _strength(PANEL + "Pcrd", "P_crd", "Elastic distortional buckling load of a panel", u.PANEL_FORCE, 2, 1),
    *(
        _strength(
            f"{PANEL}Mcr{mode[0]}{load}",
            f"M_cr{mode[0]}{load}",
            f"Elastic {mode} buckling moment of a panel, {side} in compression",
            u.PANEL_MOMENT,
            2,
            2,
        )
        for load, side in {"x+": "top", "x-": "bottom", "y+": "right edge", "y-": "left edge"}.items()
        for mode in ("local", "distortional")
    ),
]

QUANTITIES: dict[str, Quantity] = {quantity.name: quantity for quantity in _ALL}

#: The keys of a case that are measures, with their kinds. The other keys are counts and words.
CASE_MEASURES: dict[str, Dimension] = {
    "span": u.SPAN,
    "length": u.SPAN,
    "rows": u.SPAN,
    "pressure": u.PRESSURE,
    "bearing": u.LENGTH,
    "slab": u.LENGTH,
    "concrete": u.DENSITY,
    "fc": u.CONCRETE_STRESS,
    "sidelap_spacing": u.LENGTH,
    "support": u.LENGTH,
    "edge": u.LENGTH,
    "tension": u.FORCE,
}

_SLAB = ("slab", "concrete", "fc")
_CONNECTION = ("fastener", "support", "edge", "tension", "eccentric")
_DIAPHRAGM = ("system", "pattern", "sidelaps", "sidelap_spacing", "span")

#: The tabled quantities that a catalog can give in each method, with the keys of their cases.
GIVEN_BY_METHOD: dict[str, tuple[str, ...]] = {
    "reaction": ("load", "at", "fastened", "bearing"),
    "uniform_load": ("direction", "spans", "span"),
    "membrane_load": ("rows", "spans", "span"),
    "construction_span": ("spans",),
    "cantilever": (),
    "axial_load": ("length",),
    "unshored_span": (*_SLAB, "spans"),
    **dict.fromkeys(("unshored_cantilever", "slab_Ma", "slab_Mu", "slab_Va"), _SLAB),
    "superimposed_load": (*_SLAB, "span"),
    **dict.fromkeys(("reinforced_Ma+", "reinforced_Ma-"), (*_SLAB, "mesh")),
    **dict.fromkeys(("reinforced_Va_end", "reinforced_Va_interior"), (*_SLAB, "mesh")),
    "reinforced_load": (*_SLAB, "mesh", "spans", "span"),
    **dict.fromkeys(("fastener_Pav", "fastener_Pat", "fastener_Pavt"), _CONNECTION),
    "hanger_load": ("hanger", "load"),
    "uplift_load": ("system", "pattern", "span"),
    "diaphragm_shear": (*_DIAPHRAGM, "load"),
    "chord_spacing": _DIAPHRAGM,
}
#: Those, and the ones that are the same in every method.
GIVEN_BY_CASE: dict[str, tuple[str, ...]] = {
    **GIVEN_BY_METHOD,
    "deflection_load": ("direction", "spans", "span", "limit"),
    **dict.fromkeys(("slab_Icr", "slab_Iu", "slab_Id", "slab_K"), _SLAB),
    **dict.fromkeys(("studs_needed", "temperature_steel", "fibre_dose"), _SLAB),
    "superimposed_deflection_load": (*_SLAB, "span", "limit"),
    **dict.fromkeys(("fastener_Pnv", "fastener_Pnt", "fastener_Sf", "fastener_St"), _CONNECTION),
    "diaphragm_stiffness": _DIAPHRAGM,
}
