"""Keeping what was seen in each drawing, for a caller that will show it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from deckpub.catalog.readers.dxf.model import Picture

_pictures: ContextVar[list[Picture] | None] = ContextVar("pictures", default=None)


@contextmanager
def keeping_pictures() -> Iterator[list[Picture]]:
    """Gathers a picture of each drawing that is read within it, even of one that is refused."""
    pictures: list[Picture] = []
    token = _pictures.set(pictures)
    try:
        yield pictures
    finally:
        _pictures.reset(token)


def kept(picture: Picture) -> bool:
    pictures = _pictures.get()
    if pictures is not None:
        pictures.append(picture)
    return pictures is not None
