"""Moved."""

from deckpub.engines.shared.scope import (
    _REPORTED,
    _SAME_SIZE,
    REPORT,
    _Dovetail,
    has_wider_holes,
    is_from_report,
    is_reported_deck,
    soft_steel,
    unusual,
    welded_steel,
)

__all__ = [
    "REPORT",
    "_REPORTED",
    "_SAME_SIZE",
    "_Dovetail",
    "has_wider_holes",
    "is_from_report",
    "is_reported_deck",
    "soft_steel",
    "unusual",
    "welded_steel",
]
