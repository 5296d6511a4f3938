"""Hashes of what an output is made from. They are of parsed values, so a comment or a line ending changes none."""

import os
import re
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub.catalog import wording
from deckpub.jobs.output.folder import PRIVATE, digest
from deckpub.resources import PACKAGE, TEMPLATES

if TYPE_CHECKING:  # `last_run` imports this module, and must not wait for the catalog's models
    from deckpub.catalog.keys.products import Product
    from deckpub.catalog.model import Catalog

#: How many characters of a hash a document prints.
STAMP = 8
#: In an output folder, files of these kinds are never templates.
_OUTPUT_KINDS = (".pdf", ".csv", ".json", ".xlsx", ".dxf", ".mat")
_TEXT_KINDS = (".html", ".css", ".svg")
_LIBRARIES = (
    *("weasyprint", "pypdf", "fontpkg-source-sans-3", "uharfbuzz"),
    *("numpy", "scipy", "matplotlib", "openpyxl", "ezdxf"),
)
_ADDRESS = re.compile(r"""(?:src=|href=|url\()["']?([\w. -][\w./ -]{0,199})""")


def fingerprint(*parts: object) -> str:
    """Hash the `repr` of some values."""
    return sha256(repr(parts).encode()).hexdigest()


def _read_or_empty(path: Path) -> bytes:
    """Read a file, or nothing if another program holds it. A page that needs it reports that."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _hash_files(folder: Path, paths: list[Path]) -> str:
    return fingerprint([(path.relative_to(folder).as_posix(), digest(_read_or_empty(path))) for path in sorted(paths)])


@cache
def program() -> str:
    """Hash our code, edition data and wording, and the versions of the libraries whose output we keep."""
    versions = []
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions.append(metadata.version(name))
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.toml")]
    return fingerprint(versions, wording.shipped_entries(), _hash_files(PACKAGE, files))


def shipped_templates() -> str:
    return _hash_files(TEMPLATES, [path for path in TEMPLATES.iterdir() if path.is_file()])


def template_files(folder: Path | None, catalog: Path) -> list[Path]:
    """List the user's files in a catalog's template folder, if it has one."""
    if folder is None:
        return []
    paths = [path for path in folder.rglob("*") if PRIVATE not in path.relative_to(folder).parts]
    return _without_output(folder, [path for path in paths if path != catalog.resolve()], is_template_folder=True)


def user_templates(folder: Path | None, catalog: Path) -> str:
    """Hash a catalog's template folder, and the files in the catalog's own folder that its templates name."""
    if folder is None:
        return ""
    home, files = catalog.resolve().parent, template_files(folder, catalog)
    texts = [_read_or_empty(path).decode(errors="replace") for path in files if path.suffix in _TEXT_KINDS]
    named = {(home / name).resolve() for text in texts for name in _ADDRESS.findall(text)}
    named_files = _without_output(home, [path for path in named if path.is_relative_to(home)])
    # A template can be named through a link to another part of the folder, and `rglob` follows none.
    links = []
    for link in sorted(folder.rglob("*")):
        if link.is_symlink() and link.is_dir() and link.resolve().is_relative_to(folder):
            links.append([path.relative_to(folder).as_posix() for path in (link, link.resolve())])
    return fingerprint(_hash_files(folder, files), _hash_files(home, named_files), *links)


def _without_output(top: Path, paths: list[Path], is_template_folder: bool = False) -> list[Path]:
    """Leave out the files that deckpub built under `top`. A template is kept even if it has the name of one."""
    from deckpub.jobs.output.manifest import MANIFEST
    from deckpub.jobs.output.overwrite_guard import is_edited_copy, recorded_files
    from deckpub.publish.render import templates

    keep = templates.templates_named_as_outputs(top) if is_template_folder else []
    files = [path for path in paths if os.path.isfile(path)]  # noqa: PTH113
    folders = {parent for path in files for parent in path.parents if parent.is_relative_to(top)}
    built = {folder for folder in folders if (folder / PRIVATE).is_dir() or (folder / MANIFEST).is_file()}
    recorded = {path for folder in built for path in recorded_files(folder)}

    def is_output(path: Path) -> bool:
        looks_like_output = path.suffix in _OUTPUT_KINDS or is_edited_copy(path) or templates.is_built_page(path)
        return path in recorded or (looks_like_output and not built.isdisjoint(path.parents))

    return [path for path in files if path in keep or not is_output(path)]


def product_inputs(catalog: "Catalog", product: "Product", edition: str) -> str:
    """Hash what a product's numbers come from. `edition` is that edition's own fingerprint."""
    head, fasteners = catalog.head, [catalog.fastener(connection.name) for connection in product.connections]
    library = fasteners, [catalog.hanger(name) for name in product.hangers]
    return fingerprint(product, library, edition, head.methods, head.units, bool(head.report), *head.wording.own)


def appearance(catalog: "Catalog") -> str:
    """Hash what every page of a catalog's documents shows besides its numbers."""
    head = catalog.head
    templates = user_templates(catalog.templates, catalog.path)
    return fingerprint(head.publisher, catalog.logo, head.date, head.paper, templates, *head.wording.own)
