"""The finite strip model, and a section's mesh of nodes and strips, fine enough for its buckling loads to converge."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import CURVED_RATIO, EPSILON, MIN_FOLD, STRAIGHT, Bend, Point, Section, Segment, Sheet

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

#: A node's degrees of freedom: across, up, along the span, and rotation about the span.
ACROSS, UP, ALONG, TWIST = range(4)
#: Compression, or bending with the top (Mx+), bottom, right edge (My+) or left edge in compression.
Load = Literal["P", "Mx+", "Mx-", "My+", "My-"]
Edges = Literal["pinned", "clamped", "symmetry", "free"]

#: A coarse mesh overstates local buckling. These counts are within 0.6% of the limit; half of them, within about 10%.
_STRIPS_PER_FLAT = 6
_STRIPS_PER_BEND = 8
_MIN_STRIP_WIDTH = 0.05  # thicknesses: a narrower strip is of a flat that has all but vanished, or a very slight bend

_RESTRAINTS: dict[Edges, list[int]] = {
    "pinned": [ACROSS, UP, ALONG],
    "clamped": [ACROSS, UP, ALONG, TWIST],
    "symmetry": [ACROSS, TWIST],
    "free": [],
}


@dataclass(frozen=True, eq=False)
class StripModel:
    """Nodes and the strips between them, numbered from 0, in any consistent units.

    `nodes` has x and z, `free` four flags and `stresses` the reference stress, compression positive, for each node.
    `strips` has two nodes, `thicknesses` one value and `materials` Ex, Ey, νx, νy and G for each strip.
    `lengths` are the half-wavelengths to solve.
    """

    nodes: Floats
    free: NDArray[np.bool_]
    stresses: Floats
    strips: Indices
    thicknesses: Floats
    materials: Floats
    lengths: Floats


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: Floats
    strips: Indices
    thicknesses: Floats
    folds: Indices  # the nodes at the middle of each fold and at each weld line
    edges: Indices  # the nodes at the panel's sides

    @property
    def widths(self) -> Floats:
        widths: Floats = np.hypot(*(self.nodes[self.strips[:, 1]] - self.nodes[self.strips[:, 0]]).T)
        return widths

    def integral(self, *fields: Floats) -> float:
        """Integrate a product of up to three nodal fields over the area. Simpson's rule is exact for it."""
        at_ends = np.array([field[self.strips] for field in fields or [np.ones(len(self.nodes))]])
        values = at_ends.prod(axis=0).sum(axis=1) + 4 * at_ends.mean(axis=2).prod(axis=0)
        return float(values @ (self.widths * self.thicknesses)) / 6

    def centered(self) -> tuple[Floats, Floats]:
        """Return the nodes' x and y from the centroid."""
        x, y = (axis - self.integral(axis) / self.integral() for axis in self.nodes.T)
        return x, y


def _stations(sheet: Sheet, segment: Segment, welds: list[float], fineness: int) -> list[float]:
    """Return the distances along a segment at which it has nodes, not counting its start."""
    if isinstance(segment, Bend):
        count = min(_STRIPS_PER_BEND, 2 * math.ceil(abs(segment.sweep) / 0.12))
        if segment.radius > CURVED_RATIO * sheet.t:  # a curved plate buckles in waves about 3.5·√(Rt) long
            waves = math.ceil(segment.length / math.sqrt(segment.radius * sheet.t))
            count = min(max(2 * waves, _STRIPS_PER_FLAT), 8 * _STRIPS_PER_FLAT, 2 * math.ceil(segment.length / sheet.t))
        count *= fineness
        return [segment.length * (i + 1) / count for i in range(count)]
    cuts = [end - segment.s for band in sheet.bands for end in band]
    if abs(segment.direction[1]) < 1e-6:
        cuts += [(x - segment.start[0]) * segment.direction[0] for x in welds]
    marks = [0.0]
    for cut in sorted(cuts):
        if marks[-1] + sheet.t / 4 < cut < segment.length - sheet.t / 4:
            marks.append(cut)
    stations: list[float] = []
    for low, high in pairwise([*marks, segment.length]):
        count = fineness * min(_STRIPS_PER_FLAT, math.ceil((high - low) / sheet.t))
        stations += [low + (high - low) * (i + 1) / count for i in range(count)]
    return stations


