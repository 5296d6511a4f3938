"""Moved."""

from deckpub.engines.shared.scope import doubtful, if_opted, not_applied, report_values_beyond_limits

__all__ = ["doubtful", "if_opted", "not_applied", "report_values_beyond_limits"]
