"""The worst position of a train of equal line loads P on a continuous beam of equal spans L.

Lengths are in spans, moments in PL, and shears and reactions in P. A positive moment is the kind under a load.

As the rows slide, each moment, shear and reaction is a polynomial in their position until a row crosses a support. So
its greatest value is at an end of such a stretch or at a root of its derivative, and the envelope is exact. Between
rows and supports the shear is constant and the moment straight, so only the sections beside those can govern.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.polynomial import polyroots
from numpy.typing import NDArray

Array = NDArray[np.float64]

#: A polynomial is its coefficients in t, which runs from 0 to 1 over a stretch. A moment squared has degree 8.
_POWERS = np.arange(9)
_ONE, _T = np.eye(len(_POWERS))[:2]
_SAMPLES = np.linspace(0, 1, 65)
_AT_SAMPLES = _SAMPLES ** _POWERS[:, None]
#: Between samples h apart, a curve rises at most h²/8 times its second derivative. This bounds that for each power.
_RISE = _POWERS * (_POWERS - 1) * _SAMPLES[1] ** 2 / 8
_NOISE = 1e-10


@dataclass(frozen=True)
class Position:
    """Where the first row is and where the section is, from the same end, and the moment and force there."""

    first_row: float
    section: float
    moment: float
    force: float


@dataclass(frozen=True)
class _Effects:
    """A polynomial for each field of a Position, in a line for each section and stretch."""

    first_row: Array
    section: Array
    moment: Array
    force: Array
    moment_squared: Array
    force_squared: Array


@lru_cache(maxsize=1 << 12)
def worst_moment(spans: int, spacing: float, sense: int) -> Position:
    """The greatest moment of the kind under a load (`sense` 1), or of the kind over a support (-1)."""
    cuts, _ = _effects(spans, spacing)
    moment = sense * cuts.moment
    return _worst(cuts, moment, abs(moment) @ _RISE, lambda M, _: sense * M)


@lru_cache(maxsize=1 << 12)
def worst_shear(spans: int, spacing: float) -> Position:
    """A row that is just off a support counts in full."""
    return _worst_force(_effects(spans, spacing)[0])


@lru_cache(maxsize=1 << 12)
def worst_reaction(spans: int, spacing: float) -> Position:
    return _worst_force(_effects(spans, spacing)[1])


def worst_moment_with_shear(spans: int, spacing: float, sense: int, weight: float) -> Position:
    """The greatest M² + (weight V)² at one section, counting only a moment of this sense. `weight` is Ma / (Va L)."""
    cuts, _ = _effects(spans, spacing)
    shear = weight**2 * cuts.force_squared
    rise = (abs(cuts.moment_squared) + abs(shear)) @ _RISE
    return _worst(cuts, cuts.moment_squared + shear, rise, lambda M, V: (sense * M).clip(0) ** 2 + (weight * V) ** 2)


def _worst_force(effects: _Effects) -> Position:
    return _worst(effects, effects.force_squared, abs(effects.force_squared) @ _RISE, lambda _, V: V**2)


def _worst(effects: _Effects, curves: Array, rise: Array, measure: Callable[[Array, Array], Array]) -> Position:
    """Where `measure` of the moment and the force is greatest. It peaks where `curves` do.

    Samples only rule out the lines that cannot govern. Of mirror images, that with the nearer first row is chosen.
    """
    sampled = measure(effects.moment @ _AT_SAMPLES, effects.force @ _AT_SAMPLES).max(axis=1)
    peaks = []
    for line in np.flatnonzero(sampled + rise >= sampled.max() - _NOISE):
        slope = (curves[line] * _POWERS)[1:]
        roots = polyroots(np.where(abs(slope) > _NOISE * abs(slope).max(), slope, 0.0))
        at = np.concatenate(([0.0, 1.0], roots.real.clip(0, 1))) ** _POWERS[:, None]
        M, V = effects.moment[line] @ at, effects.force[line] @ at
        values = measure(M, V)
        i = values.argmax()
        first_row, section = effects.first_row[line] @ at[:, i], effects.section[line] @ at[:, i]
        peaks.append((values[i], Position(float(first_row), float(section), float(M[i]), float(V[i]))))
    most = max(value for value, _ in peaks)
    return min((at for value, at in peaks if value >= most - _NOISE), key=lambda at: (at.first_row, at.section))


@lru_cache(maxsize=256)
def _effects(spans: int, spacing: float) -> tuple[_Effects, _Effects]:
    """Moment and shear on each side of every row and support; and the reactions."""
    cuts, reactions = [], []
    for start, end in _stretches(spans, spacing):
        first_row = start * _ONE + (end - start) * _T
        rows: list[list[Array]] = [[] for _ in range(spans)]  # each from the start of its own span
        for k, x in enumerate(np.arange((start + end) / 2, spans, spacing)):
            rows[int(x)].append(first_row + (k * spacing - int(x)) * _ONE)
        at_supports, V = _support_moments(rows), 0 * _ONE
        for span, own in enumerate(rows):
            M, before, last = at_supports[span], V, 0 * _ONE
            V = at_supports[span + 1] - M + sum(_ONE - a for a in own)
            reactions.append((first_row, span * _ONE, M, V - before))
            for i, a in enumerate((*own, _ONE)):
                cuts.append((first_row, span * _ONE + last, M, V))
                M, last = M + _times(V, a - last), a
                cuts.append((first_row, span * _ONE + a, M, V))
                if i < len(own):
                    V = V - _ONE
        reactions.append((first_row, spans * _ONE, at_supports[-1], -V))
    return _stacked(cuts), _stacked(reactions)


def _stretches(spans: int, spacing: float) -> Iterator[tuple[float, float]]:
    """The ranges of the first row's position in which some row is on the beam, and none crosses a support."""
    crossings = sorted({*(support % spacing for support in range(spans + 1)), min(spacing, spans)})
    return ((start, end) for start, end in pairwise(crossings) if end - start > _NOISE)


def _support_moments(rows: list[list[Array]]) -> Array:
    """By the equation of three moments."""
    spans = len(rows)
    loads = np.zeros((spans + 1, len(_POWERS)))
    for span, own in enumerate(rows):
        for a in own:
            ab = _times(a, _ONE - a)
            loads[span] -= _times(ab, 2 * _ONE - a)
            loads[span + 1] -= _times(ab, _ONE + a)
    moments, inner = np.zeros_like(loads), spans - 1
    if inner:
        moments[1:-1] = np.linalg.solve(4 * np.eye(inner) + np.eye(inner, k=1) + np.eye(inner, k=-1), loads[1:-1])
    return moments


def _times(a: Array, b: Array) -> Array:
    return np.convolve(a, b)[: len(_POWERS)]


def _stacked(lines: list[tuple[Array, Array, Array, Array]]) -> _Effects:
    first_row, section, M, V = map(np.array, zip(*lines, strict=True))
    return _Effects(first_row, section, M, V, np.array([_times(m, m) for m in M]), np.array([_times(v, v) for v in V]))
