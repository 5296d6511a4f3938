"""Moved."""

from deckpub.codes.diaphragms.connectors import Pnft_pin, Pnft_weld, fastener_tension

__all__ = ["Pnft_pin", "Pnft_weld", "fastener_tension"]
