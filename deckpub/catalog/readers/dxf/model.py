"""The data that the stages of reading a drawing hand to one another. Lengths are in inches."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from deckpub.section.geometry import Point, Vertex, advance, distance_to_leg, heading, resolve, turns

JOIN = 0.001  # ends closer than this meet
SNAP = 0.01  # loose ends closer than this were meant to meet; the thinnest sheet is thicker
MAX_THICKNESS = 0.3  # two faces farther apart are not one sheet, even if it is drawn heavy to be seen
GAGE_STEP = 1.35  # two thicknesses in this ratio are more than one step of gage apart
_HEAVIEST_GAGE = 0.08  # a little over 14 gage

#: A note is a dimension, a leader or an arrowhead. Hidden is invisible, or on a layer that is off or frozen.
Kind = Literal["line", "dashed", "hatch", "note", "hidden"]
Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Insert:
    """One insertion of a block, and where the block's own axes point in the drawing."""

    number: int
    name: str
    layer: str
    x_axis: Vector
    y_axis: Vector
    clipped: bool = False


@dataclass(frozen=True)
class Entity:
    """What a piece was drawn as. `inserts` contain it, from the outermost in, and `width` is a polyline's."""

    number: int
    type: str
    layer: str
    kind: Kind
    inserts: tuple[Insert, ...] = ()
    width: float = 0.0


@dataclass(frozen=True)
class Piece:
    """A line, or an arc through `sweep` radians, counterclockwise when positive."""

    start: Point
    end: Point
    sweep: float
    entity: Entity = field(compare=False)
    smooth: bool = False  # it is a chord of a spline or an ellipse
    cut: bool = False  # it is part of a longer one that other lines end on

    def reversed(self) -> "Piece":
        return replace(self, start=self.end, end=self.start, sweep=-self.sweep)

    @property
    def straight(self) -> bool:
        return abs(self.sweep) <= 1e-6

    @property
    def radius(self) -> float:
        return math.dist(self.start, self.end) / (2 * math.sin(abs(self.sweep) / 2))

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end) if self.straight else self.radius * abs(self.sweep)

    def direction(self, share: float) -> float:
        """Return its heading at a share of its length."""
        return heading(self.start, self.end) + self.sweep * (share - 0.5)

    def turn_to(self, following: "Piece") -> float:
        """Return the change of direction from its end to the start of another piece."""
        return math.remainder(following.direction(0) - self.direction(1), math.tau)

    def at(self, share: float) -> Point:
        chord = self.length * share if self.straight else 2 * self.radius * math.sin(abs(self.sweep) * share / 2)
        return advance(self.start, self.direction(share / 2), chord)

    def share(self, point: Point) -> float:
        """Return how far along it a point lies: 0 at its start and 1 at its end."""
        along, across = resolve(point, self.start, self.direction(0))
        if self.straight:
            return along / self.length
        return math.atan2(along, self.radius - across * math.copysign(1, self.sweep)) % math.tau / abs(self.sweep)

    def distance(self, point: Point) -> float:
        if self.straight:
            return distance_to_leg(point, self.start, self.end)
        share = self.share(point)
        return min(math.dist(point, other) for other in (self.start, self.end, self.at(min(share, 1.0))))

    def points(self) -> list[Point]:
        """Return its ends, and enough points between them to follow an arc."""
        count = math.ceil(abs(self.sweep) / 0.2)
        return [self.start, *(self.at(i / count) for i in range(1, count)), self.end]


#: Pieces end to end. A closed one ends where it starts.
Chain = list[Piece]


def reverse_chain(chain: Chain) -> Chain:
    return [piece.reversed() for piece in reversed(chain)]


def points_of(chain: Chain) -> list[Point]:
    return [chain[0].start, *(point for piece in chain for point in piece.points()[1:])]


def centerline_points(vertices: Sequence[Vertex]) -> list[Point]:
    """Return points along an outline and around its bends, whether or not the bends fit."""
    sharp = [vertex.point for vertex in vertices]
    points = sharp[:1]
    for before, vertex, angle in zip(sharp, vertices[1:], turns(sharp)[1:], strict=False):
        radius, direction = vertex.radius, heading(before, vertex.point)
        if not radius or not angle:
            points.append(vertex.point)
            continue
        start = advance(vertex.point, direction, -radius * math.tan(abs(angle) / 2))
        count = math.ceil(abs(angle) / 0.1)
        for swept in (angle * i / count for i in range(count + 1)):
            points.append(advance(start, direction + swept / 2, 2 * radius * math.sin(abs(swept) / 2)))
    return points


