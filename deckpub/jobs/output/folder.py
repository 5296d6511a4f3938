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
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from filelock import FileLock, Timeout

from deckpub.errors import DeckpubError, refusal

PRIVATE = ".deckpub"
_WHOLE = "The previous output is unchanged."


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def is_name(name: object) -> bool:
    """Whether something from a record, which may be damaged, is a relative name that leads nowhere but down."""
    return isinstance(name, str) and name.isprintable() and not Path(name).anchor and ".." not in Path(name).parts


def folded(name: str) -> str:
    """The same for all the spellings of a name that Windows or macOS takes for one file."""
    return unicodedata.normalize("NFC", name).casefold()


def identity(path: Path) -> object:
    """What is the same for two names of one file, through links and in any letter case; None if there is no file."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return (found.st_dev, found.st_ino) if found.st_ino else os.path.normcase(path.resolve())  # some shares number none


class Folder:
    """Names are relative and have forward slashes."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._new, self._old, self._journal = (root / PRIVATE / name for name in ("new", "old", "journal.json"))
        self.staged: dict[str, str] = {}
        self._listings: dict[Path, set[str]] = {}

    def holds(self, name: str) -> bool:
        """Whether a file lies inside the folder, and not beyond a link to another."""
        return is_name(name) and (self.root / name).parent.resolve().is_relative_to(self.root.resolve())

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
        """Whether a file has this name in these very letters. On Windows, P.pdf also opens p.pdf."""
        path = self.root / name
        return all(step.name in self._listing(step.parent) for step in (path, *path.parents)[: len(Path(name).parts)])

    def _listing(self, folder: Path) -> set[str]:
        if folder not in self._listings:
            self._listings[folder] = {entry.name for entry in folder.iterdir()}
        return self._listings[folder]

    def read(self, name: str) -> bytes:
        """A file as it will be once committed."""
        return (self._new / name if (self._new / name).is_file() else self.root / name).read_bytes()

    def twin(self, name: str, others: Iterable[str]) -> str | None:
        """The one among `others` that is this same file in other letters, where letter case is ignored."""
        key = folded(name)
        alike = (other for other in others if other != name and folded(other) == key)
        return next((other for other in alike if identity(self.root / other) == identity(self.root / name)), None)

    def _stays(self, name: str) -> bool:
        """Whether a file is wanted, just as it is, under another spelling."""
        twin = self.twin(name, self.staged)
        return twin is not None and not (self._new / twin).is_file()

    def commit(self, remove: Iterable[str] = ()) -> None:
        moves = [name for name in self.staged if (self._new / name).is_file()]
        # Removals come first: where letter case is ignored, an old name and a new one may be the same file.
        removals = [name for name in remove if os.path.lexists(self.root / name) and not self._stays(name)]
        names = [*removals, *moves]
        for name in names:
            target = self.root / name
            if target.is_dir():
                raise refusal(f"a folder is in the way of this file. {_WHOLE}", target)
            if target.exists() and not (self._old / name).exists():
                _keep(target, self._old / name)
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
                raise _explained(error, target) from None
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
        """Undo a commit that did not finish, and clear what was staged. True if there was one."""
        try:
            journal = dict(json.loads(self._journal.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            journal = {}
        names = list(filter(self.holds, journal))
        kept = [name for name in names if (self._old / name).is_file()]
        spellings, self._listings = Counter(map(folded, names)), {}
        for name in (name for name in names if journal[name]):
            if not os.path.lexists(self.root / name):
                self._remove(name)  # its folder may have been made already
            elif self.digest_of(name) == journal[name]:
                respelled = spellings[folded(name)] > 1 and self._is_spelled(name)
                if name not in kept or respelled:
                    self._remove(name)
        moved_in = {str(value) for value in journal.values() if value}
        for name in (name for name in kept if (self._old / name).is_file()):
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


def _keep(source: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.link(source, copy)
    except OSError:  # a file system without hard links
        shutil.copy2(source, copy)


def _explained(error: OSError, path: object) -> DeckpubError:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        reason = f"the disk is full ({error.strerror})"
    elif isinstance(error, PermissionError):
        reason = "it is open in another program or is read-only; close it and try again"
    else:
        reason = f"cannot write here: {error.strerror or error}"
    return refusal(f"{reason}. {_WHOLE}", path)


@contextmanager
def opened(root: Path, say: Callable[[str], None]) -> Iterator[Folder]:
    """The folder, for this process alone. Whatever is not committed by the end is dropped."""
    folder = Folder(root)
    try:
        if (root / PRIVATE).is_file():
            raise refusal(
                "deckpub needs this name for a folder. Move the file, or choose another --out", root / PRIVATE
            )
        (root / PRIVATE).mkdir(parents=True, exist_ok=True)
        lock = FileLock(root / PRIVATE / "lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            say(f"Waiting for another run that is writing to {root}.")
            lock.acquire()
        try:
            interrupted = (root / PRIVATE / "new").exists()
            if folder.restore() or interrupted:
                say("An earlier run was stopped before it finished; the output from before it is whole.")
            yield folder
        finally:
            try:
                folder.restore()
            finally:
                lock.release()
    except OSError as error:
        raise _explained(error, root) from None
