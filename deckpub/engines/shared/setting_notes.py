"""Moved."""

from deckpub.engines.shared.inputs import _EDGES, _INERTIAS, _setting_note, bearing_lengths

__all__ = ["_EDGES", "_INERTIAS", "_setting_note", "bearing_lengths"]
