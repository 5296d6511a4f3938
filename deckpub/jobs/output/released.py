"""Moved."""

from deckpub.jobs.output.folder import RECORD, VERSIONS, is_release, refuse_inside_release

__all__ = ["RECORD", "VERSIONS", "is_release", "refuse_inside_release"]
