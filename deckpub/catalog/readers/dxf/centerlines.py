"""Turn a chain of lines and arcs into an outline of corners and radii, and measure distances from such lines."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from deckpub import limits
from deckpub.catalog.readers.dxf.model import JOIN, Candidate, Chain, DrawingError, Piece
from deckpub.section.geometry import MIN_FOLD, Point, Vertex, advance, without_redundant_points
from deckpub.section.tracing import trace

#: The catalog key that an error in a drawn outline is reported against.
KEY = "dxf"

_OFF_ARC = 0.002  # in: how far rounding, or a spline that stands for an arc, may put a point from it
_MAX_SAG = 0.06  # in: chords that cut farther inside their arc are flats
_STRAIGHT = 0.015  # radians: what rounding does to the direction of a short line
_MAX_CHORD_TURN = math.radians(95)  # a hem of two chords turns 90° between them
_MAX_SWEEP = 1.2 * math.pi  # of one bend
_MAX_CHORDS = 150  # in one bend


def centerline(chain: Chain) -> Candidate:
    """Take an open chain as the centerline of a sheet."""
    vertices = corners(restore_bends(chain))
    if any(piece.smooth for piece in chain):
        vertices = trace_arcs(vertices)
    return Candidate(tuple(vertices), tuple(chain), loose_ends=(chain[0].reversed(), chain[-1]))


def restore_bends(chain: Chain) -> Chain:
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
        if arc.straight or not _fits(arc, pieces[0], chords):
            continue
        # A flat leaves the circle, and one more chord would not.
        flats = pieces[0], pieces[count + 1]
        if all(flat in reverses or flat.length**2 / (2 * arc.radius) > 2 * _OFF_ARC for flat in flats):
            return count, arc
    return None


def _fits(arc: Piece, before: Piece, chords: Chain) -> bool:
    if abs(before.turn_to(arc)) * math.dist(arc.start, arc.end) > 2 * _OFF_ARC:
        return False
    return all(arc.distance(chord.end) <= _OFF_ARC and arc.distance(chord.at(0.5)) <= _MAX_SAG for chord in chords)


def corners(chain: Chain) -> list[Vertex]:
    """Return a chain's vertices. An arc is one with a `centerline` radius, and a sharp corner one with no radius."""
    vertices = [Vertex(*chain[0].start, 0.0, True, KEY)]
    for piece, following in zip(chain, [*chain[1:], None], strict=True):
        if not piece.straight:
            count = math.ceil(abs(piece.sweep) / math.radians(150))  # no one corner can stand for a half circle
            turn, point = piece.sweep / count, piece.start
            for i in range(count):
                reach = piece.radius * math.tan(abs(turn) / 2) * (2 if i else 1)
                point = advance(point, piece.direction(0) + i * turn, reach)
                vertices.append(Vertex(*point, piece.radius, True, KEY))
        vertices.append(Vertex(*piece.end, 0.0, not (following and _is_sharp(piece, following)), KEY))
    return vertices


def _is_sharp(piece: Piece, following: Piece) -> bool:
    if piece.smooth or following.smooth:
        return abs(piece.turn_to(following)) > 2 * MIN_FOLD
    return piece.straight and following.straight


def trace_arcs(vertices: Sequence[Vertex]) -> list[Vertex]:
    """Replace each run of chords in an outline by the arc that it traces."""
    if len(vertices) > limits.DRAWN_CHORDS:
        raise DrawingError(f"the outline is over the limit of {limits.DRAWN_CHORDS:,} chords; draw its bends as arcs")
    return trace(without_redundant_points(vertices), 0.0).vertices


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
    """Return the distance from each point to a polyline."""
    return distances(points, list(pairwise(line)))


def sample_evenly(line: Sequence[Point], count: int = 200) -> list[Point]:
    """Return points at equal steps along a polyline."""
    along = np.cumsum([0.0, *(math.dist(a, b) for a, b in pairwise(line))])
    steps = (np.arange(count) + 0.5) * along[-1] / count
    xs, ys = (np.interp(steps, along, coordinates).tolist() for coordinates in zip(*line, strict=True))
    return list(zip(xs, ys, strict=True))
