"""Moved."""

from deckpub.codes.diaphragms.connectors import manual_button_punch

__all__ = ["manual_button_punch"]
