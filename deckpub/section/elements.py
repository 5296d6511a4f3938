"""Moved."""

from deckpub.section.anatomy import Anatomy, Element, Role, Web, anatomy, corner_radii, flanges, sharp_width
from deckpub.section.ribs import Ribs, ribs

__all__ = ["Anatomy", "Element", "Ribs", "Role", "Web", "anatomy", "corner_radii", "flanges", "ribs", "sharp_width"]
