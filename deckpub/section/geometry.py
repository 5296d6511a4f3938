"""Points, outlines of vertices, and the sheets of flats and bends that `form` makes of them. All are centerlines."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from operator import attrgetter

Point = tuple[float, float]

EPSILON = 1e-9  # a smaller difference between two lengths or angles is floating-point rounding
MIN_FLAT = 1e-4  # in: a shorter flat has vanished, and two bends that overlap by less only touch
STRAIGHT = 1e-3  # radians: a joint that turns less is not a corner at all
MIN_FOLD = math.radians(20)  # a smaller turn does not support the edge of a plate
MAX_BEND_RATIO = 50  # R/t: a wider arc is a curved plate. The strength methods' own limits on a bend are 10 and 20
CURVED_RATIO = 20.5  # R/t of the centerline: a wider arc is outside both limits, and a plate if it turns under MIN_FOLD
MIN_DEPTH, MAX_DEPTH = 0.2, 16  # in: an outline that is shallower or deeper is probably in other units
_SAME_POINT = 1e-6  # in


def heading(a: Point, b: Point) -> float:
    return math.atan2(b[1] - a[1], b[0] - a[0])


def turn(a: Point, b: Point, c: Point) -> float:
    """Return the change of direction at b, on the way from a through b to c."""
    return math.remainder(heading(b, c) - heading(a, b), math.tau)


def turns(points: Sequence[Point]) -> list[float]:
    """Return the turn at each point of an outline, which is zero at its two ends."""
    return [0.0, *(turn(*points[i - 1 : i + 2]) for i in range(1, len(points) - 1)), 0.0]


def advance(point: Point, direction: float, distance: float) -> Point:
    return point[0] + distance * math.cos(direction), point[1] + distance * math.sin(direction)


def resolve(point: Point, origin: Point, direction: float) -> Point:
    """Return how far a point lies along a line from its origin, and how far to the left of that line."""
    dx, dy = point[0] - origin[0], point[1] - origin[1]
    cosine, sine = math.cos(direction), math.sin(direction)
    return dx * cosine + dy * sine, dy * cosine - dx * sine


def distance_to_leg(point: Point, a: Point, b: Point) -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    share = min(max(((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy or 1.0), 0.0), 1.0)
    return math.hypot(point[0] - a[0] - share * dx, point[1] - a[1] - share * dy)


def bow(points: Sequence[Point]) -> float:
    """Return the maximum distance of points from the straight segment between the first and the last."""
    return max((distance_to_leg(point, points[0], points[-1]) for point in points[1:-1]), default=0.0)


class ShapeError(ValueError):
    """An outline that cannot be formed. `key` names the dimension to change."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key, self.message = key, message

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Vertex:
    """A point where two flats would meet, and the bend that rounds it."""

    x: float
    y: float
    radius: float = 0.0
    centerline: bool = False  # whether the radius is that of the centerline, and not the inside radius
    key: str = "points"  # the catalog key that sets the leg arriving here

    @property
    def point(self) -> Point:
        return self.x, self.y

    def at(self, point: Point) -> "Vertex":
        return replace(self, x=point[0], y=point[1])

    def centerline_radius(self, t: float) -> float:
        return self.radius if self.centerline or not self.radius else self.radius + t / 2

    def with_centerline_radius(self, radius: float, t: float) -> "Vertex":
        """Return it with this radius. It is sharp if the radius leaves no room for an inside face."""
        return replace(self, radius=radius if radius > t / 2 else 0.0, centerline=True)

    def crown(self, before: Point, after: Point, t: float) -> Point:
        """Return the middle of its bend, given the two neighboring points."""
        angle = turn(before, self.point, after)
        room = min(math.dist(self.point, before), math.dist(self.point, after))
        setback = min(self.centerline_radius(t) * math.tan(abs(angle) / 2), room)
        inward = heading(before, self.point) + angle / 2 + math.copysign(math.pi / 2, angle)
        return advance(self.point, inward, setback * math.tan(abs(angle) / 4))


def crowns(vertices: Sequence[Vertex], t: float) -> list[Point]:
    """Return the middle of the bend at each vertex but the first and the last."""
    return [b.crown(a.point, c.point, t) for a, b, c in zip(vertices, vertices[1:], vertices[2:], strict=False)]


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

    @property
    def s_end(self) -> float:
        return self.s + self.length

    def at(self, distance: float) -> Point:
        dx, dy = self.direction
        return self.start[0] + dx * distance, self.start[1] + dy * distance


