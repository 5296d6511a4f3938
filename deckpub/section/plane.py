"""Points and straight lines in the plane. Angles are in radians, counterclockwise when positive."""

import math
from collections.abc import Sequence
from statistics import fmean

Point = tuple[float, float]


def heading(a: Point, b: Point) -> float:
    return math.atan2(b[1] - a[1], b[0] - a[0])


def turn(a: Point, b: Point, c: Point) -> float:
    """How far the way from a through b to c turns at b."""
    return math.remainder(heading(b, c) - heading(a, b), math.tau)


def turns(points: Sequence[Point]) -> list[float]:
    """The turn at each point of an outline, and none at its two ends."""
    return [0.0, *(turn(*points[i - 1 : i + 2]) for i in range(1, len(points) - 1)), 0.0]


def moved(point: Point, direction: float, distance: float) -> Point:
    return point[0] + distance * math.cos(direction), point[1] + distance * math.sin(direction)


def resolved(point: Point, origin: Point, direction: float) -> Point:
    """How far a point lies along a line, and how far to its left."""
    dx, dy = point[0] - origin[0], point[1] - origin[1]
    cosine, sine = math.cos(direction), math.sin(direction)
    return dx * cosine + dy * sine, dy * cosine - dx * sine


def distance_to_leg(point: Point, a: Point, b: Point) -> float:
    """The distance to the nearest place between a and b."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    share = min(max(((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy or 1.0), 0.0), 1.0)
    return math.hypot(point[0] - a[0] - share * dx, point[1] - a[1] - share * dy)


def bow(points: Sequence[Point]) -> float:
    """The greatest distance of some points from the straight way between the first and the last."""
    return max((distance_to_leg(point, points[0], points[-1]) for point in points[1:-1]), default=0.0)


def best_line(points: Sequence[Point]) -> tuple[Point, float]:
    """A point on the line that fits some points best, and its direction from the first of them toward the last."""
    middle = fmean(x for x, _ in points), fmean(y for _, y in points)
    rough = heading(points[0], points[-1])
    places = [resolved(point, middle, rough) for point in points]
    return middle, rough + math.atan2(sum(x * y for x, y in places), sum(x * x for x, _ in places))
