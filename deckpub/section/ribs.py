"""Measure the ribs of one panel, and those that panels form in a slab when they are laid one cover width apart.

A panel's own ribs are not always those of the deck. Its last rib may nest in the first of the next panel, the flat at
its side lap may be unlike its others, and it may have one edge up and one down.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from statistics import fmean

from deckpub.section.anatomy import Web, anatomy
from deckpub.section.geometry import Section
from deckpub.section.properties import extent
from deckpub.section.webs import level_tolerance

#: Inches by which a cover width may differ from that of whole ribs, because the cover or the pitch was rounded.
COVER_TOLERANCE = 0.13
_DEEP_FOLD = 0.5  # of the deck's depth: a fold this deep is a rib to the concrete, though its legs are not webs


@dataclass(frozen=True)
class Ribs:
    """A panel's mean rib, measured to sharp corners."""

    count: int
    depth: float
    pitch: float
    top: float
    run: float  # how far a web leans out, which is negative in a dovetail
    valleys: tuple[tuple[float, float], ...]  # the two x of each bottom flat, from the panel's left edge to its right

    @property
    def web(self) -> float:
        return math.hypot(self.depth, self.run)

    @property
    def bottom(self) -> float:
        return self.pitch - self.top - 2 * self.run


@lru_cache(maxsize=256)
def ribs(section: Section) -> Ribs | None:
    """Measure a panel as repeating ribs. Return None if its webs do not pair up into ribs."""
    webs = anatomy(section).webs
    if not _webs_alternate(section) or len(webs) % 2:
        return None
    count = len(webs) // 2
    pitch = (webs[-2].bottom_x - webs[0].bottom_x) / (count - 1) if count > 1 else section.cover
    run = _mean_run(webs)
    mean_flange = sum(_flange_width(a, b) for a, b in zip(webs[::2], webs[1::2], strict=True)) / count
    feet = [web.bottom_x for web in webs]
    if webs[0].rising:
        top = mean_flange
        xs = [x for index in {web.elements[0].sheet for web in webs} for x, _ in section.sheets[index].corners]
        feet = [min(xs), *feet, max(xs)]
    else:
        top = pitch - 2 * run - mean_flange
    return Ribs(count, _depth(webs), pitch, top, run, tuple(zip(feet[::2], feet[1::2], strict=True)))


def _webs_alternate(section: Section) -> bool:
    """Tell whether a panel's webs are all flat, and rise and fall in turn."""
    parts = anatomy(section)
    return not parts.curved and all(a.rising != b.rising for a, b in pairwise(parts.webs))


def _depth(webs: Sequence[Web]) -> float:
    return max(web.top_y for web in webs) - min(web.bottom_y for web in webs)


def _mean_run(webs: Sequence[Web]) -> float:
    return sum((web.top_x - web.bottom_x) * (1 if web.rising else -1) for web in webs) / len(webs)


def _flange_width(left: Web, right: Web) -> float:
    """Measure the flange between two webs, to its sharp corners."""
    return right.top_x - left.top_x if left.rising else right.bottom_x - left.bottom_x


@dataclass(frozen=True)
class Layout:
    """One way that the panels may lie."""

    pitch: float  # the mean
    tops: tuple[float, ...]  # the width of each crest, until the deck repeats
    run: float  # how far a web leans out
    hollow: float  # the area in one pitch by which lower ribs and deep grooves fall short of such ribs at full depth

    @property
    def rib_width(self) -> float:
        """The mean width of a concrete rib."""
        return self.pitch - sum(self.tops) / len(self.tops) - self.run


@dataclass(frozen=True)
class LaidDeck:
    """Panels laid in a slab. The two layouts differ if it `is_ambiguous`, or has lower ribs or deep folds."""

    ribs: Ribs  # the panel's mean rib
    fullest: Layout  # the one that holds the most concrete
    leanest: Layout  # the one with the narrowest ribs
    widest_pitch: float  # of any layout
    is_ambiguous: bool


