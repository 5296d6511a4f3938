"""Moved."""

from deckpub.codes.floors.slab_section import heaped

__all__ = ["heaped"]
