"""Tell buckling modes apart by their shape, and make the restrained models in which only one kind can occur.

In a local mode the steel only bends out of its plane, between folds that stay put. In a distortional mode folds move,
but each web stays in its place or swings about one end. In a global mode webs move in their own planes, and carry
whole ribs or the whole panel with them.
"""

from dataclasses import replace
from itertools import pairwise
from typing import Literal

import numpy as np

from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import Section
from deckpub.section.strip.assembly import GEOMETRIC, Banded, assemble
from deckpub.section.strip.model import ACROSS, UP, Floats, Indices, Mesh, StripModel

Kind = Literal["local", "distortional", "global"]

# The limits between kinds of mode, as shares of a mode's maximum movement.
_MAX_LOCAL = 0.5  # of any fold, in a local mode. Deck falls below 0.25 or above 0.8
_MIN_GLOBAL = 0.7  # of a web's rise or fall. Distortional minima of deck fall below 0.5, and global ones above 0.85
_TURNING_GLOBAL = 0.5  # of a web, away from a minimum: the curve has begun to turn global
_RIGID = 0.05  # a mode is also global if all but this share of its movement is that of a rigid section
_MIN_WEB_SINE = 0.3  # a flatter web counts as this steep, so that its movement is not magnified without limit


class ModeClassifier:
    """Tells one kind of mode from another. A `shape` is each node's movement across and up, with a maximum of 1."""

    def __init__(self, section: Section, grid: Mesh) -> None:
        self.grid, levels = grid, grid.nodes[:, UP]
        heights = levels - (levels.max() + levels.min()) / 2
        # The strips that cross mid-depth, except at the edges, stand for the webs of a curved sheet.
        above = heights[grid.strips] > 0
        crossings = grid.strips[(above[:, 0] != above[:, 1]) & ~np.isin(grid.strips, grid.edges).any(axis=1)]
        webs = _web_nodes(section, grid)
        self.webs = webs if len(webs) else crossings  # two nodes on the line of each
        self.crests = np.array(_crests(grid, heights, crossings) if anatomy(section).curved else [], dtype=np.intp)
        run = grid.nodes[self.webs[:, 1]] - grid.nodes[self.webs[:, 0]]
        self.slopes: Floats = run / np.hypot(*run.T)[:, None]
        x, y = grid.centered()
        one, zero = np.ones_like(x), np.zeros_like(x)
        shifts_and_turn = [np.column_stack(pair).ravel() for pair in ((one, zero), (zero, one), (-y, x))]
        self._rigid = np.linalg.qr(np.transpose(shifts_and_turn))[0]

    def fold_movement(self, shape: Floats) -> float:
        """Return how far any fold moves, or any crest sways."""
        folds = np.hypot(*shape[self.grid.folds].T).max(initial=0.0)
        return float(max(folds, np.abs(shape[self.crests, ACROSS]).max(initial=0.0)))

    def kind(self, shape: Floats) -> Kind:
        if self.is_turning_global(shape, limit=_MIN_GLOBAL):
            return "global"
        return "local" if self.fold_movement(shape) < _MAX_LOCAL else "distortional"

    def is_turning_global(self, shape: Floats, limit: float = _TURNING_GLOBAL) -> bool:
        """Tell whether a mode is nearly rigid, or moves a web in its plane as a rib would that rose by over `limit`."""
        along = (shape[self.webs].mean(axis=1) * self.slopes).sum(axis=1)
        if np.abs(along / np.maximum(np.abs(self.slopes[:, UP]), _MIN_WEB_SINE)).max(initial=0.0) > limit:
            return True
        whole = shape.ravel()
        distortion = whole - self._rigid @ (whole @ self._rigid)
        return bool(np.linalg.norm(distortion) / (np.linalg.norm(whole) or 1.0) < _RIGID)

    def only_local(self, model: StripModel) -> Banded:
        """Assemble the model with its folds pinned and its webs restrained in their planes."""
        free = model.free.copy()
        free[self.grid.folds, ACROSS] = free[self.grid.folds, UP] = free[self.crests, ACROSS] = False
        return self._restrain_webs(replace(model, free=free))

    def only_distortional(self, model: StripModel) -> Banded | None:
        """Assemble the model with its webs restrained in their planes, and each flat's load moved to its folds.

        The flats then cannot buckle. Return None if no fold is both free and in compression.
        """
        banded = self._restrain_webs(model)
        forces = self._forces_at_folds(model)
        banded.terms[GEOMETRIC] = 0.0
        for nodes, freedom in ((self.grid.folds, ACROSS), (self.grid.folds, UP), (self.crests, ACROSS)):
            equations = banded.equations[nodes, freedom]
            banded.terms[GEOMETRIC, equations[equations >= 0], 0] = forces[nodes][equations >= 0]
        return banded if banded.terms[GEOMETRIC].max() > 0 else None

    def _restrain_webs(self, model: StripModel) -> Banded:
        """Assemble the model with a spring along each web, as stiff as a square of the steel is in its own plane."""
        banded, spring = assemble(model), float(model.materials[0, 0] * model.thicknesses.max())
        for (node, _), (c, s) in zip(self.webs, self.slopes, strict=True):
            across, up = banded.equations[node, [ACROSS, UP]]
            if across >= 0 and up >= 0:
                banded.terms[0, across, :2] += spring * c * c, spring * c * s
                banded.terms[0, up, 0] += spring * s * s
        return banded

    def _forces_at_folds(self, model: StripModel) -> Floats:
        """Share each node's force between the folds on either side of it, by the lever rule."""
        grid, count = self.grid, len(self.grid.nodes)
        halves = np.repeat(grid.widths * grid.thicknesses / 2, 2)
        nodal = np.bincount(grid.strips.ravel(), halves, count) * model.stresses
        along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(grid.nodes, axis=0).T))])
        joined = {first for first, second in grid.strips.tolist() if second == first + 1}
        starts = [0, *(node + 1 for node in range(count) if node not in joined)]
        forces = np.zeros(count)
        for first, stop in pairwise(starts):
            carriers = sorted({int(node) for node in (*grid.folds, *self.crests) if first <= node < stop})
            if carriers:
                position = np.interp(along[first:stop], along[carriers], np.arange(len(carriers)))
                before = position.astype(np.intp)
                after, share = np.minimum(before + 1, len(carriers) - 1), position - before
                np.add.at(forces, np.take(carriers, before), nodal[first:stop] * (1 - share))
                np.add.at(forces, np.take(carriers, after), nodal[first:stop] * share)
        # A weld line is no stiffener: when it moves, the flats that it joins are buckling locally.
        forces[grid.strips[grid.strips[:, 1] != grid.strips[:, 0] + 1]] = 0.0
        return forces


