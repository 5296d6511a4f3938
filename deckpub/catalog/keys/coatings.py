"""Moved."""

from deckpub.catalog.keys.products import PAINTED, UNCOATED, Coating, zinc, zinc_g_number

__all__ = ["PAINTED", "UNCOATED", "Coating", "zinc", "zinc_g_number"]
