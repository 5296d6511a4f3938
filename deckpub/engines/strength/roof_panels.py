"""Moved."""

from deckpub.engines.strength.bending import record_roof_load as record_load

__all__ = ["record_load"]
