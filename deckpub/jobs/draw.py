"""Moved."""

from deckpub.jobs.checks.draw import load_and_draw

__all__ = ["load_and_draw"]
