"""Join pieces at their ends, once each however often they were drawn, and recognize those that are not steel."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from deckpub import limits
from deckpub.catalog.readers.dxf.entities import TooLarge
from deckpub.catalog.readers.dxf.model import JOIN, SNAP, Chain, Piece, points_of
from deckpub.section.geometry import Point, resolve

_MAX_ANNOTATION_LINES = 600  # each is tried against each
_MAX_EMBOSSMENT = 0.2  # in: a higher one is a stiffener, over a flat that was not trimmed


class Network:
    """Pieces whose ends are the same points wherever they meet. `leaving` has each piece from both of its ends."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self.pieces = list(pieces)
        self.leaving: dict[Point, list[Piece]] = defaultdict(list)
        for piece in self.pieces:
            self.leaving[piece.start].append(piece)
            self.leaving[piece.end].append(piece.reversed())

    @property
    def ends(self) -> list[Point]:
        return sorted(point for point, ways in self.leaving.items() if len(ways) == 1)

    @property
    def forks(self) -> list[Point]:
        return sorted(point for point, ways in self.leaving.items() if len(ways) > 2)

    def parts(self) -> Iterator["Network"]:
        """Split it into its connected parts."""
        owners: dict[Point, Point] = {}
        for first in self.leaving:
            waiting = [first]
            while waiting:
                if (point := waiting.pop()) not in owners:
                    owners[point] = first
                    waiting += (way.end for way in self.leaving[point])
        parts: dict[Point, list[Piece]] = defaultdict(list)
        for piece in self.pieces:
            parts[owners[piece.start]].append(piece)
        return map(Network, parts.values())

    def follow(self, first: Piece) -> Chain:
        """Follow a piece to the next end or fork, or around to where it starts."""
        chain = [first]
        while len(ways := self.leaving[chain[-1].end]) == 2 and chain[-1].end != first.start:
            chain.append(ways[0] if ways[1] == chain[-1].reversed() else ways[1])
        return chain

    def chain(self) -> Chain:
        """Return a network that has no forks as one chain, from the left."""
        return self.follow(self.leaving[min(self.ends or self.leaving)][0])

    def without(self, pieces: Iterable[Piece]) -> "Network":
        gone = {way for piece in pieces for way in (piece, piece.reversed())}
        return Network(piece for piece in self.pieces if piece not in gone)


def join_pieces(pieces: Sequence[Piece]) -> Network:
    """Make a network. Lines that overlap are cut where each ends, so that what they share is kept only once."""
    ends = [end for piece in pieces for end in (piece.start, piece.end)]
    snapped = _without_duplicates(_snap_ends(pieces, ends, JOIN))
    network = Network(_without_duplicates(_split_at_joints(snapped)))
    return Network(_without_duplicates(_snap_ends(network.pieces, network.ends, SNAP)))


