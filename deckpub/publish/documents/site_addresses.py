"""Moved."""

from deckpub.publish.documents.site.pages import DOWNLOADS, FOLDER

__all__ = ["DOWNLOADS", "FOLDER"]
