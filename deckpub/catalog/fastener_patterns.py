"""Support fastener patterns, placed in the flutes of a panel. A ValueError says why one does not fit."""

import re
from dataclasses import dataclass
from itertools import pairwise

from deckpub.catalog.keys.diaphragms import Pattern
from deckpub.section.elements import Ribs

_REACH = 0.13  # in: how far outside a bottom flat a position may be, for rounding


@dataclass(frozen=True)
class Line:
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


def placed(pattern: Pattern, ribs: Ribs | None, cover: float) -> tuple[Line, Line]:
    """A pattern at the ends of a panel and at its interior supports."""
    if ribs is None or len(ribs.valleys) != ribs.count + 1:
        raise ValueError("the diaphragm method needs repeating ribs with a bottom flat at each side lap")
    ends = _by_position(pattern.ends, ribs, cover) if pattern.ends else _by_name(pattern.name, ribs, cover)
    if pattern.interior:
        return ends, _by_position(pattern.interior, ribs, cover)
    return ends, _by_name(pattern.interior_name, ribs, cover) if pattern.interior_name else ends


def center_line(ribs: Ribs) -> float:
    """The x of the middle of the ribs."""
    return (ribs.valleys[0][1] + ribs.valleys[-1][0]) / 2


def _centers(ribs: Ribs) -> list[float]:
    middle, half = center_line(ribs), ribs.count * ribs.pitch / 2
    return [-half, *((a + b) / 2 - middle for a, b in ribs.valleys[1:-1]), half]


def _by_name(name: str, ribs: Ribs, cover: float) -> Line:
    parts = re.fullmatch(r"(\d{1,4}(?:\.\d+)?) ?/ ?(\d{1,3})", name)
    if not parts:
        raise ValueError(f"'{name}' is not a cover and a count, such as 36/4; give its positions as `ends`")
    width, count, n = float(parts[1]), int(parts[2]), ribs.count
    if min(abs(width - cover), abs(width / 25.4 - cover)) > 0.75:
        raise ValueError(f"pattern {name} is not for a panel that covers {cover:.4g} in")
    doubled, odd = divmod(count - n - 1, 2)
    if 2 <= count <= n + 1 and n % (count - 1) == 0:
        valleys = list(range(0, n + 1, n // (count - 1)))
    elif (n, count) == (6, 5):
        valleys = [0, 1, 3, 5, 6]
    elif not odd and 0 < doubled <= (n + 1) // 2:
        valleys = sorted([*range(n + 1), *range(doubled), *range(n + 1 - doubled, n + 1)])
    else:
        raise ValueError(
            f"pattern {name} does not fit the {n + 1} bottom flutes of this panel; give positions as `ends`"
        )
    return Line(tuple(round(_centers(ribs)[valley], 9) for valley in valleys), tuple(valleys), n, cover)


def _by_position(positions: tuple[float, ...], ribs: Ribs, cover: float) -> Line:
    middle, centers = center_line(ribs), _centers(ribs)
    flats = [(min(a - middle, c), max(b - middle, c)) for (a, b), c in zip(ribs.valleys, centers, strict=True)]
    valleys = []
    for x in sorted(positions):
        valley = next((i for i, (a, b) in enumerate(flats) if a - _REACH <= x <= b + _REACH), None)
        if valley is None:
            places = ", ".join(f"{center:.4g}" for center in centers)
            raise ValueError(f"x = {x:.4g} in is not in a bottom flute; from the center line they are at {places} in")
        valleys.append(valley)
    if valleys[0] != 0 or valleys[-1] != ribs.count:
        raise ValueError("a pattern needs a fastener in each side-lap flute")
    return Line(tuple(sorted(positions)), tuple(valleys), ribs.count, cover)
