"""Where work runs: in this process, or in a pool of spawned ones, as on every system."""

import gc
import multiprocessing
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain, count
from typing import Generic, TypeVar

from deckpub.errors import DeckpubError, refusal
from deckpub.publish.render import shortcuts

K = TypeVar("K")
T = TypeVar("T")

_MAX_DEFAULT_WORKERS = 8
_MAX_WORKERS = 61  # the largest pool that Windows allows
_running_task = threading.Event()
#: What outlives a task is mostly cached for the next, and is seldom worth searching for garbage again.
_TASKS_TO_A_FULL_COLLECTION = 25
_task_numbers = count(1)


@dataclass(frozen=True)
class Reporter:
    """How a job talks to its user: a line of news, and how many of a stage's tasks are done."""

    say: Callable[[str], None] = lambda _: None
    progress: Callable[[str, int, int], None] = lambda *_: None


def cores() -> int:
    """Return how many workers to use by default."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MAX_DEFAULT_WORKERS)


def _start_worker(rendering: bool, scratch: str) -> None:
    gc.disable()  # garbage is collected before each task, and not during one or the imports, while someone is waiting
    tempfile.tempdir = scratch
    shortcuts.claim_process()
    signal.signal(signal.SIGINT, _interrupt)
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")

    def exit_with_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent
        parent.join()
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
    if rendering:  # load all that a page needs now, while the catalog is being read
        from deckpub.jobs.build import tasks  # noqa: F401
        from deckpub.publish.documents import kinds
        from deckpub.publish.render import pdf, templates, weasy  # noqa: F401

        kinds.documents()
        templates.jinja_environment(None)
        with suppress(DeckpubError):  # the first page to be rendered reports it
            weasy.library()
    gc.freeze()


def _interrupt(*_: object) -> None:
    """Let Ctrl-C stop a worker's task, and leave an idle worker for the pool to close."""
    if _running_task.is_set():
        raise KeyboardInterrupt


def _run_task(task: Callable[[], T]) -> T:
    if not gc.isenabled():
        gc.collect(0 if next(_task_numbers) % _TASKS_TO_A_FULL_COLLECTION else 2)
    _running_task.set()
    try:
        return task()
    finally:
        _running_task.clear()


@contextmanager
def pool(jobs: int, rendering: bool = False) -> Iterator[Executor | None]:
    """Open a pool of processes, or none for one job. One starts at once, to load while the catalog is read."""
    # Python's pool can lose a message, and wait for ever, where the system says that it is older than Windows 8.
    windows = getattr(sys, "getwindowsversion", None)
    if jobs <= 1 or (windows and tuple(windows()[:2]) < (6, 2)):
        yield None
        return
    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(prefix="deckpub-", ignore_cleanup_errors=True) as scratch:
        spawn = multiprocessing.get_context("spawn")
        executor = ProcessPoolExecutor(min(jobs, _MAX_WORKERS), spawn, _start_worker, (rendering, scratch))
        try:
            executor.submit(int)
            yield executor
            # The workers are idle and hold nothing, but would take a while to free their memory.
            for child in set(multiprocessing.active_children()) - others:
                child.terminate()
        finally:
            executor.shutdown(cancel_futures=True)


class Batch(Generic[K, T]):
    """Tasks that an executor starts as they are added. Without one, they run as their results are asked for."""

    def __init__(self, executor: Executor | None, stage: str, reporter: Reporter) -> None:
        self._executor, self._stage, self._reporter = executor, stage, reporter
        self._started: dict[Future[T], K] = {}
        self._waiting: list[tuple[K, Callable[[], T]]] = []

    def add(self, key: K, task: Callable[[], T]) -> None:
        if self._executor is None:
            self._waiting.append((key, task))
        else:
            with _explain_dead_worker():
                self._started[self._executor.submit(_run_task, task)] = key

    def results(self, on_each: Callable[[T], None] = lambda _: None) -> dict[K, T]:
        """Wait for every task, and return the results in the order that they finished. `on_each` sees each at once."""
        total = len(self._started) + len(self._waiting)
        finished = chain(
            ((key, task()) for key, task in self._waiting),
            ((self._started.pop(future), future.result()) for future in as_completed(self._started)),
        )
        results = {}
        if total:
            self._reporter.progress(self._stage, 0, total)
        with _explain_dead_worker():
            for key, result in finished:
                results[key] = result
                on_each(result)
                self._reporter.progress(self._stage, len(results), total)
        return results


@contextmanager
def _explain_dead_worker() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor:
        message = "a worker process died, perhaps for want of memory; try --jobs 1. The previous output is unchanged."
        raise refusal(message) from None


def run_all(
    executor: Executor | None, tasks: Mapping[K, Callable[[], T]], stage: str, reporter: Reporter
) -> dict[K, T]:
    """Run the tasks, and return their results in the same order."""
    batch = Batch[K, T](executor, stage, reporter)
    for key, task in tasks.items():
        batch.add(key, task)
    done = batch.results()
    return {key: done[key] for key in tasks}
