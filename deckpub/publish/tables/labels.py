"""What names a row or a column."""

from collections.abc import Hashable
from typing import NamedTuple


class Worded(NamedTuple):
    """A label from the wording. It is known by its entry and values, so two that read alike stay apart."""

    text: str
    entry: str
    values: tuple[Hashable, ...]


Label = str | Worded
Labels = tuple[Label, ...]


def text_of(label: Label) -> str:
    return label.text if isinstance(label, Worded) else label
