"""All that a drawing shows, with its blocks opened and placed, in inches."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from ezdxf.math import Matrix44, Vec3

from deckpub import limits
from deckpub.catalog.readers.dxf.curves import TYPES, Curve, curves_of, width_of
from deckpub.catalog.readers.dxf.document import DAMAGED
from deckpub.catalog.readers.dxf.model import Entity, Insert, Kind

INCHES = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1000 / 25.4}
HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
#: How far, in inches, a chord may stray from the curve that it stands for.
SAG = 0.0003
#: The name of the space of a block that is defined and never inserted.
LOOSE = "a block that is never inserted"

_TEXTS = ("TEXT", "MTEXT", "ATTRIB")
_DIMENSIONS = ("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION")
_ARROWHEADS = ("_ARCHTICK", "_OBLIQUE", "_CLOSED", "_OPEN", "_DOT", "_SMALL")
_SOLID_LINES = ("", "continuous", "bylayer", "byblock", "solid")


class _Refused(ValueError):
    """A fault that has its own message."""


class TooLarge(ValueError):
    def __init__(self) -> None:
        super().__init__(
            f"it is over the limit of {limits.DRAWING_PIECES:,} lines, arcs and blocks; "
            "save the profile in a drawing of its own, with WBLOCK"
        )


@dataclass
class Space:
    """Model space, a layout or a block. `unread` are the types of entity in it that have no lines to read."""

    name: str
    curves: list[tuple[Curve, Entity]] = field(default_factory=list)
    texts: list[tuple[str, Vec3, float, Entity]] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)

    @property
    def shows_something(self) -> bool:
        """Whether a drafter sees anything in it, readable or not. Every layout has a viewport, even an empty one."""
        entities = [*(entity for _, entity in self.curves), *(entity for *_, entity in self.texts)]
        return bool(self.unread - {"VIEWPORT"}) or any(entity.kind != "hidden" for entity in entities)


@dataclass(frozen=True)
class _Within:
    """What an entity takes from the blocks that it is in."""

    matrix: Matrix44
    inserts: tuple[Insert, ...] = ()
    layer: str = "0"
    linetype: str = ""
    kind: Kind | None = None


class Walk:
    """One pass through a drawing. `scale` is the inches in its unit. With `own_units`, a loose block has its own."""

    def __init__(self, document: Any, scale: float, own_units: bool) -> None:
        self.document, self.scale, self.own_units = document, scale, own_units
        self.layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self.numbers, self.work = count(), 0
        self.placed: set[str] = set()

    def model(self, layer: str | None) -> Space:
        try:
            return self._space("", self.document.modelspace(), _Within(Matrix44.scale(self.scale)))
        except ValueError:  # what is wrong may be on another layer
            if layer is None:
                raise
        self.work = 0
        own = [e for e in self.document.modelspace() if e.dxf.get("layer", "0").casefold() == layer.casefold()]
        space = self._space("", own, _Within(Matrix44.scale(self.scale)))
        space.unread.add("other layers")
        return space

    def layouts(self) -> Iterator[Space]:
        for layout in self.document.layouts:
            if layout.is_any_paperspace:
                yield self._space(f"paper space '{layout.name}'", layout, _Within(Matrix44.scale(self.scale)))

    def loose_blocks(self) -> Iterator[Space]:
        """Blocks that are defined and never inserted. The layouts must have been walked."""
        blocks = [block for block in self.document.blocks if not block.name.startswith(("*", "_", "$"))]
        inner = {e.dxf.name.casefold() for block in blocks for e in block if e.dxftype() == "INSERT"}
        for block in blocks:
            if block.name.casefold() not in self.placed and block.name.casefold() not in inner:
                unit = HEADER_UNITS.get(block.block_record.dxf.get("units", 0)) if self.own_units else None
                insert = Insert(next(self.numbers), block.name, "0", (1, 0, 0), (0, 1, 0))
                within = _Within(Matrix44.scale(INCHES[unit] if unit else self.scale), (insert,))
                yield self._space(LOOSE, block, within)

    def _space(self, name: str, entities: Iterable[Any], within: _Within) -> Space:
        space = Space(name)
        try:
            self._gather(entities, within, space)
        except (TooLarge, _Refused):
            raise
        except Exception:  # ezdxf raises many kinds on a damaged entity
            raise ValueError(DAMAGED) from None
        return space

    def _spend(self) -> None:
        self.work += 1
        if self.work > limits.DRAWING_PIECES:
            raise TooLarge

    def _gather(self, entities: Iterable[Any], within: _Within, space: Space) -> None:
        for entity in entities:
            self._spend()
            try:
                self._add(entity, within, space)
            except (TooLarge, _Refused):
                raise
            except Exception:  # a damaged note or hatch does not spoil the steel
                if entity.dxftype() not in (*_TEXTS, *_DIMENSIONS, "LEADER", "SOLID", "HATCH"):
                    raise

    def _add(self, entity: Any, within: _Within, space: Space) -> None:
        kind = entity.dxftype()
        if kind == "INSERT":
            for insert in self._repeats(entity):
                self._insert(insert, within, space)
        elif kind in _DIMENSIONS:
            if within.kind != "note":
                self._gather(entity.get_geometry_block() or (), replace(within, kind="note"), space)
        elif kind in _TEXTS:
            self._text(entity, within, space)
        elif kind in TYPES:
            self._curves(entity, within, space)
        else:
            space.unread.add(kind)

    def _repeats(self, insert: Any) -> Iterator[Any]:
        if insert.mcount > limits.DRAWING_PIECES or insert.dxf.row_count * insert.dxf.column_count > 1e6:
            raise TooLarge
        return iter(insert.multi_insert() if insert.mcount > 1 else [insert])

    def _described(self, entity: Any, within: _Within) -> tuple[Entity, str]:
        """With its linetype. On layer 0, it takes the layer of its block's insert."""
        dxf, kind = entity.dxf, entity.dxftype()
        name = within.layer if dxf.layer == "0" else str(dxf.layer)
        layer = self.layers.get(name.casefold())
        linetype = dxf.linetype.casefold()
        if linetype in ("bylayer", "byblock"):
            linetype = layer.dxf.linetype.casefold() if layer and linetype == "bylayer" else within.linetype
        # A layer that is off hides only what is on it, and one that is frozen hides the whole of a block.
        hidden = dxf.invisible or (layer and (layer.is_frozen() or (layer.is_off() and kind != "INSERT")))
        role: Kind = "line" if linetype in _SOLID_LINES else "dashed"
        if kind in ("HATCH", "MPOLYGON"):
            role = "hatch"
        if kind in ("LEADER", "SOLID") or name.casefold() == "defpoints":
            role = "note"
        role = within.kind or ("hidden" if hidden else role)
        width = width_of(entity) * within.matrix.uy.magnitude
        return Entity(next(self.numbers), kind, name, role, within.inserts, width), linetype

    def _curves(self, entity: Any, within: _Within, space: Space) -> None:
        described, _ = self._described(entity, within)
        enlarged = max(within.matrix.ux.magnitude, within.matrix.uy.magnitude)
        for curve in curves_of(entity, SAG / enlarged):
            self._spend()
            placed = curve.placed(within.matrix)
            if all(abs(c) < 1e9 for c in (*placed.start, *placed.end, placed.sweep)):
                space.curves.append((placed, described))
            elif described.kind == "line":
                raise _Refused("it has a coordinate that is not an ordinary number")

    def _text(self, entity: Any, within: _Within, space: Space) -> None:
        dxf = entity.dxf
        if entity.dxftype() == "MTEXT":
            at, height = dxf.insert, dxf.char_height
        else:
            at, height = entity.ocs().to_wcs(entity.get_placement()[1]), dxf.height
        words = "".join(c for c in " ".join(entity.plain_text().split()) if c.isprintable())[:80]
        at, height = within.matrix.transform(at), height * within.matrix.uy.magnitude
        if words and math.isfinite(at.magnitude + height):
            space.texts.append((words, at, height, self._described(entity, within)[0]))

    def _insert(self, insert: Any, within: _Within, space: Space) -> None:
        self._spend()
        block = insert.block()
        if block is None or block.block_record.is_xref:
            space.unread.add("external reference")
            return
        if any(outer.name == block.name for outer in within.inserts):
            raise _Refused(f"the block '{block.name}' holds itself; save the profile in a drawing of its own")
        if len(within.inserts) >= limits.NESTING:
            raise _Refused(f"its blocks are over the limit of {limits.NESTING} deep; explode the outer ones")
        self.placed.add(block.name.casefold())
        described, linetype = self._described(insert, within)
        matrix = insert.matrix44() @ within.matrix
        clipped = insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict()
        own = Insert(described.number, block.name, described.layer, matrix.ux.xyz, matrix.uy.xyz, clipped)
        kind = described.kind if described.kind in ("hidden", "note") else None
        if block.name.upper().startswith(_ARROWHEADS):
            kind = "note"
        self._gather(insert.attribs, within, space)
        self._gather(block, _Within(matrix, (*within.inserts, own), described.layer, linetype, kind), space)
