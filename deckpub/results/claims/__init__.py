"""The cells of a table that is already published, each with what the table says it is."""

from deckpub.results.claims.model import Claim, Options
from deckpub.results.claims.reader import read_claims

__all__ = ["Claim", "Options", "read_claims"]
