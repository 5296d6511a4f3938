"""The catalog on disk: its last good version, the one before that, and what is wrong with it now."""

import time
from dataclasses import dataclass
from pathlib import Path

from deckpub.catalog.load import load_catalog
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import record_files_read
from deckpub.errors import DeckpubError
from deckpub.jobs.build.plan import make_plan
from deckpub.jobs.output.fingerprint import fingerprint, template_files
from deckpub.jobs.preview import saves
from deckpub.publish.documents.declaration import Request
from deckpub.publish.documents.sheet import data_sheet

#: A load that failed is tried again after this many times as long as it took: a lock is lifted with no sign of it.
_RETRY_FACTOR = 5
#: How many times to load a catalog whose files keep changing during the load.
_MAX_LOADS = 3


@dataclass(frozen=True)
class Version:
    """A catalog as it was at one save, with a build's own hashes, which tell what a later save has changed."""

    catalog: Catalog
    #: By product id: its file name, hashes of the inputs to its results and to its sheet, and the sheet's stamp.
    names: dict[str, str]
    numbers: dict[str, str]
    sheets: dict[str, str]
    stamps: dict[str, str]
    #: Hashes of the report's editions, of what the catalog says apart from its templates, and of all `check` reads.
    editions: str
    content: str
    check_inputs: str

    @classmethod
    def of(cls, catalog: Catalog) -> "Version":
        plan, head = make_plan(Request(catalog), catalog.products), catalog.head
        sheets = [output for output in plan.of_products if output.document is data_sheet.HTML]
        editions = fingerprint(catalog.reported)
        content = fingerprint(plan.inputs, editions, head.title, head.subtitle, head.notes, head.date, head.report)
        return cls(
            catalog,
            names=plan.file_names,
            numbers=plan.inputs,
            sheets={output.product: output.made_from for output in sheets},
            stamps={output.product: output.stamp for output in sheets},
            editions=editions,
            content=content,
            check_inputs=fingerprint(content, catalog.review, catalog.reading.warnings, catalog.doubts),
        )

    def product_at(self, name: str) -> str | None:
        """Return the product id for a sheet's file name. An id that is not a safe file name serves too."""
        by_file_name = {file_name: product for product, file_name in self.names.items()}
        return by_file_name.get(name, name if name in self.names else None)


def error_messages(error: Exception) -> tuple[str, ...]:
    """Return what a page says of a failure. A fault of deckpub's own must not end the preview either."""
    if isinstance(error, DeckpubError):
        return tuple(map(str, error.problems))
    return (f"deckpub could not finish: {type(error).__name__}: {error}",)


class Source:
    """Follows a catalog's files. `before` is the last version with other content than `now`; `edits` counts those."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.now: Version | None = None
        self.before: Version | None = None
        self.edits = 0
        self.errors: tuple[str, ...] = ()
        self._inputs = {path.absolute()}
        self._states: saves.FileStates = {}
        self._pictures: saves.FileStates = {}
        self._retry_at = 0.0

    @property
    def files(self) -> frozenset[Path]:
        return frozenset([*self._states, *self._pictures])

    def follow_pictures(self, states: saves.FileStates) -> None:
        self._pictures = {**states, **self._pictures}

    def refresh(self) -> bool:
        """Load the catalog again if a file was saved. Return whether any page may have changed."""
        has_new_picture = saves.file_states(self._pictures) != self._pictures
        if has_new_picture:
            saves.wait_for_save(self._pictures)
            self._pictures = saves.file_states(self._pictures)
        was_saved = self._current_states(self.now) != self._states
        if was_saved and self._states:
            saves.wait_for_save(self._states)
        old_errors = self.errors
        if was_saved or (self.errors and time.monotonic() >= self._retry_at):
            self._load()
        return was_saved or has_new_picture or self.errors != old_errors

    def _current_states(self, version: Version | None) -> saves.FileStates:
        try:
            templates = template_files(version.catalog.templates, version.catalog.path) if version else []
        except OSError:  # the folder is being moved
            templates = []
        return saves.file_states([*self._inputs, *(path for path in templates if not saves.is_scratch(path))])

    def _load(self) -> None:
        """Load the catalog. The files' states are taken before they are read, so a save meanwhile is never missed."""
        version = self.now
        for _ in range(_MAX_LOADS):
            self._states, start = self._current_states(version), time.monotonic()
            with record_files_read() as read:
                try:
                    version, self.errors = Version.of(load_catalog(self.path)), ()
                except Exception as error:
                    version, self.errors = self.now, error_messages(error)
            self._retry_at = time.monotonic() + _RETRY_FACTOR * (time.monotonic() - start)
            self._inputs = {*read, *self._inputs} if self.errors else set(read)
            if version and version.catalog.review.path:  # it need not be there yet
                self._inputs.add(version.catalog.review.path.absolute())
            if self._current_states(version) == self._states:
                break
        if version and self.now and version.content != self.now.content:
            self.before, self.edits = self.now, self.edits + 1
        self.now = version
