"""Moved."""

from deckpub.codes.diaphragms.connectors import manual_sidelap_screw, manual_support_screw, manual_weld, washer_weld

__all__ = ["manual_sidelap_screw", "manual_support_screw", "manual_weld", "washer_weld"]
