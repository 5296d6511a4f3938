"""Moved."""

from deckpub.engines.strength.elastic_buckling import strip_models

__all__ = ["strip_models"]
