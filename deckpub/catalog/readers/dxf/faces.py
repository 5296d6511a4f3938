"""The centerline of a sheet that is drawn by its two faces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from deckpub.catalog.readers.dxf.chords import with_bends
from deckpub.catalog.readers.dxf.corners import KEY, corners, path, with_arcs
from deckpub.catalog.readers.dxf.distances import apart, spaced
from deckpub.catalog.readers.dxf.model import THICKEST, Candidate, Chain, Fault, backward, points_of
from deckpub.section.geometry import Vertex
from deckpub.section.plane import Point, heading, moved, resolved, turns

_LONGEST_CAP = 2.4  # thicknesses: a round end is 1.6 long, and the outside of a hem is over 3.1
_THINNEST = 0.004  # in


def _area(points: Sequence[Point]) -> float:
    x, y = points[0]
    return sum((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y) for a, b in pairwise([*points, points[0]])) / 2


def mean_thickness(loop: Chain) -> float:
    return 2 * abs(_area(points_of(loop))) / sum(piece.length for piece in loop)


def is_thin(loop: Chain) -> bool:
    """Whether a closed outline could be a sheet."""
    return _THINNEST < mean_thickness(loop) < min(THICKEST, sum(piece.length for piece in loop) / 40)


def faces_of(loop: Chain) -> tuple[Chain, Chain]:
    """The two sides of a thin closed outline, running the same way, without the caps that join them."""
    loop = loop if _area(points_of(loop)) > 0 else backward(loop)
    size, caps = len(loop), list[list[int]]()
    for *_, cap in sorted(_reversals(loop, mean_thickness(loop))):
        if not any({(i + step) % size for i in cap for step in (-1, 0, 1)} & set(other) for other in caps):
            caps.append(cap)
    if len(caps) != 2:
        raise Fault(
            f"the closed outline through {{}} has {len(caps)} ends, and a sheet has 2; draw one, with square ends",
            loop[caps[-1][0] if caps else 0].start,
        )
    one, other = (
        [loop[i % size] for i in range(a[-1] + 1, a[-1] + (b[0] - a[-1]) % size)] for a, b in (caps, caps[::-1])
    )
    return one, backward(other)


def _reversals(loop: Chain, t: float) -> Iterator[tuple[float, float, list[int]]]:
    """Short runs across which a counterclockwise outline turns back: how far from squarely, how long, and which."""
    size = len(loop)
    joints = [math.remainder(loop[i].direction(0) - loop[i - 1].direction(1), math.tau) for i in range(size)]
    for first in range(size):
        length, turned, run = 0.0, joints[first], []
        for i in (k % size for k in range(first, first + min(size - 2, 60))):
            length += loop[i].length
            if length > _LONGEST_CAP * t:
                break
            run.append(i)
            turned += loop[i].sweep + joints[(i + 1) % size]
            if abs(turned - math.pi) < 0.5:
                yield round(abs(turned - math.pi), 2), length, list(run)


def between(one: Chain, other: Chain) -> Candidate:
    """The sheet between two faces that run the same way. A Fault says where they are not those of one sheet."""
    lines = points_of(one), points_of(other)
    t = float(np.median(apart(spaced(lines[0]), lines[1])))
    if not _THINNEST < t < THICKEST:
        raise Fault("the two faces that start at {} are not a sheet's thickness apart", one[0].start)
    side = 1 if _area([*lines[0], *lines[1][::-1]]) > 0 else -1
    first, second = (with_arcs(corners(with_bends(face))) for face in (one, other))
    drawn = [point for line in lines for point in (*line, *spaced(line))]

    def lopsidedness(vertices: Sequence[Vertex]) -> float:
        along = spaced(path(vertices), 600)
        return round(float(abs(apart(along, lines[0]) - apart(along, lines[1])).mean()), 5)

    tries = [_midway(first, second, side, t), _midway(second, first, -side, t)]
    vertices, gaps = min(tries, key=lambda found: (lopsidedness(found[0]), len(found[0])))
    # The point of a sharp corner stands out from the centerline, and so does the longer face at a slanted end.
    misfits = apart(drawn, path(vertices))
    if misfits.max() > 1.3 * t + 0.005:
        raise Fault(
            "the two faces part at {}, so they are not those of one sheet; make one an OFFSET of the other",
            drawn[int(misfits.argmax())],
        )
    usual = min(gaps, key=lambda gap: abs(gap - t))
    return Candidate(tuple(_with_inside_radii(vertices, usual)), (*one, *other), (usual, min(gaps), max(gaps)))


def _midway(base: Sequence[Vertex], other: Sequence[Vertex], side: int, t: float) -> tuple[list[Vertex], list[float]]:
    """One face moved halfway to the other, which is on its left if `side` is 1. With the thickness of each flat."""
    points, across = [vertex.point for vertex in base], [vertex.point for vertex in other]
    measured = [_gap(leg, across, side, t) for leg in pairwise(points)]
    halves = [side * (gap or t) / 2 for gap in measured]
    angles, other_angles = turns(points), turns(across)
    vertices = [_end(points[0], points[1], across[0], halves[0])]
    for i in range(1, len(base) - 1):
        angle, before, after = angles[i], halves[i - 1], halves[i]
        if abs(angle) < 0.1 or abs(angle) > math.pi - 1e-3:
            before = after = (before + after) / 2
        direction = heading(points[i - 1], points[i])
        along = (before * math.cos(angle) - after) / math.sin(angle) if 1e-9 < abs(angle) < math.pi - 1e-3 else 0.0
        corner = moved(moved(points[i], direction + math.pi / 2, before), direction, along)
        twin = 2 * corner[0] - points[i][0], 2 * corner[1] - points[i][1]
        k = min(range(len(across)), key=lambda k: math.dist(across[k], twin))
        if math.dist(across[k], twin) < t and abs(other_angles[k] - angle) < 0.1:
            radius = (base[i].radius + other[k].radius) / 2
        else:
            radius = base[i].radius and base[i].radius - math.copysign(t / 2, side * angle)
        vertices.append(Vertex(*corner, max(radius, 0.0), radius > 0 or base[i].centerline, KEY))
    vertices.append(_end(points[-1], points[-2], across[-1], -halves[-1]))
    return vertices, [gap for gap in measured if gap] or [t]


def _gap(leg: tuple[Point, Point], across: Sequence[Point], side: int, t: float) -> float | None:
    """The distance from the middle of a leg to the leg of the other face that runs beside it."""
    middle, direction = math.dist(*leg) / 2, heading(*leg)
    if middle < 3 * t:
        return None
    places = [resolved(point, leg[0], direction) for point in across]
    gaps = [
        side * (y0 + (y1 - y0) * (middle - x0) / (x1 - x0))
        for (x0, y0), (x1, y1) in pairwise(places)
        if x0 <= middle < x1 and abs(y1 - y0) < 0.03 * (x1 - x0)
    ]
    return min((gap for gap in gaps if 0 < gap < 4 * t), default=None)


def _end(point: Point, inward: Point, opposite: Point, half: float) -> Vertex:
    direction = heading(point, inward)
    along = resolved(opposite, point, direction)[0] / 2
    return Vertex(*moved(moved(point, direction, along), direction + math.pi / 2, half), 0.0, True, KEY)


def _with_inside_radii(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """A bend keeps its inside radius in every gage. One that runs into another, as in a hem, has no room to."""
    points = [vertex.point for vertex in vertices]
    setbacks = [v.radius * math.tan(abs(angle) / 2) for v, angle in zip(vertices, turns(points), strict=True)]
    flats = [math.dist(*points[i : i + 2]) - sum(setbacks[i : i + 2]) for i in range(len(points) - 1)]
    result = list(vertices)
    for i, vertex in enumerate(vertices[1:-1], 1):
        if vertex.radius and min(flats[i - 1 : i + 1]) > 0.002:
            inside = vertex.radius - t / 2
            result[i] = replace(vertex, radius=inside if inside > 0.1 * t else 0.0, centerline=False)
    return result
