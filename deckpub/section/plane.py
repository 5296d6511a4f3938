"""Moved."""

from deckpub.section.geometry import Point, bow, distance_to_leg, heading, turn, turns
from deckpub.section.geometry import advance as moved
from deckpub.section.geometry import resolve as resolved

__all__ = ["Point", "bow", "distance_to_leg", "heading", "moved", "resolved", "turn", "turns"]
