"""From a page's address to the paths that it may mean, by names alone.

No file system is asked here, since on Windows merely asking about another server's share logs in to that server.
"""

import ntpath
import posixpath
import re
from collections.abc import Sequence
from pathlib import PurePath, PureWindowsPath
from typing import TypeVar
from urllib.parse import unquote, urlsplit

P = TypeVar("P", bound=PurePath)

#: A link to an anchor in another part of the same document.
LINK = "deckpub:"


class OutsideFolders(Exception):
    """An address that is not in the template folder or the catalog's."""


def places(url: str, folders: Sequence[P]) -> list[P]:
    """Where to look for a file. One under the first folder may be under any of them."""
    first = folders[0]
    try:
        parts = urlsplit(url)
    except ValueError:
        raise OutsideFolders from None
    if parts.scheme != "file":
        raise OutsideFolders
    named = _on_windows if isinstance(first, PureWindowsPath) else _elsewhere
    asked = type(first)(named(unquote(parts.netloc), unquote(parts.path, errors="surrogateescape")))
    if asked.is_relative_to(first):
        return [folder / asked.relative_to(first) for folder in folders]
    if not is_near(asked, folders):
        raise OutsideFolders
    return [asked]


def is_near(path: PurePath, folders: Sequence[PurePath]) -> bool:
    """Whether the file system may be asked about a path: it is in one of the folders, or on a drive of this machine."""
    if any(path.is_relative_to(folder) for folder in folders):
        return True
    if isinstance(path, PureWindowsPath):
        return bool(re.fullmatch("[A-Za-z]:", path.drive))
    return path.root == "/"


def _on_windows(host: str, path: str) -> str:
    path = path.replace("\\", "/")
    if host in ("", "localhost") and re.match("/[A-Za-z]:", path):
        return ntpath.normpath(path[1:])
    return ntpath.normpath(f"//{host}{path}" if host else re.sub("^//+", "//", path))


def _elsewhere(host: str, path: str) -> str:
    return posixpath.normpath(path if host in ("", "localhost") else f"//{host}{path}")
