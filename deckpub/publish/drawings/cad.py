"""Moved."""

from deckpub.publish.drawings.profiles import dxf_bytes

__all__ = ["dxf_bytes"]
