"""How far many points are from many lines."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from deckpub.section.plane import Point


def distances(points: Sequence[Point], legs: Sequence[tuple[Point, Point]]) -> NDArray[np.float64]:
    """From each point to the nearest of the legs."""
    ends = np.array(legs, dtype=float).view(complex).reshape(-1, 2)
    start, run = ends[:, 0], ends[:, 1] - ends[:, 0]
    squared = np.maximum(abs(run) ** 2, 1e-30)
    places = np.array(points, dtype=float).view(complex)
    nearest = []
    for some in np.array_split(places, len(places) * len(legs) // 500_000 + 1):
        share = np.clip(((some - start) * run.conj()).real / squared, 0, 1)
        nearest.append(abs(some - start - share * run).min(axis=1))
    return np.concatenate(nearest)


def apart(points: Sequence[Point], line: Sequence[Point]) -> NDArray[np.float64]:
    return distances(points, list(pairwise(line)))


def spaced(line: Sequence[Point], count: int = 200) -> list[Point]:
    """Points at equal steps along a line."""
    along = np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(line))])
    steps = (np.arange(count) + 0.5) * along[-1] / count
    xs, ys = (np.interp(steps, along, coordinates).tolist() for coordinates in zip(*line, strict=True))
    return list(zip(xs, ys, strict=True))
