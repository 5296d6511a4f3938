"""What the parts of a sheet are to a standard: flanges, stiffeners, webs and lips.

An element is known by what supports it. The webs are found first. Between two of them is one flange, whatever its
shape, and outside the outermost are an edge flat, its lip and the lip's returns.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from deckpub.section import stiffeners
from deckpub.section.climbs import Climb, nesting, slope, spanning
from deckpub.section.geometry import FOLD, Bend, Flat, Point, Section, Segment, Sheet
from deckpub.section.plane import heading
from deckpub.section.stiffeners import Stretch, in_one_plane

#: stiffened: held at both edges. unstiffened: one edge free. lipped: held at one edge by a `lip`, beyond which
#: anything is a `return`. plate: between weld lines.
Role = Literal["stiffened", "unstiffened", "lipped", "lip", "return", "plate"]

_LEVEL = math.radians(1.0)
_JOGGLE = 0.25  # of the width beyond it: a lower step in an edge flat is no lip
_STIFFENER_DEPTH = 0.5  # of the deck's depth: outside the webs, a deeper fold between flats in one plane is a lap


@dataclass(frozen=True)
class Element:
    """A plate between its supports. `pieces` are its flats and wide arcs, but for those of its `stiffeners`.

    `outward` is +1 if the sheet's nearer edge lies onward. An `uneven` one is stepped, cambered or curved.
    """

    sheet: int
    pieces: tuple[Segment, ...]
    stiffeners: tuple[Stretch, ...] = ()
    role: Role = "stiffened"
    outward: int = 0
    web: bool = False
    uneven: bool = False

    @property
    def flats(self) -> list[Flat]:
        return [piece for piece in self.pieces if isinstance(piece, Flat)]

    @property
    def start(self) -> float:
        return self.pieces[0].s

    @property
    def end(self) -> float:
        return self.pieces[-1].s + self.pieces[-1].length

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.pieces[0].start, self.pieces[-1].end

    @property
    def subflats(self) -> list[float]:
        """The widths of steel that its stiffeners part it into."""
        marks = [self.start, *(mark for stiffener in self.stiffeners for mark in stiffener), self.end]
        return [end - start for start, end in zip(marks[::2], marks[1::2], strict=True)]

    @property
    def width(self) -> float:
        """The flat width, across any stiffeners, and along the steel of any steps or camber."""
        if not self.uneven:
            return math.dist(*self.ends)
        ends = {round(piece.s + piece.length, 9): piece.end for piece in self.pieces}
        starts = {round(piece.s, 9): piece.start for piece in self.pieces}
        return sum(self.subflats) + sum(math.dist(ends[round(a, 9)], starts[round(b, 9)]) for a, b in self.stiffeners)

    @property
    def levels(self) -> tuple[float, float]:
        return self.ends[0][1], self.ends[1][1]

    @property
    def level(self) -> bool:
        """Whether it lies along the deck like a flange, and not across its depth like a web or a lip."""
        if self.uneven:
            return not self.outward or abs(self.levels[1] - self.levels[0]) < self.width / 3
        return slope(self.pieces[0]) < _LEVEL


@dataclass(frozen=True)
class Web:
    """A web of the ribbed sheet. `depth` is its flat depth along the slope, `angle` its acute angle to the support.

    `foot` and `head` are the x of its corners, and `bottom` and `top` their levels.
    It `bears` if it reaches the support.
    """

    elements: tuple[Element, ...]
    depth: float
    angle: float
    radius: float
    rising: bool
    foot: float
    head: float
    bottom: float
    top: float
    bears: bool

    @property
    def stiffeners(self) -> int:
        """Grooves in it and steps across it."""
        return sum(len(element.stiffeners) for element in self.elements) + len(self.elements) // 2


@dataclass(frozen=True)
class Anatomy:
    """A panel's elements, sheet by sheet in order, and its webs from left to right.

    A `curved` panel has no flat web somewhere that it needs one, so it cannot be read as plates between folds.
    """

    elements: tuple[tuple[Element, ...], ...]
    webs: tuple[Web, ...]
    curved: bool = False


@lru_cache(maxsize=256)
def anatomy(section: Section) -> Anatomy:
    """Sort a panel into elements. A sheet that others are welded down to is a plate. One with no webs has none."""
    sheets: list[tuple[Element, ...]] = []
    webs: list[Web] = []
    curved = False
    for index, sheet in enumerate(section.sheets):
        if index in section.plates:
            sheets.append(_plate(section, index))
            continue
        climbs = spanning(sheet)
        flat = [climb for climb in climbs if not climb.curved]
        curved = curved or not flat or len(flat) < len(climbs)
        own = [_web(sheet, index, climb, min(other.low for other in climbs)) for climb in flat]
        sheets.append(_elements(sheet, index, flat, own) if flat else ())
        webs += own
    return Anatomy(tuple(sheets), tuple(sorted(webs, key=lambda web: web.foot + web.head)), curved)


def _elements(sheet: Sheet, index: int, climbs: Sequence[Climb], webs: Sequence[Web]) -> tuple[Element, ...]:
    limit = _STIFFENER_DEPTH * (webs[0].top - webs[0].bottom)
    left, right = (
        _planes(sheet, index, sheet.plates_within(*stretch), limit)
        for stretch in ((0, climbs[0].start), (climbs[-1].end, math.inf))
    )
    elements = [*_edge(_between_folds(sheet, left[::-1]), -1)[::-1], *webs[0].elements]
    for (before, after), web in zip(pairwise(climbs), webs[1:], strict=True):
        if flange := sheet.plates_within(before.end, after.start):
            elements.append(_flange(index, flange, sheet.t))
        elements += web.elements
    return (*elements, *_edge(_between_folds(sheet, right), 1))


def _flange(index: int, pieces: Sequence[Segment], t: float) -> Element:
    """All that lies between two webs."""
    first = pieces[0]
    if len(pieces) == 1 and isinstance(first, Flat):
        return Element(index, (first,))
    if in_one_plane(first, pieces[-1]) and slope(first) < _LEVEL:
        flats = [first, *(piece for piece in pieces[1:] if in_one_plane(first, piece))]
        return Element(index, tuple(flats), stiffeners.between(flats))
    grooves = stiffeners.in_uneven_flange(pieces, t)
    plain = [piece for piece in pieces if not any(a - 1e-9 < piece.s < b - 1e-9 for a, b in grooves)]
    return Element(index, tuple(plain), grooves, uneven=True)


def _planes(sheet: Sheet, index: int, pieces: Sequence[Segment], limit: float) -> list[Element]:
    """Join flats that lie in one plane across a groove less than `limit` deep."""
    elements: list[Element] = []
    i = 0
    while i < len(pieces):
        run = [pieces[i]]
        while (j := _next_in_plane(sheet, pieces, i, limit)) is not None:
            run.append(pieces[i := j])
        elements.append(Element(index, tuple(run), stiffeners.between(run), uneven=isinstance(run[0], Bend)))
        i += 1
    return elements


def _between_folds(sheet: Sheet, elements: Sequence[Element]) -> list[Element]:
    """Join the plates of an edge, given from the web outward, across each kink or joggle: neither holds a plate."""
    joined = list(elements[:1])
    for element in elements[1:]:
        first, second = sorted((joined[-1], element), key=lambda plate: plate.start)
        if sheet.turning(first.end, second.start) < FOLD:
            joined[-1:] = [_as_one([joined[-1], element])]
        elif len(joined) <= 2 and _is_joggle(joined[0], element):
            joined = [_as_one([*joined, element])]
        else:
            joined.append(element)
    return joined


def _is_joggle(flat: Element, beyond: Element) -> bool:
    """Whether an edge flat carries on the same way, after a step that is low beside the width that follows it."""
    first, second = sorted((flat, beyond), key=lambda plate: plate.start)
    parallel = abs(math.remainder(heading(*first.ends) - heading(*second.ends), math.tau)) < FOLD
    return parallel and abs(second.levels[0] - first.levels[1]) < _JOGGLE * beyond.width


def _as_one(elements: Sequence[Element]) -> Element:
    ordered = sorted(elements, key=lambda plate: plate.start)
    pieces = tuple(piece for element in ordered for piece in element.pieces)
    grooves = tuple(groove for element in ordered for groove in element.stiffeners)
    return Element(ordered[0].sheet, pieces, grooves, uneven=True)


def _next_in_plane(sheet: Sheet, pieces: Sequence[Segment], i: int, limit: float) -> int | None:
    flat = pieces[i]
    for j, other in enumerate(pieces[i + 1 :], i + 1):
        if isinstance(flat, Flat) and in_one_plane(flat, other):
            (dx, dy), (x0, y0) = flat.direction, flat.end
            offsets = [(y - y0) * dx - (x - x0) * dy for x, y in sheet.trace(flat.s + flat.length, other.s)]
            return j if max(map(abs, offsets), default=0.0) < limit else None
    return None


def _edge(elements: list[Element], outward: int) -> list[Element]:
    """Roles for the elements outside the outermost web, given from the web outward."""
    if len(elements) == 1:
        return [replace(elements[0], role="unstiffened", outward=outward)]
    roles: list[Role] = ["lipped", "lip"]
    return [replace(e, role=roles[i] if i < 2 else "return", outward=outward) for i, e in enumerate(elements)]


def _plate(section: Section, index: int) -> tuple[Element, ...]:
    """A plate's flats, cut at the weld lines."""
    sheet = section.sheets[index]
    lines = sorted(weld.x for weld in section.welds if weld.lower == index)
    position = max(range(len(sheet.flats)), key=lambda i: sheet.flats[i].length)
    flat = sheet.flats[position]
    cuts = [flat.start[0], *lines, flat.end[0]]
    y = flat.start[1]
    parts = [Flat((a, y), (b, y), flat.s + a - cuts[0], flat.leg) for a, b in pairwise(cuts)]
    left = [Element(index, (f,)) for f in (parts[0], *sheet.flats[:position][::-1])]
    right = [Element(index, (f,)) for f in (parts[-1], *sheet.flats[position + 1 :])]
    return (*_edge(left, -1)[::-1], *(Element(index, (f,), role="plate") for f in parts[1:-1]), *_edge(right, 1))


