"""Convert one DXF entity to lines and arcs, in the three dimensions of its own block."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ezdxf.math import OCS, Matrix44, Vec3, bulge_center

TYPES = ("LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE", "SPLINE", "ELLIPSE", "HATCH", "MPOLYGON", "LEADER", "SOLID")


@dataclass(frozen=True)
class Curve:
    """A line, or the arc center + u cos(a) + v sin(a) for a from 0 to `sweep`, which keeps that form when scaled."""

    start: Vec3
    end: Vec3
    sweep: float = 0.0
    u: Vec3 = Vec3()  # noqa: RUF009 (a vector cannot be changed)
    v: Vec3 = Vec3()  # noqa: RUF009
    smooth: bool = False  # it is a chord of a spline

    def at(self, angle: float) -> Vec3:
        return self.start + self.u * (math.cos(angle) - 1) + self.v * math.sin(angle)

    def transform(self, matrix: Matrix44) -> "Curve":
        u, v = matrix.transform_direction(self.u), matrix.transform_direction(self.v)
        return Curve(matrix.transform(self.start), matrix.transform(self.end), self.sweep, u, v, self.smooth)


def curves_of(entity: Any, sag: float) -> Iterator[Curve]:
    """Yield an entity's lines and arcs. A spline becomes chords that stray from it by no more than `sag`."""
    dxf, kind = entity.dxf, entity.dxftype()
    if kind == "LINE":
        yield Curve(dxf.start, dxf.end)
    elif kind in ("ARC", "CIRCLE"):
        angles = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 360)
        yield from _circular(entity.ocs(), dxf.center, dxf.radius, *angles)
    elif kind == "ELLIPSE":
        yield from _arc(dxf.center, dxf.major_axis, entity.minor_axis, dxf.start_param, dxf.end_param)
    elif kind == "SPLINE":
        yield from _spline(entity.construction_tool(), sag)
    elif kind == "LWPOLYLINE":
        yield from _bulge_polyline(entity.ocs(), dxf.elevation, entity.get_points("xyb"), entity.closed)
    elif kind == "POLYLINE":
        yield from _polyline(entity)
    elif kind == "LEADER":
        yield from _lines(entity.vertices)
    elif kind == "SOLID":
        yield from _lines(entity.wcs_vertices(close=True))
    else:
        for path in entity.paths:
            yield from _boundary(path, entity.ocs(), dxf.elevation.z, sag)


def width_of(entity: Any) -> float:
    """Return the width of a polyline that has one width, and otherwise zero."""
    if entity.dxftype() == "LWPOLYLINE":
        usual, each = entity.dxf.const_width, [w for pair in entity.get_points("se")[:-1] for w in pair]
    elif entity.dxftype() == "POLYLINE":
        usual, each = entity.dxf.default_start_width, [vertex.dxf.start_width for vertex in entity.vertices[:-1]]
    else:
        return 0.0
    widths = {float(width or usual) for width in each}
    return widths.pop() if len(widths) == 1 else 0.0


def _lines(points: Iterable[Any], smooth: bool = False) -> Iterator[Curve]:
    return (Curve(Vec3(a), Vec3(b), smooth=smooth) for a, b in pairwise(points))


def _arc(center: Vec3, x: Vec3, y: Vec3, first: float, last: float) -> Iterator[Curve]:
    sweep = (last - first) % math.tau
    if abs(last - first) > 6 and not 1e-9 < sweep < math.tau - 1e-9:  # it goes all the way around
        yield from _arc(center, x, y, first, first + math.pi)
        yield from _arc(center, x, y, first + math.pi, first + math.tau)
        return
    u, v = x * math.cos(first) + y * math.sin(first), y * math.cos(first) - x * math.sin(first)
    yield Curve(center + u, center + u * math.cos(sweep) + v * math.sin(sweep), sweep, u, v)


def _circular(ocs: OCS, center: Vec3, radius: float, first: float, last: float) -> Iterator[Curve]:
    return _arc(ocs.to_wcs(center), ocs.ux * radius, ocs.uy * radius, math.radians(first), math.radians(last))


def _bulge_polyline(ocs: OCS, z: float, vertices: Iterable[Any], closed: bool) -> Iterator[Curve]:
    points = [tuple(map(float, vertex)) for vertex in vertices]
    for (x0, y0, bulge), (x1, y1, _) in pairwise([*points, *points[:1]] if closed else points):
        start, end = ocs.to_wcs(Vec3(x0, y0, z)), ocs.to_wcs(Vec3(x1, y1, z))
        if abs(bulge) < 1e-9 or (x0, y0) == (x1, y1):
            yield Curve(start, end)
        else:
            center = bulge_center((x0, y0), (x1, y1), bulge)
            u = start - ocs.to_wcs(Vec3(center.x, center.y, z))
            yield Curve(start, end, 4 * math.atan(abs(bulge)), u, ocs.uz.cross(u) * math.copysign(1, bulge))


def _polyline(entity: Any) -> Iterator[Curve]:
    vertices = [v.dxf for v in entity.vertices if not v.dxf.flags & v.SPLINE_FRAME_CONTROL_POINT]
    if entity.is_2d_polyline and vertices:
        z = entity.dxf.elevation.z or vertices[0].location.z
        points = [(v.location.x, v.location.y, v.bulge) for v in vertices]
        yield from _bulge_polyline(entity.ocs(), z, points, entity.is_closed)
    elif entity.is_3d_polyline:
        yield from _lines(vertex.location for vertex in (vertices + vertices[:1] if entity.is_closed else vertices))


def _spline(spline: Any, sag: float) -> Iterator[Curve]:
    size = max(spline.control_points[0].distance(point) for point in spline.control_points)
    if not size < 1e9:
        raise ArithmeticError
    return _lines(spline.flattening(max(sag, size * 1e-6)), smooth=True)


def _boundary(path: Any, ocs: OCS, z: float, sag: float) -> Iterator[Curve]:
    """Yield one loop of a hatch."""
    if hasattr(path, "vertices"):
        yield from _bulge_polyline(ocs, z, path.vertices, closed=True)
        return
    matrix = Matrix44.ucs(ocs.ux, ocs.uy, ocs.uz, ocs.uz * z)
    for edge in path.edges:
        if edge.type.name == "LINE":
            curves = _lines([edge.start, edge.end])
        elif edge.type.name == "ARC":
            curves = _circular(OCS(), Vec3(edge.center), edge.radius, edge.start_angle, edge.end_angle)
        elif edge.type.name == "ELLIPSE":
            tool = edge.construction_tool()
            curves = _arc(tool.center, tool.major_axis, tool.minor_axis, tool.start_param, tool.end_param)
        else:
            curves = _spline(edge.construction_tool(), sag)
        yield from (curve.transform(matrix) for curve in curves)
