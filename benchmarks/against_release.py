"""The processor time of building the released example catalog, today's code over that release's.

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
from pathlib import Path

from common import ROOT, report

RELEASE = "3b93152"
#: The formats that both have.
EVERY_FORMAT = "pdf,html,csv,json,xlsx,svg,dxf,mat"


def processor_seconds(code: Path, catalog: Path, out: Path, formats: str) -> float:
    """User and system time of a build and all its workers, with the package that is in the folder `code`."""
    command = [sys.executable, "-m", "deckpub", "build", str(catalog), "--out", str(out), "--format", formats]
    before = os.times()
    done = subprocess.run(command, cwd=code, env={**os.environ, "PYTHONPATH": str(code)}, capture_output=True)
    after = os.times()
    if done.returncode:
        sys.exit(done.stderr.decode(errors="replace"))
    return after.children_user + after.children_system - before.children_user - before.children_system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every-format", action="store_true", help=f"build {EVERY_FORMAT}, and not just pdf,csv")
    parser.add_argument("--rounds", type=int, default=1, help="take the least time of this many builds of each")
    options = parser.parse_args()
    if sys.platform == "win32":
        sys.exit("Windows does not report the processor time of child processes.")
    formats = EVERY_FORMAT if options.every_format else "pdf,csv"
    with tempfile.TemporaryDirectory() as scratch:
        released, today = Path(scratch, "released"), Path(scratch, "today")
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(released, filter="data")
        for folder in ("deckpub", "templates", "catalogs"):
            shutil.copytree(ROOT / folder, today / folder)
        catalog = released / "catalogs" / "example" / "catalog.toml"
        times: dict[Path, list[float]] = {released: [], today: []}
        for code in times:  # as pip does on installing
            compileall.compile_dir(code / "deckpub", quiet=1, force=True)
        for number in range(options.rounds):
            for code, taken in times.items():
                taken.append(processor_seconds(code, catalog, code / f"out-{number}", formats))
                print(f"{code.name}: {taken[-1]:.1f} s", flush=True)
    report(
        f"The released example in {formats}, over {RELEASE}", min(times[today]) / min(times[released]), "0.8 or less"
    )


if __name__ == "__main__":
    main()
