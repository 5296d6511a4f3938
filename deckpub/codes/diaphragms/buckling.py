"""Moved."""

from deckpub.codes.diaphragms.shear import _FEET, Pn_web, Snl, Sno

__all__ = ["_FEET", "Pn_web", "Snl", "Sno"]
