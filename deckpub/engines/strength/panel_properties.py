"""Moved."""

from deckpub.engines.strength.elastic_buckling import record_panel_properties as panel

__all__ = ["panel"]