def _web(sheet: Sheet, index: int, climb: Climb, support: float) -> Web:
    flats = climb.flats(sheet.t)
    first, last = flats[0], flats[-1]
    planes = _planes(sheet, index, flats, _STIFFENER_DEPTH * (climb.head - climb.foot))
    run, rise = last.end[0] - first.start[0], last.end[1] - first.start[1]
    ends = [sheet.corners[first.leg][0], sheet.corners[last.leg + 1][0]]
    if len(flats) < len(climb.pieces):  # its corners are chamfered, so its line is carried on to the flanges
        levels = (climb.foot, climb.head) if rise > 0 else (climb.head, climb.foot)
        ends = [first.start[0] + (level - first.start[1]) * run / rise for level in levels]
    foot, head = ends if rise > 0 else ends[::-1]
    before = max(piece.s + piece.length for piece in sheet.plates if piece.s < climb.start)
    after = min(piece.s for piece in sheet.plates if piece.s > climb.end - 1e-9)
    return Web(
        elements=tuple(replace(element, web=True) for element in planes),
        depth=math.hypot(run, rise),
        angle=math.degrees(math.atan2(abs(rise), abs(run))),
        radius=max(inside_radius(sheet, before, first.s), inside_radius(sheet, last.s + last.length, after)),
        rising=rise > 0,
        foot=foot,
        head=head,
        bottom=climb.foot,
        top=climb.head,
        bears=climb.foot < support + nesting(sheet.t),
    )


