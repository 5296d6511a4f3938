"""The pictures and other files that pages ask for: where they may be, and how a web page carries them."""

import base64
import html
import mimetypes
import re
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from urllib.parse import urljoin, urlsplit

from deckpub.publish.render.addresses import OutsideFolders, places
from deckpub.publish.render.brand import Brand
from deckpub.resources import TEMPLATES

#: The hash of each file that a page asked for, by its address from the page; empty for one that is missing.
Read = dict[str, str]

_MARKUP = re.compile(r"""(?is)<style\b.*?</style>|<[a-z](?:=\s*"[^"<]*"|=\s*'[^'<]*'|[^<>])*+>""")
_ATTRIBUTE = re.compile(r"""(?i)(\s([\w:-]+)\s*=\s*)("[^"]*"|'[^']*'|[^\s"'>]+)""")
_ADDRESSES = ("src", "srcset", "href", "xlink:href", "poster", "data")
_IN_CSS = re.compile(r"""(?i)(url\(\s*|@import\s+(?=["']))("[^"]*"|'[^']*'|[^\s"')]+)""")
_DEEPEST_IMPORT = 4
_TYPES = mimetypes.MimeTypes().types_map[True]


class Assets:
    """Finds files for one document, and keeps in `read` what it was asked for."""

    def __init__(self, brand: Brand) -> None:
        self.folders = [folder for folder in (brand.templates, brand.folder, TEMPLATES) if folder]
        self.base = self.folders[0].as_uri().rstrip("/") + "/"
        self.read: Read = {}

    def find(self, url: str) -> Path | None:
        """The file at an address, or None if there is none. A relative one is looked for in each folder in turn."""
        candidates = places(url, self.folders)
        try:
            allowed = [p for p in map(Path.resolve, candidates) if any(map(p.is_relative_to, self.folders))]
            if not allowed:
                raise OutsideFolders
            return next((path for path in allowed if path.is_file()), None)
        except (OSError, ValueError):
            return None

    def fetch(self, url: str) -> bytes | None:
        path, data = self.find(url), None
        with suppress(OSError):
            data = path.read_bytes() if path else None
        self.read[_from_page(url, self.base)] = "" if data is None else sha256(data).hexdigest()
        return data

    def unchanged(self, read: Read) -> bool:
        """Whether each file that a document was made with is still as it was."""
        for address in read.keys() - self.read.keys():
            with suppress(OutsideFolders):
                self.fetch(urljoin(self.base, address))
        return all(self.read.get(address) == digest for address, digest in read.items())

    def paths(self, addresses: Iterable[str]) -> list[Path]:
        found = []
        for address in addresses:
            with suppress(OutsideFolders):
                found.append(self.find(urljoin(self.base, address)))
        return [path for path in found if path]

    def carried(self, page: str) -> str:
        """A web page with the pictures, fonts and style sheets that it asks for inside it. Its text is left alone."""
        return self._in_markup(page, self.base)

    def _in_markup(self, page: str, base: str, within: tuple[str, ...] = ()) -> str:
        """`within` are the addresses of the files that are being embedded, outermost first."""

        def tag(match: re.Match[str]) -> str:
            if match[0][:6].lower() == "<style":
                return self._in_css(match[0], base, within)
            is_link = re.match(r"(?i)<(a|area|use)\s", match[0])
            return _ATTRIBUTE.sub(lambda found: attribute(found, bool(is_link)), match[0])

        def attribute(match: re.Match[str], is_link: bool) -> str:
            name = match[2].lower()
            if name == "style":
                return self._in_css(match[0], base, within)
            if is_link or name not in _ADDRESSES:
                return match[0]
            address = html.unescape(match[3].strip("\"'")).strip()
            embedded = self._embedded(re.split(r"[\s,]", address)[0] if name == "srcset" else address, base, within)
            return f'{match[1]}"{embedded}"' if embedded else match[0]

        return _MARKUP.sub(tag, page)

    def _in_css(self, css: str, base: str, within: tuple[str, ...]) -> str:
        def address(match: re.Match[str]) -> str:
            embedded = self._embedded(html.unescape(match[2]).strip("\"'"), base, within)
            if embedded is None:
                return match[0]
            return match[1] + (f"url({embedded})" if match[1].startswith("@") else embedded)

        return _IN_CSS.sub(address, css)

    def _embedded(self, address: str, base: str, within: tuple[str, ...]) -> str | None:
        """A file as a data address. None leaves an address as it is: on the web, within the page, or missing."""
        if not address or address.startswith(("#", "data:")) or len(within) > _DEEPEST_IMPORT:
            return None
        try:
            url = urljoin(base, address.replace("\\", "/"))
            data = None if url in within else self.fetch(url)
        except (OutsideFolders, ValueError):
            return None
        if data is None:
            return None
        kind = media_type(url)
        if kind == "text/css":
            data = self._in_css(data.decode("utf-8-sig", errors="replace"), url, (*within, url)).encode()
        elif kind == "image/svg+xml":  # it may show pictures of its own
            text = self._in_markup(data.decode(errors="surrogateescape"), url, (*within, url))
            data = text.encode(errors="surrogateescape")
        return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def media_type(url: str) -> str:
    """By Python's own table, since Windows' registry often has the wrong one."""
    suffix = Path(urlsplit(url).path).suffix.lower()
    return _TYPES.get(suffix, "image/webp" if suffix == ".webp" else "application/octet-stream")


def _from_page(url: str, base: str) -> str:
    """An address as a page would give it, so that the record of it holds when the folders are moved."""
    own, other = (urlsplit(address).path.split("/") for address in (base, url))
    shared = 0
    while shared < min(len(own), len(other)) - 1 and own[shared] == other[shared]:
        shared += 1
    if urlsplit(base).netloc != urlsplit(url).netloc:
        return url
    up = [".."] * (len(own) - 1 - shared)
    return "/".join([*(up or ["."]), *other[shared:]])
