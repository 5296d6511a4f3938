"""The catalog on disk: its last good version, what is wrong with it now, and when one of its files is saved."""

import threading
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import watchfiles

from deckpub.catalog.load import load_catalog
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import record_files_read
from deckpub.errors import DeckpubError, Problem
from deckpub.jobs.build.plan import make_plan
from deckpub.jobs.output.fingerprint import fingerprint, template_files
from deckpub.publish.documents.declaration import Request
from deckpub.publish.documents.sheet import data_sheet

#: A file's size, identity and times, or None if there is no such file.
FileState = tuple[int, ...] | None
FileStates = Mapping[Path, FileState]

#: In seconds: how long files must be still, and how long one may be gone or empty while it is replaced.
_SETTLE_TIME = 0.025
_REPLACE_TIME = 0.6
#: How often to look regardless. A network share may send no events, and a missing folder cannot be watched.
_POLL_MS = 500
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
        outputs = [output for output in plan.of_products if output.document is data_sheet.HTML]
        sheets = {output.product: output.made_from for output in outputs}
        stamps = {output.product: output.stamp for output in outputs}
        editions = fingerprint(catalog.reported)
        content = fingerprint(plan.inputs, editions, head.title, head.subtitle, head.notes, head.date, head.report)
        check_inputs = fingerprint(content, catalog.review, catalog.reading.warnings, catalog.doubts)
        return cls(catalog, plan.file_names, plan.inputs, sheets, stamps, editions, content, check_inputs)

    def product_at(self, name: str) -> str | None:
        """Return the product id for a sheet's file name. An id that is not a safe file name serves too."""
        by_file_name = {file_name: product for product, file_name in self.names.items()}
        return by_file_name.get(name, name if name in self.names else None)


def problems_of(error: Exception) -> tuple[Problem, ...]:
    """Return what a page says of a failure. A fault of deckpub's own must not end the preview either."""
    if isinstance(error, DeckpubError):
        return error.problems
    return (Problem(f"deckpub could not finish: {type(error).__name__}: {error}"),)


class Source:
    """Follows a catalog's files. `before` is the last version with other content than `now`; `edits` counts those."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.now: Version | None = None
        self.before: Version | None = None
        self.edits = 0
        self.errors: tuple[str, ...] = ()
        self._inputs = {path.absolute()}
        self._states: FileStates = {}
        #: Those that sheets have asked for.
        self.pictures: FileStates = {}
        self._retry_at = 0.0

    @property
    def files(self) -> frozenset[Path]:
        return frozenset([*self._states, *self.pictures])

    def refresh(self) -> bool:
        """Load the catalog again if a file was saved. Return whether any page may have changed."""
        has_new_picture = file_states(self.pictures) != self.pictures
        if has_new_picture:
            _wait_for_save(self.pictures)
            self.pictures = file_states(self.pictures)
        was_saved = self._current_states(self.now) != self._states
        if was_saved and self._states:
            _wait_for_save(self._states)
        old_errors = self.errors
        if was_saved or (self.errors and time.monotonic() >= self._retry_at):
            self._load()
        return was_saved or has_new_picture or self.errors != old_errors

    def _current_states(self, version: Version | None) -> FileStates:
        try:
            templates = template_files(version.catalog.templates, version.catalog.path) if version else []
        except OSError:  # the folder is being moved
            templates = []
        return file_states([*self._inputs, *(path for path in templates if not _is_scratch(path))])

    def _load(self) -> None:
        """Load the catalog. The files' states are taken before they are read, so a save meanwhile is never missed."""
        version = self.now
        for _ in range(_MAX_LOADS):
            self._states, start = self._current_states(version), time.monotonic()
            with record_files_read() as read:
                try:
                    version, self.errors = Version.of(load_catalog(self.path)), ()
                except Exception as error:
                    version, self.errors = self.now, tuple(map(str, problems_of(error)))
            self._retry_at = time.monotonic() + _RETRY_FACTOR * (time.monotonic() - start)
            self._inputs = {*read, *self._inputs} if self.errors else set(read)
            if version and version.catalog.review.path:  # it need not be there yet
                self._inputs.add(version.catalog.review.path.absolute())
            if self._current_states(version) == self._states:
                break
        if version and self.now and version.content != self.now.content:
            self.before, self.edits = self.now, self.edits + 1
        self.now = version


def file_states(paths: Iterable[Path]) -> dict[Path, FileState]:
    states: dict[Path, FileState] = dict.fromkeys(paths)
    for path in states:
        with suppress(OSError, ValueError):
            status = path.stat()
            states[path] = status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns
    return states


def _is_scratch(path: Path) -> bool:
    """Return whether this is a file that Excel, LibreOffice or AutoCAD keeps beside one that is open."""
    return path.name.startswith(("~$", ".~lock")) or path.suffix.lower() in (".tmp", ".dwl", ".dwl2")


def _wait_for_save(before: FileStates) -> None:
    """Wait until files are whole again. Notepad empties a file before it writes it, and Excel removes it."""
    deadline, last = time.monotonic() + _REPLACE_TIME, file_states(before)
    while time.monotonic() < deadline:
        time.sleep(_SETTLE_TIME)
        now = file_states(before)
        if now == last and _with_content(before) <= _with_content(now):
            return
        last = now


def _with_content(states: FileStates) -> set[Path]:
    return {path for path, state in states.items() if state and state[0] > 0}


def watch(files: Callable[[], frozenset[Path]], poll: Callable[[], None], stop: threading.Event) -> None:
    """Call `poll` whenever one of the files may have changed, until `stop` is set.

    Their folders are watched, since a save may replace a file.
    """
    while not stop.is_set():
        poll()
        watched = files()
        names = {path.name for path in watched}
        try:
            for _ in watchfiles.watch(
                *{path.parent for path in watched if path.parent.is_dir()},
                watch_filter=lambda _, changed, names=names: Path(changed).name in names,  # type: ignore[misc]
                debounce=100,
                step=10,
                stop_event=stop,
                rust_timeout=_POLL_MS,
                yield_on_timeout=True,
                recursive=False,
                raise_interrupt=False,
            ):
                poll()
                if files() != watched:
                    break
        except (OSError, RuntimeError, ValueError):  # a folder has gone, or the system can watch no more
            stop.wait(_POLL_MS / 1000)
