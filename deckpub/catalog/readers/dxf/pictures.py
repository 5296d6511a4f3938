"""Moved."""

from deckpub.catalog.readers.dxf.model import collect_pictures as keeping_pictures

__all__ = ["keeping_pictures"]
