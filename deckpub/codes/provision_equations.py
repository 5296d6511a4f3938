"""The equations and coefficients by which deckpub computes each provision: what a review shows and is tied to.

A change in how an engine applies a provision, with the same equations and values, needs a new `rule` in its data. That
makes verdicts on it lapse.
"""

import importlib
import pkgutil
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from functools import cache
from hashlib import sha256

import deckpub.codes
from deckpub.codes import available_strength
from deckpub.codes.connections import button_punches, edge_rupture, screws, welds
from deckpub.codes.diaphragms import buckling, chords, shear, warping
from deckpub.codes.edition import METHODS, Provision
from deckpub.codes.floors import reinforced_slabs
from deckpub.codes.spans import beam_coefficients, cantilevers, combined_actions, construction_spans, load_factors
from deckpub.codes.strength import (
    compression,
    direct_strength,
    effective_widths,
    perforations,
    steel,
    web_crippling,
    web_shear,
)
from deckpub.working.branches import branches
from deckpub.working.equation import Equation
from deckpub.working.terms import Node

_spans = construction_spans

#: Equations that serve a provision without being cited to it alone.
_SHARED: dict[str, tuple[Equation[...], ...]] = {
    "weld_rupture": (edge_rupture.rupture,),
    "fastener_rupture": (edge_rupture.rupture,),
    "screw_shear_pull_over": (screws.screw_shear_with_tension,),
    "screw_shear_pull_out": (screws.screw_shear_with_tension,),
    "screw_shear_tension": (screws.screw_shear_with_tension,),
    "panel_end": (shear.Snp,),
    "report_panel_end": (shear.Snp,),
    "web_buckling": (buckling.Pn_web, buckling.Snl),
    "report_web_buckling": (buckling.Pn_web, buckling.Snl),
    "perimeter": (chords.chord_spacing,),
    "report_chords": (chords.chord_spacing,),
    "construction_factors": (load_factors.factored, load_factors.factored_point),
    "form_spans": (
        _spans.span_by_moment,
        _spans.span_by_point_load,
        _spans.span_by_force,
        _spans.span_by_force_with_point,
    ),
    "form_deflection": (_spans.span_by_deflection_ratio, _spans.span_by_deflection),
    "form_cantilever": (
        cantilevers.tip_slope,
        cantilevers.cantilever_bending_and_shear,
        cantilevers.cantilever_crippling,
    ),
    "roof_construction": (_spans.span_by_point_alone,),
    "roof_cantilever": (cantilevers.tip_slope, _spans.span_by_point_load, _spans.span_by_deflection_ratio),
}
_SHARED |= {f"lsd_{name}": _SHARED[name] for name in ("construction_factors", "form_spans", "form_deflection")}

#: The factors of these are terms of another provision's equations.
_MATERIAL_FACTORS = ("lsd_slab_deck", "lsd_slab_concrete")

#: Equations that a provision uses only under one of its rules.
_UNDER_RULE: dict[str, tuple[Equation[...], ...]] = {
    "three-branch curve": (web_shear.Vn_three_branch,),
    "power curve": (web_shear.Vn_power, direct_strength.Mnl, direct_strength.Mnd, compression.Pnl, compression.Pnd),
    "rational curve": (
        *(web_shear.Vn_rational, compression.Pnl_rational, compression.Pnd_rational),
        *(direct_strength.Mnl_rational, direct_strength.Mnd_rational, direct_strength.beta_s, direct_strength.My3),
    ),
    "2 λ √f′c, as up to ACI 318-14": (reinforced_slabs.Vc,),
    "by the steel ratio, as from ACI 318-19": (reinforced_slabs.Vc_by_steel_ratio, reinforced_slabs.size_effect),
    "a strain beyond yield, as from ACI 318-19": (reinforced_slabs.strain_beyond_yield,),
    "by the yield stress, as up to ACI 318-14": (reinforced_slabs.ratio_by_yield,),
    "240 t²": (button_punches.manual_button_punch,),
    "from the number of stiffeners": (effective_widths.kloc_by_count,),
    "0.85 tc d Fu2 with a thickness factor": (screws.pull_out_by_thickness,),
}


@cache
def _cited() -> dict[str, list[Equation[...]]]:
    found: dict[str, list[Equation[...]]] = defaultdict(list)
    for module in pkgutil.walk_packages(deckpub.codes.__path__, "deckpub.codes."):
        for item in vars(importlib.import_module(module.name)).values():
            if isinstance(item, Equation) and item not in found[item.label.provision]:
                found[item.label.provision].append(item)
    return found


