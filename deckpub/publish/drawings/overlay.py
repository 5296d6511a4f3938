"""A profile as it was understood, over the drawing that it came from, so that a misreading is seen at a glance."""

import math
import textwrap
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from deckpub.catalog.keys.profile import Profile
from deckpub.catalog.readers.dxf.model import Picture
from deckpub.catalog.wording import Wording
from deckpub.publish.drawings.svg import GRAY, INK, Canvas, View
from deckpub.section.anatomy import Element, anatomy
from deckpub.section.geometry import Point, Section, advance, heading
from deckpub.units import LENGTH, System

_WIDTH, _MARGIN, _LINE_HEIGHT = 640.0, 20.0, 10.5
_ROW_WIDTH = 12.5  # in: a wider panel is drawn in several rows, so that its labels have room
_LETTER_WIDTH = 4.2  # the maximum, in whatever font the viewer has
_PALE, _CHOSEN, _FAULT = "#aab1b7", "#0b62a8", "#c4161c"
#: Told apart by color-blind readers too.
_COLORS = {"flange": "#0b62a8", "web": "#c85200", "stiffener": "#00805e", "lap": "#a23b8c", "plate": "#6b5b00"}

Box = tuple[float, float, float, float]
#: A line, and whether it is hidden or dashed.
_Stroke = tuple[list[Point], bool]


@dataclass(frozen=True)
class _Part:
    """A stretch of a sheet. Its label points to the distance `at` along it: from the left if `side` is 1."""

    kind: str
    name: str
    width: float
    sheet: int
    start: float
    end: float
    at: float
    side: int


class _Page:
    """A canvas that grows downward."""

    def __init__(self) -> None:
        self.canvas, self.y = Canvas(_WIDTH, 0), _MARGIN

    def write(self, text: str, color: str = INK) -> None:
        for line in textwrap.wrap(text, int((_WIDTH - 2 * _MARGIN) / _LETTER_WIDTH)):
            self.canvas.text((_MARGIN, self.y), line, "start", color)
            self.y += _LINE_HEIGHT

    def window(self, height: float, inner: Canvas) -> None:
        """Add a canvas of the page's width, cut off at its edges."""
        opening = f'<svg y="{self.y:.1f}" width="{_WIDTH}" height="{height:.1f}">'
        self.canvas.shapes += [opening, *inner.shapes, "</svg>"]
        self.y += height + _LINE_HEIGHT

    def svg(self) -> bytes:
        paper = f'<rect width="{_WIDTH}" height="{self.y + _LINE_HEIGHT:.0f}" fill="white"/>'
        return Canvas(_WIDTH, self.y + _LINE_HEIGHT, [paper, *self.canvas.shapes]).markup().encode()


def overlay_svg(
    name: str, profile: Profile, section: Section, notes: Sequence[str], system: System, words: Wording
) -> bytes:
    """Draw a profile with its parts named, over its original, and then the whole file that it was found in."""
    page = _Page()
    page.write(words("understood.title", product=name))
    for note in notes:
        page.write(note, GRAY)
    _draw_rows(page, section, list(_original_lines(profile, section)), system, words)
    if profile.dxf and profile.dxf.account.picture:
        _draw_whole_file(page, profile.dxf.account.picture, words)
    return page.svg()


def refused_drawing_svg(picture: Picture, words: Wording) -> bytes:
    """Draw a file that could not be loaded, with its profiles numbered and its faults ringed."""
    page = _Page()
    if picture.error:
        page.write(f"{picture.name}: {picture.error}", _FAULT)
    _draw_whole_file(page, picture, words)
    return page.svg()


