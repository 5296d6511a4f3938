"""Moved."""

from deckpub.codes.connections.connected_sheet import PIN_HOLE, edge_distance, rupture, rupture_amended

__all__ = ["PIN_HOLE", "edge_distance", "rupture", "rupture_amended"]
