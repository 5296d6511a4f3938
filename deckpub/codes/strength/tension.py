"""Moved."""

from deckpub.codes.strength.axial import Tn

__all__ = ["Tn"]
