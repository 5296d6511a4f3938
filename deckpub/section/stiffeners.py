"""Reading what lies between two supports as one plate with stiffeners, and each stiffener as plates of its own."""

import math
from collections.abc import Sequence
from itertools import pairwise

from deckpub.section.climbs import slope
from deckpub.section.geometry import FOLD, Flat, Segment, Sheet
from deckpub.section.plane import heading, resolved

#: A stretch of a sheet, as distances along it.
Stretch = tuple[float, float]

_IN_LINE = 0.004  # in: the offset within which two flats lie in one plane
_GENTLE = math.radians(12)  # a camber slopes less than this, and the side of a groove or a step more


def in_one_plane(flat: Segment, other: Segment) -> bool:
    """Whether a later flat carries on in the plane of an earlier one."""
    if not isinstance(flat, Flat) or not isinstance(other, Flat):
        return False
    direction = heading(flat.start, flat.end)
    (along, near), (onward, far) = (resolved(point, flat.end, direction) for point in (other.start, other.end))
    return 0 < along < onward and max(abs(near), abs(far)) < _IN_LINE


def between(flats: Sequence[Segment]) -> tuple[Stretch, ...]:
    """What lies between flats, each with its bends."""
    return tuple((a.s + a.length, b.s) for a, b in pairwise(flats))


def in_uneven_flange(pieces: Sequence[Segment], t: float) -> tuple[Stretch, ...]:
    """The grooves that leave a stepped or cambered flange and come back to it. A step alone stiffens nothing."""
    found: list[Stretch] = []
    i = 0
    while i < len(pieces) - 2:
        returns = (j for j in range(i + 2, len(pieces)) if _rejoins(pieces[i], pieces[j], t))
        leaves = slope(pieces[i]) < _GENTLE <= slope(pieces[i + 1])
        j = next(returns, None) if leaves else None
        if j is not None:
            found += between([pieces[i], pieces[j]])
        i = j or i + 1
    return tuple(found)


def _rejoins(piece: Segment, other: Segment, t: float) -> bool:
    (x0, y0), (x1, y1) = piece.end, other.start
    return slope(other) < _GENTLE and abs(y1 - y0) < t + abs(x1 - x0) * min(slope(piece), slope(other))


def own_plates(sheet: Sheet, stiffener: Stretch) -> list[list[Segment]]:
    """The flats and wide arcs of a stiffener, joined wherever no fold parts them.

    Its two sides always end at folds, however slight: those are what its inertia measures.
    """
    pieces = sheet.plates_within(*stiffener)
    plates = [pieces[:1]] if pieces else []
    for a, b in pairwise(pieces):
        at_side = isinstance(a, Flat) and isinstance(b, Flat) and (a is pieces[0] or b is pieces[-1])
        if at_side or sheet.turning(a.s + a.length, b.s) >= FOLD:
            plates.append([])
        plates[-1].append(b)
    return plates
