"""From a file and a profile's keys to its centerline, and an account of how that was found."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ezdxf.math import Matrix44

from deckpub import limits
from deckpub.catalog.readers.dxf import choosing, doubts
from deckpub.catalog.readers.dxf.candidates import Search, centerline, search
from deckpub.catalog.readers.dxf.choosing import Named
from deckpub.catalog.readers.dxf.corners import corners, path
from deckpub.catalog.readers.dxf.document import DAMAGED, opened
from deckpub.catalog.readers.dxf.entities import HEADER_UNITS, INCHES, LOOSE, Space, Walk
from deckpub.catalog.readers.dxf.likeness import doubles_back, has_deck_size, is_deck_size, size
from deckpub.catalog.readers.dxf.model import Account, Candidate, Drawing, Fault, Kind, Picture, Piece
from deckpub.catalog.readers.dxf.network import joined
from deckpub.catalog.readers.dxf.pictures import kept
from deckpub.catalog.readers.dxf.standing import standing
from deckpub.catalog.readers.dxf.views import View, views
from deckpub.catalog.readers.text import read_bytes
from deckpub.errors import suggestion

_PLAIN = ("LINE", "ARC", "LWPOLYLINE", "POLYLINE")
_SOLIDS = ("REGION", "3DSOLID", "BODY", "SURFACE", "MESH", "3DFACE", "MLINE", "ACAD_PROXY_ENTITY", "external reference")
#: What is looked at, in order, until a profile is found.
_SHOWN: tuple[tuple[Kind, ...], ...] = (("line", "hatch"), ("line", "dashed"))
_HIDDEN: tuple[Kind, ...] = ("line", "dashed", "hatch", "hidden")


@dataclass(frozen=True)
class Keys:
    """A profile's dxf_units, dxf_layer and dxf_profile, and the inside `radius` of its sharp corners."""

    units: str | None
    layer: str | None
    profile: str | None
    radius: float


class _NoProfile(Fault):
    """Nothing was found, so the units may be to blame."""


def read_drawing(file: Path, name: str, keys: Keys) -> Drawing:
    """The profile from left to right, in inches. A ValueError says what is wrong, in the drawing's own coordinates."""
    picture = Picture(file.name)
    shown, scale = kept(picture), 1.0
    try:
        document = opened(read_bytes(file))
        unit = keys.units or HEADER_UNITS.get(document.header.get("$INSUNITS", 0))
        scale = INCHES[unit or "in"]
        try:
            drawing = _Reading(document, scale, keys, picture).drawing(name)
        except Fault as fault:
            if unit and not isinstance(fault, _NoProfile):
                raise
            advice = _other_units(document, unit, keys)
            if unit and not advice:
                raise
        else:
            if unit:
                return replace(drawing, account=replace(drawing.account, picture=picture if shown else None))
            advice = _other_units(document, unit, keys)
        if unit:
            raise Fault(f'in units of "{unit}", nothing in it has the size of deck; set {advice}')
        raise Fault("it does not state its units; add " + (advice or 'dxf_units = "in" or "mm"'))
    except Fault as fault:
        picture.error, picture.marks = fault.text(scale), fault.points
    except (ValueError, ArithmeticError) as error:
        picture.error = str(error) if isinstance(error, ValueError) else DAMAGED
    raise ValueError(f"{file.name}: {picture.error}")


def _other_units(document: Any, stated: str | None, keys: Keys) -> str:
    """Each key that would give the drawing a profile of the size of deck, with that size."""
    choices: list[str] = []
    large = len(document.entitydb) > limits.DRAWING_PIECES / 20  # each try reads it all again
    for unit in ("in", "mm", "cm", "m", "ft"):
        if unit != stated and (unit in ("in", "mm") or not (choices or large)):
            with suppress(ValueError, ArithmeticError):
                reading = _Reading(document, INCHES[unit], replace(keys, units=unit, profile=None), Picture(""))
                if found := next((look.profiles for look in reading.looks() if look.profiles), None):
                    width, depth = size(found[0].candidate.vertices)
                    ratio = INCHES[stated or unit] / INCHES[unit]
                    if stated and is_deck_size(width * ratio, depth * ratio):
                        continue  # it has the size of deck as it is, so something else is wrong
                    choices.append(f'dxf_units = "{unit}", which makes it {width:.4g} in wide and {depth:.3g} in deep')
    return ", or ".join(choices)


