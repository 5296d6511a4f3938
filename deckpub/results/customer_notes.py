"""Moved."""

from deckpub.results.selections import for_customers

__all__ = ["for_customers"]
