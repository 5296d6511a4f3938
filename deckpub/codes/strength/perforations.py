"""Moved."""

from deckpub.codes.strength.gross_section import OPEN, efficiency, efficiency_open, open_share

__all__ = ["OPEN", "efficiency", "efficiency_open", "open_share"]
