"""From a chain of lines and arcs to the points where its flats would meet."""

import math
from collections.abc import Sequence

from deckpub import limits
from deckpub.catalog.readers.dxf.model import Chain, Fault, Piece
from deckpub.section.geometry import FOLD, Vertex, without_idle_points
from deckpub.section.plane import Point, heading, moved, turns
from deckpub.section.tracing import trace

KEY = "dxf"


def corners(chain: Chain) -> list[Vertex]:
    """An arc is a vertex with a `centerline` radius. Where two lines meet with no arc, the vertex has none."""
    vertices = [Vertex(*chain[0].start, 0.0, True, KEY)]
    for piece, following in zip(chain, [*chain[1:], None], strict=True):
        if not piece.straight:
            count = math.ceil(abs(piece.sweep) / math.radians(150))
            turn, point = piece.sweep / count, piece.start
            for i in range(count):
                reach = piece.radius * math.tan(abs(turn) / 2) * (2 if i else 1)
                point = moved(point, piece.direction(0) + i * turn, reach)
                vertices.append(Vertex(*point, piece.radius, True, KEY))
        vertices.append(Vertex(*piece.end, 0.0, not (following and _is_sharp(piece, following)), KEY))
    return vertices


def _is_sharp(piece: Piece, following: Piece) -> bool:
    if piece.smooth or following.smooth:
        return abs(math.remainder(following.direction(0) - piece.direction(1), math.tau)) > 2 * FOLD
    return piece.straight and following.straight


def with_arcs(vertices: Sequence[Vertex]) -> list[Vertex]:
    """An outline with each run of chords replaced by the arc that it traces."""
    if len(vertices) > limits.DRAWN_CHORDS:
        raise Fault(f"the outline is over the limit of {limits.DRAWN_CHORDS:,} chords; draw its bends as arcs")
    return trace(without_idle_points(vertices), 0.0).vertices


def path(vertices: Sequence[Vertex], t: float = 0.0) -> list[Point]:
    """Points along an outline, around its bends, whether or not they fit."""
    sharp = [vertex.point for vertex in vertices]
    points = sharp[:1]
    for before, vertex, angle in zip(sharp, vertices[1:], turns(sharp)[1:], strict=False):
        radius, direction = vertex.centerline_radius(t), heading(before, vertex.point)
        if not radius or not angle:
            points.append(vertex.point)
            continue
        start, count = moved(vertex.point, direction, -radius * math.tan(abs(angle) / 2)), math.ceil(abs(angle) / 0.1)
        for swept in (angle * i / count for i in range(count + 1)):
            points.append(moved(start, direction + swept / 2, 2 * radius * math.sin(abs(swept) / 2)))
    return points
