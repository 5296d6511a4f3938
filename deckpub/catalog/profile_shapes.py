"""Build the section of a profile at one thickness: outline, tidy and form it, then add perforations and a plate.

A ShapeError names the dimension at fault. `deckpub/section/__init__.py` tells how the section is read from there.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from deckpub.catalog.keys.profile import Lap, Perforation, Plate, Profile, Stiffener
from deckpub.catalog.readers.dxf.model import is_exaggerated
from deckpub.section import geometry
from deckpub.section.anatomy import Element, anatomy, flanges, sharp_width
from deckpub.section.geometry import EPSILON, Flat, Point, Section, ShapeError, Sheet, Tidying, Vertex, Weld
from deckpub.section.tidy import flatten, tidy

_WELD_TOLERANCE = 0.02  # in: how far past the end of a flat a listed weld line may be, for rounding


@lru_cache(maxsize=512)
def section_of(profile: Profile, t: float, tb: float | None = None) -> Section:
    """Build a panel, with the centerline of its lowest flat at y = 0 and its left edge flat starting at x = 0."""
    if profile.ribs:
        tidied = [flatten(outline, t) for outline in _rib_outlines(profile, t)]
    else:
        tidied = [_drawn_outline(profile, t)]
    outlines = [outline for outline, _ in tidied]
    if profile.inverted:
        top = max(vertex.y for outline in outlines for vertex in outline)
        outlines = [[replace(vertex, y=top - vertex.y) for vertex in outline] for outline in outlines]
    sheets = [_form_sheet(outline, t) for outline in outlines]
    cover = profile.ribs * profile.pitch if profile.ribs and profile.pitch else max(x for x, _ in sheets[0].corners)
    section = Section(tuple(sheets), profile.cover or cover, tidying=tidied[0][1])
    if len(sheets[0].corners) < 4:
        key = "depth" if profile.ribs else outlines[0][0].key
        raise ShapeError(key, "the outline has no flat web with a flange at both of its ends, and is not corrugated")
    if profile.perforation:
        section = _with_perforations(section, profile.perforation)
    if profile.plate and tb:
        section = _with_plate(section, profile.plate, tb, profile.radius or 0.0)
    return section


def _form_sheet(outline: Sequence[Vertex], t: float) -> Sheet:
    sheet = geometry.form(outline, t)
    if where := geometry.find_collision(sheet):
        nearest = min(outline, key=lambda vertex: math.dist(vertex.point, where))
        raise ShapeError(nearest.key, f"the outline crosses or touches itself at ({where[0]:.4g}, {where[1]:.4g}) in")
    return sheet


def _drawn_outline(profile: Profile, t: float) -> tuple[list[Vertex], Tidying]:
    """Tidy the outline of typed points or of a DXF drawing, and move it to the origin."""
    if profile.dxf:
        vertices, drawn = list(profile.dxf.vertices), profile.dxf.thickness
        if drawn and is_exaggerated(drawn, t):  # that has pinched the inside radii, so keep those of the centerline
            for i in profile.dxf.bends:
                vertices[i] = replace(vertices[i], radius=vertices[i].radius + drawn / 2, centerline=True)
    else:
        if any(len(point) == 3 and point[2] < 0 for point in profile.points):
            raise ShapeError("points", "a radius cannot be negative")
        vertices = [Vertex(x, y, rest[0] if rest else profile.radius or 0.0) for x, y, *rest in profile.points]
    if vertices[0].x > vertices[-1].x:
        vertices.reverse()
    levels = [vertex.y for vertex in vertices]
    depth = max(levels) - min(levels)
    if not geometry.MIN_DEPTH <= depth <= geometry.MAX_DEPTH:
        raise ShapeError(vertices[0].key, f"the outline is {depth:.4g} in deep, not 0.2 to 16 in; check its units")
    vertices, tidying = tidy(vertices, t)
    left = min(vertex.x for vertex in vertices)
    flats = [a.y for a, b in pairwise(vertices) if abs(a.y - b.y) < EPSILON]
    bottom = min(vertices[0].y, vertices[-1].y, *flats, *(y for _, y in geometry.crowns(vertices, t)))
    return [replace(vertex, x=vertex.x - left, y=vertex.y - bottom) for vertex in vertices], tidying


def _rib_outlines(profile: Profile, t: float) -> list[list[Vertex]]:
    """Lay out a profile from its rib dimensions: one outline, or one for each of its separate hats."""
    ribs, pitch, top, bottom = profile.ribs, profile.pitch, profile.top, profile.bottom
    depth = profile.overall_depth - t if profile.overall_depth else profile.depth
    if depth is not None and depth < t and profile.overall_depth:
        raise ShapeError("overall_depth", "the deck must be more than two thicknesses deep")
    assert ribs and depth and pitch and top and bottom
    radius, run = profile.radius or 0.0, (pitch - top - bottom) / 2
    for key, width in (("top", top), ("bottom", bottom)):
        if width >= pitch:
            message = f"a {width:.4g} in flat does not fit in the {pitch:.4g} in pitch: the ribs would cross"
            raise ShapeError(key, message)
    for key in ("top_stiffeners", "bottom_stiffeners", "web_stiffeners"):
        if any(stiffener.depth >= depth / 2 for stiffener in getattr(profile, key)):
            message = "a stiffener must be less than half as deep as the deck; a deeper one is a rib"
            raise ShapeError(f"{key}.depth", message)
    edge = profile.edge or bottom / 2
    left, right = profile.left_edge or edge, profile.right_edge or edge
    edge_key = "edge" if profile.edge else "bottom"
    edge_keys = "left_edge" if profile.left_edge else edge_key, "right_edge" if profile.right_edge else edge_key

    outlines = [_lap_vertices(profile.left_lap, (0.0, 0.0), -1, radius, "left_lap")[::-1]]
    for rib in range(ribs):
        foot = left + rib * pitch
        outline = outlines[-1]
        if rib == 0:
            outline.append(Vertex(foot, 0.0, radius, key=edge_keys[0]))
        elif profile.separate_hats:
            if 2 * edge > bottom + EPSILON:
                raise ShapeError("edge", "the brims of neighboring hats overlap")
            outline.append(Vertex(foot - bottom + edge, 0.0, key="edge"))
            outline = [Vertex(foot - edge, 0.0, key="edge"), Vertex(foot, 0.0, radius, key="edge")]
            outlines.append(outline)
        else:
            _add_leg(outline, (foot, 0.0), profile, "bottom")
        _add_leg(outline, (foot + run, depth), profile, "web")
        _add_leg(outline, (foot + run + top, depth), profile, "top")
        _add_leg(outline, (foot + 2 * run + top, 0.0), profile, "web", backward=True)
    end, *lap = _lap_vertices(profile.right_lap, (outlines[-1][-1].x + right, 0.0), 1, radius, "right_lap")
    outlines[-1] += [replace(end, key=edge_keys[1]), *lap]
    return outlines


def _add_leg(outline: list[Vertex], to: Point, profile: Profile, name: str, backward: bool = False) -> None:
    """Extend an outline by a "bottom", "web" or "top" and its grooves, which a `backward` leg places from its end."""
    stiffeners: Sequence[Stiffener] = getattr(profile, f"{name}_stiffeners")
    radius = profile.radius or 0.0
    side = 1 if name == "bottom" else -1  # its grooves lie to the left or the right of the way it runs
    x, y = outline[-1].x, outline[-1].y
    length = math.dist((x, y), to)
    dx, dy = (to[0] - x) / length, (to[1] - y) / length
    size_key = "depth" if name == "web" else name
    key = f"{name}_stiffeners" if stiffeners else size_key
    places = [stiffener.at or length * (i + 1) / (len(stiffeners) + 1) for i, stiffener in enumerate(stiffeners)]
    grooves = zip([length - at if backward else at for at in places], stiffeners, strict=True)
    last_groove_end = 0.0
    for center, stiffener in sorted(grooves, key=lambda groove: groove[0]):
        half, flat = stiffener.width / 2, stiffener.flat / 2
        if center - half <= last_groove_end or center + half >= length:
            raise ShapeError(f"{key}.width", f"the stiffeners do not fit in the {length:.4g} in {name}")
        if flat > half:
            raise ShapeError(f"{key}.flat", "a stiffener's flat cannot be wider than its mouth")
        last_groove_end = center + half
        bend = radius if stiffener.radius is None else stiffener.radius
        for along, across in dict.fromkeys([(-half, 0), (-flat, 1), (flat, 1), (half, 0)]):
            a, b = center + along, side * across * stiffener.depth
            outline.append(Vertex(x + a * dx - b * dy, y + a * dy + b * dx, bend, key=key))
    outline.append(Vertex(*to, radius, key=key))


def _lap_vertices(lap: Lap | None, at: Point, outward: int, radius: float, key: str) -> list[Vertex]:
    """Return the end of an edge flat and the lap beyond it, from the flat outward."""
    if lap is None:
        return [Vertex(*at, key="edge")]
    if lap.hook and not lap.flange:
        raise ShapeError(f"{key}.hook", "a hook hangs from a flange, so the lap needs one")
    bend, angle = radius if lap.radius is None else lap.radius, math.radians(lap.angle)
    x, y = at[0] + outward * lap.lip * math.cos(angle), at[1] + lap.lip * math.sin(angle)
    beyond = x + outward * lap.flange
    points = dict.fromkeys([at, (x, y), (beyond, y), (beyond, y - lap.hook)])
    return [Vertex(*point, bend, key=key) for point in points]


def _with_perforations(section: Section, holes: Perforation) -> Section:
    """Lay a band, measured along the steel, on each web or flange. An edge flat takes its share, from its outer end."""
    if holes.diameter > 0.8 * holes.spacing:
        raise ShapeError("perforation.diameter", "holes over 0.8 of their spacing leave too little steel for any rule")
    if anatomy(section).curved:
        raise ShapeError("perforation", "a band needs a flat web or flange to lie in, and this outline is curved")
    stretches = []  # the sheet, start and end of each element, its `outward`, and its share of a whole band
    if holes.where == "web":
        for web in anatomy(section).webs:
            stretches.append((web.elements[0].sheet, web.elements[0].start, web.elements[-1].end, 0, 1.0))
    else:
        widths = {flange: sharp_width(section.sheets[flange.sheet], flange) for flange in flanges(section, holes.where)}
        whole = max((width for flange, width in widths.items() if not flange.outward), default=sum(widths.values()))
        for flange, width in widths.items():
            share = min(width / whole, 1.0) if flange.outward else 1.0
            stretches.append((flange.sheet, flange.start, flange.end, flange.outward, share))
    bands: list[list[tuple[float, float]]] = [[] for _ in section.sheets]
    for sheet, start, end, outward, share in stretches:
        band = holes.band * share
        if band > end - start + EPSILON and not outward:
            raise ShapeError("perforation.band", f"the band is wider than the {end - start:.4g} in flat it lies in")
        band = min(band, end - start)
        first = start + (end - start - band) * (1 + outward) / 2
        bands[sheet].append((first, first + band))
    sheets = (replace(sheet, bands=tuple(bands[i])) for i, sheet in enumerate(section.sheets))
    return replace(section, sheets=tuple(sheets))


def _with_plate(section: Section, plate: Plate, tb: float, radius: float) -> Section:
    """Weld the bottom plate of cellular deck under the hats."""
    welds = _weld_lines(section, plate)
    y = -(section.sheets[0].t + tb) / 2
    xs = [x for sheet in section.sheets for x, _ in sheet.corners]
    ends = []
    for lap, x, outward, key in ((plate.left_lap, min(xs), -1, "left"), (plate.right_lap, max(xs), 1, "right")):
        bend = radius if lap is None or lap.radius is None else lap.radius
        # The overhang is flat: the lap's bend lies beyond it.
        setback = (bend + tb / 2) * math.tan(math.radians(lap.angle) / 2) if lap and bend else 0.0
        end = x + outward * (plate.overhang + setback), y
        ends.append(_lap_vertices(lap, end, outward, radius, f"plate.{key}_lap"))
    sheet = _form_sheet([*ends[0][::-1], *ends[1]], tb)
    flat = max(sheet.flats, key=lambda flat: flat.length)
    if not flat.start[0] < welds[0].x < welds[-1].x < flat.end[0]:
        raise ShapeError("plate.overhang", "the plate must reach beyond the outermost weld lines")
    return replace(section, sheets=(*section.sheets, sheet), welds=tuple(welds))


def _weld_lines(section: Section, plate: Plate) -> list[Weld]:
    """Place the welds between the hats and the plate: where they are listed, or else on each bottom flat."""

    def flats_on_plate(flange: Element) -> list[Flat]:
        return [flat for flat in flange.flats if abs(flat.direction[1]) < 0.02 and abs(flat.start[1]) < 1e-3]

    bottoms = [flange for flange in flanges(section, "bottom") if flats_on_plate(flange)]
    if not bottoms:  # the hats stand on the flanges of hanging laps
        bottoms = [element for elements in anatomy(section).elements for element in elements if flats_on_plate(element)]
    contacts = [(flange, flat.start[0], flat.end[0]) for flange in bottoms for flat in flats_on_plate(flange)]
    if len(contacts) < 2:
        raise ShapeError("plate", "a plate needs at least two bottom flats to be welded to")
    lines = list(plate.weld_lines)
    if not lines and plate.welds == "ends":
        for flange in bottoms:
            if flange.outward >= 0:
                lines.append(flats_on_plate(flange)[0].start[0])
            if flange.outward <= 0:
                lines.append(flats_on_plate(flange)[-1].end[0])
    elif not lines:  # a groove in the middle of the flat puts a line on each side of it
        lines = [(start + end) / 2 for _, start, end in contacts]
    welds = []
    for x in sorted(set(lines)):
        owner = next((f for f, a, b in contacts if a - _WELD_TOLERANCE <= x <= b + _WELD_TOLERANCE), None)
        if owner is None:
            raise ShapeError("plate.weld_lines", f"x = {x:.4g} in is not under a bottom flat of the hats")
        welds.append(Weld(x, owner.sheet, len(section.sheets)))
    if len(welds) < 2:
        raise ShapeError("plate.weld_lines", "a plate needs at least two weld lines")
    return welds
