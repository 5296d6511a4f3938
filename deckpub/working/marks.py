"""Conditions that hold for some cells of a table and not for others. Such a cell carries a mark after its number.

An engine adds a mark to a step's basis, with the sentence that explains it. The sentence is one of the result's notes,
and it is printed beside the mark under every table that has the mark.
"""

from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from deckpub.working.step import NOTE, Basis

_MARK = "mark:"


class Mark(Enum):
    """The value is the sign that is printed."""

    WEB_CRIPPLING = "*"
    SHORING = "‡"
    BEYOND_LIMIT = "§"
    LOW_ANCHORAGE = "¶"

    def keys(self, explanation: str) -> list[str]:
        """The basis keys that give a value this mark."""
        return [f"{_MARK}{self.name}:{explanation}", NOTE + explanation]


class Marked(NamedTuple):
    mark: Mark
    explanation: str


@lru_cache(maxsize=1 << 12)
def marks_in(basis: Basis) -> tuple[Marked, ...]:
    """The marks of a value, in the order in which they are printed."""
    found = []
    for mark in Mark:
        prefix = f"{_MARK}{mark.name}:"
        found += [Marked(mark, key.removeprefix(prefix)) for key in sorted(basis) if key.startswith(prefix)]
    return tuple(found)


@lru_cache(maxsize=1 << 12)
def signs_of(basis: Basis) -> str:
    """What is printed after a value. Each sign appears once, however many reasons it has."""
    return "".join(dict.fromkeys(marked.mark.value for marked in marks_in(basis)))
