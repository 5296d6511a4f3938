"""Telling a user's templates from our web pages of the same names, when output is built into the template folder."""

import re
from pathlib import Path

#: The outputs that are named as their templates are.
_SHARED_NAMES = ("catalog.html", "report.html", "changes.html")


def is_rendered(page: bytes) -> bool:
    """A finished page has a version number where a template has `{{ version }}`."""
    return bool(re.search(rb'<meta name="generator" content="deckpub \d', page[:2000]))


def is_output(path: Path) -> bool:
    """Whether a file in a template folder is a page that was built there."""
    if path.name not in _SHARED_NAMES or not any((path.parent / mark).is_dir() for mark in (".deckpub", "fonts")):
        return False
    try:
        return is_rendered(path.read_bytes())
    except OSError:
        return False


def at_risk(folder: Path | None) -> list[Path]:
    """The user's templates that an output of the same name would replace."""
    paths = [folder / name for name in _SHARED_NAMES] if folder else []
    return [path for path in paths if not is_output(path)]
