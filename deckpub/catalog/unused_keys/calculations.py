"""Which calculations a product has, and which of them read each setting and each provision that it can opt in to."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.fasteners import Fastener, Kind
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import Embossment
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.codes.edition import edition as shipped_edition


class Calculations:
    """The calculations of one product, under the catalog's edition and those of its report and supplements."""

    def __init__(self, catalog: Catalog, product: Product) -> None:
        self.catalog, self.product, self.settings = catalog, product, product.settings
        self.editions = editions = (catalog.edition, *catalog.reported)
        self.roof = "roof" in product.uses
        self.slab = product.slab is not None  # it has unshored spans under wet concrete
        self.composite = self.slab and "composite" in product.uses
        self.sdi_composite = self.composite and bool(self.by_sdi("slab_bending"))
        #: Whether a slab's moment is its yield moment times the factor K.
        self.slab_factor = self.composite and any("embossment" in edition for edition in self.by_sdi("slab_bending"))
        self.embossments = self.slab_factor and product.slab is not None and isinstance(product.slab.K, Embossment)
        self.studs = self.sdi_composite and product.slab is not None and product.slab.studs is not None
        self.shear_bond = self.composite and bool(product.slab and product.slab.shear_bond)
        self.can_cantilever = self.roof or (self.slab and bool(self.by_sdi("construction_factors")))
        #: Whether it has a table of the maximum span for each load.
        self.span_tables = not {"inward_spans", "outward_spans"}.isdisjoint(product.layout.tables_for(product.uses))
        self.direct_strength = direct = product.flexure == "dsm"
        #: Whether Direct Strength has the curves of S100-24.
        self.rational_curves = direct and any(edition["direct_local"].rule != "power curve" for edition in editions)
        self.direct_reserve = direct and any("direct_reserve" in edition for edition in editions)
        self.cellular = product.profile.plate is not None
        self.bare_diaphragms = [system for system in product.diaphragm if not system.fill]
        self.fill_methods = {system.fill.method for system in product.diaphragm if system.fill}
        #: The kinds of fastener at its diaphragms' side laps, and at the supports of those that have uplift.
        self.sidelap_kinds = {catalog.fastener(system.sidelap).kind for system in product.diaphragm}
        self.uplift_kinds = {catalog.fastener(system.support).kind for system in product.diaphragm if system.uplift}

    def by_sdi(self, provision: str) -> list[Edition]:
        """Return the editions under which some method follows this SDI provision for floors, and not CSSBI."""
        in_lsd_only = self.catalog.head.methods == ("LSD",)
        return [edition for edition in self.editions if not in_lsd_only or edition.has_lsd_factor(provision)]

    def by_cssbi(self, provision: str) -> bool:
        """Return whether LSD follows CSSBI in place of this SDI provision."""
        has_factors = all(edition.has_lsd_factor(provision) for edition in self.editions)
        return "LSD" in self.catalog.head.methods and not has_factors

    def fasteners(self, *kinds: Kind) -> list[Fastener]:
        """Return its fasteners of these kinds, whether they are listed or in a diaphragm."""
        used = (self.catalog.fastener(connection.name) for connection in self.product.connections)
        return [fastener for fastener in used if fastener.kind in kinds]


class Use(NamedTuple):
    """What a key is for, in words that follow "it is only for", and whether a product has that."""

    purpose: str
    applies: Callable[[Calculations], object]


_ALWAYS = Use("any deck", lambda deck: True)
_FORM = Use("the unshored spans of a deck with a slab", lambda deck: deck.slab)
COMPOSITE = Use('a slab on deck that has "composite" among its uses', lambda deck: deck.composite)
SDI_COMPOSITE = Use(f"{COMPOSITE.purpose}, in ASD or LRFD", lambda deck: deck.sdi_composite)


def _takes_point_load(deck: Calculations) -> bool:
    """On roof deck, a catalog's point load takes the place of the usual one only if it is at least as heavy."""
    usual = shipped_edition(deck.catalog.edition.base)["roof_construction"].values["point_plf"] * u.SIZES["lb/ft"]
    stated = deck.settings.construction_point_load or 0.0
    return deck.slab or (deck.roof and stated >= usual * 0.999)


