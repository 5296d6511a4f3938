"""An output folder that changes all at once or not at all.

New files are written beside the old, under `.deckpub/new`. Committing first keeps the old files under `.deckpub/old`
and writes a journal, and only then moves the new ones in. Any failure puts the old ones back; if the process is killed
in the instant of moving, the next run finds the journal and does so.
"""

import errno
import json
import os
import shutil
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from deckpub.errors import DeckpubError, refusal

PRIVATE = ".deckpub"
CHOOSE_ANOTHER = "Choose another folder with --out"
_UNCHANGED = "The previous output is unchanged."
#: The two files by which the folder of a release is known.
RELEASE_RECORD, RELEASE_VERSIONS = "release.json", "record/versions.txt"
_BEGINNINGS = {RELEASE_RECORD: b'{\n  "deckpub_release"', RELEASE_VERSIONS: b"deckpub=="}


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def is_relative_name(name: object) -> bool:
    """Return whether a name from a record, which may be damaged, is relative and leads nowhere but down."""
    return isinstance(name, str) and name.isprintable() and not Path(name).anchor and ".." not in Path(name).parts


def fold_case(name: str) -> str:
    """Return one form for all the spellings of a name that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


def file_identity(path: Path) -> object:
    """Return a key that all names of one file share, through links and in any letter case; None if there is no file."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    # Some network shares number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(path.resolve())


