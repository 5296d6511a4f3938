"""Moved."""

from deckpub.section.strip.model import Edges, Load, Mesh, mesh
from deckpub.section.strip.model import apply_load as loaded

__all__ = ["Edges", "Load", "Mesh", "loaded", "mesh"]
