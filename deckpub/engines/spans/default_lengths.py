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


def _depth(product: Product) -> float:
    gage = min(product.gages, key=lambda gage: gage.t)
    return extent(product.section(gage)).top - gage.t / 2


def spans(product: Product, system: System) -> tuple[float, ...]:
    feet = next(spans for depth, spans in _SPANS.items() if _depth(product) <= depth)
    return product.spans or tuple(span * (12.0 if system == "us" else 0.3 * SIZES["m"]) for span in feet)


def bearings(product: Product, system: System) -> tuple[float, ...]:
    lengths = (1.5, 2, 3, 4, 6) if system == "us" else tuple(mm * SIZES["mm"] for mm in (40, 50, 75, 100, 150))
    return product.bearings or tuple(map(float, lengths[: 4 if _depth(product) < 1.85 else 5]))


def loads(product: Product, system: System) -> tuple[float, ...]:
    """Those of a table of greatest spans."""
    if system == "us":
        usual = tuple(psf * SIZES["psf"] for psf in (20, 30, 40, 50, 60, 70, 80, 100, 125, 150, 200))
    else:
        usual = tuple(kPa * SIZES["kPa"] for kPa in (1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10))
    return product.layout.loads or usual
