"""The guard that keeps a run from replacing or deleting anything of the user's in an output folder.

A file is ours if we have a record of writing it. An input, or a file with no record, stops the run before the work.
One of ours that has been edited since is kept under another name.
"""

import json
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PurePosixPath

from deckpub.errors import DeckpubError, Problem
from deckpub.jobs.output import folder as folders
from deckpub.jobs.output import manifest
from deckpub.jobs.output.file_origin import Origin, origin_by_content
from deckpub.jobs.output.folder import CHOOSE_ANOTHER, PRIVATE, Folder, file_identity, fold_case
from deckpub.jobs.output.workers import Reporter
from deckpub.results import excel_csv
from deckpub.results.files import json_bytes

#: The hashes of the files that we wrote here and that manifest.json does not list.
_LEDGER = f"{PRIVATE}/written.json"
#: Where a file that is known only by its content goes when it is replaced, in case it was edited unseen.
_REPLACED = f"{PRIVATE}/replaced"
_MAX_PROBLEMS = 8


class OverwriteGuard:
    """Decides, for each file in a folder, whether a run may replace or remove it.

    `by_content` are the names that an earlier version of deckpub wrote without keeping a record. `remedy` tells the
    user how to choose another folder.
    """

    def __init__(self, folder: Folder, inputs: Iterable[Path], by_content: Collection[str], remedy: str) -> None:
        self.folder, self.by_content, self._remedy = folder, by_content, remedy
        self._inputs, self._spared = set[object](), set[object]()
        self.protect(inputs)
        self._ledger = _read_ledger(folder)
        self._records = self._ledger | manifest.hashes(folder)
        self._record_lost = manifest.is_lost(folder)

    def protect(self, inputs: Iterable[Path]) -> None:
        """Mark files as inputs, which are never replaced or removed."""
        self._inputs |= set(filter(None, map(file_identity, inputs)))

    def spare(self, paths: Iterable[Path]) -> None:
        """Mark files that may be brought up to date but not removed, since a later run will read them."""
        self._spared |= set(filter(None, map(file_identity, paths)))

    def check(self, names: Iterable[str]) -> None:
        """Refuse if writing any of these would replace an input, or a file that is not ours."""
        problems, names, elsewhere = [], list(names), f"Nothing was written. {self._remedy}"
        for folder in {(self.folder.root / name).parent for name in names}:
            folders.refuse_inside_release(folder, self._remedy)
        for name in names:
            path = self.folder.root / name
            for parent in path.parents[: name.count("/")]:
                if os.path.lexists(parent) and not parent.is_dir():
                    problems.append(Problem(f"the output needs this name for a folder. {elsewhere}", str(parent)))
            if name.startswith(PRIVATE) or not os.path.lexists(path):
                continue
            if file_identity(path) in self._inputs:
                problems.append(Problem(f"this is an input, and the output would replace it. {elsewhere}", str(path)))
            elif path.is_dir():
                problems.append(Problem(f"a folder is in the way of this file. {elsewhere}", str(path)))
            elif self._origin(name) is Origin.FOREIGN:
                reason = f"deckpub has no record of writing this file, and the output would replace it. {elsewhere}"
                problems.append(Problem(f"{reason}, or move the file", str(path)))
        if problems:
            raise DeckpubError(*list(dict.fromkeys(problems))[:_MAX_PROBLEMS])

    def commit(self, say: Callable[[str], None], stale: Iterable[str] = (), listed: Collection[str] = ()) -> list[str]:
        """Move in what is staged, and remove the `stale` files that are ours. Return those removed with no copy kept.

        `listed` are the files that the caller's manifest records. The ledger takes the rest.
        """
        folder, messages = self.folder, []
        written = {name: digest for name, digest in folder.staged.items() if not name.startswith(PRIVATE)}
        self.check(written)
        for name, digest in written.items():
            if (folder.root / name).is_file() and folder.digest_of(name) != digest:
                messages.append(self._keep_copy(name))

        to_remove, unedited, left = [], [], {}
        for name in stale:
            if name in folder.staged or not (folder.root / name).is_file():
                continue
            if folder.find_other_spelling(name, written):
                to_remove.append(name)
            elif self._may_remove(name):
                to_remove.append(name)
                if name.startswith(PRIVATE) or self._origin(name) is Origin.UNTOUCHED:
                    unedited.append(name)
                if not name.startswith(PRIVATE):
                    messages.append(self._keep_copy(name))
            elif name in self._records:
                left[name] = self._records[name]  # so that a later run still knows it for ours

        present = {name: digest for name, digest in self._ledger.items() if (folder.root / name).is_file()}
        ledger = {}
        for name, digest in sorted((present | left | written).items()):
            if name not in to_remove and (name not in listed or present.get(name) == digest):
                ledger[name] = digest
        if ledger:
            folder.write(_LEDGER, json_bytes(ledger, indent=2))
        else:
            to_remove.append(_LEDGER)
        folder.commit(to_remove)
        for message in filter(None, messages):
            say(message)
        return unedited

    def _may_remove(self, name: str) -> bool:
        """Return whether a file that is no longer wanted is ours, and of no use to anything else."""
        if not self.folder.holds(name):
            return False
        if name.startswith(PRIVATE):
            return True
        if name.startswith("fonts/") and (self.folder.root / "changes.html").exists():  # a redline uses them too
            return False
        in_use = file_identity(self.folder.root / name) in self._inputs | self._spared
        return not in_use and self._origin(name) is not Origin.FOREIGN

    def _recorded_hash(self, name: str) -> str | None:
        """Return the hash on record for a file, which on Windows may be under another letter case."""
        spelling = name if self._records.get(name) else self.folder.find_other_spelling(name, self._records)
        return self._records.get(spelling or name)

    def _origin(self, name: str) -> Origin:
        if recorded := self._recorded_hash(name):
            ours = (recorded, self._ledger.get(name, recorded))
            return Origin.UNTOUCHED if self.folder.digest_of(name) in ours else Origin.EDITED
        if name in self.by_content:
            return origin_by_content(self.folder.root / name)
        if not self._record_lost:
            return Origin.FOREIGN
        is_ours = name == manifest.MANIFEST or origin_by_content(self.folder.root / name) is not Origin.FOREIGN
        return Origin.EDITED if is_ours else Origin.FOREIGN

    def _keep_copy(self, name: str) -> str:
        """Keep a copy of a file that is about to go, if it may hold an edit. Return what to tell the user."""
        folder, path, untouched = self.folder, PurePosixPath(name), self._origin(name) is Origin.UNTOUCHED
        if untouched and self._recorded_hash(name):
            return ""
        content = (folder.root / name).read_bytes()
        if untouched:
            folder.write(f"{_REPLACED}/{name}", content)
            return f"{folder.root / name} had no record, but its content is deckpub's. A copy is kept in {_REPLACED}."
        if name in folder.staged and folder.read(name).startswith(content) and not content.endswith(b"\n"):
            return ""  # it was cut short in the middle of a line, which is damage and not an edit
        taken = set(map(fold_case, folder.staged))
        for number in count(1):
            copy = path.with_stem(f"{path.stem} (edited {number})" if number > 1 else f"{path.stem} (edited)")
            if fold_case(str(copy)) not in taken and not os.path.lexists(folder.root / copy):
                break
        folder.write(str(copy), content)
        return f"{folder.root / name} was edited after deckpub wrote it, so that copy is kept as {copy.name}."


