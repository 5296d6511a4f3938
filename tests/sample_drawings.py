"""Decks drawn as drafters draw them. Faces are set out here from the typed centerline, apart from the reader."""

import math
from itertools import pairwise

import ezdxf
from ezdxf.math import Vec2, bulge_to_arc

T, RADIUS = 0.0295, 0.1875
PLAIN = [(0, 0), (1, 0), (1.5, 1.5), (5.5, 1.5), (6, 0), (8, 0), (8.5, 1.5), (12.5, 1.5), (13, 0), (14, 0)]
GROOVED = [
    *[(0, 0.8), (0, 0), (2.5, 0), (3.5, 2), (5.4, 2), (6, 1.63), (6.6, 2), (8.5, 2), (9.5, 0), (11.4, 0), (12, 0.37)],
    *[(12.6, 0), (14.5, 0), (15.5, 2), (20.5, 2), (21.5, 0), (24, 0), (24, 0.9), (24.6, 0.9), (24.6, 0.4)],
]
DOVETAIL = [(0, 0), (2.7, 0), (2.2, 2), (3.9, 2), (3.4, 0), (8.7, 0), (8.2, 2), (9.9, 2), (9.4, 0), (12, 0)]


def face(points, offset=0.0, radius=RADIUS + T / 2, radii=None):
    """(x, y, bulge) at `offset` to the left of a centerline. `radii` are for an inside and an outside corner."""
    points = [Vec2(point) for point in points]
    ways = [(b - a).normalize() for a, b in pairwise(points)]
    result = [(*(points[0] + ways[0].orthogonal() * offset), 0)]
    for point, before, after in zip(points[1:], ways, ways[1:], strict=False):
        turn = math.atan2(before.det(after), before.dot(after))
        corner = point + (before + after).orthogonal().normalize() * offset / math.cos(turn / 2)
        own = radii[turn * offset < 0] if radii else radius - offset * math.copysign(1, turn)
        setback = own * math.tan(abs(turn) / 2)
        result += [(*(corner - before * setback), math.tan(turn / 4))] if own else []
        result.append((*(corner + after * setback), 0))
    return [*result, (*(points[-1] + ways[-1].orthogonal() * offset), 0)]


def backward(line):
    return [(x, y, -before[2]) for (x, y, _), before in zip(line[::-1], [*line[-2::-1], (0, 0, 0)], strict=True)]


def closed(points, t=T, cap=0.0, **bends):
    """`cap` is the bulge of its ends."""
    one, other = face(points, -t / 2, **bends), backward(face(points, t / 2, **bends))
    return [*one[:-1], (*one[-1][:2], cap), *other[:-1], (*other[-1][:2], cap)]


def along(start, end, count):
    """Points on the arc from one vertex to the next."""
    center, _, _, radius = bulge_to_arc(start[:2], end[:2], start[2])
    first, sweep = (Vec2(start[:2]) - center).angle, 4 * math.atan(start[2])
    return [center + Vec2.from_angle(first + sweep * i / count, radius) for i in range(count + 1)]


def faceted(line, count):
    result = []
    for start, end in pairwise(line):
        result += [(*point, 0) for point in along(start, end, count)[:-1]] if start[2] else [start]
    return [*result, line[-1]]


def polyline(space, line, close=False, **attributes):
    return space.add_lwpolyline(line, format="xyb", close=close, dxfattribs=attributes)


def loose(space, line, close=False, bends="arc", **attributes):
    """As separate lines, and arcs, splines or ellipses."""
    for start, end in zip(line, line[1:] + line[:1] * close, strict=False):
        if not start[2]:
            space.add_line(start[:2], end[:2], dxfattribs=attributes)
        elif bends == "spline":
            space.add_spline(along(start, end, 4), dxfattribs=attributes)
        else:
            center, first, last, radius = bulge_to_arc(start[:2], end[:2], start[2])
            if bends == "ellipse":
                space.add_ellipse(center, (radius, 0), 1, first, last, dxfattribs=attributes)
            else:
                space.add_arc(center, radius, math.degrees(first), math.degrees(last), dxfattribs=attributes)


def hatch(space, line):
    made = space.add_hatch()
    made.paths.add_polyline_path(line)
    return made


def block(space, name, line, close=True, **attributes):
    made = space.doc.blocks.new(name)
    polyline(made, line, close, **attributes)
    return made


def shifted(line, dx=0.0, dy=0.0, scale=1.0):
    return [(x * scale + dx, y * scale + dy, bulge) for x, y, bulge in line]


def saved(folder, draw, units=1, version="R2010", fmt="asc", name="d.dxf"):
    document = ezdxf.new(version)
    if version != "R12":
        document.units = units
    draw(document.modelspace())
    document.saveas(folder / name, fmt=fmt)
    return name
