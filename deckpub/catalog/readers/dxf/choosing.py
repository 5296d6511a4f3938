"""Choose the profile that a catalog asks for, and check what lies around it in case some of its steel was left out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product

import numpy as np

from deckpub.catalog.readers.dxf import model
from deckpub.catalog.readers.dxf.candidates import Search
from deckpub.catalog.readers.dxf.centerlines import distances, distances_to, sample_evenly
from deckpub.catalog.readers.dxf.deck_shape import size
from deckpub.catalog.readers.dxf.model import MAX_THICKNESS, SNAP, Candidate, Chain, DrawingError, Piece, points_of
from deckpub.section.geometry import resolve

_MAX_GAP = 0.25  # in: loose ends closer than this were probably meant to meet
_UNEVEN = 1.15  # the ratio of maximum to minimum drawn thickness that is worth a warning
_ADVICE = "join them, or put the steel alone on a layer and set dxf_layer"
_GAP_MESSAGE = "there is a gap of {} between {} and {}; " + _ADVICE
_MAX_LISTED = 30
_MAX_LABELS = 2000


def describe(profile: Candidate) -> str:
    """Say how large a profile is, and where it lies in the drawing."""
    layers = sorted({piece.entity.layer for piece in profile.pieces})
    words = ["{:.4g} in wide and {:.3g} in deep".format(*size(profile.vertices))]
    words += [f"in block '{name}'" for name in profile.blocks[-1:]]
    words.append("on layer " + " and ".join(f"'{layer}'" for layer in layers[:3]))
    words += [f"near '{text}'" for text in profile.labels[:1]]
    return ", ".join(words)


def name_profiles(candidates: Sequence[Candidate], labels: Sequence[model.Label]) -> list[Candidate]:
    """Sort candidates from the top down and from the left, and give each label to the one that it is nearest."""
    ordered = sorted(candidates, key=lambda c: (-round(min(v.y for v in c.vertices), 1), min(v.x for v in c.vertices)))
    visible = [label for label in labels if label.entity.kind not in ("note", "hidden")]
    texts = [label for label in visible if any(letter.isalpha() for letter in label.text)][:_MAX_LABELS]
    if not texts or not ordered:
        return ordered
    gaps = np.array([distances_to([label.at for label in texts], candidate.line) for candidate in ordered])
    owners = gaps.argmin(axis=0)
    for i, candidate in enumerate(ordered):
        nearest_first = np.argsort(gaps[i], kind="stable")
        ordered[i] = replace(candidate, labels=tuple(texts[k].text for k in nearest_first if owners[k] == i))
    return ordered


def matches(profiles: Sequence[Candidate], wanted: str) -> list[int]:
    """Return the indices of the profiles with this number, block name or label, or with these words in a label."""
    if wanted.isdecimal() and 1 <= int(wanted) <= len(profiles):
        return [int(wanted) - 1]
    word = wanted.casefold()
    by_block = [i for i, profile in enumerate(profiles) if word in map(str.casefold, profile.blocks)]
    by_label = [i for i, profile in enumerate(profiles) if word in map(str.casefold, profile.labels)]
    if by_block or by_label or word.isdecimal():
        return by_block or by_label
    return [i for i, p in enumerate(profiles) if any(f" {word} " in f" {label.casefold()} " for label in p.labels)]


def are_copies(profiles: Sequence[Candidate]) -> bool:
    """Tell whether they are all one block, inserted again and again at one size and one way up."""
    if not all(profile.inserts for profile in profiles):
        return False
    forms = set()
    for profile in profiles:
        insert, extent = profile.inserts[-1], tuple(round(c, 4) for c in size(profile.vertices))
        axes = tuple(round(c, 6) for c in (*insert.x_axis, *insert.y_axis))
        forms.add((insert.name, axes, len(profile.vertices), extent))
    return len({profile.inserts[-1] for profile in profiles}) == len(profiles) and len(forms) == 1


def listing(profiles: Sequence[Candidate]) -> str:
    """List the profiles, and ask the user to choose one."""
    lines = [f"({number}) {describe(profile)}" for number, profile in enumerate(profiles[:_MAX_LISTED], 1)]
    if len(profiles) > _MAX_LISTED:
        lines.append(f"and {len(profiles) - _MAX_LISTED} more")
    advice = "Choose one by its number, its block or its label, as in dxf_profile = 1. check --draw DIR shows them"
    return f"{'; '.join(lines)}. {advice}"


def find_breaks(candidate: Candidate, search: Search) -> Iterator[tuple[DrawingError, bool]]:
    """Find other chains that end near its loose ends, or in line with them. Tell whether each is surely a break."""
    own_ends = {end for piece in candidate.pieces for end in (piece.start, piece.end)}
    profile_ends = {end for other in search.candidates for piece in other.pieces for end in (piece.start, piece.end)}
    span = math.dist(candidate.vertices[0].point, candidate.vertices[-1].point)
    for edge, chain in product(candidate.loose_ends, search.open_chains):
        for other in (chain[0], chain[-1].reversed()):
            if other.start in own_ends:
                continue
            gap = math.dist(edge.end, other.start)
            ahead, aside = resolve(other.start, edge.end, edge.direction(1))
            parallel = abs(edge.turn_to(other)) < 0.02
            in_line = parallel and ahead > 0 and abs(aside) < SNAP
            same_source = (other.entity.layer, other.entity.inserts) == (edge.entity.layer, edge.entity.inserts)
            is_straight = all(piece.straight for piece in chain)
            # One line is annotation, and so are the three lines of a dimension that is wider than any lap.
            is_annotation = len(chain) == 1 or (len(chain) == 3 and is_straight and chain[1].length > 2)
            may_be_rest_of_panel = not is_straight or (gap < 3.5 and len(chain) > 1)  # beyond one missing line
            if gap < _MAX_GAP:
                if not _lies_within(chain, candidate):
                    is_certain = same_source and (in_line or not is_annotation)
                    yield DrawingError(_GAP_MESSAGE, gap, edge.end, other.start), is_certain
            elif other.start in profile_ends and not (in_line and gap < 1):
                continue  # it is another profile of the drawing
            elif same_source and gap < span / 2 and (in_line or may_be_rest_of_panel):
                message = f"there are several outlines, or a wide gap: one ends at {{}} and another at {{}}; {_ADVICE}"
                yield DrawingError(message, edge.end, other.start), in_line


def find_warnings(candidate: Candidate, pieces: Sequence[Piece], search: Search) -> Iterator[DrawingError]:
    """Warn of lines that were ignored but may be steel, and of anything unusual in how the profile itself is drawn."""
    for error, _ in find_breaks(candidate, search):
        yield DrawingError(f"a line near its end was passed over. If it is steel, {error.message}", *error.values)
    yield from _ignored_neighbors(candidate, pieces, search)
    for run in search.embossments:
        if distances_to([run[0].start], candidate.line)[0] < candidate.t + SNAP and not _lies_within(run, candidate):
            message = "a line that leaves a flat and comes back, as at {}, was taken as an embossment and passed over"
            advice = "If it is a groove that runs the length of the panel, trim the flat beneath it"
            yield DrawingError(f"{message}. {advice}", run[0].start)
            break
    if candidate.gaps and max(candidate.gaps) > _UNEVEN * min(candidate.gaps):
        message = "its faces are from {} to {} apart, and the centerline was taken midway between them"
        yield DrawingError(message, min(candidate.gaps), max(candidate.gaps))
    layers = [piece.entity.layer for piece in candidate.pieces]
    for edge in candidate.loose_ends:
        if layers.count(edge.entity.layer) <= 2 < len(layers) / 3:
            yield DrawingError("its end at {} is on a layer of its own, and was taken as steel", edge.end)
    if any(piece.entity.kind == "hidden" for piece in candidate.pieces):
        yield DrawingError("all or part of it is invisible, or on a layer that is off or frozen, and was read even so")
    if any(insert.clipped for piece in candidate.pieces for insert in piece.entity.inserts):
        yield DrawingError("its block is clipped in the drawing, and was read whole")


def _lies_within(chain: Chain, candidate: Candidate) -> bool:
    """Tell whether a chain adds nothing to the sheet, because it is its centerline or a duplicate."""
    return bool(distances_to(points_of(chain), candidate.line).max() < _reach(candidate))


def _reach(candidate: Candidate) -> float:
    """Return how far from the centerline a line may lie and still be within the sheet."""
    return 0.75 * candidate.t + 0.004


def is_beside(error: DrawingError, candidate: Candidate) -> bool:
    """Tell whether a line that was read as a centerline may be only the sound face of a faulty sheet."""
    return bool(error.points and not candidate.t and distances_to(error.points, candidate.line).min() < MAX_THICKNESS)


def _ignored_neighbors(candidate: Candidate, pieces: Sequence[Piece], search: Search) -> Iterator[DrawingError]:
    """Warn of lines that were ignored, though they continue from its ends or run along it."""
    accounted_for = {piece.entity.number for piece in candidate.pieces} | search.annotation
    rest = [p for p in pieces if p.entity.number not in accounted_for and p.entity.kind in ("line", "dashed")]
    if not rest:
        return
    clear = distances_to([piece.at(0.5) for piece in rest], candidate.line) > _reach(candidate)
    rest = [piece for piece, is_clear in zip(rest, clear, strict=True) if is_clear]
    for edge, piece in product(candidate.loose_ends, rest):
        if min(math.dist(edge.end, end) for end in (piece.start, piece.end)) < SNAP:
            yield DrawingError("a line that carries on from its end at {} was passed over", edge.end)
    if legs := [leg for piece in rest if piece.length > MAX_THICKNESS for leg in pairwise(piece.points())]:
        along = sample_evenly(candidate.line)
        gaps = distances(along, legs)
        if (gaps < candidate.t + 0.1).mean() > 0.2:
            message = "a line that runs along it, as at {}, was passed over. If that is the other face of the sheet"
            advice = "end both at the same places; if it is a plate, describe it with plate"
            yield DrawingError(f"{message}, {advice}", along[int(gaps.argmin())])


def narrowest_gap(chains: Sequence[Chain]) -> DrawingError | None:
    """Describe the narrowest gap between the longest chains, if their ends were probably meant to meet."""
    longest = sorted(chains, key=len, reverse=True)[:100]
    gaps = []
    for one, other in combinations([(chain[0].start, chain[-1].end) for chain in longest], 2):
        gaps += [(math.dist(a, b), a, b) for a, b in product(one, other)]
    if not gaps or min(gaps)[0] > _MAX_GAP:
        return None
    gap, a, b = min(gaps)
    return DrawingError(_GAP_MESSAGE, gap, min(a, b), max(a, b))
