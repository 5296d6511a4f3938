"""Find the centerline of a sheet that is drawn by its two faces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from deckpub.catalog.readers.dxf import centerlines, model
from deckpub.catalog.readers.dxf.centerlines import KEY, distances_to, sample_evenly
from deckpub.catalog.readers.dxf.model import Candidate, Chain, DrawingError, centerline_points, points_of
from deckpub.section.geometry import EPSILON, STRAIGHT, Point, Vertex, advance, heading, resolve, turns

_MAX_CAP = 2.4  # thicknesses: a round end is 1.6 long, and the outside of a hem is over 3.1
_MIN_THICKNESS = 0.004  # in


def _area(points: Sequence[Point]) -> float:
    x, y = points[0]
    return sum((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y) for a, b in pairwise([*points, points[0]])) / 2


def _mean_thickness(loop: Chain) -> float:
    return 2 * abs(_area(points_of(loop))) / sum(piece.length for piece in loop)


def is_thin(loop: Chain) -> bool:
    """Tell whether a closed outline is thin enough to be a sheet."""
    return _MIN_THICKNESS < _mean_thickness(loop) < min(model.MAX_THICKNESS, sum(piece.length for piece in loop) / 40)


def faces_of(loop: Chain) -> tuple[Chain, Chain]:
    """Split a thin closed outline into its two faces, running the same way, without the caps that join them."""
    loop = loop if _area(points_of(loop)) > 0 else model.reverse_chain(loop)
    size = len(loop)
    caps: list[list[int]] = []  # the indices of each cap's pieces
    for *_, cap in sorted(_reversals(loop, _mean_thickness(loop))):
        touched = {(i + step) % size for i in cap for step in (-1, 0, 1)}
        if all(touched.isdisjoint(other) for other in caps):
            caps.append(cap)
    if len(caps) != 2:
        message = f"the closed outline through {{}} has {len(caps)} ends, and a sheet has 2; draw one, with square ends"
        raise DrawingError(message, loop[caps[-1][0] if caps else 0].start)

    def face(after: list[int], before: list[int]) -> Chain:
        return [loop[(after[-1] + i) % size] for i in range(1, (before[0] - after[-1]) % size)]

    return face(caps[0], caps[1]), model.reverse_chain(face(caps[1], caps[0]))


def _reversals(loop: Chain, t: float) -> Iterator[tuple[float, float, list[int]]]:
    """Find short runs across which a counterclockwise outline turns back: the error from 180°, length and indices."""
    size = len(loop)
    joints = [loop[i - 1].turn_to(loop[i]) for i in range(size)]
    for first in range(size):
        length, turned, run = 0.0, joints[first], []
        for i in (k % size for k in range(first, first + min(size - 2, 60))):
            length += loop[i].length
            if length > _MAX_CAP * t:
                break
            run.append(i)
            turned += loop[i].sweep + joints[(i + 1) % size]
            if abs(turned - math.pi) < 0.5:
                yield round(abs(turned - math.pi), 2), length, list(run)


def sheet_between(one: Chain, other: Chain) -> Candidate:
    """Return the sheet between two faces that run the same way, or raise an error at the place where they part."""
    lines = points_of(one), points_of(other)
    t = float(np.median(distances_to(sample_evenly(lines[0]), lines[1])))
    if not _MIN_THICKNESS < t < model.MAX_THICKNESS:
        raise DrawingError("the two faces that start at {} are not a sheet's thickness apart", one[0].start)
    side = 1 if _area([*lines[0], *lines[1][::-1]]) > 0 else -1
    with_bends = centerlines.restore_bends(one), centerlines.restore_bends(other)
    first, second = (centerlines.trace_arcs(centerlines.corners(face)) for face in with_bends)
    drawn = [point for line in lines for point in (*line, *sample_evenly(line))]

    def asymmetry(vertices: Sequence[Vertex]) -> float:
        along = sample_evenly(centerline_points(vertices), 600)
        return round(float(abs(distances_to(along, lines[0]) - distances_to(along, lines[1])).mean()), 5)

    # Offset each face in turn, and keep the result that lies most evenly between the two.
    tries = [_offset_halfway(first, second, side, t), _offset_halfway(second, first, -side, t)]
    vertices, gaps = min(tries, key=lambda offset: (asymmetry(offset[0]), len(offset[0])))
    # The point of a sharp corner stands out from the centerline, and so does the longer face at a slanted end.
    misfits = distances_to(drawn, centerline_points(vertices))
    if misfits.max() > 1.3 * t + 0.005:
        raise DrawingError(
            "the two faces part at {}, so they are not those of one sheet; make one an OFFSET of the other",
            drawn[int(misfits.argmax())],
        )
    usual = min(gaps, key=lambda gap: abs(gap - t))
    thickness = model.Thickness(usual, min(gaps), max(gaps))
    return Candidate(tuple(_with_inside_radii(vertices, usual)), (*one, *other), thickness)


def _offset_halfway(
    base: Sequence[Vertex], other: Sequence[Vertex], side: int, t: float
) -> tuple[list[Vertex], list[float]]:
    """Move one face halfway to the other, which is on its left if `side` is 1. Also return each flat's thickness."""
    points, across = [vertex.point for vertex in base], [vertex.point for vertex in other]
    measured = [_gap(leg, across, side, t) for leg in pairwise(points)]
    halves = [side * (gap or t) / 2 for gap in measured]
    angles, other_angles = turns(points), turns(across)
    vertices = [_edge_vertex(points[0], points[1], across[0], halves[0])]
    for i in range(1, len(base) - 1):
        angle, before, after = angles[i], halves[i - 1], halves[i]
        if abs(angle) < 0.1 or abs(angle) > math.pi - STRAIGHT:
            before = after = (before + after) / 2
        direction = heading(points[i - 1], points[i])
        is_corner = EPSILON < abs(angle) < math.pi - STRAIGHT
        along = (before * math.cos(angle) - after) / math.sin(angle) if is_corner else 0.0
        corner = advance(advance(points[i], direction + math.pi / 2, before), direction, along)
        # If the other face has this corner too, take the mean of their radii. Otherwise offset the one radius.
        twin = 2 * corner[0] - points[i][0], 2 * corner[1] - points[i][1]
        k = min(range(len(across)), key=lambda k: math.dist(across[k], twin))
        if math.dist(across[k], twin) < t and abs(other_angles[k] - angle) < 0.1:
            radius = (base[i].radius + other[k].radius) / 2
        else:
            radius = base[i].radius and base[i].radius - math.copysign(t / 2, side * angle)
        vertices.append(Vertex(*corner, max(radius, 0.0), radius > 0 or base[i].centerline, KEY))
    vertices.append(_edge_vertex(points[-1], points[-2], across[-1], -halves[-1]))
    return vertices, [gap for gap in measured if gap] or [t]


