"""The results that belong with one method of design."""

from collections.abc import Sequence

from deckpub.results.model import Result
from deckpub.vocabulary import Method

#: These name no method, but are by the US rules. Where a slab is tabled in LSD too, that has inertias of its own.
BY_US_RULES = ("slab_Icr", "slab_Iu", "slab_Id", "slab_K", "studs_needed", "temperature_steel", "fibre_dose")


def has_canadian_slabs(results: Sequence[Result]) -> bool:
    """Whether slabs are tabled by the Canadian rules beside those of another method."""
    return any(result.quantity == "slab_Id" and result.method == Method.LSD for result in results)


def of_method(results: Sequence[Result], method: str) -> list[Result]:
    """Those of this method, and those of none that hold for it."""
    foreign = BY_US_RULES if method == Method.LSD and has_canadian_slabs(results) else ()
    return [r for r in results if r.method == method or not (r.method or r.quantity in foreign)]
