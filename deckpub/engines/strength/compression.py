"""Moved."""

from deckpub.engines.strength.axial import record_compression as axial

__all__ = ["axial"]
