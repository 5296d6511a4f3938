"""Results with their notes as a customer reads them. No value changes."""

from dataclasses import replace
from functools import cache

from deckpub.results.model import ProductResults
from deckpub.working.readers import for_customer, for_engineer
from deckpub.working.step import GAP, NOTE, Basis

#: For a dash whose reason is the engineer's alone, such as a rule that the catalog has not opted in to.
_NO_VALUE = "No value is published for this case."


def for_customers(product: ProductResults) -> ProductResults:
    worded = cache(_worded)
    results = (r._replace(note=worded(r.note, r.basis, r.value is None)) for r in product.results)
    return replace(product, results=tuple(results))


def _worded(note: str, basis: Basis, is_dash: bool) -> str:
    prefix = GAP if is_dash else NOTE
    written = (key.removeprefix(prefix) for key in sorted(basis) if key.startswith(prefix))
    customers = {for_engineer(text): for_customer(text) for text in written}
    lines = dict.fromkeys(filter(None, map(customers.get, note.split("\n"))))
    return "\n".join(lines) or (_NO_VALUE if is_dash else "")
