"""The findings of `check --strict` in the preview: a few at once, and all of them from a process of low priority.

The preview sends that process a version to begin on, or None for the next step, and gets an answer to each. The process
ends when its input closes, so it cannot outlive the preview.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from deckpub.catalog.conventions import Convention
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import gather_results
from deckpub.jobs.checks import findings
from deckpub.jobs.checks.conventions import Moved, default_sentences, moved_by_defaults
from deckpub.jobs.compute import compute_and_check, gather_checks
from deckpub.jobs.preview.source import Version, problems_of
from deckpub.publish.documents.preview import Checked
from deckpub.results.model import ProductResults

#: In seconds: the page of a save comes first.
_HEAD_START = 1.0


def quick_check(catalog: Catalog, products: list[ProductResults]) -> Checked:
    """Return the findings that need no other product's results, and none under another edition."""
    results = gather_results(catalog, products)
    without_report = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    unaccepted = findings.unaccepted(catalog, findings.all_findings(without_report, results))
    return Checked((*unaccepted, *findings.review_findings(catalog, ()), *findings.unconfirmed_values([results])))


class WholeCheck:
    """The whole check, in steps. It keeps each product's work for the next version."""

    def __init__(self) -> None:
        self._products: dict[tuple[str, str], findings.CheckedProduct] = {}
        self._moved: dict[tuple[str, str], dict[Convention, list[Moved]]] = {}

    def steps(self, version: Version) -> Iterator[Checked | None]:
        """Yield the findings, and then the defaults too. Yield None after each slow step, so that no save waits."""
        catalog = version.catalog
        by_key = {(version.numbers[product.id], version.editions): product for product in catalog.products}
        done = self._products = {key: kept for key, kept in self._products.items() if key in by_key}
        moved = self._moved = {key: kept for key, kept in self._moved.items() if key in by_key}
        for key, product in by_key.items():
            if key not in done:
                done[key] = compute_and_check(catalog, product)
                yield None

        checks = gather_checks(catalog, [done[key] for key in by_key])
        checked = Checked(tuple(checks.findings(strict=True)), review=checks.progress(), whole=True)
        yield checked

        for key, product in by_key.items():
            if key not in moved:
                moved[key] = moved_by_defaults(catalog, product, done[key].results)
                yield None
        yield replace(checked, defaults=tuple(default_sentences(moved[key] for key in by_key)), finished=True)


class Checker:
    """Runs the whole check in another process. `on_news` is called, from another thread, whenever more is known."""

    def __init__(self, on_news: Callable[[], None]) -> None:
        self._on_news = on_news
        self._wanted: Version | None = None
        self._latest = "", Checked()
        self._asked, self._closed = threading.Event(), threading.Event()
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def check(self, version: Version) -> None:
        """Start on a version, unless its findings would be the same as the last one's."""
        if self._wanted is None or self._wanted.check_inputs != version.check_inputs:
            self._wanted = version
            self._asked.set()

    def latest(self, version: Version) -> Checked | None:
        inputs, checked = self._latest
        return checked if inputs == version.check_inputs else None

    def close(self) -> None:
        self._closed.set()
        self._asked.set()
        if process := self._process:
            process.kill()
        self._thread.join(1)

    def _work(self) -> None:
        while self._asked.wait() and not self._closed.wait(_HEAD_START):
            self._asked.clear()
            if (version := self._wanted) and not self._closed.is_set():
                self._run_check(version)
        self._end_process()

    def _run_check(self, version: Version) -> None:
        """Ask for step after step, to the end or until there is a later version."""
        message: Version | None = version
        while not self._asked.is_set():
            answer, message = self._ask(message), None
            if answer:
                self._latest = version.check_inputs, answer
                self._on_news()
                if answer.finished:
                    return

    def _ask(self, message: Version | None) -> Checked | None:
        try:
            process = self._process = self._process or _start_process()
            assert process.stdin and process.stdout
            process.stdin.write(pickle.dumps(message))
            process.stdin.flush()
            answer: Checked | None = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.PickleError):
            self._end_process()
            return Checked(finished=True, faults=("the check stopped early. Run deckpub check to see why",))
        return answer

    def _end_process(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()


def _start_process() -> "subprocess.Popen[bytes]":
    """Start the checking process, in a process group of its own, which Ctrl-C does not reach."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        process_group=None if sys.platform == "win32" else 0,
        creationflags=flags,
    )


def _run_checking_process() -> None:
    questions, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # nothing that a library prints may fall among the answers
    if sys.platform != "win32":
        os.nice(10)
    whole = WholeCheck()
    steps: Iterator[Checked | None] = iter(())
    while questions.peek(1):  # type: ignore[union-attr]
        if version := pickle.load(questions):
            steps = whole.steps(version)
        try:
            answer = next(steps)
        except Exception as error:
            answer = Checked(finished=True, faults=tuple(map(str, problems_of(error))))
        answers.write(pickle.dumps(answer))
        answers.flush()


if __name__ == "__main__":
    _run_checking_process()
