"""Whether a centerline has the shape and the size of deck, and which way it runs."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from deckpub.catalog.readers.dxf.corners import path
from deckpub.catalog.readers.dxf.distances import spaced
from deckpub.catalog.readers.dxf.model import THICKEST
from deckpub.section.geometry import FOLD, Vertex, without_idle_points
from deckpub.section.plane import Point, heading, resolved, turns

_LEVEL = math.radians(15)  # a panel that is tilted by less is leveled when it is tidied


def direction(vertices: Sequence[Vertex]) -> float:
    """The way across the panel, between -90° and 90°: the one in which it is shallowest. Near an axis, that axis."""
    sharp = [vertex.point for vertex in vertices]
    chord, span = heading(sharp[0], sharp[-1]), math.dist(sharp[0], sharp[-1])
    legs = sorted(pairwise(sharp), key=lambda leg: -math.dist(*leg))
    points = np.array(path(vertices))

    def depth(angle: float) -> float:
        return round(float(np.ptp(points @ (-math.sin(angle), math.cos(angle)))), 6)

    def off(angle: float, other: float) -> float:
        return abs(math.remainder(angle - other, math.pi))

    ways = [0.0, math.pi / 2, *(heading(*leg) for leg in legs[:24]), chord]
    best = min((way for way in ways if off(way, chord) <= math.pi / 4 + 1e-9), key=depth)
    level = sum(math.dist(*leg) for leg in legs if off(heading(*leg), 0.0) < 0.02)
    # A single rib or web can be shallowest on a slant, though its flanges are level.
    few = len(without_idle_points(vertices)) <= 8 or depth(best) > 0.6 * depth(0.0)
    if off(best, 0.0) < _LEVEL or (few and level > span / 4 and off(chord, 0.0) < math.pi / 3):
        return 0.0
    plain = [vertex.point for vertex in without_idle_points(vertices)]
    if len(plain) <= 5 and sum(off(heading(*leg), 0.0) < _LEVEL for leg in pairwise(plain)) == 2:
        return 0.0  # one web between two flanges
    return math.pi / 2 if off(best, math.pi / 2) < _LEVEL else math.remainder(best, math.pi)


def level_points(vertices: Sequence[Vertex]) -> list[Point]:
    angle = direction(vertices)
    return [resolved(point, (0.0, 0.0), angle) for point in path(vertices)]


def size(vertices: Sequence[Vertex]) -> tuple[float, float]:
    """The width and depth."""
    xs, ys = zip(*level_points(vertices), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def has_deck_size(vertices: Sequence[Vertex]) -> bool:
    return is_deck_size(*size(vertices))


def is_deck_size(width: float, depth: float) -> bool:
    return 1 <= width <= 200 and 0.2 <= depth <= 16


def doubles_back(vertices: Sequence[Vertex]) -> bool:
    """Whether much of a line runs back beside itself, as the outline of a sheet does if a piece of it is missing."""
    line = path(vertices)
    count = 800
    step = sum(math.dist(*leg) for leg in pairwise(line)) / count
    points = np.array(spaced(line, count)).view(complex)
    along = abs(np.subtract.outer(range(count), range(count))) * step
    beside = (abs(points - points.T) < min(THICKEST, max(0.15, step))) & (along > 4 * THICKEST)
    return bool(beside.any(axis=1).mean() > 0.5)


def has_ribs(vertices: Sequence[Vertex]) -> bool:
    """Whether it bends both ways, and goes up and comes down again, unlike a border, a leader or a break line."""
    sharp = [vertex.point for vertex in without_idle_points(vertices)]
    angles = turns(sharp)
    if min(sum(a for a in angles if a > 0), -sum(a for a in angles if a < 0)) < FOLD:
        return False
    points = level_points(vertices)
    xs, ys = zip(*points, strict=True)
    low, depth = min(ys), max(ys) - min(ys)
    if abs(xs[-1] - xs[0]) < (max(xs) - min(xs)) / 2 or depth > 3 * (max(xs) - min(xs)):
        return False
    break_line = len(sharp) <= 6 and all(0.3 * depth < y - low < 0.7 * depth for y in (ys[0], ys[-1]))
    if break_line and sum(abs(angle) > math.pi / 2 for angle in angles) >= 2:
        return False
    for middle in (low + share * depth for share in (0.25, 0.5, 0.75)):
        if sum((a < middle) != (b < middle) for a, b in pairwise(ys)) >= 2:
            return True
    return False
