"""Nominal and available strengths of one connection."""

from collections.abc import Iterator

from deckpub.publish.tables.connections.by_fastener import by_fastener
from deckpub.publish.tables.selection import Selection, joined
from deckpub.publish.tables.table import Table

_AVAILABLE = ("fastener_Pav", "fastener_edge", "fastener_Pat", "fastener_Pavt")


def tables(product: Selection, context: str) -> Iterator[Table]:
    for grade in product.grades:
        nominal = product.select("fastener_Pnv", "fastener_Pnt", grade=grade)
        title = product.words("tables.connections.nominal_title")
        yield from by_fastener(product, nominal, title, joined(product.context(grade, ""), context))
        for method in product.methods:
            available = product.select(*_AVAILABLE, grade=grade, method=method)
            title = product.words("tables.connections.available_title")
            yield from by_fastener(product, available, title, joined(product.context(grade, method), context))