def equations(name: str, provision: Provision) -> list[Equation[...]]:
    ruled_out = [e for rule, own in _UNDER_RULE.items() if rule != provision.rule for e in own]
    found = [e for e in (*_cited().get(name, ()), *_SHARED.get(name, ())) if e not in ruled_out]
    if name.startswith("crippling_"):  # a row of coefficients
        found.append(web_crippling.Pn)
    if "ASD" in provision.values:
        found.append(available_strength.allowable)
    if any(method in provision.values for method in METHODS[1:]) and name not in _MATERIAL_FACTORS:
        found.append(available_strength.design)
    return found


def coefficients(name: str) -> Iterator[str]:
    """Numbers of a provision that are in deckpub's code, and not among the values that an edition can amend."""
    beams = {"mechanics": beam_coefficients.UNIFORM, "form_spans": beam_coefficients.PATTERN}
    beams["lsd_form_spans"] = beam_coefficients.PATTERN
    for spans, row in beams.get(name, {}).items():
        yield f"Beam coefficients, {spans} span: " + ", ".join(f"{k} {v:.4g}" for k, v in asdict(row).items())
    if name == "roof_construction":
        shares = (f"{share:.4g} for {spans} span" for spans, share in beam_coefficients.POINT_DEFLECTION.items())
        yield f"Deflection under a point load, times PL³/EI: {', '.join(shares)}"
    if name == "bending_crippling":
        share = combined_actions.WAIVER_MOMENT_SHARE
        yield f"The waiver: needs a positive strength of at least {share:g} of the negative"
    if name == "warping":
        for side, flats in (("Top", warping.TOP_FLATS), ("Bottom", warping.BOTTOM_FLATS)):
            yield from (f"{side} flats in a gap of {i}, as (count, p, q): {own}" for i, own in flats.items() if own)
    yield from _thresholds().get(name, ())


def _thresholds() -> dict[str, list[str]]:
    """The numbers by which an engine chooses among a provision's equations, or that it passes to them."""
    pin_hole = f"Hole of a pin: {edge_rupture.PIN_HOLE:g} times its diameter"
    throat = f"Thickest sheet: {welds.FILLET_THICKEST:g} in"
    return {
        "bending_crippling": [
            f"Limit of the interaction in a form: {combined_actions.INTERACTION_LIMIT:g}, before Ω or φ"
        ],
        "low_ductility": [
            f"Applies: to an elongation under {steel.MEDIUM}%, or under {steel.DUCTILE}% if no other rule does"
        ],
        "medium_ductility": [f"Applies: to an elongation from {steel.MEDIUM}% to under {steel.DUCTILE}%"],
        "perforation": [f"Applies: to an open share under {perforations.OPEN:g}"],
        "perforation_open": [f"Applies: to an open share from {perforations.OPEN:g}"],
        "spot_sheet_thick": [f"Applies: to a slenderness up to {welds.SPOT_THICK:g}"],
        "spot_sheet_middle": [f"Applies: to a slenderness from {welds.SPOT_THICK:g} to {welds.SPOT_THIN:g}"],
        "spot_sheet_thin": [f"Applies: to a slenderness from {welds.SPOT_THIN:g}"],
        "seam_weld": [f"Longest length that counts: {welds.SEAM_WIDTHS:g} times the width"],
        "fillet_short": [f"Applies: to L/t under {welds.FILLET_LONG}", throat],
        "fillet_long": [f"Applies: to L/t from {welds.FILLET_LONG}", throat],
        "screw_shear": [f"Bearing alone: from a support {screws.THICK_SUPPORT:g} times as thick as the sheet"],
        "screw_shear_pull_over": [f"Weight of the tension: c = {screws.PULL_OVER_WEIGHT:g}"],
        "fastener_rupture": [pin_hole],
    }


def name_of(equation: Equation[...]) -> str:
    return f"{equation.function.__module__}.{equation.function.__name__}"


def _spelled_out(node: Node) -> str:
    if node.operands:
        return f"{node.op}({','.join(map(_spelled_out, node.operands))})"
    return node.symbol or f"{node.value:.10g}"


def mark(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:10]


def mark_of(equation: Equation[...]) -> str:
    """A hash of what an equation computes. Its names, its comments and the version of Python do not change it."""
    symbols = [f"x{place}" for place in range(len(equation.parameters))]
    trees = [_spelled_out(node) for b in branches(equation, symbols) for node in (b.formula, *b.conditions)]
    units = equation.units and [equation.units.get(name, "") for name in (*equation.parameters, "return")]
    return mark(repr((trees, units or None)))