def _snap_ends(pieces: Sequence[Piece], points: Iterable[Point], near: float) -> Iterator[Piece]:
    """Move the ends of pieces, so that any of these points that are within `near` of one another become one."""
    cells: dict[tuple[int, int], list[Point]] = defaultdict(list)
    joints: dict[Point, Point] = {}
    for point in dict.fromkeys(points):
        i, j = int(point[0] // near), int(point[1] // near)
        around = (other for cell in product((i - 1, i, i + 1), (j - 1, j, j + 1)) for other in cells.get(cell, ()))
        joints[point] = next((other for other in around if math.dist(other, point) <= near), point)
        if joints[point] == point:
            cells[i, j].append(point)
    for piece in pieces:
        start, end = joints.get(piece.start, piece.start), joints.get(piece.end, piece.end)
        if start != end:
            yield piece if (start, end) == (piece.start, piece.end) else replace(piece, start=start, end=end)


def _without_duplicates(pieces: Iterable[Piece]) -> list[Piece]:
    kept: list[Piece] = []
    rises_between: dict[tuple[Point, Point], list[float]] = defaultdict(list)
    for piece in pieces:
        ends, sweep = (piece.start, piece.end), piece.sweep
        if piece.start > piece.end:
            ends, sweep = (piece.end, piece.start), -sweep
        rise = math.dist(*ends) / 2 * math.tan(sweep / 4)
        if all(abs(rise - other) > 2 * JOIN for other in rises_between[ends][:50]):
            rises_between[ends].append(rise)
            kept.append(piece)
    return kept


def _split_at_joints(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Split each piece wherever another ends on it."""
    joints = sorted({end for piece in pieces for end in (piece.start, piece.end)})
    xs, ys = np.array(joints).reshape(-1, 2).T
    work, loose = 0, set(Network(pieces).ends)
    for piece in pieces:
        piece_xs, piece_ys = zip(*piece.points(), strict=True)
        margin = JOIN if piece.straight else JOIN + piece.length / 30
        first, last = np.searchsorted(xs, (min(piece_xs) - margin, max(piece_xs) + margin))
        inside = np.flatnonzero((ys[first:last] > min(piece_ys) - margin) & (ys[first:last] < max(piece_ys) + margin))
        work += len(inside)
        if work > 20 * limits.DRAWING_PIECES:
            raise TooLarge
        others = (joints[i] for i in first + inside if joints[i] not in (piece.start, piece.end))
        # Loose ends that run a little past each other, as rounding leaves them, are joined afterward.
        tips = {piece.start, piece.end} & loose
        others = (p for p in others if p not in loose or all(math.dist(p, tip) > SNAP for tip in tips))
        cuts = sorted((piece.share(point), point) for point in others if piece.distance(point) < JOIN)
        marks = [(0.0, piece.start), *(cut for cut in cuts if 0 < cut[0] < 1), (1.0, piece.end)]
        if len(marks) == 2:
            yield piece
            continue
        for (a, start), (b, end) in pairwise(marks):
            yield replace(piece, start=start, end=end, sweep=piece.sweep * (b - a), cut=True)


def dimension_lines(network: Network, drawn: Sequence[Piece]) -> Iterator[int]:
    """Yield the entity numbers of exploded dimensions: lines square to two extension lines that stand out a little."""
    ends = set(network.ends)
    lines = [piece for piece in drawn if piece.entity.type == "LINE"]
    extensions = [way for line in lines for way in (line, line.reversed()) if way.start in ends][:_MAX_ANNOTATION_LINES]
    # Its arrowheads leave a dimension line's own ends loose, or it ends on the extension lines, which it cuts.
    cuts = {end for piece in network.pieces if piece.cut for end in (piece.start, piece.end)}
    possible = [line for line in lines if {line.start, line.end} <= ends or {line.start, line.end} & cuts]
    for line in possible[:_MAX_ANNOTATION_LINES]:
        direction, length = line.direction(0), line.length
        crossings = []  # where each extension line crosses it, and how far that stands out
        for extension in extensions:
            (x0, y0), (x1, y1) = (resolve(end, line.start, direction) for end in (extension.start, extension.end))
            if abs(x1 - x0) < JOIN and y0 * y1 < 0 and SNAP < abs(y0) < abs(y1):
                crossings.append((x0, y0, extension.entity.number))
        for x, y, number in crossings:
            at_end = min(abs(x), abs(x - length)) < max(0.5, length / 4)
            if at_end and any(abs(y1 - y) < JOIN and abs(x1 - x) > length / 2 for x1, y1, _ in crossings):
                yield from (line.entity.number, number)


def leader_lines(network: Network, arrows: Sequence[Point]) -> Iterator[int]:
    """Yield those of exploded leaders: from an arrowhead on another line to a loose end, with two bends at most."""
    for fork in network.forks[:_MAX_ANNOTATION_LINES]:
        if any(math.dist(fork, tip) < SNAP for tip in arrows[: 10 * _MAX_ANNOTATION_LINES]):
            branches = [network.follow(way) for way in network.leaving[fork]]
            loose = [b for b in branches if len(b) <= 3 and len(network.leaving[b[-1].end]) == 1 and not b[0].cut]
            if len(loose) == 1:
                yield from (piece.entity.number for piece in loose[0])


def embossments(network: Network) -> Iterator[Chain]:
    """Find embossments drawn in outline: low runs that leave an unbroken straight line and come back to it."""
    for flat in network.pieces:
        if flat.straight and flat.cut and len(network.leaving[flat.start]) > 2:
            for way in network.leaving[flat.start]:
                run = [] if way.cut else network.follow(way)
                if run and run[-1].end == flat.end and max(map(flat.distance, points_of(run))) < _MAX_EMBOSSMENT:
                    yield run
