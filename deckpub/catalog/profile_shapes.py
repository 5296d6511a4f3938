"""From a profile's keys and a thickness to the one geometry. A ShapeError names the dimension at fault."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from deckpub.catalog.keys.profile import Lap, Perforation, Plate, Profile, Stiffener
from deckpub.catalog.readers.dxf.gages import vertices_in
from deckpub.section.clearance import collision
from deckpub.section.elements import Element, anatomy, flanges, sharp_width
from deckpub.section.geometry import Flat, Point, Section, ShapeError, Sheet, Tidying, Vertex, Weld, form
from deckpub.section.tidy import flatten, tidy

_WELD_REACH = 0.02  # in: how far past the end of a flat a listed weld line may be, for rounding


@lru_cache(maxsize=512)
def section_of(profile: Profile, t: float, tb: float | None = None) -> Section:
    """A panel of this profile, with the centerline of its lowest flat at y = 0 and its left edge flat from x = 0."""
    tidied = [flatten(outline, t) for outline in _ribbed(profile, t)] if profile.ribs else [_drawn(profile, t)]
    outlines = [outline for outline, _ in tidied]
    if profile.inverted:
        top = max(vertex.y for outline in outlines for vertex in outline)
        outlines = [[replace(vertex, y=top - vertex.y) for vertex in outline] for outline in outlines]
    sheets = [_formed(outline, t) for outline in outlines]
    cover = profile.ribs * profile.pitch if profile.ribs and profile.pitch else max(x for x, _ in sheets[0].corners)
    section = Section(tuple(sheets), profile.cover or cover, tidying=tidied[0][1])
    if len(sheets[0].corners) < 4:
        key = "depth" if profile.ribs else outlines[0][0].key
        raise ShapeError(key, "the outline has no flat web with a flange at both of its ends, and is not corrugated")
    if profile.perforation:
        section = _perforated(section, profile.perforation)
    if profile.plate and tb:
        section = _with_plate(section, profile.plate, tb, profile.radius or 0.0)
    return section


def _formed(outline: Sequence[Vertex], t: float) -> Sheet:
    sheet = form(outline, t)
    if where := collision(sheet):
        nearest = min(outline, key=lambda vertex: math.dist((vertex.x, vertex.y), where))
        raise ShapeError(nearest.key, f"the outline crosses or touches itself at ({where[0]:.4g}, {where[1]:.4g}) in")
    return sheet


def _drawn(profile: Profile, t: float) -> tuple[list[Vertex], Tidying]:
    if profile.dxf:
        vertices = vertices_in(profile.dxf, t)
    else:
        if any(len(point) == 3 and point[2] < 0 for point in profile.points):
            raise ShapeError("points", "a radius cannot be negative")
        vertices = [Vertex(x, y, rest[0] if rest else profile.radius or 0.0) for x, y, *rest in profile.points]
    if vertices[0].x > vertices[-1].x:
        vertices.reverse()
    levels = [vertex.y for vertex in vertices]
    depth = max(levels) - min(levels)
    if not 0.2 <= depth <= 16:
        raise ShapeError(vertices[0].key, f"the outline is {depth:.4g} in deep, not 0.2 to 16 in; check its units")
    vertices, tidying = tidy(vertices, t)
    left = min(vertex.x for vertex in vertices)
    crowns = [b.crown(a.point, c.point, t) for a, b, c in zip(vertices, vertices[1:], vertices[2:], strict=False)]
    flats = [a.y for a, b in pairwise(vertices) if abs(a.y - b.y) < 1e-9]
    bottom = min(vertices[0].y, vertices[-1].y, *flats, *(y for _, y in crowns))
    return [replace(vertex, x=vertex.x - left, y=vertex.y - bottom) for vertex in vertices], tidying


def _ribbed(profile: Profile, t: float) -> list[list[Vertex]]:
    ribs, pitch, top, bottom = profile.ribs, profile.pitch, profile.top, profile.bottom
    depth = profile.overall_depth - t if profile.overall_depth else profile.depth
    if depth is not None and depth < t and profile.overall_depth:
        raise ShapeError("overall_depth", "the deck must be more than two thicknesses deep")
    assert ribs and depth and pitch and top and bottom
    radius, run = profile.radius or 0.0, (pitch - top - bottom) / 2
    for key, width in (("top", top), ("bottom", bottom)):
        if width >= pitch:
            raise ShapeError(
                key, f"a {width:.4g} in flat does not fit in the {pitch:.4g} in pitch: the ribs would cross"
            )
    for key, stiffeners in (
        ("top_stiffeners", profile.top_stiffeners),
        ("bottom_stiffeners", profile.bottom_stiffeners),
        ("web_stiffeners", profile.web_stiffeners),
    ):
        if any(stiffener.depth >= depth / 2 for stiffener in stiffeners):
            raise ShapeError(
                f"{key}.depth", "a stiffener must be less than half as deep as the deck; a deeper one is a rib"
            )
    edge = profile.edge or bottom / 2
    left, right = profile.left_edge or edge, profile.right_edge or edge
    edge_key = "edge" if profile.edge else "bottom"
    edge_keys = "left_edge" if profile.left_edge else edge_key, "right_edge" if profile.right_edge else edge_key

    outlines = [[*_lap(profile.left_lap, (0.0, 0.0), -1, radius, "left_lap")[::-1]]]
    for rib in range(ribs):
        foot = left + rib * pitch
        outline = outlines[-1]
        if rib == 0:
            outline.append(Vertex(foot, 0.0, radius, key=edge_keys[0]))
        elif profile.separate_hats:
            if 2 * edge > bottom + 1e-9:
                raise ShapeError("edge", "the brims of neighboring hats overlap")
            outline.append(Vertex(foot - bottom + edge, 0.0, key="edge"))
            outlines.append(outline := [Vertex(foot - edge, 0.0, key="edge"), Vertex(foot, 0.0, radius, key="edge")])
        else:
            _leg(outline, (foot, 0.0), profile.bottom_stiffeners, 1, radius, "bottom")
        _leg(outline, (foot + run, depth), profile.web_stiffeners, -1, radius, "web")
        _leg(outline, (foot + run + top, depth), profile.top_stiffeners, -1, radius, "top")
        _leg(outline, (foot + 2 * run + top, 0.0), profile.web_stiffeners, -1, radius, "web", backward=True)
    end, *lap = _lap(profile.right_lap, (outlines[-1][-1].x + right, 0.0), 1, radius, "right_lap")
    outlines[-1] += [replace(end, key=edge_keys[1]), *lap]
    return outlines


def _leg(
    outline: list[Vertex],
    to: Point,
    stiffeners: Sequence[Stiffener],
    side: int,
    radius: float,
    name: str,
    backward: bool = False,
) -> None:
    """Extend an outline by one flange or web, with its grooves to the left (`side` 1) or right of the way it runs."""
    x, y = outline[-1].x, outline[-1].y
    length = math.dist((x, y), to)
    dx, dy = (to[0] - x) / length, (to[1] - y) / length
    key = f"{name}_stiffeners" if stiffeners else "depth" if name == "web" else name
    places = [stiffener.at or length * (i + 1) / (len(stiffeners) + 1) for i, stiffener in enumerate(stiffeners)]
    grooves = zip([length - at if backward else at for at in places], stiffeners, strict=True)
    reached = 0.0
    for center, stiffener in sorted(grooves, key=lambda groove: groove[0]):
        half, flat = stiffener.width / 2, stiffener.flat / 2
        if center - half <= reached or center + half >= length:
            raise ShapeError(f"{key}.width", f"the stiffeners do not fit in the {length:.4g} in {name}")
        if flat > half:
            raise ShapeError(f"{key}.flat", "a stiffener's flat cannot be wider than its mouth")
        reached = center + half
        bend = radius if stiffener.radius is None else stiffener.radius
        for along, across in dict.fromkeys([(-half, 0), (-flat, 1), (flat, 1), (half, 0)]):
            a, b = center + along, side * across * stiffener.depth
            outline.append(Vertex(x + a * dx - b * dy, y + a * dy + b * dx, bend, key=key))
    outline.append(Vertex(*to, radius, key=key))


def _lap(lap: Lap | None, at: Point, outward: int, radius: float, key: str) -> list[Vertex]:
    """The end of an edge flat and the lap beyond it, from the flat outward."""
    if lap is None:
        return [Vertex(*at, key="edge")]
    if lap.hook and not lap.flange:
        raise ShapeError(f"{key}.hook", "a hook hangs from a flange, so the lap needs one")
    bend, angle = radius if lap.radius is None else lap.radius, math.radians(lap.angle)
    x, y = at[0] + outward * lap.lip * math.cos(angle), at[1] + lap.lip * math.sin(angle)
    beyond = x + outward * lap.flange
    points = dict.fromkeys([at, (x, y), (beyond, y), (beyond, y - lap.hook)])
    return [Vertex(*point, bend, key=key) for point in points]


def _perforated(section: Section, holes: Perforation) -> Section:
    """Lay a band, measured along the steel, on each web or flange. An edge flat takes its share, from its outer end."""
    if holes.diameter > 0.8 * holes.spacing:
        raise ShapeError("perforation.diameter", "holes over 0.8 of their spacing leave too little steel for any rule")
    if anatomy(section).curved:
        raise ShapeError("perforation", "a band needs a flat web or flange to lie in, and this outline is curved")
    if holes.where == "web":
        stretches = [
            (w.elements[0].sheet, w.elements[0].start, w.elements[-1].end, 0, 1.0) for w in anatomy(section).webs
        ]
    else:
        flats = flanges(section, holes.where)
        widths = [sharp_width(section.sheets[flange.sheet], flange) for flange in flats]
        whole = max((w for w, f in zip(widths, flats, strict=True) if not f.outward), default=sum(widths))
        stretches = [
            (f.sheet, f.start, f.end, f.outward, min(width / whole, 1.0) if f.outward else 1.0)
            for f, width in zip(flats, widths, strict=True)
        ]
    bands: list[list[tuple[float, float]]] = [[] for _ in section.sheets]
    for sheet, start, end, outward, share in stretches:
        band = holes.band * share
        if band > end - start + 1e-9 and not outward:
            raise ShapeError("perforation.band", f"the band is wider than the {end - start:.4g} in flat it lies in")
        band = min(band, end - start)
        first = start + (end - start - band) * (1 + outward) / 2
        bands[sheet].append((first, first + band))
    sheets = (replace(sheet, bands=tuple(own)) for sheet, own in zip(section.sheets, bands, strict=True))
    return replace(section, sheets=tuple(sheets))


def _with_plate(section: Section, plate: Plate, tb: float, radius: float) -> Section:
    def touching(flange: Element) -> list[Flat]:
        return [flat for flat in flange.flats if abs(flat.direction[1]) < 0.02 and abs(flat.start[1]) < 1e-3]

    bottoms = [flange for flange in flanges(section, "bottom") if touching(flange)]
    if not bottoms:  # the hats stand on the flanges of hanging laps
        bottoms = [element for elements in anatomy(section).elements for element in elements if touching(element)]
    contacts = [(flange, flat.start[0], flat.end[0]) for flange in bottoms for flat in touching(flange)]
    if len(contacts) < 2:
        raise ShapeError("plate", "a plate needs at least two bottom flats to be welded to")
    lines = list(plate.weld_lines)
    if not lines and plate.welds == "ends":
        for flange in bottoms:
            if flange.outward >= 0:
                lines.append(touching(flange)[0].start[0])
            if flange.outward <= 0:
                lines.append(touching(flange)[-1].end[0])
    elif not lines:  # a groove in the middle of the flat puts a line on each side of it
        lines = [(start + end) / 2 for _, start, end in contacts]
    welds = []
    for x in sorted(set(lines)):
        owner = next((f for f, a, b in contacts if a - _WELD_REACH <= x <= b + _WELD_REACH), None)
        if owner is None:
            raise ShapeError("plate.weld_lines", f"x = {x:.4g} in is not under a bottom flat of the hats")
        welds.append(Weld(x, owner.sheet, len(section.sheets)))
    if len(welds) < 2:
        raise ShapeError("plate.weld_lines", "a plate needs at least two weld lines")

    y = -(section.sheets[0].t + tb) / 2
    xs = [x for sheet in section.sheets for x, _ in sheet.corners]
    ends = []
    for lap, x, outward, key in ((plate.left_lap, min(xs), -1, "left"), (plate.right_lap, max(xs), 1, "right")):
        bend = radius if lap is None or lap.radius is None else lap.radius
        # The overhang is flat: the lap's bend lies beyond it.
        setback = (bend + tb / 2) * math.tan(math.radians(lap.angle) / 2) if lap and bend else 0.0
        ends.append(_lap(lap, (x + outward * (plate.overhang + setback), y), outward, radius, f"plate.{key}_lap"))
    sheet = _formed([*ends[0][::-1], *ends[1]], tb)
    flat = max(sheet.flats, key=lambda flat: flat.length)
    if not flat.start[0] < welds[0].x < welds[-1].x < flat.end[0]:
        raise ShapeError("plate.overhang", "the plate must reach beyond the outermost weld lines")
    return replace(section, sheets=(*section.sheets, sheet), welds=tuple(welds))
