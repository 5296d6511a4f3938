"""Whose rules a report's forms and slabs follow, so that its clauses cite those and no others."""

from dataclasses import dataclass

from deckpub.catalog.model import Catalog
from deckpub.vocabulary import Method


@dataclass(frozen=True)
class Floors:
    """The flags hold under any code that is covered. `shear_bond` and `reinforced` are ids of products."""

    sdi_forms: bool
    canadian_forms: bool
    sdi_slabs: bool
    canadian_slabs: bool
    shear_bond: list[str]
    reinforced: list[str]


def floors(catalog: Catalog) -> Floors:
    lsd = Method.LSD in catalog.head.methods
    american = any(method != Method.LSD for method in catalog.head.methods)

    def by_sdi_and_by_cssbi(provision: str) -> tuple[bool, bool]:
        kept = [edition.has_lsd_factor(provision) for edition in catalog.covered]
        return american or any(kept), lsd and not all(kept)

    slabs = [(product, product.slab) for product in catalog.products if product.slab]
    return Floors(
        *by_sdi_and_by_cssbi("construction_factors"),
        *by_sdi_and_by_cssbi("slab_bending"),
        shear_bond=[product.id for product, slab in slabs if slab.shear_bond and "composite" in product.uses],
        reinforced=[product.id for product, slab in slabs if slab.mesh and american],
    )
