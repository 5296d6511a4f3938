"""Moved."""

from deckpub.codes.spans.membranes import Position, worst_moment, worst_moment_with_shear, worst_reaction, worst_shear

__all__ = ["Position", "worst_moment", "worst_moment_with_shear", "worst_reaction", "worst_shear"]