@dataclass(frozen=True)
class Label:
    text: str
    at: Point
    height: float
    entity: Entity


@dataclass(frozen=True)
class Candidate:
    """Something that could be deck."""

    vertices: tuple[Vertex, ...]  # its centerline. A vertex with no radius that is not marked `centerline` is sharp
    pieces: tuple[Piece, ...]  # what that was found from
    t: float = 0.0  # the usual distance between its two faces, or zero for a single line
    gaps: tuple[float, ...] = ()  # that distance at each flat
    loose_ends: tuple[Piece, ...] = ()  # the pieces, pointing outward, that another line might have continued
    labels: tuple[str, ...] = ()  # the texts that are nearer to it than to any other, the nearest first

    @cached_property
    def line(self) -> list[Point]:
        return centerline_points(self.vertices)

    @property
    def blocks(self) -> list[str]:
        return [insert.name for insert in self.inserts if not insert.name.startswith("*")]

    @property
    def inserts(self) -> tuple[Insert, ...]:
        """The block inserts that contain all of it."""
        nestings = {piece.entity.inserts for piece in self.pieces}
        return tuple(insert for insert in min(nestings, key=len) if all(insert in nesting for nesting in nestings))


@dataclass
class Picture:
    """A drawing as it was seen, filled in as the reading goes, so that one that fails can be shown too."""

    name: str
    pieces: list[Piece] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    profiles: list[list[Point]] = field(default_factory=list)
    chosen: int | None = None
    marks: list[Point] = field(default_factory=list)
    error: str = ""


_pictures: ContextVar[list[Picture] | None] = ContextVar("pictures", default=None)


@contextmanager
def collect_pictures() -> Iterator[list[Picture]]:
    """Collect a picture of each drawing that is read within this context, even of one that is refused."""
    pictures: list[Picture] = []
    token = _pictures.set(pictures)
    try:
        yield pictures
    finally:
        _pictures.reset(token)


def record_picture(picture: Picture) -> bool:
    """Add a picture to the collection, and tell whether one is being made."""
    pictures = _pictures.get()
    if pictures is not None:
        pictures.append(picture)
    return pictures is not None


@dataclass(frozen=True)
class Placement:
    """Where a level profile's x and y point in its drawing."""

    across: Point = (1.0, 0.0)
    up: Point = (0.0, 1.0)

    def __call__(self, point: Point) -> Point:
        x, y = point
        return x * self.across[0] + y * self.across[1], x * self.up[0] + y * self.up[1]


@dataclass(frozen=True)
class Account:
    """How a drawing was read. `way_up` says what was assumed if it was not drawn level, and `width` is a polyline's."""

    summary: str = ""
    warnings: tuple[str, ...] = ()
    way_up: str = ""
    width: float = 0.0
    placement: Placement = Placement()
    picture: Picture | None = None


@dataclass(frozen=True)
class Drawing:
    """The outline read from a DXF file."""

    name: str
    vertices: tuple[Vertex, ...]
    thickness: float | None = None  # the distance between its faces, if it was drawn with two
    bends: tuple[int, ...] = ()  # the indices of the vertices whose inside radii were measured from those faces
    account: Account = field(default=Account(), compare=False, repr=False)


def is_exaggerated(drawn: float, t: float) -> bool:
    """Tell whether a sheet of thickness t is drawn heavy, to be seen."""
    return drawn > max(_HEAVIEST_GAGE, GAGE_STEP * t)


class DrawingError(ValueError):
    """What is wrong with a drawing. Each {} in the message stands for a value: a point, or a length."""

    def __init__(self, message: str, *values: Point | float) -> None:
        super().__init__(message)
        self.message, self.values = message, values

    @property
    def points(self) -> list[Point]:
        return [value for value in self.values if isinstance(value, tuple)]

    def text(self, scale: float) -> str:
        """Return the message in the drawing's own coordinates, given the inches in one of its units."""
        texts = []
        for value in self.values:
            if isinstance(value, tuple):
                texts.append("({:.12g}, {:.12g})".format(*(round(c / scale, 4) + 0.0 for c in value)))
            else:
                texts.append(f"{value / scale:.3g}")
        return self.message.format(*texts) if texts else self.message
