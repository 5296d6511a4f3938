"""Moved."""

from deckpub.results.selections import has_canadian_slabs, of_method

__all__ = ["has_canadian_slabs", "of_method"]
