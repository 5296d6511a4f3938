"""Knowing the folder of a release, so that no run writes into one."""

from pathlib import Path

from deckpub.errors import refusal

RECORD = "release.json"
VERSIONS = "record/versions.txt"
_BEGINNING = b'{\n  "deckpub_release"'


def is_release(folder: Path) -> bool:
    """By either of two files, so that damage to one does not unprotect the rest."""
    return _begins(folder / RECORD, _BEGINNING) or _begins(folder / VERSIONS, b"deckpub==")


def _begins(path: Path, beginning: bytes) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(100).replace(b"\r", b"").startswith(beginning)
    except (OSError, ValueError):
        return False


def refuse_inside_release(path: Path, remedy: str = "Choose another folder with --out") -> None:
    try:
        real = path.resolve()
    except (OSError, ValueError, RuntimeError):  # whoever opens it says what is wrong with it
        return
    for folder in (real, *real.parents):
        if is_release(folder):
            raise refusal(f"this is a release, and a release is never changed. Nothing was written. {remedy}", folder)
