"""What reads each setting, and each provision that a catalog can opt in to."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.product import Embossment
from deckpub.catalog.unused_keys.calculations import Calculations

#: The point load on roof deck under construction. A catalog's own takes its place only if it is greater.
_ROOF_POINT_LOAD = 200 * u.SIZES["lb/ft"]


class Use(NamedTuple):
    """What a key is for, in words that follow "it is only for", and whether a product has that."""

    purpose: str
    applies: Callable[[Calculations], object]


_ALWAYS = Use("any deck", lambda deck: True)
_FORM = Use("the unshored spans of a deck with a slab", lambda deck: deck.slab)
COMPOSITE = Use('a slab on deck that has "composite" among its uses', lambda deck: deck.composite)
SDI_COMPOSITE = Use(f"{COMPOSITE.purpose}, in ASD or LRFD", lambda deck: deck.sdi_composite)


def _takes_point_load(deck: Calculations) -> bool:
    stated = deck.product.settings.construction_point_load or 0.0
    return deck.slab or (deck.roof and stated >= _ROOF_POINT_LOAD * 0.999)


def _checks_over_reinforcement(deck: Calculations) -> bool:
    slab = deck.product.slab
    return deck.slab_factor or (deck.sdi_composite and slab is not None and slab.studs is not None)


def _is_amended(deck: Calculations) -> bool:
    """The amendments change a bare diaphragm, and the edge distance of any support fastener."""
    return any(own.support_thickness for own in deck.product.connections)


#: Every setting has an entry, so that a new one is not forgotten.
SETTINGS: Mapping[str, Use] = {
    "rounding": _ALWAYS,
    "span_rounding": Use(
        "construction spans, unshored spans and tables of spans",
        lambda deck: deck.roof or deck.slab or deck.span_tables,
    ),
    "opt_in": _ALWAYS,  # each of its names has an entry in OPT_INS
    "inertia_stress": _ALWAYS,
    "edges": _ALWAYS,  # the second opinion on every section reads it
    "fastened_laps": Use(
        "a profile that is wider than its cover, so that its edges lie on the next panels",
        lambda deck: deck.product.is_lapped,
    ),
    "grade_80_Rb": Use("Grade 80 and other steel of low ductility", lambda deck: deck.product.has_low_ductility),
    "inelastic_reserve": Use(
        'flexure = "dsm", under an edition that allows it',
        lambda deck: deck.rational_curves or (deck.direct_strength and deck.has_provision("direct_reserve")),
    ),
    "alpha_s": Use('flexure = "dsm" under S100-24', lambda deck: deck.rational_curves),
    "panel_properties": _ALWAYS,
    "reactions": _ALWAYS,
    "span_counts": _ALWAYS,
    "deflection_limits": _ALWAYS,
    "deduct_self_weight": _ALWAYS,
    "crippling_in_loads": _ALWAYS,
    "single_span_inertia": Use(
        "a single span, in span_counts or under a slab",
        lambda deck: deck.slab or 1 in deck.product.settings.span_counts,
    ),
    "continuous_inertia": Use(
        "two or more spans, in span_counts or under a slab",
        lambda deck: deck.slab or max(deck.product.settings.span_counts) > 1,
    ),
    # A catalog that asks for no cantilevers has what it asked for.
    "cantilevers": Use(
        "roof deck, and deck with a slab",
        lambda deck: deck.roof or deck.slab or not deck.product.settings.cantilevers,
    ),
    "back_span": Use(
        "the cantilevers of roof deck, or of deck with a slab in ASD or LRFD, with cantilevers = true",
        lambda deck: deck.can_cantilever and deck.product.settings.cantilevers,
    ),
    "construction_load": _FORM,
    "construction_point_load": Use(
        f"{_FORM.purpose}, and for roof deck if it is at least the usual 200 lb/ft (2.92 kN/m)", _takes_point_load
    ),
    "bare_deck_load": _FORM,
    "over_reinforced_check": Use(
        f"{SDI_COMPOSITE.purpose}, and under SDI-2006 only with studs", _checks_over_reinforcement
    ),
    "concrete_modulus": Use(
        f'{SDI_COMPOSITE.purpose}, and for a diaphragm\'s fill with method = "ER-0423"',
        lambda deck: deck.sdi_composite or deck.has_fill("ER-0423"),
    ),
    "slab_inertia": COMPOSITE,
    "slab_deflection_limit": COMPOSITE,
    "amendments": Use("diaphragms and support fasteners", _is_amended),
}


def _has_embossments(deck: Calculations) -> bool:
    return deck.slab_factor and deck.product.slab is not None and isinstance(deck.product.slab.K, Embossment)


#: Every weakly known provision has an entry.
OPT_INS: Mapping[str, Use] = {
    "roof_strength_rule": Use("roof deck", lambda deck: deck.roof),
    "embossment_limits": Use("a composite slab whose K is from its embossments, in ASD or LRFD", _has_embossments),
    "shear_bond_asd": Use(
        "a composite slab with shear_bond, in ASD", lambda deck: deck.shear_bond and "ASD" in deck.catalog.head.methods
    ),
    "lsd_form_ponding": Use(
        "deck with a slab, in LSD", lambda deck: deck.slab and deck.by_cssbi("construction_factors")
    ),
    "lsd_over_reinforced": Use(
        "a composite slab with shear_bond, in LSD", lambda deck: deck.shear_bond and deck.by_cssbi("slab_bending")
    ),
    "distortion_of_brims": Use('flexure = "ewm"', lambda deck: not deck.direct_strength),
    "thin_sheet_welds": Use("arc seam and fillet welds", lambda deck: deck.fasteners("arc-seam", "fillet")),
    "top_seam_flexibility": Use(
        "a top arc seam weld that has no flexibility of its own",
        lambda deck: any(not weld.flexibility for weld in deck.fasteners("top-arc-seam")),
    ),
    "deep_button_punch": Use("a diaphragm with button punches", lambda deck: deck.has_sidelaps_of("button-punch")),
    "perforated_warping": Use(
        "a bare diaphragm of perforated deck that is not cellular",
        lambda deck: deck.bare_diaphragms and deck.product.profile.perforation and not deck.cellular,
    ),
    "cellular_buckling": Use("a bare diaphragm of cellular deck", lambda deck: deck.cellular and deck.bare_diaphragms),
    "cellular_stiffness": Use(
        "a diaphragm of cellular deck that has no shear_strain of its own",
        lambda deck: deck.cellular and any(not system.shear_strain for system in deck.product.diaphragm),
    ),
    "cellular_limits": Use("a diaphragm of cellular deck", lambda deck: deck.cellular and deck.product.diaphragm),
    "uplift_screw": Use("a diaphragm with uplift on screws", lambda deck: deck.has_uplift_on("screw")),
    "uplift_pin": Use("a diaphragm with uplift on pins", lambda deck: deck.has_uplift_on("pin")),
    "fill_limits": Use('a diaphragm\'s fill with method = "S310"', lambda deck: deck.has_fill("S310")),
    "sidelap_limits": Use("diaphragms", lambda deck: deck.product.diaphragm),
}
