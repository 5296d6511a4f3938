"""Sheets: centerlines of flats and bends with a thickness. Inches; x runs across the panel and y up."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from deckpub.section.plane import Point as Point
from deckpub.section.plane import bow, heading, moved, turn, turns

#: Lengths below this, in inches, are nothing.
TOLERANCE = 1e-6
#: R/t beyond which an arc is a plate, whatever its sweep. The strength methods' own limits on a bend are 10 and 20.
WIDE = 50
#: R/t of the centerline beyond which a bend is outside both of those limits.
CURVED = 20.5
#: A smaller turn holds the edge of no plate.
FOLD = math.radians(20)


class ShapeError(ValueError):
    """An outline that cannot be formed. `key` names the dimension to change."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Vertex:
    """A point where two flats would meet, and the bend that rounds it.

    `radius` is an inside radius unless `centerline` is set. `key` names the dimension that sets the leg arriving here.
    """

    x: float
    y: float
    radius: float = 0.0
    centerline: bool = False
    key: str = "points"

    @property
    def point(self) -> Point:
        return self.x, self.y

    def at(self, point: Point) -> "Vertex":
        return replace(self, x=point[0], y=point[1])

    def centerline_radius(self, t: float) -> float:
        return self.radius if self.centerline or not self.radius else self.radius + t / 2

    def crown(self, before: Point, after: Point, t: float) -> Point:
        """The middle of its bend, between these two neighbors."""
        angle = turn(before, self.point, after)
        room = min(math.dist(self.point, before), math.dist(self.point, after))
        setback = min(self.centerline_radius(t) * math.tan(abs(angle) / 2), room)
        inward = heading(before, self.point) + angle / 2 + math.copysign(math.pi / 2, angle)
        return moved(self.point, inward, setback * math.tan(abs(angle) / 4))


@dataclass(frozen=True)
class Flat:
    """A straight run. `s` is the distance along the sheet to its start, and `leg` its place in the sharp outline."""

    start: Point
    end: Point
    s: float
    leg: int

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def direction(self) -> Point:
        return (self.end[0] - self.start[0]) / self.length, (self.end[1] - self.start[1]) / self.length

    def at(self, distance: float) -> Point:
        """The point at a distance from this flat's start."""
        dx, dy = self.direction
        return self.start[0] + dx * distance, self.start[1] + dy * distance


@dataclass(frozen=True)
class Bend:
    """A centerline arc, from `angle` at its center through `sweep` radians, counterclockwise when positive.

    `vertex` is the corner of the sharp outline that it rounds.
    """

    center: Point
    radius: float
    angle: float
    sweep: float
    s: float
    vertex: int = 0

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    @property
    def start(self) -> Point:
        return self.at(0.0)

    @property
    def end(self) -> Point:
        return self.at(self.length)

    def is_plate(self, t: float) -> bool:
        """Whether it is so wide an arc that it can buckle, and holds the edge of nothing: a plate, not a fold."""
        return self.radius > WIDE * t or (self.radius > CURVED * t and abs(self.sweep) < FOLD)

    def angle_at(self, distance: float) -> float:
        return self.angle + math.copysign(distance / self.radius, self.sweep)

    def at(self, distance: float) -> Point:
        """The point at a distance from this bend's start."""
        angle = self.angle_at(distance)
        return self.center[0] + self.radius * math.cos(angle), self.center[1] + self.radius * math.sin(angle)


Segment = Flat | Bend


def _direction(segment: Segment, distance: float) -> float:
    if isinstance(segment, Flat):
        return heading(segment.start, segment.end)
    return segment.angle_at(distance) + math.copysign(math.pi / 2, segment.sweep)


@dataclass(frozen=True)
class Sheet:
    """One piece of steel. `corners` is its sharp outline; `bands` are perforated stretches, as distances along it.

    Two flats follow each other at a sharp corner, and two bends where the flat between them vanishes.
    """

    t: float
    corners: tuple[Point, ...]
    segments: tuple[Segment, ...]
    bands: tuple[tuple[float, float], ...] = ()

    @property
    def length(self) -> float:
        return self.segments[-1].s + self.segments[-1].length

    @cached_property
    def flats(self) -> tuple[Flat, ...]:
        return tuple(segment for segment in self.segments if isinstance(segment, Flat))

    @cached_property
    def plates(self) -> tuple[Segment, ...]:
        """What can buckle: its flats, and its arcs that are too wide to be folds."""
        return tuple(s for s in self.segments if isinstance(s, Flat) or s.is_plate(self.t))

    def plates_within(self, start: float, end: float) -> list[Segment]:
        """Those of its plates that begin in a stretch of it."""
        return [piece for piece in self.plates if start - 1e-9 < piece.s < end - 1e-9]

    def turning(self, start: float, end: float) -> float:
        """The sum of the angles through which it turns between two distances, at bends and at sharp corners."""
        total = sum((high - low) / s.radius for s, low, high in self.pieces(start, end) if isinstance(s, Bend))
        return total + sum(angle for s, angle in self._sharp_corners if start - 1e-9 <= s <= end + 1e-9)

    @cached_property
    def _sharp_corners(self) -> list[tuple[float, float]]:
        """The distance along the sheet to each, and its angle."""
        pairs = pairwise(self.segments)
        joints = ((b.s, abs(math.remainder(_direction(b, 0.0) - _direction(a, a.length), math.tau))) for a, b in pairs)
        return [(s, angle) for s, angle in joints if angle > 1e-9]

    @cached_property
    def _starts(self) -> list[float]:
        return [segment.s for segment in self.segments]

    def pieces(self, start: float, end: float) -> Iterator[tuple[Segment, float, float]]:
        """The segments between two distances along the sheet, each with the stretch of it that lies between them."""
        first = max(bisect_left(self._starts, start) - 1, 0)
        for segment in self.segments[first : bisect_left(self._starts, end)]:
            low, high = max(start - segment.s, 0.0), min(end - segment.s, segment.length)
            if high - low > 1e-12:
                yield segment, low, high

    def trace(self, start: float = 0.0, end: float = math.inf, chords: int = 6) -> list[Point]:
        """Points along the centerline, with each bend as chords."""
        points: list[Point] = []
        for segment, low, high in self.pieces(start, end):
            count = chords if isinstance(segment, Bend) else 1
            points += [segment.at(low + (high - low) * i / count) for i in range(bool(points), count + 1)]
        return points


