"""The available strengths that do not take their clause's usual factor, read from what each result rests on."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from deckpub.results.model import Fact, Result
from deckpub.working.step import CODE, Basis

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
#: The key of the fact that says what share of a solid web's nominal reaction a perforated web has.
CRIPPLING_SHARE = "crippling share"
_RATIONAL = "rational analysis"
_UNSTIFFENED = "a flange in compression has a free edge"


@dataclass(frozen=True)
class Departure:
    """A result that takes an unusual factor. `factor` is that factor's basis key."""

    result: Result
    factor: str
    causes: tuple[str, ...]

    @property
    def strength(self) -> str:
        return STRENGTHS[self.result.quantity]


def rational(results: Iterable[Result]) -> Iterator[Departure]:
    """The strengths that take the factors for rational analysis."""
    for result in results:
        if result.quantity in STRENGTHS and result.value is not None:
            factor = _rational_factor(result.basis, result.method)
            if factor:
                yield Departure(result, factor, _causes(result.note))


def unstiffened(results: Iterable[Result], facts: Mapping[str, Fact]) -> Iterator[Departure]:
    """The moments that take a lower factor for an unstiffened compression flange, in editions that have one."""
    for result in results:
        own, usual = f"{CODE}bending_unstiffened:{result.method}", f"{CODE}bending:{result.method}"
        moment = result.quantity in ("Ma+", "Ma-") and result.value is not None
        if moment and own in result.basis and (usual not in facts or facts[own].value != facts[usual].value):
            yield Departure(result, own, (_UNSTIFFENED,))


@lru_cache(maxsize=1 << 12)
def _rational_factor(basis: Basis, method: str) -> str:
    keys = (key for key in basis if key.startswith(CODE) and "rational" in key and key.endswith(f":{method}"))
    return min(keys, default="")


@lru_cache(maxsize=1 << 10)
def _causes(note: str) -> tuple[str, ...]:
    """The reasons in notes of the forms "... rational analysis apply: a; b." and "A, so ... rational analysis"."""
    causes: list[str] = []
    for line in note.split("\n"):
        if listing := re.search(f"{_RATIONAL}[^:.]*: (.+)", line):
            causes += listing[1].removesuffix(".").split("; ")
        elif _RATIONAL in line:
            reason = line.removesuffix(".").partition(", so ")[0]
            causes.append(re.sub(r"^(The|An?|In|No)\b", lambda word: word[0].lower(), reason))
    return tuple(dict.fromkeys(causes)) or ("the standard's own rule does not reach it",)
