r"""Sort a sheet into the elements that a standard has rules for: webs, flanges, stiffeners and lips.

An element is known by what supports it, so the webs are found first. All that lies between two webs is one flange,
whatever its shape. Beyond the outermost web are an edge flat, its lip and the lip's returns. A stiffener is not an
element, but a stretch within one. The sketch shows each `Role`, and `index` is always a sheet's place in its section.

    return __                stiffened
             |            _____    _____
         lip |           /     \__/     \
             |__________/   stiffener    \_____________
                lipped                     unstiffened
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from deckpub.section import geometry
from deckpub.section.geometry import EPSILON, MIN_FOLD, Bend, Flat, Point, Section, Segment, Sheet, inclination
from deckpub.section.webs import Slope, find_webs, level_tolerance

#: A "plate" is the part of a cellular deck's bottom plate between two weld lines.
Role = Literal["stiffened", "unstiffened", "lipped", "lip", "return", "plate"]
#: A stretch of a sheet, as the distances along it to its start and its end.
Stretch = tuple[float, float]

_LEVEL = math.radians(1.0)  # a flat that slopes less is level
_EDGE_RUN = 3  # an uneven edge element is level if it rises less than 1 in this
_COPLANAR = 0.004  # in: two flats that are offset by less lie in one plane
_MAX_CAMBER = math.radians(12)  # a camber slopes less than this, and the side of a groove or a step slopes more
_MAX_JOGGLE = 0.25  # of the width beyond it: a lower step in an edge flat is a joggle, and not a lip
_MAX_GROOVE = 0.5  # of the web's height: in a web or an edge flat, a deeper fold is not a stiffener


@dataclass(frozen=True)
class Element:
    """A plate between its supports. Its `start` and `end` are distances along the sheet, and its `ends` are points."""

    sheet: int
    pieces: tuple[Segment, ...]  # its flats and wide arcs, except those of its stiffeners
    stiffeners: tuple[Stretch, ...] = ()
    role: Role = "stiffened"
    outward: int = 0  # beyond the outermost webs, -1 at the sheet's start and +1 at its end
    is_web: bool = False
    uneven: bool = False  # whether it is stepped, cambered or curved

    @property
    def flats(self) -> list[Flat]:
        return [piece for piece in self.pieces if isinstance(piece, Flat)]

    @property
    def start(self) -> float:
        return self.pieces[0].s

    @property
    def end(self) -> float:
        return self.pieces[-1].s_end

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.pieces[0].start, self.pieces[-1].end

    @property
    def subflats(self) -> list[float]:
        """The widths of the sub-elements that its stiffeners divide it into."""
        marks = [self.start, *(mark for stiffener in self.stiffeners for mark in stiffener), self.end]
        return [end - start for start, end in zip(marks[::2], marks[1::2], strict=True)]

    @property
    def width(self) -> float:
        """The flat width: straight across any stiffeners, but along the steel of any steps or camber."""
        if not self.uneven:
            return math.dist(*self.ends)
        ends = {round(piece.s_end, 9): piece.end for piece in self.pieces}
        starts = {round(piece.s, 9): piece.start for piece in self.pieces}
        return sum(self.subflats) + sum(math.dist(ends[round(a, 9)], starts[round(b, 9)]) for a, b in self.stiffeners)

    @property
    def levels(self) -> tuple[float, float]:
        return self.ends[0][1], self.ends[1][1]

    @property
    def is_level(self) -> bool:
        """Whether it lies along the deck like a flange, and not across its depth like a web or a lip."""
        if self.uneven:
            return not self.outward or abs(self.levels[1] - self.levels[0]) < self.width / _EDGE_RUN
        return inclination(self.pieces[0]) < _LEVEL


@dataclass(frozen=True)
class Web:
    """A web, with the coordinates of its lower and upper corners."""

    elements: tuple[Element, ...]
    depth: float  # its flat depth, along the slope
    angle: float  # its acute angle to the support, in degrees
    radius: float  # the larger of its corners' inside radii
    rising: bool
    bottom_x: float
    top_x: float
    bottom_y: float
    top_y: float
    reaches_support: bool

    @property
    def stiffener_count(self) -> int:
        """The number of grooves in it and steps across it."""
        return sum(len(element.stiffeners) for element in self.elements) + len(self.elements) // 2


@dataclass(frozen=True)
class Anatomy:
    """A panel's elements, sheet by sheet in order, and its webs from left to right."""

    elements: tuple[tuple[Element, ...], ...]
    webs: tuple[Web, ...]
    curved: bool  # it has no flat web somewhere that it needs one, so it cannot be read as plates between folds