def _gap(leg: tuple[Point, Point], across: Sequence[Point], side: int, t: float) -> float | None:
    """Measure from the middle of a leg to the leg of the other face that runs beside it."""
    middle, direction = math.dist(*leg) / 2, heading(*leg)
    if middle < 3 * t:
        return None
    places = [resolve(point, leg[0], direction) for point in across]
    gaps = [
        side * (y0 + (y1 - y0) * (middle - x0) / (x1 - x0))
        for (x0, y0), (x1, y1) in pairwise(places)
        if x0 <= middle < x1 and abs(y1 - y0) < 0.03 * (x1 - x0)
    ]
    return min((gap for gap in gaps if 0 < gap < 4 * t), default=None)


def _edge_vertex(point: Point, inward: Point, opposite: Point, half: float) -> Vertex:
    direction = heading(point, inward)
    along = resolve(opposite, point, direction)[0] / 2
    return Vertex(*advance(advance(point, direction, along), direction + math.pi / 2, half), 0.0, True, KEY)


def _with_inside_radii(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Give bends the inside radius that every gage keeps. One that runs into another, as in a hem, has no room to."""
    points = [vertex.point for vertex in vertices]
    setbacks = [v.radius * math.tan(abs(angle) / 2) for v, angle in zip(vertices, turns(points), strict=True)]
    flats = [math.dist(*points[i : i + 2]) - sum(setbacks[i : i + 2]) for i in range(len(points) - 1)]
    result = list(vertices)
    for i, vertex in enumerate(vertices[1:-1], 1):
        if vertex.radius and min(flats[i - 1 : i + 1]) > 0.002:
            inside = vertex.radius - t / 2
            result[i] = replace(vertex, radius=inside if inside > 0.1 * t else 0.0, centerline=False)
    return result
