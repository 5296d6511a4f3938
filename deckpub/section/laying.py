"""Moved."""

from deckpub.section.ribs import COVER_TOLERANCE as ROUNDING
from deckpub.section.ribs import LaidDeck, Layout, exposed_share, steel_above_ribs
from deckpub.section.ribs import laid_deck as laid

__all__ = ["ROUNDING", "LaidDeck", "Layout", "exposed_share", "laid", "steel_above_ribs"]
