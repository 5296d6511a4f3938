"""Moved."""

from deckpub.publish.render.brand import Revision

__all__ = ["Revision"]
