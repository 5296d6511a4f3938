"""Build the example, run the tests or lint, in an environment that this script makes: `.venv` in the checkout.

    python scripts/run.py example [options of deckpub build]
    python scripts/run.py test [options of pytest]
    python scripts/run.py quick [options of pytest]
    python scripts/run.py lint
    python scripts/run.py install

It needs only the standard library.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PANGO = ["libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"]
EVERY_EXTRA = "[test,lint]"
PYTEST = ["pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]

#: Each task's optional dependencies and its commands. The caller's options go to the last command.
TASKS = {
    "example": ("", [["deckpub", "build", "catalogs/example/catalog.toml", "--out", "output", "--format", "all"]]),
    "test": ("[test]", [PYTEST]),
    "quick": ("[test]", [[*PYTEST, "-m", "not (slow or pdf or browser)"]]),
    "install": (EVERY_EXTRA, [["python", "-m", "compileall", "-q", "deckpub"]]),
    "lint": (EVERY_EXTRA, [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]),
}


def run(program: str, *arguments: str) -> None:
    subprocess.run([PROGRAMS / program, *arguments], cwd=ROOT, check=True)


def _stamp(extras: str) -> Path:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + f"{ROOT}{extras}".encode()).hexdigest()
    return ENVIRONMENT / f"installed-{wanted[:16]}"


def install(extras: str) -> None:
    """Install the project, unless these extras are already there for this pyproject.toml and this checkout."""
    if _stamp(extras).exists() or _stamp(EVERY_EXTRA).exists():
        return
    print("Installing deckpub into .venv", flush=True)
    if not shutil.which("pip", path=PROGRAMS):
        venv.create(ENVIRONMENT, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}")
    _stamp(extras).touch()


def install_system_packages(browser: bool) -> None:
    """Only as root on Debian or Ubuntu. Elsewhere deckpub, or a skipped test, says what to install."""
    if not shutil.which("apt-get") or os.geteuid() != 0:
        return
    missing = []
    if subprocess.run([PROGRAMS / "python", "-c", "import weasyprint"], capture_output=True).returncode:
        missing += PANGO
    if browser and not shutil.which("chromium"):
        missing.append("chromium")
    if missing:
        print("Installing", *missing, flush=True)
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        for command in (["update"], ["install", "--yes", "--no-install-recommends", *missing]):
            subprocess.run(["apt-get", "-qq", *command], env=quiet, check=True, stdout=subprocess.DEVNULL)


def main(arguments: list[str]) -> int | str | None:
    if sys.version_info < (3, 11):  # noqa: UP036
        return "deckpub needs Python 3.11 or later."
    if not arguments or arguments[0] not in TASKS:
        return __doc__
    task, *options = arguments
    extras, commands = TASKS[task]
    try:
        install(extras)
        if task in ("example", "test"):
            install_system_packages(browser=task == "test")
        for command in commands:
            run(*command, *(options if command is commands[-1] else ()))
    except subprocess.CalledProcessError as error:
        return error.returncode
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
