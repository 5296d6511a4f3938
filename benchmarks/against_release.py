"""Whole commands on the released example catalog: today's code against that release's, one after the other.

Needs git and a clone with its history, and Linux or macOS: Windows does not report the time of child processes.
"""

import argparse
import compileall
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import NamedTuple

import preview
from common import ROOT, report, roof_catalog

RELEASE = "1c9b317"


class Seconds(NamedTuple):
    """On the clock, and of processor time in the command and all its workers."""

    clock: float
    processor: float


def timed(code: Path, *arguments: object) -> Seconds:
    """Run a command with the package that is in the folder `code`."""
    command = [sys.executable, "-m", "deckpub", *map(str, arguments)]
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=code, stdout=log, stderr=log)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode(errors="replace"))
    return Seconds(time.perf_counter() - start, usage.ru_utime + usage.ru_stime)


def unpack(scratch: Path) -> tuple[Path, Path]:
    """Return a folder with the release and one with today's code, both byte-compiled as pip leaves them."""
    released, today = scratch / "released", scratch / "today"
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(released, filter="data")
    for folder in ("deckpub", "templates", "catalogs"):
        shutil.copytree(ROOT / folder, today / folder)
    for code in (released, today):
        compileall.compile_dir(code / "deckpub", quiet=1, force=True)
    return released, today


def main(scratch: Path, rounds: int) -> None:
    released, today = unpack(scratch)
    catalog = released / "catalogs" / "example" / "catalog.toml"

    def build(code: Path, formats: str = "pdf,csv") -> Seconds:
        shutil.rmtree(code / "out", ignore_errors=True)
        return timed(code, "build", catalog, "--out", code / "out", "--format", formats)

    def rebuild(code: Path) -> Seconds:
        return timed(code, "build", catalog, "--out", code / "out")

    def edit(code: Path) -> Seconds:
        own = roof_catalog(code / "roof.toml", 6)
        with preview.serving(own, code) as address:
            return Seconds(median(preview.edits(own, address)), 0.0)

    def compare(what: str, target: str, work: Callable[[Path], Seconds]) -> Seconds:
        """Report the best of several rounds, in which the two take turns, and return today's."""
        turns = [(work(released), work(today)) for _ in range(rounds)]
        old, new = (min(times) for times in zip(*turns, strict=True))
        report(f"{what}, {new.clock:.2f} s over {old.clock:.2f} s", new.clock / old.clock, target)
        if old.processor:
            print(f"    in processor time, {new.processor:.1f} s over {old.processor:.1f} s")
        return new

    check = compare("check", "0.4 or less", lambda code: timed(code, "check", catalog))
    csv = compare("A CSV build", "1 or less", lambda code: build(code, "csv"))
    report("Cores that the CSV build keeps busy", csv.processor / csv.clock, "well over 1")
    pdf = compare("A PDF build", "1 or less", build)
    report("check over the PDF build", check.clock / pdf.clock, "toward 0.1")
    compare("A rebuild with nothing changed", "0.5 or less", rebuild)
    compare("A saved edit to its page in the preview", "1 or less", edit)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=1, help="take the best of this many runs of each command")
    options = parser.parse_args()
    if sys.platform == "win32":
        sys.exit("Windows does not report the processor time of child processes.")
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary), options.rounds)