class Folder:
    """Stages files, and then commits them together. Names are relative and have forward slashes."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._new, self._old, self._journal = (root / PRIVATE / name for name in ("new", "old", "journal.json"))
        self.staged: dict[str, str] = {}
        self._listings: dict[Path, set[str]] = {}

    def holds(self, name: str) -> bool:
        """Return whether a file lies inside the folder, and not beyond a link to another."""
        return is_relative_name(name) and (self.root / name).parent.resolve().is_relative_to(self.root.resolve())

    def digest_of(self, name: str) -> str | None:
        try:
            return digest((self.root / name).read_bytes())
        except OSError:
            return None

    def write(self, name: str, data: bytes) -> None:
        """Stage a file, unless the folder already has exactly that."""
        self.staged[name], path = digest(data), self._new / name
        if self.digest_of(name) == self.staged[name] and self._is_spelled(name):
            path.unlink(missing_ok=True)  # an earlier draft of it
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)

    def _is_spelled(self, name: str) -> bool:
        """Return whether a file has this name in this very letter case. On Windows, P.pdf also opens p.pdf."""
        path = self.root / name
        for step in (path, *path.parents)[: len(Path(name).parts)]:
            if step.parent not in self._listings:
                self._listings[step.parent] = {entry.name for entry in step.parent.iterdir()}
            if step.name not in self._listings[step.parent]:
                return False
        return True

    def read(self, name: str) -> bytes:
        """Read a file as it will be once committed."""
        return (self._new / name if (self._new / name).is_file() else self.root / name).read_bytes()

    def find_other_spelling(self, name: str, others: Iterable[str]) -> str | None:
        """Find among `others` a name for this same file in another letter case."""
        key, root = fold_case(name), self.root
        alike = (other for other in others if other != name and fold_case(other) == key)
        return next((other for other in alike if file_identity(root / other) == file_identity(root / name)), None)

    def commit(self, remove: Iterable[str] = ()) -> None:
        """Move in the staged files, and delete those in `remove`."""
        moves = [name for name in self.staged if (self._new / name).is_file()]
        unchanged = self.staged.keys() - moves  # one of these may be an old file, under another spelling
        removals = [n for n in remove if os.path.lexists(self.root / n) and not self.find_other_spelling(n, unchanged)]
        # Removals come first: where letter case is ignored, an old name and a new one may be the same file.
        names = [*removals, *moves]
        for name in names:
            target = self.root / name
            if target.is_dir():
                raise refusal(f"a folder is in the way of this file. {_UNCHANGED}", target)
            if target.exists() and not (self._old / name).exists():
                _back_up(target, self._old / name)
        self._old.mkdir(exist_ok=True)
        draft = self._old / ".journal"
        draft.write_text(json.dumps({name: self.staged.get(name) for name in names}), encoding="utf-8")
        draft.replace(self._journal)
        for name in names:
            target = self.root / name
            try:
                if name in self.staged:
                    target.parent.mkdir(parents=True, exist_ok=True)
                    os.replace(self._new / name, target)  # noqa: PTH105
                else:
                    self._remove(name)
            except OSError as error:
                raise _write_error(error, target) from None
        self._journal.unlink()

    def add_folder(self, name: str, source: Path) -> None:
        """Copy in a whole folder, which appears all at once."""
        for path in (source, *sorted(source.rglob("*"))):
            copy = self._new / path.relative_to(source)
            if path.is_dir():
                copy.mkdir()
            else:
                shutil.copyfile(path, copy)
        self._new.rename(self.root / name)

    def _remove(self, name: str) -> None:
        path = self.root / name
        path.unlink(missing_ok=True)
        if path.parent != self.root:
            with suppress(OSError):  # it goes only if it is empty
                path.parent.rmdir()

    def restore(self) -> bool:
        """Undo a commit that did not finish, and clear what was staged. Return whether there was one."""
        try:
            journal = dict(json.loads(self._journal.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            journal = {}
        names = list(filter(self.holds, journal))
        kept = [name for name in names if (self._old / name).is_file()]
        spellings, self._listings = Counter(map(fold_case, names)), {}
        for name in filter(journal.get, names):  # first take out the new files that were moved in
            if not os.path.lexists(self.root / name):
                self._remove(name)  # its folder may have been made already
            elif self.digest_of(name) == journal[name]:
                respelled = spellings[fold_case(name)] > 1 and self._is_spelled(name)
                if name not in kept or respelled:
                    self._remove(name)
        moved_in = {str(value) for value in journal.values() if value}
        for name in kept:  # then put back the old ones
            if not (self._old / name).is_file():
                continue
            target, now = self.root / name, self.digest_of(name)
            # A file with any other content was never moved, or is the user's edit since the run was killed.
            if not os.path.lexists(target) or (now in moved_in and now != digest((self._old / name).read_bytes())):
                target.parent.mkdir(parents=True, exist_ok=True)
                (self._old / name).replace(target)
        self._listings = {}
        self._journal.unlink(missing_ok=True)
        for leftover in (self._new, self._old):
            shutil.rmtree(leftover, ignore_errors=True)
        return bool(journal)


def _back_up(source: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.link(source, copy)
    except OSError:  # a file system without hard links
        shutil.copy2(source, copy)


def _write_error(error: OSError, path: object) -> DeckpubError:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        reason = f"the disk is full ({error.strerror})"
    elif isinstance(error, PermissionError):
        reason = "it is open in another program or is read-only; close it and try again"
    else:
        reason = f"cannot write here: {error.strerror or error}"
    return refusal(f"{reason}. {_UNCHANGED}", path)


@contextmanager
def open_folder(root: Path, say: Callable[[str], None]) -> Iterator[Folder]:
    """Lock a folder for this process alone. Whatever is not committed by the end is dropped."""
    folder = Folder(root)
    try:
        if (root / PRIVATE).is_file():
            message = "deckpub needs this name for a folder. Move the file, or choose another --out"
            raise refusal(message, root / PRIVATE)
        (root / PRIVATE).mkdir(parents=True, exist_ok=True)
        lock = FileLock(root / PRIVATE / "lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            say(f"Waiting for another run that is writing to {root}.")
            lock.acquire()
        with ExitStack() as at_end:
            at_end.callback(lock.release)
            at_end.callback(folder.restore)  # callbacks run in reverse, so the lock is still held
            interrupted = (root / PRIVATE / "new").exists()
            if folder.restore() or interrupted:
                say("An earlier run was stopped before it finished; the output from before it is whole.")
            yield folder
    except OSError as error:
        raise _write_error(error, root) from None


def is_release(folder: Path) -> bool:
    """Recognize a release by either of two files, so that damage to one does not unprotect the rest."""
    for name, beginning in _BEGINNINGS.items():
        with suppress(OSError, ValueError):
            if (folder / name).is_file():
                with (folder / name).open("rb") as file:
                    if file.read(100).replace(b"\r", b"").startswith(beginning):
                        return True
    return False


def refuse_inside_release(path: Path, remedy: str = CHOOSE_ANOTHER) -> None:
    """Stop if a path is in the folder of a release, which is never changed."""
    try:
        real = path.resolve()
    except (OSError, ValueError, RuntimeError):  # whoever opens it says what is wrong with it
        return
    for folder in (real, *real.parents):
        if is_release(folder):
            raise refusal(f"this is a release, and a release is never changed. Nothing was written. {remedy}", folder)
