"""The columns for construction spans, which are printed beside the available strengths."""

from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.selection import Selection
from deckpub.results.model import Result

QUANTITIES = ("construction_span", "cantilever")


def column(product: Selection, result: Result) -> Labels:
    unit = product.unit(result.quantity)
    return product.label("tables.construction_spans.heading", unit=unit), product.span_count(result)