def is_edited_copy(path: Path) -> bool:
    return bool(re.search(r" \(edited( \d+)?\)$", path.stem))


def recorded_files(root: Path) -> set[Path]:
    """Return every file in a folder that deckpub has a record of writing."""
    folder = Folder(root)
    return {root / name for name in (*manifest.hashes(folder), *_read_ledger(folder))}


def _read_ledger(folder: Folder) -> dict[str, str]:
    try:
        stored: Mapping[str, object] = dict(json.loads((folder.root / _LEDGER).read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
    return {name: sha for name, sha in stored.items() if folders.is_relative_name(name) and isinstance(sha, str)}


@contextmanager
def open_guarded(
    root: Path,
    say: Callable[[str], None],
    inputs: Collection[Path],
    names: Callable[[Folder], Iterable[str]],
    by_content: Collection[str] = (),
    remedy: str = CHOOSE_ANOTHER,
) -> Iterator[OverwriteGuard]:
    """Lock an output folder, once it is known that the files that `names` lists can be written there."""

    folders.refuse_inside_release(root, remedy)
    if not (root / PRIVATE).exists():  # so that a refusal leaves not even a lock behind
        OverwriteGuard(Folder(root), inputs, by_content, remedy).check(names(Folder(root)))
    with folders.open_folder(root, say) as folder:
        guard = OverwriteGuard(folder, inputs, by_content, remedy)
        guard.check(names(folder))
        yield guard


@dataclass(frozen=True)
class Outputs:
    """The few files of a study, a diff or an audit. Any of `every` that is not written this time is removed."""

    guard: OverwriteGuard
    formats: Collection[str]
    every: Collection[str]
    reporter: Reporter

    def write(self, name: str, data: bytes) -> None:
        self.guard.folder.write(name, data)
        if name.endswith(".csv") and excel_csv.FORMAT in self.formats:
            self.guard.folder.write(excel_csv.name_for(name), excel_csv.for_excel(data))

    def commit(self) -> list[str]:
        """Move the files into the folder, and return their names."""
        names = [name for name in self.guard.folder.staged if name in self.every]
        self.guard.commit(self.reporter.say, self.every)
        return names


@contextmanager
def open_outputs(
    out: Path,
    wanted: Collection[str],
    every: Collection[str],
    formats: Collection[str],
    inputs: Collection[Path],
    reporter: Reporter,
    remedy: str = CHOOSE_ANOTHER,
) -> Iterator[Outputs]:
    """Open a folder for a few files. Stop before the work if any that is `wanted` would replace one of the user's."""
    excel_copies = {name: excel_csv.name_for(name) for name in every if name.endswith(".csv")}
    names, every = list(wanted), [*every, *excel_copies.values()]
    if excel_csv.FORMAT in formats:
        names += [excel_copies[name] for name in wanted if name in excel_copies]
    with open_guarded(out, reporter.say, inputs, lambda _: names, {*every, *wanted}, remedy) as guard:
        yield Outputs(guard, formats, every, reporter)
