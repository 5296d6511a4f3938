"""The flats and bends that the points of an outline trace, when it is drawn with noise, split flats or chords.

The points are first thinned to a skeleton that stays within the noise of them. Each leg of the skeleton is given the
line of its middle part. Where a run of legs lies on an arc between two such lines, that arc takes its place.
"""

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from deckpub.section.geometry import Vertex
from deckpub.section.plane import Point, best_line, bow, heading, moved, resolved, turn, turns

#: Inches. Points that are each 0.01 in out, across and up, can stand this far from the line between their neighbors.
NOISE = 0.03

_MEAN_MISFIT = 0.012  # in: the root mean square distance of points from an arc that they trace
_END_ZONE = 0.2  # in: this much of each end of a leg may be the start of a bend
_SHORTEST_CHORD = 0.06  # in: the direction of a shorter one may be noise
_CHORD_TURN = math.radians(50)  # chords that turn more than this are a polygon
_FINE_TURN = math.radians(25)  # five vertices in a row that each turn less are an arc, however long their chords
_WIDEST_SWEEP = math.radians(155)
_HEM = math.radians(160)


@dataclass(frozen=True)
class Traced:
    """`arcs` counts the curves that were found among chords, and `kinks` are the depths of those that were dropped."""

    vertices: list[Vertex]
    arcs: int
    kinks: list[float]


@dataclass(frozen=True)
class _Leg:
    """The drawn points from `start` to `end`. The straight part runs from `first` to `last`.

    Its line passes through `origin` on `direction`.
    """

    start: int
    first: int
    last: int
    end: int
    origin: Point
    direction: float


def trace(vertices: Sequence[Vertex], t: float) -> Traced:
    return _Tracer(vertices, t).traced()


