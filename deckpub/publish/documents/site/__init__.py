"""Moved."""

from deckpub.publish.documents.site.pages import COPIES, FORMAT

__all__ = ["COPIES", "FORMAT"]
