"""Outward loads on a diaphragm's support fasteners."""

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result

QUANTITY = "uplift_load"


def tables(product: Selection, results: list[Result], context: str) -> list[Table]:
    return pivot(
        product.printer,
        results,
        product.words("tables.diaphragms.uplift_title", unit=product.unit(QUANTITY)),
        context,
        [product.words("tables.diaphragms.pattern"), product.words("tables.headings.gage")],
        lambda result: (result.case.pattern, result.gage),
        product.span_column,
        whole=2,
    )
