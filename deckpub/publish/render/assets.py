"""The pictures and other files that pages ask for: where they may be, and how a web page embeds them."""

import base64
import html
import mimetypes
import ntpath
import posixpath
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePath, PureWindowsPath
from typing import TypeVar
from urllib.parse import unquote, urljoin, urlsplit

from deckpub.publish.render import fonts
from deckpub.publish.render.brand import Brand
from deckpub.resources import TEMPLATES

P = TypeVar("P", bound=PurePath)

#: A link to an anchor in another part of the same document.
LINK = "deckpub:"
#: The hash of each file that a page asked for, by its address from the page; empty for one that is missing.
Read = dict[str, str]
_MARKUP = re.compile(r"""(?is)<style\b.*?</style>|<[a-z](?:=\s*"[^"<]*"|=\s*'[^'<]*'|[^<>])*+>""")
_ATTRIBUTE = re.compile(r"""(?i)(\s([\w:-]+)\s*=\s*)("[^"]*"|'[^']*'|[^\s"'>]+)""")
_ADDRESS_ATTRIBUTES = ("src", "srcset", "href", "xlink:href", "poster", "data")
_CSS_ADDRESS = re.compile(r"""(?i)(url\(\s*|@import\s+(?=["']))("[^"]*"|'[^']*'|[^\s"')]+)""")
_MAX_IMPORT_DEPTH = 4


class OutsideFolders(Exception):
    """Raised for an address that is not in the template folder or the catalog's."""


def candidate_paths(url: str, folders: Sequence[P]) -> list[P]:
    """Return the paths that an address may mean. A file under the first folder may be under any of them.

    This goes by names alone, since on Windows merely asking about another server's share logs in to that server.
    """
    first = folders[0]
    try:
        parts = urlsplit(url)
    except ValueError:
        raise OutsideFolders from None
    if parts.scheme != "file":
        raise OutsideFolders
    to_path = _windows_path if isinstance(first, PureWindowsPath) else _posix_path
    asked = type(first)(to_path(unquote(parts.netloc), unquote(parts.path, errors="surrogateescape")))
    if asked.is_relative_to(first):
        return [folder / asked.relative_to(first) for folder in folders]
    if not is_safe_to_open(asked, folders):
        raise OutsideFolders
    return [asked]


def is_safe_to_open(path: PurePath, folders: Sequence[PurePath]) -> bool:
    """Return whether a path is in one of the folders or on a drive of this machine, and so on no other server."""
    if any(path.is_relative_to(folder) for folder in folders):
        return True
    if isinstance(path, PureWindowsPath):
        return bool(re.fullmatch("[A-Za-z]:", path.drive))
    return path.root == "/"


def _windows_path(host: str, path: str) -> str:
    path = path.replace("\\", "/")
    if host in ("", "localhost") and re.match("/[A-Za-z]:", path):
        return ntpath.normpath(path[1:])
    return ntpath.normpath(f"//{host}{path}" if host else re.sub("^//+", "//", path))


def _posix_path(host: str, path: str) -> str:
    return posixpath.normpath(path if host in ("", "localhost") else f"//{host}{path}")


