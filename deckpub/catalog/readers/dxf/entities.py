"""Open a DXF file, collect all that it shows with its blocks placed, and project that onto a plane, in inches."""

import io
import logging
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import count, pairwise
from typing import Any, Literal

import numpy as np
from ezdxf import recover
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import X_AXIS, Y_AXIS, Z_AXIS, Matrix44, Vec3

from deckpub import limits
from deckpub.catalog.readers.dxf.curves import TYPES, Curve, curves_of, width_of
from deckpub.catalog.readers.dxf.model import JOIN, SNAP, Entity, Insert, Kind, Label, Piece, Vector
from deckpub.section.geometry import Point

INCHES = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1000 / 25.4}
HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
DAMAGED = "the file is damaged or is not a DXF drawing; open it in CAD and save it again as DXF"

_MAX_SAG = 0.0003  # in: how far a chord may stray from the curve that it stands for
_TEXTS = ("TEXT", "MTEXT", "ATTRIB")
_DIMENSIONS = ("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION")
_ARROWHEADS = ("_ARCHTICK", "_OBLIQUE", "_CLOSED", "_OPEN", "_DOT", "_SMALL")
_SOLID_LINES = ("", "continuous", "bylayer", "byblock", "solid")


class _Refused(ValueError):
    """An error that has its own message, and is not reported as a damaged file."""


class TooLarge(_Refused):
    def __init__(self) -> None:
        over_limit = f"it is over the limit of {limits.DRAWING_PIECES:,} lines, arcs and blocks"
        super().__init__(f"{over_limit}; save the profile in a drawing of its own, with WBLOCK")


@lru_cache(maxsize=2)  # the products of a catalog often share one drawing
def open_document(data: bytes) -> Any:
    """Open a text or binary DXF file of any version. Raise ValueError if it is not one."""
    if data.startswith((b"AC10", b"AC1.", b"AC2.")):
        raise ValueError("it is a DWG file; in CAD, use SAVEAS and choose DXF as the type, then name that file here")
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(data))
        document, auditor = recover.read(io.BytesIO(data))
    except Exception:  # ezdxf raises many kinds on a damaged file
        raise ValueError(DAMAGED) from None
    # A block that holds itself is refused by name, if it is ever placed.
    errors = [error for error in auditor.errors if error.code != AuditError.INVALID_BLOCK_REFERENCE_CYCLE]
    if errors or b"EOF" not in data[-64:]:
        raise ValueError(DAMAGED)
    return document


@dataclass
class Space:
    """Model space, a layout or a block. `unread` are the types of entity in it that have no lines to read."""

    kind: Literal["model", "paper", "unused block"]
    name: str = ""
    curves: list[tuple[Curve, Entity]] = field(default_factory=list)
    texts: list[tuple[str, Vec3, float, Entity]] = field(default_factory=list)
    unread: set[str] = field(default_factory=set)

    @property
    def shows_something(self) -> bool:
        """Whether a drafter sees anything in it, readable or not. Every layout has a viewport, even an empty one."""
        entities = [*(entity for _, entity in self.curves), *(entity for *_, entity in self.texts)]
        return bool(self.unread - {"VIEWPORT"}) or any(entity.kind != "hidden" for entity in entities)


@dataclass(frozen=True)
class _Inherited:
    """What an entity inherits from the blocks that it is in."""

    matrix: Matrix44
    inserts: tuple[Insert, ...] = ()
    layer: str = "0"
    linetype: str = ""
    kind: Kind | None = None