@lru_cache(maxsize=256)
def anatomy(section: Section) -> Anatomy:
    """Sort a panel into elements. A ribbed sheet that has no flat webs has no elements."""
    elements: list[tuple[Element, ...]] = []
    all_webs: list[Web] = []
    curved = False
    for index, sheet in enumerate(section.sheets):
        if index in section.plates:
            elements.append(_bottom_plate(section, index))
            continue
        slopes = find_webs(sheet)
        straight = [slope for slope in slopes if all(isinstance(piece, Flat) for piece in slope.pieces)]
        curved = curved or not straight or len(straight) < len(slopes)
        support = min((slope.trough for slope in slopes), default=0.0)
        webs = [_measure_web(sheet, index, slope, support) for slope in straight]
        elements.append(_ribbed_sheet(sheet, index, straight, webs) if webs else ())
        all_webs += webs
    return Anatomy(tuple(elements), tuple(sorted(all_webs, key=lambda web: web.bottom_x + web.top_x)), curved)


def _measure_web(sheet: Sheet, index: int, slope: Slope, support: float) -> Web:
    flats = slope.flats(sheet.t)
    first, last = flats[0], flats[-1]
    run, rise = last.end[0] - first.start[0], last.end[1] - first.start[1]
    corner_xs = [sheet.corners[first.leg][0], sheet.corners[last.leg + 1][0]]
    if len(flats) < len(slope.pieces):  # its corners are chamfered, so its line is extended to the flanges
        levels = (slope.bottom, slope.top) if rise > 0 else (slope.top, slope.bottom)
        corner_xs = [first.start[0] + (level - first.start[1]) * run / rise for level in levels]
    bottom_x, top_x = corner_xs if rise > 0 else corner_xs[::-1]
    flange_before = max(plate.s_end for plate in sheet.plates if plate.s < slope.start)
    flange_after = min(plate.s for plate in sheet.plates if plate.s > slope.end - EPSILON)
    elements = _join_across_grooves(sheet, index, flats, _MAX_GROOVE * slope.height)
    return Web(
        elements=tuple(replace(element, is_web=True) for element in elements),
        depth=math.hypot(run, rise),
        angle=math.degrees(math.atan2(abs(rise), abs(run))),
        radius=max(_inside_radius(sheet, flange_before, first.s), _inside_radius(sheet, last.s_end, flange_after)),
        rising=rise > 0,
        bottom_x=bottom_x,
        top_x=top_x,
        bottom_y=slope.bottom,
        top_y=slope.top,
        reaches_support=slope.bottom < support + level_tolerance(sheet.t),
    )


def _ribbed_sheet(sheet: Sheet, index: int, slopes: Sequence[Slope], webs: Sequence[Web]) -> tuple[Element, ...]:
    """Return a sheet's elements in order: one edge, then webs and flanges in turn, then the other edge."""
    max_groove = _MAX_GROOVE * slopes[0].height
    left = _join_across_grooves(sheet, index, sheet.plates_within(0, slopes[0].start), max_groove)
    right = _join_across_grooves(sheet, index, sheet.plates_within(slopes[-1].end, math.inf), max_groove)
    left, right = _join_across_kinks(sheet, left[::-1]), _join_across_kinks(sheet, right)
    elements = [*reversed(_with_edge_roles(left, -1)), *webs[0].elements]
    for (before, after), web in zip(pairwise(slopes), webs[1:], strict=True):
        if plates := sheet.plates_within(before.end, after.start):
            elements.append(_flange(index, plates, sheet.t))
        elements += web.elements
    return (*elements, *_with_edge_roles(right, 1))


def _flange(index: int, plates: Sequence[Segment], t: float) -> Element:
    r"""Make one flange of all that lies between two webs.

                                             _____
      ________       ___    ___         ____/     \
     /        \     /   \__/   \       /           \
       plain       one stiffener     uneven: a step
    """
    first = plates[0]
    is_plain = len(plates) == 1 and isinstance(first, Flat)
    if is_plain or (_are_coplanar(first, plates[-1]) and inclination(first) < _LEVEL):
        flats = [first, *(plate for plate in plates[1:] if _are_coplanar(first, plate))]
        return _across_stiffeners(index, flats)
    grooves = _grooves_in_uneven_flange(plates, t)
    rest = [plate for plate in plates if not any(a - EPSILON < plate.s < b - EPSILON for a, b in grooves)]
    return Element(index, tuple(rest), grooves, uneven=True)


