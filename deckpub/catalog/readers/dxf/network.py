"""Joining pieces at their ends, once each however often they were drawn."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from deckpub import limits
from deckpub.catalog.readers.dxf.entities import TooLarge
from deckpub.catalog.readers.dxf.model import JOIN, SLIP, Chain, Piece
from deckpub.section.plane import Point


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
        """Each set of pieces that hang together."""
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

    def onward(self, first: Piece) -> Chain:
        """From a piece to the next end or fork, or around to where it starts."""
        chain = [first]
        while len(ways := self.leaving[chain[-1].end]) == 2 and chain[-1].end != first.start:
            chain.append(ways[0] if ways[1] == chain[-1].reversed() else ways[1])
        return chain

    def chain(self) -> Chain:
        """A part with no forks, from the left."""
        return self.onward(self.leaving[min(self.ends or self.leaving)][0])

    def without(self, pieces: Iterable[Piece]) -> "Network":
        gone = {way for piece in pieces for way in (piece, piece.reversed())}
        return Network(piece for piece in self.pieces if piece not in gone)


def joined(pieces: Sequence[Piece]) -> Network:
    """Lines that overlap are cut where each ends, so that what they share is a duplicate, and is kept once."""
    met = _distinct(_met(pieces, [end for piece in pieces for end in (piece.start, piece.end)], JOIN))
    network = Network(_distinct(_cut(met)))
    return Network(_distinct(_met(network.pieces, network.ends, SLIP)))


def _met(pieces: Sequence[Piece], points: Iterable[Point], near: float) -> Iterator[Piece]:
    """The pieces, with those of these points that are near one another made one."""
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


def _distinct(pieces: Iterable[Piece]) -> list[Piece]:
    kept: list[Piece] = []
    between: dict[tuple[Point, Point], list[float]] = defaultdict(list)
    for piece in pieces:
        ends, sweep = (piece.start, piece.end), piece.sweep
        if piece.start > piece.end:
            ends, sweep = (piece.end, piece.start), -sweep
        rise = math.dist(*ends) / 2 * math.tan(sweep / 4)
        if all(abs(rise - other) > 2 * JOIN for other in between[ends][:50]):
            between[ends].append(rise)
            kept.append(piece)
    return kept


def _cut(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Each piece, parted wherever another ends on it."""
    joints = sorted({end for piece in pieces for end in (piece.start, piece.end)})
    xs, ys = np.array(joints).reshape(-1, 2).T
    work, loose = 0, set(Network(pieces).ends)
    for piece in pieces:
        own_xs, own_ys = zip(*piece.points(), strict=True)
        margin = JOIN if piece.straight else JOIN + piece.length / 30
        first, last = np.searchsorted(xs, (min(own_xs) - margin, max(own_xs) + margin))
        inside = np.flatnonzero((ys[first:last] > min(own_ys) - margin) & (ys[first:last] < max(own_ys) + margin))
        work += len(inside)
        if work > 20 * limits.DRAWING_PIECES:
            raise TooLarge
        others = (joints[i] for i in first + inside if joints[i] not in (piece.start, piece.end))
        # Loose ends that run a little past each other, as rounding leaves them, are joined afterward.
        tips = {piece.start, piece.end} & loose
        others = (p for p in others if p not in loose or all(math.dist(p, tip) > SLIP for tip in tips))
        cuts = sorted((piece.share(point), point) for point in others if piece.distance(point) < JOIN)
        marks = [(0.0, piece.start), *(cut for cut in cuts if 0 < cut[0] < 1), (1.0, piece.end)]
        if len(marks) == 2:
            yield piece
            continue
        for (a, start), (b, end) in pairwise(marks):
            yield replace(piece, start=start, end=end, sweep=piece.sweep * (b - a), cut=True)
