"""A centerline from a DXF drawing of lines, arcs and polylines, drawn in any order and direction."""

import io
import logging
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub.catalog.readers.text import read_bytes
from deckpub.section.geometry import Point, Vertex

_INCHES = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1000 / 25.4}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_NOT_DRAWN_AS_STEEL = ("SPLINE", "ELLIPSE", "CIRCLE", "INSERT")
_JOIN = 0.001  # in: ends closer than this meet


@dataclass(frozen=True)
class _Piece:
    """A line, or an arc through `sweep` radians, counterclockwise when positive."""

    start: Point
    end: Point
    sweep: float = 0.0

    def reversed(self) -> "_Piece":
        return _Piece(self.end, self.start, -self.sweep)


def read_outline(path: Path, units: str | None, layer: str | None, radius: float) -> tuple[Vertex, ...]:
    """The drawing's one open outline from left to right, in inches. Sharp corners take the inside `radius`.

    A ValueError says what is wrong, and where in the drawing's own coordinates.
    """
    try:
        stated, pieces = _read(read_bytes(path), layer)
    except (ValueError, ArithmeticError) as error:
        raise ValueError(f"{path.name}: {error}") from None
    unit = units or _HEADER_UNITS.get(stated)
    if unit is None:
        raise ValueError(f'{path.name} does not state its units; add dxf_units = "in" or "mm"')
    scale = _INCHES[unit]
    try:
        chain = _chain([p for p in pieces if math.dist(p.start, p.end) * scale > _JOIN], _JOIN / scale)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None
    width = abs(chain[-1].end[0] - chain[0].start[0]) * scale
    if not 1 <= width <= 200:
        raise ValueError(f"{path.name}: in {unit}, its ends are {width:.4g} in apart across the deck; set dxf_units")
    return tuple(
        Vertex(x * scale, y * scale, radius if r is None else r * scale, r is not None, "dxf")
        for (x, y), r in _corners(chain)
    )


def _read(data: bytes, layer: str | None) -> tuple[int, list[_Piece]]:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            drawing = Drawing.load(binary_tags_loader(data))
        else:
            drawing, auditor = recover.read(io.BytesIO(data))
            if auditor.has_errors or b"EOF" not in data[-64:]:
                raise EOFError
        entities = [e for e in drawing.modelspace() if layer is None or e.dxf.layer.casefold() == layer.casefold()]
        kinds = {entity.dxftype() for entity in entities}
        parts: list[Any] = []
        for entity in entities:
            if entity.dxftype() in ("LWPOLYLINE", "POLYLINE"):
                parts += entity.virtual_entities()  # type: ignore[attr-defined]
            elif entity.dxftype() in ("LINE", "ARC"):
                parts.append(entity)
        pieces = [_piece(part) for part in parts[: 2 * limits.OUTLINE_POINTS + 1]]
        stated = int(drawing.header.get("$INSUNITS", 0))
    except Exception:  # ezdxf raises many kinds on a damaged file
        raise ValueError("the file is damaged or is not a DXF drawing") from None
    if others := [kind for kind in _NOT_DRAWN_AS_STEEL if kind in kinds]:
        raise ValueError(f"it has {others[0]} entities; redraw or explode them as lines and arcs, or set dxf_layer")
    if not pieces:
        raise ValueError("it has no lines, arcs or polylines" + (f" on layer '{layer}'" if layer else ""))
    if len(pieces) > 2 * limits.OUTLINE_POINTS:
        raise ValueError(f"the outline is over the limit of {limits.OUTLINE_POINTS} points")
    if not all(abs(value) < 1e9 for piece in pieces for value in (*piece.start, *piece.end, piece.sweep)):
        raise ValueError("it has a coordinate that is not an ordinary number")
    return stated, pieces


