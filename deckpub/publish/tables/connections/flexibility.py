"""The flexibility of one connection."""

from collections.abc import Iterator

from deckpub.publish.tables.connections.by_fastener import by_fastener
from deckpub.publish.tables.selection import Selection, joined
from deckpub.publish.tables.table import Table

_QUANTITIES = ("fastener_Sf", "fastener_St")


def tables(product: Selection, context: str) -> Iterator[Table]:
    """One table for each grade, or one for all if their values are the same."""
    values = {tuple(result.value for result in product.select(*_QUANTITIES, grade=grade)) for grade in product.grades}
    title = product.words("tables.connections.flexibility_title")
    for grade in product.grades if len(values) > 1 else [""]:
        results = product.select(*_QUANTITIES, grade=grade)
        yield from by_fastener(product, results, title, joined(product.context(grade, ""), context))