def inside_radius(sheet: Sheet, start: float, end: float) -> float:
    """The radius of a corner: of its one bend, or of the bend that is as long as its chamfer and turns as far."""
    angle = sheet.turning(start, end)
    return max((end - start) / angle - sheet.t / 2, 0.0) if angle else 0.0


def corner_radii(section: Section) -> list[float]:
    """R/t of every corner that holds the edge of an element or of a sub-flat."""
    ratios = []
    for sheet, elements in zip(section.sheets, anatomy(section).elements, strict=True):
        corners = [(a.end, b.start) for a, b in pairwise(elements)]
        for start, end in (stiffener for element in elements for stiffener in element.stiffeners):
            inside = [segment for segment, _, _ in sheet.pieces(start, end)]
            for shoulder, joint in zip(inside[:1] + inside[-1:], (start, end), strict=False):
                if shoulder not in sheet.plates and sheet.turning(joint, joint) < 1e-3:
                    corners.append((shoulder.s, shoulder.s + shoulder.length))
        ratios += [inside_radius(sheet, *corner) / sheet.t for corner in corners]
    return ratios


def flanges(section: Section, where: str) -> list[Element]:
    """The level elements next to a web at the top or the bottom of the deck."""
    parts = anatomy(section)
    middle = sum(web.bottom + web.top for web in parts.webs) / (2 * len(parts.webs) or 1)
    return [
        element
        for elements in parts.elements
        for element in elements
        if element.level
        and not element.web
        and element.role in ("stiffened", "unstiffened", "lipped")
        and (element.levels[0] > middle) == (where == "top")
    ]


