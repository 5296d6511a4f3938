"""Moved."""

from deckpub.section.anatomy import Stretch
from deckpub.section.anatomy import stiffener_plates as own_plates

__all__ = ["Stretch", "own_plates"]
