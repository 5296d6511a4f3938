"""Moved."""

from deckpub.jobs.output.overwrite_guard import Outputs, outputs

__all__ = ["Outputs", "outputs"]
