"""Find all that could be deck among the pieces of a drawing, and ignore the rest."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from deckpub import limits
from deckpub.catalog.readers.dxf import centerlines, model
from deckpub.catalog.readers.dxf.centerlines import centerline, corners, distances_to, sample_evenly
from deckpub.catalog.readers.dxf.deck_shape import doubles_back, has_deck_size, has_ribs
from deckpub.catalog.readers.dxf.model import MAX_THICKNESS, SNAP, Candidate, Chain, DrawingError, Piece, points_of
from deckpub.catalog.readers.dxf.network import Network, dimension_lines, embossments, join_pieces, leader_lines
from deckpub.section.geometry import Point

#: Ways to take apart lines that run into one another, from the coarsest.
_GROUPINGS: tuple[Callable[[Piece], Hashable], ...] = (
    lambda piece: piece.entity.layer.casefold(),
    lambda piece: piece.entity.inserts,
    lambda piece: piece.entity.number,
)


@dataclass
class Search:
    candidates: list[Candidate] = field(default_factory=list)
    errors: list[DrawingError] = field(default_factory=list)  # of things that looked like deck, but could not be read
    hints: list[DrawingError] = field(default_factory=list)  # of things that did not look like deck
    open_chains: list[Chain] = field(default_factory=list)
    annotation: set[int] = field(default_factory=set)  # the entity numbers of exploded dimensions and leaders
    embossments: list[Chain] = field(default_factory=list)


def search(pieces: Sequence[Piece], arrows: Sequence[Point]) -> Search:
    """Find every closed outline, pair of faces and single line that could be deck. `arrows` are arrowheads' corners."""
    result = Search()
    lines = [piece for piece in pieces if piece.entity.kind != "hatch"]
    network = join_pieces(lines)
    result.annotation = {*dimension_lines(network, lines), *leader_lines(network, arrows)}
    if result.annotation:
        lines = [piece for piece in lines if piece.entity.number not in result.annotation]
        network = join_pieces(lines)
    result.embossments = list(embossments(network))
    chains = list(_chains(network, lines, 0, result))
    for hatch in _group([piece for piece in pieces if piece.entity.kind == "hatch"], lambda piece: piece.entity.number):
        chains += (part.chain() for part in join_pieces(hatch).parts() if not part.forks and not part.ends)
    result.open_chains = [chain for chain in chains if chain[0].start != chain[-1].end]
    loops = [chain for chain in chains if chain[0].start == chain[-1].end]

    singles, capped = [], []
    for chain in result.open_chains:
        start, end = chain[0].start, chain[-1].end
        if SNAP < math.dist(start, end) < MAX_THICKNESS and len(chain) > 4:  # two faces, with a cap at only one end
            for sheet in _from_loops([[*chain, Piece(end, start, 0.0, chain[0].entity)]], result):
                capped.append(replace(sheet, loose_ends=(chain[0].reversed(), chain[-1])))
        elif len(chain) > 8 and has_deck_size(corners(chain)) and doubles_back(corners(chain)):
            result.errors.append(DrawingError("the two faces have a gap between {} and {}; join them", start, end))
        elif _is_deck(chain):
            singles.append(chain)
    over_limit = f"it is over the limit of {limits.DRAWN_PROFILES} profiles"
    if len(singles) > limits.DRAWN_PROFILES:
        raise DrawingError(f"{over_limit}; set dxf_layer, or save one by itself")
    for candidate in (*_from_loops(loops, result), *capped, *_from_open_chains(singles, result)):
        if not any(_coincide(candidate, other) for other in result.candidates):
            result.candidates.append(candidate)
        if len(result.candidates) > limits.DRAWN_PROFILES:
            raise DrawingError(f"{over_limit}; save one in a drawing by itself")
    return result


def _is_deck(chain: Chain) -> bool:
    if len(chain) < 3 or math.dist(chain[0].start, chain[-1].end) < 0.5:
        return False
    vertices = corners(chain)
    return has_deck_size(vertices) and has_ribs(vertices)


def _is_sheet(chain: Chain) -> bool:
    """Tell whether a chain is a line of deck, or the closed outline of a sheet."""
    if chain[0].start != chain[-1].end:
        return _is_deck(chain)
    return len(chain) > 6 and centerlines.is_thin(chain)


def _group(pieces: Sequence[Piece], key: Callable[[Piece], Hashable]) -> list[list[Piece]]:
    groups: dict[Hashable, list[Piece]] = defaultdict(list)
    for piece in pieces:
        groups[key(piece)].append(piece)
    return list(groups.values())


def _chains(network: Network, drawn: Sequence[Piece], level: int, result: Search) -> Iterator[Chain]:
    """Yield the parts of a network that do not fork, and any deck that can be separated from those that do."""
    for part in network.parts():
        if not part.forks:
            chain = part.chain()
            # Deck can be one side of a closed figure, such as the slab on it.
            is_figure = not part.ends and len(chain) > 6 and not _is_sheet(chain)
            sides = _separate(part, drawn, level) if is_figure else []
            yield from sides or [chain]
            continue
        chains = _without_rungs(part) or _separate(part, drawn, level)
        chains = chains or _without_strays(part, drawn) or _without_embossments(part)
        if chains:
            yield from chains
        else:
            advice = "erase the line that is not steel, or put the steel alone on a layer and set dxf_layer"
            error = DrawingError("the outline branches at {}; " + advice, part.forks[0])
            runs = (part.follow(way) for fork in part.forks[:100] for way in part.leaving[fork])
            (result.errors if any(map(_is_deck, runs)) else result.hints).append(error)


