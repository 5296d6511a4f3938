"""The check that a formed sheet does not pass through itself."""

import math
from collections import defaultdict
from itertools import accumulate, combinations, pairwise

from deckpub.section.geometry import Sheet
from deckpub.section.plane import Point, distance_to_leg


def collision(sheet: Sheet) -> Point | None:
    """A point where the sheet crosses itself or two of its faces overlap, if there is one."""
    points = sheet.trace(chords=4)
    chords = list(pairwise(points))
    along = [0.0, *accumulate(math.dist(a, b) for a, b in chords)]
    size = max(along[-1] / len(chords), 2 * sheet.t)
    columns: dict[int, list[int]] = defaultdict(list)
    for i, (a, b) in enumerate(chords):
        for column in range(int((min(a[0], b[0]) - sheet.t) // size), int((max(a[0], b[0]) + sheet.t) // size) + 1):
            columns[column].append(i)
    for members in columns.values():
        for i, j in combinations(members, 2):
            # Neighbors round a tight bend are close without touching.
            allowed = 0.9 * sheet.t if along[j] - along[i + 1] > 2 * sheet.t else 0.0
            if j > i + 1 and (where := _meeting(*chords[i], *chords[j], allowed)):
                return where
    return None


def _meeting(a: Point, b: Point, c: Point, d: Point, allowed: float) -> Point | None:
    if min(a[1], b[1]) > max(c[1], d[1]) + allowed or min(c[1], d[1]) > max(a[1], b[1]) + allowed:
        return None
    first, second = _side(c, d, a), _side(c, d, b)
    if first * second < -1e-18 and _side(a, b, c) * _side(a, b, d) < -1e-18:
        share = first / (first - second)
        return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])
    ends = ((a, c, d), (b, c, d), (c, a, b), (d, a, b))
    return next((point for point, start, end in ends if distance_to_leg(point, start, end) < allowed), None)


def _side(a: Point, b: Point, p: Point) -> float:
    return (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])
