"""Moved."""

from deckpub.publish.documents.data_files import REPORTED, reported_editions

__all__ = ["REPORTED", "reported_editions"]
