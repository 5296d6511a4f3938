"""A small SVG canvas in points, with y down, and the dimension lines of a drawing."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from deckpub.section.geometry import Point

INK, GRAY = "#1c2329", "#5b666f"
_FONTS = "'Source Sans 3', sans-serif"  # without the quotes, a browser drops the whole list
_FONT_SIZE = 7.5


def blend(color: str, other: str, share: float) -> str:
    """Mix a share of another color into a color."""
    channels = ((int(color[i : i + 2], 16), int(other[i : i + 2], 16)) for i in (1, 3, 5))
    return "#" + "".join(f"{round(a + (b - a) * share):02x}" for a, b in channels)


@dataclass(frozen=True)
class View:
    """Maps a section's inches to the canvas. Its origin lands at `x`, `y`, and `scale` is in points per inch."""

    x: float
    y: float
    scale: float

    def __call__(self, point: Point) -> Point:
        return self.x + point[0] * self.scale, self.y - point[1] * self.scale


@dataclass
class Canvas:
    width: float
    height: float
    shapes: list[str] = field(default_factory=list)

    def line(
        self, points: Iterable[Point], color: str = GRAY, width: float = 0.4, dashes: str = "", fill: str = "none"
    ) -> None:
        path = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
        dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
        tag = "polyline" if fill == "none" else "polygon"
        stroke = f'stroke="{color}" stroke-width="{width:.2f}" stroke-linejoin="round"{dashed}'
        self.shapes.append(f'<{tag} points="{path}" fill="{fill}" {stroke}/>')

    def dots(self, points: Iterable[Point], radius: float, color: str = INK) -> None:
        if path := "".join(f"M{x:.2f} {y:.2f}h.01" for x, y in points):
            stroke = f'stroke="{color}" stroke-width="{2 * radius:.2f}" stroke-linecap="round"'
            self.shapes.append(f'<path d="{path}" {stroke}/>')

    def text(self, at: Point, text: str, anchor: str = "middle", colour: str = INK) -> None:
        place = f'x="{at[0]:.2f}" y="{at[1]:.2f}" text-anchor="{anchor}"'
        self.shapes.append(f'<text {place} fill="{colour}" font-size="{_FONT_SIZE}">{escape(text)}</text>')

    def _tick(self, x: float, y: float) -> None:
        self.line([(x - 1.8, y + 1.8), (x + 1.8, y - 1.8)], INK, 0.7)

    def horizontal_dimension(self, a: Point, b: Point, y: float, text: str) -> None:
        """Draw a dimension at height `y` between two points, with its text on the side away from them."""
        side = -1 if y < a[1] else 1
        for x, start in (a, b):
            self.line([(x, start + 2.5 * side), (x, y + 2.5 * side)])
            self._tick(x, y)
        self.line([(a[0] - 2.5, y), (b[0] + 2.5, y)])
        self.text(((a[0] + b[0]) / 2, y - 3 if side < 0 else y + 9), text)

    def vertical_dimension(self, top: Point, bottom: Point, x: float, text: str) -> None:
        """Draw a dimension at `x`, to the right of two points."""
        for start, y in (top, bottom):
            self.line([(start + 2.5, y), (x + 2.5, y)])
            self._tick(x, y)
        self.line([(x, top[1] - 2.5), (x, bottom[1] + 2.5)])
        self.text((x + 5, (top[1] + bottom[1]) / 2 + 2.5), text, "start")

    def markup(self) -> Markup:
        width, height, shapes = f"{self.width:.0f}", f"{self.height:.0f}", "".join(self.shapes)
        size = f'viewBox="0 0 {width} {height}" width="{width}pt" height="{height}pt"'
        return Markup(f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="{_FONTS}">{shapes}</svg>')
