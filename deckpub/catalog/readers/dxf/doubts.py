"""What lies around a profile that could be more of it."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from deckpub.catalog.readers.dxf.candidates import Search
from deckpub.catalog.readers.dxf.corners import path
from deckpub.catalog.readers.dxf.distances import apart, distances, spaced
from deckpub.catalog.readers.dxf.model import SLIP, THICKEST, Candidate, Chain, Fault, Piece, points_of
from deckpub.section.plane import resolved

_GAP = 0.25  # in: loose ends closer than this were probably meant to meet
_ERASE = "join them, or put the steel alone on a layer and set dxf_layer"


def breaks(candidate: Candidate, search: Search) -> Iterator[tuple[Fault, bool]]:
    """Other chains that end near its loose ends, or in line with them, each with whether that is surely a break."""
    own = {end for piece in candidate.pieces for end in (piece.start, piece.end)}
    others = {end for other in search.found for piece in other.pieces for end in (piece.start, piece.end)}
    span = math.dist(candidate.vertices[0].point, candidate.vertices[-1].point)
    for edge in candidate.loose:
        for chain in search.open:
            for start in (chain[0], chain[-1].reversed()):
                if start.start in own:
                    continue
                gap = math.dist(edge.end, start.start)
                ahead, aside = resolved(start.start, edge.end, edge.direction(1))
                onward = abs(math.remainder(start.direction(0) - edge.direction(1), math.tau)) < 0.02
                in_line = onward and ahead > 0 and abs(aside) < SLIP
                alike = (start.entity.layer, start.entity.inserts) == (edge.entity.layer, edge.entity.inserts)
                if gap < _GAP and _lies_within(chain, candidate):
                    continue
                if gap < _GAP:
                    words = f"there is a gap of {{}} between {{}} and {{}}; {_ERASE}"
                    yield Fault(words, gap, edge.end, start.start), alike and (in_line or not _is_mark(chain))
                elif start.start in others and not (in_line and gap < 1):
                    continue
                elif alike and gap < span / 2 and (in_line or _is_bent(chain, gap)):
                    words = f"there are several outlines, or a wide gap: one ends at {{}} and another at {{}}; {_ERASE}"
                    yield Fault(words, edge.end, start.start), in_line


def _lies_within(chain: Chain, candidate: Candidate) -> bool:
    """Whether it adds nothing to the sheet, as its own centerline or a duplicate does."""
    t = candidate.thicknesses[0] if candidate.thicknesses else 0.0
    return bool(apart(points_of(chain), path(candidate.vertices)).max() < 0.75 * t + 0.004)


def is_beside(fault: Fault, candidate: Candidate) -> bool:
    """Whether a line that was read as a centerline may only be the sound face of a faulty sheet."""
    if candidate.thicknesses or not fault.points:
        return False
    return bool(apart(fault.points, path(candidate.vertices)).min() < THICKEST)


def _is_mark(chain: Chain) -> bool:
    """Whether it is one line, or the three of a dimension that is wider than any lap."""
    return len(chain) == 1 or (len(chain) == 3 and all(piece.straight for piece in chain) and chain[1].length > 2)


def _is_bent(chain: Sequence[Piece], gap: float) -> bool:
    """Whether a chain could be the rest of a panel, beyond one missing line."""
    return any(not piece.straight for piece in chain) or (gap < 3.5 and len(chain) > 1)


def neighbors(candidate: Candidate, pieces: Sequence[Piece], search: Search) -> Iterator[Fault]:
    """Lines that were passed over, though they carry on from its ends or run along it."""
    own = {piece.entity.number for piece in candidate.pieces} | search.annotation
    rest = [p for p in pieces if p.entity.number not in own and p.entity.kind in ("line", "dashed")]
    if not rest:
        return
    line, t = path(candidate.vertices), candidate.thicknesses[0] if candidate.thicknesses else 0.0
    clear = apart([piece.at(0.5) for piece in rest], line) > 0.75 * t + 0.004
    rest = [piece for piece, beside in zip(rest, clear, strict=True) if beside]
    for edge in candidate.loose:
        for piece in rest:
            if min(math.dist(edge.end, end) for end in (piece.start, piece.end)) < SLIP:
                yield Fault("a line that carries on from its end at {} was passed over", edge.end)
    if legs := [leg for piece in rest if piece.length > THICKEST for leg in pairwise(piece.points())]:
        along = spaced(line)
        gaps = distances(along, legs)
        if (gaps < t + 0.1).mean() > 0.2:
            yield Fault(
                "a line that runs along it, as at {}, was passed over. If that is the other face of the sheet, end "
                "both at the same places; if it is a plate, describe it with plate",
                along[int(gaps.argmin())],
            )


def embossed(candidate: Candidate, search: Search) -> Iterator[Fault]:
    line, t = path(candidate.vertices), candidate.thicknesses[0] if candidate.thicknesses else 0.0
    runs = [run for run in search.embossed if apart([run[0].start], line)[0] < t + SLIP]
    if places := [run[0].start for run in runs if not _lies_within(run, candidate)]:
        yield Fault(
            "a line that leaves a flat and comes back, as at {}, was taken as an embossment and passed over. If it is "
            "a groove that runs the length of the panel, trim the flat beneath it",
            places[0],
        )


def first_gap(chains: Sequence[Chain]) -> Fault | None:
    """The narrowest gap between the longest of some chains."""
    longest = sorted(chains, key=len, reverse=True)[:100]
    gaps = [
        (math.dist(a, b), a, b)
        for one, other in combinations(longest, 2)
        for a in (one[0].start, one[-1].end)
        for b in (other[0].start, other[-1].end)
    ]
    if not gaps or min(gaps)[0] > _GAP:
        return None
    gap, one, other = min(gaps)
    return Fault(f"there is a gap of {{}} between {{}} and {{}}; {_ERASE}", gap, min(one, other), max(one, other))
