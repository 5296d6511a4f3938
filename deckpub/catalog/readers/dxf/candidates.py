"""Finding all that could be deck among some pieces, and passing over the rest."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from deckpub import limits
from deckpub.catalog.readers.dxf import faces
from deckpub.catalog.readers.dxf.annotations import exploded
from deckpub.catalog.readers.dxf.chords import with_bends
from deckpub.catalog.readers.dxf.corners import corners, path, with_arcs
from deckpub.catalog.readers.dxf.distances import apart, spaced
from deckpub.catalog.readers.dxf.embossments import embossments
from deckpub.catalog.readers.dxf.likeness import doubles_back, has_deck_size, has_ribs
from deckpub.catalog.readers.dxf.model import SLIP, THICKEST, Candidate, Chain, Fault, Piece, backward, points_of
from deckpub.catalog.readers.dxf.network import Network, joined
from deckpub.section.plane import Point

#: Ways to take apart lines that run into one another, from the coarsest.
_GROUPINGS: tuple[Callable[[Piece], Hashable], ...] = (
    lambda piece: piece.entity.layer.casefold(),
    lambda piece: piece.entity.inserts,
    lambda piece: piece.entity.number,
)


@dataclass
class Search:
    """`faults` are of things that looked like deck and could not be read, and `hints` of things that did not.

    `open` are all the chains with two ends, and `annotation` the numbers of the entities of exploded dimensions.
    `embossed` are the runs that could be embossments.
    """

    found: list[Candidate] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    hints: list[Fault] = field(default_factory=list)
    open: list[Chain] = field(default_factory=list)
    annotation: set[int] = field(default_factory=set)
    embossed: list[Chain] = field(default_factory=list)


def centerline(chain: Chain) -> Candidate:
    vertices = corners(with_bends(chain))
    if any(piece.smooth for piece in chain):
        vertices = with_arcs(vertices)
    return Candidate(tuple(vertices), tuple(chain), loose=(chain[0].reversed(), chain[-1]))


def search(pieces: Sequence[Piece], arrows: Sequence[Point]) -> Search:
    """`arrows` are the corners of arrowheads."""
    result = Search()
    lines = [piece for piece in pieces if piece.entity.kind != "hatch"]
    network = joined(lines)
    result.annotation = exploded(network, lines, arrows)
    if result.annotation:
        lines = [piece for piece in lines if piece.entity.number not in result.annotation]
        network = joined(lines)
    result.embossed = list(embossments(network))
    chains = list(_chains(network, lines, 0, result))
    for hatch in _grouped([piece for piece in pieces if piece.entity.kind == "hatch"], _GROUPINGS[-1]):
        chains += (part.chain() for part in joined(hatch).parts() if not part.forks and not part.ends)
    result.open = [chain for chain in chains if chain[0].start != chain[-1].end]
    loops = [chain for chain in chains if chain[0].start == chain[-1].end]
    singles: list[Chain] = []
    capped: list[Candidate] = []
    for chain in result.open:
        if SLIP < math.dist(chain[0].start, chain[-1].end) < THICKEST and len(chain) > 4:  # faces with one cap
            loop = [*chain, Piece(chain[-1].end, chain[0].start, 0.0, chain[0].entity)]
            capped += (replace(own, loose=(chain[0].reversed(), chain[-1])) for own in _closed([loop], result))
        elif _is_broken_outline(chain):
            words = "the two faces have a gap between {} and {}; join them"
            result.faults.append(Fault(words, chain[0].start, chain[-1].end))
        elif _is_deck(chain):
            singles.append(chain)
    if len(singles) > limits.DRAWN_PROFILES:
        raise Fault(f"it is over the limit of {limits.DRAWN_PROFILES} profiles; set dxf_layer, or save one by itself")
    for candidate in (*_closed(loops, result), *capped, *_paired(singles, result)):
        if not any(_coincide(candidate, other) for other in result.found):
            result.found.append(candidate)
        if len(result.found) > limits.DRAWN_PROFILES:
            raise Fault(f"it is over the limit of {limits.DRAWN_PROFILES} profiles; save one in a drawing by itself")
    return result


def _is_broken_outline(chain: Chain) -> bool:
    return len(chain) > 8 and has_deck_size(corners(chain)) and doubles_back(corners(chain))


def _is_deck(chain: Chain) -> bool:
    if len(chain) < 3 or math.dist(chain[0].start, chain[-1].end) < 0.5:
        return False
    vertices = corners(chain)
    return has_deck_size(vertices) and has_ribs(vertices)


def _is_sheet(chain: Chain) -> bool:
    """Whether a chain is deck, or the outline of it."""
    if chain[0].start != chain[-1].end:
        return _is_deck(chain)
    return len(chain) > 6 and faces.is_thin(chain)


def _grouped(pieces: Sequence[Piece], key: Callable[[Piece], Hashable]) -> list[list[Piece]]:
    groups: dict[Hashable, list[Piece]] = defaultdict(list)
    for piece in pieces:
        groups[key(piece)].append(piece)
    return list(groups.values())


def _chains(network: Network, drawn: Sequence[Piece], level: int, result: Search) -> Iterator[Chain]:
    """The parts of a network that do not fork, and the deck that can be told apart in those that do."""
    for part in network.parts():
        if not part.forks:
            chain = part.chain()
            # Deck can be one side of a closed figure, such as the slab on it.
            shares = not part.ends and len(chain) > 6 and not _is_sheet(chain)
            yield from (shares and _taken_apart(part, drawn, level)) or [chain]
        elif chains := (
            _untangled(part)
            or _taken_apart(part, drawn, level)
            or _without_strays(part, drawn)
            or _without_embossments(part)
        ):
            yield from chains
        else:
            fault = Fault(
                "the outline branches at {}; erase the line that is not steel, or put the steel alone on a layer and "
                "set dxf_layer",
                part.forks[0],
            )
            runs = (part.onward(way) for fork in part.forks[:100] for way in part.leaving[fork])
            (result.faults if any(map(_is_deck, runs)) else result.hints).append(fault)


def _taken_apart(part: Network, drawn: Sequence[Piece], level: int) -> list[Chain]:
    """The deck that is whole on one layer, in one block or as one polyline."""
    groups = _grouped(_drawn_in(part, drawn), _GROUPINGS[level]) if level < len(_GROUPINGS) else []
    found = (_chains(joined(group), group, level + 1, Search()) for group in groups if len(group) > 2)
    return [chain for chains in found for chain in chains if _is_sheet(chain)]


def _without_strays(part: Network, drawn: Sequence[Piece]) -> list[Chain]:
    """Faces, once a line is gone that runs along them and beyond, as a support does, or a cap that another ends on."""
    own, ends = _drawn_in(part, drawn), set(part.ends)
    cut = {piece.entity.number for piece in part.pieces if piece.cut}
    kept = [p for p in own if not ({p.start, p.end} & ends or (p.entity.number in cut and p.length < THICKEST / 2))]
    return _untangled(joined(kept)) if 0 < len(own) - len(kept) < 20 else []


def _without_embossments(part: Network) -> list[Chain]:
    runs = list(embossments(part))
    rest = part.without(piece for run in runs for piece in run)
    if not runs or rest.forks or not _is_sheet(rest.chain()):
        return []
    return [rest.chain()]


def _drawn_in(part: Network, drawn: Sequence[Piece]) -> list[Piece]:
    """The pieces that a part was made of, with those that were dropped from it as duplicates."""
    numbers = {piece.entity.number for piece in part.pieces}
    return [p for p in drawn if p.entity.number in numbers or (p.start in part.leaving and p.end in part.leaving)]


def _untangled(part: Network) -> list[Chain]:
    """Faces, without the rungs between them, as of an exploded hatch or ribs set end to end, or what hangs on them."""
    forks = set(part.forks)
    rungs = [p for p in part.pieces if p.straight and not p.cut and {p.start, p.end} <= forks and p.length < THICKEST]
    part = part.without(rungs)
    if part.forks:
        part = part.without(piece for end in part.ends for piece in part.onward(part.leaving[end][0]))
        if part.forks or part.ends:
            return []
    chains = [own.chain() for own in part.parts()]
    closed = len(chains) == 1 and not part.ends
    abreast = len(chains) in (2, 3) and all(
        math.dist(a[0].start, b[0].start) + math.dist(a[-1].end, b[-1].end) < THICKEST
        for a, b in combinations(chains, 2)
    )
    return chains if (closed or abreast) and all(map(_is_sheet, chains)) else []


def _closed(loops: Sequence[Chain], result: Search) -> Iterator[Candidate]:
    for loop in loops:
        if not _is_sheet(loop):
            if len(loop) > 4:
                words = "the outline through {} is closed, and is no thin sheet; draw its centerline or its two faces"
                result.hints.append(Fault(words, loop[0].start))
            continue
        sides = None
        try:
            sides = faces.faces_of(loop)
            if _is_deck(sides[0]) or _is_deck(sides[1]):
                yield faces.between(*sides)
        except Fault as fault:
            (result.faults if sides else result.hints).append(fault)


def _paired(chains: Sequence[Chain], result: Search) -> Iterator[Candidate]:
    """Two chains that start together and end together are faces; of three, the outer two. Others are centerlines."""
    pairs, uneven = [], []
    for (i, one), (j, other) in combinations(enumerate(chains), 2):
        for way in (False, True):
            first, last = (other[-1].end, other[0].start) if way else (other[0].start, other[-1].end)
            near, far = sorted([(one[0].start, first), (one[-1].end, last)], key=lambda ends: math.dist(*ends))
            if math.dist(*far) < THICKEST:
                pairs.append((-math.dist(*far), i, j, way))
            elif math.dist(*near) < THICKEST and math.dist(*far) < math.dist(first, last) / 3:
                uneven.append((i, j, far))
    taken: set[int] = set()
    for _, i, j, way in sorted(pairs):
        if not taken & {i, j}:
            taken |= {i, j}
            one, other = chains[i], backward(chains[j]) if way else chains[j]
            if apart(spaced(points_of(one)), points_of(other)).max() < 0.004:  # drawn twice
                yield centerline(one)
                continue
            try:
                loose = (one[0].reversed(), one[-1], other[0].reversed(), other[-1])
                yield replace(faces.between(one, other), loose=loose)
            except Fault as fault:
                result.faults.append(fault)
    for i, j, far in uneven:
        if not taken & {i, j}:
            taken |= {i, j}
            result.faults.append(Fault("one face ends at {} and the other at {}; end both at the same place", *far))
    yield from (centerline(chain) for i, chain in enumerate(chains) if i not in taken)


def _coincide(one: Candidate, other: Candidate) -> bool:
    """Whether two are one sheet: an outline and its hatch, say, or its centerline."""
    near = 0.6 * max(c.thicknesses[0] if c.thicknesses else SLIP for c in (one, other)) + 0.002
    for end in (one.vertices[0], one.vertices[-1]):
        if min(math.dist(end.point, other.vertices[i].point) for i in (0, -1)) > 2 * near:
            return False
    return bool(apart(spaced(path(one.vertices)), path(other.vertices)).max() < near)