@dataclass(frozen=True)
class _Look:
    """What was found in one space from one direction. `pieces` are all that the layer lets through."""

    space: Space
    view: View
    pieces: list[Piece]
    search: Search
    profiles: list[Named]


class _Reading:
    def __init__(self, document: object, scale: float, keys: Keys, picture: Picture) -> None:
        self.scale, self.keys, self.picture = scale, keys, picture
        self.walk = Walk(document, scale, own_units=keys.units is None)
        #: Model space and the layouts, as far as they have been looked at.
        self.spaces: list[Space] = []

    def looks(self) -> Iterator[_Look]:
        """Model space, then paper space, then blocks that are never inserted, and last what is hidden.

        Such a block may be an old profile that was never purged, so it is looked at only if nothing else is shown.
        """
        model = self.walk.model(self.keys.layer)
        self.spaces = [model]
        if (plain := self._lone_chain(model, plain=True)) and not self.keys.profile:
            yield plain
        yield from self._looks(model, _SHOWN)
        if lone := self._lone_chain(model, plain=False):
            yield lone
        for layout in self.walk.layouts():
            self.spaces.append(layout)
            yield from self._looks(layout, _SHOWN)
        if not self._shows_something():
            yield from self._in_loose_blocks()
        yield from self._looks(model, [_HIDDEN])

    def _shows_something(self) -> bool:
        return any(space.shows_something for space in self.spaces)

    def _in_loose_blocks(self) -> Iterator[_Look]:
        return self._looks(_side_by_side(list(self.walk.loose_blocks())), _SHOWN)

    def _with_block_passed_over(self, fault: Fault) -> Fault:
        """A refusal that also names a profile in a block that is never inserted, if one was passed over."""
        with suppress(ValueError, ArithmeticError):
            looks = self._in_loose_blocks() if self._shows_something() else ()
            if names := [profile.blocks[0] for look in looks for profile in look.profiles if profile.blocks]:
                name = next((own for own in names if own.casefold() == (self.keys.profile or "").casefold()), names[0])
                advice = (
                    f". The block '{name}' is never inserted, so it is not taken while the drawing shows anything "
                    "else; insert it if it is the profile"
                )
                return type(fault)(fault.message + advice.replace("{", "{{").replace("}", "}}"), *fault.values)
        return fault

    def _on_layer(self, pieces: list[Piece]) -> list[Piece]:
        """Those on the layer or, failing any, in blocks that are inserted on it."""
        if self.keys.layer is None:
            return pieces
        layer = self.keys.layer.casefold()
        own = [piece for piece in pieces if piece.entity.layer.casefold() == layer]
        return own or [p for p in pieces if any(insert.layer.casefold() == layer for insert in p.entity.inserts)]

    def _lone_chain(self, space: Space, plain: bool) -> _Look | None:
        """One open chain with no other lines is the profile, whatever its shape.

        A `plain` one is of lines and arcs in no block, and is taken whole, even if some of it is dashed or hidden.
        """
        view = views(space)[0]
        pieces = self._on_layer(view.pieces(space))
        lines = [p for p in pieces if p.entity.kind != "note" and p.entity.type not in ("HATCH", "MPOLYGON")]
        lines = [p for p in lines if p.entity.type not in ("LEADER", "SOLID") and (plain or p.entity.kind != "hidden")]
        if plain and any(piece.entity.inserts or piece.entity.type not in _PLAIN for piece in lines):
            return None
        network = joined(lines) if len(lines) <= limits.DRAWN_CHORDS else joined([])
        if network.forks or len(network.ends) != 2 or len(chain := network.chain()) < len(network.pieces):
            return None
        vertices = corners(chain)
        if math.dist(chain[0].start, chain[-1].end) < 1 or not has_deck_size(vertices) or doubles_back(vertices):
            return None
        return _Look(space, view, pieces, Search(), choosing.named([centerline(chain)], view.labels(space)))

    def _looks(self, space: Space, tiers: Sequence[tuple[Kind, ...]]) -> Iterator[_Look]:
        for view in views(space):
            seen = view.pieces(space)
            pieces = self._on_layer(seen)
            arrows = [piece.start for piece in seen if piece.entity.kind == "note"]
            for kinds in tiers:
                if kinds == _SHOWN[0] or any(piece.entity.kind == kinds[-1] for piece in pieces):
                    found = search([piece for piece in pieces if piece.entity.kind in kinds], arrows)
                    yield _Look(space, view, pieces, found, choosing.named(found.found, view.labels(space)))

    def _show(self, look: _Look) -> None:
        self.picture.pieces, self.picture.labels = look.view.pieces(look.space), look.view.labels(look.space)
        self.picture.profiles = [path(profile.candidate.vertices) for profile in look.profiles]

    def drawing(self, name: str) -> Drawing:
        wanted, passed = self.keys.profile, list[_Look]()
        for look in self.looks():
            if look.profiles or look.search.faults or not passed:
                self._show(look)
            passed.append(look)
            if wanted is None and look.search.faults:
                fault, listing = look.search.faults[0], choosing.listing(look.profiles)
                others = f". Or take another of its profiles: {listing}" if look.profiles else ""
                if any(doubts.is_beside(fault, profile.candidate) for profile in look.profiles):
                    others = ""
                raise Fault(fault.message + others.replace("{", "{{").replace("}", "}}"), *fault.values)
            places = choosing.matches(look.profiles, wanted) if wanted else range(len(look.profiles))
            if places:
                return self._chosen(name, look, places)
            if wanted and wanted.isdecimal() and look.profiles:
                self._show(look)
                raise Fault(f"it has no profile '{wanted}'. It has: {choosing.listing(look.profiles)}")
        if first := next((look for look in passed if look.profiles), None):
            self._show(first)
            fault = Fault(f"it has no profile '{wanted}'. It has: {choosing.listing(first.profiles)}")
            raise self._with_block_passed_over(fault)
        raise self._with_block_passed_over(self._nothing(passed))

    def _nothing(self, looks: Sequence[_Look]) -> Fault:
        for look in looks:
            if look.search.faults:
                return look.search.faults[0]
        layer = self.keys.layer
        if solids := [kind for kind in _SOLIDS if any(kind in look.space.unread for look in looks)]:
            return _NoProfile(f"it has no profile of lines, and its {solids[0]} is not read; bind or explode that")
        if not any(look.pieces for look in looks):
            layers = sorted({entity.layer for look in looks for _, entity in look.space.curves})[: limits.LIST_ITEMS]
            where = f" on layer '{layer}'. {suggestion(layer, layers)}" if layer and layers else ""
            return Fault(f"it has no lines, arcs or polylines{where}")
        for look in looks:
            if hint := doubts.first_gap(look.search.open) or next(iter(look.search.hints), None):
                return _NoProfile(hint.message, *hint.values)
        where = f"on layer '{layer}'" if layer else "in it"
        return _NoProfile(
            f"nothing {where} is a line of flanges and webs, 1 to 200 in wide and 0.2 to 16 in deep; "
            "check --draw DIR shows what it holds"
        )

    def _chosen(self, name: str, look: _Look, places: Sequence[int]) -> Drawing:
        profiles = [look.profiles[i] for i in places]
        if self.keys.profile is None:
            for fault, sure in (each for own in profiles for each in doubts.breaks(own.candidate, look.search)):
                if sure:
                    raise fault
        if len(profiles) > 1 and not choosing.are_copies(profiles):
            which = f", and {len(profiles)} match '{self.keys.profile}'" if self.keys.profile else ""
            raise Fault(f"it has {len(look.profiles)} profiles{which}: {choosing.listing(look.profiles)}")
        self.picture.chosen, candidate = places[0], profiles[0].candidate
        if len(candidate.vertices) > 3 * limits.OUTLINE_POINTS + 1 or (
            len(candidate.pieces) > 2 * limits.OUTLINE_POINTS and len(candidate.vertices) > limits.OUTLINE_POINTS
        ):
            raise Fault(f"the outline is over the limit of {limits.OUTLINE_POINTS} points")

        placement, way_up = standing(candidate, look.view)
        vertices = [vertex.at(placement(vertex.point)) for vertex in candidate.vertices]
        if vertices[0].x > vertices[-1].x:
            vertices.reverse()
        bends = tuple(i for i, vertex in enumerate(vertices) if vertex.radius and not vertex.centerline)
        vertices = [v if v.centerline or v.radius else replace(v, radius=self.keys.radius) for v in vertices]
        warnings = list(self._doubts(look, candidate))
        self.picture.marks = [point for warning in warnings for point in warning.points]
        widths = {piece.entity.width for piece in candidate.pieces}
        account = Account(
            notes=(_summary(look, places),),
            warnings=tuple(dict.fromkeys(warning.text(self.scale) for warning in warnings))[:5],
            way_up=way_up,
            width=widths.pop() if len(widths) == 1 else 0.0,
            placement=placement,
        )
        thickness = candidate.thicknesses[0] if candidate.thicknesses else None
        return Drawing(name, tuple(vertices), thickness, bends, account)

    def _doubts(self, look: _Look, candidate: Candidate) -> Iterator[Fault]:
        for fault, _ in doubts.breaks(candidate, look.search):
            yield Fault(f"a line near its end was passed over. If it is steel, {fault.message}", *fault.values)
        yield from doubts.neighbors(candidate, look.pieces, look.search)
        yield from doubts.embossed(candidate, look.search)
        if candidate.thicknesses and candidate.thicknesses[2] > 1.15 * candidate.thicknesses[1]:
            words = "its faces are from {} to {} apart, and the centerline was taken midway between them"
            yield Fault(words, *candidate.thicknesses[1:])
        layers = [piece.entity.layer for piece in candidate.pieces]
        for edge in candidate.loose:
            if layers.count(edge.entity.layer) <= 2 < len(layers) / 3:
                yield Fault("its end at {} is on a layer of its own, and was taken as steel", edge.end)
        if any(piece.entity.kind == "hidden" for piece in candidate.pieces):
            yield Fault("all or part of it is invisible, or on a layer that is off or frozen, and was read even so")
        if any(insert.clipped for piece in candidate.pieces for insert in piece.entity.inserts):
            yield Fault("its block is clipped in the drawing, and was read whole")
        if look.view.is_askew(look.space, {piece.entity.number for piece in candidate.pieces}):
            yield Fault(f"it does not lie flat in {look.view.name or 'the XY plane'}, and was projected onto it")
        if look.space.name.startswith("paper"):
            yield Fault("it is in paper space, and was taken to be drawn at full size")
        if look.space.name == LOOSE and any(space.curves for space in self.spaces):
            yield Fault("its block is never inserted, and was taken in place of the drawing's hidden lines")


