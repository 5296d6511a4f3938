r"""Find the webs of a sheet: the slopes that run from its bottom flanges to its top flanges.

The sheet is cut at its crests and troughs into slopes. Those of a groove, a lower rib or a side lap are then ruled out,
because they do not run from the one level to the other. Here and below, W marks a web and x a slope that is not one.

     __             ____    ____                   __________
    |  | x       W /  x \  / x  \ W      __     W /          \ W
       |          /      \/      \    x /  \ x   /            \
       |_________/     groove     \____/    \___/              \____
    side lap                          lower rib
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from deckpub.section.geometry import Bend, Flat, Segment, Sheet, inclination

# Where a slope begins and ends.
_MIN_RISE = 0.15  # of the sheet's depth: a smaller rise or fall is a ripple, and starts no new slope
_MIN_PLATE_RISE = 0.1  # of a slope's rise: if no one plate rises this much, the slope is all bends
_MIN_WEB_ANGLE = math.radians(20)  # a flatter plate is a flange or a ledge, unless the web itself is nearly as flat
_MAX_CHAMFER = 12  # thicknesses: a shorter flat between a web and a flange is their corner, like a bend of R/t = 10

# Which slopes are webs. These limits are deckpub's own, and strength steps at each. The functions below sketch them.
_MIN_RIB_HEIGHT = 0.75  # of one taller rib's height: other ribs keep their webs if it is up to a third taller
_MIN_LOWER_RIB = 0.5  # of one taller rib's height: lower folds beside it are only its stiffeners
_PAN_STIFFENER = 0.3  # of an outer leg's height: lower ribs are stiffeners of a pan, however narrow the leg's flange
_PAN_RIB = 0.5  # of an outer leg's height: lower ribs are stiffeners of a pan between two legs with wide flanges
_NARROW_FLANGE = 0.5  # of the ribs' height: a narrower flange beyond an outer leg may be the hook of a lap
_LAP_ANGLE = math.radians(6)  # an outer leg as tall as the webs is a lap only if its angle differs from theirs by more


@dataclass(frozen=True)
class Slope:
    """One rise or fall of the sheet."""

    pieces: tuple[Segment, ...]  # its steep flats and wide arcs
    start: float  # the distances along the sheet to the ends of those
    end: float
    trough: float  # the sheet's lowest and highest levels before it turns back, which may be in a stiffener or a camber
    crest: float
    bottom: float  # the levels that its own corners reach
    top: float

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def angle(self) -> float:
        return inclination(max(self.pieces, key=lambda piece: piece.length))

    def flats(self, t: float) -> list[Flat]:
        """Return its flats, without any chamfers at its ends."""
        flats = [piece for piece in self.pieces if isinstance(piece, Flat)]
        chamfer = min(_MAX_CHAMFER * t, max(flat.length for flat in flats) / 3)  # so a short web is not all chamfer
        long = [i for i, flat in enumerate(flats) if flat.length >= chamfer]
        return flats[long[0] : long[-1] + 1]


def level_tolerance(t: float) -> float:
    """Return how far two flanges may differ in level and count as one level. A nested lap is raised by a thickness."""
    return 1.5 * t + 0.01


def find_webs(sheet: Sheet) -> list[Slope]:
    """Return the slopes that run from the bottom flanges to the top flanges, in order along the sheet."""
    tolerance = level_tolerance(sheet.t)

    def spans(slope: Slope, others: Sequence[Slope]) -> bool:
        """Tell whether a slope reaches as high and as low as each of the others."""
        return all(slope.crest > other.top - tolerance and slope.trough < other.bottom + tolerance for other in others)

    # A web has a flange at both ends, so a slope that runs out to a free edge is a lip.
    slopes = []
    for start, end in pairwise(_crests_and_troughs(sheet)):
        slope = _slope_between(sheet, start, end)
        if slope and slope.pieces[0] is not sheet.plates[0] and slope.pieces[-1] is not sheet.plates[-1]:
            slopes.append(slope)

    # One rib that is taller than the rest need not set the level of the top flanges.
    if tall := _tall_rib(slopes, tolerance):
        up, down = tall
        others = [slope for slope in slopes if slope not in tall]
        if others[0].height > _MIN_RIB_HEIGHT * up.height:
            return [slope for slope in slopes if spans(slope, others)]
        is_outermost = up is slopes[0] or down is slopes[-1]
        if is_outermost and down.start - up.end < others[0].height:
            slopes = others  # it is a tall, narrow side lap that comes back down to a brim

    # Side laps: first those that are lower than the next slope, then those that are as tall or taller.
    while len(slopes) > 2 and not spans(slopes[0], [slopes[1]]):
        slopes = slopes[1:]
    while len(slopes) > 2 and not spans(slopes[-1], [slopes[-2]]):
        slopes = slopes[:-1]
    laps = [outer for outer in slopes[:1] + slopes[-1:] if _is_side_lap(sheet, outer, slopes)]
    slopes = [slope for slope in slopes if slope not in laps]

    # Of the rest, those that fall short of the full depth are the sides of grooves and lower ribs.
    return [slope for slope in slopes if spans(slope, slopes)]


class _Station(NamedTuple):
    s: float  # the distance along the sheet
    y: float


def _crests_and_troughs(sheet: Sheet) -> list[_Station]:
    """Return the sheet's high and low points, which alternate."""
    samples = [_Station(0.0, sheet.segments[0].start[1])]
    for segment in sheet.segments:
        count = 1 if isinstance(segment, Flat) else 16
        distances = (segment.length * (i + 1) / count for i in range(count))
        samples += [_Station(segment.s + distance, round(segment.at(distance)[1], 9)) for distance in distances]
    levels = [sample.y for sample in samples]
    ripple = _MIN_RISE * (max(levels) - min(levels))
    extremes = []
    low = high = samples[0]
    rising = None  # not known until the first slope
    for sample in samples:
        low = sample if sample.y < low.y else low
        high = sample if sample.y > high.y else high
        if rising is not True and sample.y > low.y + ripple:
            extremes.append(low)
            rising, high = True, sample
        elif rising is not False and sample.y < high.y - ripple:
            extremes.append(high)
            rising, low = False, sample
    return [*extremes, high if rising else low]


