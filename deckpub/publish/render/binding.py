"""Moved."""

from deckpub.publish.render.pdf import Bookmark, bound

__all__ = ["Bookmark", "bound"]
