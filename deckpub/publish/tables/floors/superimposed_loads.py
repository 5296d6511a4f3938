"""Superimposed loads on a composite slab, by strength and by deflection."""

from deckpub.publish.tables.floors import slab_section
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result

QUANTITIES = ("superimposed_load", "superimposed_deflection_load")


def tables(product: Selection, results: list[Result], context: str) -> list[Table]:
    words = product.words
    return pivot(
        product.printer,
        results,
        words("tables.superimposed_loads.title", unit=product.unit("superimposed_load")),
        context,
        [words("tables.headings.slab"), words("tables.headings.gage"), words("tables.headings.limit")],
        lambda result: (slab_section.depth(product, result), result.gage, product.criterion(result)),
        product.span_column,
        whole=2,
        tinted=product.is_deflection_row,
    )
