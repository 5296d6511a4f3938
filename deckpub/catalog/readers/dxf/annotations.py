"""Dimensions and leaders that were exploded into ordinary lines."""

import math
from collections.abc import Iterator, Sequence

from deckpub.catalog.readers.dxf.model import JOIN, SLIP, Piece
from deckpub.catalog.readers.dxf.network import Network
from deckpub.section.plane import Point, resolved

_MOST_LINES = 600  # each is tried against each


def exploded(network: Network, drawn: Sequence[Piece], arrows: Sequence[Point]) -> set[int]:
    """The numbers of the entities, among some `drawn` pieces and the network that they make, that are annotation."""
    return {*_dimensions(network, drawn), *_leaders(network, arrows)}


def _dimensions(network: Network, drawn: Sequence[Piece]) -> Iterator[int]:
    """A dimension line runs squarely between two extension lines, which stand out a little beyond it to loose ends."""
    ends = set(network.ends)
    lines = [piece for piece in drawn if piece.entity.type == "LINE"]
    extensions = [way for line in lines for way in (line, line.reversed()) if way.start in ends][:_MOST_LINES]
    # Its arrowheads leave a dimension line's own ends loose, or it ends on the extension lines, which it cuts.
    cuts = {end for piece in network.pieces if piece.cut for end in (piece.start, piece.end)}
    for line in [line for line in lines if {line.start, line.end} <= ends or {line.start, line.end} & cuts][
        :_MOST_LINES
    ]:
        direction, length = line.direction(0), line.length
        met = []
        for extension in extensions:
            (x0, y0), (x1, y1) = (resolved(end, line.start, direction) for end in (extension.start, extension.end))
            if abs(x1 - x0) < JOIN and y0 * y1 < 0 and SLIP < abs(y0) < abs(y1):
                met.append((x0, y0, extension.entity.number))
        reach = max(0.5, length / 4)
        for x, y, number in met:
            if abs(x) < reach or abs(x - length) < reach:
                others = [n for x1, y1, n in met if abs(y1 - y) < JOIN and abs(x1 - x) > length / 2]
                if others:
                    yield from (line.entity.number, number)


def _leaders(network: Network, arrows: Sequence[Point]) -> Iterator[int]:
    """A leader runs from an arrowhead on another line to a loose end, and has a bend or two at most."""
    for fork in network.forks[:_MOST_LINES]:
        if any(math.dist(fork, tip) < SLIP for tip in arrows[: 10 * _MOST_LINES]):
            branches = [network.onward(way) for way in network.leaving[fork]]
            loose = [b for b in branches if len(b) <= 3 and len(network.leaving[b[-1].end]) == 1 and not b[0].cut]
            if len(loose) == 1:
                yield from (piece.entity.number for piece in loose[0])
