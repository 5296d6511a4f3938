"""Moved."""

from deckpub.catalog.keys.products import STANDARD_GAGES, Gage, Given, Grade, Listed, Product, standard_gage
from deckpub.catalog.keys.slabs import K_VARIABLES, Concrete, Embossment, KEquation, Slab, SlabDepths

__all__ = [
    "K_VARIABLES",
    "STANDARD_GAGES",
    "Concrete",
    "Embossment",
    "Gage",
    "Given",
    "Grade",
    "KEquation",
    "Listed",
    "Product",
    "Slab",
    "SlabDepths",
    "standard_gage",
]
