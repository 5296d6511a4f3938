"""The whole check, in a process of its own at low priority, so that no page waits for it.

The preview sends a version to begin on, or None for the next step, and gets an answer to each. The process ends when
its input closes, so it cannot outlive the preview.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress

from deckpub.jobs.preview.checks import WholeCheck
from deckpub.jobs.preview.versions import Version, messages
from deckpub.publish.documents.preview_pages import Checked

#: In seconds: the page of a save comes first.
_HEAD_START = 1.0


class Checker:
    """`on_news` is called, from another thread, whenever more is known."""

    def __init__(self, on_news: Callable[[], None]) -> None:
        self._on_news = on_news
        self._wanted: Version | None = None
        self._known: tuple[str, Checked] | None = None
        self._asked, self._closed = threading.Event(), threading.Event()
        self._process: subprocess.Popen[bytes] | None = None
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def check(self, version: Version) -> None:
        if self._wanted is None or self._wanted.checked != version.checked:
            self._wanted = version
            self._asked.set()

    def known(self, version: Version) -> Checked | None:
        known = self._known
        return known[1] if known and known[0] == version.checked else None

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
                self._follow(version)
        self._end_process()

    def _follow(self, version: Version) -> None:
        """To the end, or until there is a later version."""
        message: Version | None = version
        while not self._asked.is_set():
            answer, message = self._ask(message), None
            if answer:
                self._known = version.checked, answer
                self._on_news()
                if answer.finished:
                    return

    def _ask(self, message: Version | None) -> Checked | None:
        try:
            process = self._process = self._process or _start()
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


def _start() -> "subprocess.Popen[bytes]":
    """It is in a process group of its own, which Ctrl-C does not reach."""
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


def _answer() -> None:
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
            answer = Checked(finished=True, faults=messages(error))
        answers.write(pickle.dumps(answer))
        answers.flush()


if __name__ == "__main__":
    _answer()
