"""Moved."""

from deckpub.engines.strength.axial import record_tension as tension

__all__ = ["tension"]
