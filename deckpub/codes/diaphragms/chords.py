"""Moved."""

from deckpub.codes.diaphragms.connectors import chord_spacing, stud_spacing

__all__ = ["chord_spacing", "stud_spacing"]
