"""Find the corners and radii of a sheet that is drawn by its centerline or its two faces, and measure from lines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from deckpub import limits
from deckpub.catalog.readers.dxf import model
from deckpub.catalog.readers.dxf.model import JOIN, MAX_THICKNESS, Candidate, Chain, DrawingError, Piece, points_of
from deckpub.section import geometry
from deckpub.section.geometry import EPSILON, MIN_FOLD, STRAIGHT, Point, Vertex, advance, heading, resolve, turns
from deckpub.section.tracing import trace

_KEY = "dxf"  # the catalog key that an error in a drawn outline is reported against
_OFF_ARC = 0.002  # in: how far rounding, or a spline that stands for an arc, may put a point from it
_MAX_SAG = 0.06  # in: chords that cut farther inside their arc are flats
_STRAIGHT = 0.015  # radians: what rounding does to the direction of a short line
_MAX_CHORD_TURN = math.radians(95)  # a hem of two chords turns 90° between them
_MAX_SWEEP = 1.2 * math.pi  # of one bend
_MAX_CHORDS = 150  # in one bend
_MAX_CAP = 2.4  # thicknesses: a round end is 1.6 long, and the outside of a hem is over 3.1
_MIN_THICKNESS = 0.004  # in


def centerline(chain: Chain) -> Candidate:
    """Take an open chain as the centerline of a sheet."""
    vertices = corners(_restore_bends(chain))
    if any(piece.smooth for piece in chain):
        vertices = _trace_arcs(vertices)
    return Candidate(tuple(vertices), tuple(chain), loose_ends=(chain[0].reversed(), chain[-1]))


def _restore_bends(chain: Chain) -> Chain:
    """Put back the arcs that CAD turned into chords: runs that lie on an arc tangent to the flats at their ends.

    Their points are exact but for rounding, so this keeps a flat that `trace` could not tell from noise.
    """
    pieces = _with_whole_flats(chain)
    angles = [a.turn_to(b) for a, b in pairwise(pieces)]
    reverses = {piece for piece, (a, b) in zip(pieces[1:], pairwise(angles), strict=False) if a * b < 0}
    result, i = pieces[:1], 1
    while i < len(pieces):
        if bend := _longest_arc(pieces[i - 1 : i + _MAX_CHORDS], reverses):
            count, arc = bend
            result.append(arc)
            i += count
        result.append(pieces[i])
        i += 1
    return result if len(result) < len(pieces) else chain


def _with_whole_flats(chain: Chain) -> Chain:
    """Rejoin each flat that came in parts, because it is a stretch of a spline or other lines end on it."""
    result = chain[:1]
    for piece in chain[1:]:
        last = result[-1]
        whole = replace(last, end=piece.end)
        in_line = last.straight and piece.straight and abs(last.turn_to(piece)) < _STRAIGHT
        if in_line and whole.distance(last.end) < JOIN:
            result[-1] = whole
        else:
            result.append(piece)
    return result


def _longest_arc(pieces: Chain, reverses: set[Piece]) -> tuple[int, Piece] | None:
    """Find the longest arc that follows the first piece, and the number of chords in it.

    `reverses` are the pieces that lie between turns of opposite hand.
    """
    sweep, sweeps = 0.0, []
    for before, after in pairwise(pieces):
        turn = before.turn_to(after)
        if not (before.straight and after.straight) or abs(turn) > _MAX_CHORD_TURN or abs(sweep + turn) > _MAX_SWEEP:
            break
        sweep += turn
        sweeps.append(sweep)
        if after.length * abs(turn) / 8 > _MAX_SAG or turn * sweeps[0] < -abs(sweeps[0]) * 0.1:
            break
    for count in range(len(sweeps) - 1, 1, -1):
        chords = pieces[1 : count + 1]
        arc = Piece(chords[0].start, chords[-1].end, sweeps[count], chords[0].entity)
        if arc.straight or abs(pieces[0].turn_to(arc)) * math.dist(arc.start, arc.end) > 2 * _OFF_ARC:
            continue  # it is not tangent to the flat before it
        if any(arc.distance(chord.end) > _OFF_ARC or arc.distance(chord.at(0.5)) > _MAX_SAG for chord in chords):
            continue
        # A flat leaves the circle, and one more chord would not.
        flats = pieces[0], pieces[count + 1]
        if all(flat in reverses or flat.length**2 / (2 * arc.radius) > 2 * _OFF_ARC for flat in flats):
            return count, arc
    return None


def corners(chain: Chain) -> list[Vertex]:
    """Return a chain's vertices. An arc is one with a `centerline` radius, and a sharp corner one with no radius."""
    vertices = [Vertex(*chain[0].start, 0.0, True, _KEY)]
    for piece, following in zip(chain, [*chain[1:], None], strict=True):
        if not piece.straight:
            count = math.ceil(abs(piece.sweep) / math.radians(150))  # no one corner can stand for a half circle
            turn, point = piece.sweep / count, piece.start
            for i in range(count):
                reach = piece.radius * math.tan(abs(turn) / 2) * (2 if i else 1)
                point = advance(point, piece.direction(0) + i * turn, reach)
                vertices.append(Vertex(*point, piece.radius, True, _KEY))
        is_sharp = following is not None and piece.straight and following.straight
        if following and (piece.smooth or following.smooth):
            is_sharp = abs(piece.turn_to(following)) > 2 * MIN_FOLD
        vertices.append(Vertex(*piece.end, 0.0, not is_sharp, _KEY))
    return vertices


