"""Available loads on hangers."""

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table


def tables(product: Selection, context: str) -> dict[str, list[Table]]:
    """By the hanger's name."""
    words = product.words
    return {
        name: pivot(
            product.printer,
            results,
            words("tables.hangers.title", hanger=name, unit=product.unit("hanger_load")),
            context,
            [words("tables.hangers.load"), words("tables.headings.grade"), words("tables.hangers.method")],
            lambda result: (result.case.load, result.grade, result.method),
            lambda result: (product.label("tables.headings.gage"), result.gage),
            whole=2,
        )
        for name, results in grouped(product.select("hanger_load"), lambda result: result.case.hanger).items()
    }
