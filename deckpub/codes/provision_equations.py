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
from deckpub.codes.connections import connected_sheet, screws, welds
from deckpub.codes.diaphragms import connectors, shear, warping
from deckpub.codes.edition import METHODS, Provision, Variant
from deckpub.codes.floors import reinforced_slabs
from deckpub.codes.spans import beam_coefficients, cantilevers, combined_actions, construction_spans, uniform_loads
from deckpub.codes.strength import axial, bending, effective_widths, gross_section, web_crippling, web_shear
from deckpub.codes.strength.steel import DUCTILE_ELONGATION, MEDIUM_ELONGATION
from deckpub.working.branches import branches
from deckpub.working.equation import Equation
from deckpub.working.terms import Node

_spans = construction_spans

#: Equations that serve a provision without being cited to it alone.
_SHARED: dict[str, tuple[Equation[...], ...]] = {
    "weld_rupture": (connected_sheet.shear_rupture,),
    "fastener_rupture": (connected_sheet.shear_rupture,),
    "screw_shear_pull_over": (screws.screw_shear_with_tension,),
    "screw_shear_pull_out": (screws.screw_shear_with_tension,),
    "screw_shear_tension": (screws.screw_shear_with_tension,),
    "panel_end": (shear.Snp,),
    "report_panel_end": (shear.Snp,),
    "web_buckling": (shear.Pn_web, shear.Snl),
    "report_web_buckling": (shear.Pn_web, shear.Snl),
    "perimeter": (connectors.chord_spacing,),
    "report_chords": (connectors.chord_spacing,),
    "construction_factors": (uniform_loads.factored_load, uniform_loads.factored_point_load),
    "form_spans": (
        _spans.span_by_moment,
        _spans.span_by_point_load,
        _spans.span_by_force,
        _spans.span_by_force_with_point_load,
    ),
    "form_deflection": (_spans.span_by_deflection_ratio, _spans.span_by_deflection_cap),
    "form_cantilever": (
        cantilevers.tip_deflection_ratio,
        cantilevers.cantilever_bending_and_shear,
        cantilevers.cantilever_crippling,
    ),
    "roof_construction": (_spans.span_by_point_load_alone,),
    "roof_cantilever": (cantilevers.tip_deflection_ratio, _spans.span_by_point_load, _spans.span_by_deflection_ratio),
}
_SHARED |= {f"lsd_{name}": _SHARED[name] for name in ("construction_factors", "form_spans", "form_deflection")}

#: The factors of these are terms of another provision's equations.
_MATERIAL_FACTORS = ("lsd_slab_deck", "lsd_slab_concrete")

#: Equations that a provision uses only under one of its rules.
_UNDER_RULE: dict[Variant, tuple[Equation[...], ...]] = {
    Variant.THREE_BRANCH_CURVE: (web_shear.Vn_three_branch,),
    Variant.POWER_CURVE: (web_shear.Vn_power, bending.Mnl, bending.Mnd, axial.Pnl, axial.Pnd),
    Variant.RATIONAL_CURVE: (
        *(web_shear.Vn_rational, axial.Pnl_rational, axial.Pnd_rational),
        *(bending.Mnl_rational, bending.Mnd_rational, bending.beta_s, bending.My3),
    ),
    Variant.SHEAR_BY_CONCRETE_ALONE: (reinforced_slabs.Vc,),
    Variant.SHEAR_BY_STEEL_RATIO: (reinforced_slabs.Vc_by_steel_ratio, reinforced_slabs.size_effect),
    Variant.STRAIN_BEYOND_YIELD: (reinforced_slabs.tension_controlled_strain,),
    Variant.MINIMUM_STEEL_BY_YIELD: (reinforced_slabs.minimum_steel_ratio,),
    Variant.BUTTON_PUNCH_BY_THICKNESS: (connectors.ddm03_button_punch,),
    Variant.SUBFLAT_BY_COUNT: (effective_widths.kloc_by_count,),
    Variant.PULL_OUT_BY_THICKNESS: (screws.pull_out_by_thickness,),
}


@cache
def _cited() -> dict[str, list[Equation[...]]]:
    """Find every equation in this package, by the provision that it cites."""
    found: dict[str, list[Equation[...]]] = defaultdict(list)
    for module in pkgutil.walk_packages(deckpub.codes.__path__, "deckpub.codes."):
        for item in vars(importlib.import_module(module.name)).values():
            if isinstance(item, Equation) and item not in found[item.label.provision]:
                found[item.label.provision].append(item)
    return found


def equations(name: str, provision: Provision) -> list[Equation[...]]:
    """Return the equations that compute a provision in the form that this edition gives it."""
    ruled_out = [e for variant, of_variant in _UNDER_RULE.items() if variant != provision.rule for e in of_variant]
    found = [e for e in (*_cited().get(name, ()), *_SHARED.get(name, ())) if e not in ruled_out]
    if name.startswith("crippling_"):  # a row of coefficients
        found.append(web_crippling.Pn)
    if "ASD" in provision.values:
        found.append(available_strength.allowable)
    if any(method in provision.values for method in METHODS[1:]) and name not in _MATERIAL_FACTORS:
        found.append(available_strength.design)
    return found


def coefficients(name: str) -> Iterator[str]:
    """Yield, as lines of text, a provision's numbers that are in deckpub's code and that no edition can amend.

    A verdict is tied to these very lines, so rewording one makes it lapse.
    """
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
    """Return the numbers by which an engine chooses among a provision's equations, or that it passes to them."""
    pin_hole = f"Hole of a pin: {connected_sheet.PIN_HOLE:g} times its diameter"
    throat = f"Thickest sheet: {welds.FILLET_THICKEST:g} in"
    return {
        "bending_crippling": [
            f"Limit of the interaction in a form: {combined_actions.INTERACTION_LIMIT:g}, before Ω or φ"
        ],
        "low_ductility": [
            f"Applies: to an elongation under {MEDIUM_ELONGATION}%, "
            f"or under {DUCTILE_ELONGATION}% if no other rule does"
        ],
        "medium_ductility": [f"Applies: to an elongation from {MEDIUM_ELONGATION}% to under {DUCTILE_ELONGATION}%"],
        "perforation": [f"Applies: to an open share under {gross_section.HIGH_OPEN_SHARE:g}"],
        "perforation_open": [f"Applies: to an open share from {gross_section.HIGH_OPEN_SHARE:g}"],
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
    """Hash what an equation computes. Its names, its comments and the version of Python do not change it."""
    symbols = [f"x{place}" for place in range(len(equation.parameters))]
    trees = [_spelled_out(node) for b in branches(equation, symbols) for node in (b.formula, *b.conditions)]
    units = equation.units and [equation.units.get(name, "") for name in (*equation.parameters, "return")]
    return mark(repr((trees, units or None)))
