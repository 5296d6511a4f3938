"""Properties of a whole panel about both axes, with torsion, by thin-walled theory for open and closed sections."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

from deckpub.section.geometry import Section
from deckpub.section.properties import extent, gross_moments
from deckpub.section.strip.model import mesh


@dataclass(frozen=True)
class PanelProperties:
    """`x0` and `y0` run from the centroid to the shear center. `jx` is S100's j, for bending about the upright axis."""

    Ag: float
    x0: float
    y0: float
    r0: float
    jx: float
    Cw: float
    J: float
    Ixg: float
    Sxt: float
    Sxb: float
    rx: float
    Iyg: float
    Syl: float
    Syr: float
    ry: float


@lru_cache(maxsize=64)
def panel_properties(section: Section, efficiency: float = 1.0) -> PanelProperties:
    """Compute the properties of a panel. Perforated bands count at `efficiency` of their thickness."""
    grid = mesh(section, efficiency, 2)
    x, y = grid.centered()
    (first, second), b, t = grid.strips.T, grid.widths, grid.thicknesses
    area, Ix, Iy, Ixy = grid.integral(), grid.integral(y, y), grid.integral(x, x), grid.integral(x, y)

    # The warping function minimizes the shear strain: none in an open section, Bredt's flow around a cell.
    swept = x[first] * y[second] - x[second] * y[first]
    strips = np.arange(len(b))
    ends = (np.concatenate([strips, strips]), np.concatenate([first, second]))
    slope = coo_array((np.repeat([-1.0, 1.0], len(b)), ends)).tocsc()[:, 1:]
    weighted = slope.T.multiply(t / b)
    warp = np.concatenate([[0.0], spsolve((weighted @ slope).tocsc(), weighted @ swept)])
    J = float(b @ t**3 / 3 + (t / b) @ (swept - (warp[second] - warp[first])) ** 2)

    Iwx, Iwy, determinant = grid.integral(warp, x), grid.integral(warp, y), Ix * Iy - Ixy**2
    x0, y0 = (Iy * Iwy - Ixy * Iwx) / determinant, (Ixy * Iwy - Ix * Iwx) / determinant
    warp = warp + y0 * x - x0 * y
    warp -= grid.integral(warp) / area
    jx = (grid.integral(x, x, x) + grid.integral(x, y, y)) / (2 * Iy) - x0

    exact, reach = gross_moments(section, efficiency), extent(section)
    middle, Ixg = float(grid.nodes[0, 0] - x[0]), exact.inertia()
    return PanelProperties(
        Ag=gross_moments(section).area,
        x0=round(x0, 7) + 0.0,
        y0=round(y0, 7) + 0.0,
        r0=math.sqrt((Ix + Iy) / area + x0**2 + y0**2),
        jx=round(jx, 7) + 0.0,
        Cw=grid.integral(warp, warp),
        J=J,
        Ixg=Ixg,
        Sxt=Ixg / (reach.top - exact.centroid),
        Sxb=Ixg / (exact.centroid - reach.bottom),
        rx=math.sqrt(Ixg / exact.area),
        Iyg=Iy,
        Syl=Iy / (middle - reach.left),
        Syr=Iy / (reach.right - middle),
        ry=math.sqrt(Iy / area),
    )


@lru_cache(maxsize=64)
def plastic_modulus(section: Section, efficiency: float = 1.0) -> float:
    """Return the plastic section modulus Z, about the horizontal axis that halves the area."""
    grid = mesh(section, efficiency, 4)
    levels, areas = grid.nodes[grid.strips, 1].mean(axis=1), grid.widths * grid.thicknesses
    order = np.argsort(levels)
    axis = levels[order][np.searchsorted(np.cumsum(areas[order]), areas.sum() / 2)]
    return float(areas @ np.abs(levels - axis))
