"""Area and moments of a section, or of any stretch of a sheet, integrated exactly along the centerline."""

import math
from dataclasses import dataclass
from functools import lru_cache

from deckpub.section.geometry import Bend, Flat, Section, Segment, Sheet


@dataclass(frozen=True)
class Moments:
    """An area with its first and second moments about y = 0."""

    area: float = 0.0
    first: float = 0.0
    second: float = 0.0

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(self.area + other.area, self.first + other.first, self.second + other.second)

    def __sub__(self, other: "Moments") -> "Moments":
        return self + other * -1.0

    def __mul__(self, factor: float) -> "Moments":
        return Moments(self.area * factor, self.first * factor, self.second * factor)

    @property
    def centroid(self) -> float:
        return self.first / self.area

    def inertia(self, about: float | None = None) -> float:
        """Return the moment of inertia about a level, by default that of the centroid."""
        y = self.centroid if about is None else about
        return self.second - 2 * y * self.first + y * y * self.area


def _segment_moments(segment: Segment, low: float, high: float, t: float) -> Moments:
    area = (high - low) * t
    if isinstance(segment, Flat):
        a, b = segment.at(low)[1], segment.at(high)[1]
        through_thickness = (t * segment.direction[0]) ** 2 / 12
        return Moments(area, area * (a + b) / 2, area * ((a * a + a * b + b * b) / 3 + through_thickness))
    start, end = segment.angle_at(low), segment.angle_at(high)
    sine = (math.cos(start) - math.cos(end)) / (end - start)
    squared = 0.5 - (math.sin(2 * end) - math.sin(2 * start)) / (4 * (end - start))
    y, r = segment.center[1], segment.radius
    return Moments(area, area * (y + r * sine), area * (y * y + 2 * y * r * sine + (r * r + t * t / 12) * squared))


def stretch_moments(sheet: Sheet, start: float = 0.0, end: float = math.inf, efficiency: float = 1.0) -> Moments:
    """Integrate a sheet between two distances along it. Perforated bands count at `efficiency` of their thickness."""
    total = sum((_segment_moments(*piece, sheet.t) for piece in sheet.pieces(start, end)), Moments())
    for low, high in sheet.bands:
        for piece in sheet.pieces(max(low, start), min(high, end)):
            total -= _segment_moments(*piece, sheet.t) * (1 - efficiency)
    return total


def perforated_length(sheet: Sheet, start: float = 0.0, end: float = math.inf) -> float:
    """Return how much of a stretch of a sheet lies in perforated bands."""
    return sum(max(min(high, end) - max(low, start), 0.0) for low, high in sheet.bands)


@lru_cache(maxsize=256)
def gross_moments(section: Section, efficiency: float = 1.0) -> Moments:
    """Integrate the whole panel."""
    return sum((stretch_moments(sheet, efficiency=efficiency) for sheet in section.sheets), Moments())


def _reach(sheet: Sheet, angle: float) -> float:
    """Return how far the steel reaches in a direction: to a face, or to the corner of a cut edge."""
    ux, uy = math.cos(angle), math.sin(angle)
    reach = -math.inf
    for segment in sheet.segments:
        if isinstance(segment, Bend):
            turn = (angle - segment.angle) * math.copysign(1, segment.sweep) % math.tau
            for at in (segment.angle, segment.angle + segment.sweep, *([angle] if turn <= abs(segment.sweep) else [])):
                cosine = math.cos(at - angle)
                center = segment.center[0] * ux + segment.center[1] * uy
                reach = max(reach, center + segment.radius * cosine + abs(cosine) * sheet.t / 2)
        else:
            face = abs(segment.direction[0] * uy - segment.direction[1] * ux) * sheet.t / 2
            reach = max(reach, *(x * ux + y * uy + face for x, y in (segment.start, segment.end)))
    return reach


@dataclass(frozen=True)
class Extent:
    """The outermost steel of a panel."""

    left: float
    right: float
    bottom: float
    top: float


@lru_cache(maxsize=256)
def extent(section: Section) -> Extent:
    right, top, left, bottom = (max(_reach(sheet, i * math.pi / 2) for sheet in section.sheets) for i in range(4))
    return Extent(-left, right, -bottom, top)
