"""Tidy an outline, typed or drawn, so that neither strength method takes a drafting error for a fold."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, pairwise
from statistics import fmean
from typing import TypeVar

from deckpub.section import geometry
from deckpub.section.geometry import EPSILON, Point, Tidying, Vertex, resolve, turn, turns, without_redundant_points
from deckpub.section.tracing import NOISE, trace

Item = TypeVar("Item")
Leg = tuple[Point, Point]

#: The leveling limit: a panel that is tilted by less is set level. A steeper DXF drawing is turned as it is read.
MAX_TILT = math.radians(15)

_ROUNDING = 5e-4  # in: a smaller change is the rounding of a coordinate, and is not reported
_MIN_CORNER = math.radians(22)  # a vertex that turns less does not end a flat
_SLIGHT_KINK = math.radians(8)  # a vertex that turns less may be only noise
_MAX_FLAT_TILT = math.radians(6)  # a steeper flat is not leveled, however short it is
_SAME_LEVEL = 0.02  # in: levels that differ by less were meant to be the same


def tidy(outline: Sequence[Vertex], t: float) -> tuple[list[Vertex], Tidying]:
    """Return the outline that was meant, and what was changed to get it. A clean outline comes back unchanged."""
    vertices, traced = trace(without_redundant_points(outline), t)
    vertices = _drop_slight_kinks(vertices, t)
    if traced.arcs:
        vertices = _equalize_radii(vertices, t)
    tilt, width = _panel_tilt(vertices, t), abs(vertices[-1].x - vertices[0].x)
    if abs(tilt) > EPSILON:
        vertices = [vertex.at(resolve(vertex.point, (0.0, 0.0), tilt)) for vertex in vertices]
    vertices, flattening = flatten(vertices, t)
    leveled = _level_flats(vertices, t)
    shift = max(abs(a.y - b.y) for a, b in zip(vertices, leveled, strict=True))
    # A fitted radius is only an estimate, so it gives way by any amount. A typed one gives way only to noise.
    max_overlap = math.inf if traced.arcs else 2 * NOISE
    vertices, overlap = _tighten_bends(without_redundant_points(leveled), t, max_overlap)
    return vertices, Tidying(
        depth=_reportable(max(traced.depth, flattening.depth)),
        arcs=traced.arcs,
        tilt=math.degrees(abs(tilt)) if abs(tilt) * width > 4 * _ROUNDING else 0.0,
        shift=_reportable(shift),
        overlap=0.0 if traced.arcs else _reportable(overlap),
    )


def _reportable(change: float) -> float:
    return change if change > _ROUNDING else 0.0


def _clusters(items: Sequence[Item], size: Callable[[Item], float], gap: float) -> list[list[Item]]:
    """Sort items by size, and start a new group wherever one is more than `gap` from the last."""
    groups: list[list[Item]] = []
    for item in sorted(items, key=size):
        if not groups or size(item) - size(groups[-1][-1]) > gap:
            groups.append([])
        groups[-1].append(item)
    return groups


def _drop_slight_kinks(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Drop each vertex that noise has left in the middle of a flat."""
    kept = [vertices[0]]
    for vertex, following in pairwise(vertices[1:]):
        before, point, after = kept[-1].point, vertex.point, following.point
        angle = abs(turn(before, point, after))
        setback = vertex.centerline_radius(t) * math.tan(angle / 2)
        on_curve = setback > 0.49 * min(math.dist(point, before), math.dist(point, after))  # it fills half of a leg
        if angle > _SLIGHT_KINK or on_curve or geometry.bow([before, point, after]) > NOISE:
            kept.append(vertex)
    return [*kept, vertices[-1]]


