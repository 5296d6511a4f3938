"""Moved."""

from deckpub.publish.render.templates import at_risk, is_output, is_rendered

__all__ = ["at_risk", "is_output", "is_rendered"]
