"""Moved."""

from deckpub.publish.documents.release import README as NAME
from deckpub.publish.documents.release import readme as text

__all__ = ["NAME", "text"]
