"""Setting a profile level, and the right way up."""

import math
from collections.abc import Sequence
from itertools import pairwise

from deckpub.catalog.readers.dxf.corners import path
from deckpub.catalog.readers.dxf.likeness import direction
from deckpub.catalog.readers.dxf.model import Candidate, Placement
from deckpub.catalog.readers.dxf.views import View
from deckpub.section.plane import Point


def standing(candidate: Candidate, view: View) -> tuple[Placement, str]:
    """How to place a profile, and what that assumes unless it is as drawn."""
    angle = direction(candidate.vertices)
    cosine, sine = round(math.cos(angle), 15), round(math.sin(angle), 15)
    least = Placement((cosine, sine), (-sine, cosine))
    for insert in reversed(candidate.inserts):
        (along, _), (lean, rise) = least(view(insert.x_axis)), least(view(insert.y_axis))
        if abs(rise) > 2 * abs(lean):
            placement = Placement(_signed(least.across, along), _signed(least.up, rise))
            if placement.up == (0, 1):
                return placement, ""
            return placement, f"its block '{insert.name}' is turned or flipped, and up was taken from the block's axes"
    if not angle:
        return least, ""
    how = "upright" if angle == math.pi / 2 else f"at {abs(math.degrees(angle)):.0f}°"
    edges = _edges([least(point) for point in path(candidate.vertices)]) if abs(angle) > math.pi / 4 else 0
    placement = Placement(_signed(least.across, edges), _signed(least.up, edges))
    x, y = placement.up
    top = ("right" if x > 0 else "left") if abs(x) > abs(y) else "upper"
    reason = ", which puts its edges at the bottom" if edges else ""
    return placement, f"it is drawn {how}, and its {top} side was taken as the top{reason}"


def _signed(axis: Point, sign: float) -> Point:
    return axis if sign >= 0 else (-axis[0], -axis[1])


def _edges(points: Sequence[Point]) -> int:
    """1 if the outermost flats are both low, -1 if both are high, and otherwise 0."""
    levels = [y for _, y in points]
    middle = (min(levels) + max(levels)) / 2
    flats = [a[1] for a, b in pairwise(points) if abs(b[0] - a[0]) > max(0.2, 3 * abs(b[1] - a[1]))]
    if not flats or (flats[0] < middle) != (flats[-1] < middle):
        return 0
    return 1 if flats[0] < middle else -1
