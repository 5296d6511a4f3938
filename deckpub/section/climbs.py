"""Finding the webs of a sheet: the climbs that run from its bottom flanges to its top ones.

A groove, a minor rib and a side lap climb too, but not from the one level to the other, and they are not webs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from deckpub.section.geometry import Bend, Flat, Segment, Sheet

_RIPPLE = 0.15  # of the sheet's depth: a smaller rise or fall does not start a new climb
_SHELF = math.radians(20)  # a flatter piece is no part of a web, unless the web itself is nearly as flat
_NEARLY = 0.75  # of one taller rib's height: other ribs that rise so far are ribs too, and not its stiffeners
_CHAMFER = 12  # thicknesses: a flat this short between a web and a flange is their corner, like a bend of R/t = 10


@dataclass(frozen=True)
class Climb:
    """A rise or a fall of the sheet, from a crest at the level `high` to a trough at `low`.

    `pieces` are its steep flats and wide arcs. The corners at their ends reach the levels `foot` and `head`.
    """

    pieces: tuple[Segment, ...]
    low: float
    high: float
    foot: float
    head: float

    @property
    def start(self) -> float:
        return self.pieces[0].s

    @property
    def end(self) -> float:
        return self.pieces[-1].s + self.pieces[-1].length

    @property
    def curved(self) -> bool:
        return any(isinstance(piece, Bend) for piece in self.pieces)

    @property
    def angle(self) -> float:
        return slope(max(self.pieces, key=lambda piece: piece.length))

    def flats(self, t: float) -> list[Flat]:
        """Its flats, less any chamfers at its ends."""
        flats = [piece for piece in self.pieces if isinstance(piece, Flat)]
        least = min(_CHAMFER * t, max(flat.length for flat in flats) / 3)
        long = [i for i, flat in enumerate(flats) if flat.length >= least]
        return flats[long[0] : long[-1] + 1]


def slope(piece: Segment) -> float:
    """The angle to the level of a flat, or of the steeper end of an arc."""
    if isinstance(piece, Flat):
        return math.asin(min(abs(piece.direction[1]), 1.0))
    return max(math.asin(abs(math.cos(angle))) for angle in (piece.angle, piece.angle + piece.sweep))


def nesting(t: float) -> float:
    """How far two flanges may differ in level and still count as at one: a side lap is raised by a thickness."""
    return 1.5 * t + 0.01


def spanning(sheet: Sheet) -> list[Climb]:
    """The climbs from the bottom flanges to the top ones, in order along the sheet."""
    pieces, near = sheet.plates, nesting(sheet.t)
    climbs = [_climb(sheet, *ends) for ends in pairwise(_extremes(sheet))]
    held = [c for c in climbs if c and c.pieces[0] is not pieces[0] and c.pieces[-1] is not pieces[-1]]

    def reaches(climb: Climb, others: Sequence[Climb]) -> bool:
        return all(climb.high > other.head - near and climb.low < other.foot + near for other in others)

    rib = _odd_rib(held, near)
    others = [climb for climb in held if climb not in rib]
    if rib and _height(others[0]) > _NEARLY * _height(rib[0]):
        return [climb for climb in held if reaches(climb, others)]
    if rib and (rib[0] is held[0] or rib[1] is held[-1]) and rib[1].start - rib[0].end < _height(others[0]):
        held = others  # a tall side lap that comes back down to a brim

    while len(held) > 2 and not reaches(held[0], held[1:2]):
        held = held[1:]
    while len(held) > 2 and not reaches(held[-1], held[-2:-1]):
        held = held[:-1]
    laps = [climb for climb in (held[:1] + held[-1:]) if _is_lap(sheet, climb, held)]
    held = [climb for climb in held if climb not in laps]
    return [climb for climb in held if reaches(climb, held)]


def _height(climb: Climb) -> float:
    return climb.head - climb.foot


def _odd_rib(climbs: Sequence[Climb], near: float) -> Sequence[Climb]:
    """The two sides of a single rib that stands taller than two or more like ribs, all of them on one level."""
    for i, (up, down) in enumerate(pairwise(climbs)):
        others = [*climbs[:i], *climbs[i + 2 :]]
        if len(others) < 4 or up.high != down.high:
            continue
        heads, feet = [climb.head for climb in others], [climb.foot for climb in climbs]
        alike = max(heads) - min(heads) < near and max(feet) - min(feet) < near
        if alike and min(up.head, down.head) - near >= min(heads) > feet[0] + _height(up) / 2:
            return up, down
    return ()


def _extremes(sheet: Sheet) -> list[tuple[float, float]]:
    """The crests and troughs in turn, each as a distance along the sheet and a level."""
    samples = [(0.0, sheet.segments[0].start[1])]
    for segment in sheet.segments:
        count = 1 if isinstance(segment, Flat) else 16
        places = (segment.length * (i + 1) / count for i in range(count))
        samples += [(segment.s + place, round(segment.at(place)[1], 9)) for place in places]
    levels = [level for _, level in samples]
    ripple = _RIPPLE * (max(levels) - min(levels))
    extremes: list[tuple[float, float]] = []
    low = high = samples[0]
    rising = None
    for sample in samples:
        low, high = sample if sample[1] < low[1] else low, sample if sample[1] > high[1] else high
        if rising is not True and sample[1] > low[1] + ripple:
            extremes.append(low)
            rising, high = True, sample
        elif rising is not False and sample[1] < high[1] - ripple:
            extremes.append(high)
            rising, low = False, sample
    return [*extremes, high if rising else low]


def _climb(sheet: Sheet, first: tuple[float, float], last: tuple[float, float]) -> Climb | None:
    """From the piece that rises most between two extremes, out each way to where a flange begins."""
    sense = math.copysign(1, last[1] - first[1])
    rises = {
        segment: sense * (segment.at(high)[1] - segment.at(low)[1])
        for segment, low, high in sheet.pieces(first[0], last[0])
        if segment in sheet.plates
    }
    if not rises or max(rises.values()) < 0.1 * abs(last[1] - first[1]):
        return None
    pieces = list(rises)
    main = pieces.index(max(rises, key=lambda piece: rises[piece]))
    before = _outward(sheet, pieces[main::-1], first[1])
    after = _outward(sheet, pieces[main:], last[1])
    run = (*before[:0:-1], *after)
    others = [piece for piece in sheet.plates if piece not in run]
    start = max((p.s + p.length for p in others if p.s < run[0].s), default=0.0)
    end = min((p.s for p in others if p.s > run[-1].s), default=math.inf)
    levels = [y for _, y in sheet.trace(start, end)]
    low, high = sorted((first[1], last[1]))
    return Climb(run, low, high, max(min(levels), low), min(max(levels), high))


def _outward(sheet: Sheet, pieces: Sequence[Segment], extreme: float) -> list[Segment]:
    """The first of these pieces, and those after it that belong to the same web. A narrow ledge is a step in it."""
    flattest = min(_SHELF, slope(pieces[0]) / 2)
    count, ledge = 1, 0.0
    for i, (piece, following) in enumerate(pairwise(pieces), 2):
        a, b = sorted((piece, following), key=lambda segment: segment.s)
        between = [a.end, *sheet.trace(a.s + a.length, b.s), b.start]
        left = min(abs(extreme - y) for _, y in between)
        if isinstance(following, Bend) and sheet.turning(a.s + a.length, b.s) > _SHELF:
            break  # an arched flange, beyond a true corner
        if isinstance(following, Flat) and left < sheet.t:
            break
        ledge = ledge + following.length if slope(following) < flattest else 0.0
        if ledge >= left and ledge:
            break
        if not ledge:
            count = i
    return list(pieces[:count])


def _is_lap(sheet: Sheet, outer: Climb, held: Sequence[Climb]) -> bool:
    """Whether an outermost climb that is at least as tall as the ribs is the leg of a side lap."""
    inner = held[1:-1] if len(held) > 3 else [climb for climb in held if climb is not outer]
    if len(inner) < 2:
        return False
    near, foot, head = nesting(sheet.t), min(c.foot for c in inner), max(c.head for c in inner)
    if head - foot < 0.3 * (outer.head - outer.foot):
        return False  # what lies within are the stiffeners of one wide pan
    if len(inner) < 6 and all(climb.foot < foot - near for climb in (held[0], held[-1])):
        return False  # the panel stands on its outer legs, and what lies within are grooves in its top
    if outer is held[0]:
        beyond = [piece for piece in sheet.plates if piece.s < outer.start]
    else:
        beyond = [piece for piece in sheet.plates if piece.s >= outer.end - 1e-9]
    narrow = sum(piece.length for piece in beyond if slope(piece) < _SHELF) < (head - foot) / 2
    taller = [climb for climb in (held[0], held[-1]) if climb.head > head + near or climb.foot < foot - near]
    if outer in taller:
        ribbed = len(inner) >= 4 and head - foot >= _height(outer) / 2  # lower ribs only stiffen a pan
        return narrow or ribbed or len(taller) == 1
    return narrow and all(abs(outer.angle - climb.angle) > math.radians(6) for climb in inner)
