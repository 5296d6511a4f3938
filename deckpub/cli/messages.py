"""Moved."""

from deckpub.cli.terminal import MOST_ROWS, count, findings, understood, warnings, wrote

__all__ = ["MOST_ROWS", "count", "findings", "understood", "warnings", "wrote"]
