"""A subset of a font keeps its glyphs' numbers, so nearly all of its glyphs are blanks."""

from collections.abc import Callable
from typing import Any


def instances(instantiate: Callable[..., Any]) -> Callable[..., Any]:
    """Fixes a variable font's weight without visiting the blanks, which are the same in every weight."""

    def instance(font: Any, axes: Any, **options: Any) -> Any:
        if "glyf" not in font or "gvar" not in font:
            return instantiate(font, axes, **options)
        outlines, variations, metrics = font["glyf"], font["gvar"].variations, font["hmtx"].metrics
        every = outlines.glyphOrder
        outlines.glyphOrder = [
            name for name in every if outlines[name].numberOfContours or variations.get(name) or any(metrics[name])
        ]
        for name in set(every).difference(outlines.glyphOrder):
            variations.pop(name, None)
        try:
            return instantiate(font, axes, inplace=True, **options)
        finally:
            outlines.glyphOrder = every

    return instance
