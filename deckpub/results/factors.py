"""The available strengths that do not take their clause's usual factor, read from what each result depends on."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from deckpub.results.model import Fact, Result
from deckpub.working.basis import BasisKey, Cites, Note

#: The strengths that a factor is applied to. Loads and spans only inherit theirs.
STRENGTHS = {
    "Ma+": "positive bending",
    "Ma-": "negative bending",
    "Va": "shear",
    "Ta": "tension",
    "reaction": "web crippling",
    "axial_load": "compression",
    "fastener_Pav": "connections",
    "fastener_Pat": "connections",
    "fastener_Pavt": "connections",
    "hanger_load": "hangers",
}
_NOT_REACHED = "the standard's lower rule does not reach it"
_UNSTIFFENED = "a flange in compression has a free edge"


@dataclass(frozen=True)
class Departure:
    """A result that takes an unusual factor. `factor` is that factor's basis key."""

    result: Result
    factor: Cites
    causes: tuple[str, ...]

    @property
    def strength(self) -> str:
        return STRENGTHS[self.result.quantity]


def rational_departures(results: Iterable[Result]) -> Iterator[Departure]:
    """Find the strengths that take the factors for rational analysis."""
    for result in results:
        if result.quantity in STRENGTHS and result.value is not None:
            factor = Cites("rational", result.method)
            if factor in result.basis:
                causes = [cause for note in result.notes if isinstance(note, Note) for cause in note.rational_causes]
                yield Departure(result, factor, tuple(dict.fromkeys(causes or [_NOT_REACHED])))


def unstiffened_departures(results: Iterable[Result], facts: Mapping[BasisKey, Fact]) -> Iterator[Departure]:
    """Find the moments that take a lower factor for an unstiffened compression flange, in editions that have one."""
    for result in results:
        lower, usual = Cites("bending_unstiffened", result.method), Cites("bending", result.method)
        is_moment = result.quantity in ("Ma+", "Ma-") and result.value is not None
        if is_moment and lower in result.basis and (usual not in facts or facts[lower].value != facts[usual].value):
            yield Departure(result, lower, (_UNSTIFFENED,))