class _Tracer:
    def __init__(self, vertices: Sequence[Vertex], t: float) -> None:
        self.vertices, self.t = vertices, t
        self.points = [vertex.point for vertex in vertices]
        self.turns = turns(self.points)
        self.on_curves = {i for run in _chord_runs(self.points, self.turns) for i in run}
        self.skeleton = _skeleton(self.points, self.on_curves)
        self.legs = [self._leg(start, end) for start, end in pairwise(self.skeleton)]
        self.skeleton_turns = turns([self.points[i] for i in self.skeleton])

    def traced(self) -> Traced:
        arcs = dict(self._arcs())
        result, kinks, fitted = [self._end(self.legs[0], 0)], [], 0
        loose: list[int] = []
        i = 0
        while True:
            leg = self.legs[i]
            kinks.append(bow(self.points[leg.first : leg.last + 1]))
            if i == len(self.legs) - 1:
                break
            i, vertex = arcs.get(i) or (i + 1, self._corner(leg, self.legs[i + 1]))
            if self.legs[i].start == leg.end and leg.end in self.on_curves:
                loose.append(len(result))
            elif vertex.radius != self.vertices[leg.end].radius and not self.vertices[leg.end].centerline:
                fitted += 1
            result.append(vertex)
        result.append(self._end(self.legs[-1], len(self.points) - 1))
        chords = [i for i in loose if not (result[i].centerline and result[i].radius)]
        curves = sum(i - 1 not in chords for i in chords)
        return Traced(_rounded(result, chords, self.t), fitted + curves, kinks)

    def _leg(self, start: int, end: int) -> _Leg:
        points, first, last = self.points, start, end
        zone = min(_END_ZONE, math.dist(points[start], points[end]) / 4)
        while first + 1 < last and math.dist(points[start], points[first + 1]) < zone:
            first += 1
        while last - 1 > first and math.dist(points[end], points[last - 1]) < zone:
            last -= 1
        if last - first > 1 and (first, last) != (start, end):  # with no drawn corner to trust, every point counts
            return _Leg(start, first, last, end, *best_line(points[first : last + 1]))
        return _Leg(start, first, last, end, points[first], heading(points[first], points[last]))

    def _end(self, leg: _Leg, index: int) -> Vertex:
        """An edge of the sheet, on the line of its flat."""
        along, across = resolved(self.points[index], leg.origin, leg.direction)
        vertex = self.vertices[index]
        return vertex if abs(across) < 1e-9 else vertex.at(moved(leg.origin, leg.direction, along))

    def _corner(self, before: _Leg, after: _Leg) -> Vertex:
        """The vertex between two legs that follow each other."""
        drawn = self.vertices[before.end]
        if before.end - before.start == after.end - after.start == 1:
            return drawn
        fillet = self._fillet(before, after)
        if fillet is None:
            return drawn
        own = drawn.at(fillet.corner)
        if abs(self.turns[before.end]) > 0.7 * abs(fillet.turn) and before.last == after.first:
            return own
        return self._typed(before, after, fillet) or self._fitted(fillet, drawn)

    def _typed(self, before: _Leg, after: _Leg, fillet: "_Fillet") -> Vertex | None:
        """The drawn vertex that is this corner, with a radius of its own, if the points around it are only noise."""
        nearest = min(range(before.last, after.first + 1), key=lambda i: math.dist(self.points[i], fillet.corner))
        vertex = self.vertices[nearest]
        if not vertex.radius or math.dist(vertex.point, fillet.corner) > 1.5 * NOISE:
            return None
        whole = abs(self.turns[nearest]) > 0.7 * abs(fillet.turn)
        return vertex.at(fillet.corner) if whole or vertex.centerline_radius(self.t) > fillet.radius() else None

    def _fitted(self, fillet: "_Fillet", drawn: Vertex) -> Vertex:
        radius = fillet.radius()
        return Vertex(*fillet.corner, radius if radius > self.t / 2 else 0.0, True, drawn.key)

    def _fillet(self, before: _Leg, after: _Leg) -> "_Fillet | None":
        """The corner between the lines of two legs, or None if they meet nowhere near the points between them."""
        points = self.points
        sweep = math.remainder(after.direction - before.direction, math.tau)
        if not 1e-3 < abs(sweep) < _WIDEST_SWEEP:
            return None
        _, across = resolved(before.origin, after.origin, after.direction)
        corner = moved(before.origin, before.direction, across / math.sin(sweep))
        behind = -resolved(points[before.start], corner, before.direction)[0]
        ahead = resolved(points[after.end], corner, after.direction)[0]
        lengths = [math.dist(points[leg.start], points[leg.end]) for leg in (before, after)]
        if behind < lengths[0] / 2 or ahead < lengths[1] / 2:
            return None
        near = [
            i for i in range(before.first, before.last) if math.dist(points[i], points[before.end]) < lengths[0] / 2
        ]
        near += range(before.last, after.first + 1)
        near += [
            i for i in range(after.first + 1, after.last) if math.dist(points[i], points[after.start]) < lengths[1] / 2
        ]
        steel = [point for i in near for point in self._steel(i)]
        setback = (math.dist(corner, points[before.last]) + math.dist(corner, points[after.first])) / 2
        marked = self._flats_end_at(before.last, after.first)
        return _Fillet(corner, before.direction, sweep, steel, min(behind, ahead), setback if marked else None)

    def _flats_end_at(self, first: int, last: int) -> bool:
        """Whether the points from one to another are a bend's own: those on the flats each side are farther apart."""
        points = self.points
        longest = max((math.dist(a, b) for a, b in pairwise(points[first : last + 1])), default=0.0)
        beyond = min(math.dist(points[first - 1], points[first]), math.dist(points[last], points[last + 1]))
        return beyond > 1.5 * longest

    def _steel(self, i: int) -> list[Point]:
        """Places on the centerline at a drawn vertex: the vertex itself, or the ends and the middle of its arc."""
        vertex = self.vertices[i]
        if not (vertex.centerline and vertex.radius and self.turns[i]):
            return [vertex.point]
        setback = vertex.radius * math.tan(abs(self.turns[i]) / 2)
        ends = [moved(vertex.point, heading(vertex.point, self.points[j]), setback) for j in (i - 1, i + 1)]
        return [ends[0], vertex.crown(self.points[i - 1], self.points[i + 1], self.t), ends[1]]

    def _arcs(self) -> Iterator[tuple[int, tuple[int, Vertex]]]:
        """For each leg that an arc follows: the leg after that arc, and the arc as one vertex."""
        for curved, group in groupby(range(len(self.legs)), key=self._may_be_chord):
            if curved:
                run = list(group)
                yield from self._arcs_among(run[0] - 1, run[-1] + 1)

    def _may_be_chord(self, i: int) -> bool:
        before, after = self.skeleton_turns[i : i + 2]
        if before * after <= 0:
            return False
        earlier, own, later = (
            math.dist(self.points[leg.start], self.points[leg.end]) for leg in self.legs[i - 1 : i + 2]
        )
        if own > 10 * NOISE and own > 3 * min(earlier, later):
            return False
        gentler = min(abs(before), abs(after))
        return gentler < _FINE_TURN or own * gentler / 8 < 2 * NOISE

    def _arcs_among(self, first: int, last: int) -> Iterator[tuple[int, tuple[int, Vertex]]]:
        """The longest arc between any two of these legs, and then those on each side of it."""
        count = last - first
        for span in range(count, 1, -max(1, count // 12)):
            for start in range(first, last - span + 1, max(1, count // 12)):
                if vertex := self._arc(start, start + span):
                    yield from self._arcs_among(first, start)
                    yield start, (start + span, vertex)
                    yield from self._arcs_among(start + span, last)
                    return

    def _arc(self, first: int, last: int) -> Vertex | None:
        before, after = self.legs[first], self.legs[last]
        sweeps = self.skeleton_turns[first + 1 : last + 1]
        fillet = self._fillet(before, after) if abs(sum(sweeps)) < _WIDEST_SWEEP else None
        if fillet is None or self._real_corners(first, last):
            return None
        radius, inside = fillet.radius(), range(before.end, after.start + 1)
        misfits = [fillet.misfit(point, radius) for point in fillet.points]
        if max(misfits) > NOISE or fillet.mean_misfit(radius) > _MEAN_MISFIT:
            return None
        fine = len(inside) >= 5 and max(map(abs, sweeps)) < _FINE_TURN
        for a, b in pairwise(point for i in inside for point in self._steel(i)):
            sag = fillet.misfit(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), radius)
            if sag > NOISE and not (fine and sag < 0.06 * math.dist(a, b)):
                return None
        return self._fitted(fillet, self.vertices[before.end])

    def _real_corners(self, first: int, last: int) -> bool:
        """Whether the vertices between two legs are bends in their own right, with flats between them."""
        inside = range(first + 1, last + 1)
        drawn = [self.skeleton[k] for k in inside]
        if any(abs(self.turns[self.skeleton[k]]) < 0.7 * abs(self.skeleton_turns[k]) for k in inside):
            return False
        if all(self.vertices[i].centerline and self.vertices[i].radius for i in drawn):
            return any(math.dist(self._steel(i)[-1], self._steel(j)[0]) > NOISE for i, j in pairwise(drawn))
        if len(drawn) > 2:
            return any(abs(self.skeleton_turns[k]) > 1.3 * _CHORD_TURN for k in inside)
        return drawn[1] - drawn[0] == 1 and self.legs[first].last == drawn[0] and self.legs[last].first == drawn[1]


@dataclass(frozen=True)
class _Fillet:
    """A corner that is reached on `direction`, and the drawn points that its bend should pass through.

    The bend can start at most `reach` from the corner. The straight parts of its legs end `setback` from it,
    if the spacing of the points shows where.
    """

    corner: Point
    direction: float
    turn: float
    points: list[Point]
    reach: float
    setback: float | None

    def misfit(self, point: Point, radius: float) -> float:
        setback = radius * math.tan(abs(self.turn) / 2)
        along, across = resolved(point, self.corner, self.direction)
        onward, aside = resolved(point, self.corner, self.direction + self.turn)
        on_flats = [abs(across)] if along <= -setback else []
        on_flats += [abs(aside)] if onward >= setback else []
        return min(
            on_flats, default=abs(math.hypot(along + setback, across - math.copysign(radius, self.turn)) - radius)
        )

    def mean_misfit(self, radius: float) -> float:
        return math.sqrt(sum(self.misfit(point, radius) ** 2 for point in self.points) / len(self.points))

    def radius(self) -> float:
        """The centerline radius that fits best. Among noise, the ends of the flats tell it better, if they agree."""
        per_setback = 1 / math.tan(abs(self.turn) / 2)
        low, high = 0.0, self.reach * per_setback
        while high - low > 1e-6 * (1 + low):
            a, b = low + 0.45 * (high - low), low + 0.55 * (high - low)
            low, high = (low, b) if self.mean_misfit(a) < self.mean_misfit(b) - 1e-14 else (a, high)
        if self.setback is None:
            return low
        by_flats = min(self.setback, self.reach) * per_setback
        return by_flats if self.mean_misfit(by_flats) <= 2 * self.mean_misfit(low) + 1e-7 else low


def _chord_runs(points: Sequence[Point], angles: Sequence[float]) -> Iterator[list[int]]:
    """Runs of vertices that turn gently and alike between short chords of like length, and are deeper than noise."""
    run: list[int] = []
    for i in range(1, len(points)):
        gentle = 0 < abs(angles[i]) <= _CHORD_TURN
        chord = math.dist(points[i - 1], points[i])
        # A corner is no part of a curve with the points beside it, which turn only by their noise.
        joins = gentle and bool(run) and 1 / 3 < angles[i] / angles[i - 1] < 3 and chord >= _SHORTEST_CHORD
        if joins and len(run) > 1 and not 1 / 3 < chord / math.dist(points[i - 2], points[i - 1]) < 3:
            yield from _if_curve(points, angles, run)
            run = run[-1:]
        if not joins:
            yield from _if_curve(points, angles, run)
            run = []
        if gentle:
            run.append(i)


def _if_curve(points: Sequence[Point], angles: Sequence[float], run: list[int]) -> Iterator[list[int]]:
    if len(run) < 3 or bow(points[run[0] : run[-1] + 1]) <= NOISE:
        return
    sags = [math.dist(points[i], points[j]) * abs(angles[i] + angles[j]) / 16 for i, j in pairwise(run)]
    if max(sags) < NOISE or (len(run) >= 5 and max(abs(angles[i]) for i in run) < _FINE_TURN):
        yield run


def _skeleton(points: Sequence[Point], kept: set[int]) -> list[int]:
    """The points that are left when those within the noise of a straight line are dropped, the nearest first."""
    last = len(points) - 1
    before, after = list(range(-1, last)), list(range(1, last + 2))

    def entry(i: int) -> tuple[float, int, int, int]:
        return round(bow(points[before[i] : after[i] + 1]), 9), i, before[i], after[i]

    def folds_flat(a: int, b: int, c: int) -> bool:
        """Whether three points make a hem so tight that its width is lost."""
        if a < 0 or c > last or min(math.dist(points[b], points[end]) for end in (a, c)) < 3 * NOISE:
            return False
        return abs(turn(points[a], points[b], points[c])) > _HEM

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


def _rounded(vertices: list[Vertex], chords: list[int], t: float) -> list[Vertex]:
    """Give each vertex between chords the largest radius that fits, for a curve that is not one arc between flats."""
    points = [vertex.point for vertex in vertices]
    result, angles = list(vertices), turns(points)
    for i in chords:
        room = min(math.dist(points[i], points[j]) for j in (i - 1, i + 1)) / 2
        if angles[i] and (radius := room / math.tan(abs(angles[i]) / 2)) > t / 2:
            result[i] = replace(vertices[i], radius=radius, centerline=True)
    return result
