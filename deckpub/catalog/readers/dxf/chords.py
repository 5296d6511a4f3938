"""Bends that CAD turned into chords, put back as the arcs that they were.

Their points are exact but for rounding, so a flat too short to be told from the noise of a traced outline is kept.
"""

import math
from dataclasses import replace
from itertools import pairwise

from deckpub.catalog.readers.dxf.model import JOIN, Chain, Piece
from deckpub.section.tracing import NOISE

_OFF_ARC = 0.002  # in: how far rounding, or a spline that stands for an arc, may put a point from it
_STRAIGHT = 0.015  # radians: what rounding does to the direction of a short line
_CHORD_TURN = math.radians(70)  # chords that turn more than this are a polygon
_MOST_CHORDS = 150  # in one bend


def with_bends(chain: Chain) -> Chain:
    """An open chain, with an arc for each run of chords that lies on one and is tangent to the flats at its ends."""
    pieces = _with_whole_flats(chain)
    result, i = pieces[:1], 1
    while i < len(pieces):
        if bend := _bend(pieces[i - 1 : i + _MOST_CHORDS]):
            count, arc = bend
            result.append(arc)
            i += count
        result.append(pieces[i])
        i += 1
    return result if len(result) < len(pieces) else chain


def _turn(before: Piece, after: Piece) -> float:
    return math.remainder(after.direction(0) - before.direction(1), math.tau)


def _with_whole_flats(chain: Chain) -> Chain:
    """A flat comes in parts if it is a stretch of a spline, or if other lines end on it."""
    result = chain[:1]
    for piece in chain[1:]:
        last = result[-1]
        whole = replace(last, end=piece.end)
        if last.straight and piece.straight and abs(_turn(last, piece)) < _STRAIGHT and whole.distance(last.end) < JOIN:
            result[-1] = whole
        else:
            result.append(piece)
    return result


def _bend(pieces: Chain) -> tuple[int, Piece] | None:
    """The longest arc that follows the first piece, and the number of chords in it."""
    sweep, sweeps = 0.0, []
    for before, after in pairwise(pieces):
        turn = _turn(before, after)
        if not (before.straight and after.straight) or abs(turn) > _CHORD_TURN or abs(sweep + turn) > 1.2 * math.pi:
            break
        sweep += turn
        sweeps.append(sweep)
        if after.length * abs(turn) / 8 > NOISE or turn * sweeps[0] < -abs(sweeps[0]) * 0.1:
            break
    for count in range(len(sweeps) - 1, 1, -1):
        chords = pieces[1 : count + 1]
        arc = Piece(chords[0].start, chords[-1].end, sweeps[count], chords[0].entity)
        if not arc.straight and _fits(arc, pieces[0], chords, pieces[count + 1]):
            return count, arc
    return None


def _fits(arc: Piece, before: Piece, chords: Chain, after: Piece) -> bool:
    if abs(_turn(before, arc)) * math.dist(arc.start, arc.end) > 2 * _OFF_ARC:
        return False
    if any(arc.distance(chord.end) > _OFF_ARC or arc.distance(chord.at(0.5)) > NOISE for chord in chords):
        return False
    # A flat leaves the circle, and one more chord would not.
    return all(flat.length**2 / (2 * arc.radius) > 2 * _OFF_ARC for flat in (before, after))
