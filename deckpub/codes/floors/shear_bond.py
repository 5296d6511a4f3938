"""Moved."""

from deckpub.codes.floors.slab_shear import shear_span, Vt, Vt_one_thickness, omega  # noqa: I001

__all__ = ["Vt", "Vt_one_thickness", "omega", "shear_span"]
