"""Moved."""

from deckpub.publish.drawings.overlay import Box, refused_svg, understood_svg

__all__ = ["Box", "refused_svg", "understood_svg"]