def _are_coplanar(flat: Segment, later: Segment) -> bool:
    """Tell whether a later flat continues in the plane of an earlier one."""
    if not isinstance(flat, Flat) or not isinstance(later, Flat):
        return False
    direction = geometry.heading(flat.start, flat.end)
    (x0, y0), (x1, y1) = (geometry.resolve(end, flat.end, direction) for end in (later.start, later.end))
    return 0 < x0 < x1 and max(abs(y0), abs(y1)) < _COPLANAR


def _across_stiffeners(index: int, flats: Sequence[Segment]) -> Element:
    """Make one element of flats that lie in a plane. All that lies between two of them is a stiffener."""
    stiffeners = tuple((a.s_end, b.s) for a, b in pairwise(flats))
    return Element(index, tuple(flats), stiffeners, uneven=isinstance(flats[0], Bend))


def _grooves_in_uneven_flange(plates: Sequence[Segment], t: float) -> tuple[Stretch, ...]:
    """Find the grooves that leave a stepped or cambered flange and come back to it. A step alone stiffens nothing."""
    grooves: list[Stretch] = []
    for i, (plate, side) in enumerate(pairwise(plates)):
        is_in_groove = grooves and plate.s < grooves[-1][1]
        if is_in_groove or not inclination(plate) < _MAX_CAMBER <= inclination(side):
            continue
        for later in plates[i + 2 :]:
            (x0, y0), (x1, y1) = plate.end, later.start
            camber = min(inclination(plate), inclination(later))
            if inclination(later) < _MAX_CAMBER and abs(y1 - y0) < t + abs(x1 - x0) * camber:
                grooves.append((plate.s_end, later.s))
                break
    return tuple(grooves)


def _join_across_grooves(sheet: Sheet, index: int, plates: Sequence[Segment], max_depth: float) -> list[Element]:
    """Make an element of each plate, but join flats that lie in one plane across a groove under `max_depth` deep."""
    runs: list[list[Segment]] = []  # the flats of each element
    for i, plate in enumerate(plates):
        if runs and plate.s <= runs[-1][-1].s:
            continue  # it is in the last element, or in one of its grooves
        run = [plate]
        for later in plates[i + 1 :]:
            flat = run[-1]
            if isinstance(flat, Flat) and _are_coplanar(flat, later):
                (dx, dy), (x0, y0) = flat.direction, flat.end
                if any(abs((y - y0) * dx - (x - x0) * dy) >= max_depth for x, y in sheet.trace(flat.s_end, later.s)):
                    break
                run.append(later)
        runs.append(run)
    return [_across_stiffeners(index, run) for run in runs]


def _join_across_kinks(sheet: Sheet, elements: Sequence[Element]) -> list[Element]:
    r"""Join an edge's elements, given from the web outward, across each kink or joggle. Neither one supports a plate.

    \                  \      _______       \     __
     \_____...--'       \____/               \___|
         a kink           a joggle         a lip and its return
    """
    joined = list(elements[:1])
    for element in elements[1:]:
        first, second = sorted([joined[-1], element], key=lambda plate: plate.start)
        if sheet.turning(first.end, second.start) < MIN_FOLD:
            joined[-1] = _merge([first, second])
        elif len(joined) <= 2 and _is_joggle(joined[0], element):
            joined = [_merge([*joined, element])]
        else:
            joined.append(element)
    return joined


def _is_joggle(flat: Element, beyond: Element) -> bool:
    """Tell whether an edge flat continues the same way, after a step that is low beside the width that follows it."""
    first, second = sorted([flat, beyond], key=lambda plate: plate.start)
    turn = math.remainder(geometry.heading(*first.ends) - geometry.heading(*second.ends), math.tau)
    return abs(turn) < MIN_FOLD and abs(second.levels[0] - first.levels[1]) < _MAX_JOGGLE * beyond.width