@dataclass(frozen=True)
class Bend:
    """An arc, from `angle` at its center through `sweep`. It rounds the corner `vertex` of the sharp outline."""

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
    def s_end(self) -> float:
        return self.s + self.length

    @property
    def start(self) -> Point:
        return self.at(0.0)

    @property
    def end(self) -> Point:
        return self.at(self.length)

    def is_plate(self, t: float) -> bool:
        """Tell whether the arc is so wide that it can buckle, and supports no edge: a plate, and not a fold."""
        return self.radius > MAX_BEND_RATIO * t or (self.radius > CURVED_RATIO * t and abs(self.sweep) < MIN_FOLD)

    def angle_at(self, distance: float) -> float:
        return self.angle + math.copysign(distance / self.radius, self.sweep)

    def at(self, distance: float) -> Point:
        return advance(self.center, self.angle_at(distance), self.radius)


Segment = Flat | Bend


def inclination(segment: Segment) -> float:
    """Return the acute angle to the horizontal of a flat, or of the steeper end of an arc."""
    if isinstance(segment, Flat):
        return math.asin(min(abs(segment.direction[1]), 1.0))
    return max(math.asin(abs(math.cos(angle))) for angle in (segment.angle, segment.angle + segment.sweep))


def _direction(segment: Segment, distance: float) -> float:
    if isinstance(segment, Flat):
        return heading(segment.start, segment.end)
    return segment.angle_at(distance) + math.copysign(math.pi / 2, segment.sweep)


@dataclass(frozen=True)
class Sheet:
    """One piece of steel. Two flats adjoin at a sharp corner, and two bends where the flat between them vanishes."""

    t: float
    corners: tuple[Point, ...]  # its sharp outline
    segments: tuple[Segment, ...]
    bands: tuple[tuple[float, float], ...] = ()  # its perforated stretches, as distances along it

    @property
    def length(self) -> float:
        return self.segments[-1].s_end

    @cached_property
    def flats(self) -> tuple[Flat, ...]:
        return tuple(segment for segment in self.segments if isinstance(segment, Flat))

    @cached_property
    def plates(self) -> tuple[Segment, ...]:
        """The segments that can buckle: its flats, and its arcs that are too wide to be bends."""
        return tuple(s for s in self.segments if isinstance(s, Flat) or s.is_plate(self.t))

    def plates_within(self, start: float, end: float) -> list[Segment]:
        """Return the plates that begin between two distances along the sheet."""
        return [piece for piece in self.plates if start - EPSILON < piece.s < end - EPSILON]

    def turning(self, start: float, end: float) -> float:
        """Return the total angle through which it turns between two distances, at bends and at sharp corners."""
        total = sum((high - low) / s.radius for s, low, high in self.pieces(start, end) if isinstance(s, Bend))
        return total + sum(angle for s, angle in self._sharp_corners if start - EPSILON <= s <= end + EPSILON)

    @cached_property
    def _sharp_corners(self) -> list[tuple[float, float]]:
        """The distance along the sheet to each sharp corner, and its angle."""
        corners = []
        for a, b in pairwise(self.segments):
            angle = abs(math.remainder(_direction(b, 0.0) - _direction(a, a.length), math.tau))
            if angle > EPSILON:
                corners.append((b.s, angle))
        return corners

    def pieces(self, start: float, end: float) -> Iterator[tuple[Segment, float, float]]:
        """Yield each segment between two distances along the sheet, with the part of its own length that is there."""
        first, stop = (bisect_left(self.segments, s, key=attrgetter("s")) for s in (start, end))
        for segment in self.segments[max(first - 1, 0) : stop]:
            low, high = max(start - segment.s, 0.0), min(end - segment.s, segment.length)
            if high - low > 1e-12:
                yield segment, low, high

    def trace(self, start: float = 0.0, end: float = math.inf, chords: int = 6) -> list[Point]:
        """Return points along the centerline, with each bend as chords."""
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
    """What was changed in an outline before it was formed. Each is zero if there was nothing of its kind."""

    depth: float = 0.0  # of the deepest deviation that was flattened
    arcs: int = 0  # the number of curves that replaced chords
    tilt: float = 0.0  # the degrees by which the panel was turned
    shift: float = 0.0  # the farthest that the end of a flat was moved to level it
    overlap: float = 0.0  # the largest overlap of two bends before one was tightened


@dataclass(frozen=True)
class Section:
    """One panel: its sheets, the width it covers, and the weld lines that make the sheets act together."""

    sheets: tuple[Sheet, ...]
    cover: float
    welds: tuple[Weld, ...] = ()
    tidying: Tidying = field(default=Tidying(), compare=False)

    @property
    def plates(self) -> set[int]:
        """The indices of the sheets that others are welded down to: the bottom plate of cellular deck."""
        return {weld.lower for weld in self.welds}

    @property
    def cell_width(self) -> float:
        """The widest stretch of plate between weld lines."""
        return max((b - a for a, b in pairwise(sorted(weld.x for weld in self.welds))), default=0.0)


