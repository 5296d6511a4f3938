"""A release's copies of its inputs, laid out as they were, so that the same results can be built from them."""

import json
import os
import platform
import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from deckpub.catalog.load import load_catalog
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_bytes, read_text
from deckpub.errors import DeckpubError, refusal
from deckpub.jobs.output import fingerprint as hashes
from deckpub.resources import CATALOGS, TEMPLATES
from deckpub.version import __version__

INPUTS = "record/inputs"
#: Where a file goes as it was written, if its copy has relative paths in place of absolute ones.
ORIGINALS = "record/originals"
_MOST_BYTES = 1_000_000_000
_TOML_STRING = re.compile(r"""#.*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'""")
_TEMPLATE_KINDS = (".html", ".css", ".svg", ".txt", ".j2", ".jinja")
#: Used where they are installed, as is each library that they need.
_LIBRARIES = (
    *("charset-normalizer", "ezdxf", "filelock", "fontpkg-source-sans-3", "gstreamer-libs", "jinja2", "matplotlib"),
    *("numpy", "openpyxl", "pandas", "pydantic", "pypdf", "rich", "scipy", "typer", "uharfbuzz", "weasyprint"),
)


@dataclass(frozen=True)
class Kept:
    """`catalog` is the copy's name in the release. `caveats` say what could not be kept as it was."""

    catalog: str
    caveats: tuple[str, ...]


def keep_inputs(catalog: Catalog, pictures: Iterable[Path], release: Path) -> Kept:
    """Copy all that a catalog was read from into a release's folder, and read the copy to see that it is enough."""
    home = catalog.path.absolute().parent
    files = [path for path in (*catalog.files, *_templates(catalog), *pictures) if not _is_shipped(path)]
    # From the real folder, so that a link or a .. on the way to the catalog itself leaves no trace.
    paths = [home.resolve() / path.relative_to(home) if path.is_relative_to(home) else path for path in files]
    folders = [step for path in paths for step in path.parents if step.name == ".."]
    folders += [step.parent for step in folders] + [path.parent for path in paths]
    if catalog.templates:
        folders.append(catalog.templates)
    places = _places([*map(_plain, paths), *map(_plain, folders)], folders, release / INPUTS)

    caveats = []
    for folder in folders:
        places[_plain(folder)].mkdir(parents=True, exist_ok=True)
    for path in dict.fromkeys(paths):
        copy, data = places[_plain(path)], read_bytes(path, _MOST_BYTES)
        copy.write_bytes(data)
        if path.suffix.lower() == ".toml" and (text := _with_relative_paths(path, copy, places)):
            original = release / ORIGINALS / copy.relative_to(release / INPUTS)
            original.parent.mkdir(parents=True, exist_ok=True)
            original.write_bytes(data)
            copy.write_bytes(text.encode())
            caveats.append(
                f"The copy of {path.name} has relative paths for absolute ones; {ORIGINALS} has it as written."
            )
    copy = places[home.resolve() / catalog.path.name]
    return Kept(copy.relative_to(release).as_posix(), (*caveats, *_shortfalls(catalog, copy, release)))


def _plain(path: Path) -> Path:
    return Path(os.path.normpath(path))


def _is_shipped(path: Path) -> bool:
    """deckpub's own files are known by its version."""
    return path == CATALOGS / "fasteners.toml" or path.parent in (CATALOGS / "jurisdictions", TEMPLATES)


def _templates(catalog: Catalog) -> list[Path]:
    """Where the template folder is also the catalog's, only the kinds of file that a template can be."""
    if catalog.templates is None:
        return []
    folder, shared = catalog.templates, catalog.path.resolve().is_relative_to(catalog.templates)
    seen = [
        p for p in hashes.template_files(catalog) if not any(n.startswith(".") for n in p.relative_to(folder).parts)
    ]
    return [path for path in seen if not shared or path.suffix.lower() in _TEMPLATE_KINDS]


def _places(paths: list[Path], folders: list[Path], top: Path) -> dict[Path, Path]:
    """Where each path goes: below the folder that holds them all, or one such for each drive."""
    drives = list(dict.fromkeys(Path(path.anchor) for path in paths))
    places: dict[Path, Path] = {}
    for number, drive in enumerate(drives, 1):
        root = Path(os.path.commonpath([_plain(folder) for folder in folders if Path(folder.anchor) == drive]))
        below = top / f"drive-{number}" if len(drives) > 1 else top
        places |= {path: below / path.relative_to(root) for path in paths if Path(path.anchor) == drive}
    return places


def _with_relative_paths(path: Path, copy: Path, places: Mapping[Path, Path]) -> str:
    """A TOML file's text with each absolute path to an input made relative; nothing, if it has none."""

    def relative(match: re.Match[str]) -> str:
        with suppress(ValueError, OSError):
            named = Path(tomllib.loads(f"path = {match[0]}")["path"].replace("\\", "/"))
            if named.root and (place := places.get(_plain(path.parent / named)) or places.get(named.resolve())):
                return json.dumps(Path(os.path.relpath(place, copy.parent)).as_posix(), ensure_ascii=False)
        return match[0]

    try:
        text = read_text(path)
    except DeckpubError:  # it lies in the template folder, and is no input
        return ""
    changed = _TOML_STRING.sub(relative, text)
    return changed if changed != text else ""


def _shortfalls(catalog: Catalog, copy: Path, release: Path) -> list[str]:
    try:
        again = load_catalog(copy)
    except DeckpubError as error:
        return [f"The copied inputs need mending before they build: {error.problems[0].message}"]
    read = [*again.files, *([again.templates] if again.templates else [])]
    outside = [path for path in read if not _is_shipped(path) and not path.resolve().is_relative_to(release.resolve())]
    found = [
        f"The copied inputs still name {path}. To build without it, name its copy in {INPUTS}." for path in outside
    ]
    if _numbers(again) != _numbers(catalog):
        raise refusal(
            "an input was changed while the release was made. Nothing was written; run it again", catalog.path
        )
    return found


def _numbers(catalog: Catalog) -> list[str]:
    editions = hashes.fingerprint(catalog.edition, catalog.covered)
    return [hashes.product_inputs(catalog, product, editions) for product in catalog.products]


def versions() -> bytes:
    """In the form of a requirements file."""
    found: dict[str, str] = {}
    names = list(_LIBRARIES)
    for name in names:
        with suppress(metadata.PackageNotFoundError):
            library = metadata.distribution(name)
            if library.name not in found:
                found[library.name] = library.version
                names += [re.split(r"[^\w.-]", need)[0] for need in library.requires or () if "extra" not in need]
    lines = [
        f"deckpub=={__version__}",
        f"# Python {platform.python_version()} on {platform.system()} {platform.machine()}",
        *(f"{name}=={found[name]}" for name in sorted(found, key=str.lower)),
    ]
    return "\n".join([*lines, ""]).encode()