def _web_nodes(section: Section, grid: Mesh) -> Indices:
    """Return the nodes at the two ends of each web: a run of web elements that keeps rising or keeps falling."""
    ends: list[list[int]] = []
    for sheet, elements in zip(section.sheets, anatomy(section).elements, strict=True):
        web_rise = 0.0
        for element in elements:
            if not element.is_web:
                web_rise = 0.0
                continue
            line = sheet.trace(element.start, element.end)
            first, last = (int(np.hypot(*(grid.nodes - point).T).argmin()) for point in (line[0], line[-1]))
            rise = line[-1][1] - line[0][1]
            if web_rise and (rise * web_rise > 0 or abs(rise) < sheet.t):
                ends[-1][1] = last
            elif first != last:
                ends.append([first, last])
                web_rise = rise
    return np.array(ends, dtype=np.intp).reshape(-1, 2)


def _crests(grid: Mesh, heights: Floats, crossings: Indices) -> list[int]:
    """Return the node farthest from mid-depth in each stretch between crossings that has no fold, except at a tip."""
    reach, inner = np.abs(heights), np.bincount(grid.strips.ravel()) > 1
    crests = []
    for first, stop in pairwise([0, *sorted(crossings[:, 1].tolist()), len(grid.nodes)]):
        if first < stop and not ((first <= grid.folds) & (grid.folds < stop)).any():
            crests.append(first + int(reach[first:stop].argmax()))
    return [node for node in crests if inner[node]]
