"""Moved."""

from deckpub.results.diff.printed_changes import PrintedChange, Way, printed_changes

__all__ = ["PrintedChange", "Way", "printed_changes"]
