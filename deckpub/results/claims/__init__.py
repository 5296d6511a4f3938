"""Moved."""

from deckpub.results.claims.published_values import AuditOptions as Options
from deckpub.results.claims.published_values import PublishedValue as Claim
from deckpub.results.claims.published_values import read_published_values as read_claims

__all__ = ["Claim", "Options", "read_claims"]