class Assets:
    """Finds files for one document, and keeps in `read` what it was asked for."""

    def __init__(self, brand: Brand) -> None:
        self.folders = [folder for folder in (brand.templates, brand.folder, TEMPLATES) if folder]
        self.base = self.folders[0].as_uri().rstrip("/") + "/"
        self.read: Read = {}

    def find(self, url: str) -> Path | None:
        """Return the file at an address, or None. A relative address is looked for in each folder in turn."""
        candidates = candidate_paths(url, self.folders)
        try:
            allowed = [p for p in map(Path.resolve, candidates) if any(map(p.is_relative_to, self.folders))]
            if not allowed:
                raise OutsideFolders
            return next((path for path in allowed if path.is_file()), None)
        except (OSError, ValueError):
            return None

    def fetch(self, url: str) -> bytes | None:
        """Read the file at an address, and record its hash."""
        path, data = self.find(url), None
        with suppress(OSError):
            data = path.read_bytes() if path else None
        self.read[_relative_address(url, self.base)] = "" if data is None else sha256(data).hexdigest()
        return data

    def are_unchanged(self, read: Read) -> bool:
        """Return whether each file that a document was made with is still as it was."""
        for address in read.keys() - self.read.keys():
            with suppress(OutsideFolders):
                self.fetch(urljoin(self.base, address))
        return all(self.read.get(address) == digest for address, digest in read.items())

    def paths(self, addresses: Iterable[str]) -> list[Path]:
        """Return the files that exist at these addresses."""
        paths = []
        for address in addresses:
            with suppress(OutsideFolders):
                paths.append(self.find(urljoin(self.base, address)))
        return [path for path in paths if path]

    def embed_files(self, page: str, parents: tuple[str, ...] = ()) -> str:
        """Embed in HTML or SVG the pictures, fonts and style sheets that it asks for. Its text is left alone.

        If it is itself being embedded, `parents` are the addresses of the files that lead to it, and then its own.
        """

        def tag(match: re.Match[str]) -> str:
            if match[0][:6].lower() == "<style":
                return self._embed_in_css(match[0], parents)
            is_link = re.match(r"(?i)<(a|area|use)\s", match[0])
            return _ATTRIBUTE.sub(lambda inner: attribute(inner, bool(is_link)), match[0])

        def attribute(match: re.Match[str], is_link: bool) -> str:
            name = match[2].lower()
            if name == "style":
                return self._embed_in_css(match[0], parents)
            if is_link or name not in _ADDRESS_ATTRIBUTES:
                return match[0]
            address = html.unescape(match[3].strip("\"'")).strip()
            if name == "srcset":  # a list, of which the first is used
                address = re.split(r"[\s,]", address)[0]
            embedded = self._data_address(address, parents)
            return f'{match[1]}"{embedded}"' if embedded else match[0]

        return _MARKUP.sub(tag, page)

    def _embed_in_css(self, css: str, parents: tuple[str, ...]) -> str:
        def address(match: re.Match[str]) -> str:
            embedded = self._data_address(html.unescape(match[2]).strip("\"'"), parents)
            if embedded is None:
                return match[0]
            return match[1] + (f"url({embedded})" if match[1].startswith("@") else embedded)

        return _CSS_ADDRESS.sub(address, css)

    def _data_address(self, address: str, parents: tuple[str, ...]) -> str | None:
        """Return a file as a data address; or None for an address on the web, within the page, or of no file."""
        if not address or address.startswith(("#", "data:")) or len(parents) > _MAX_IMPORT_DEPTH:
            return None
        try:
            url = urljoin(parents[-1] if parents else self.base, address.replace("\\", "/"))
            data = None if url in parents else self.fetch(url)
        except (OutsideFolders, ValueError):
            return None
        if data is None:
            return None
        kind = media_type(url)
        if kind == "text/css":
            data = self._embed_in_css(data.decode("utf-8-sig", errors="replace"), (*parents, url)).encode()
        elif kind == "image/svg+xml":  # it may show pictures of its own
            text = self.embed_files(data.decode(errors="surrogateescape"), (*parents, url))
            data = text.encode(errors="surrogateescape")
        return f"data:{kind};base64,{base64.b64encode(data).decode()}"


@cache
def media_type(url: str) -> str:
    """Look up a file's type in Python's own table, since Windows' registry often has the wrong one."""
    suffix = Path(urlsplit(url).path).suffix.lower()
    known_types = mimetypes.MimeTypes().types_map[True]
    return known_types.get(suffix, "image/webp" if suffix == ".webp" else "application/octet-stream")


def _relative_address(url: str, base: str) -> str:
    """Return an address as a page would give it, so that the record of it holds when the folders are moved."""
    base_steps, url_steps = (urlsplit(address).path.split("/") for address in (base, url))
    shared = len(posixpath.commonprefix([base_steps[:-1], url_steps[:-1]]))
    if urlsplit(base).netloc != urlsplit(url).netloc:
        return url
    up = [".."] * (len(base_steps) - 1 - shared)
    return "/".join([*(up or ["."]), *url_steps[shared:]])


def for_browser(page: str, folder: str) -> bytes:
    """Point a document at the fonts in `folder`, and turn its links to other parts into links within the page."""
    return page.replace(f'url("{fonts.SCHEME}', f'url("{folder}/').replace(f'href="{LINK}', 'href="#').encode()


def append_pages(front: bytes, pages: Sequence[bytes]) -> bytes:
    """Add the main part of each of the other web pages at the end of the first."""
    added = b"".join(match[0] for page in pages if (match := re.search(rb"(?s)<main>.*</main>", page)))
    before, closing, after = front.rpartition(b"</body>")
    return before + added + closing + after if closing else front + added
