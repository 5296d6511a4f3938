r"""Recover the flats and bends of an outline that was drawn with noise, with split flats, or with chords for arcs.

.__.___.__.._              _____________ +       1. Thin the points to a skeleton that stays within their noise.
             `.                       `.         2. Fit a line to the middle part of each leg of the skeleton.
               \     ->                 \        3. Replace each run of legs that lies on an arc between two such
                \                        \          lines by one vertex (+) with a radius.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import fmean

from deckpub.section import geometry
from deckpub.section.geometry import EPSILON, STRAIGHT, Point, Tidying, Vertex, advance, bow, heading, resolve, turns

#: Inches. Points that are each 0.01 in out, across and up, can stand this far from the line between their neighbors.
NOISE = 0.03

_MAX_RMS_MISFIT = 0.012  # in: the root mean square distance of points from an arc that they trace
_END_ZONE = 0.2  # in: this much of each end of a leg may be the start of a bend
_MIN_CHORD = 0.06  # in: the direction of a shorter chord may be noise
_MAX_CHORD_TURN = math.radians(50)  # chords that turn more are a polygon
_FINE_TURN = math.radians(25)  # _FINE_COUNT vertices in a row that each turn less are an arc, however long their chords
_FINE_COUNT = 5
_MAX_SWEEP = math.radians(155)  # of one fitted arc
_HEM = math.radians(160)  # a sharper turn folds the sheet flat on itself
_CORNER_SHARE = 0.7  # a drawn vertex that makes more than this share of a corner's turn is that corner


@dataclass(frozen=True)
class _Leg:
    """A leg of the skeleton, whose line passes through `origin` in `direction`."""

    start: int  # the index of its first drawn point
    first: int  # it is straight from this point to `last`
    last: int
    end: int
    origin: Point
    direction: float


def trace(vertices: Sequence[Vertex], t: float) -> tuple[list[Vertex], Tidying]:
    """Return the corners and radii that the drawn vertices stand for, with the arcs found and the deepest kink lost."""
    return _Tracer(vertices, t).run()


class _Tracer:
    def __init__(self, vertices: Sequence[Vertex], t: float) -> None:
        self.vertices, self.t = vertices, t
        self.points = [vertex.point for vertex in vertices]
        self.turns = turns(self.points)
        curves = [run for run in _chord_runs(self.points, self.turns) if _is_curve(self.points, self.turns, run)]
        self.on_curves = {i for run in curves for i in run}
        self.skeleton = _skeleton(self.points, self.on_curves)
        self.legs = [self._fit_leg(start, end) for start, end in pairwise(self.skeleton)]
        self.skeleton_turns = turns([self.points[i] for i in self.skeleton])

    def run(self) -> tuple[list[Vertex], Tidying]:
        """Walk along the legs, with one vertex for each corner or arc between them."""
        arcs = {}
        for may_be_arc, group in groupby(range(len(self.legs)), key=self._may_be_chord):
            if may_be_arc:
                run = list(group)
                arcs.update(self._arcs_among(run[0] - 1, run[-1] + 1))
        result, flats = [self._edge_vertex(self.legs[0], 0)], [self.legs[0]]
        chords = []  # the indices in the result of vertices that are on a curve, but got no radius
        fitted = i = 0
        while i < len(self.legs) - 1:
            leg, drawn = self.legs[i], self.vertices[self.legs[i].end]
            if i in arcs:
                i, vertex = arcs[i]  # skip its chords
            else:
                i, vertex = i + 1, self._corner_vertex(leg, self.legs[i + 1])
            if self.legs[i].start == leg.end and leg.end in self.on_curves:
                if not (vertex.centerline and vertex.radius):
                    chords.append(len(result))
            elif vertex.radius != drawn.radius and not drawn.centerline:
                fitted += 1
            result.append(vertex)
            flats.append(self.legs[i])
        result.append(self._edge_vertex(self.legs[-1], len(self.points) - 1))
        curves = sum(i - 1 not in chords for i in chords)
        deepest_kink = max(bow(self.points[leg.first : leg.last + 1]) for leg in flats)
        return _round_chords(result, chords, self.t), Tidying(depth=deepest_kink, arcs=fitted + curves)

    def _distance(self, i: int, j: int) -> float:
        return math.dist(self.points[i], self.points[j])

    def _fit_leg(self, start: int, end: int) -> _Leg:
        points, first, last = self.points, start, end
        zone = min(_END_ZONE, math.dist(points[start], points[end]) / 4)
        while first + 1 < last and math.dist(points[start], points[first + 1]) < zone:
            first += 1
        while last - 1 > first and math.dist(points[end], points[last - 1]) < zone:
            last -= 1
        origin, direction = points[first], heading(points[first], points[last])
        if last - first > 1 and (first, last) != (start, end):  # with no drawn corner to trust, fit to every point
            straight = points[first : last + 1]
            origin = fmean(x for x, _ in straight), fmean(y for _, y in straight)
            local = [resolve(point, origin, direction) for point in straight]
            direction += math.atan2(sum(x * y for x, y in local), sum(x * x for x, _ in local))
        return _Leg(start, first, last, end, origin, direction)

    def _edge_vertex(self, leg: _Leg, index: int) -> Vertex:
        """Return the vertex at an edge of the sheet, moved onto the line of its flat."""
        along, across = resolve(self.points[index], leg.origin, leg.direction)
        vertex = self.vertices[index]
        return vertex if abs(across) < EPSILON else vertex.at(advance(leg.origin, leg.direction, along))

    def _corner_vertex(self, before: _Leg, after: _Leg) -> Vertex:
        """Return the vertex between two consecutive legs."""
        drawn = self.vertices[before.end]
        has_points_between = before.end - before.start > 1 or after.end - after.start > 1
        fillet = self._fillet_between(before, after) if has_points_between else None
        if fillet is None:
            return drawn
        if abs(self.turns[before.end]) > _CORNER_SHARE * abs(fillet.turn) and before.last == after.first:
            return drawn.at(fillet.corner)
        # A vertex at the corner keeps a radius of its own, if the points around it are only noise.
        nearest = min(range(before.last, after.first + 1), key=lambda i: math.dist(self.points[i], fillet.corner))
        typed, is_whole = self.vertices[nearest], abs(self.turns[nearest]) > _CORNER_SHARE * abs(fillet.turn)
        is_at_corner = math.dist(typed.point, fillet.corner) <= 1.5 * NOISE
        if typed.radius and is_at_corner and (is_whole or typed.centerline_radius(self.t) > fillet.radius()):
            return typed.at(fillet.corner)
        return drawn.at(fillet.corner).with_centerline_radius(fillet.radius(), self.t)

    def _fillet_between(self, before: _Leg, after: _Leg) -> "_Fillet | None":
        """Find the corner between the lines of two legs, unless they meet nowhere near the points between them."""
        points = self.points
        sweep = math.remainder(after.direction - before.direction, math.tau)
        if not STRAIGHT < abs(sweep) < _MAX_SWEEP:
            return None
        _, across = resolve(before.origin, after.origin, after.direction)
        corner = advance(before.origin, before.direction, across / math.sin(sweep))
        behind = -resolve(points[before.start], corner, before.direction)[0]
        ahead = resolve(points[after.end], corner, after.direction)[0]
        half_before = self._distance(before.start, before.end) / 2
        half_after = self._distance(after.start, after.end) / 2
        if behind < half_before or ahead < half_after:
            return None
        near = [i for i in range(before.first, before.last) if self._distance(i, before.end) < half_before]
        near += range(before.last, after.first + 1)
        near += [i for i in range(after.first + 1, after.last) if self._distance(i, after.start) < half_after]
        steel = [point for i in near for point in self._steel_points(i)]
        # The spacing shows where the bend ends, if its points are closer together than those on the flats.
        first, last, setback = before.last, after.first, None
        longest = max((self._distance(i, i + 1) for i in range(first, last)), default=0.0)
        if min(self._distance(first - 1, first), self._distance(last, last + 1)) > 1.5 * longest:
            setback = (math.dist(corner, points[first]) + math.dist(corner, points[last])) / 2
        return _Fillet(corner, before.direction, sweep, steel, min(behind, ahead), setback)

    def _steel_points(self, i: int) -> list[Point]:
        """Return the centerline at a drawn vertex: the vertex itself, or the ends and the middle of its arc."""
        vertex = self.vertices[i]
        if not (vertex.centerline and vertex.radius and self.turns[i]):
            return [vertex.point]
        setback = vertex.radius * math.tan(abs(self.turns[i]) / 2)
        ends = [advance(vertex.point, heading(vertex.point, self.points[j]), setback) for j in (i - 1, i + 1)]
        return [ends[0], vertex.crown(self.points[i - 1], self.points[i + 1], self.t), ends[1]]

    def _may_be_chord(self, i: int) -> bool:
        before, after = self.skeleton_turns[i : i + 2]
        if before * after <= 0:
            return False
        earlier, length, later = (self._distance(leg.start, leg.end) for leg in self.legs[i - 1 : i + 2])
        if length > 10 * NOISE and length > 3 * min(earlier, later):
            return False
        gentler_turn = min(abs(before), abs(after))
        sag = length * gentler_turn / 8  # of the chord, from the arc that it would stand for
        return gentler_turn < _FINE_TURN or sag < 2 * NOISE

    def _arcs_among(self, first: int, last: int) -> dict[int, tuple[int, Vertex]]:
        """Find the longest arc and those beside it. Map the leg before each to the leg after it, and its one vertex."""
        step = max(1, (last - first) // 12)  # a long run is tried at only about 12 lengths and starts
        for span in range(last - first, 1, -step):
            for start in range(first, last - span + 1, step):
                if vertex := self._fit_arc(start, start + span):
                    beside = self._arcs_among(first, start) | self._arcs_among(start + span, last)
                    return {start: (start + span, vertex), **beside}
        return {}

    def _fit_arc(self, first: int, last: int) -> Vertex | None:
        """Return one vertex for all that lies between two legs, if its points and chords stay near one arc."""
        before, after = self.legs[first], self.legs[last]
        sweeps = self.skeleton_turns[first + 1 : last + 1]
        fillet = self._fillet_between(before, after) if abs(sum(sweeps)) < _MAX_SWEEP else None
        if fillet is None or self._are_separate_bends(first, last):
            return None
        radius, inside = fillet.radius(), range(before.end, after.start + 1)
        if max(fillet.misfit(p, radius) for p in fillet.points) > NOISE or fillet.rms_misfit(radius) > _MAX_RMS_MISFIT:
            return None
        fine = len(inside) >= _FINE_COUNT and max(map(abs, sweeps)) < _FINE_TURN
        for a, b in pairwise(point for i in inside for point in self._steel_points(i)):
            sag = fillet.misfit(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), radius)
            if sag > NOISE and not (fine and sag < 0.06 * math.dist(a, b)):
                return None
        return self.vertices[before.end].at(fillet.corner).with_centerline_radius(radius, self.t)

    def _are_separate_bends(self, first: int, last: int) -> bool:
        """Tell whether the vertices between two legs are bends in their own right, with flats between them."""
        inside = range(first + 1, last + 1)
        drawn = [self.skeleton[k] for k in inside]
        if any(abs(self.turns[self.skeleton[k]]) < _CORNER_SHARE * abs(self.skeleton_turns[k]) for k in inside):
            return False
        if all(self.vertices[i].centerline and self.vertices[i].radius for i in drawn):
            bends = [self._steel_points(i) for i in drawn]
            return any(math.dist(bend[-1], following[0]) > NOISE for bend, following in pairwise(bends))
        if len(drawn) > 2:
            return any(abs(self.skeleton_turns[k]) > 1.3 * _MAX_CHORD_TURN for k in inside)
        return drawn[1] - drawn[0] == 1 and self.legs[first].last == drawn[0] and self.legs[last].first == drawn[1]


@dataclass(frozen=True)
class _Fillet:
    """A corner that is reached on `direction`, and the drawn points that its bend should pass through."""

    corner: Point
    direction: float
    turn: float
    points: list[Point]
    reach: float  # the farthest from the corner that the bend can start
    setback: float | None  # from the corner to the straight parts of its legs, if the spacing of the points shows it

    def misfit(self, point: Point, radius: float) -> float:
        """Return a point's distance from the corner's flats and bend, if the bend has this radius."""
        setback = radius * math.tan(abs(self.turn) / 2)
        along, across = resolve(point, self.corner, self.direction)
        onward, aside = resolve(point, self.corner, self.direction + self.turn)
        on_flats = [abs(across)] if along <= -setback else []
        on_flats += [abs(aside)] if onward >= setback else []
        on_arc = abs(math.hypot(along + setback, across - math.copysign(radius, self.turn)) - radius)
        return min(on_flats, default=on_arc)

    def rms_misfit(self, radius: float) -> float:
        return math.sqrt(sum(self.misfit(point, radius) ** 2 for point in self.points) / len(self.points))

    def radius(self) -> float:
        """Fit the centerline radius. Among noise, the ends of the flats show it better, so use them if they agree."""
        per_setback = 1 / math.tan(abs(self.turn) / 2)
        low, high = 0.0, self.reach * per_setback
        while high - low > 1e-6 * (1 + low):  # narrow in on the minimum misfit
            a, b = low + 0.45 * (high - low), low + 0.55 * (high - low)
            low, high = (low, b) if self.rms_misfit(a) < self.rms_misfit(b) - 1e-14 else (a, high)
        if self.setback is None:
            return low
        by_flats = min(self.setback, self.reach) * per_setback
        return by_flats if self.rms_misfit(by_flats) <= 2 * self.rms_misfit(low) + 1e-7 else low


def _chord_runs(points: Sequence[Point], angles: Sequence[float]) -> Iterator[list[int]]:
    """Yield the runs of vertices that turn gently and alike, between chords of like length."""
    run: list[int] = []
    for i in range(1, len(points)):
        gentle = 0 < abs(angles[i]) <= _MAX_CHORD_TURN
        chord = math.dist(points[i - 1], points[i])
        # A corner is no part of a curve with the points beside it, which turn only by their noise.
        joins = gentle and bool(run) and 1 / 3 < angles[i] / angles[i - 1] < 3 and chord >= _MIN_CHORD
        if not joins:
            yield run
            run = []
        elif len(run) > 1 and not 1 / 3 < chord / math.dist(points[i - 2], points[i - 1]) < 3:
            yield run
            run = run[-1:]
        if gentle:
            run.append(i)


def _is_curve(points: Sequence[Point], angles: Sequence[float], run: list[int]) -> bool:
    """Tell whether a run of chords is deeper than noise, and follows a curve too closely to be a polygon."""
    if len(run) < 3 or bow(points[run[0] : run[-1] + 1]) <= NOISE:
        return False
    sags = [math.dist(points[i], points[j]) * abs(angles[i] + angles[j]) / 16 for i, j in pairwise(run)]
    return max(sags) < NOISE or (len(run) >= _FINE_COUNT and max(abs(angles[i]) for i in run) < _FINE_TURN)


def _skeleton(points: Sequence[Point], kept: set[int]) -> list[int]:
    """Return the indices of the points that remain when those within noise of a line are dropped, nearest first."""
    last = len(points) - 1
    before, after = list(range(-1, last)), list(range(1, last + 2))

    def entry(i: int) -> tuple[float, int, int, int]:
        return round(bow(points[before[i] : after[i] + 1]), 9), i, before[i], after[i]

    def folds_flat(a: int, b: int, c: int) -> bool:
        """Tell whether three points make a hem so tight that its width would be lost."""
        if a < 0 or c > last or min(math.dist(points[b], points[end]) for end in (a, c)) < 3 * NOISE:
            return False
        return abs(geometry.turn(points[a], points[b], points[c])) > _HEM

    queue = sorted(entry(i) for i in range(1, last) if i not in kept)
    dropped: set[int] = set()
    while queue and queue[0][0] <= NOISE:
        _, i, a, b = heapq.heappop(queue)
        if i in dropped or (a, b) != (before[i], after[i]) or folds_flat(before[a], a, b) or folds_flat(a, b, after[b]):
            continue
        dropped.add(i)
        after[a], before[b] = b, a
        for neighbor in {a, b} - {0, last} - kept:
            heapq.heappush(queue, entry(neighbor))
    return [i for i in range(len(points)) if i not in dropped]


def _round_chords(vertices: list[Vertex], chords: list[int], t: float) -> list[Vertex]:
    """Give each vertex between chords the largest radius that fits, for a curve that is not one arc between flats."""
    points = [vertex.point for vertex in vertices]
    result, angles = list(vertices), turns(points)
    for i in chords:
        room = min(math.dist(points[i], points[j]) for j in (i - 1, i + 1)) / 2
        radius = room / math.tan(abs(angles[i]) / 2) if angles[i] else 0.0
        if radius > t / 2:
            result[i] = vertices[i].with_centerline_radius(radius, t)
    return result
