"""Search a drawing for the profile that a catalog's keys ask for, and give an account of how it was found."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub.catalog.readers.dxf import choosing, entities, model
from deckpub.catalog.readers.dxf.candidates import Search, search
from deckpub.catalog.readers.dxf.centerlines import centerline, corners
from deckpub.catalog.readers.dxf.deck_shape import doubles_back, has_deck_size, orientation, size
from deckpub.catalog.readers.dxf.entities import INCHES, Space, View, views
from deckpub.catalog.readers.dxf.model import Candidate, Drawing, DrawingError, Kind, Picture, Piece
from deckpub.catalog.readers.dxf.network import join_pieces
from deckpub.catalog.readers.text import read_bytes
from deckpub.errors import suggestion

_PLAIN_TYPES = ("LINE", "ARC", "LWPOLYLINE", "POLYLINE")
_FILLS_AND_LEADERS = ("HATCH", "MPOLYGON", "SOLID", "LEADER")
_SOLID_TYPES = ("REGION", "3DSOLID", "BODY", "SURFACE", "MESH", "3DFACE")
_UNREAD_TYPES = (*_SOLID_TYPES, "MLINE", "ACAD_PROXY_ENTITY", "external reference")
#: The kinds of line that are searched together, in order, until a profile is found.
_VISIBLE: tuple[tuple[Kind, ...], ...] = (("line", "hatch"), ("line", "dashed"))
_WITH_HIDDEN: tuple[Kind, ...] = ("line", "dashed", "hatch", "hidden")


@dataclass(frozen=True)
class Keys:
    """A profile's dxf_units, dxf_layer and dxf_profile, and the inside `radius` of its sharp corners."""

    units: str | None
    layer: str | None
    profile: str | None
    radius: float


class _NoProfile(DrawingError):
    """Nothing was found, so the units may be to blame."""


def read_drawing(file: Path, name: str, keys: Keys) -> Drawing:
    """Read a profile, from left to right in inches. A ValueError says what is wrong, in the drawing's coordinates."""
    picture = Picture(file.name)
    is_wanted, scale = model.record_picture(picture), 1.0
    try:
        document = entities.open_document(read_bytes(file))
        unit = keys.units or entities.HEADER_UNITS.get(document.header.get("$INSUNITS", 0))
        scale = INCHES[unit or "in"]
        reader = _Reader(document, scale, keys, picture)
        if not unit:
            with suppress(DrawingError):
                reader.drawing(name)  # only to fill in the picture
            advice = _other_units(document, unit, keys) or 'dxf_units = "in" or "mm"'
            raise DrawingError(f"it does not state its units; add {advice}")
        try:
            drawing = reader.drawing(name)
        except _NoProfile:
            if advice := _other_units(document, unit, keys):
                raise DrawingError(f'in units of "{unit}", nothing in it has the size of deck; set {advice}') from None
            raise
        return replace(drawing, account=replace(drawing.account, picture=picture if is_wanted else None))
    except DrawingError as error:
        picture.error, picture.marks = error.text(scale), error.points
    except (ValueError, ArithmeticError) as error:
        picture.error = str(error) if isinstance(error, ValueError) else entities.DAMAGED
    raise ValueError(f"{file.name}: {picture.error}")


def _other_units(document: Any, stated: str | None, keys: Keys) -> str:
    """Suggest each value of dxf_units that would give the drawing a profile of the size of deck."""
    choices: list[str] = []
    large = len(document.entitydb) > limits.DRAWING_PIECES / 20  # each try reads it all again
    for unit in ("in", "mm", "cm", "m", "ft"):
        if unit != stated and (unit in ("in", "mm") or not (choices or large)):
            with suppress(ValueError, ArithmeticError):
                reader = _Reader(document, INCHES[unit], replace(keys, units=unit, profile=None), Picture(""))
                if profiles := next((attempt.profiles for attempt in reader.attempts() if attempt.profiles), None):
                    width, depth = size(profiles[0].vertices)
                    if stated and has_deck_size(profiles[0].vertices, INCHES[stated] / INCHES[unit]):
                        continue  # it has the size of deck as it is, so something else is wrong
                    choices.append(f'dxf_units = "{unit}", which makes it {width:.4g} in wide and {depth:.3g} in deep')
    return ", or ".join(choices)


