"""Tidying an outline, typed or drawn, so that neither strength method takes a slip of the pen for a fold."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from deckpub.section import leveling
from deckpub.section.geometry import Tidying, Vertex, without_idle_points
from deckpub.section.plane import bow, distance_to_leg, turn, turns
from deckpub.section.tracing import NOISE, trace

#: Inches. A change smaller than this is the rounding of a coordinate, and is not worth a word.
_UNSEEN = 5e-4
_CORNER = math.radians(22)  # a vertex that turns less does not end a flat
_SLIGHT = math.radians(8)


def tidy(outline: Sequence[Vertex], t: float) -> tuple[list[Vertex], Tidying]:
    """The outline that was meant, and what was changed to get it. A clean one comes back as it is."""
    traced = trace(without_idle_points(outline), t)
    vertices = _without_slight_kinks(traced.vertices, t)
    if traced.arcs:
        vertices = _with_common_radii(vertices, t)
    tilt = leveling.tilt(vertices, t)
    width = abs(vertices[-1].x - vertices[0].x)
    if abs(tilt) > 1e-9:
        vertices = leveling.turned(vertices, tilt)
    vertices, shallow = flatten(vertices, t)
    level = leveling.with_level_flats(vertices, t, max(t, NOISE))
    shift = max(abs(a.y - b.y) for a, b in zip(vertices, level, strict=True))
    vertices, eased = _eased(without_idle_points(level), t, math.inf if traced.arcs else 2 * NOISE)
    kinks = [depth for depth in (*traced.kinks, shallow.depth) if depth > _UNSEEN]
    return vertices, Tidying(
        depth=max(kinks, default=0.0),
        arcs=traced.arcs,
        tilt=math.degrees(abs(tilt)) if abs(tilt) * width > 4 * _UNSEEN else 0.0,
        shift=shift if shift > _UNSEEN else 0.0,
        overlap=eased if eased > _UNSEEN and not traced.arcs else 0.0,
    )


def flatten(outline: Sequence[Vertex], t: float) -> tuple[list[Vertex], Tidying]:
    """Straighten whatever lies between two corners and is shallower than the steel is thick: it is not a fold."""
    vertices = without_idle_points(outline)
    points = [vertex.point for vertex in vertices]
    angles, last, tolerance = turns(points), len(points) - 1, max(t, NOISE)
    crowns = [points[0], *(vertices[i].crown(points[i - 1], points[i + 1], t) for i in range(1, last)), points[last]]

    def depth(i: int, j: int) -> float:
        return max(distance_to_leg(crown, points[i], points[j]) for crown in crowns[i + 1 : j])

    def is_corner(i: int, outer: int, far: int, deviation: float) -> bool:
        """Whether a flat that runs to `far` could end here: at an edge, or at a fold much deeper than it deviates."""
        if i in (0, last):
            return True
        folds = min(abs(angles[i]), abs(turn(points[outer], points[i], points[far]))) > _CORNER
        return folds and math.dist(points[outer], points[i]) > 3 * deviation

    def is_flat(i: int, j: int) -> bool:
        deviation, length = depth(i, j), math.dist(points[i], points[j])
        if deviation >= tolerance or not is_corner(i, i - 1, j, deviation) or not is_corner(j, j + 1, i, deviation):
            return False
        # A level flat stays level, and a steep first or last leg is the side of something deeper, such as a bead.
        level = any(abs(a[1] - b[1]) < 0.02 and math.dist(a, b) > length / 3 for a, b in pairwise(points[i : j + 1]))
        if level and abs(points[i][1] - points[j][1]) >= tolerance:
            return False
        leaving, arriving = turn(points[i + 1], points[i], points[j]), turn(points[i], points[j], points[j - 1])
        return min(abs(leaving), abs(arriving)) > math.pi - 2 * _SLIGHT

    kept, deepest = [0], 0.0
    while (i := kept[-1]) < last:
        onward = i + 1
        for j in range(i + 2, last + 1):
            if depth(i, j) > 3 * tolerance:
                break
            if is_flat(i, j):
                onward = j
        if onward > i + 1:
            deepest = max(deepest, depth(i, onward))
        kept.append(onward)
    return [vertices[i] for i in kept], Tidying(depth=deepest if deepest > _UNSEEN else 0.0)


def _without_slight_kinks(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Drop what noise has left of a vertex in the middle of a flat."""
    kept = [vertices[0]]
    for vertex, following in pairwise(vertices[1:]):
        three = [kept[-1].point, vertex.point, following.point]
        angle = abs(turn(*three))
        shorter = min(math.dist(vertex.point, end) for end in three[::2])
        on_curve = vertex.centerline_radius(t) * math.tan(angle / 2) > 0.49 * shorter
        if angle > _SLIGHT or on_curve or bow(three) > NOISE:
            kept.append(vertex)
    return [*kept, vertices[-1]]


def _with_common_radii(vertices: Sequence[Vertex], t: float) -> list[Vertex]:
    """Corners of one angle, at one end of like legs, whose radii differ only by noise were made with one roll."""
    angles, result = turns([vertex.point for vertex in vertices]), list(vertices)

    def steeper_leg(i: int) -> float:
        return max((vertices[j].y - vertices[i].y for j in (i - 1, i + 1)), key=abs)

    def cut(i: int) -> float:
        """How far a bend passes inside its corner. That is what its points show, so a gentle one has a vague radius."""
        return vertices[i].radius * (1 / math.cos(angles[i] / 2) - 1)

    fitted = [i for i, v in enumerate(vertices) if v.centerline and v.radius < 1 and abs(angles[i]) > _CORNER]
    groups = leveling.clusters(fitted, lambda i: abs(angles[i]), math.radians(3))
    for size, gap in ((steeper_leg, 3 * NOISE), (cut, NOISE / 2)):
        groups = [part for group in groups for part in leveling.clusters(group, size, gap)]
    for alike in groups:
        radii = [vertices[i].radius for i in alike]
        if cut(alike[-1]) - cut(alike[0]) < 1.5 * NOISE and len({round(r, 4) for r in radii}) > len(radii) / 2:
            radius = fmean(radii)
            for i in alike:
                result[i] = replace(vertices[i], radius=radius if radius > t / 2 else 0.0)
    return result


def _eased(vertices: Sequence[Vertex], t: float, most: float) -> tuple[list[Vertex], float]:
    """Tighten bends that overlap by no more than `most`, the wider one first, and say how far they did overlap."""
    points = [vertex.point for vertex in vertices]
    tangents = [math.tan(abs(angle) / 2) for angle in turns(points)]
    result, greatest = list(vertices), 0.0
    for i in range(len(points) - 1):
        length = math.dist(points[i], points[i + 1])
        tight, wide = sorted((i, i + 1), key=lambda k: result[k].centerline_radius(t) if tangents[k] else 0.0)
        radii = {k: result[k].centerline_radius(t) for k in (tight, wide)}
        overlap = sum(radii[k] * tangents[k] for k in radii) - length
        if not 1e-4 < overlap <= most:
            continue
        greatest = max(greatest, overlap)
        radii[tight] = min(radii[tight], length / (tangents[tight] + tangents[wide]))
        radii[wide] = (length - radii[tight] * tangents[tight]) / tangents[wide]
        for k, radius in radii.items():
            if radius < result[k].centerline_radius(t):
                result[k] = replace(result[k], radius=radius if radius > t / 2 else 0.0, centerline=True)
    return result, greatest