def _equalize_radii(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Give their mean radius to fitted bends that differ only by noise, since one roll formed them all."""
    angles, result = turns([vertex.point for vertex in vertices]), list(vertices)

    def leg_rise(i: int) -> float:
        return max((vertices[j].y - vertices[i].y for j in (i - 1, i + 1)), key=abs)

    def inset(i: int) -> float:
        """Return how far a bend passes inside its corner. Its points show this better than they show its radius."""
        return vertices[i].radius * (1 / math.cos(angles[i] / 2) - 1)

    # Like bends turn through the same angle, at the same end of like legs, and pass as far inside their corners.
    fitted = [i for i, v in enumerate(vertices) if v.centerline and v.radius < 1 and abs(angles[i]) > _MIN_CORNER]
    groups = _clusters(fitted, lambda i: abs(angles[i]), math.radians(3))
    for size, gap in ((leg_rise, 3 * NOISE), (inset, NOISE / 2)):
        groups = [part for group in groups for part in _clusters(group, size, gap)]
    for group in groups:
        radii = [vertices[i].radius for i in group]
        scattered = len({round(radius, 4) for radius in radii}) > len(radii) / 2  # radii that repeat exactly are meant
        if scattered and inset(group[-1]) - inset(group[0]) < 1.5 * NOISE:
            for i in group:
                result[i] = vertices[i].with_centerline_radius(fmean(radii), t)
    return result


def _panel_tilt(vertices: Sequence[Vertex], t: float) -> float:
    """Return the angle at which a panel's flanges, or the crests of its corrugations, were drawn."""
    points = [vertex.point for vertex in vertices]
    flanges = sorted((leg for leg in _flats(vertices, t).values() if abs(_slope(leg)) < MAX_TILT), key=_slope)
    total = sum(math.dist(*leg) for leg in flanges)
    if total > abs(points[-1][0] - points[0][0]) / 8:  # with less flange than this, the sheet is corrugated
        angle = (_median_slope(flanges, total) + _median_slope(flanges[::-1], total)) / 2
        if abs(angle) < EPSILON:
            return 0.0
        parallel = [(a, b) for a, b in flanges if abs(resolve(b, a, angle)[1]) < NOISE + 0.005 * math.dist(a, b)]
        # Flats in one plane show the slope far better together, across the panel, than each does alone.
        for gap in (0.15, 0.025):  # in: sort the flats into planes coarsely, and again with the better angle
            planes = _clusters(parallel, partial(_mean_level, tilt=angle), gap)
            angle = _fit_slope([[end for leg in plane for end in leg] for plane in planes])
    else:
        angle = _slope_of_crests(vertices, t)
    leveled = [resolve(point, points[0], angle)[1] for point in points]
    as_drawn = [y - points[0][1] for _, y in points]
    # Flanges that slope by design, as in a sawtooth, would make a staircase if they were leveled.
    is_no_deeper = max(leveled) - min(leveled) < max(as_drawn) - min(as_drawn) + _SAME_LEVEL
    return angle if abs(angle) < MAX_TILT and is_no_deeper else 0.0


def _flats(vertices: Sequence[Vertex], t: float) -> dict[int, Leg]:
    """Return the legs that are flats, and not tangents of a wide arc, by the index of their first vertex."""
    wide = [vertex.centerline_radius(t) > geometry.MAX_BEND_RATIO * t for vertex in vertices]
    return {i: (a.point, b.point) for i, (a, b) in enumerate(pairwise(vertices)) if not wide[i] and not wide[i + 1]}


def _slope(leg: Leg) -> float:
    (x0, y0), (x1, y1) = leg
    return math.atan((y1 - y0) / (x1 - x0)) if x1 != x0 else math.pi / 2


def _mean_level(leg: Leg, tilt: float) -> float:
    return sum(resolve(end, (0.0, 0.0), tilt)[1] for end in leg) / 2


def _median_slope(legs: Sequence[Leg], total_length: float) -> float:
    """Return the slope of the leg at which half of the total length is reached."""
    reached = zip(legs, accumulate(math.dist(*leg) for leg in legs), strict=True)
    return next(_slope(leg) for leg, length in reached if length >= total_length / 2 * (1 - 1e-6))


def _slope_of_crests(vertices: Sequence[Vertex], t: float) -> float:
    """Return the slope of a corrugated sheet, or zero unless its crests lie in one line and its troughs in another."""
    triples = list(zip(vertices, vertices[1:], vertices[2:], strict=False))
    troughs = [b.crown(a.point, c.point, t) for a, b, c in triples if a.y > b.y < c.y]
    crests = [b.crown(a.point, c.point, t) for a, b, c in triples if a.y < b.y > c.y]
    angle = _fit_slope([troughs, crests])
    offsets = [abs(resolve(point, row[0], angle)[1]) for row in (troughs, crests) for point in row]
    return angle if len(offsets) > 3 and max(offsets) < 0.05 else 0.0


def _fit_slope(rows: Sequence[Sequence[Point]]) -> float:
    """Return the angle of the parallel lines that fit rows of points best, by least squares."""
    xx = xy = 0.0
    for row in filter(None, rows):
        x0, y0 = fmean(x for x, _ in row), fmean(y for _, y in row)
        xx += sum((x - x0) ** 2 for x, _ in row)
        xy += sum((x - x0) * (y - y0) for x, y in row)
    return math.atan2(xy, xx)


def flatten(outline: Sequence[Vertex], t: float) -> tuple[list[Vertex], Tidying]:
    """Straighten whatever lies between two corners and is shallower than the steel is thick: it is not a fold."""
    vertices = without_redundant_points(outline)
    points = [vertex.point for vertex in vertices]
    angles, last, tolerance = turns(points), len(points) - 1, max(t, NOISE)
    on_steel = [points[0], *geometry.crowns(vertices, t), points[last]]

    def depth(i: int, j: int) -> float:
        return max(geometry.distance_to_leg(point, points[i], points[j]) for point in on_steel[i + 1 : j])

    def is_corner(i: int, outer: int, far: int, deviation: float) -> bool:
        """Tell whether a flat from `far` could end at i: at an edge, or at a fold much deeper than it deviates."""
        if i in (0, last):
            return True
        is_fold = min(abs(angles[i]), abs(turn(points[outer], points[i], points[far]))) > _MIN_CORNER
        return is_fold and math.dist(points[outer], points[i]) > 3 * deviation

    def is_flat(i: int, j: int) -> bool:
        deviation, length = depth(i, j), math.dist(points[i], points[j])
        if deviation >= tolerance or not is_corner(i, i - 1, j, deviation) or not is_corner(j, j + 1, i, deviation):
            return False
        legs = pairwise(points[i : j + 1])
        has_level_part = any(abs(a[1] - b[1]) < _SAME_LEVEL and math.dist(a, b) > length / 3 for a, b in legs)
        if has_level_part and abs(points[i][1] - points[j][1]) >= tolerance:
            return False  # a level flat stays level
        # A steep first or last leg is the side of something deeper, such as a bead.
        leaving, arriving = turn(points[i + 1], points[i], points[j]), turn(points[i], points[j], points[j - 1])
        return min(abs(leaving), abs(arriving)) > math.pi - 2 * _SLIGHT_KINK

    kept, deepest, start = [vertices[0]], 0.0, 0
    while start < last:
        end = start + 1
        for j in range(start + 2, last + 1):
            if depth(start, j) > 3 * tolerance:
                break
            if is_flat(start, j):
                end = j
        if end > start + 1:
            deepest = max(deepest, depth(start, end))
        kept.append(vertices[end])
        start = end
    return kept, Tidying(depth=_reportable(deepest))


def _level_flats(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Level each flat whose ends differ by less than the thickness, and bring those nearly in one plane into it."""
    legs, result = _flats(vertices, t), list(vertices)
    rises = {i: abs(b[1] - a[1]) for i, (a, b) in legs.items()}
    nearly_level = [i for i in legs if rises[i] < max(t, NOISE) and abs(_slope(legs[i])) < _MAX_FLAT_TILT]
    if all(rises[i] < EPSILON for i in nearly_level):
        return result  # it was drawn with care, so its levels are meant
    heights = {i: (a[1] + b[1]) / 2 for i, (a, b) in legs.items()}
    for plane in _clusters(nearly_level, lambda i: heights[i], _SAME_LEVEL):
        is_one_plane = heights[plane[-1]] - heights[plane[0]] < 2 * _SAME_LEVEL
        mean = fmean([heights[i] for i in plane], [math.dist(*legs[i]) for i in plane])
        for i in plane:
            y = mean if is_one_plane else heights[i]
            for end in (i, i + 1):
                if abs(y - vertices[end].y) > 1e-12:
                    result[end] = replace(vertices[end], y=y)
    return result


def _tighten_bends(vertices: Sequence[Vertex], t: float, max_overlap: float) -> tuple[list[Vertex], float]:
    """Tighten bends that overlap by up to `max_overlap`, the wider one first. Also return the largest such overlap."""
    points = [vertex.point for vertex in vertices]
    tangents = [math.tan(abs(angle) / 2) for angle in turns(points)]
    result, largest = list(vertices), 0.0
    for i in range(len(points) - 1):
        length = math.dist(points[i], points[i + 1])
        tight, wide = sorted((i, i + 1), key=lambda k: result[k].centerline_radius(t) if tangents[k] else 0.0)
        radii = {k: result[k].centerline_radius(t) for k in (tight, wide)}
        overlap = sum(radii[k] * tangents[k] for k in radii) - length
        if not geometry.MIN_FLAT < overlap <= max_overlap:
            continue
        largest = max(largest, overlap)
        radii[tight] = min(radii[tight], length / (tangents[tight] + tangents[wide]))
        radii[wide] = (length - radii[tight] * tangents[tight]) / tangents[wide]
        for k, radius in radii.items():
            if radius < result[k].centerline_radius(t):
                result[k] = result[k].with_centerline_radius(radius, t)
    return result, largest