def _merge(elements: Sequence[Element]) -> Element:
    elements = sorted(elements, key=lambda plate: plate.start)
    pieces = tuple(piece for element in elements for piece in element.pieces)
    grooves = tuple(groove for element in elements for groove in element.stiffeners)
    return Element(elements[0].sheet, pieces, grooves, uneven=True)


def _with_edge_roles(elements: list[Element], outward: int) -> list[Element]:
    """Give roles to the elements beyond the outermost web or weld line, which are listed from there outward."""
    roles: list[Role] = ["unstiffened"] if len(elements) == 1 else ["lipped", "lip"]
    return [replace(e, role=roles[i] if i < 2 else "return", outward=outward) for i, e in enumerate(elements)]


def _bottom_plate(section: Section, index: int) -> tuple[Element, ...]:
    """Return the elements of a cellular deck's plate: its widest flat, cut at the weld lines, and its laps."""
    flats = section.sheets[index].flats
    widest = max(range(len(flats)), key=lambda i: flats[i].length)
    flat, y = flats[widest], flats[widest].start[1]
    cuts = [flat.start[0], *sorted(weld.x for weld in section.welds if weld.lower == index), flat.end[0]]
    parts = [Flat((a, y), (b, y), flat.s + a - cuts[0], flat.leg) for a, b in pairwise(cuts)]
    left = [Element(index, (part,)) for part in (parts[0], *reversed(flats[:widest]))]
    cells = [Element(index, (part,), role="plate") for part in parts[1:-1]]
    right = [Element(index, (part,)) for part in (parts[-1], *flats[widest + 1 :])]
    return (*reversed(_with_edge_roles(left, -1)), *cells, *_with_edge_roles(right, 1))


def flanges(section: Section, where: str) -> list[Element]:
    """Return the level elements that adjoin a web, at the "top" or the "bottom" of the deck."""
    parts = anatomy(section)
    mid_depth = sum(web.bottom_y + web.top_y for web in parts.webs) / (2 * len(parts.webs) or 1)
    elements = [element for on_sheet in parts.elements for element in on_sheet]
    level = [e for e in elements if e.is_level and not e.is_web and e.role in ("stiffened", "unstiffened", "lipped")]
    return [flange for flange in level if (flange.levels[0] > mid_depth) == (where == "top")]


def sharp_width(sheet: Sheet, element: Element) -> float:
    """Return an element's width to the sharp corners where it would meet its neighbors."""
    first, last = element.pieces[0], element.pieces[-1]
    start = first.leg if isinstance(first, Flat) else first.vertex - 1
    end = last.leg if isinstance(last, Flat) else last.vertex
    return math.dist(sheet.corners[start], sheet.corners[end + 1])


def stiffener_plates(sheet: Sheet, stiffener: Stretch) -> list[list[Segment]]:
    """Group the flats and wide arcs of a stiffener into the plates that lie between its folds.

    Its two sides always end at folds, however slight: those are what its moment of inertia measures.
    """
    pieces = sheet.plates_within(*stiffener)
    plates = [pieces[:1]] if pieces else []
    for a, b in pairwise(pieces):
        at_side = isinstance(a, Flat) and isinstance(b, Flat) and (a is pieces[0] or b is pieces[-1])
        if at_side or sheet.turning(a.s_end, b.s) >= MIN_FOLD:
            plates.append([])
        plates[-1].append(b)
    return plates


def corner_radii(section: Section) -> list[float]:
    """Return R/t of every corner that supports the edge of an element or of a sub-element."""
    ratios = []
    for sheet, elements in zip(section.sheets, anatomy(section).elements, strict=True):
        corners = [(a.end, b.start) for a, b in pairwise(elements)]
        for start, end in (stiffener for element in elements for stiffener in element.stiffeners):
            inside = [segment for segment, _, _ in sheet.pieces(start, end)]
            for shoulder, joint in zip(inside[:1] + inside[-1:], (start, end), strict=False):
                if shoulder not in sheet.plates and sheet.turning(joint, joint) < geometry.STRAIGHT:
                    corners.append((shoulder.s, shoulder.s_end))
        ratios += [_inside_radius(sheet, *corner) / sheet.t for corner in corners]
    return ratios


def _inside_radius(sheet: Sheet, start: float, end: float) -> float:
    """Return the radius of a corner's bend, or of the bend that is as long as its chamfer and turns as far."""
    angle = sheet.turning(start, end)
    return max((end - start) / angle - sheet.t / 2, 0.0) if angle else 0.0