#: Every setting has an entry, so that a new one is not forgotten.
SETTINGS: Mapping[str, Use] = {
    **dict.fromkeys(("rounding", "inertia_stress", "panel_properties", "reactions", "span_counts"), _ALWAYS),
    **dict.fromkeys(("deflection_limits", "deduct_self_weight", "crippling_in_loads"), _ALWAYS),
    "span_rounding": Use(
        "construction spans, unshored spans and tables of spans",
        lambda deck: deck.roof or deck.slab or deck.span_tables,
    ),
    "opt_in": _ALWAYS,  # each of its names has an entry in OPT_INS
    "edges": _ALWAYS,  # the second opinion on every section reads it
    "fastened_laps": Use(
        "a profile that is wider than its cover, so that its edges lie on the next panels",
        lambda deck: deck.product.is_lapped,
    ),
    "grade_80_Rb": Use("Grade 80 and other steel of low ductility", lambda deck: deck.product.has_low_ductility),
    "inelastic_reserve": Use(
        'flexure = "dsm", under an edition that allows it', lambda deck: deck.rational_curves or deck.direct_reserve
    ),
    "alpha_s": Use('flexure = "dsm" under S100-24', lambda deck: deck.rational_curves),
    "single_span_inertia": Use(
        "a single span, in span_counts or under a slab", lambda deck: deck.slab or 1 in deck.settings.span_counts
    ),
    "continuous_inertia": Use(
        "two or more spans, in span_counts or under a slab",
        lambda deck: deck.slab or max(deck.settings.span_counts) > 1,
    ),
    # A catalog that asks for no cantilevers has what it asked for.
    "cantilevers": Use(
        "roof deck, and deck with a slab", lambda deck: deck.roof or deck.slab or not deck.settings.cantilevers
    ),
    "back_span": Use(
        "the cantilevers of roof deck, or of deck with a slab in ASD or LRFD, with cantilevers = true",
        lambda deck: deck.can_cantilever and deck.settings.cantilevers,
    ),
    "construction_load": _FORM,
    "construction_point_load": Use(
        f"{_FORM.purpose}, and for roof deck if it is at least the usual 200 lb/ft (2.92 kN/m)", _takes_point_load
    ),
    "bare_deck_load": _FORM,
    "over_reinforced_check": Use(
        f"{SDI_COMPOSITE.purpose}, and under SDI-2006 only with studs", lambda deck: deck.slab_factor or deck.studs
    ),
    "concrete_modulus": Use(
        f'{SDI_COMPOSITE.purpose}, and for a diaphragm\'s fill with method = "ER-0423"',
        lambda deck: deck.sdi_composite or "ER-0423" in deck.fill_methods,
    ),
    "slab_inertia": COMPOSITE,
    "slab_deflection_limit": COMPOSITE,
    # The amendments change a bare diaphragm, and the edge distance of any support fastener.
    "amendments": Use(
        "diaphragms and support fasteners", lambda deck: any(c.support_thickness for c in deck.product.connections)
    ),
}


#: Every weakly known provision has an entry.
OPT_INS: Mapping[str, Use] = {
    "roof_strength_rule": Use("roof deck", lambda deck: deck.roof),
    "embossment_limits": Use(
        "a composite slab whose K is from its embossments, in ASD or LRFD", lambda deck: deck.embossments
    ),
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
    "deep_button_punch": Use("a diaphragm with button punches", lambda deck: "button-punch" in deck.sidelap_kinds),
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
    "uplift_screw": Use("a diaphragm with uplift on screws", lambda deck: "screw" in deck.uplift_kinds),
    "uplift_pin": Use("a diaphragm with uplift on pins", lambda deck: "pin" in deck.uplift_kinds),
    "fill_limits": Use('a diaphragm\'s fill with method = "S310"', lambda deck: "S310" in deck.fill_methods),
    "sidelap_limits": Use("diaphragms", lambda deck: deck.product.diaphragm),
}
