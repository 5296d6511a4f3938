"""Whose files are in an output folder, so that no run replaces or deletes anything of the user's.

A file is ours if we have a record of writing it. An input, or a file with no record, stops the run before the work.
One of ours that has been edited since is kept under another name.
"""

import json
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from pathlib import Path, PurePosixPath

from deckpub.errors import DeckpubError, Problem
from deckpub.jobs.output import manifest
from deckpub.jobs.output.folder import PRIVATE, Folder, folded, identity, is_name, opened
from deckpub.jobs.output.released import refuse_inside_release
from deckpub.jobs.output.signatures import Likeness, likeness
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
        self._spared: set[object] = set()
        self.protect(inputs)
        self._ledger = _read_ledger(folder)
        self._built = manifest.hashes(folder)
        self._records = self._ledger | self._built
        self._record_lost = manifest.is_lost(folder)

    def protect(self, inputs: Iterable[Path]) -> None:
        self._inputs |= set(filter(None, map(identity, inputs)))

    def spare(self, paths: Iterable[Path]) -> None:
        """These may be brought up to date, but not removed: a later run will read them."""
        self._spared |= set(filter(None, map(identity, paths)))

    def check(self, names: Iterable[str]) -> None:
        """Refuse if writing any of these would replace an input, or a file that is not ours."""
        problems, names = [], list(names)
        for folder in {(self.folder.root / name).parent for name in names}:
            refuse_inside_release(folder)
        for name in names:
            path = self.folder.root / name
            for parent in path.parents[: name.count("/")]:
                if os.path.lexists(parent) and not parent.is_dir():
                    problems.append(Problem(f"the output needs this name for a folder. {_ELSEWHERE}", str(parent)))
            if name.startswith(PRIVATE) or not os.path.lexists(path):
                continue
            if identity(path) in self._inputs:
                problems.append(Problem(f"this is an input, and the output would replace it. {_ELSEWHERE}", str(path)))
            elif path.is_dir():
                problems.append(Problem(f"a folder is in the way of this file. {_ELSEWHERE}", str(path)))
            elif self._state(name) == "foreign":
                reason = f"deckpub has no record of writing this file, and the output would replace it. {_ELSEWHERE}"
                problems.append(Problem(f"{reason}, or move the file", str(path)))
        if problems:
            raise DeckpubError(*list(dict.fromkeys(problems))[:_MOST_NAMED])

    def commit(self, say: Callable[[str], None], stale: Iterable[str] = (), listed: Collection[str] = ()) -> list[str]:
        """Move in what is staged, and clear away those `stale` files that are ours. Returns those that were not kept.

        `listed` are the files that the caller's manifest records. The ledger takes the rest.
        """
        folder = self.folder
        written = {name: digest for name, digest in folder.staged.items() if not name.startswith(PRIVATE)}
        self.check(written)
        replaced = [n for n, digest in written.items() if (folder.root / n).is_file() and folder.digest_of(n) != digest]
        news = [self._make_way(name) for name in replaced]

        cleared, removed, left = [], [], {}
        for name in (name for name in stale if name not in folder.staged and (folder.root / name).is_file()):
            if folder.twin(name, written):  # it lives on in other letters
                cleared.append(name)
            elif self._may_go(name):
                cleared.append(name)
                if name.startswith(PRIVATE) or self._state(name) == "untouched":
                    removed.append(name)
                news.append("" if name.startswith(PRIVATE) else self._make_way(name))
            elif name in self._records:
                left[name] = self._records[name]  # so that a later run still knows it for ours

        present = {name: digest for name, digest in self._ledger.items() if (folder.root / name).is_file()}
        ledger = {name: digest for name, digest in (present | left | written).items() if name not in cleared}
        ledger = {name: digest for name, digest in ledger.items() if name not in listed or present.get(name) == digest}
        if ledger:
            folder.write(LEDGER, json_bytes(dict(sorted(ledger.items())), indent=2))
        else:
            cleared.append(LEDGER)
        folder.commit(cleared)
        for line in filter(None, news):
            say(line)
        return removed

    def _may_go(self, name: str) -> bool:
        """Whether a file that is no longer wanted is ours, and of no use to anything else."""
        if not self.folder.holds(name):
            return False
        if name.startswith(PRIVATE):
            return True
        if name.startswith("fonts/") and (self.folder.root / "changes.html").exists():  # a redline uses them too
            return False
        in_use = identity(self.folder.root / name) in self._inputs | self._spared
        return not in_use and self._state(name) != "foreign"

    def _recorded(self, name: str) -> str | None:
        """The hash on record for a file, which on Windows may be under the same name in other letters."""
        return self._records.get(name) or self._records.get(self.folder.twin(name, self._records) or name)

    def _state(self, name: str) -> Likeness:
        if recorded := self._recorded(name):
            ours = (recorded, self._ledger.get(name, recorded))
            return "untouched" if self.folder.digest_of(name) in ours else "edited"
        if name in self.by_content:
            return likeness(self.folder.root / name)
        if self._record_lost and (name == manifest.MANIFEST or likeness(self.folder.root / name) != "foreign"):
            return "edited"
        return "foreign"

    def _make_way(self, name: str) -> str:
        """Keep a copy of what is about to be replaced or removed, if it may hold an edit, and say so."""
        folder, path, untouched = self.folder, PurePosixPath(name), self._state(name) == "untouched"
        if untouched and self._recorded(name):
            return ""
        theirs = (folder.root / name).read_bytes()
        if untouched:
            folder.write(f"{_REPLACED}/{name}", theirs)
            return f"{folder.root / name} had no record, but its content is deckpub's. A copy is kept in {_REPLACED}."
        if name in folder.staged and folder.read(name).startswith(theirs) and not theirs.endswith(b"\n"):
            return ""  # it was cut short in the middle of a line, which is damage and not an edit
        names = (str(path.with_stem(f"{path.stem} (edited{f' {n}' if n > 1 else ''})")) for n in count(1))
        taken = set(map(folded, folder.staged))
        aside = next(n for n in names if folded(n) not in taken and not os.path.lexists(folder.root / n))
        folder.write(aside, theirs)
        return f"{folder.root / name} was edited after deckpub wrote it, so that copy is kept as {Path(aside).name}."


def is_set_aside(path: Path) -> bool:
    """Whether a file is named as the edited copy of an output."""
    return bool(re.search(r" \(edited( \d+)?\)$", path.stem))


def recorded_in(root: Path) -> set[Path]:
    """Every file in a folder that deckpub has a record of writing."""
    folder = Folder(root)
    return {root / name for name in (*manifest.hashes(folder), *_read_ledger(folder))}


def _read_ledger(folder: Folder) -> dict[str, str]:
    try:
        stored: Mapping[str, object] = dict(json.loads((folder.root / LEDGER).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
    return {name: digest for name, digest in stored.items() if is_name(name) and isinstance(digest, str)}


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

    refuse_inside_release(root)
    if not (root / PRIVATE).exists():  # so that a refusal leaves not even a lock behind
        checked(Folder(root))
    with opened(root, say) as folder:
        yield checked(folder)
