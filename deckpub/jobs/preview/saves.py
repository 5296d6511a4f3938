"""Telling that files were saved, and that the program which saves them has finished."""

import threading
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import watchfiles

#: A file's size, identity and times, or None if there is no such file.
Stamp = tuple[int, ...] | None
Stamps = Mapping[Path, Stamp]

#: In seconds: how long files must be still, and how long one may be gone or empty while it is replaced.
_STILL = 0.025
_REPLACING = 0.6
#: In milliseconds. A network share may send no news, and a folder that is not there yet cannot be watched.
_LOOK_ANYWAY = 500


def stamps(paths: Iterable[Path]) -> dict[Path, Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns


def is_scratch(path: Path) -> bool:
    """Whether it is a file that Excel, LibreOffice or AutoCAD keeps beside one that is open."""
    return path.name.startswith(("~$", ".~lock")) or path.suffix.lower() in (".tmp", ".dwl", ".dwl2")


def wait_for_save(before: Stamps) -> None:
    """Notepad empties a file and then writes it, and Excel takes it away and puts another in its place."""
    deadline, last = time.monotonic() + _REPLACING, stamps(before)
    while time.monotonic() < deadline:
        time.sleep(_STILL)
        now = stamps(before)
        if now == last and not any(_has_content(before[path]) and not _has_content(now[path]) for path in now):
            return
        last = now


def _has_content(stamp: Stamp) -> bool:
    return stamp is not None and stamp[0] > 0


def follow(files: Callable[[], frozenset[Path]], look: Callable[[], None], stop: threading.Event) -> None:
    """Call `look` whenever one of the files may have changed, until `stop` is set.

    It is their folders that are watched, since a save may replace a file.
    """
    while not stop.is_set():
        look()
        watched = files()
        names = {path.name for path in watched}
        try:
            for _ in watchfiles.watch(
                *{path.parent for path in watched if path.parent.is_dir()},
                watch_filter=lambda _, changed, names=names: Path(changed).name in names,  # type: ignore[misc]
                debounce=100,
                step=10,
                stop_event=stop,
                rust_timeout=_LOOK_ANYWAY,
                yield_on_timeout=True,
                recursive=False,
                raise_interrupt=False,
            ):
                look()
                if files() != watched:
                    break
        except (OSError, RuntimeError, ValueError):  # a folder has gone, or the system can watch no more
            stop.wait(_LOOK_ANYWAY / 1000)
