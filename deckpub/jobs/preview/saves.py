"""Detects that files were saved, and that the program which saves them has finished."""

import threading
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import watchfiles

#: A file's size, identity and times, or None if there is no such file.
FileState = tuple[int, ...] | None
FileStates = Mapping[Path, FileState]

#: In seconds: how long files must be still, and how long one may be gone or empty while it is replaced.
_SETTLE_TIME = 0.025
_REPLACE_TIME = 0.6
#: How often to look regardless. A network share may send no events, and a missing folder cannot be watched.
_POLL_MS = 500


def file_states(paths: Iterable[Path]) -> dict[Path, FileState]:
    return {path: _state(path) for path in paths}


def _state(path: Path) -> FileState:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns


def is_scratch(path: Path) -> bool:
    """Return whether this is a file that Excel, LibreOffice or AutoCAD keeps beside one that is open."""
    return path.name.startswith(("~$", ".~lock")) or path.suffix.lower() in (".tmp", ".dwl", ".dwl2")


def wait_for_save(before: FileStates) -> None:
    """Wait until files are whole again. Notepad empties a file before it writes it, and Excel removes it."""
    deadline, last = time.monotonic() + _REPLACE_TIME, file_states(before)
    while time.monotonic() < deadline:
        time.sleep(_SETTLE_TIME)
        now = file_states(before)
        if now == last and not any(_has_content(before[path]) and not _has_content(now[path]) for path in now):
            return
        last = now


def _has_content(state: FileState) -> bool:
    return state is not None and state[0] > 0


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
