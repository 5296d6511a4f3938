"""Words for two readers: the manufacturer's engineer, who wants every doubt and remedy, and the customer, who wants
only what is needed to use the table.

A plain string is for both. Where they differ, add a part with `+`:

    "The weld is too small to fuse through this sheet." + advice(" Use a larger weld.")

A warning that limits safe use is never for the engineer only.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Versions(NamedTuple):
    """A part of a text that a draft prints one way and a release another."""

    engineer: str
    customer: str


@dataclass(frozen=True)
class Text:
    """Words of which some parts depend on the reader. They `give_advice` if they tell the engineer what to change."""

    parts: tuple[str | Versions, ...]
    give_advice: bool = False

    @staticmethod
    def of(words: "Words") -> "Text":
        return Text((words,) if words else ()) if isinstance(words, str) else words

    @property
    def for_engineer(self) -> str:
        return "".join(part if isinstance(part, str) else part.engineer for part in self.parts)

    @property
    def for_customer(self) -> str:
        return "".join(part if isinstance(part, str) else part.customer for part in self.parts).strip()

    def __add__(self, more: "Words") -> "Text":
        more = Text.of(more)
        return Text(self.parts + more.parts, self.give_advice or more.give_advice)

    def __radd__(self, start: str) -> "Text":
        return Text.of(start) + self

    def __format__(self, specification: str) -> str:
        raise TypeError("An f-string would lose one reader's words. Join texts with +.")


Words = str | Text


def by_reader(engineer: str, customer: str, give_advice: bool = False) -> Text:
    """Return words that a draft prints one way and a release another."""
    return Text((Versions(engineer, customer),), give_advice)


def engineer_only(words: str) -> Text:
    """Return words that a release leaves out, such as how a number was arrived at."""
    return by_reader(words, "")


def advice(words: str) -> Text:
    """Return words that tell the engineer what to change in the catalog. A release leaves them out."""
    return by_reader(words, "", give_advice=True)


def shared_advice(words: str) -> Text:
    """Return words that tell both readers what to do instead."""
    return Text((words,), give_advice=True)
