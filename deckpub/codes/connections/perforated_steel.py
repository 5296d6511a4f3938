"""Moved."""

from deckpub.codes.connections.connected_sheet import perforated_pin, perforated_weld, perforated_weld_tension

__all__ = ["perforated_pin", "perforated_weld", "perforated_weld_tension"]
