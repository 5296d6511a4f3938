"""Setting an outline level: the panel as a whole, and then each flat that is nearly so."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import fmean
from typing import TypeVar

from deckpub.section.geometry import WIDE, Vertex
from deckpub.section.plane import Point, resolved

Item = TypeVar("Item")

_STEEPEST_PANEL = math.radians(15)
_STEEPEST_FLAT = math.radians(6)
_SAME_LEVEL = 0.02  # in: flats whose levels differ by less were meant to be in one plane


def clusters(items: Sequence[Item], size: Callable[[Item], float], gap: float) -> list[list[Item]]:
    """Items in order of size, parted wherever one is more than `gap` from the next."""
    groups: list[list[Item]] = []
    for item in sorted(items, key=size):
        if not groups or size(item) - size(groups[-1][-1]) > gap:
            groups.append([])
        groups[-1].append(item)
    return groups


def _slope(a: Point, b: Point) -> float:
    return math.atan((b[1] - a[1]) / (b[0] - a[0])) if b[0] != a[0] else math.pi / 2


def _flats(vertices: Sequence[Vertex], t: float) -> list[int]:
    """The legs that are flats, and not tangents of a wide arc."""
    wide = [vertex.centerline_radius(t) > WIDE * t for vertex in vertices]
    return [i for i in range(len(vertices) - 1) if not wide[i] and not wide[i + 1]]


def tilt(vertices: Sequence[Vertex], t: float) -> float:
    """The angle at which a panel's flanges, or the crests of its corrugations, were drawn."""
    points = [vertex.point for vertex in vertices]
    legs = [(points[i], points[i + 1]) for i in _flats(vertices, t)]
    flanges = sorted((leg for leg in legs if abs(_slope(*leg)) < _STEEPEST_PANEL), key=lambda leg: _slope(*leg))
    total = sum(math.dist(*leg) for leg in flanges)
    if total > abs(points[-1][0] - points[0][0]) / 8:
        rough = _middle_slope(flanges, total)
        if abs(rough) < 1e-9:
            return 0.0
        parallel = [leg for leg in flanges if abs(resolved(leg[1], leg[0], rough)[1]) < 0.03 + 0.005 * math.dist(*leg)]
        angle = _slope_of_planes(parallel, _slope_of_planes(parallel, rough, 0.15), 0.025)
    else:
        angle = _common_slope(_crests(vertices, t))

    def depth(direction: float) -> float:
        levels = [resolved(point, points[0], direction)[1] for point in points]
        return max(levels) - min(levels)

    # Flanges that slope by design, as in a sawtooth, would make a staircase if they were leveled.
    return angle if abs(angle) < _STEEPEST_PANEL and depth(angle) < depth(0.0) + 0.02 else 0.0


def _slope_of_planes(legs: Sequence[tuple[Point, Point]], rough: float, gap: float) -> float:
    """Flats in one plane tell its slope far better together, across the panel, than each does alone."""
    planes = clusters(legs, lambda leg: sum(resolved(end, (0.0, 0.0), rough)[1] for end in leg) / 2, gap)
    return _common_slope([[end for leg in plane for end in leg] for plane in planes])


def _middle_slope(legs: Sequence[tuple[Point, Point]], total: float) -> float:
    """The slope that half of the length of some legs is under, given in order of slope."""

    def halfway(ordered: Sequence[tuple[Point, Point]]) -> float:
        passed = 0.0
        for leg in ordered:
            passed += math.dist(*leg)
            if passed >= total / 2 * (1 - 1e-6):
                break
        return _slope(*leg)

    return (halfway(legs) + halfway(legs[::-1])) / 2


def _crests(vertices: Sequence[Vertex], t: float) -> list[list[Point]]:
    """The crests of a sheet with no flanges, and its troughs, if each of the two lie in a line."""
    troughs: list[Point] = []
    crests: list[Point] = []
    for a, b, c in zip(vertices, vertices[1:], vertices[2:], strict=False):
        if (b.y - a.y) * (c.y - b.y) < 0:
            row = crests if b.y > a.y else troughs
            row.append(b.crown(a.point, c.point, t))
    rows = [troughs, crests]
    angle = _common_slope(rows)
    offsets = [resolved(point, row[0], angle)[1] for row in rows for point in row]
    return rows if len(offsets) > 3 and max(map(abs, offsets)) < 0.05 else []


def _common_slope(rows: Sequence[Sequence[Point]]) -> float:
    """The angle of the parallel lines that fit some rows of points best."""
    xx = xy = 0.0
    for row in filter(None, rows):
        x0, y0 = fmean(x for x, _ in row), fmean(y for _, y in row)
        xx += sum((x - x0) ** 2 for x, _ in row)
        xy += sum((x - x0) * (y - y0) for x, y in row)
    return math.atan2(xy, xx)


def turned(vertices: Sequence[Vertex], angle: float) -> list[Vertex]:
    """An outline that was drawn at this angle, set level."""
    return [vertex.at(resolved(vertex.point, (0.0, 0.0), angle)) for vertex in vertices]


def with_level_flats(vertices: Sequence[Vertex], t: float, tolerance: float) -> list[Vertex]:
    """Level each flat whose ends differ by less than `tolerance`, and bring those nearly in one plane into it."""
    points = [vertex.point for vertex in vertices]
    legs = list(pairwise(points))
    level = [
        i
        for i in _flats(vertices, t)
        if abs(legs[i][1][1] - legs[i][0][1]) < tolerance and abs(_slope(*legs[i])) < _STEEPEST_FLAT
    ]

    def height(i: int) -> float:
        return (legs[i][0][1] + legs[i][1][1]) / 2

    result = list(vertices)
    if all(abs(legs[i][1][1] - legs[i][0][1]) < 1e-9 for i in level):
        return result  # it was drawn with care, so its levels are meant
    for plane in clusters(level, height, _SAME_LEVEL):
        together = height(plane[-1]) - height(plane[0]) < 2 * _SAME_LEVEL
        mean = fmean(map(height, plane), [math.dist(*legs[i]) for i in plane])
        for i in plane:
            for end in (i, i + 1):
                y = mean if together else height(i)
                if abs(y - points[end][1]) > 1e-12:
                    result[end] = vertices[end].at((points[end][0], y))
    return result
