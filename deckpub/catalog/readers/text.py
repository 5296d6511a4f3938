"""Files as bytes, text and TOML, however an editor saved them."""

import codecs
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub.errors import refusal, unreadable

_AS_UTF8 = "Save it as UTF-8"
_files_read: ContextVar[list[Path] | None] = ContextVar("noted", default=None)


@contextmanager
def record_files_read() -> Iterator[list[Path]]:
    """Yield a list that gains every file that is read meanwhile. No output may replace one of them."""
    files: list[Path] = []
    token = _files_read.set(files)
    try:
        yield files
    finally:
        _files_read.reset(token)
        if (outer := _files_read.get()) is not None:  # so that the files of a load that fails are known too
            outer += files


def read_bytes(path: Path, max_bytes: int = limits.FILE_BYTES) -> bytes:
    """Read a file, or raise a DeckpubError that names it."""
    if (files := _files_read.get()) is not None:
        files.append(path.absolute())
    try:
        if not path.is_file():
            raise refusal("this is a folder, not a file" if path.is_dir() else "there is no such file", path)
        if path.stat().st_size > max_bytes:
            raise refusal(f"the file is over the limit of {max_bytes / 1e6:g} MB", path)
        return path.read_bytes()
    except OSError as error:
        raise unreadable(error.strerror, path) from None
    except ValueError as error:
        raise unreadable(error, path) from None


def read_text(path: Path, max_bytes: int = limits.FILE_BYTES) -> str:
    """Read a file's text, with plain line ends. Unmarked text that is not UTF-8 is tried as Windows-1252."""
    data = read_bytes(path, max_bytes)
    try:
        text = data.decode(_detect_encoding(data))
    except UnicodeDecodeError:
        text = _decode_windows_1252(data, path)
    text = (re.sub(r"\r+\n?", "\n", text) if "\r" in text else text).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise refusal("this is not a text file", path)
    return text


def _detect_encoding(data: bytes) -> str:
    """Go by the byte order mark. Without one, UTF-16 shows in its many zero bytes."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data.startswith(codecs.BOM_UTF8):
        return "utf-8-sig"
    start = data[:400]
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes and high_bytes.count(0) > 0.7 * len(high_bytes):
            return name
    return "utf-8"


def _decode_windows_1252(data: bytes, path: Path) -> str:
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise refusal(f"this is not text in UTF-8, UTF-16 or Windows-1252. {_AS_UTF8}", path) from None
    if _detect_encoding(data) != "utf-8" or re.search("[Â-ß][\u0080-¿]|â€", text):
        raise refusal(f"the text is damaged or mixes two encodings. {_AS_UTF8}", path)
    if run := re.search(r"[^\x00-\x7f]{4,}", text):  # Western text has its accents among plain letters
        from charset_normalizer import from_bytes

        guess = from_bytes(data).best()
        line = text.count("\n", 0, run.start()) + 1
        likely = f", perhaps {guess.encoding}" if guess else ""
        raise refusal(f"line {line} is in a code page other than Windows-1252{likely}. {_AS_UTF8}", path)
    return text


def read_toml(path: Path) -> dict[str, Any]:
    """Read a TOML file, refusing one that is nested too deeply to be safe."""
    text = read_text(path, limits.CATALOG_BYTES)
    too_deep = refusal(f"lists and tables are nested more than {limits.NESTING} deep", path)
    if re.search(rf"^[ \t\[]*(?:[\w\"'-]+[ \t]*\.[ \t]*){{{limits.NESTING}}}", text, re.MULTILINE):
        raise too_deep
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise refusal(f"this is not valid TOML: {error}.{_toml_hint(text, str(error))}", path) from None
    level: list[Any] = [data]
    for _ in range(limits.NESTING + 1):
        nested = (item for item in level if isinstance(item, dict | list))
        level = [inner for item in nested for inner in (item.values() if isinstance(item, dict) else item)]
    if level:
        raise too_deep
    return data


def _toml_hint(text: str, message: str) -> str:
    """Suggest a fix from the look of the line at fault. tomllib gives its number only in its message."""
    place = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if re.search("[“”‘’]", line):
        return " Use straight quotes, not curly ones."
    if re.search(r"=\s*\d+,\d", line):
        return " Write decimals with a point."
    if re.search(r"=\s*[\d. /]+(['\"]|\s*[a-z])|=\s*\"\d+'", line):
        return ' Put a value with a unit in quotes, as "1 1/2 in" or "6\'-6\\"".'
    if "\\" in line:
        return " Write paths with forward slashes."
    return ""
