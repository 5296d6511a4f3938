"""Results with their notes as a customer reads them. No value changes."""

from dataclasses import replace
from functools import cache

from deckpub.results.model import ProductResults
from deckpub.working.basis import NoValue, Remark

#: For a dash whose reason is the engineer's alone, such as a rule that the catalog has not opted in to.
_NO_VALUE = NoValue("No value is published for this case.")


def for_customers(product: ProductResults) -> ProductResults:
    reworded = cache(_reworded)
    results = (result._replace(notes=reworded(result.notes, result.value is None)) for result in product.results)
    return replace(product, results=tuple(results))


def _reworded(notes: tuple[Remark, ...], is_dash: bool) -> tuple[Remark, ...]:
    by_text = {note.for_customer().text: note.for_customer() for note in notes}
    kept = tuple(note for note in by_text.values() if note.text)
    return (_NO_VALUE,) if is_dash and not kept else kept
