"""Support fastener patterns, placed in the flutes of a panel. A ValueError says why one does not fit."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from deckpub.catalog.keys.diaphragms import Pattern
from deckpub.section.ribs import COVER_TOLERANCE, Ribs

_POSITION_TOLERANCE = 0.13  # in: how far outside a bottom flat a position may be, for rounding
_COVER_TOLERANCE = 0.75  # in: how far the cover in a pattern's name may be from the panel's


@dataclass(frozen=True)
class FastenerLine:
    """The fasteners across one support: their positions from the center line, and the valley that each is in."""

    positions: tuple[float, ...]
    valleys: tuple[int, ...]
    flutes: int
    cover: float

    @property
    def at_lap(self) -> int:
        """How many are in the side-lap flute, which two panels share."""
        return min(self.valleys.count(0), self.valleys.count(self.flutes))

    @property
    def gaps(self) -> list[int]:
        """How many ribs lie between each fastened valley and the next."""
        return [b - a for a, b in pairwise(sorted(set(self.valleys)))]

    @property
    def widest(self) -> float:
        return max(b - a for a, b in pairwise(self.positions))


def place_pattern(pattern: Pattern, ribs: Ribs | None, cover: float) -> tuple[FastenerLine, FastenerLine]:
    """Place a pattern's fasteners at the ends of a panel and at its interior supports."""
    if ribs is None or len(ribs.valleys) != ribs.count + 1:
        raise ValueError("the diaphragm method needs repeating ribs with a bottom flat at each side lap")
    ends = _place_line(pattern.ends, pattern.name, ribs, cover)
    if pattern.interior or pattern.interior_name:
        return ends, _place_line(pattern.interior, pattern.interior_name or "", ribs, cover)
    return ends, ends


def ribs_in_cover(ribs: Ribs, cover: float) -> Ribs:
    """Leave out any ribs that nest in the next panel, since their flutes and fasteners count with that panel."""
    first = ribs.valleys[0][1]
    if ribs.count == 1 or cover > ribs.valleys[-1][0] - first:
        return ribs
    count = min(range(1, ribs.count), key=lambda i: abs(ribs.valleys[i][1] - first - cover))
    return replace(ribs, count=count, valleys=ribs.valleys[: count + 1])


def _place_line(positions: tuple[float, ...], name: str, ribs: Ribs, cover: float) -> FastenerLine:
    """Place fasteners in the ribs of one cover width. A pattern may instead be stated across a lapped rib too."""

    def place(ribs: Ribs) -> FastenerLine:
        return _place_by_position(positions, ribs, cover) if positions else _place_by_name(name, ribs, cover)

    covered = ribs_in_cover(ribs, cover)
    try:
        return place(covered)
    except ValueError as error:
        try:
            across_lap = place(ribs)
        except ValueError:
            raise error from None
    shift, centers = center_line(ribs) - center_line(covered), _valley_centers(covered)
    pairs = zip(across_lap.positions, across_lap.valleys, strict=True)
    inner = [(round(x + shift, 9), valley) for x, valley in pairs if 0 < valley < covered.count]
    # The next panel's edge fasteners pass through this panel's last flute.
    half = min(centers[-1], cover / 2)
    kept = [*[(-half, 0)] * across_lap.at_lap, *inner, *[(half, covered.count)] * across_lap.at_lap]
    return FastenerLine(tuple(x for x, _ in kept), tuple(valley for _, valley in kept), covered.count, cover)


def center_line(ribs: Ribs) -> float:
    return (ribs.valleys[0][1] + ribs.valleys[-1][0]) / 2


def _valley_centers(ribs: Ribs) -> list[float]:
    """Return the x of each bottom flute, measured from the center line."""
    middle, half = center_line(ribs), ribs.count * ribs.pitch / 2
    return [-half, *((a + b) / 2 - middle for a, b in ribs.valleys[1:-1]), half]


def _place_by_name(name: str, ribs: Ribs, cover: float) -> FastenerLine:
    """Place a pattern such as 36/4: a 36 in cover with 4 fasteners, counting one in each side-lap flute."""
    parts = re.fullmatch(r"(\d{1,4}(?:\.\d+)?) ?/ ?(\d{1,3})", name)
    if not parts:
        raise ValueError(f"'{name}' is not a cover and a count, such as 36/4; give its positions as `ends`")
    width, count, n = float(parts[1]), int(parts[2]), ribs.count
    if min(abs(width - cover), abs(width / 25.4 - cover)) > _COVER_TOLERANCE:
        raise ValueError(f"pattern {name} is not for a panel that covers {cover:.4g} in")
    doubled, odd = divmod(count - n - 1, 2)
    if 2 <= count <= n + 1 and n % (count - 1) == 0:  # evenly spaced
        valleys = list(range(0, n + 1, n // (count - 1)))
    elif (n, count) == (6, 5):  # the trade's 36/5
        valleys = [0, 1, 3, 5, 6]
    elif not odd and 0 < doubled <= (n + 1) // 2:  # one in every flute, and two in the outer ones
        valleys = sorted([*range(n + 1), *range(doubled), *range(n + 1 - doubled, n + 1)])
    else:
        advice = "give positions as `ends`"
        raise ValueError(f"pattern {name} does not fit the {n + 1} bottom flutes of this panel; {advice}")
    centers = _valley_centers(ribs)
    if 2 * centers[-1] > cover + COVER_TOLERANCE:  # the side laps are one cover width apart, and no farther
        centers[0], centers[-1] = -cover / 2, cover / 2
    return FastenerLine(tuple(round(centers[valley], 9) for valley in valleys), tuple(valleys), n, cover)


def _place_by_position(positions: tuple[float, ...], ribs: Ribs, cover: float) -> FastenerLine:
    middle, centers = center_line(ribs), _valley_centers(ribs)
    flats = [(min(a - middle, c), max(b - middle, c)) for (a, b), c in zip(ribs.valleys, centers, strict=True)]
    flats = [(left - _POSITION_TOLERANCE, right + _POSITION_TOLERANCE) for left, right in flats]
    valleys = []
    for x in sorted(positions):
        valley = next((i for i, (left, right) in enumerate(flats) if left <= x <= right), None)
        if valley is None:
            places = ", ".join(f"{center:.4g}" for center in centers)
            raise ValueError(f"x = {x:.4g} in is not in a bottom flute; from the center line they are at {places} in")
        valleys.append(valley)
    if valleys[0] != 0 or valleys[-1] != ribs.count:
        raise ValueError("a pattern needs a fastener in each side-lap flute")
    return FastenerLine(tuple(sorted(positions)), tuple(valleys), ribs.count, cover)