def _slope_between(sheet: Sheet, first: _Station, last: _Station) -> Slope | None:
    """Start from the plate that rises most between a crest and a trough, and extend it each way to a flange."""
    sign = math.copysign(1, last.y - first.y)
    between = [piece for piece in sheet.pieces(first.s, last.s) if piece[0] in sheet.plates]
    rises = {plate: sign * (plate.at(high)[1] - plate.at(low)[1]) for plate, low, high in between}
    if not rises or max(rises.values()) < _MIN_PLATE_RISE * abs(last.y - first.y):
        return None
    plates = list(rises)
    main = plates.index(max(plates, key=lambda plate: rises[plate]))
    backward = _extend_to_flange(sheet, plates[main::-1], first.y)
    forward = _extend_to_flange(sheet, plates[main:], last.y)
    pieces = (*reversed(backward[1:]), *forward)

    # Its levels include its corners, which run as far as the plates on each side.
    start = max((plate.s_end for plate in sheet.plates if plate.s < pieces[0].s), default=0.0)
    end = min((plate.s for plate in sheet.plates if plate.s > pieces[-1].s), default=math.inf)
    levels = [y for _, y in sheet.trace(start, end)]
    trough, crest = sorted((first.y, last.y))
    bottom, top = max(min(levels), trough), min(max(levels), crest)
    return Slope(pieces, pieces[0].s, pieces[-1].s_end, trough, crest, bottom, top)