def _piece(entity: Any) -> _Piece:
    if entity.dxftype() == "LINE":
        return _Piece((entity.dxf.start.x, entity.dxf.start.y), (entity.dxf.end.x, entity.dxf.end.y))
    # A mirrored arc is stored as seen from behind.
    sweep = math.radians((entity.dxf.end_angle - entity.dxf.start_angle) % 360) * math.copysign(
        1, entity.dxf.extrusion.z
    )
    return _Piece((entity.start_point.x, entity.start_point.y), (entity.end_point.x, entity.end_point.y), sweep)


def _at(point: Point) -> str:
    return f"({point[0]:.6g}, {point[1]:.6g})"


def _chain(pieces: list[_Piece], near: float) -> list[_Piece]:
    """The pieces end to end, from the left."""
    if not pieces:
        raise ValueError("the outline has no length; check dxf_units")
    cells: dict[tuple[int, int], list[Point]] = {}

    def joint(point: Point) -> Point:
        i, j = int(point[0] // near), int(point[1] // near)
        around = (other for a in (-1, 0, 1) for b in (-1, 0, 1) for other in cells.get((i + a, j + b), ()))
        known = next((other for other in around if math.dist(other, point) <= near), None)
        if known is None:
            cells.setdefault((i, j), []).append(point)
        return known or point

    leaving: dict[Point, list[_Piece]] = {}
    for piece in pieces:
        joined = _Piece(joint(piece.start), joint(piece.end), piece.sweep)
        for way in (joined, joined.reversed()):
            leaving.setdefault(way.start, []).append(way)
    for point, ways in leaving.items():
        if len(ways) > 2:
            raise ValueError(f"the outline branches at {_at(point)}, or a line is drawn twice there")
    ends = sorted(point for point, ways in leaving.items() if len(ways) == 1)
    if not ends:
        raise ValueError(f"the outline through {_at(min(leaving))} is closed; draw the centerline of the sheet only")
    chain = [leaving[ends[0]][0]]
    while len(ways := leaving[chain[-1].end]) == 2:
        chain.append(ways[0] if ways[1] == chain[-1].reversed() else ways[1])
    if len(chain) == len(pieces):
        return chain
    reached = {chain[0].start, *(piece.end for piece in chain)}
    stop, other = min(
        ((a, b) for a in (chain[0].start, chain[-1].end) for b in leaving if b not in reached),
        key=lambda pair: math.dist(*pair),
    )
    for end in (end for end in ends if end not in reached):
        lines = (piece for piece in chain if not piece.sweep)
        if any(math.dist(p.start, end) + math.dist(end, p.end) - math.dist(p.start, p.end) < near / 100 for p in lines):
            raise ValueError(f"the outline branches at {_at(end)}")
    if math.dist(stop, other) < 250 * near:
        raise ValueError(f"there is a gap of {math.dist(stop, other):.3g} between {_at(stop)} and {_at(other)}")
    raise ValueError(
        f"there are several outlines, or a wide gap: one ends at {_at(stop)} and another passes {_at(other)}; "
        "keep one, or set dxf_layer"
    )


def _corners(chain: list[_Piece]) -> list[tuple[Point, float | None]]:
    """The points where tangents meet, each with its arc's radius; None where two lines meet with no arc."""
    corners: list[tuple[Point, float | None]] = [(chain[0].start, 0.0)]
    for piece, following in zip(chain, [*chain[1:], None], strict=True):
        if abs(piece.sweep) > 1e-6:
            radius = math.dist(piece.start, piece.end) / (2 * math.sin(abs(piece.sweep) / 2))
            count = math.ceil(abs(piece.sweep) / math.radians(150))
            turn = piece.sweep / count
            heading = math.atan2(piece.end[1] - piece.start[1], piece.end[0] - piece.start[0]) - piece.sweep / 2
            x, y = piece.start
            for i in range(count):
                reach = radius * math.tan(abs(turn) / 2) * (2 if i else 1)
                x, y = x + reach * math.cos(heading + i * turn), y + reach * math.sin(heading + i * turn)
                corners.append(((x, y), radius))
        corners.append((piece.end, None if following and not piece.sweep and not following.sweep else 0.0))
    return corners
