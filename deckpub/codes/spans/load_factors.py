"""Moved."""

from deckpub.codes.spans.uniform_loads import factored, factored_point

__all__ = ["factored", "factored_point"]
