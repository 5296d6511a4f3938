"""Moved."""

from deckpub.jobs.output.overwrite_guard import Custody, guarded, is_set_aside, recorded_in

__all__ = ["Custody", "guarded", "is_set_aside", "recorded_in"]
