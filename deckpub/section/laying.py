"""Panels laid side by side, one cover width apart: the ribs that they form in a slab, and their highest steel.

A panel's own ribs are not always those of the deck. Its last rib may nest in the first of the next panel, the flat at
its side lap may be unlike its others, and it may have one edge up and one down.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from statistics import fmean

from deckpub.section.climbs import nesting
from deckpub.section.elements import Ribs, Web, anatomy, ribs
from deckpub.section.geometry import Point, Section
from deckpub.section.properties import extent

#: In inches: how far a cover width may be from that of whole ribs, through the rounding of the cover or the pitch.
ROUNDING = 0.13
#: Of the deck's depth: a fold this deep is a rib to the concrete, though its legs are not webs.
_DEEP_FOLD = 0.5


@dataclass(frozen=True)
class Layout:
    """One way that the panels may lie: the mean `pitch`, and the width of each crest until the deck repeats.

    `run` is how far a web leans out. `hollow` is the area in one pitch by which the deck falls short of such ribs at
    their full depth: over lower ribs, and in deep grooves.
    """

    pitch: float
    tops: tuple[float, ...]
    run: float
    hollow: float

    @property
    def rib_width(self) -> float:
        """The mean width of a concrete rib."""
        return self.pitch - sum(self.tops) / len(self.tops) - self.run


@dataclass(frozen=True)
class LaidDeck:
    """The `fullest` layout holds the most concrete, and the `leanest` has the narrowest ribs.

    They differ where the deck is `in_doubt`, and where it has lower ribs or deep folds. `widest_pitch` is the maximum
    of any layout. `flutes` is the panel's mean rib.
    """

    flutes: Ribs
    fullest: Layout
    leanest: Layout
    widest_pitch: float
    in_doubt: bool


@lru_cache(maxsize=256)
def laid(section: Section) -> LaidDeck | None:
    """Lay panels at their cover width. Return None if their webs do not rise and fall in turn."""
    parts = anatomy(section)
    webs = parts.webs
    if parts.curved or any(a.rising == b.rising for a, b in pairwise(webs)):
        return None
    depth = max(web.top for web in webs) - min(web.bottom for web in webs)
    layouts = _layouts(section, webs)
    groove_area, fold_width = (size / section.cover for size in _deep_folds(section, depth))
    full = max(layouts, key=lambda layout: (layout.rib_width + layout.hollow / depth) / layout.pitch)
    lean = min(layouts, key=lambda layout: layout.rib_width / layout.pitch)
    own = layouts[0]
    return LaidDeck(
        flutes=ribs(section) or Ribs(len(webs) // 2, depth, own.pitch, fmean(own.tops), own.run, ()),
        fullest=replace(full, hollow=full.hollow + groove_area * full.pitch),
        leanest=replace(lean, tops=tuple(top + fold_width * lean.pitch for top in lean.tops)),
        widest_pitch=max(layout.pitch for layout in layouts),
        in_doubt=full.rib_width / full.pitch - lean.rib_width / lean.pitch > 1e-6,
    )


@lru_cache(maxsize=256)
def exposed_share(section: Section) -> float:
    """Measure the share of a panel's steel that one cover width of deck shows to the concrete.

    It is under 1 only where a rib of each panel nests in the next, so that one of the two sheets there is buried.
    """
    webs, sheet = anatomy(section).webs, section.sheets[0]
    if len(section.sheets) > 1 or len(webs) < 3:
        return 1.0
    last = _nesting_web(section, webs)
    width = webs[last].foot - webs[0].foot
    if len(webs) % 2:  # such panels may also be turned end for end, so they nest only if their cover says so
        nests = abs(width - section.cover) <= width / last / 2
    else:
        nests = not _are_apart(webs[-1], _shifted(webs[0], section.cover))
    length = webs[last].elements[0].start - webs[0].elements[0].start
    return min(length / width * section.cover / sheet.length, 1.0) if nests else 1.0


@lru_cache(maxsize=256)
def steel_above_ribs(section: Section) -> float:
    """Measure the height of the highest steel above the centerline of the top flanges.

    It is zero unless something stands on them, or beside them, by more than the thickness that a nested lap adds.
    """
    webs = anatomy(section).webs
    height = extent(section).top - max(web.top for web in webs) if webs else 0.0
    return height if height > nesting(section.sheets[0].t) else 0.0


def _layouts(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """List the ways that the panels may lie, beginning with the one that is most like the panel's own ribs."""
    if len(webs) % 2:
        nested = [_nested(section, webs)] if len(webs) > 1 else []
        return [*nested, *_turned(section, webs)]
    if _are_apart(webs[-1], _shifted(webs[0], section.cover)):
        return _lapped_at_flats(section, webs)
    if len(webs) > 2:
        return [_nested(section, webs)]
    left, right = _edges(section)
    return [_layout(section, [*webs, _shifted(webs[0], right - left)], right - left)]


