"""The columns for a slab's weight and moments of inertia, and the words that tell one slab from another."""

from deckpub.publish.tables.selection import Selection
from deckpub.results.model import Result

QUANTITIES = ("slab_weight", "slab_Icr", "slab_Iu", "slab_Id")


def concrete(product: Selection, result: Result) -> str:
    return f"{product.measure('concrete', result.case.concrete)}, {product.measure('fc', result.case.fc)}"


def depth(product: Selection, result: Result) -> str:
    return product.measure("slab", result.case.slab)