def _separate(part: Network, drawn: Sequence[Piece], level: int) -> list[Chain]:
    """Find deck that is whole on one layer, in one block or as one polyline. `level` is an index in _GROUPINGS."""
    groups = _group(_drawn_in(part, drawn), _GROUPINGS[level]) if level < len(_GROUPINGS) else []
    separated = (_chains(join_pieces(group), group, level + 1, Search()) for group in groups if len(group) > 2)
    return [chain for chains in separated for chain in chains if _is_sheet(chain)]


def _without_strays(part: Network, drawn: Sequence[Piece]) -> list[Chain]:
    """Find faces after dropping lines that run along them and beyond, as a support does, and caps that are cut."""
    pieces, ends = _drawn_in(part, drawn), set(part.ends)
    cut = {piece.entity.number for piece in part.pieces if piece.cut}
    kept = [p for p in pieces if not {p.start, p.end} & ends]
    kept = [p for p in kept if p.entity.number not in cut or p.length >= MAX_THICKNESS / 2]
    return _without_rungs(join_pieces(kept)) if 0 < len(pieces) - len(kept) < 20 else []


def _without_embossments(part: Network) -> list[Chain]:
    runs = list(embossments(part))
    rest = part.without(piece for run in runs for piece in run)
    return [rest.chain()] if runs and not rest.forks and _is_sheet(rest.chain()) else []


def _drawn_in(part: Network, drawn: Sequence[Piece]) -> list[Piece]:
    """Return the pieces that a part was made of, with those that were dropped from it as duplicates."""
    numbers = {piece.entity.number for piece in part.pieces}
    return [p for p in drawn if p.entity.number in numbers or (p.start in part.leaving and p.end in part.leaving)]


def _without_rungs(part: Network) -> list[Chain]:
    """Find faces after dropping the rungs between them, as of an exploded hatch, and any lines that hang on them."""
    forks = set(part.forks)
    links = [piece for piece in part.pieces if {piece.start, piece.end} <= forks]
    part = part.without(link for link in links if link.straight and not link.cut and link.length < MAX_THICKNESS)
    if part.forks:
        part = part.without(piece for end in part.ends for piece in part.follow(part.leaving[end][0]))
        if part.forks or part.ends:
            return []
    chains = [face.chain() for face in part.parts()]
    closed = len(chains) == 1 and not part.ends
    gaps = (math.dist(a[0].start, b[0].start) + math.dist(a[-1].end, b[-1].end) for a, b in combinations(chains, 2))
    abreast = len(chains) in (2, 3) and max(gaps) < MAX_THICKNESS
    return chains if (closed or abreast) and all(map(_is_sheet, chains)) else []


def _from_loops(loops: Sequence[Chain], result: Search) -> Iterator[Candidate]:
    for loop in loops:
        if not _is_sheet(loop):
            if len(loop) > 4:
                message = "the outline through {} is closed, and is no thin sheet; draw its centerline or its two faces"
                result.hints.append(DrawingError(message, loop[0].start))
            continue
        sides = None
        try:
            sides = centerlines.faces_of(loop)
            if _is_deck(sides[0]) or _is_deck(sides[1]):
                yield centerlines.sheet_between(*sides)
        except DrawingError as error:
            (result.errors if sides else result.hints).append(error)


def _from_open_chains(chains: Sequence[Chain], result: Search) -> Iterator[Candidate]:
    """Take two chains that start and end together as faces (of three, the outer two), and others as centerlines."""
    pairs, uneven = [], []  # chains that are together at both ends, and at only one
    for (i, one), (j, other) in combinations(enumerate(chains), 2):
        for flip in (False, True):
            first, last = (other[-1].end, other[0].start) if flip else (other[0].start, other[-1].end)
            near, far = sorted([(one[0].start, first), (one[-1].end, last)], key=lambda pair: math.dist(*pair))
            if math.dist(*far) < MAX_THICKNESS:
                pairs.append((-math.dist(*far), i, j, flip))
            elif math.dist(*near) < MAX_THICKNESS and math.dist(*far) < math.dist(first, last) / 3:
                uneven.append((i, j, far))
    taken: set[int] = set()
    for _, i, j, flip in sorted(pairs):
        if not taken & {i, j}:
            taken |= {i, j}
            one, other = chains[i], model.reverse_chain(chains[j]) if flip else chains[j]
            if distances_to(sample_evenly(points_of(one)), points_of(other)).max() < 0.004:  # drawn twice
                yield centerline(one)
                continue
            try:
                ends = (one[0].reversed(), one[-1], other[0].reversed(), other[-1])
                yield replace(centerlines.sheet_between(one, other), loose_ends=ends)
            except DrawingError as error:
                result.errors.append(error)
    for i, j, far in uneven:
        if not taken & {i, j}:
            taken |= {i, j}
            message = "one face ends at {} and the other at {}; end both at the same place"
            result.errors.append(DrawingError(message, *far))
    yield from (centerline(chain) for i, chain in enumerate(chains) if i not in taken)


def _coincide(one: Candidate, other: Candidate) -> bool:
    """Tell whether two candidates are one sheet, such as an outline and its hatch or its centerline."""
    near = 0.6 * max(one.t or SNAP, other.t or SNAP) + 0.002
    for end in (one.vertices[0], one.vertices[-1]):
        if min(math.dist(end.point, other.vertices[i].point) for i in (0, -1)) > 2 * near:
            return False
    return bool(distances_to(sample_evenly(one.line), other.line).max() < near)
