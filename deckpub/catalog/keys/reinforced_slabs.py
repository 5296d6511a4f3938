"""Moved."""

from deckpub.catalog.keys.slabs import (
    WITH_MESH,
    Mesh,
    MeshByArea,
    MeshCoefficients,
    MeshDepths,
    Meshes,
    MeshPosition,
    MeshStress,
)

__all__ = ["WITH_MESH", "Mesh", "MeshByArea", "MeshCoefficients", "MeshDepths", "MeshPosition", "MeshStress", "Meshes"]
