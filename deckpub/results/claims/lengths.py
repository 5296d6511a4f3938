"""Moved."""

from deckpub.results.claims.published_tables import feet_and_inches

__all__ = ["feet_and_inches"]
