"""Moved."""

from deckpub.catalog.keys.report import ClauseEvidence, GageName, Rule, Supplement, SupplementClause, Use

__all__ = ["ClauseEvidence", "GageName", "Rule", "Supplement", "SupplementClause", "Use"]
