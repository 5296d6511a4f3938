"""Drawings of a deck, made from the same geometry as its numbers."""

import math
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup

from deckpub import units as u
from deckpub.catalog.fastener_patterns import Line, center_line, covering
from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.wording import Wording
from deckpub.publish.drawings.svg import GRAY, INK, Canvas, View, mixed
from deckpub.publish.tables.table import PAGE_WIDTH
from deckpub.section.elements import anatomy, ribs
from deckpub.section.geometry import Bend, Point, Section, Sheet
from deckpub.section.properties import extent
from deckpub.working.details import EffectiveSection, Polyline

_WHITE = "#ffffff"


@dataclass(frozen=True)
class Draughtsman:
    colour: str
    system: u.System
    words: Wording

    def length(self, inches: float) -> str:
        return f"{round(inches, 3):g}″" if self.system == "us" else f"{round(inches * 25.4, 1):g}"

    def _steel(self, canvas: Canvas, view: View, sheet: Sheet, end: float = math.inf, width: float = 1.3) -> None:
        width = max(width, sheet.t * view.scale)
        canvas.line(map(view, sheet.trace(0.0, end, _fineness(sheet))), self.colour, width)
        for low, high in (band for band in sheet.bands if band[0] < end):
            canvas.line(
                map(view, sheet.trace(low, min(high, end))), _WHITE, width + 0.4, f"{width:.1f} {1.4 * width:.1f}"
            )

    def _panel(
        self, canvas: Canvas, section: Section, left: float, top: float, width: float, height: float, stroke: float
    ) -> View:
        """The whole panel, as large as fits a box, centered across it."""
        reach = extent(section)
        scale = min(width / (reach.right - reach.left), height / (reach.top - reach.bottom))
        view = View(left + width / 2 - scale * (reach.left + reach.right) / 2, top + scale * reach.top, scale)
        for sheet in section.sheets:
            self._steel(canvas, view, sheet, width=stroke)
        return view

    def thumbnail(self, section: Section, width: float = 150, height: float = 20) -> Markup:
        canvas = Canvas(width, height)
        view = self._panel(canvas, section, 1, 1, width - 2, height - 2, 0.8)
        canvas.height = view((0, extent(section).bottom))[1] + 2
        return canvas.markup()

    def dimensioned(self, section: Section, profile: Profile) -> Markup:
        """The panel with its cover and depth, and below it the first rib, enlarged."""
        canvas, reach, flutes = Canvas(PAGE_WIDTH, 0), extent(section), ribs(section)
        view = self._panel(canvas, section, 42, 20, PAGE_WIDTH - 84, 62, 1.3)
        middle = center_line(flutes) if flutes and profile.ribs else (reach.left + reach.right) / 2
        ends = [view((middle + side * section.cover / 2, 0.0)) for side in (-1, 1)]
        canvas.across(ends[0], ends[1], 11, self.words("drawings.cover", length=self.length(section.cover)))
        points = [point for sheet in section.sheets[: -1 if section.welds else None] for point in sheet.trace()]
        flange = max((web.top for web in anatomy(section).webs), default=math.inf)
        top = max(points, key=lambda point: (-abs(round(point[1] - min(flange, reach.top), 4)), point[0]))
        face = section.sheets[0].t / 2 if profile.overall_depth else 0.0
        canvas.upright(
            view((top[0], top[1] + face)),
            view((reach.right, -face)),
            max(view((reach.right, 0))[0], ends[1][0]) + 10,
            self.length(profile.overall_depth or top[1]),
        )
        canvas.dots([view((weld.x, reach.bottom / 2)) for weld in section.welds], 1.5)
        canvas.height = view((0, reach.bottom))[1] + 6
        if len(anatomy(section).webs) > 2:
            self._detail(canvas, section, profile, top[1])
        return canvas.markup()

    def _detail(self, canvas: Canvas, section: Section, profile: Profile, depth: float) -> None:
        reach, webs = extent(section), anatomy(section).webs[:3]
        last = webs[2].elements[-1]
        right = max(webs[2].head, webs[2].foot) + 0.3
        scale = min(270 / (right - reach.left), 64 / (reach.top - reach.bottom))
        view = View(42 - scale * reach.left, canvas.height + 36 + scale * reach.top, scale)
        for index, sheet in enumerate(section.sheets):
            if index <= last.sheet:
                self._steel(canvas, view, sheet, last.end + 0.55 if index == last.sheet else math.inf, 1.6)
            elif section.welds and index == section.welds[0].lower:
                flat = max(sheet.flats, key=lambda flat: flat.length)
                self._steel(canvas, view, sheet, flat.s + right - flat.start[0], 1.6)
        canvas.dots([view((weld.x, reach.bottom / 2)) for weld in section.welds if weld.x < right], 2.0)
        above, below = view((0, reach.top))[1] - 9, view((0, reach.bottom))[1] + 10
        for a, b in pairwise(webs):
            (x1, x2), y = ((a.head, b.head), depth) if a.rising else ((a.foot, b.foot), 0.0)
            canvas.across(view((x1, y)), view((x2, y)), above if a.rising else below, self.length(x2 - x1))
        pitch = webs[2].head - webs[0].head
        canvas.across(
            view((webs[0].head, depth)),
            view((webs[2].head, depth)),
            above - 15,
            self.words("drawings.pitch", length=self.length(pitch)),
        )
        notes = self._callouts(section, profile)
        for i, words in enumerate(notes):
            canvas.text(
                (max(view((right, 0))[0] + 26, 300), above - 6 + 10.5 * i),
                words,
                "start",
                GRAY if i == len(notes) - 1 else INK,
            )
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
        laps = [
            lap.lip for owner in (profile, profile.plate) if owner for lap in (owner.left_lap, owner.right_lap) if lap
        ]
        if laps:
            notes.append(words("drawings.side_laps", heights=" and ".join(dict.fromkeys(map(length, laps)))))
        if holes := profile.perforation:
            diameter, spacing, band = map(length, (holes.diameter, holes.spacing, holes.band))
            notes.append(words("drawings.holes", diameter=diameter, spacing=spacing, band=band))
        if profile.plate:
            notes.append(words("drawings.welds", spacing=length(profile.plate.weld_spacing)))
        if profile.overall_depth:
            notes.insert(0, words("drawings.overall_depth", length=length(profile.overall_depth)))
        if self.system == "si":
            return [*notes, words("drawings.si_dimensions")]
        return [*notes, words("drawings.us_dimensions")]

    def oblique(
        self,
        section: Section,
        width: float,
        height: float,
        dark: str = "#5f6f7b",
        light: str = "#eef2f4",
        edge: str = "",
    ) -> Markup:
        """The panel running away up and to the right, shaded by the slope of each face."""
        reach, canvas = extent(section), Canvas(width, height)
        across, deep = reach.right - reach.left, reach.top - reach.bottom
        scale = min(0.70 * (width - 4) / across, 0.45 * height / deep)
        away = (width - 4 - scale * across, -(height - 4 - scale * deep))
        view = View(2 - scale * reach.left, height - 2 + scale * reach.bottom, scale)
        faces = [
            (view(a), view(b), any(low < s < high for low, high in sheet.bands))
            for sheet in section.sheets
            for s, (a, b) in _chords(sheet)
        ]
        # Faces nearer the eye, which is up and to the right, are painted last.
        faces.sort(key=lambda face: (face[0][0] + face[1][0]) * away[0] + (face[0][1] + face[1][1]) * away[1])
        floor = view((0, reach.bottom))[1]
        for a, b, holed in faces:
            slope = math.atan2(a[1] - b[1], b[0] - a[0])
            lit = 0.68 + 0.24 * (a[1] + b[1] - 2 * floor) / (2 * -scale * deep) - 0.55 * math.sin(slope) ** 2
            shade = mixed(dark, light, min(max(lit, 0), 1))
            canvas.line(
                [a, b, (b[0] + away[0], b[1] + away[1]), (a[0] + away[0], a[1] + away[1])], shade, 0.3, fill=shade
            )
            if holed:
                count, x, y = int(math.hypot(*away) / 3.2), (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
                canvas.dots(
                    [(x + away[0] * (i + 0.5) / count, y + away[1] * (i + 0.5) / count) for i in range(count)],
                    0.42,
                    dark,
                )
        for sheet in section.sheets:
            canvas.line(map(view, sheet.trace(chords=_fineness(sheet))), edge or self.colour, max(1.1, width / 260))
        return canvas.markup()

    def pattern(self, section: Section, line: Line, width: float = 160) -> Markup:
        """A fastener pattern on the profile. Two fasteners in one place are drawn one above the other."""
        canvas, flutes = Canvas(width, 0), ribs(section)
        assert flutes
        view = self._panel(canvas, section, 5, 3, width - 10, 22, 0.9)
        base = view((0, extent(section).bottom))[1] + 1.5
        middle = center_line(covering(flutes, section.cover))
        for i, position in enumerate(line.positions):
            x, y = view((middle + position, 0))[0], base + 5 * line.positions[:i].count(position)
            canvas.line([(x, y), (x - 2.4, y + 4.4), (x + 2.4, y + 4.4)], INK, 0.2, fill=INK)
        canvas.height = base + 1 + 5 * max(map(line.positions.count, line.positions))
        return canvas.markup()

    def _fitted(self, sheets: tuple[Polyline, ...], width: float, height: float) -> tuple[Canvas, View]:
        xs, ys = zip(*(point for sheet in sheets for point in sheet), strict=True)
        scale = min((width - 8) / (max(xs) - min(xs)), height / (max(ys) - min(ys)))
        view = View(width / 2 - scale * (max(xs) + min(xs)) / 2, 4 + scale * max(ys), scale)
        return Canvas(width, view((0, min(ys)))[1] + 4), view

    def effective(self, section: EffectiveSection) -> Markup:
        """Ineffective steel is left hollow, and steel that counts in part is dashed."""
        canvas, view = self._fitted(section.sheets, PAGE_WIDTH, 70)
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
        canvas, view = self._fitted((*sheets, *shape), width, 48)
        for lines, colour, stroke in ((sheets, "#b6bfc6", 0.6), (shape, self.colour, 1.0)):
            for line in lines:
                canvas.line(map(view, line), colour, stroke)
        return canvas.markup()


def _fineness(sheet: Sheet) -> int:
    """How many chords draw each bend. Corrugations need more than corners do."""
    return 24 if len(sheet.plates) > len(sheet.flats) else 6


def _chords(sheet: Sheet) -> list[tuple[float, tuple[Point, Point]]]:
    """Short straight pieces of a sheet, each with the distance along it to its middle."""
    chords: list[tuple[float, tuple[Point, Point]]] = []
    for segment in sheet.segments:
        banded = any(low < segment.s + segment.length and high > segment.s for low, high in sheet.bands)
        count = (
            _fineness(sheet) // 2 if isinstance(segment, Bend) else math.ceil(segment.length / (0.5 if banded else 0.8))
        )
        marks = [segment.length * i / count for i in range(count + 1)]
        chords += [(segment.s + (a + b) / 2, (segment.at(a), segment.at(b))) for a, b in pairwise(marks)]
    return chords
