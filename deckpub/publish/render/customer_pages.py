"""Moved."""

from deckpub.publish.render.templates import published

__all__ = ["published"]
