"""Gross section properties."""

from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.strength.by_symbol import by_symbol
from deckpub.publish.tables.table import Table

QUANTITIES = ("t", "tb", "weight", "Ag", "An", "Ixg", "Sxb", "Sxt", "yb", "yt", "r", "hw", "theta")
_FLATS = ("wtf", "wbf", "radius")


def tables(product: Selection, flats: bool, context: str) -> list[Table]:
    """With `flats`, the flat dimensions are printed, and the net area even if it is the gross."""
    results = product.select(*QUANTITIES)
    if flats:
        results += product.select(*_FLATS)
    elif all(Ag.value == An.value for Ag, An in zip(product.select("Ag"), product.select("An"), strict=False)):
        results = [result for result in results if result.quantity != "An" or result.status == "given"]
    return by_symbol(product, results, product.words("tables.gross_section.title"), context)
