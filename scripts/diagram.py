"""The manual's diagram of a profile's dimensions, drawn from the geometry that those keys really make."""

from deckpub.catalog.keys.profile import Lap, Perforation, Plate, Profile, Stiffener
from deckpub.catalog.profile_shapes import section_of
from deckpub.publish.drawings.svg import GRAY, Canvas, View
from deckpub.section.geometry import Point, Section

_STEEL, _HOLES = "#14456b", "#c2571a"


def _section(tb: float | None = None, **keys: object) -> Section:
    return section_of(Profile.model_construct(**keys), 0.04, tb)  # type: ignore[arg-type]


def _draw(canvas: Canvas, view: View, section: Section) -> None:
    for sheet in section.sheets:
        canvas.line(map(view, sheet.corners), GRAY, 0.4, "1.5 1.5")
        canvas.line(map(view, sheet.trace()), _STEEL, 1.3)
        for start, end in sheet.bands:
            canvas.line(map(view, sheet.trace(start, end)), _HOLES, 2.2, "2 2")
    canvas.dots((view((weld.x, 0)) for weld in section.welds), 2)


def _label(canvas: Canvas, at: Point, dx: float, dy: float, words: str) -> None:
    end = at[0] + dx, at[1] + dy
    canvas.line([at, end])
    canvas.text((end[0] + (2 if dx > 0 else -2), end[1] + 2.5), words, "start" if dx > 0 else "end")


def _ribs(canvas: Canvas) -> None:
    v = View(40, 125, 21)
    _draw(canvas, v, _section(ribs=2, depth=3.0, pitch=10.0, top=4.0, bottom=3.0, radius=0.6, edge=1.5))
    canvas.horizontal_dimension(v((3, 3)), v((7, 3)), 50, "top")
    canvas.horizontal_dimension(v((3, 3)), v((13, 3)), 34, "pitch")
    canvas.horizontal_dimension(v((0, 0)), v((20, 0)), 16, "cover, with ribs = 2")
    canvas.horizontal_dimension(v((8.5, 0)), v((11.5, 0)), 137, "bottom")
    canvas.horizontal_dimension(v((0, 0)), v((1.5, 0)), 137, "edge, left_edge")
    canvas.horizontal_dimension(v((18.5, 0)), v((20, 0)), 137, "edge, right_edge")
    canvas.vertical_dimension(v((17, 3)), v((20, 0)), 476, "depth")
    _label(canvas, v((13.1, 2.85)), 14, 20, "radius, inside")


def _stiffeners(canvas: Canvas) -> None:
    v = View(14, 262, 22)
    grooves = (
        Stiffener.model_construct(width=1.6, depth=0.7, at=2.0),
        Stiffener.model_construct(width=2.0, depth=0.7, flat=1.0, at=5.6),
    )
    keys = {"ribs": 1, "depth": 2.6, "pitch": 11.0, "top": 8.0, "bottom": 1.4, "radius": 0.15}
    _draw(canvas, v, _section(**keys, top_stiffeners=grooves))
    canvas.horizontal_dimension(v((1.5, 2.6)), v((3.5, 1.9)), 192, "at")
    canvas.horizontal_dimension(v((6.1, 2.6)), v((8.1, 2.6)), 192, "width")
    canvas.horizontal_dimension(v((6.6, 1.9)), v((7.6, 1.9)), 231, "flat")
    canvas.vertical_dimension(v((4.3, 2.6)), v((3.5, 1.9)), 113, "depth")
    canvas.text((135, 280), "top_stiffeners, bottom_stiffeners, web_stiffeners", colour=GRAY)


def _lap(canvas: Canvas) -> None:
    v = View(285, 262, 22)
    lap = Lap.model_construct(lip=2.0, angle=75.0, flange=1.4, hook=1.0)
    keys = {"ribs": 1, "depth": 2.6, "pitch": 5.0, "top": 2.0, "bottom": 1.6, "radius": 0.15, "right_edge": 1.8}
    _draw(canvas, v, _section(**keys, right_lap=lap))
    canvas.horizontal_dimension(v((6.52, 1.93)), v((7.92, 1.93)), 207, "flange")
    canvas.vertical_dimension(v((7.92, 1.93)), v((7.92, 0.93)), 470, "hook")
    _label(canvas, v((6.3, 1.1)), -10, -8, "lip")
    canvas.line([v((6, 0)), v((7.2, 0))])
    canvas.text(v((6.9, 0.15)), "angle")
    canvas.text((385, 280), "left_lap, right_lap", colour=GRAY)


def _perforation(canvas: Canvas) -> None:
    v = View(14, 372, 22)
    holes = Perforation.model_construct(where="top", diameter=0.156, spacing=0.375, band=3.0)
    _draw(canvas, v, _section(ribs=1, depth=2.2, pitch=7.5, top=4.5, bottom=1.6, radius=0.15, perforation=holes))
    canvas.horizontal_dimension(v((2.25, 2.2)), v((5.25, 2.2)), 312, "band")
    centers = [(203 + 22 * i + 11 * row, 335 + 19 * row) for row in (0, 1) for i in range(3 - row)]
    canvas.dots(centers, 5, _HOLES)
    canvas.horizontal_dimension(centers[0], centers[1], 322, "spacing")
    canvas.horizontal_dimension((231, 354), (241, 354), 366, "diameter")
    canvas.text((135, 406), "perforation", colour=GRAY)


def _plate(canvas: Canvas) -> None:
    v = View(310, 372, 16)
    plate = Plate.model_construct(weld_spacing=4.0, overhang=1.2)
    _draw(canvas, v, _section(0.15, ribs=2, depth=2.6, pitch=5.0, top=2.6, bottom=1.5, radius=0.15, plate=plate))
    canvas.horizontal_dimension(v((10, 0)), v((11.2, 0)), 381, "overhang")
    canvas.horizontal_dimension(v((0, 0)), v((5, 0)), 381, "weld_lines")
    canvas.text((400, 406), "plate; weld_spacing is along the span", colour=GRAY)


def dimensions() -> str:
    canvas = Canvas(516, 416)
    canvas.line([(0, 0), (516, 0), (516, 416), (0, 416)], "none", fill="#fff")
    for part in (_ribs, _stiffeners, _lap, _perforation, _plate):
        part(canvas)
    return f"{canvas.markup()}\n"
