"""Hashes of what an output is made from. They are of parsed values, so a comment or a line ending changes none."""

import os
import re
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib import metadata
from pathlib import Path

from deckpub.catalog import wording
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.jobs.output.custody import is_set_aside, recorded_in
from deckpub.jobs.output.folder import PRIVATE
from deckpub.jobs.output.manifest import MANIFEST
from deckpub.publish.render import overrides
from deckpub.resources import PACKAGE, TEMPLATES

#: How many characters of a hash a document prints.
STAMP = 8
#: In an output folder, files of these kinds are never templates.
_OUTPUT_KINDS = (".pdf", ".csv", ".json", ".xlsx", ".dxf", ".mat")
_LIBRARIES = (
    *("weasyprint", "pypdf", "fontpkg-source-sans-3", "uharfbuzz"),
    *("numpy", "scipy", "matplotlib", "openpyxl", "ezdxf"),
)
_ADDRESS = re.compile(r"""(?:src=|href=|url\()["']?([\w. -][\w./ -]{0,199})""")


def fingerprint(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()


def _content(path: Path) -> bytes:
    """Nothing, of a file that cannot be read, as when another program holds it. A page that needs it says so."""
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _of_files(folder: Path, paths: list[Path]) -> str:
    return fingerprint(
        [(path.relative_to(folder).as_posix(), sha256(_content(path)).hexdigest()) for path in sorted(paths)]
    )


@cache
def program() -> str:
    """Our code, edition data and wording, and the versions of the libraries whose output we keep."""
    versions = []
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions.append(metadata.version(name))
    return fingerprint(
        versions,
        wording.shipped(),
        _of_files(PACKAGE, [path for pattern in ("*.py", "*.toml") for path in PACKAGE.rglob(pattern)]),
    )


def shipped_templates() -> str:
    return _of_files(TEMPLATES, [path for path in TEMPLATES.iterdir() if path.is_file()])


def template_files(catalog: Catalog) -> list[Path]:
    """The user's files in the template folder."""
    if catalog.templates is None:
        return []
    found = [p for p in catalog.templates.rglob("*") if PRIVATE not in p.parts and p != catalog.path.resolve()]
    return _less_output(catalog.templates, found, overrides.at_risk(catalog.templates))


def own_templates(catalog: Catalog) -> str:
    """The user's template folder, and the files in the catalog's folder that its templates name."""
    if catalog.templates is None:
        return ""
    folder = catalog.path.resolve().parent
    templates = template_files(catalog)
    texts = (_content(path).decode(errors="replace") for path in templates if path.suffix in (".html", ".css", ".svg"))
    named = {(folder / name).resolve() for text in texts for name in _ADDRESS.findall(text)}
    return fingerprint(
        _of_files(catalog.templates, templates),
        _of_files(folder, _less_output(folder, [path for path in named if path.is_relative_to(folder)])),
    )


def _less_output(top: Path, paths: list[Path], own: Collection[Path] = ()) -> list[Path]:
    """The files among these that are the user's, as `own` are. Output that is built under `top` is no change to it."""
    files = [path for path in paths if os.path.isfile(path)]  # noqa: PTH113
    folders = {parent for path in files for parent in path.parents if parent.is_relative_to(top)}
    built = {folder for folder in folders if (folder / PRIVATE).is_dir() or (folder / MANIFEST).is_file()}
    recorded = {path for folder in built for path in recorded_in(folder)}

    def is_output(path: Path) -> bool:
        alike = path.suffix in _OUTPUT_KINDS or is_set_aside(path) or overrides.is_output(path)
        return path in recorded or (alike and not built.isdisjoint(path.parents))

    return [path for path in files if path in own or not is_output(path)]


def product_inputs(catalog: Catalog, product: Product, edition: str) -> str:
    """What a product's numbers come from. `edition` is that edition's own fingerprint."""
    head = catalog.head
    library = (
        [catalog.fastener(c.name) for c in product.connections],
        [catalog.hanger(name) for name in product.hangers],
    )
    return fingerprint(product, library, edition, head.methods, head.units, bool(head.report), *head.wording.own)


def look(catalog: Catalog) -> str:
    """What every page of a catalog's documents shows besides its numbers."""
    head = catalog.head
    return fingerprint(head.publisher, catalog.logo, head.date, head.paper, own_templates(catalog), *head.wording.own)
