"""Moved."""

from deckpub.catalog.keys.products import nominal_depth, rib_depth, slabs, tabulated_slabs

__all__ = ["nominal_depth", "rib_depth", "slabs", "tabulated_slabs"]
