"""Moved."""

from deckpub.results.diff.compare import Change, Comparison, compare

__all__ = ["Change", "Comparison", "compare"]
