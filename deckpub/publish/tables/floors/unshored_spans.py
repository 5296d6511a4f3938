"""The columns for unshored spans, which begin the table of slab properties."""

from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.selection import Selection
from deckpub.results.model import Result

QUANTITIES = ("unshored_span", "unshored_cantilever")


def column(product: Selection, result: Result) -> Labels:
    unit = product.unit(result.quantity)
    return product.label("tables.unshored_spans.heading", unit=unit), product.span_count(result)