def _is_fold(section: Section, index: int, start: float, end: float) -> bool:
    """Tell whether a bend or a joint supports a plate's edge. A slight kink within a flange moves with the plate."""
    angle = section.sheets[index].turning(start, end)
    for element in anatomy(section).elements[index]:
        if element.uneven and element.start < start <= end < element.end:
            in_stiffener = any(a - EPSILON <= start <= b + EPSILON for a, b in element.stiffeners)
            return angle > (STRAIGHT if in_stiffener else MIN_FOLD)
    return angle > STRAIGHT


@lru_cache(maxsize=32)
def mesh(section: Section, efficiency: float = 1.0, fineness: int = 1) -> Mesh:
    """Divide a section into strips. Perforated bands are thinned by `efficiency`, and a weld is a short strip."""
    nodes: list[Point] = []
    strips: list[tuple[int, int, float]] = []
    folds: list[int] = []
    sheet_nodes: list[range] = []
    for index, sheet in enumerate(section.sheets):
        welds = [weld.x for weld in section.welds if index in (weld.upper, weld.lower)]
        first = len(nodes)
        nodes.append(sheet.segments[0].start)
        for segment in sheet.segments:
            stations = _stations(sheet, segment, welds, fineness)
            rounded = isinstance(segment, Bend) and not segment.is_plate(sheet.t)
            if _is_fold(section, index, segment.s, segment.s + (segment.length if rounded else 0.0)):
                folds.append(len(nodes) - 1 + (len(stations) // 2 if rounded else 0))
            for low, high in pairwise([0.0, *stations]):
                perforated = any(a < segment.s + (low + high) / 2 < b for a, b in sheet.bands)
                strips.append((len(nodes) - 1, len(nodes), sheet.t * (efficiency if perforated else 1.0)))
                nodes.append(segment.at(high))
        sheet_nodes.append(range(first, len(nodes)))
    for weld in section.welds:
        level = (weld.x, 0.0)
        upper, lower = (min(sheet_nodes[i], key=lambda n: math.dist(nodes[n], level)) for i in (weld.upper, weld.lower))
        strips.append((upper, lower, min(section.sheets[i].t for i in (weld.upper, weld.lower))))
        folds += [upper, lower]
    table = np.array(strips)
    edges = np.array([sheet_nodes[-1][0], sheet_nodes[-1][-1]])  # of the plate, if there is one
    return Mesh(np.array(nodes), table[:, :2].astype(np.intp), table[:, 2], np.array(folds, dtype=np.intp), edges)


def without_slivers(grid: Mesh) -> Mesh:
    """Merge nodes that are too close. A very narrow strip's stiffness drowns the rest of the section's in rounding."""
    if (grid.widths >= _MIN_STRIP_WIDTH * grid.thicknesses).all():
        return grid
    merged_into = np.arange(len(grid.nodes))
    for (first, second), t in zip(grid.strips.tolist(), grid.thicknesses.tolist(), strict=True):
        if second == first + 1 and math.dist(grid.nodes[merged_into[first]], grid.nodes[second]) < _MIN_STRIP_WIDTH * t:
            merged_into[second] = merged_into[first]
    kept, number = np.unique(merged_into, return_inverse=True)
    strips = number[grid.strips]
    wide = strips[:, 0] != strips[:, 1]
    folds, edges = np.unique(number[grid.folds]), number[grid.edges]
    return Mesh(grid.nodes[kept], strips[wide], grid.thicknesses[wide], folds, edges)


def apply_load(grid: Mesh, load: Load, edges: Edges, E: float, mu: float, lengths: Floats) -> StripModel:
    """Return the model under a load of 1 kip or 1 kip-in. The panel is taken to bend about its own x or y axis."""
    if load == "P":
        stresses = np.full(len(grid.nodes), 1 / grid.integral())
    else:
        x, y = grid.centered()
        lever = {"Mx+": y, "Mx-": -y, "My+": x, "My-": -x}[load]
        stresses = lever / grid.integral(lever, lever)
    free = np.ones((len(grid.nodes), 4), dtype=bool)
    free[np.ix_(grid.edges, np.array(_RESTRAINTS[edges], dtype=np.intp))] = False
    materials = np.tile([E, E, mu, mu, E / (2 * (1 + mu))], (len(grid.strips), 1))
    return StripModel(grid.nodes, free, stresses, grid.strips, grid.thicknesses, materials, lengths)
