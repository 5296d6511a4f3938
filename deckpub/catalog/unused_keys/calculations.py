"""Which calculations a product has, and which of them read each setting and each provision that it can opt in to."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.fasteners import Fastener, Kind
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.slabs import Embossment
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.codes.edition import edition as shipped_edition


@dataclass(frozen=True)
class Calculations:
    """The calculations of one product, under the catalog's edition and those of its report and supplements."""

    catalog: Catalog
    product: Product

    @property
    def editions(self) -> Sequence[Edition]:
        return (self.catalog.edition, *self.catalog.reported)

    def has_provision(self, name: str) -> bool:
        return any(name in edition for edition in self.editions)

    @property
    def roof(self) -> bool:
        return "roof" in self.product.uses

    @property
    def slab(self) -> bool:
        """Whether it has unshored spans under wet concrete."""
        return self.product.slab is not None

    @property
    def composite(self) -> bool:
        return self.slab and "composite" in self.product.uses

    def by_sdi(self, provision: str) -> list[Edition]:
        """Return the editions under which some method follows this SDI provision for floors, and not CSSBI."""
        in_lsd_only = self.catalog.head.methods == ("LSD",)
        return [edition for edition in self.editions if not in_lsd_only or edition.has_lsd_factor(provision)]

    def by_cssbi(self, provision: str) -> bool:
        """Return whether LSD follows CSSBI in place of this SDI provision."""
        has_factors = all(edition.has_lsd_factor(provision) for edition in self.editions)
        return "LSD" in self.catalog.head.methods and not has_factors

    @property
    def sdi_composite(self) -> bool:
        return self.composite and bool(self.by_sdi("slab_bending"))

    @property
    def slab_factor(self) -> bool:
        """Whether a slab's moment is its yield moment times the factor K."""
        return self.composite and any("embossment" in edition for edition in self.by_sdi("slab_bending"))

    @property
    def shear_bond(self) -> bool:
        return self.composite and bool(self.product.slab and self.product.slab.shear_bond)

    @property
    def can_cantilever(self) -> bool:
        return self.roof or (self.slab and bool(self.by_sdi("construction_factors")))

    @property
    def span_tables(self) -> bool:
        """Whether it has a table of the maximum span for each load."""
        return not {"inward_spans", "outward_spans"}.isdisjoint(self.product.layout.tables_for(self.product.uses))

    @property
    def direct_strength(self) -> bool:
        return self.product.flexure == "dsm"

    @property
    def rational_curves(self) -> bool:
        """Whether Direct Strength has the curves of S100-24."""
        return self.direct_strength and any(code["direct_local"].rule != "power curve" for code in self.editions)

    @property
    def cellular(self) -> bool:
        return self.product.profile.plate is not None

    @cached_property
    def bare_diaphragms(self) -> Sequence[Diaphragm]:
        return [system for system in self.product.diaphragm if not system.fill]

    def has_fill(self, method: str) -> bool:
        return any(system.fill and system.fill.method == method for system in self.product.diaphragm)

    def fasteners(self, *kinds: Kind) -> list[Fastener]:
        """Return its fasteners of these kinds, whether they are listed or in a diaphragm."""
        used = (self.catalog.fastener(connection.name) for connection in self.product.connections)
        return [fastener for fastener in used if fastener.kind in kinds]

    def has_uplift_on(self, kind: Kind) -> bool:
        """Return whether a diaphragm has uplift on support fasteners of this kind."""
        supports = (system.support for system in self.product.diaphragm if system.uplift)
        return any(self.catalog.fastener(name).kind == kind for name in supports)

    def has_sidelaps_of(self, kind: Kind) -> bool:
        return any(self.catalog.fastener(system.sidelap).kind == kind for system in self.product.diaphragm)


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
    stated = deck.product.settings.construction_point_load or 0.0
    return deck.slab or (deck.roof and stated >= usual * 0.999)


def _checks_over_reinforcement(deck: Calculations) -> bool:
    slab = deck.product.slab
    return deck.slab_factor or (deck.sdi_composite and slab is not None and slab.studs is not None)


def _has_support_fasteners(deck: Calculations) -> bool:
    """The amendments change a bare diaphragm, and the edge distance of any support fastener."""
    return any(connection.support_thickness for connection in deck.product.connections)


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
    "amendments": Use("diaphragms and support fasteners", _has_support_fasteners),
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
