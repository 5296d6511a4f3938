"""Moved."""

from deckpub.catalog.consistency import code_year_mismatch, mismatch, shortfalls, supplement_shortfalls

__all__ = ["code_year_mismatch", "mismatch", "shortfalls", "supplement_shortfalls"]
