"""Elastic buckling moments."""

from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.strength.by_symbol import by_symbol
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result

QUANTITIES = ("Mcrl+", "Mcrd+", "Mcrl-", "Mcrd-")
_NO_MODE = "A dash: the signature curve has no distortional minimum, and no such mode is low enough to govern."


def tables(product: Selection, context: str) -> list[Table]:
    results = product.select(*QUANTITIES)
    return by_symbol(product, results, product.words("tables.elastic_buckling.title"), context, missing_modes(results))


def missing_modes(results: list[Result]) -> list[str]:
    """The note for a table in which one gage lacks a mode that another has."""
    cells = len({result.gage for result in results}) * len({result.quantity for result in results})
    if len({(result.gage, result.quantity) for result in results}) < cells:
        return [_NO_MODE]
    return []
