"""Moved."""

from deckpub.engines.spans.uniform_loads import membrane_warning

__all__ = ["membrane_warning"]