@lru_cache(maxsize=256)
def laid_deck(section: Section) -> LaidDeck | None:
    """Lay panels at their cover width. Return None if their webs do not rise and fall in turn."""
    if not _webs_alternate(section):
        return None
    webs = anatomy(section).webs
    depth, layouts = _depth(webs), _layouts(section, webs)
    groove_area, fold_width = (size / section.cover for size in _deep_folds(section, depth))
    fullest = max(layouts, key=lambda layout: (layout.rib_width + layout.hollow / depth) / layout.pitch)
    leanest = min(layouts, key=lambda layout: layout.rib_width / layout.pitch)
    nominal = layouts[0]
    return LaidDeck(
        ribs=ribs(section) or Ribs(len(webs) // 2, depth, nominal.pitch, fmean(nominal.tops), nominal.run, ()),
        fullest=replace(fullest, hollow=fullest.hollow + groove_area * fullest.pitch),
        leanest=replace(leanest, tops=tuple(top + fold_width * leanest.pitch for top in leanest.tops)),
        widest_pitch=max(layout.pitch for layout in layouts),
        is_ambiguous=fullest.rib_width / fullest.pitch - leanest.rib_width / leanest.pitch > 1e-6,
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
    width = webs[last].bottom_x - webs[0].bottom_x
    if len(webs) % 2:  # such panels may also be turned end for end, so they nest only if their cover says so
        nests = abs(width - section.cover) <= width / last / 2
    else:
        nests = not _are_apart(webs[-1], _shift(webs[0], section.cover))
    length = webs[last].elements[0].start - webs[0].elements[0].start
    return min(length / width * section.cover / sheet.length, 1.0) if nests else 1.0


@lru_cache(maxsize=256)
def steel_above_ribs(section: Section) -> float:
    """Measure the height of the highest steel above the centerline of the top flanges.

    It is zero unless something stands on them, or beside them, by more than the thickness that a nested lap adds.
    """
    webs = anatomy(section).webs
    height = extent(section).top - max(web.top_y for web in webs) if webs else 0.0
    return height if height > level_tolerance(section.sheets[0].t) else 0.0


def _layouts(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """List the ways that the panels may lie, beginning with the one that is most like the panel's own ribs."""
    has_one_edge_up = len(webs) % 2 == 1
    if not has_one_edge_up and _are_apart(webs[-1], _shift(webs[0], section.cover)):
        return _lapped_layouts(section, webs)
    layouts = []
    if len(webs) == 2:  # a single rib cannot nest, so the panels lie edge to edge
        left, right = _edge_xs(section)
        layouts.append(_measure_layout(section, [*webs, _shift(webs[0], right - left)], right - left))
    elif len(webs) > 2:
        last = _nesting_web(section, webs)
        layouts.append(_measure_layout(section, webs[: last + 1], webs[last].bottom_x - webs[0].bottom_x))
    return layouts + _end_for_end_layouts(section, webs) if has_one_edge_up else layouts


def _lapped_layouts(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """Lap the edge flats. If they form a flat that is unlike the panel's others, the cover width may be nominal."""
    cover = section.cover
    lap = _flange_width(webs[-1], _shift(webs[0], cover))
    others = [_flange_width(a, b) for a, b in pairwise(webs) if a.rising == webs[-1].rising] or [lap]
    # The cover at which the lap would be no narrower and no wider than the panel's own flats.
    usual = cover + min(max(lap, min(others)), max(others)) - lap
    as_usual = [*webs, _shift(webs[0], usual)]
    if abs(usual - cover) <= COVER_TOLERANCE:
        return [_measure_layout(section, as_usual, cover)]
    return [_measure_layout(section, as_usual, usual), _measure_layout(section, [*webs, _shift(webs[0], cover)], cover)]


def _nesting_web(section: Section, webs: Sequence[Web]) -> int:
    """Return the index of the web that the next panel's first web nests in: the like web nearest one cover away."""
    return min(range(2, len(webs), 2), key=lambda i: abs(webs[i].bottom_x - webs[0].bottom_x - section.cover))


def _end_for_end_layouts(section: Section, webs: Sequence[Web]) -> list[Layout]:
    """Turn every other panel end for end, so that top flats lap top flats. The overlap may be at either edge."""
    left, right = _edge_xs(section)

    def pair(start: float, end: float) -> list[Web]:
        turned = [replace(w, bottom_x=2 * end - w.bottom_x, top_x=2 * end - w.top_x, rising=not w.rising) for w in webs]
        return [*webs, *turned[::-1], _shift(webs[0], 2 * (end - start))]

    pairs = pair(left, left + section.cover), pair(right - section.cover, right)
    possible = [run for run in pairs if all(_are_apart(a, b) for a, b in pairwise(run))]
    if not possible and len(webs) == 1:
        possible = [pair(left, right)]
    return [_measure_layout(section, run, run[-1].bottom_x - run[0].bottom_x) for run in possible]


def _measure_layout(section: Section, webs: Sequence[Web], width: float) -> Layout:
    """Measure a width of deck from its webs, of which the last repeats the first."""
    crests = [(a, b) for a, b in pairwise(webs) if a.rising]
    highest, hollow = max(web.top_y for web in anatomy(section).webs), 0.0
    for a, b in crests:
        drop = highest - min(a.top_y, b.top_y)
        if drop > level_tolerance(section.sheets[0].t):
            hollow += drop * (b.top_x - a.top_x + b.bottom_x - a.bottom_x) / 2
    tops = tuple(_flange_width(a, b) for a, b in crests)
    return Layout(width / len(crests), tops, _mean_run(webs[:-1]), hollow / len(crests))


def _shift(web: Web, distance: float) -> Web:
    return replace(web, bottom_x=web.bottom_x + distance, top_x=web.top_x + distance)


def _are_apart(left: Web, right: Web) -> bool:
    return right.bottom_x > left.bottom_x and right.top_x > left.top_x


def _edge_xs(section: Section) -> tuple[float, float]:
    xs = [x for sheet in section.sheets for x, _ in sheet.corners]
    return min(xs), max(xs)


def _deep_folds(section: Section, depth: float) -> tuple[float, float]:
    """Sum the area of the deep grooves in a panel's top flanges, and the width of the lower ribs in its bottom ones."""
    area = width = 0.0
    for index, sheet in enumerate(section.sheets):
        webs = [web for web in anatomy(section).webs if web.elements[0].sheet == index]
        if not webs:
            continue
        # Each flange's start and end along the sheet, a web that it adjoins, and whether it is a top flange.
        flanges = [(0.0, webs[0].elements[0].start, webs[0], not webs[0].rising)]
        ends = [*(web.elements[0].start for web in webs[1:]), sheet.length]
        flanges += [(web.elements[-1].end, end, web, web.rising) for web, end in zip(webs, ends, strict=True)]
        for start, end, web, is_top in flanges:
            offsets = [(x, web.top_y - y if is_top else y - web.bottom_y) for x, y in sheet.trace(start, end)]
            # A fold leaves the flange's plane and comes back to carry on. A hooked lap does not.
            in_plane = [i for i, (_, offset) in enumerate(offsets[1:-1], 1) if offset <= level_tolerance(sheet.t)]
            for fold in (offsets[first : last + 1] for first, last in pairwise(in_plane)):
                if max(offset for _, offset in fold) < _DEEP_FOLD * depth:
                    continue
                if is_top:
                    area += sum((x2 - x1) * (y1 + y2) / 2 for (x1, y1), (x2, y2) in pairwise(fold))
                else:
                    width += max(x for x, _ in fold) - min(x for x, _ in fold)
    return area, width
