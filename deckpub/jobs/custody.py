"""Whose files are in an output folder, so that no run replaces or deletes anything of the user's.

A file is ours if we have a record of writing it. An input, or a file with no record, stops the run before the work.
One of ours that has been edited since is kept under another name.
"""

import json
import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path, PurePosixPath

from deckpub.errors import DeckpubError, Problem
from deckpub.jobs import manifest
from deckpub.jobs.folder import PRIVATE, Folder, opened
from deckpub.jobs.signatures import Likeness, likeness
from deckpub.results.files import json_bytes

#: The hashes of the files that we wrote here and that manifest.json does not list.
LEDGER = f"{PRIVATE}/written.json"
#: Where a file that is known only by its content goes when it is replaced, in case it was edited unseen.
_REPLACED = f"{PRIVATE}/replaced"
_ELSEWHERE = "Nothing was written. Choose another folder with --out"
_MOST_NAMED = 8


class Custody:
    """`by_content` are the names that an earlier release wrote without keeping a record."""

    def __init__(self, folder: Folder, inputs: Iterable[Path], by_content: Collection[str] = ()) -> None:
        self.folder, self.by_content = folder, by_content
        self._inputs: set[object] = set()
        self.protect(inputs)
        self._ledger = _read_ledger(folder)
        self._built = manifest.hashes(folder)
        self._records = self._ledger | self._built
        self._by_folded_name = {name.casefold(): name for name in self._records}
        self._record_lost = manifest.is_lost(folder)

    def protect(self, inputs: Iterable[Path]) -> None:
        self._inputs |= {identity for path in inputs if (identity := _identity(path))}

    def check(self, names: Iterable[str]) -> None:
        """Refuse if writing any of these would replace an input, or a file that is not ours."""
        problems = []
        for name in names:
            path = self.folder.root / name
            if name.startswith(PRIVATE) or not os.path.lexists(path):
                continue
            if _identity(path) in self._inputs:
                problems.append(Problem(f"this is an input, and the output would replace it. {_ELSEWHERE}", str(path)))
            elif path.is_dir():
                problems.append(Problem(f"a folder is in the way of this file. {_ELSEWHERE}", str(path)))
            elif self._state(name) == "foreign":
                reason = f"deckpub has no record of writing this file, and the output would replace it. {_ELSEWHERE}"
                problems.append(Problem(f"{reason}, or move the file", str(path)))
        if problems:
            raise DeckpubError(*problems[:_MOST_NAMED])

    def commit(self, say: Callable[[str], None], stale: Iterable[str] = (), listed: Collection[str] = ()) -> list[str]:
        """Move in what is staged, and remove those `stale` files that are ours and untouched; return their names.

        `listed` are the files that the caller's manifest records. The ledger takes the rest.
        """
        folder = self.folder
        written = {name: digest for name, digest in folder.staged.items() if not name.startswith(PRIVATE)}
        self.check(written)
        news = [
            self._make_way(name) for name, digest in written.items() if folder.digest_of(name) not in (None, digest)
        ]

        removed, left = [], {}
        for name in (name for name in stale if name not in folder.staged and os.path.lexists(folder.root / name)):
            state = "untouched" if name.startswith(PRIVATE) else self._state(name)
            shared = listed and name in self._ledger and name in self._built  # a redline here uses these fonts too
            if state == "untouched" and not shared and _identity(folder.root / name) not in self._inputs:
                self._stash_if_unrecorded(name)
                removed.append(name)
            elif name in self._records:
                left[name] = self._records[name]  # so that a later run can still set it aside

        present = {name: digest for name, digest in self._ledger.items() if (folder.root / name).is_file()}
        ledger = {name: digest for name, digest in (present | left | written).items() if name not in removed}
        ledger = {name: digest for name, digest in ledger.items() if name not in listed or present.get(name) == digest}
        if ledger:
            folder.write(LEDGER, json_bytes(dict(sorted(ledger.items())), indent=2))
        folder.commit([*removed, *([] if ledger else [LEDGER])])
        for line in filter(None, news):
            say(line)
        return removed

    def _recorded(self, name: str) -> str | None:
        """The hash on record for a file, which on Windows may be under the same name in other letters."""
        twin, root = self._by_folded_name.get(name.casefold()), self.folder.root
        if name not in self._records and twin and _identity(root / twin) == _identity(root / name):
            return self._records[twin]
        return self._records.get(name)

    def _state(self, name: str) -> Likeness:
        if recorded := self._recorded(name):
            ours = (recorded, self._ledger.get(name, recorded))
            return "untouched" if self.folder.digest_of(name) in ours else "edited"
        if name in self.by_content:
            return likeness(self.folder.root / name)
        if self._record_lost and (name == manifest.MANIFEST or likeness(self.folder.root / name) != "foreign"):
            return "edited"
        return "foreign"

    def _stash_if_unrecorded(self, name: str) -> None:
        if not name.startswith(PRIVATE) and not self._recorded(name):
            self.folder.write(f"{_REPLACED}/{name}", (self.folder.root / name).read_bytes())

    def _make_way(self, name: str) -> str:
        """Keep what is about to be replaced if it was edited, and say so. A file that was cut short holds no edit."""
        folder = self.folder
        if self._state(name) == "untouched":
            self._stash_if_unrecorded(name)
            return ""
        theirs, path = (folder.root / name).read_bytes(), PurePosixPath(name)
        if folder.read(name).startswith(theirs):
            return ""
        names = (str(path.with_stem(f"{path.stem} (edited{f' {n}' if n > 1 else ''})")) for n in count(1))
        aside = next(
            other for other in names if other not in folder.staged and not os.path.lexists(folder.root / other)
        )
        folder.write(aside, theirs)
        return f"{folder.root / name} was edited after deckpub wrote it, so that copy is kept as {Path(aside).name}."


def _identity(path: Path) -> object:
    """What is the same for two names of one file, through links and in any letter case; None if there is no file."""
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return (found.st_dev, found.st_ino) if found.st_ino else os.path.normcase(path.resolve())  # some shares number none


def _read_ledger(folder: Folder) -> dict[str, str]:
    try:
        stored: Mapping[str, object] = dict(json.loads((folder.root / LEDGER).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
    return {name: digest for name, digest in stored.items() if folder.holds(name) and isinstance(digest, str)}


@contextmanager
def guarded(
    root: Path,
    say: Callable[[str], None],
    inputs: Collection[Path],
    names: Callable[[Folder], Iterable[str]],
    by_content: Collection[str] = (),
) -> Iterator[Custody]:
    """An output folder for this process alone, once it is known that the files `names` lists can be written there."""

    def checked(folder: Folder) -> Custody:
        custody = Custody(folder, inputs, by_content)
        custody.check(names(folder))
        return custody

    if not (root / PRIVATE).exists():  # so that a refusal leaves not even a lock behind
        checked(Folder(root))
    with opened(root, say) as folder:
        yield checked(folder)
