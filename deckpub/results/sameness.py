"""Moved."""

from deckpub.results.diff.unchanged import CarriedProvision as Carried
from deckpub.results.diff.unchanged import Unchanged as Sameness
from deckpub.results.diff.unchanged import classify_unchanged as sameness

__all__ = ["Carried", "Sameness", "sameness"]