class DrawingWalk:
    """One pass through a drawing. `scale` is the inches in its unit. With `own_units`, an unused block has its own."""

    def __init__(self, document: Any, scale: float, own_units: bool) -> None:
        self.document, self.scale, self.own_units = document, scale, own_units
        self.layers = {layer.dxf.name.casefold(): layer for layer in document.layers}
        self.numbers, self.work = count(), 0
        self.inserted: set[str] = set()
        self.outermost = _Inherited(Matrix44.scale(scale))

    def model(self, layer: str | None) -> Space:
        """Read model space. If that fails and the catalog names a layer, read that layer alone."""
        try:
            return self._read_into(Space("model"), self.document.modelspace(), self.outermost)
        except ValueError:  # what is wrong may be on another layer
            if layer is None:
                raise
        self.work = 0
        on_layer = [e for e in self.document.modelspace() if e.dxf.get("layer", "0").casefold() == layer.casefold()]
        space = self._read_into(Space("model"), on_layer, self.outermost)
        space.unread.add("other layers")
        return space

    def layouts(self) -> Iterator[Space]:
        for layout in self.document.layouts:
            if layout.is_any_paperspace:
                yield self._read_into(Space("paper", f"paper space '{layout.name}'"), layout, self.outermost)

    def unused_blocks(self) -> Space:
        """Lay out the blocks that are never inserted in a column, as one space. The layouts must be read first."""
        column, level = Space("unused block", "a block that is never inserted"), 0.0
        blocks = [block for block in self.document.blocks if not block.name.startswith(("*", "_", "$"))]
        inner = {e.dxf.name.casefold() for block in blocks for e in block if e.dxftype() == "INSERT"}
        for block in blocks:
            if block.name.casefold() in self.inserted or block.name.casefold() in inner:
                continue
            unit = HEADER_UNITS.get(block.block_record.dxf.get("units", 0)) if self.own_units else None
            insert = Insert(next(self.numbers), block.name, "0", (1, 0, 0), (0, 1, 0))
            inherited = _Inherited(Matrix44.scale(INCHES[unit] if unit else self.scale), (insert,))
            space = self._read_into(Space(column.kind), block, inherited)
            if levels := [point.y for curve, _ in space.curves for point in (curve.start, curve.end)]:
                shift = Matrix44.translate(0, level - max(levels) if column.curves else 0, 0)
                level = min(levels) + shift[3, 1] - 10
                column.curves += [(curve.transform(shift), entity) for curve, entity in space.curves]
                column.texts += [(text, shift.transform(at), size, entity) for text, at, size, entity in space.texts]
            column.unread |= space.unread
        return column

    def _read_into(self, space: Space, entities: Iterable[Any], inherited: _Inherited) -> Space:
        try:
            self._add_all(entities, inherited, space)
        except _Refused:
            raise
        except Exception:  # ezdxf raises many kinds on a damaged entity
            raise ValueError(DAMAGED) from None
        return space

    def _count_work(self) -> None:
        self.work += 1
        if self.work > limits.DRAWING_PIECES:
            raise TooLarge

    def _add_all(self, entities: Iterable[Any], inherited: _Inherited, space: Space) -> None:
        for entity in entities:
            self._count_work()
            try:
                self._add(entity, inherited, space)
            except _Refused:
                raise
            except Exception:  # a damaged note or hatch does not spoil the steel
                if entity.dxftype() not in (*_TEXTS, *_DIMENSIONS, "LEADER", "SOLID", "HATCH"):
                    raise

    def _add(self, entity: Any, inherited: _Inherited, space: Space) -> None:
        kind = entity.dxftype()
        if kind == "INSERT":
            if entity.mcount > limits.DRAWING_PIECES or entity.dxf.row_count * entity.dxf.column_count > 1e6:
                raise TooLarge
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                self._add_block(insert, inherited, space)
        elif kind in _DIMENSIONS:
            if inherited.kind != "note":
                self._add_all(entity.get_geometry_block() or (), replace(inherited, kind="note"), space)
        elif kind in _TEXTS:
            self._add_text(entity, inherited, space)
        elif kind in TYPES:
            self._add_curves(entity, inherited, space)
        else:
            space.unread.add(kind)

    def _describe(self, entity: Any, inherited: _Inherited) -> tuple[Entity, str]:
        """Return an entity's description and its linetype. On layer 0, it takes the layer of its block's insert."""
        dxf, kind = entity.dxf, entity.dxftype()
        name = inherited.layer if dxf.layer == "0" else str(dxf.layer)
        layer = self.layers.get(name.casefold())
        linetype = dxf.linetype.casefold()
        if linetype in ("bylayer", "byblock"):
            linetype = layer.dxf.linetype.casefold() if layer and linetype == "bylayer" else inherited.linetype
        # A layer that is off hides only what is on it, and one that is frozen hides the whole of a block.
        hidden = dxf.invisible or (layer and (layer.is_frozen() or (layer.is_off() and kind != "INSERT")))
        role: Kind = "line" if linetype in _SOLID_LINES else "dashed"
        if kind in ("HATCH", "MPOLYGON"):
            role = "hatch"
        if kind in ("LEADER", "SOLID") or name.casefold() == "defpoints":
            role = "note"
        role = inherited.kind or ("hidden" if hidden else role)
        width = width_of(entity) * inherited.matrix.uy.magnitude
        return Entity(next(self.numbers), kind, name, role, inherited.inserts, width), linetype

    def _add_curves(self, entity: Any, inherited: _Inherited, space: Space) -> None:
        description, _ = self._describe(entity, inherited)
        magnification = max(inherited.matrix.ux.magnitude, inherited.matrix.uy.magnitude)
        for curve in curves_of(entity, _MAX_SAG / magnification):
            self._count_work()
            placed = curve.transform(inherited.matrix)
            if all(abs(c) < 1e9 for c in (*placed.start, *placed.end, placed.sweep)):
                space.curves.append((placed, description))
            elif description.kind == "line":
                raise _Refused("it has a coordinate that is not an ordinary number")

    def _add_text(self, entity: Any, inherited: _Inherited, space: Space) -> None:
        dxf = entity.dxf
        if entity.dxftype() == "MTEXT":
            at, height = dxf.insert, dxf.char_height
        else:
            at, height = entity.ocs().to_wcs(entity.get_placement()[1]), dxf.height
        words = "".join(c for c in " ".join(entity.plain_text().split()) if c.isprintable())[:80]
        at, height = inherited.matrix.transform(at), height * inherited.matrix.uy.magnitude
        if words and math.isfinite(at.magnitude + height):
            space.texts.append((words, at, height, self._describe(entity, inherited)[0]))

    def _add_block(self, insert: Any, inherited: _Inherited, space: Space) -> None:
        self._count_work()
        block = insert.block()
        if block is None or block.block_record.is_xref:
            space.unread.add("external reference")
            return
        if any(outer.name == block.name for outer in inherited.inserts):
            raise _Refused(f"the block '{block.name}' holds itself; save the profile in a drawing of its own")
        if len(inherited.inserts) >= limits.NESTING:
            raise _Refused(f"its blocks are over the limit of {limits.NESTING} deep; explode the outer ones")
        self.inserted.add(block.name.casefold())
        description, linetype = self._describe(insert, inherited)
        matrix = insert.matrix44() @ inherited.matrix
        clipped = insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict()
        placed = Insert(description.number, block.name, description.layer, matrix.ux.xyz, matrix.uy.xyz, clipped)
        kind = description.kind if description.kind in ("hidden", "note") else None
        if block.name.upper().startswith(_ARROWHEADS):
            kind = "note"
        self._add_all(insert.attribs, inherited, space)
        self._add_all(block, _Inherited(matrix, (*inherited.inserts, placed), description.layer, linetype, kind), space)