@dataclass(frozen=True)
class Weld:
    """A line of welds along the span, at `x`, that joins a level flat of sheet `upper` to one of sheet `lower`."""

    x: float
    upper: int
    lower: int


@dataclass(frozen=True)
class Tidying:
    """What was changed in an outline before it was formed. Each is zero if there was nothing of its kind.

    `depth` is the deepest deviation that was flattened, `arcs` the number of curves that took the place of chords, and
    `tilt` the angle in degrees by which the panel was turned. `shift` is the farthest that the end of a flat was moved
    to level it, and `overlap` the most by which two bends overlapped before one was tightened.
    """

    depth: float = 0.0
    arcs: int = 0
    tilt: float = 0.0
    shift: float = 0.0
    overlap: float = 0.0


@dataclass(frozen=True)
class Section:
    """One panel: its sheets, the width it covers, and the weld lines that make the sheets act together."""

    sheets: tuple[Sheet, ...]
    cover: float
    welds: tuple[Weld, ...] = ()
    tidying: Tidying = field(default=Tidying(), compare=False)

    @property
    def plates(self) -> set[int]:
        """The sheets that others are welded down to."""
        return {weld.lower for weld in self.welds}

    @property
    def cell_width(self) -> float:
        """The widest stretch of plate between weld lines."""
        return max((b - a for a, b in pairwise(sorted(weld.x for weld in self.welds))), default=0.0)


def form(vertices: Sequence[Vertex], t: float) -> Sheet:
    """Round the corners of an outline into a sheet, or refuse if its bends overlap."""
    vertices = without_idle_points(vertices)
    corners = [(vertex.x, vertex.y) for vertex in vertices]
    headings = [heading(a, b) for a, b in pairwise(corners)]
    angles = turns(corners)
    radii = [vertex.centerline_radius(t) for vertex in vertices]
    setbacks = [radius * math.tan(abs(angle) / 2) for radius, angle in zip(radii, angles, strict=True)]

    segments: list[Segment] = []
    s = 0.0
    for leg, (a, b) in enumerate(pairwise(corners)):
        vertex, angle, radius = vertices[leg + 1], angles[leg + 1], radii[leg + 1]
        where = f"({b[0]:.4g}, {b[1]:.4g}) in"
        if abs(angle) > math.pi - 1e-3:
            raise ShapeError(vertex.key, f"the outline doubles back on itself at {where}; draw a hem as two bends")
        if vertex.centerline and 0 < radius < t / 2:
            raise ShapeError(vertex.key, f"the centerline radius at {where} is less than half the thickness")
        length, taken = math.dist(a, b), setbacks[leg] + setbacks[leg + 1]
        if length - taken < -1e-4:
            raise ShapeError(
                vertex.key,
                f"the bends overlap: they take {taken:.4g} in of the {length:.4g} in leg that ends at {where}; "
                "lengthen it or reduce the radius",
            )
        dx, dy = math.cos(headings[leg]), math.sin(headings[leg])
        end = (b[0] - dx * setbacks[leg + 1], b[1] - dy * setbacks[leg + 1])
        if length - taken > 1e-4:
            segments.append(Flat((a[0] + dx * setbacks[leg], a[1] + dy * setbacks[leg]), end, s, leg))
            s += segments[-1].length
        if setbacks[leg + 1] > TOLERANCE:
            side = math.copysign(1.0, angle)
            center = (end[0] - side * dy * radius, end[1] + side * dx * radius)
            segments.append(Bend(center, radius, headings[leg] - side * math.pi / 2, angle, s, leg + 1))
            s += segments[-1].length
    if not segments:
        raise ShapeError(vertices[0].key, "the outline has no length")
    return Sheet(t, tuple(corners), tuple(segments))


def without_idle_points(vertices: Sequence[Vertex]) -> list[Vertex]:
    """Drop repeated points and points on a straight run, so that one flat is one element however it was drawn."""
    kept: list[Vertex] = []
    for vertex in vertices:
        if kept and math.hypot(vertex.x - kept[-1].x, vertex.y - kept[-1].y) < TOLERANCE:
            continue
        if len(kept) > 1 and _is_idle(kept[-2].point, kept[-1].point, vertex.point):
            kept.pop()
        kept.append(vertex)
    if len(kept) < 2:
        raise ShapeError(vertices[0].key if vertices else "points", "an outline needs at least two distinct points")
    return kept


def _is_idle(before: Point, point: Point, after: Point) -> bool:
    return abs(turn(before, point, after)) < 2e-3 and bow([before, point, after]) < 5e-4
