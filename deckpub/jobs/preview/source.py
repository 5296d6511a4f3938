"""The catalog on disk: its last good version, the one before that, and what is wrong with it now."""

import time
from collections.abc import Iterable
from pathlib import Path

from deckpub.catalog.load import load_catalog
from deckpub.catalog.readers.text import noting_files
from deckpub.jobs.output.fingerprint import template_files
from deckpub.jobs.preview import saves
from deckpub.jobs.preview.versions import Version, messages

#: A load that failed is tried again after this many times as long as it took: a lock is lifted with no sign of it.
_PATIENCE = 5


class Source:
    """`before` is the last version that said something other than `now`, and `edits` counts such changes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.now: Version | None = None
        self.before: Version | None = None
        self.edits = 0
        self.errors: tuple[str, ...] = ()
        self._inputs = {path.absolute()}
        self._stamps: saves.Stamps = {}
        self._pictures: dict[Path, saves.Stamp] = {}
        self._retry_at = 0.0

    @property
    def files(self) -> frozenset[Path]:
        return frozenset([*self._stamps, *self._pictures])

    def note_pictures(self, stamps: saves.Stamps) -> None:
        self._pictures = {**stamps, **self._pictures}

    def refresh(self) -> bool:
        """Load it again if a file was saved. Returns whether any page may have changed."""
        pictures = saves.stamps(self._pictures)
        if repainted := pictures != self._pictures:
            saves.wait_for_save(self._pictures)
            self._pictures = saves.stamps(self._pictures)
        saved = self._look(self._inputs, self.now) != self._stamps
        if not saved and not (self.errors and time.monotonic() >= self._retry_at):
            return repainted
        if saved and self._stamps:
            saves.wait_for_save(self._stamps)
        errors = self.errors
        self._load()
        return saved or repainted or errors != self.errors

    def _look(self, inputs: Iterable[Path], version: Version | None) -> saves.Stamps:
        try:
            templates = template_files(version.catalog) if version else []
        except OSError:  # the folder is being moved
            templates = []
        return saves.stamps([*inputs, *(path for path in templates if not saves.is_scratch(path))])

    def _load(self) -> None:
        """Files are stamped before they are read, so a save during the load is never missed."""
        version = self.now
        for _ in range(3):
            self._stamps, start = self._look(self._inputs, version), time.monotonic()
            with noting_files() as read:
                try:
                    version, self.errors = Version.of(load_catalog(self.path)), ()
                except Exception as error:
                    version, self.errors = self.now, messages(error)
            self._retry_at = time.monotonic() + _PATIENCE * (time.monotonic() - start)
            review = version.catalog.review.path if version else None  # it need not be there yet
            self._inputs = {*read, *([review.absolute()] if review else []), *(self._inputs if self.errors else ())}
            if self._look(self._inputs, version) == self._stamps:
                break
        if version and self.now and version.said != self.now.said:
            self.before, self.edits = self.now, self.edits + 1
        self.now = version
