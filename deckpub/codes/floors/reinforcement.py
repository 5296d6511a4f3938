"""Moved."""

from deckpub.codes.floors.reinforced_slabs import RT_needed, dose, f150, fr1, temperature_steel

__all__ = ["RT_needed", "dose", "f150", "fr1", "temperature_steel"]
