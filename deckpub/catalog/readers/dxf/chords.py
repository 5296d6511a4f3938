"""Bends that CAD turned into chords, put back as the arcs that they were.

Their points are exact but for rounding, so a flat too short to be told from the noise of a traced outline is kept.
"""

import math
from dataclasses import replace
from itertools import pairwise

from deckpub.catalog.readers.dxf.model import JOIN, Chain, Piece

_OFF_ARC = 0.002  # in: how far rounding, or a spline that stands for an arc, may put a point from it
_SAG = 0.06  # in: chords that cut farther inside their arc are flats
_STRAIGHT = 0.015  # radians: what rounding does to the direction of a short line
_CHORD_TURN = math.radians(95)  # a hem of two chords turns 90° between them
_MOST_CHORDS = 150  # in one bend


def with_bends(chain: Chain) -> Chain:
    """An open chain, with an arc for each run of chords that lies on one and is tangent to the flats at its ends."""
    pieces = _with_whole_flats(chain)
    turns = [_turn(*pair) for pair in pairwise(pieces)]
    reverses = {piece for piece, (a, b) in zip(pieces[1:], pairwise(turns), strict=False) if a * b < 0}
    result, i = pieces[:1], 1
    while i < len(pieces):
        if bend := _bend(pieces[i - 1 : i + _MOST_CHORDS], reverses):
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


def _bend(pieces: Chain, reverses: set[Piece]) -> tuple[int, Piece] | None:
    """The longest arc that follows the first piece, and the number of chords in it.

    `reverses` are the pieces that lie between turns of opposite hand.
    """
    sweep, sweeps = 0.0, []
    for before, after in pairwise(pieces):
        turn = _turn(before, after)
        if not (before.straight and after.straight) or abs(turn) > _CHORD_TURN or abs(sweep + turn) > 1.2 * math.pi:
            break
        sweep += turn
        sweeps.append(sweep)
        if after.length * abs(turn) / 8 > _SAG or turn * sweeps[0] < -abs(sweeps[0]) * 0.1:
            break
    for count in range(len(sweeps) - 1, 1, -1):
        chords = pieces[1 : count + 1]
        arc = Piece(chords[0].start, chords[-1].end, sweeps[count], chords[0].entity)
        if arc.straight or not _fits(arc, pieces[0], chords):
            continue
        # A flat leaves the circle, and one more chord would not.
        flats = pieces[0], pieces[count + 1]
        if all(flat in reverses or flat.length**2 / (2 * arc.radius) > 2 * _OFF_ARC for flat in flats):
            return count, arc
    return None


def _fits(arc: Piece, before: Piece, chords: Chain) -> bool:
    if abs(_turn(before, arc)) * math.dist(arc.start, arc.end) > 2 * _OFF_ARC:
        return False
    return all(arc.distance(chord.end) <= _OFF_ARC and arc.distance(chord.at(0.5)) <= _SAG for chord in chords)
