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
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import ROOT, report

RELEASE = "3b93152"
#: The formats that both have.
EVERY_FORMAT = "pdf,html,csv,json,xlsx,svg,dxf,mat"


def processor_seconds(code: Path, catalog: Path, out: Path, formats: str) -> float:
    """User and system time of a build and all its workers, with the package that is in the folder `code`."""
    command = [sys.executable, "-m", "deckpub", "build", str(catalog), "--out", str(out), "--format", formats]
    with tempfile.TemporaryFile() as log:
        build = subprocess.Popen(command, cwd=code, env={**os.environ, "PYTHONPATH": str(code)}, stdout=log, stderr=log)
        _, build.returncode, usage = os.wait4(build.pid, 0)
        if build.returncode:
            log.seek(0)
            sys.exit(log.read().decode(errors="replace"))
    return usage.ru_utime + usage.ru_stime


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
            with ThreadPoolExecutor(2) as pool:  # both at once, so that a machine's drifting speed falls on both alike
                runs = [pool.submit(processor_seconds, c, catalog, c / f"out-{number}", formats) for c in times]
            for (code, taken), run in zip(times.items(), runs, strict=True):
                taken.append(run.result())
                print(f"{code.name}: {taken[-1]:.1f} s", flush=True)
    report(
        f"The released example in {formats}, over {RELEASE}", min(times[today]) / min(times[released]), "0.8 or less"
    )


if __name__ == "__main__":
    main()
