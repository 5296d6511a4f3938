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
from deckpub.errors import refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_UTF8 = "Save it as UTF-8"
_noted: ContextVar[list[Path] | None] = ContextVar("noted", default=None)


@contextmanager
def noting_files() -> Iterator[list[Path]]:
    """A list of every file that is read meanwhile. No output may replace one of them."""
    files: list[Path] = []
    token = _noted.set(files)
    try:
        yield files
    finally:
        _noted.reset(token)
        if (outer := _noted.get()) is not None:  # so that the files of a load that fails are known too
            outer += files


def read_bytes(path: Path, most: int = limits.FILE_BYTES) -> bytes:
    if (files := _noted.get()) is not None:
        files.append(path.absolute())
    try:
        if not path.is_file():
            raise refusal("this is a folder, not a file" if path.is_dir() else "there is no such file", path)
        if path.stat().st_size > most:
            raise refusal(f"the file is over the limit of {most / 1e6:g} MB", path)
        return path.read_bytes()
    except OSError as error:
        raise refusal(f"cannot read it: {error.strerror}", path) from None
    except ValueError as error:
        raise refusal(f"cannot read it: {error}", path) from None


def read_text(path: Path, most: int = limits.FILE_BYTES) -> str:
    """A file's text with plain line ends. Unmarked text that is not UTF-8 is taken as Windows-1252 if it fits that."""
    data = read_bytes(path, most)
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = _western(data, path)
    text = (re.sub(r"\r+\n?", "\n", text) if "\r" in text else text).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text:
        raise refusal("this is not a text file", path)
    return text


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    for name, high in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high and high.count(0) > 0.7 * len(high):
            return name
    return "utf-8"


def _western(data: bytes, path: Path) -> str:
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise refusal(f"this is not text in UTF-8, UTF-16 or Windows-1252. {_AS_UTF8}", path) from None
    if _encoding(data) != "utf-8" or re.search("[Â-ß][\u0080-¿]|â€", text):
        raise refusal(f"the text is damaged or mixes two encodings. {_AS_UTF8}", path)
    if run := re.search(r"[^\x00-\x7f]{4,}", text):  # Western text has its accents among plain letters
        from charset_normalizer import from_bytes

        guess = from_bytes(data).best()
        line = text.count("\n", 0, run.start()) + 1
        likely = f", perhaps {guess.encoding}" if guess else ""
        raise refusal(f"line {line} is in a code page other than Windows-1252{likely}. {_AS_UTF8}", path)
    return text


def read_toml(path: Path) -> dict[str, Any]:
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
