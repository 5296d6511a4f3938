"""Moved."""

from deckpub.codes.connections.connected_sheet import flexibility, tension_flexibility, top_seam_flexibility

__all__ = ["flexibility", "tension_flexibility", "top_seam_flexibility"]
