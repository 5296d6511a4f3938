"""Tell whether a centerline has the size and shape of deck, which way it runs, and which side of it is up."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from deckpub.catalog.readers.dxf.centerlines import sample_evenly
from deckpub.catalog.readers.dxf.entities import View
from deckpub.catalog.readers.dxf.model import MAX_THICKNESS, Candidate, Placement, centerline_points
from deckpub.section import geometry
from deckpub.section.geometry import Point, Vertex, heading, resolve, turns, without_redundant_points
from deckpub.section.tidy import MAX_TILT

_MIN_WIDTH, _MAX_WIDTH = 1, 200  # in


def size(vertices: Sequence[Vertex]) -> tuple[float, float]:
    """Return an outline's width and depth, once it is set level."""
    xs, ys = zip(*_level_points(vertices), strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


def has_deck_size(vertices: Sequence[Vertex], scale: float = 1.0) -> bool:
    width, depth = (length * scale for length in size(vertices))
    return _MIN_WIDTH <= width <= _MAX_WIDTH and geometry.MIN_DEPTH <= depth <= geometry.MAX_DEPTH


def doubles_back(vertices: Sequence[Vertex]) -> bool:
    """Tell whether much of a line runs back beside itself, as the outline of a sheet does if a piece is missing."""
    line = centerline_points(vertices)
    count = 800
    step = sum(math.dist(*leg) for leg in pairwise(line)) / count
    points = np.array(sample_evenly(line, count)).view(complex)
    along = abs(np.subtract.outer(range(count), range(count))) * step
    beside = (abs(points - points.T) < min(MAX_THICKNESS, max(0.15, step))) & (along > 4 * MAX_THICKNESS)
    return bool(beside.any(axis=1).mean() > 0.5)


def has_ribs(vertices: Sequence[Vertex]) -> bool:
    r"""Tell whether a line bends both ways, and goes up and comes down again.

       __    __          ______           _____
    __/  \__/  \__      |      |         /           ____/\  ____
                        |               /                  \/
         deck           a border     a leader        a break line
    """
    sharp = [vertex.point for vertex in without_redundant_points(vertices)]
    angles = turns(sharp)
    if min(sum(a for a in angles if a > 0), -sum(a for a in angles if a < 0)) < geometry.MIN_FOLD:
        return False
    xs, ys = zip(*_level_points(vertices), strict=True)
    width, bottom, depth = max(xs) - min(xs), min(ys), max(ys) - min(ys)
    if abs(xs[-1] - xs[0]) < width / 2 or depth > 3 * width:
        return False
    ends_at_mid_depth = all(0.3 * depth < y - bottom < 0.7 * depth for y in (ys[0], ys[-1]))
    if ends_at_mid_depth and len(sharp) <= 6 and sum(abs(angle) > math.pi / 2 for angle in angles) >= 2:
        return False  # a break line
    levels = (bottom + share * depth for share in (0.25, 0.5, 0.75))
    return any(sum((a < level) != (b < level) for a, b in pairwise(ys)) >= 2 for level in levels)  # it crosses twice


def _panel_direction(vertices: Sequence[Vertex]) -> float:
    """Return the direction across the panel, from -90° to 90°: that in which it is shallowest.

    Within the leveling limit of an axis it is that axis, because tidying takes out the rest of the tilt.
    """
    sharp = [vertex.point for vertex in vertices]
    chord, span = heading(sharp[0], sharp[-1]), math.dist(sharp[0], sharp[-1])
    legs = sorted(pairwise(sharp), key=lambda leg: -math.dist(*leg))
    points = np.array(centerline_points(vertices))

    def depth(angle: float) -> float:
        return round(float(np.ptp(points @ (-math.sin(angle), math.cos(angle)))), 6)

    def deviation(angle: float, axis: float = 0.0) -> float:
        """Return the acute angle between a direction and an axis, by default the horizontal."""
        return abs(math.remainder(angle - axis, math.pi))

    trials = [0.0, math.pi / 2, *(heading(*leg) for leg in legs[:24]), chord]
    best = min((angle for angle in trials if deviation(angle, chord) <= math.pi / 4 + 1e-9), key=depth)
    # A single rib or web can be shallowest on a slant, though its flanges are level.
    corners = [vertex.point for vertex in without_redundant_points(vertices)]
    may_be_slanted = len(corners) <= 8 or depth(best) > 0.6 * depth(0.0)
    has_level_flanges = sum(math.dist(*leg) for leg in legs if deviation(heading(*leg)) < 0.02) > span / 4
    is_one_web = len(corners) <= 5 and sum(deviation(heading(*leg)) < MAX_TILT for leg in pairwise(corners)) == 2
    is_slanted = may_be_slanted and has_level_flanges and deviation(chord) < math.pi / 3
    if deviation(best) < MAX_TILT or is_one_web or is_slanted:
        return 0.0
    return math.pi / 2 if deviation(best, math.pi / 2) < MAX_TILT else math.remainder(best, math.pi)


def _level_points(vertices: Sequence[Vertex]) -> list[Point]:
    angle = _panel_direction(vertices)
    return [resolve(point, (0.0, 0.0), angle) for point in centerline_points(vertices)]


def orientation(candidate: Candidate, view: View) -> tuple[Placement, str]:
    """Return how to set a profile level and right way up, and a sentence on what that assumes, if anything."""
    angle = _panel_direction(candidate.vertices)
    cosine, sine = round(math.cos(angle), 15), round(math.sin(angle), 15)
    leveled = Placement((cosine, sine), (-sine, cosine))
    # The innermost block in whose own axes the profile is level tells which way is up.
    for insert in reversed(candidate.inserts):
        (along, _), (lean, rise) = leveled(view(insert.x_axis)), leveled(view(insert.y_axis))
        if abs(rise) > 2 * abs(lean):
            placement = Placement(_signed(leveled.across, along), _signed(leveled.up, rise))
            if placement.up == (0, 1):
                return placement, ""
            return placement, f"its block '{insert.name}' is turned or flipped, and up was taken from the block's axes"
    if not angle:
        return leveled, ""
    drawn_as = "upright" if angle == math.pi / 2 else f"at {abs(math.degrees(angle)):.0f}°"
    edges = _edge_side([leveled(point) for point in candidate.line]) if abs(angle) > math.pi / 4 else 0
    placement = Placement(_signed(leveled.across, edges), _signed(leveled.up, edges))
    x, y = placement.up
    top = ("right" if x > 0 else "left") if abs(x) > abs(y) else "upper"
    reason = ", which puts its edges at the bottom" if edges else ""
    return placement, f"it is drawn {drawn_as}, and its {top} side was taken as the top{reason}"


def _signed(axis: Point, sign: float) -> Point:
    return axis if sign >= 0 else (-axis[0], -axis[1])


def _edge_side(points: Sequence[Point]) -> int:
    """Return 1 if the outermost flats are both low, -1 if both are high, and otherwise 0."""
    levels = [y for _, y in points]
    middle = (min(levels) + max(levels)) / 2
    flats = [a[1] for a, b in pairwise(points) if abs(b[0] - a[0]) > max(0.2, 3 * abs(b[1] - a[1]))]
    if not flats or (flats[0] < middle) != (flats[-1] < middle):
        return 0
    return 1 if flats[0] < middle else -1
