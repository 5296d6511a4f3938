"""A section as nodes and strips, fine enough that its buckling loads have converged."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np

from deckpub.section.elements import anatomy
from deckpub.section.geometry import CURVED, FOLD, Bend, Point, Section, Segment, Sheet
from deckpub.section.strip.model import ACROSS, ALONG, TWIST, UP, Floats, Indices, StripModel

#: Compression, or bending with the top (Mx+), bottom, right edge (My+) or left edge in compression.
Load = Literal["P", "Mx+", "Mx-", "My+", "My-"]
Edges = Literal["pinned", "clamped", "symmetry", "free"]

#: A coarse mesh overstates local buckling. These counts are within 0.6% of the limit; half of them, within about 10%.
STRIPS_A_FLAT = 6
CHORDS_A_BEND = 8

_HELD: dict[Edges, list[int]] = {
    "pinned": [ACROSS, UP, ALONG],
    "clamped": [ACROSS, UP, ALONG, TWIST],
    "symmetry": [ACROSS, TWIST],
    "free": [],
}


@dataclass(frozen=True, eq=False)
class Mesh:
    """`folds` are the nodes at the middle of each fold and at each weld line; `edges` those at the panel's sides."""

    nodes: Floats
    strips: Indices
    thicknesses: Floats
    folds: Indices
    edges: Indices

    @property
    def widths(self) -> Floats:
        widths: Floats = np.hypot(*(self.nodes[self.strips[:, 1]] - self.nodes[self.strips[:, 0]]).T)
        return widths

    def integral(self, *fields: Floats) -> float:
        """The integral over the area of a product of up to three nodal fields, exact by Simpson's rule."""
        at_ends = np.array([field[self.strips] for field in fields or [np.ones(len(self.nodes))]])
        values = at_ends.prod(axis=0).sum(axis=1) + 4 * at_ends.mean(axis=2).prod(axis=0)
        return float(values @ (self.widths * self.thicknesses)) / 6

    def centered(self) -> tuple[Floats, Floats]:
        """The nodes' x and y from the centroid."""
        x, y = (axis - self.integral(axis) / self.integral() for axis in self.nodes.T)
        return x, y


def _stations(sheet: Sheet, segment: Segment, welds: list[float], fineness: int) -> list[float]:
    """Distances along a segment at which it has nodes, not counting its start."""
    if isinstance(segment, Bend):
        count = min(CHORDS_A_BEND, 2 * math.ceil(abs(segment.sweep) / 0.12))
        if segment.radius > CURVED * sheet.t:  # a curved plate buckles in waves about 3.5·√(Rt) long
            waves = math.ceil(segment.length / math.sqrt(segment.radius * sheet.t))
            count = min(max(2 * waves, STRIPS_A_FLAT), 8 * STRIPS_A_FLAT, 2 * math.ceil(segment.length / sheet.t))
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
        count = fineness * min(STRIPS_A_FLAT, math.ceil((high - low) / sheet.t))
        stations += [low + (high - low) * (i + 1) / count for i in range(count)]
    return stations


def _is_fold(section: Section, index: int, start: float, end: float) -> bool:
    """Whether a bend or a joint holds a plate's edge. A slight kink within a flange moves with the plate instead."""
    angle = section.sheets[index].turning(start, end)
    within_flange = any(
        element.start < start <= end < element.end
        and not any(a - 1e-9 <= start <= b + 1e-9 for a, b in element.stiffeners)
        for element in anatomy(section).elements[index]
        if element.uneven
    )
    return angle > (FOLD if within_flange else 1e-3)


@lru_cache(maxsize=32)
def mesh(section: Section, efficiency: float = 1.0, fineness: int = 1) -> Mesh:
    """Perforated bands are thinned by `efficiency`, and a weld line is a short strip from one sheet to the other."""
    nodes: list[Point] = []
    strips: list[tuple[int, int, float]] = []
    folds: list[int] = []
    spans: list[range] = []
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
                holed = any(a < segment.s + (low + high) / 2 < b for a, b in sheet.bands)
                strips.append((len(nodes) - 1, len(nodes), sheet.t * (efficiency if holed else 1.0)))
                nodes.append(segment.at(high))
        spans.append(range(first, len(nodes)))
    for weld in section.welds:
        level = (weld.x, 0.0)
        upper, lower = (min(spans[i], key=lambda n: math.dist(nodes[n], level)) for i in (weld.upper, weld.lower))
        strips.append((upper, lower, min(section.sheets[i].t for i in (weld.upper, weld.lower))))
        folds += [upper, lower]
    table = np.array(strips)
    edges = np.array([spans[-1][0], spans[-1][-1]])  # of the plate, if there is one
    return Mesh(np.array(nodes), table[:, :2].astype(np.intp), table[:, 2], np.array(folds, dtype=np.intp), edges)


def loaded(grid: Mesh, load: Load, edges: Edges, E: float, mu: float, lengths: Floats) -> StripModel:
    """The model under a load of 1 kip or 1 kip-in. The panel is taken to bend about its own x or y axis."""
    if load == "P":
        stresses = np.full(len(grid.nodes), 1 / grid.integral())
    else:
        x, y = grid.centered()
        lever = {"Mx+": y, "Mx-": -y, "My+": x, "My-": -x}[load]
        stresses = lever / grid.integral(lever, lever)
    free = np.ones((len(grid.nodes), 4), dtype=bool)
    free[np.ix_(grid.edges, np.array(_HELD[edges], dtype=np.intp))] = False
    materials = np.tile([E, E, mu, mu, E / (2 * (1 + mu))], (len(grid.strips), 1))
    return StripModel(grid.nodes, free, stresses, grid.strips, grid.thicknesses, materials, lengths)
