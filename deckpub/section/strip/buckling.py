"""The local and distortional buckling loads of a section, from its signature curve.

The curve is followed until its modes are global, and its minima are told apart by their shape. A mode need not have a
minimum of its own: it may be a shoulder, or lie behind another branch. So the curve is also read where it turns global,
and at the half-wavelength where a model in which only one kind can occur has its minimum. The curve is the lowest load
of any mode, so a reading does not overstate the one that is sought.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from deckpub.section.geometry import Section
from deckpub.section.strip.model import Edges, Floats, Load, Mesh, StripModel, apply_load, mesh, without_slivers
from deckpub.section.strip.modes import Kind, ModeClassifier
from deckpub.section.strip.solver import LostPrecision, Solver

_SCAN_RATIO = 1.22  # of each half-wavelength to the one before
_GLOBAL_MODES_TO_STOP = 2  # the scan ends after this many in a row
_MAX_LENGTH = 50  # panel widths: the scan's end, for a section whose edges hold it too firmly to buckle as a whole
_MIN_COUPLED_SHARE = 0.5  # of two modes at one load, coupling brings the lower down to no less than this share of it
_CANNOT_GOVERN = 8.0  # at this many times the local load, a distortional mode cannot govern on any strength curve
_GOLDEN = (3 - math.sqrt(5)) / 2


@dataclass(frozen=True, eq=False)
class Minimum:
    """A buckling load (`value`) at a half-wavelength."""

    length: float
    value: float
    fold_movement: float
    shape: Floats  # each node's movement across and up, scaled to 1
    derived: bool = False  # the curve has no minimum here, and was read at a half-wavelength found in another way


@dataclass(frozen=True, eq=False)
class Buckling:
    """A signature curve in kip or kip-in over the model's lengths, with its lowest load of each kind."""

    model: StripModel
    curve: Floats
    local: Minimum
    distortional: Minimum | None  # None only if the curve has no such minimum, and a hidden one is too high to govern


@lru_cache(maxsize=512)
def buckling(section: Section, load: Load, edges: Edges, E: float, mu: float, efficiency: float = 1.0) -> Buckling:
    """Find the local and distortional buckling loads. They depend on no grade, and on an edition only by E and μ."""
    grid = without_slivers(mesh(section, efficiency))
    if load == "My-" and _is_symmetric(grid):
        other = buckling(section, "My+", edges, E, mu, efficiency)
        model = replace(other.model, stresses=other.model.stresses[::-1])
        return Buckling(model, other.curve, _mirror(other.local), other.distortional and _mirror(other.distortional))
    width, depth = np.ptp(grid.nodes, axis=0).tolist()
    shortest = min(10 * min(sheet.t for sheet in section.sheets), 0.2 * depth)
    steps = math.ceil(math.log(_MAX_LENGTH * max(width, depth) / shortest, _SCAN_RATIO))
    lengths = shortest * _SCAN_RATIO ** np.arange(steps + 1.0)
    curve = _Curve(apply_load(grid, load, edges, E, mu, lengths), ModeClassifier(section, grid))

    local = curve.lowest_minimum("local") or _hidden_local(curve)
    distortional = curve.lowest_minimum("distortional")
    # A reading beside a true minimum is that same mode, to within the solver's tolerance.
    ceiling = 0.999 * distortional.value if distortional else _CANNOT_GOVERN * local.value
    hidden = [*_shoulder_modes(curve, ceiling), *_hidden_distortional(curve, ceiling)]
    if len(curve.classifier.crests) or not any(sheet.flats for sheet in section.sheets):
        hidden.append(local)  # a curved rib lacks a flat's reserve after local buckling, so the lower curve applies too
    if lower := [mode for mode in hidden if mode.value < ceiling]:
        distortional = replace(min(lower, key=lambda mode: mode.value), derived=True)

    plotted = {mode.length: mode.value for mode in (*curve.modes, *curve.minima)}
    lengths, values = np.array(sorted(plotted.items())).T
    return Buckling(replace(curve.model, lengths=lengths), values, local, distortional)


def _is_symmetric(grid: Mesh) -> bool:
    """Tell whether the mesh is one sheet whose nodes, taken in reverse, are its mirror image from left to right."""
    x, y = grid.nodes.T
    if not np.array_equal(grid.strips, [(i, i + 1) for i in range(len(x) - 1)]):
        return False
    pairs = ((x[0] + x[-1] - x, x), (y, y), (grid.thicknesses, grid.thicknesses))
    return all(np.allclose(one, other[::-1], rtol=0, atol=1e-9) for one, other in pairs)


def _mirror(minimum: Minimum) -> Minimum:
    return replace(minimum, shape=minimum.shape[::-1] * (-1, 1))