@dataclass(frozen=True)
class _Attempt:
    """One search of one space from one direction. `pieces` are all that are on the chosen layer."""

    space: Space
    view: View
    pieces: list[Piece]
    search: Search
    profiles: list[Candidate]


class _Reader:
    """One reading of a drawing, in one unit. `drawing` takes the first of its `attempts` that has the profile."""

    def __init__(self, document: object, scale: float, keys: Keys, picture: Picture) -> None:
        self.scale, self.keys, self.picture = scale, keys, picture
        self.walk = entities.DrawingWalk(document, scale, own_units=keys.units is None)
        self.spaces: list[Space] = []  # model space and the layouts, as far as they have been looked at

    def attempts(self) -> Iterator[_Attempt]:
        """Search model space, then paper space, then blocks that are never inserted, and last what is hidden.

        Such a block may be an old profile that was never purged, so it is searched only if nothing else is shown.
        """
        model_space = self.walk.model(self.keys.layer)
        self.spaces = [model_space]
        plain = self._lone_chain(model_space, plain=True)
        if plain and not self.keys.profile:
            yield plain
        yield from self._search_space(model_space, _VISIBLE)
        if lone := self._lone_chain(model_space, plain=False):
            yield lone
        for layout in self.walk.layouts():
            self.spaces.append(layout)
            yield from self._search_space(layout, _VISIBLE)
        if not any(space.shows_something for space in self.spaces):
            yield from self._search_space(self.walk.unused_blocks(), _VISIBLE)
        yield from self._search_space(model_space, [_WITH_HIDDEN])

    def _on_layer(self, pieces: list[Piece]) -> list[Piece]:
        """Return the pieces on the chosen layer or, if there are none, those in blocks that are inserted on it."""
        if self.keys.layer is None:
            return pieces
        layer = self.keys.layer.casefold()
        direct = [piece for piece in pieces if piece.entity.layer.casefold() == layer]
        return direct or [p for p in pieces if any(insert.layer.casefold() == layer for insert in p.entity.inserts)]

    def _lone_chain(self, space: Space, plain: bool) -> _Attempt | None:
        """Take one open chain with no other lines as the profile, whatever its shape.

        A `plain` one is of lines and arcs in no block, and is taken whole, even if some of it is dashed or hidden.
        """
        view = views(space)[0]
        pieces = self._on_layer(view.pieces(space))
        ignored = ("note",) if plain else ("note", "hidden")
        lines = [p for p in pieces if p.entity.kind not in ignored and p.entity.type not in _FILLS_AND_LEADERS]
        if plain and any(piece.entity.inserts or piece.entity.type not in _PLAIN_TYPES for piece in lines):
            return None
        network = join_pieces(lines) if len(lines) <= limits.DRAWN_CHORDS else join_pieces([])
        if network.forks or len(network.ends) != 2 or len(chain := network.chain()) < len(network.pieces):
            return None
        vertices = corners(chain)
        if math.dist(chain[0].start, chain[-1].end) < 1 or not has_deck_size(vertices) or doubles_back(vertices):
            return None
        return _Attempt(space, view, pieces, Search(), choosing.name_profiles([centerline(chain)], view.labels(space)))

    def _search_space(self, space: Space, tiers: Sequence[tuple[Kind, ...]]) -> Iterator[_Attempt]:
        for view in views(space):
            in_view = view.pieces(space)
            pieces = self._on_layer(in_view)
            arrows = [piece.start for piece in in_view if piece.entity.kind == "note"]
            for kinds in tiers:
                if kinds == _VISIBLE[0] or any(piece.entity.kind == kinds[-1] for piece in pieces):
                    result = search([piece for piece in pieces if piece.entity.kind in kinds], arrows)
                    profiles = choosing.name_profiles(result.candidates, view.labels(space))
                    yield _Attempt(space, view, pieces, result, profiles)

    def _update_picture(self, attempt: _Attempt) -> None:
        self.picture.pieces = attempt.view.pieces(attempt.space)
        self.picture.labels = attempt.view.labels(attempt.space)
        self.picture.profiles = [profile.line for profile in attempt.profiles]

    def drawing(self, name: str) -> Drawing:
        """Take the profile from the first attempt that has it, or raise the most helpful error."""
        wanted = self.keys.profile
        attempts: list[_Attempt] = []
        for attempt in self.attempts():
            if attempt.profiles or attempt.search.errors or not attempts:
                self._update_picture(attempt)
            attempts.append(attempt)
            if wanted is None and attempt.search.errors:
                error = attempt.search.errors[0]
                if not attempt.profiles or any(choosing.is_beside(error, other) for other in attempt.profiles):
                    raise error
                raise _with_advice(error, f"Or take another of its profiles: {choosing.listing(attempt.profiles)}")
            indices = choosing.matches(attempt.profiles, wanted) if wanted else range(len(attempt.profiles))
            if indices:
                return self._make_drawing(name, attempt, indices)
            if wanted and wanted.isdecimal() and attempt.profiles:
                raise self._no_such_profile(attempt)
        first = next((attempt for attempt in attempts if attempt.profiles), None)
        raise self._mention_unused_block(self._no_such_profile(first) if first else self._no_profile_error(attempts))

    def _no_such_profile(self, attempt: _Attempt) -> DrawingError:
        self._update_picture(attempt)
        return DrawingError(f"it has no profile '{self.keys.profile}'. It has: {choosing.listing(attempt.profiles)}")

    def _mention_unused_block(self, error: DrawingError) -> DrawingError:
        """Add to an error that there is a profile in a block that is never inserted, if one was ignored."""
        with suppress(ValueError, ArithmeticError):
            was_skipped = any(space.shows_something for space in self.spaces)
            attempts = self._search_space(self.walk.unused_blocks(), _VISIBLE) if was_skipped else ()
            if names := [profile.blocks[0] for attempt in attempts for profile in attempt.profiles if profile.blocks]:
                wanted = (self.keys.profile or "").casefold()
                name = next((name for name in names if name.casefold() == wanted), names[0])
                reason = f"The block '{name}' is never inserted, so it is not taken while the drawing shows anything"
                return _with_advice(error, f"{reason} else; insert it if it is the profile")
        return error

    def _no_profile_error(self, attempts: Sequence[_Attempt]) -> DrawingError:
        if errors := [error for attempt in attempts for error in attempt.search.errors]:
            return errors[0]
        layer = self.keys.layer
        if solids := [kind for kind in _UNREAD_TYPES if any(kind in attempt.space.unread for attempt in attempts)]:
            return _NoProfile(f"it has no profile of lines, and its {solids[0]} is not read; bind or explode that")
        if not any(attempt.pieces for attempt in attempts):
            layers = sorted({entity.layer for attempt in attempts for _, entity in attempt.space.curves})
            where = f" on layer '{layer}'. {suggestion(layer, layers[: limits.LIST_ITEMS])}" if layer and layers else ""
            return DrawingError(f"it has no lines, arcs or polylines{where}")
        for attempt in attempts:
            if hint := choosing.narrowest_gap(attempt.search.open_chains) or next(iter(attempt.search.hints), None):
                return _NoProfile(hint.message, *hint.values)
        where = f"on layer '{layer}'" if layer else "in it"
        deck = "a line of flanges and webs, 1 to 200 in wide and 0.2 to 16 in deep"
        return _NoProfile(f"nothing {where} is {deck}; check --draw DIR shows what it holds")

    def _make_drawing(self, name: str, attempt: _Attempt, indices: Sequence[int]) -> Drawing:
        """Check the profile at these indices, which must all be copies of one, and set it level."""
        profiles = [attempt.profiles[i] for i in indices]
        if self.keys.profile is None:
            for profile in profiles:
                for error, is_certain in choosing.find_breaks(profile, attempt.search):
                    if is_certain:
                        raise error
        if len(profiles) > 1 and not choosing.are_copies(profiles):
            which = f", and {len(profiles)} match '{self.keys.profile}'" if self.keys.profile else ""
            raise DrawingError(f"it has {len(attempt.profiles)} profiles{which}: {choosing.listing(attempt.profiles)}")
        self.picture.chosen, candidate = indices[0], profiles[0]
        count, limit = len(candidate.vertices), limits.OUTLINE_POINTS
        if count > 3 * limit + 1 or (count > limit and len(candidate.pieces) > 2 * limit):
            raise DrawingError(f"the outline is over the limit of {limit} points")

        placement, way_up = orientation(candidate, attempt.view)
        vertices = [vertex.at(placement(vertex.point)) for vertex in candidate.vertices]
        if vertices[0].x > vertices[-1].x:
            vertices.reverse()
        bends = tuple(i for i, vertex in enumerate(vertices) if vertex.radius and not vertex.centerline)
        vertices = [v if v.centerline or v.radius else replace(v, radius=self.keys.radius) for v in vertices]
        warnings = list(self._warnings(attempt, candidate))
        self.picture.marks = [point for warning in warnings for point in warning.points]
        widths = {piece.entity.width for piece in candidate.pieces}
        width = widths.pop() if len(widths) == 1 else 0.0
        texts = tuple(dict.fromkeys(warning.text(self.scale) for warning in warnings))[:5]
        account = model.Account(_summary(attempt, indices), texts, way_up, width, placement)
        return Drawing(name, tuple(vertices), candidate.t or None, bends, account)

    def _warnings(self, attempt: _Attempt, candidate: Candidate) -> Iterator[DrawingError]:
        yield from choosing.find_warnings(candidate, attempt.pieces, attempt.search)
        if attempt.view.is_askew(attempt.space, {piece.entity.number for piece in candidate.pieces}):
            plane = attempt.view.name or "the XY plane"
            yield DrawingError(f"it does not lie flat in {plane}, and was projected onto it")
        if attempt.space.kind == "paper":
            yield DrawingError("it is in paper space, and was taken to be drawn at full size")
        if attempt.space.kind == "unused block" and any(space.curves for space in self.spaces):
            yield DrawingError("its block is never inserted, and was taken in place of the drawing's hidden lines")


def _with_advice(error: DrawingError, advice: str) -> DrawingError:
    return type(error)(f"{error.message}. " + advice.replace("{", "{{").replace("}", "}}"), *error.values)


def _summary(attempt: _Attempt, indices: Sequence[int]) -> str:
    """Say in a sentence which profile was taken, and from where."""
    profile = attempt.profiles[indices[0]]
    pieces = profile.pieces
    how = "two faces" if profile.t else "a centerline"
    if pieces[0].entity.kind == "hatch":
        how = "the boundary of a hatch"
    words = [how, choosing.describe(profile)]
    words += [f"in {place}" for place in (attempt.space.name, attempt.view.name) if place]
    if len(attempt.profiles) > 1:
        words.append(f"number {indices[0] + 1} of {len(attempt.profiles)} profiles")
    others = {entity.number for _, entity in attempt.space.curves} - {piece.entity.number for piece in pieces}
    ignored_note = f"; {len(others):,} other {'entity was' if len(others) == 1 else 'entities were'} passed over"
    return ", ".join(words) + (ignored_note if others else "")
