"""Drawings of a deck, as SVG for pages and as DXF for CAD, made from the same geometry as its numbers."""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup

from deckpub.catalog.fastener_patterns import FastenerLine, center_line, ribs_in_cover
from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.wording import Wording
from deckpub.publish.drawings.svg import GRAY, INK, Canvas, View, blend
from deckpub.publish.tables.table import PAGE_WIDTH
from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import Bend, Point, Section, Sheet
from deckpub.section.properties import extent
from deckpub.section.ribs import ribs
from deckpub.units import LENGTH, System
from deckpub.working.details import EffectiveSection, Polyline

_WHITE, _DARK, _LIGHT = "#ffffff", "#5f6f7b", "#eef2f4"


@dataclass(frozen=True)
class Drafter:
    """Draws decks in a publisher's color, units and wording. Sizes on the page are in points."""

    colour: str
    system: System
    words: Wording

    def length(self, inches: float) -> str:
        return f"{round(inches, 3):g}″" if self.system == "us" else f"{round(inches * 25.4, 1):g}"

    def _draw_sheet(self, canvas: Canvas, view: View, sheet: Sheet, end: float = math.inf, width: float = 1.3) -> None:
        width = max(width, sheet.t * view.scale)
        canvas.line(map(view, sheet.trace(0.0, end, _chords_per_bend(sheet))), self.colour, width)
        dashes = f"{width:.1f} {1.4 * width:.1f}"  # for the perforated bands
        for low, high in sheet.bands:
            if low < end:
                canvas.line(map(view, sheet.trace(low, min(high, end))), _WHITE, width + 0.4, dashes)

    def _draw_panel(
        self, canvas: Canvas, section: Section, left: float, top: float, width: float, height: float, stroke: float
    ) -> View:
        """Draw the whole panel, as large as fits a box and centered across it."""
        bounds = extent(section)
        scale = min(width / (bounds.right - bounds.left), height / (bounds.top - bounds.bottom))
        view = View(left + width / 2 - scale * (bounds.left + bounds.right) / 2, top + scale * bounds.top, scale)
        for sheet in section.sheets:
            self._draw_sheet(canvas, view, sheet, width=stroke)
        return view

    def thumbnail(self, section: Section, width: float = 150, height: float = 20) -> Markup:
        canvas = Canvas(width, height)
        view = self._draw_panel(canvas, section, 1, 1, width - 2, height - 2, 0.8)
        canvas.height = view((0, extent(section).bottom))[1] + 2
        return canvas.markup()

    def dimensioned(self, section: Section, profile: Profile) -> Markup:
        """Draw the panel with its cover and depth, and below it the first rib, enlarged."""
        canvas, bounds, flutes, webs = Canvas(PAGE_WIDTH, 0), extent(section), ribs(section), anatomy(section).webs
        view = self._draw_panel(canvas, section, 42, 20, PAGE_WIDTH - 84, 62, 1.3)

        middle = center_line(flutes) if flutes and profile.ribs else (bounds.left + bounds.right) / 2
        left, right = (view((middle + side * section.cover / 2, 0.0)) for side in (-1, 1))
        canvas.horizontal_dimension(left, right, 11, self.words("drawings.cover", length=self.length(section.cover)))

        # The depth is dimensioned to the rightmost point at the level of the top flanges.
        deck_sheets = section.sheets[:-1] if section.welds else section.sheets
        points = [point for sheet in deck_sheets for point in sheet.trace()]
        level = min(max((web.top_y for web in webs), default=math.inf), bounds.top)
        x, depth = max(points, key=lambda point: (-abs(round(point[1] - level, 4)), point[0]))
        face = section.sheets[0].t / 2 if profile.overall_depth else 0.0
        top, bottom = view((x, depth + face)), view((bounds.right, -face))
        beside = max(bottom[0], right[0]) + 10
        canvas.vertical_dimension(top, bottom, beside, self.length(profile.overall_depth or depth))

        canvas.dots([view((weld.x, bounds.bottom / 2)) for weld in section.welds], 1.5)
        canvas.height = view((0, bounds.bottom))[1] + 6
        if len(webs) > 2:
            self._draw_first_rib(canvas, section, profile, depth)
        return canvas.markup()

    def _draw_first_rib(self, canvas: Canvas, section: Section, profile: Profile, depth: float) -> None:
        bounds, webs = extent(section), anatomy(section).webs[:3]
        last = webs[2].elements[-1]
        right = max(webs[2].top_x, webs[2].bottom_x) + 0.3
        scale = min(270 / (right - bounds.left), 64 / (bounds.top - bounds.bottom))
        view = View(42 - scale * bounds.left, canvas.height + 36 + scale * bounds.top, scale)
        for index, sheet in enumerate(section.sheets):
            if index <= last.sheet:
                self._draw_sheet(canvas, view, sheet, last.end + 0.55 if index == last.sheet else math.inf, 1.6)
            elif section.welds and index == section.welds[0].lower:
                flat = max(sheet.flats, key=lambda flat: flat.length)
                self._draw_sheet(canvas, view, sheet, flat.s + right - flat.start[0], 1.6)
        canvas.dots([view((weld.x, bounds.bottom / 2)) for weld in section.welds if weld.x < right], 2.0)
        above, below = view((0, bounds.top))[1] - 9, view((0, bounds.bottom))[1] + 10
        for a, b in pairwise(webs):
            (x1, x2), y = ((a.top_x, b.top_x), depth) if a.rising else ((a.bottom_x, b.bottom_x), 0.0)
            level = above if a.rising else below
            canvas.horizontal_dimension(view((x1, y)), view((x2, y)), level, self.length(x2 - x1))
        pitch = self.words("drawings.pitch", length=self.length(webs[2].top_x - webs[0].top_x))
        canvas.horizontal_dimension(view((webs[0].top_x, depth)), view((webs[2].top_x, depth)), above - 15, pitch)
        notes, notes_x = self._callouts(section, profile), max(view((right, 0))[0] + 26, 300)
        for i, note in enumerate(notes):
            canvas.text((notes_x, above - 6 + 10.5 * i), note, "start", GRAY if i == len(notes) - 1 else INK)
        canvas.height = max(below + 13, above + 10.5 * len(notes))

    def _callouts(self, section: Section, profile: Profile) -> list[str]:
        web, length, words = anatomy(section).webs[0], self.length, self.words
        notes = [words("drawings.webs", angle=f"{web.angle:.1f}", radius=length(web.radius))]
        for entry, stiffeners in (
            ("drawings.top_stiffeners", profile.top_stiffeners),
            ("drawings.bottom_stiffeners", profile.bottom_stiffeners),
            ("drawings.web_stiffeners", profile.web_stiffeners),
        ):
            for width, depth in dict.fromkeys((s.width, s.depth) for s in stiffeners):
                notes.append(words(entry, width=length(width), depth=length(depth)))
        owners = (profile, profile.plate)
        lips = [length(lap.lip) for owner in owners if owner for lap in (owner.left_lap, owner.right_lap) if lap]
        if lips:
            notes.append(words("drawings.side_laps", heights=" and ".join(dict.fromkeys(lips))))
        if holes := profile.perforation:
            diameter, spacing, band = map(length, (holes.diameter, holes.spacing, holes.band))
            notes.append(words("drawings.holes", diameter=diameter, spacing=spacing, band=band))
        if profile.plate:
            notes.append(words("drawings.welds", spacing=length(profile.plate.weld_spacing)))
        if profile.overall_depth:
            notes.insert(0, words("drawings.overall_depth", length=length(profile.overall_depth)))
        return [*notes, words("drawings.si_dimensions" if self.system == "si" else "drawings.us_dimensions")]

    def oblique(
        self, section: Section, width: float, height: float, dark: str = _DARK, light: str = _LIGHT, edge: str = ""
    ) -> Markup:
        """Draw the panel running away up and to the right, shaded by the slope of each face."""
        bounds, canvas = extent(section), Canvas(width, height)
        across, deep = bounds.right - bounds.left, bounds.top - bounds.bottom
        scale = min(0.70 * (width - 4) / across, 0.45 * height / deep)
        away = (width - 4 - scale * across, -(height - 4 - scale * deep))
        view = View(2 - scale * bounds.left, height - 2 + scale * bounds.bottom, scale)
        faces = [(view(a), view(b), perforated) for sheet in section.sheets for a, b, perforated in _faces(sheet)]
        # Faces nearer the eye, which is up and to the right, are painted last.
        faces.sort(key=lambda face: (face[0][0] + face[1][0]) * away[0] + (face[0][1] + face[1][1]) * away[1])
        floor = view((0, bounds.bottom))[1]
        for a, b, perforated in faces:
            slope = math.atan2(a[1] - b[1], b[0] - a[0])
            brightness = 0.68 + 0.24 * (a[1] + b[1] - 2 * floor) / (2 * -scale * deep) - 0.55 * math.sin(slope) ** 2
            shade = blend(dark, light, min(max(brightness, 0), 1))
            far_a, far_b = ((x + away[0], y + away[1]) for x, y in (a, b))
            canvas.line([a, b, far_b, far_a], shade, 0.3, fill=shade)
            if perforated:
                count, x, y = int(math.hypot(*away) / 3.2), (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
                holes = [(x + away[0] * (i + 0.5) / count, y + away[1] * (i + 0.5) / count) for i in range(count)]
                canvas.dots(holes, 0.42, dark)
        for sheet in section.sheets:
            near_edge = map(view, sheet.trace(chords=_chords_per_bend(sheet)))
            canvas.line(near_edge, edge or self.colour, max(1.1, width / 260))
        return canvas.markup()

    def pattern(self, section: Section, line: FastenerLine, width: float = 160) -> Markup:
        """Draw a fastener pattern on the profile. Two fasteners in one place are drawn one above the other."""
        canvas, flutes = Canvas(width, 0), ribs(section)
        assert flutes
        view = self._draw_panel(canvas, section, 5, 3, width - 10, 22, 0.9)
        base = view((0, extent(section).bottom))[1] + 1.5
        middle = center_line(ribs_in_cover(flutes, section.cover))
        for i, position in enumerate(line.positions):
            x, y = view((middle + position, 0))[0], base + 5 * line.positions[:i].count(position)
            canvas.line([(x, y), (x - 2.4, y + 4.4), (x + 2.4, y + 4.4)], INK, 0.2, fill=INK)
        canvas.height = base + 1 + 5 * max(map(line.positions.count, line.positions))
        return canvas.markup()

    def _fit_canvas(self, sheets: tuple[Polyline, ...], width: float, height: float) -> tuple[Canvas, View]:
        xs, ys = zip(*(point for sheet in sheets for point in sheet), strict=True)
        scale = min((width - 8) / (max(xs) - min(xs)), height / (max(ys) - min(ys)))
        view = View(width / 2 - scale * (max(xs) + min(xs)) / 2, 4 + scale * max(ys), scale)
        return Canvas(width, view((0, min(ys)))[1] + 4), view

    def effective(self, section: EffectiveSection) -> Markup:
        """Draw an effective section. Ineffective steel is left hollow, and steel that counts in part is dashed."""
        canvas, view = self._fit_canvas(section.sheets, PAGE_WIDTH, 70)
        for sheet in section.sheets:
            canvas.line(map(view, sheet), self.colour, 2.6)
        for lost in section.lost:
            canvas.line(map(view, lost), _WHITE, 1.9)
        for thinned in section.thinned:
            canvas.line(map(view, thinned), _WHITE, 1.9, "2 2")
        axis = view((0, section.axis))[1]
        canvas.line([(0, axis), (PAGE_WIDTH, axis)], INK, 0.4, "8 2 1 2")
        return canvas.markup()

    def mode(self, sheets: tuple[Polyline, ...], shape: tuple[Polyline, ...], width: float) -> Markup:
        """Draw a buckled shape over the unbuckled section."""
        canvas, view = self._fit_canvas((*sheets, *shape), width, 48)
        for lines, color, stroke in ((sheets, "#b6bfc6", 0.6), (shape, self.colour, 1.0)):
            for line in lines:
                canvas.line(map(view, line), color, stroke)
        return canvas.markup()


def _chords_per_bend(sheet: Sheet) -> int:
    """Return how many chords draw each bend. Corrugations need more than corners do."""
    return 24 if len(sheet.plates) > len(sheet.flats) else 6


def _faces(sheet: Sheet) -> Iterator[tuple[Point, Point, bool]]:
    """Cut a sheet into short straight pieces, and yield the ends of each and whether it is perforated."""
    for segment in sheet.segments:
        if isinstance(segment, Bend):
            count = _chords_per_bend(sheet) // 2
        else:
            has_holes = any(low < segment.s + segment.length and high > segment.s for low, high in sheet.bands)
            count = math.ceil(segment.length / (0.5 if has_holes else 0.8))
        for start, end in pairwise(segment.length * i / count for i in range(count + 1)):
            middle = segment.s + (start + end) / 2
            yield segment.at(start), segment.at(end), any(low < middle < high for low, high in sheet.bands)


def dxf_bytes(section: Section, system: System, revision: str = "") -> bytes:
    """Draw the centerline as one polyline for each sheet, in inches or millimeters, on the layer DECK or PLATE.

    A `revision` goes in the drawing's properties, where it cannot get in the way of the geometry.
    """
    import ezdxf  # slow to import, and most builds draw no DXF
    from ezdxf.filemanagement import new

    ezdxf.options.write_fixed_meta_data_for_testing = True  # type: ignore[attr-defined]  # no dates, so the same bytes
    drawing = new("R2010", units=1 if system == "us" else 4)
    if revision:
        drawing.header.custom_vars.append("Revision", revision)
    for index, sheet in enumerate(section.sheets):
        layer = "PLATE" if index in section.plates else "DECK"
        if layer not in drawing.layers:
            drawing.layers.add(layer)
        corners = [(*s.start, math.tan(s.sweep / 4) if isinstance(s, Bend) else 0.0) for s in sheet.segments]
        corners.append((*sheet.segments[-1].end, 0.0))
        points = [(LENGTH.shown(x, system), LENGTH.shown(y, system), bulge) for x, y, bulge in corners]
        drawing.modelspace().add_lwpolyline(points, format="xyb", dxfattribs={"layer": layer})
    drawing.classes.add_required_classes(drawing.dxfversion)
    drawing.classes.classes = dict(sorted(drawing.classes.classes.items()))  # ezdxf adds them in the order of a set
    text = io.StringIO()
    drawing.write(text)
    return text.getvalue().encode()
