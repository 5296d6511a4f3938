"""The spans and bearing lengths that suit a deck's depth, and the usual loads, where its catalog lists none."""

from deckpub.catalog.keys.products import Product
from deckpub.section.properties import extent
from deckpub.units import SIZES, System

#: Up to each overall depth in inches, the spans in feet. In SI each foot becomes 0.3 m.
_SPANS = {
    0.8: (2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6),
    1.3: (3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 7.5, 8),
    1.85: (4, 4.5, 5, 5.5, 6, 6.5, 7, 8, 9, 10, 12),
    2.6: (5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
    4.0: (8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18),
    5.5: (12, 14, 15, 16, 17, 18, 19, 20, 22, 24, 26),
    99.0: (16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36),
}
#: Deck of this depth in inches, or more, gets the longest bearing too.
_DEEP = 1.85


def spans(product: Product, system: System) -> tuple[float, ...]:
    feet = next(spans for depth, spans in _SPANS.items() if _depth(product) <= depth)
    foot = 12.0 if system == "us" else 0.3 * SIZES["m"]
    return product.spans or tuple(span * foot for span in feet)


def bearings(product: Product, system: System) -> tuple[float, ...]:
    lengths = (1.5, 2.0, 3.0, 4.0, 6.0) if system == "us" else _in_units("mm", 40, 50, 75, 100, 150)
    return product.bearings or (lengths[:-1] if _depth(product) < _DEEP else lengths)


def loads(product: Product, system: System) -> tuple[float, ...]:
    """Return the loads for a table of maximum spans."""
    if system == "us":
        return product.layout.loads or _in_units("psf", 20, 30, 40, 50, 60, 70, 80, 100, 125, 150, 200)
    return product.layout.loads or _in_units("kPa", 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10)


def _in_units(unit: str, *values: float) -> tuple[float, ...]:
    return tuple(value * SIZES[unit] for value in values)


def _depth(product: Product) -> float:
    thinnest = min(product.gages, key=lambda gage: gage.t)
    return extent(product.section(thinnest)).top - thinnest.t / 2
