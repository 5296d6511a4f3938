"""Looking at a space from the directions in which a profile could face."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from ezdxf.math import X_AXIS, Y_AXIS, Z_AXIS, Vec3

from deckpub import limits
from deckpub.catalog.readers.dxf.curves import Curve
from deckpub.catalog.readers.dxf.entities import SAG, Space, TooLarge
from deckpub.catalog.readers.dxf.model import JOIN, SLIP, Entity, Label, Piece, Vector
from deckpub.section.plane import Point


@dataclass(frozen=True)
class View:
    """`name` is empty for the usual one, from above."""

    name: str
    right: Vec3
    up: Vec3

    def __call__(self, point: Vec3 | Vector) -> Point:
        return self.right.dot(point), self.up.dot(point)

    def pieces(self, space: Space) -> list[Piece]:
        pieces: list[Piece] = []
        for curve, entity in space.curves:
            pieces += (piece for piece in self._seen(curve, entity) if math.dist(piece.start, piece.end) > 1e-9)
            if len(pieces) > limits.DRAWING_PIECES:
                raise TooLarge
        return pieces

    def labels(self, space: Space) -> list[Label]:
        return [Label(text, self(at), height, entity) for text, at, height, entity in space.texts]

    def is_askew(self, space: Space, entities: set[int]) -> bool:
        """Whether some entities do not face it squarely."""
        normal = self.right.cross(self.up)
        return any(abs(normal.dot(c.end - c.start)) > SLIP for c, entity in space.curves if entity.number in entities)

    def _seen(self, curve: Curve, entity: Entity) -> Iterator[Piece]:
        start, end, u, v = self(curve.start), self(curve.end), self(curve.u), self(curve.v)
        radius, side = max(math.hypot(*u), math.hypot(*v)), math.copysign(1, u[0] * v[1] - u[1] * v[0])
        if not curve.sweep:
            yield Piece(start, end, 0.0, entity, curve.smooth)
        elif math.dist(v, (-side * u[1], side * u[0])) <= 1e-4 * radius:
            yield Piece(start, end, side * curve.sweep, entity)
        else:
            count = min(math.ceil(curve.sweep * math.sqrt(radius / (8 * SAG))) + 3, 100)
            points = [start, *(self(curve.at(curve.sweep * i / count)) for i in range(1, count)), end]
            yield from (Piece(a, b, 0.0, entity, smooth=True) for a, b in pairwise(points))


def views(space: Space) -> list[View]:
    """The likeliest first."""
    plan = View("", X_AXIS, Y_AXIS)
    ends = [point.xyz for c, entity in space.curves if entity.kind != "note" for point in (c.start, c.end)]
    if len(ends) < 4 or np.ptp(np.array(ends)[:, 2]) < JOIN:
        return [plan]
    square = [plan, View("the XZ plane", X_AXIS, Z_AXIS), View("the YZ plane", Y_AXIS, Z_AXIS)]
    points = np.array(ends) - np.mean(ends, axis=0)
    least = np.linalg.eigh(points.T @ points)[1][:, 0]
    if np.ptp(points @ least) > JOIN:
        return square
    if max(abs(least)) > 1 - 1e-9:
        return [square[2 - int(np.argmax(abs(least)))]]
    normal = Vec3(*map(float, least))
    rough = Y_AXIS if abs(normal.z) > 0.72 else Z_AXIS
    up = (rough - normal * rough.dot(normal)).normalize()
    right = up.cross(normal)
    return [View("a slanted plane", right if (right.x, right.y) > (0, 0) else -right, up)]
