"""Which calculations a product has, as far as that decides whether a key is read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.catalog.keys.fasteners import Fastener, Kind
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition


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
        """The editions under which some method follows this provision of SDI's for floors, and not CSSBI's."""
        in_lsd_only = self.catalog.head.methods == ("LSD",)
        return [edition for edition in self.editions if not in_lsd_only or edition.has_lsd_factor(provision)]

    def by_cssbi(self, provision: str) -> bool:
        """Whether LSD follows CSSBI in place of this provision of SDI's."""
        return "LSD" in self.catalog.head.methods and not all(own.has_lsd_factor(provision) for own in self.editions)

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
        return self.direct_strength and any(own["direct_local"].rule != "power curve" for own in self.editions)

    @property
    def cellular(self) -> bool:
        return self.product.profile.plate is not None

    @cached_property
    def bare_diaphragms(self) -> Sequence[Diaphragm]:
        return [system for system in self.product.diaphragm if not system.fill]

    def has_fill(self, method: str) -> bool:
        return any(system.fill and system.fill.method == method for system in self.product.diaphragm)

    def fasteners(self, *kinds: Kind) -> list[Fastener]:
        """Its fasteners of these kinds, whether they are listed or in a diaphragm."""
        every = (self.catalog.fastener(connection.name) for connection in self.product.connections)
        return [fastener for fastener in every if fastener.kind in kinds]

    def has_uplift_on(self, kind: Kind) -> bool:
        """Whether a diaphragm has uplift on support fasteners of this kind."""
        return any(own.uplift and self.catalog.fastener(own.support).kind == kind for own in self.product.diaphragm)

    def has_sidelaps_of(self, kind: Kind) -> bool:
        return any(self.catalog.fastener(system.sidelap).kind == kind for system in self.product.diaphragm)