def _summary(look: _Look, places: Sequence[int]) -> str:
    profile = look.profiles[places[0]]
    pieces = profile.candidate.pieces
    how = "two faces" if profile.candidate.thicknesses else "a centerline"
    if pieces[0].entity.kind == "hatch":
        how = "the boundary of a hatch"
    words = [how, str(profile), *(f"in {place}" for place in (look.space.name, look.view.name) if place)]
    if len(look.profiles) > 1:
        words.append(f"number {places[0] + 1} of {len(look.profiles)} profiles")
    others = {entity.number for _, entity in look.space.curves} - {piece.entity.number for piece in pieces}
    passed = f"; {len(others):,} other {'entity was' if len(others) == 1 else 'entities were'} passed over"
    return ", ".join(words) + (passed if others else "")


def _side_by_side(blocks: Sequence[Space]) -> Space:
    """Blocks that are never inserted, laid out in a column as one space."""
    column, level = Space(blocks[0].name if blocks else ""), 0.0
    for block in blocks:
        if levels := [point.y for curve, _ in block.curves for point in (curve.start, curve.end)]:
            shift = Matrix44.translate(0, level - max(levels) if column.curves else 0, 0)
            level = min(levels) + shift[3, 1] - 10
            column.curves += [(curve.placed(shift), entity) for curve, entity in block.curves]
            column.texts += [(text, shift.transform(at), height, entity) for text, at, height, entity in block.texts]
        column.unread |= block.unread
    return column