def _extend_to_flange(sheet: Sheet, plates: Sequence[Segment], level: float) -> Sequence[Segment]:
    r"""Return the first plate, and those after it that belong to the same web, on the way to a crest or trough.

    A ledge is a step in the web if it is narrower than the rise that remains to that `level`.

              _____                    ___
           __/   a step       ________/      a flange
          /                  /
    """
    min_angle = min(_MIN_WEB_ANGLE, inclination(plates[0]) / 2)
    last, ledge = 0, 0.0  # the index of the last steep plate, and the width of the ledge since that one
    for i, (plate, following) in enumerate(pairwise(plates), 1):
        a, b = sorted((plate, following), key=lambda segment: segment.s)
        corner = [a.end, *sheet.trace(a.s_end, b.s), b.start]
        remaining = min(abs(level - y) for _, y in corner)
        if isinstance(following, Bend) and sheet.turning(a.s_end, b.s) > _MIN_WEB_ANGLE:
            break  # an arched flange, beyond a true corner
        if isinstance(following, Flat) and remaining < sheet.t:
            break
        if inclination(following) < min_angle:
            ledge += following.length
            if ledge >= remaining:
                break
        else:
            last, ledge = i, 0.0
    return plates[: last + 1]


def _tall_rib(slopes: Sequence[Slope], tolerance: float) -> tuple[Slope, Slope] | None:
    r"""Find the two sides of one rib that is taller than two or more like ribs, which are over half its height.

                     __
       __     __    /  \         All of the ribs stand on one level.
    __/  \___/  \__/    \__
    """
    for i, (up, down) in enumerate(pairwise(slopes)):
        others = [*slopes[:i], *slopes[i + 2 :]]
        if len(others) < 4 or up.crest != down.crest:
            continue
        tops, bottoms = [slope.top for slope in others], [slope.bottom for slope in slopes]
        alike = max(tops) - min(tops) < tolerance and max(bottoms) - min(bottoms) < tolerance
        if alike and min(up.top, down.top) - tolerance >= min(tops) > bottoms[0] + _MIN_LOWER_RIB * up.height:
            return up, down
    return None


def _is_side_lap(sheet: Sheet, outer: Slope, slopes: Sequence[Slope]) -> bool:
    r"""Tell whether an outermost slope that is at least as tall as the ribs is the leg of a side lap, and not a web.

    ____                ____           ___  ____  ___           _
      W \              / W          W /   \/    \/   \ W         | x  __     __       x is taller than the ribs, or
         \___/\__/\___/           ___/                \___       |___/  \___/  \___   as tall but at another angle
     a pan, with stiffeners         a hat, with grooves             a side lap
    """
    inner = slopes[1:-1] if len(slopes) > 3 else [slope for slope in slopes if slope is not outer]
    if len(inner) < 2:
        return False
    tolerance, legs = level_tolerance(sheet.t), (slopes[0], slopes[-1])
    bottom, top = min(slope.bottom for slope in inner), max(slope.top for slope in inner)
    rib_height = top - bottom
    is_pan = rib_height < _PAN_STIFFENER * outer.height
    is_hat = len(inner) < 6 and all(leg.bottom < bottom - tolerance for leg in legs)  # with one or two grooves
    if is_pan or is_hat:
        return False

    beyond = sheet.plates_within(0, outer.start) if outer is slopes[0] else sheet.plates_within(outer.end, math.inf)
    flange_width = sum(plate.length for plate in beyond if inclination(plate) < _MIN_WEB_ANGLE)
    has_narrow_flange = flange_width < _NARROW_FLANGE * rib_height
    taller_legs = [leg for leg in legs if leg.top > top + tolerance or leg.bottom < bottom - tolerance]
    if outer in taller_legs:
        has_two_ribs = len(inner) >= 4 and rib_height >= _PAN_RIB * outer.height
        return has_narrow_flange or has_two_ribs or len(taller_legs) == 1
    return has_narrow_flange and all(abs(outer.angle - slope.angle) > _LAP_ANGLE for slope in inner)