def _bounding_box(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _strokes(picture: Picture) -> Iterator[_Stroke]:
    """Yield a picture's lines, with those that run on joined."""
    points: list[Point] = []
    for piece, following in pairwise([*picture.pieces, None]):
        assert piece
        points += piece.points()[1:] if points else piece.points()
        if not following or following.entity != piece.entity or math.dist(following.start, piece.end) > 1e-6:
            yield points, piece.entity.kind in ("hidden", "dashed")
            points = []


def _draw_whole_file(page: _Page, picture: Picture, words: Wording) -> None:
    strokes = list(_strokes(picture))
    if not strokes:
        return
    page.write(words("understood.whole", file=picture.name))
    points = [point for line, _ in strokes for point in line] + [label.at for label in picture.labels]
    left, low, right, high = _bounding_box(points)
    scale = min((_WIDTH - 4 * _MARGIN) / max(right - left, 1e-6), 420 / max(high - low, 1e-6))
    view = View((_WIDTH - (left + right) * scale) / 2, _MARGIN + high * scale, scale)
    inner = Canvas(_WIDTH, 0)
    for line, dashed in strokes:
        inner.line(map(view, line), _PALE, 0.6, "2 2" if dashed else "")
    for label in picture.labels[:300]:
        if label.height * scale > 1.5 and label.entity.kind != "hidden":
            inner.text(view(label.at), label.text, "start", GRAY)
    for number, line in enumerate(picture.profiles):
        color = _CHOSEN if picture.chosen in (None, number) else GRAY
        inner.line(map(view, line), color, 1.0)
        if len(picture.profiles) > 1:
            x, y = view(min(line[0], line[-1]))
            inner.dots([(x - 10, y)], 7, color)
            inner.text((x - 10, y + 2.6), str(number + 1), colour="white")
    for mark in picture.marks:
        inner.line((advance(view(mark), math.tau * i / 24, 6) for i in range(25)), _FAULT, 1.0)
    page.window((high - low) * scale + 2 * _MARGIN, inner)


def _original_lines(profile: Profile, section: Section) -> Iterator[_Stroke]:
    """Yield the lines that were drawn or typed, moved to where the section lies."""
    if profile.dxf and profile.dxf.account.picture:
        place, vertices = profile.dxf.account.placement, profile.dxf.vertices
        align = _alignment(vertices[0].point, vertices[-1].point, section, profile.inverted)
        for line, dashed in _strokes(profile.dxf.account.picture):
            yield [align(place(point)) for point in line], dashed
    elif profile.points:
        points = [(point[0], point[1]) for point in profile.points]
        first, last = sorted((points[0], points[-1]), key=lambda point: point[0])
        yield list(map(_alignment(first, last, section, profile.inverted), points)), False


def _alignment(first: Point, last: Point, section: Section, inverted: bool) -> Callable[[Point], Point]:
    """Return the turn and shift, with no stretching, that take an outline's two ends to those of its section."""
    corners, flip = section.sheets[0].corners, -1 if inverted else 1
    a, b = complex(first[0], flip * first[1]), complex(last[0], flip * last[1])
    c, d = complex(*corners[0]), complex(*corners[-1])
    turn = (d - c) / (b - a) if a != b and c != d else 1

    def align(point: Point) -> Point:
        z = c + (complex(point[0], flip * point[1]) - a) * turn / abs(turn)
        return z.real, z.imag

    return align


def _parts(section: Section) -> Iterator[_Part]:
    parts = anatomy(section)
    levels = [y for sheet in section.sheets for _, y in sheet.trace()]
    middle = sum(w.bottom_y + w.top_y for w in parts.webs) / (2 * len(parts.webs)) if parts.webs else max(levels) / 2
    for elements in parts.elements:
        for element in elements:
            high = sum(element.levels) / 2 > middle
            kind, name = _kind_and_name(element, high, element.sheet in section.plates)
            widest = max(element.pieces, key=lambda piece: round(piece.length, 4))
            side = 1 if (high or kind == "lap") and not element.is_web else -1
            at = widest.s + widest.length / 2
            yield _Part(kind, name, element.width, element.sheet, element.start, element.end, at, side)
            for start, end in element.stiffeners:
                yield _Part("stiffener", "stiffener", 0.0, element.sheet, start, end, (start + end) / 2, -side)


def _kind_and_name(element: Element, high: bool, in_plate: bool) -> tuple[str, str]:
    if element.role in ("lip", "return"):
        return "lap", element.role
    if in_plate:
        return "plate", "plate"
    if element.is_web:
        return "web", "web"
    if element.outward:
        return "flange", "edge"
    return "flange", "top" if high else "bottom"


def _draw_rows(page: _Page, section: Section, original: Sequence[_Stroke], system: System, words: Wording) -> None:
    left, low, right, high = _bounding_box([point for sheet in section.sheets for point in sheet.trace()])
    count = math.ceil((right - left) / (_ROW_WIDTH + 2))
    row_width = (right - left) / count
    scale = min((_WIDTH - 8 * _MARGIN) / row_width, 300 / (high - low))
    parts, height = list(_parts(section)), (high - low) * scale + 90
    page.write(words("understood.key", unit=LENGTH.unit(system)) if parts else words("understood.no_parts"), GRAY)
    for row in range(count):
        first, last = left + row * row_width, left + (row + 1) * row_width
        view, inner = View((_WIDTH - (first + last) * scale) / 2, 45 + high * scale, scale), Canvas(_WIDTH, height)
        for line, dashed in original:
            points = [view(point) for point in line]
            if _overlap(_bounding_box(points), (0, 0, _WIDTH, height)):
                inner.line(points, _PALE, 1.0 if dashed else 2.4, "3 3" if dashed else "")
        for sheet in section.sheets:
            inner.line(map(view, sheet.trace(chords=12)), INK, 0.7)
        taken: list[Box] = []
        for part in parts:
            sheet = section.sheets[part.sheet]
            inner.line(map(view, sheet.trace(part.start, part.end, 12)), _COLORS[part.kind], 1.1)
        for part in sorted(parts, key=lambda part: part.kind != "flange"):
            near = section.sheets[part.sheet].trace(part.at - 1e-4, part.at + 1e-4)
            if first - 0.3 <= near[0][0] <= last + 0.3:
                text = words(f"understood.{part.name}", width=f"{LENGTH.shown(part.width, system):.3g}")
                _draw_label(inner, view(near[0]), heading(view(near[0]), view(near[-1])), part, text, taken)
        page.window(height, inner)


def _draw_label(canvas: Canvas, at: Point, direction: float, part: _Part, text: str, taken: list[Box]) -> None:
    """Set the text beside a part, where it covers no other, with a leader to it."""
    half = len(text) * _LETTER_WIDTH / 2
    positions = [(distance, side) for side in (part.side, -part.side) for distance in (7, 17, 27)]
    for distance, side in [*positions, positions[0]]:
        outward = direction - side * math.pi / 2
        tip = advance(at, outward, distance)
        x = tip[0] + (math.copysign(half + 1, math.cos(outward)) if abs(math.cos(outward)) > 0.5 else 0)
        x = min(max(x, half + 2), _WIDTH - half - 2)
        y = tip[1] + 5 * math.sin(outward)
        box = (x - half, y - 4.5, x + half, y + 4.5)
        if not any(_overlap(box, other) for other in taken):
            break
    taken.append(box)
    canvas.line([at, tip], _COLORS[part.kind], 0.4)
    place = f'x="{box[0]:.1f}" y="{box[1]:.1f}" width="{2 * half:.1f}" height="9"'
    canvas.shapes.append(f'<rect {place} fill="white" opacity="0.85"/>')
    canvas.text((x, y + 2.6), text, colour=_COLORS[part.kind])
