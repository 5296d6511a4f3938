"""Moved."""

from deckpub.cli.options import catalog, workers

__all__ = ["catalog", "workers"]
