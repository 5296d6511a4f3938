"""The results as one page needs them: those of one design method, or with the notes that a customer reads."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from deckpub.results.model import ProductResults, Result
from deckpub.vocabulary import Method
from deckpub.working.basis import NoValue, Remark

#: These name no method, but are by the US rules. Where a slab is tabled in LSD too, that has inertias of its own.
_BY_US_RULES = ("slab_Icr", "slab_Iu", "slab_Id", "slab_K", "studs_needed", "temperature_steel", "fibre_dose")
#: For a dash whose reason is the engineer's alone, such as a rule that the catalog has not opted in to.
_NO_VALUE = NoValue("No value is published for this case.")


def has_canadian_slabs(results: Sequence[Result]) -> bool:
    """Return whether slabs are tabled by the Canadian rules beside those of another method."""
    return any(result.quantity == "slab_Id" and result.method == Method.LSD for result in results)


def of_method(results: Sequence[Result], method: str) -> list[Result]:
    """Return the results of this method, and those that name no method and hold for it."""
    excluded = _BY_US_RULES if method == Method.LSD and has_canadian_slabs(results) else ()
    return [r for r in results if r.method == method or (not r.method and r.quantity not in excluded)]


def for_customers(product: ProductResults) -> ProductResults:
    """Reword the notes as a release prints them. No value changes."""

    @cache
    def reword(notes: tuple[Remark, ...], is_dash: bool) -> tuple[Remark, ...]:
        reworded = (note.for_customer() for note in notes)
        distinct = tuple({note.text: note for note in reworded if note.text}.values())
        return (_NO_VALUE,) if is_dash and not distinct else distinct

    results = (result._replace(notes=reword(result.notes, result.value is None)) for result in product.results)
    return replace(product, results=tuple(results))