class _Curve:
    """A signature curve over as many of the model's lengths as it takes to turn global, and its refined minima."""

    def __init__(self, model: StripModel, classifier: ModeClassifier) -> None:
        self.model, self.classifier, self._solver = model, classifier, Solver(model)
        self.modes: list[Minimum] = []
        self.minima: list[Minimum] = []
        self.lengths: list[float] = []  # those of the modes, and their loads
        self.values: list[float] = []
        global_in_a_row = 0
        for length in model.lengths.tolist():
            try:
                self.modes.append(self.mode(length))
            except LostPrecision:
                if length < model.lengths[-1] / 5:  # short of that, the modes beyond cannot be taken for global
                    raise
                break
            self.lengths.append(length)
            self.values.append(self.modes[-1].value)
            if _ends_in_a_dip(self.values):
                self.minima.append(self.mode(_refine_minimum(self._solver, self.lengths[-3:], self.values[-3:])))
            global_in_a_row = global_in_a_row + 1 if classifier.kind(self.modes[-1].shape) == "global" else 0
            if global_in_a_row == _GLOBAL_MODES_TO_STOP:
                break

    def mode(self, length: float, restrained: Solver | None = None) -> Minimum:
        """Solve the model at one length, or else a `restrained` one."""
        solver = restrained or self._solver
        value, shape = solver.factor(length), solver.shape()
        shape /= float(np.hypot(*shape.T).max()) or 1.0
        return Minimum(length, value, self.classifier.fold_movement(shape), shape)

    def lowest_minimum(self, kind: Kind) -> Minimum | None:
        minima = [mode for mode in self.minima if self.classifier.kind(mode.shape) == kind]
        return min(minima, key=lambda mode: mode.value, default=None)


def _hidden_local(curve: _Curve) -> Minimum:
    """Read the curve at the length where a model whose folds cannot move has its minimum."""
    solver, lengths = Solver(curve.model, curve.classifier.only_local(curve.model)), curve.lengths[::2]
    values: list[float] = []
    for length in lengths:
        values.append(solver.factor(length))
        if values[-1] > _CANNOT_GOVERN * min(values):
            break
    i = values.index(min(values))
    length = lengths[i]
    if 0 < i < len(values) - 1:
        length = _refine_minimum(solver, lengths[i - 1 : i + 2], values[i - 1 : i + 2])
    return replace(curve.mode(length), derived=True)


def _shoulder_modes(curve: _Curve, ceiling: float) -> Iterator[Minimum]:
    """Yield the last mode before the curve turns global: the low point of a distortional branch that never rises."""
    is_global = curve.classifier.is_turning_global
    for before, after in pairwise(curve.modes):
        if min(before.value, after.value) < ceiling and is_global(after.shape) and not is_global(before.shape):
            last, beyond = before, after.length
            for _ in range(5):
                middle = curve.mode(math.sqrt(last.length * beyond))
                last, beyond = (last, middle.length) if is_global(middle.shape) else (middle, beyond)
            yield last


def _hidden_distortional(curve: _Curve, ceiling: float) -> Iterator[Minimum]:
    """Read the curve at the lengths where a model that can only distort has its minima."""
    banded = curve.classifier.only_distortional(curve.model)
    if banded is None:
        return
    solver = Solver(curve.model, banded)
    for stretch in _stretches_under(curve, ceiling):
        values: list[float] = []
        for count, length in enumerate(stretch, 1):
            try:
                values.append(solver.factor(length))
            except LostPrecision:  # with no way to tell whether its minimum is here, the curve is read as if it were
                mode = curve.mode(length)
                if not curve.classifier.is_turning_global(mode.shape):
                    yield mode
                break
            if not _ends_in_a_dip(values):
                continue
            mode = curve.mode(_refine_minimum(solver, stretch[count - 3 : count], values[-3:], 0.02))
            if curve.classifier.kind(mode.shape) == "local":  # the curve may be far below the mode that it hides
                alone = curve.mode(mode.length, solver)
                yield replace(alone, value=max(mode.value, _MIN_COUPLED_SHARE * alone.value))
            elif not curve.classifier.is_turning_global(mode.shape):
                yield mode


def _stretches_under(curve: _Curve, ceiling: float) -> list[list[float]]:
    """Return runs of every second length, which together bracket all lengths where the curve is under the ceiling."""
    stretches: list[list[float]] = [[]]
    for i in range((len(curve.lengths) - 1) % 2, len(curve.lengths), 2):  # ending on the last
        if min(curve.values[max(i - 3, 0) : i + 4]) < ceiling:
            stretches[-1].append(curve.lengths[i])
        else:
            stretches.append([])
    return [stretch for stretch in stretches if len(stretch) > 1]


def _ends_in_a_dip(values: list[float]) -> bool:
    return len(values) > 2 and values[-3] > values[-2] <= values[-1]


def _refine_minimum(solver: Solver, lengths: list[float], values: list[float], within: float = 2e-3) -> float:
    """Find the length of the minimum inside a bracket of three, by parabolas, or failing that by golden sections."""
    (a, b, c), (fa, fb, fc) = map(math.log, lengths), values
    for _ in range(12):
        left, right = (b - a) * (fb - fc), (b - c) * (fb - fa)
        x = b - ((b - a) * left - (b - c) * right) / (2 * (left - right)) if left != right else b
        if abs(x - b) < within:
            break
        if not a < x < c:
            x = b + _GOLDEN * (c - b if c - b > b - a else a - b)
        fx = solver.factor(math.exp(x))
        points = sorted([(a, fa), (b, fb), (c, fc), (x, fx)])
        best = 1 if points[1][1] <= points[2][1] else 2
        (a, fa), (b, fb), (c, fc) = points[best - 1 : best + 2]
    return math.exp(b)
