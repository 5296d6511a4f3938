"""What names a row or a column."""

from collections.abc import Hashable
from functools import lru_cache
from typing import NamedTuple

from deckpub.catalog.wording import Wording


class Worded(NamedTuple):
    """A label from the wording. It is known by its entry and values, so two that read alike stay apart."""

    text: str
    entry: str
    values: tuple[Hashable, ...]


Label = str | Worded
Labels = tuple[Label, ...]


@lru_cache(maxsize=1 << 12)
def worded(words: Wording, entry: str, /, **values: Hashable) -> Worded:
    """Cached because every cell of a table asks for its labels."""
    return Worded(words(entry, **values), entry, tuple(values.values()))


def text_of(label: Label) -> str:
    return label.text if isinstance(label, Worded) else label
