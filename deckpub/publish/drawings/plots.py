"""Plots, as SVG in the document's own font."""

import base64
import io
import math
import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from markupsafe import Markup
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from deckpub.publish.drawings.svg import GRAY, INK
from deckpub.section.geometry import Point

Series = Mapping[str, Sequence[Point]]
_MARKERS, _DASHES = "os^DvPX<>", ("-", "--")
_OTHER_COLORS = ("#c2571a", "#3b7d4f", "#7a4f9a", "#5b666f", "#a3262a")
#: matplotlib's style and fonts belong to the whole process, so only one thread may draw at a time.
_LOCK = threading.Lock()
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "deckpub",
    "text.parse_math": False,
    "font.size": 7.5,
    "axes.edgecolor": GRAY,
    "axes.linewidth": 0.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#dde2e6",
    "grid.linewidth": 0.4,
    "legend.frameon": False,
    **{f"{axis}tick.{size}.width": 0.4 for axis in "xy" for size in ("major", "minor")},
}


@contextmanager
def _plot(width: float, height: float, x_label: str, y_label: str, left: float = 40) -> Iterator[tuple[Figure, Axes]]:
    """Begin a plot in our style. Sizes are in points, and `left` is the room for the y axis."""
    with _LOCK, rc_context(_STYLE):  # type: ignore[arg-type]
        figure = Figure(figsize=(width / 72, height / 72))
        axes = figure.add_axes((left / width, 28 / height, 1 - (left + 8) / width, 1 - 34 / height))
        axes.set(xlabel=x_label, ylabel=y_label, axisbelow=True)
        axes.grid()
        yield figure, axes


def _as_image(figure: Figure) -> Markup:
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    svg = re.sub(r"font-family: [^;\"]+", "font-family: 'Source Sans 3', sans-serif", text.getvalue())
    data, (width, height) = base64.b64encode(svg[svg.index("<svg") :].encode()).decode(), figure.get_size_inches() * 72
    size = f"display: block; width: {width:.0f}pt; height: {height:.0f}pt"
    return Markup(f'<img alt="Plot" style="{size}" src="data:image/svg+xml;base64,{data}">')


def signature_curve(
    curve: Sequence[Point], minima: Mapping[str, Point], x_label: str, y_label: str, color: str
) -> Markup:
    """Plot buckling load against half-wavelength, with each minimum named."""
    with _plot(250, 135, x_label, y_label) as (figure, axes):
        axes.plot(*zip(*curve, strict=True), color=color, linewidth=1.2)
        top = 2.2 * max(value for _, value in minima.values())
        for name, point in minima.items():
            axes.plot(*point, "o", color=INK, markersize=3)
            offset = (0, -10 if point[1] > 0.15 * top else 7)
            axes.annotate(f"{name} {point[1]:.4g}", point, offset, textcoords="offset points", ha="center")
        axes.set(xscale="log", ylim=(0, top))
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.xaxis.set_minor_locator(NullLocator())
        return _as_image(figure)


def ratios(
    series: Series, x_label: str, y_label: str, color: str, width: float = 250, height: float = 170, joined: bool = True
) -> Markup:
    """Plot ratios about a line at 1. Series are told apart by marker and dash as well as color."""
    with _plot(width, height, x_label, y_label) as (figure, axes):
        axes.axhline(1, color=INK, linewidth=0.6)
        for i, (name, points) in enumerate(series.items()):
            shade = (color, *_OTHER_COLORS)[i // 2 % 6]
            (line,) = axes.plot(*zip(*sorted(points), strict=True), color=shade, linewidth=0.9, label=f" {name}")
            line.set(marker=_MARKERS[i // 2 % 9], markersize=3.5, markerfacecolor="white" if i % 2 else shade)
            line.set(linestyle=_DASHES[i % 2] if joined else "none")
        low, high = axes.get_ylim()
        columns = max(int(width // 110), 1)
        axes.set_ylim(low - (high - low) * 0.11 * min(math.ceil(len(series) / columns), 6), high)
        if len(series) <= 6 * columns:
            axes.legend(
                loc="lower center", ncols=columns, fontsize=6.5, labelspacing=0.25, columnspacing=0.6, handletextpad=0.2
            )
        return _as_image(figure)


def change_ranges(
    bars: Sequence[tuple[str, float, float]], x_label: str, y_label: str, color: str, width: float
) -> Markup:
    """Plot each cause's minimum and maximum change in percent: decreases solid, increases hollow."""
    with _plot(width, 44 + 11 * len(bars), x_label, y_label, 34) as (figure, axes):
        for i, (_, minimum, maximum) in enumerate(bars):
            decrease, increase = (minimum, min(maximum, 0), INK, INK), (max(minimum, 0), maximum, "white", color)
            for low, high, fill, edge in (decrease, increase):
                if low <= high and (low or high):
                    axes.barh(i, high - low, 0.55, low, color=fill, edgecolor=edge, linewidth=1.2)
        axes.axvline(0, color=INK, linewidth=0.6)
        axes.use_sticky_edges = False
        axes.set_yticks(range(len(bars)), [name for name, _, _ in bars])
        axes.set_ylim(len(bars) - 0.4, -0.6)
        return _as_image(figure)