def _lapped_at_flats(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """Lap the edge flats. If they form a flat that is unlike the panel's others, the cover width may be nominal."""
    cover = section.cover
    lap = _flat(webs[-1], _shifted(webs[0], cover))
    others = [_flat(a, b) for a, b in pairwise(webs) if a.rising == webs[-1].rising] or [lap]
    usual = cover + min(max(lap, min(others)), max(others)) - lap
    as_usual = [*webs, _shifted(webs[0], usual)]
    if abs(usual - cover) <= ROUNDING:
        return [_layout(section, as_usual, cover)]
    return [_layout(section, as_usual, usual), _layout(section, [*webs, _shifted(webs[0], cover)], cover)]


def _nesting_web(section: Section, webs: Sequence[Web]) -> int:
    """The next panel's first web nests in whichever like web is nearest to one cover width away."""
    return min(range(2, len(webs), 2), key=lambda i: abs(webs[i].foot - webs[0].foot - section.cover))


def _nested(section: Section, webs: Sequence[Web]) -> Layout:
    last = _nesting_web(section, webs)
    return _layout(section, webs[: last + 1], webs[last].foot - webs[0].foot)


def _turned(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """Turn every other panel end for end, so that top flats lap top flats. The overlap may be at either edge."""
    left, right = _edges(section)

    def pair(start: float, end: float) -> list[Web]:
        turned = (replace(w, foot=2 * end - w.foot, head=2 * end - w.head, rising=not w.rising) for w in webs[::-1])
        return [*webs, *turned, _shifted(webs[0], 2 * (end - start))]

    pairs = pair(left, left + section.cover), pair(right - section.cover, right)
    possible = [both for both in pairs if all(_are_apart(a, b) for a, b in pairwise(both))]
    if not possible and len(webs) == 1:
        possible = [pair(left, right)]
    return [_layout(section, both, both[-1].foot - both[0].foot) for both in possible]


def _layout(section: Section, webs: Sequence[Web], width: float) -> Layout:
    """Measure a width of deck from its webs, of which the last repeats the first."""
    crests = [(a, b) for a, b in pairwise(webs) if a.rising]
    highest, hollow = max(web.top for web in anatomy(section).webs), 0.0
    for a, b in crests:
        if (drop := highest - min(a.top, b.top)) > nesting(section.sheets[0].t):
            hollow += drop * (b.head - a.head + b.foot - a.foot) / 2
    run = sum((web.head - web.foot) * (1 if web.rising else -1) for web in webs[:-1]) / (len(webs) - 1)
    return Layout(width / len(crests), tuple(_flat(a, b) for a, b in crests), run, hollow / len(crests))


def _shifted(web: Web, distance: float) -> Web:
    return replace(web, foot=web.foot + distance, head=web.head + distance)


def _flat(left: Web, right: Web) -> float:
    """Measure the flange between two webs, to its sharp corners."""
    return right.head - left.head if left.rising else right.foot - left.foot


def _are_apart(left: Web, right: Web) -> bool:
    return right.foot > left.foot and right.head > left.head


def _edges(section: Section) -> tuple[float, float]:
    xs = [x for sheet in section.sheets for x, _ in sheet.corners]
    return min(xs), max(xs)


def _deep_folds(section: Section, depth: float) -> tuple[float, float]:
    """Sum the area of the deep grooves in a panel's top flanges, and the width of the lower ribs in its bottom ones."""
    area = width = 0.0
    for index, sheet in enumerate(section.sheets):
        webs = [web for web in anatomy(section).webs if web.elements[0].sheet == index]
        if not webs:
            continue
        flanges = [(0.0, webs[0].elements[0].start, webs[0], not webs[0].rising)]
        ends = [*(web.elements[0].start for web in webs[1:]), sheet.length]
        flanges += [(web.elements[-1].end, end, web, web.rising) for web, end in zip(webs, ends, strict=True)]
        for start, end, web, is_top in flanges:
            offsets = [(x, web.top - y if is_top else y - web.bottom) for x, y in sheet.trace(start, end)]
            for fold in _folds(offsets, nesting(sheet.t), _DEEP_FOLD * depth):
                if is_top:
                    area += sum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(fold))
                else:
                    width += max(x for x, _ in fold) - min(x for x, _ in fold)
    return area, width


def _folds(offsets: Sequence[Point], near: float, deep: float) -> Iterator[Sequence[Point]]:
    """Find where a flange leaves its plane by `deep` or more, and comes back to carry on. A hooked lap does not."""
    in_plane = [i for i, (_, offset) in enumerate(offsets[1:-1], 1) if offset <= near]
    for first, last in pairwise(in_plane):
        if max(offset for _, offset in offsets[first : last + 1]) >= deep:
            yield offsets[first : last + 1]