def _trace_arcs(vertices: Sequence[Vertex]) -> list[Vertex]:
    """Replace each run of chords in an outline by the arc that it traces."""
    if len(vertices) > limits.DRAWN_CHORDS:
        raise DrawingError(f"the outline is over the limit of {limits.DRAWN_CHORDS:,} chords; draw its bends as arcs")
    return trace(geometry.without_redundant_points(vertices), 0.0)[0]


def _area(points: Sequence[Point]) -> float:
    x, y = points[0]
    return sum((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y) for a, b in pairwise([*points, points[0]])) / 2


def _mean_thickness(loop: Chain) -> float:
    return 2 * abs(_area(points_of(loop))) / sum(piece.length for piece in loop)


def is_thin(loop: Chain) -> bool:
    """Tell whether a closed outline is thin enough to be a sheet."""
    return _MIN_THICKNESS < _mean_thickness(loop) < min(MAX_THICKNESS, sum(piece.length for piece in loop) / 40)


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
    if not _MIN_THICKNESS < t < MAX_THICKNESS:
        raise DrawingError("the two faces that start at {} are not a sheet's thickness apart", one[0].start)
    side = 1 if _area([*lines[0], *lines[1][::-1]]) > 0 else -1
    first, second = (_trace_arcs(corners(_restore_bends(face))) for face in (one, other))
    drawn = [point for line in lines for point in (*line, *sample_evenly(line))]

    def asymmetry(vertices: Sequence[Vertex]) -> float:
        along = sample_evenly(model.centerline_points(vertices), 600)
        return round(float(abs(distances_to(along, lines[0]) - distances_to(along, lines[1])).mean()), 5)

    # Offset each face in turn, and keep the result that lies most evenly between the two.
    tries = [_offset_halfway(first, second, side, t), _offset_halfway(second, first, -side, t)]
    vertices, gaps = min(tries, key=lambda offset: (asymmetry(offset[0]), len(offset[0])))
    # The point of a sharp corner stands out from the centerline, and so does the longer face at a slanted end.
    misfits = distances_to(drawn, model.centerline_points(vertices))
    if misfits.max() > 1.3 * t + 0.005:
        message = "the two faces part at {}, so they are not those of one sheet; make one an OFFSET of the other"
        raise DrawingError(message, drawn[int(misfits.argmax())])
    usual = min(gaps, key=lambda gap: abs(gap - t))
    return Candidate(tuple(_with_inside_radii(vertices, usual)), (*one, *other), usual, tuple(gaps))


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
        vertices.append(Vertex(*corner, max(radius, 0.0), radius > 0 or base[i].centerline, _KEY))
    vertices.append(_edge_vertex(points[-1], points[-2], across[-1], -halves[-1]))
    return vertices, [gap for gap in measured if gap] or [t]


def _gap(leg: tuple[Point, Point], across: Sequence[Point], side: int, t: float) -> float | None:
    """Measure from the middle of a leg to the leg of the other face that runs beside it."""
    middle, direction = math.dist(*leg) / 2, heading(*leg)
    if middle < 3 * t:
        return None
    gaps = []
    for (x0, y0), (x1, y1) in pairwise(resolve(point, leg[0], direction) for point in across):
        if x0 <= middle < x1 and abs(y1 - y0) < 0.03 * (x1 - x0):
            gaps.append(side * (y0 + (y1 - y0) * (middle - x0) / (x1 - x0)))
    return min((gap for gap in gaps if 0 < gap < 4 * t), default=None)


def _edge_vertex(point: Point, inward: Point, opposite: Point, half: float) -> Vertex:
    direction = heading(point, inward)
    along = resolve(opposite, point, direction)[0] / 2
    return Vertex(*advance(advance(point, direction, along), direction + math.pi / 2, half), 0.0, True, _KEY)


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


def distances(points: Sequence[Point], legs: Sequence[tuple[Point, Point]]) -> NDArray[np.float64]:
    """Return the distance from each point to the nearest of the legs."""
    ends = np.array(legs, dtype=float).view(complex).reshape(-1, 2)
    start, run = ends[:, 0], ends[:, 1] - ends[:, 0]
    squared = np.maximum(abs(run) ** 2, 1e-30)
    places = np.array(points, dtype=float).view(complex)
    nearest = []
    for batch in np.array_split(places, len(places) * len(legs) // 500_000 + 1):
        share = np.clip(((batch - start) * run.conj()).real / squared, 0, 1)
        nearest.append(abs(batch - start - share * run).min(axis=1))
    return np.concatenate(nearest)


def distances_to(points: Sequence[Point], line: Sequence[Point]) -> NDArray[np.float64]:
    return distances(points, list(pairwise(line)))


def sample_evenly(line: Sequence[Point], count: int = 200) -> list[Point]:
    """Return points at equal steps along a polyline."""
    along = np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(line))])
    steps = (np.arange(count) + 0.5) * along[-1] / count
    xs, ys = (np.interp(steps, along, coordinates).tolist() for coordinates in zip(*line, strict=True))
    return list(zip(xs, ys, strict=True))
