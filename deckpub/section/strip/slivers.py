"""A mesh without strips so narrow that their stiffness drowns the rest of the section's in rounding."""

import math
from dataclasses import replace

import numpy as np

from deckpub.section.strip.mesh import Mesh

#: The narrowest strip, in thicknesses. Narrower ones come from a flat that has all but vanished, or a very slight bend.
_NARROWEST = 0.05


def without_slivers(grid: Mesh) -> Mesh:
    """Each node that is too near the one before it on its sheet is merged with that one."""
    if (grid.widths >= _NARROWEST * grid.thicknesses).all():
        return grid
    onto = np.arange(len(grid.nodes))
    for (first, second), t in zip(grid.strips.tolist(), grid.thicknesses.tolist(), strict=True):
        if second == first + 1 and math.dist(grid.nodes[onto[first]], grid.nodes[second]) < _NARROWEST * t:
            onto[second] = onto[first]
    kept, number = np.unique(onto, return_inverse=True)
    strips = number[grid.strips]
    wide = strips[:, 0] != strips[:, 1]
    return replace(
        grid,
        nodes=grid.nodes[kept],
        strips=strips[wide],
        thicknesses=grid.thicknesses[wide],
        folds=np.unique(number[grid.folds]),
        edges=number[grid.edges],
    )
