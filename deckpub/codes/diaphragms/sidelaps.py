"""Moved."""

from deckpub.codes.diaphragms.connectors import edge_spacing

__all__ = ["edge_spacing"]
