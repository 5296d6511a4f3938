"""How deckpub applies each provision that has little or no equation of its own, in words for a review.

A verdict is not tied to these words, so no number of a standard belongs here: see `provision_equations.coefficients`.
"""

_LIMITS = "The product is compared with each limit."
_STILL_COMPUTED = "Beyond these, values are computed by the same rules, with a note."
_BOTH_KINDS = "Where welds and other fasteners are mixed, the more severe of their factors is used."
_PERFORATED = "The factors are for the strength as reduced for the holes. That of solid steel is checked too."
_SHEAR_BOND = "The factor is for the shear-bond strength, which limits the end shear of a simple span."
_INSPECTION = "The evaluation report cites this clause. Nothing is computed from it."

USES: dict[str, str] = {
    "finite_strip": "Elastic buckling loads are minima of the panel's signature curve, by finite strips.",
    "modulus": "E is the modulus of elasticity, and mu is Poisson's ratio.",
    "dead_load": "Self-weight times this factor is taken from the total load. ASD has no factor.",
    "medium_ductility": "The design Fy and Fu are the ratio times the specified ones.",
    "bending": "The factors are for the nominal moment of the effective section.",
    "direct_bending": "The factors are for the least nominal moment of yielding, local and distortional buckling.",
    "shear": "The factors are for the nominal shear of the webs.",
    "compression": "The factors are for the nominal axial strength in compression.",
    "tension_rupture": "The nominal strength is the net area times Fu.",
    "rational": "These factors replace the usual ones for a section beyond its method's limits, and for the shear of "
    "perforated webs. Crippling takes them only where they are more severe than its own.",
    "perforated_web": "The strength of a solid web is multiplied by the efficiency of the perforated band.",
    "stiffened_web": "The shear of a web with stiffeners is computed by the curve for plain webs.",
    "uneven_flange": "The effective width rules for a level, flat flange are used for this one.",
    "curved_sheet": "The Direct Strength Method is used as it is for folded sheet.",
    "unchecked_limit": "The value is computed as usual. A note under its table names the limit.",
    "dead_load_alone": "A slab that cannot carry its own weight times this factor has no load.",
    "not_evaluated": "The load is computed without that limit state. A note under its table names it.",
    "distortion_of_brims": "In negative bending by effective widths, the moment is held to the distortional strength "
    "of one panel with free edges.",
    "fastened_laps": "An edge flange that lies on the next panel is not held to the limits on free edges and lips, "
    "so it keeps the usual factors. Its effective width is not changed.",
    "manufacturer_steel": "Outside this range, a fastener or a hanger with equations of its own has no value.",
    "minimum_anchorage": "An uplift is marked if the allowable uplift of its fastening is less than this.",
    "thin_sheet_welds": _LIMITS,
    "column_slenderness": _LIMITS,
    "effective_width_limits": _LIMITS,
    "direct_strength_limits": _LIMITS,
    "diaphragm_limits": _LIMITS,
    "slab_limits": _LIMITS,
    "fill_limits": _LIMITS,
    "embossment_limits": _LIMITS,
    "cellular_limits": _LIMITS,
    "sidelap_limits": _LIMITS,
    "pin_scope": _LIMITS,
    "weld_interaction_range": _LIMITS,
    "screw_layout": "The least edge distance and spacing are these multiples of the screw's diameter.",
    "fastener_spacing": "A note under the reactions gives this spacing.",
    "short_bearing": _STILL_COMPUTED,
    "thin_slab": _STILL_COMPUTED,
    "unusual_density": _STILL_COMPUTED,
    "borrowed_fastener": _STILL_COMPUTED,
    "wider_perforation": "Beyond these, fasteners take the same reductions, with a note. A hanger has no value in "
    "holes of a larger diameter.",
    "soft_steel": "Below this yield stress, values are computed with a note, or left out where the rule forbids them.",
    "small_weld": "A weld under this diameter is computed by the same equations.",
    "screw_thick_support": "The combined check is still applied, beyond the thickness that it is stated for.",
    "tilting_flexibility": "The screw is taken to be as flexible as one at a side lap, in the thinner ply.",
    "perforated_screw_shear": _PERFORATED,
    "perforated_pin_shear": _PERFORATED,
    "perforated_weld_shear": _PERFORATED,
    "perforated_tension": _PERFORATED,
    "button_punch": "This gives the nominal shear of one button punch.",
    "deep_button_punch": "In deep deck up to this thickness, a button punch is given no strength.",
    "diaphragm_other_fasteners": "The nominal shear of the connection by S100 is used in the diaphragm.",
    **{
        f"diaphragm_{kind}_{load}": _BOTH_KINDS
        for kind in ("mechanical", "welded")
        for load in ("wind", "seismic", "other")
    },
    "diaphragm_stability": "The factors are for the nominal buckling strength of the diaphragm.",
    "diaphragm_filled": "The factors are for the nominal shear of a filled diaphragm, under every kind of load.",
    "report_panel_buckling": "The panel buckling strength is multiplied by this where an end valley is not fastened.",
    "report_studs": "The factors are for the nominal strength of one stud.",
    "warping_spans": "The factor is chosen by the number of spans in a panel. The last is for any more spans too.",
    "warping_fourth": "The warping constant is computed as for closer patterns, with the flats of a gap of four.",
    "lap_up": "The stiffness is multiplied by Sf / Ss, where that makes it smaller.",
    "cellular_diaphragm": "A support weld counts both sheets, and another support fastener the thicker one. Side laps, "
    "and supports under separate hats, count the plate alone.",
    "cellular_buckling": "Panel buckling takes the gross inertia of the hats and the plate together.",
    "uplift_screw": "The available shear that S100's combined checks leave a screw is taken back to nominal by the "
    "diaphragm's factor.",
    "membrane_rows": "Each row is a line load pS across the ribs. The rows slide along a continuous beam of equal "
    "spans, and each check takes their worst position. The uplift is at most the uniform outward load.",
    "roof_strength_rule": "Bending and shear are checked under factored self-weight with this uniform load, and "
    "apart from that with the point load.",
    "construction_loads": "Each acts in turn with the wet concrete and the deck, unless the catalog sets another.",
    "bare_deck_load": "It acts with the weight of the deck alone, unless the catalog sets another.",
    "slab_bending": "The factors are for the nominal moment of the composite slab.",
    "slab_shear_concrete": "The factors are for the concrete's share of the slab's shear.",
    "slab_shear_deck": "The factors are for the deck's share of the slab's shear.",
    "reinforced_limits": _LIMITS,
    "reinforced_lightweight": "Below this density, the concrete's shear is multiplied by the factor.",
    "mesh_spacing": _STILL_COMPUTED,
    "thin_topping": _STILL_COMPUTED,
    "approximate_coefficients": "They multiply wL² and wL, by the number of spans, if the catalog asks for them. "
    "A note gives the limit on live load.",
    "patterned_coefficients": "They multiply wL² and wL, by the number of spans. An end takes half of its span's load.",
    "permanent_form": "The slab's weight is not deducted from its load, unless the catalog asks for that.",
    "shear_bond_lrfd": _SHEAR_BOND,
    "shear_bond_asd": _SHEAR_BOND,
    "shear_bond_moment": "A slab with shear-bond constants and no K has the yield moment as its nominal moment, with "
    "or without studs.",
    "lsd_shear_bond": _SHEAR_BOND,
    "lsd_deck_thickness": "Thinner deck has no unshored span and no composite values.",
    "lsd_concrete_strength": "Weaker concrete has no composite values.",
    "lsd_construction_loads": "Each acts in turn with the wet concrete and the deck, unless the catalog sets another.",
    "lsd_form_ponding": "The deflection under concrete and deck is multiplied by this factor.",
    "lsd_slab_deck": "The factor is on the force in the deck, within the equations for the moment.",
    "lsd_slab_concrete": "The factor is on the stress in the concrete, within the equations for the moment.",
    "lsd_slab_scope": "A slab under the least topping has no composite values. Beyond the others, values are computed "
    "by the same rules, with a note.",
    "generic_fibres": "This dose is printed for any steel fiber.",
    "borrowed_K": "The report's equation for K is used unchanged.",
    "borrowed_fibres": "The report's dose is used unchanged.",
    "borrowed_fill": "The report's equations for fill are used unchanged.",
    "welding_inspection": _INSPECTION,
    "concrete_inspection": _INSPECTION,
    "seismic_inspection": _INSPECTION,
    "wind_inspection": _INSPECTION,
    **dict.fromkeys(("alternative_materials", "supporting_reports", "research_reports"), _INSPECTION),
    **dict.fromkeys(("cold_formed_design", "deck_design", "structural_observation"), _INSPECTION),
    **{
        f"referenced_{standard}": "The evaluation report lists this edition as the one that the code references."
        for standard in ("S100", "S310", "SDI", "QA_QC", "ACI", "ASCE")
    },
    "roof_panel_bending": "For every product with a roof use, this replaces a smaller safety factor on the nominal "
    "moment. A given moment or load is first taken back to nominal by the usual factor for bending. Bending with "
    "crippling keeps its own factor. No resistance factor is stated, so only ASD has values.",
}