@dataclass(frozen=True)
class View:
    """A direction to look at a space from. `name` is empty for the usual one, from above."""

    name: str
    right: Vec3
    up: Vec3

    def __call__(self, point: Vec3 | Vector) -> Point:
        return self.right.dot(point), self.up.dot(point)

    def pieces(self, space: Space) -> list[Piece]:
        pieces: list[Piece] = []
        for curve, entity in space.curves:
            pieces += (piece for piece in self._project(curve, entity) if math.dist(piece.start, piece.end) > 1e-9)
            if len(pieces) > limits.DRAWING_PIECES:
                raise TooLarge
        return pieces

    def labels(self, space: Space) -> list[Label]:
        return [Label(text, self(at), height, entity) for text, at, height, entity in space.texts]

    def is_askew(self, space: Space, entities: set[int]) -> bool:
        """Tell whether any of these entities does not face the view squarely."""
        normal = self.right.cross(self.up)
        return any(abs(normal.dot(c.end - c.start)) > SNAP for c, entity in space.curves if entity.number in entities)

    def _project(self, curve: Curve, entity: Entity) -> Iterator[Piece]:
        start, end, u, v = self(curve.start), self(curve.end), self(curve.u), self(curve.v)
        radius, side = max(math.hypot(*u), math.hypot(*v)), math.copysign(1, u[0] * v[1] - u[1] * v[0])
        if not curve.sweep:
            yield Piece(start, end, 0.0, entity, curve.smooth)
        elif math.dist(v, (-side * u[1], side * u[0])) <= 1e-4 * radius:
            yield Piece(start, end, side * curve.sweep, entity)
        else:
            count = min(math.ceil(curve.sweep * math.sqrt(radius / (8 * _MAX_SAG))) + 3, 100)
            points = [start, *(self(curve.at(curve.sweep * i / count)) for i in range(1, count)), end]
            yield from (Piece(a, b, 0.0, entity, smooth=True) for a, b in pairwise(points))


def views(space: Space) -> list[View]:
    """Return the directions in which a profile in this space could face, the likeliest first."""
    plan = View("", X_AXIS, Y_AXIS)
    ends = [point.xyz for c, entity in space.curves if entity.kind != "note" for point in (c.start, c.end)]
    if len(ends) < 4 or np.ptp(np.array(ends)[:, 2]) < JOIN:
        return [plan]
    axis_views = [plan, View("the XZ plane", X_AXIS, Z_AXIS), View("the YZ plane", Y_AXIS, Z_AXIS)]
    points = np.array(ends) - np.mean(ends, axis=0)
    thinnest_axis = np.linalg.eigh(points.T @ points)[1][:, 0]
    if np.ptp(points @ thinnest_axis) > JOIN:
        return axis_views
    if max(abs(thinnest_axis)) > 1 - 1e-9:
        return [axis_views[2 - int(np.argmax(abs(thinnest_axis)))]]
    normal = Vec3(*map(float, thinnest_axis))
    rough = Y_AXIS if abs(normal.z) > 0.72 else Z_AXIS
    up = (rough - normal * rough.dot(normal)).normalize()
    right = up.cross(normal)
    return [View("a slanted plane", right if (right.x, right.y) > (0, 0) else -right, up)]
