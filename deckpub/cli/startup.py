"""What a command needs before it can call its job: the catalog, and processes to work in."""

from collections.abc import Collection
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from deckpub.catalog.model import Catalog


def catalog(path: Path, edition: str | None) -> "Catalog":
    from deckpub.catalog.load import load_catalog, under_edition

    return under_edition(load_catalog(path), edition)


def workers(
    jobs: int | None, formats: Collection[str], heavy: bool = False
) -> "AbstractContextManager[Executor | None]":
    """Workers take a moment to start, so light work stays in this process unless --jobs says otherwise."""
    from deckpub.jobs.output.workers import cores, pool

    rendering = "pdf" in formats
    return pool(jobs or (cores() if rendering or heavy else 1), rendering)