def form(vertices: Sequence[Vertex], t: float) -> Sheet:
    """Round the corners of an outline into a sheet. Raise ShapeError if its bends do not fit."""
    vertices = without_redundant_points(vertices)
    corners = [vertex.point for vertex in vertices]
    angles = turns(corners)
    radii = [vertex.centerline_radius(t) for vertex in vertices]
    # A bend begins this far back from its sharp corner.
    setbacks = [radius * math.tan(abs(angle) / 2) for radius, angle in zip(radii, angles, strict=True)]

    segments: list[Segment] = []
    s = 0.0
    for leg, (a, b) in enumerate(pairwise(corners)):
        vertex, angle, radius = vertices[leg + 1], angles[leg + 1], radii[leg + 1]
        where = f"({b[0]:.4g}, {b[1]:.4g}) in"
        if abs(angle) > math.pi - STRAIGHT:
            raise ShapeError(vertex.key, f"the outline doubles back on itself at {where}; draw a hem as two bends")
        if vertex.centerline and 0 < radius < t / 2:
            raise ShapeError(vertex.key, f"the centerline radius at {where} is less than half the thickness")
        length, in_bends = math.dist(a, b), setbacks[leg] + setbacks[leg + 1]
        if length - in_bends < -MIN_FLAT:
            message = f"the bends overlap: they take {in_bends:.4g} in of the {length:.4g} in leg that ends at {where}"
            raise ShapeError(vertex.key, f"{message}; lengthen it or reduce the radius")
        direction = heading(a, b)
        start, end = advance(a, direction, setbacks[leg]), advance(b, direction, -setbacks[leg + 1])
        if length - in_bends > MIN_FLAT:
            segments.append(Flat(start, end, s, leg))
            s += segments[-1].length
        if setbacks[leg + 1] > _SAME_POINT:
            side = math.copysign(1.0, angle)
            center = (end[0] - side * math.sin(direction) * radius, end[1] + side * math.cos(direction) * radius)
            segments.append(Bend(center, radius, direction - side * math.pi / 2, angle, s, leg + 1))
            s += segments[-1].length
    if not segments:
        raise ShapeError(vertices[0].key, "the outline has no length")
    return Sheet(t, tuple(corners), tuple(segments))


def without_redundant_points(vertices: Sequence[Vertex]) -> list[Vertex]:
    """Drop repeated points and points on a straight run, so that one flat is one element however it was drawn."""
    kept: list[Vertex] = []
    for vertex in vertices:
        if kept and math.hypot(vertex.x - kept[-1].x, vertex.y - kept[-1].y) < _SAME_POINT:
            continue
        if len(kept) > 1:
            run = kept[-2].point, kept[-1].point, vertex.point
            if abs(turn(*run)) < 2e-3 and bow(run) < 5e-4:  # straight, but for the rounding of its coordinates
                kept.pop()
        kept.append(vertex)
    if len(kept) < 2:
        raise ShapeError(vertices[0].key if vertices else "points", "an outline needs at least two distinct points")
    return kept


def find_collision(sheet: Sheet) -> Point | None:
    """Find a point where the sheet crosses itself or two of its faces overlap."""
    points = sheet.trace(chords=4)
    chords = list(pairwise(points))
    along = [0.0, *accumulate(math.dist(a, b) for a, b in chords)]
    # Only chords that share an upright column of this width are compared.
    size = max(along[-1] / len(chords), 2 * sheet.t)
    columns: dict[int, list[int]] = defaultdict(list)
    for i, (a, b) in enumerate(chords):
        for column in range(int((min(a[0], b[0]) - sheet.t) // size), int((max(a[0], b[0]) + sheet.t) // size) + 1):
            columns[column].append(i)
    for members in columns.values():
        for i, j in combinations(members, 2):
            # Neighbors round a tight bend are close without touching.
            clearance = 0.9 * sheet.t if along[j] - along[i + 1] > 2 * sheet.t else 0.0
            if j > i + 1 and (where := _contact(*chords[i], *chords[j], clearance)):
                return where
    return None


def _contact(a: Point, b: Point, c: Point, d: Point, clearance: float) -> Point | None:
    """Find where the chords ab and cd cross, or come within `clearance` of each other."""
    if min(a[1], b[1]) > max(c[1], d[1]) + clearance or min(c[1], d[1]) > max(a[1], b[1]) + clearance:
        return None
    first, second = _side(c, d, a), _side(c, d, b)
    if first * second < -1e-18 and _side(a, b, c) * _side(a, b, d) < -1e-18:
        share = first / (first - second)
        return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])
    ends = ((a, c, d), (b, c, d), (c, a, b), (d, a, b))
    return next((point for point, start, end in ends if distance_to_leg(point, start, end) < clearance), None)


def _side(a: Point, b: Point, p: Point) -> float:
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
