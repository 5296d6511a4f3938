"""A release's copies of its inputs, laid out as they were, so that the same results can be built from them."""

import json
import os
import platform
import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import suppress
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
_MAX_BYTES = 1_000_000_000
_TOML_STRING = re.compile(r"""#.*|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'""")
_TEMPLATE_KINDS = (".html", ".css", ".svg", ".txt", ".j2", ".jinja")
#: Used where they are installed, as is each library that they need.
_LIBRARIES = (
    *("charset-normalizer", "ezdxf", "filelock", "fontpkg-source-sans-3", "gstreamer-libs", "jinja2", "matplotlib"),
    *("numpy", "openpyxl", "pandas", "pydantic", "pypdf", "rich", "scipy", "typer", "uharfbuzz", "weasyprint"),
)


def copy_inputs(catalog: Catalog, pictures: Iterable[Path], release: Path) -> tuple[str, list[str]]:
    """Copy all that a catalog was read from into a release's folder, and read the copy to see that it is enough.

    Return the name of the catalog's copy, and a caveat for anything that could not be kept as it was.
    """
    home = catalog.path.absolute().parent
    files = [path for path in (*catalog.files, *_template_files(catalog), *pictures) if not _is_shipped(path)]
    # From the real folder, so that a link or a .. on the way to the catalog itself leaves no trace.
    paths = [home.resolve() / path.relative_to(home) if path.is_relative_to(home) else path for path in files]
    # A path such as a/../b can be followed only if a is there too.
    steps_up = [step for path in paths for step in path.parents if step.name == ".."]
    folders = [*steps_up, *(path.parent for path in (*steps_up, *paths))]
    if catalog.templates:
        folders.append(catalog.templates)
    destinations = _destinations([*map(_normalize, paths), *map(_normalize, folders)], folders, release / INPUTS)

    caveats = []
    for folder in folders:
        destinations[_normalize(folder)].mkdir(parents=True, exist_ok=True)
    for path in dict.fromkeys(paths):
        copy, data = destinations[_normalize(path)], read_bytes(path, _MAX_BYTES)
        copy.write_bytes(data)
        if path.suffix.lower() == ".toml" and (text := _with_relative_paths(path, copy, destinations)):
            original = release / ORIGINALS / copy.relative_to(release / INPUTS)
            original.parent.mkdir(parents=True, exist_ok=True)
            original.write_bytes(data)
            copy.write_bytes(text.encode())
            caveat = f"The copy of {path.name} has relative paths for absolute ones; {ORIGINALS} has it as written."
            caveats.append(caveat)
    copy = destinations[home.resolve() / catalog.path.name]
    return copy.relative_to(release).as_posix(), caveats + _check_copy(catalog, copy, release)


def _normalize(path: Path) -> Path:
    return Path(os.path.normpath(path))


def _is_shipped(path: Path) -> bool:
    """Return whether a file is deckpub's own, which its version identifies."""
    return path == CATALOGS / "fasteners.toml" or path.parent in (CATALOGS / "jurisdictions", TEMPLATES)


def _template_files(catalog: Catalog) -> list[Path]:
    """List the user's templates. Where their folder holds the catalog too, take only the kinds that can be one."""
    folder = catalog.templates
    if folder is None:
        return []
    paths = hashes.template_files(folder, catalog.path)
    paths = [path for path in paths if not any(part.startswith(".") for part in path.relative_to(folder).parts)]
    is_shared = catalog.path.resolve().is_relative_to(folder)
    return [path for path in paths if not is_shared or path.suffix.lower() in _TEMPLATE_KINDS]


def _destinations(paths: list[Path], folders: list[Path], top: Path) -> dict[Path, Path]:
    """Map each path to its copy. `top` stands for the folder that holds them all, or has one such for each drive."""
    drives = list(dict.fromkeys(Path(path.anchor) for path in paths))
    destinations: dict[Path, Path] = {}
    for number, drive in enumerate(drives, 1):
        root = Path(os.path.commonpath([_normalize(folder) for folder in folders if Path(folder.anchor) == drive]))
        below = top / f"drive-{number}" if len(drives) > 1 else top
        destinations |= {path: below / path.relative_to(root) for path in paths if Path(path.anchor) == drive}
    return destinations


def _with_relative_paths(path: Path, copy: Path, destinations: Mapping[Path, Path]) -> str:
    """Return a TOML file's text with each absolute path to an input made relative, or "" if it has none."""

    def relative(match: re.Match[str]) -> str:
        with suppress(ValueError, OSError):
            named = Path(tomllib.loads(f"path = {match[0]}")["path"].replace("\\", "/"))
            if not named.root:
                return match[0]
            if target := destinations.get(_normalize(path.parent / named)) or destinations.get(named.resolve()):
                return json.dumps(Path(os.path.relpath(target, copy.parent)).as_posix(), ensure_ascii=False)
        return match[0]

    try:
        text = read_text(path)
    except DeckpubError:  # it lies in the template folder, and is no input
        return ""
    changed = _TOML_STRING.sub(relative, text)
    return changed if changed != text else ""


def _check_copy(catalog: Catalog, copy: Path, release: Path) -> list[str]:
    """Load the copied catalog, and say what keeps it from building by itself. Refuse if its numbers would differ."""
    try:
        reloaded = load_catalog(copy)
    except DeckpubError as error:
        return [f"The copied inputs need mending before they build: {error.problems[0].message}"]
    if _input_hashes(reloaded) != _input_hashes(catalog):
        message = "an input was changed while the release was made. Nothing was written; run it again"
        raise refusal(message, catalog.path)
    read = [*reloaded.files, *([reloaded.templates] if reloaded.templates else [])]
    outside = [path for path in read if not _is_shipped(path) and not path.resolve().is_relative_to(release.resolve())]
    return [f"The copied inputs still name {p}. To build without it, name its copy in {INPUTS}." for p in outside]


def _input_hashes(catalog: Catalog) -> list[str]:
    editions = hashes.fingerprint(catalog.edition, catalog.covered)
    return [hashes.product_inputs(catalog, product, editions) for product in catalog.products]


def library_versions() -> bytes:
    """List the versions of deckpub, Python and the libraries, in the form of a requirements file."""
    versions: dict[str, str] = {}
    names = list(_LIBRARIES)
    for name in names:
        with suppress(metadata.PackageNotFoundError):
            library = metadata.distribution(name)
            if library.name not in versions:
                versions[library.name] = library.version
                names += [re.split(r"[^\w.-]", need)[0] for need in library.requires or () if "extra" not in need]
    python = f"# Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    libraries = [f"{name}=={versions[name]}" for name in sorted(versions, key=str.lower)]
    return "\n".join([f"deckpub=={__version__}", python, *libraries, ""]).encode()