def sharp_width(sheet: Sheet, element: Element) -> float:
    """An element's width to the points where it would meet its neighbors."""
    first, last = element.pieces[0], element.pieces[-1]
    start = first.leg if isinstance(first, Flat) else first.vertex - 1
    end = last.leg if isinstance(last, Flat) else last.vertex
    return math.dist(sheet.corners[start], sheet.corners[end + 1])


@dataclass(frozen=True)
class Ribs:
    """The mean rib, to the points where flats would meet. `run` is how far a web leans out, negative in a dovetail.

    `valleys` are the bottom flats from left to right, as pairs of x; the first and last are the panel's edges.
    """

    count: int
    depth: float
    pitch: float
    top: float
    run: float
    valleys: tuple[tuple[float, float], ...]

    @property
    def web(self) -> float:
        return math.hypot(self.depth, self.run)

    @property
    def bottom(self) -> float:
        return self.pitch - self.top - 2 * self.run


@lru_cache(maxsize=256)
def ribs(section: Section) -> Ribs | None:
    """The panel as repeating ribs, or None if its webs do not pair up into them."""
    parts = anatomy(section)
    webs = parts.webs
    if parts.curved or len(webs) % 2 or any(a.rising == b.rising for a, b in pairwise(webs)):
        return None
    count, depth = len(webs) // 2, max(web.top for web in webs) - min(web.bottom for web in webs)
    pitch = (webs[-2].foot - webs[0].foot) / (count - 1) if count > 1 else section.cover
    run = sum((web.head - web.foot) * (1 if web.rising else -1) for web in webs) / len(webs)
    pairs = list(zip(webs[::2], webs[1::2], strict=True))
    if webs[0].rising:
        top = sum(b.head - a.head for a, b in pairs) / count
        xs = [x for owner in {web.elements[0].sheet for web in webs} for x, _ in section.sheets[owner].corners]
        feet = [min(xs), *(web.foot for web in webs), max(xs)]
    else:
        top = pitch - 2 * run - sum(b.foot - a.foot for a, b in pairs) / count
        feet = [web.foot for web in webs]
    return Ribs(count, depth, pitch, top, run, tuple(zip(feet[::2], feet[1::2], strict=True)))
