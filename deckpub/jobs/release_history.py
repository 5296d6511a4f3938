"""The releases that a folder already holds, and whether a new one can follow them."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_bytes
from deckpub.errors import DeckpubError, refusal
from deckpub.jobs.output import manifest
from deckpub.jobs.output.fingerprint import fingerprint
from deckpub.jobs.output.folder import Folder, folded
from deckpub.jobs.output.released import RECORD, is_release
from deckpub.publish.render.revision import Revision
from deckpub.results import files
from deckpub.results.model import ResultSet

FORMAT = 1
_LONGEST_NAME = 40
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\..*)?")
_OWN_FOLDER = "Give this one a folder of its own with --out"


@dataclass(frozen=True)
class Earlier:
    """A release on disk. `history` ends with its own revision; `catalog` is the path to its catalog from DIR."""

    folder: Path
    history: tuple[Revision, ...]
    title: str
    catalog: str
    #: Each product, with the hash of its listed data.
    products: Mapping[str, str]
    units: str


def check_name(name: str) -> None:
    """A revision names a folder, on any system."""
    if not name.strip():
        fault = "it is empty"
    elif not name.isprintable() or re.search(r'[<>:"/\\|?*]', name):
        fault = 'it cannot have any of < > : " / \\ | ? * or a control character'
    elif name != name.strip(". ") or "  " in name:
        fault = "it cannot begin or end with a dot or a space, or have two spaces together"
    elif _DEVICE.fullmatch(name):
        fault = "Windows keeps that name for a device"
    elif len(name) > _LONGEST_NAME:
        fault = f"it is over {_LONGEST_NAME} characters"
    else:
        return
    raise refusal(f"{name[:60]!r} cannot name a folder: {fault}. Use a name such as A or 2026-1", key="--revision")


def record(catalog: Catalog, out: Path, history: tuple[Revision, ...]) -> bytes:
    """release.json. The length of its history is its place in the order of releases."""
    about = {
        "deckpub_release": FORMAT,
        "revision": history[-1].name,
        "date": history[-1].date,
        "by": history[-1].by,
        "title": catalog.head.title,
        "edition": catalog.edition.name,
        "units": catalog.head.units,
        "catalog": _path_from(out, catalog),
        "products": {product.id: _listed(catalog, product) for product in catalog.products},
        "history": [asdict(revision) for revision in history],
    }
    return files.json_bytes(about, indent=2)


def _listed(catalog: Catalog, product: Product) -> str:
    """Listed data is printed as the publisher gives it, so no result shows a change in it."""
    tables = [(data.title, data.columns, data.rows, data.notes) for data in product.listed]
    hangers = [(line.label, line.text, line.by_gage) for n in product.hangers for line in catalog.hanger(n).listed]
    return fingerprint(tables, hangers)


def relisted(last: Earlier, catalog: Catalog) -> list[str]:
    """The products whose listed data is not as it was."""
    return [p.id for p in catalog.products if p.id in last.products and last.products[p.id] != _listed(catalog, p)]


def latest(out: Path, catalog: Catalog, name: str) -> Earlier | None:
    """The release that one of this name would follow, if there is any. Refuses if it cannot follow it."""
    try:
        entries = sorted(out.iterdir()) if os.path.lexists(out) else []
    except OSError as error:
        raise refusal(f"cannot keep releases here: {error.strerror}", out, key="--out") from None
    for entry in entries:
        if folded(entry.name) == folded(name):
            raise refusal("this already exists, and a release is never replaced. Choose another --revision", entry)
    found = {entry: _read(entry) for entry in entries if is_release(entry)}
    whole = [release for release in found.values() if release]
    # A copy of a release's folder, under another name, gives way to the original.
    last = max(whole, key=lambda r: (len(r.history), r.folder.name == r.history[-1].name), default=None)
    named = {folded(revision.name) for revision in last.history} if last else set()
    for entry, release in found.items():
        if release is None and folded(entry.name) not in named:
            raise _damaged(entry / RECORD)
    if last is None:
        return None
    for release in whole:
        if release.history != last.history[: len(release.history)]:
            message = f"{release.folder.name} and {last.folder.name} are not of one series of releases"
            raise refusal(f"{message}. Move one of them to another folder", out)
    if folded(name) in named:
        raise refusal(
            f"revision {name} was already released, as this history shows. Choose another", last.folder / RECORD
        )
    _check_same_catalog(last, out, catalog)
    return last


def results_of(release: Earlier) -> ResultSet:
    """Its results, if they are as they were released."""
    folder = Folder(release.folder)
    recorded = manifest.previous(folder).files
    for name in (files.RESULTS, files.BASIS):
        if name not in recorded:
            raise _damaged(release.folder / manifest.MANIFEST)
        if folder.digest_of(name) != recorded[name].sha256:
            raise _damaged(release.folder / name)
    return files.read_results(release.folder)


def _damaged(path: Path) -> DeckpubError:
    message = "this file of an earlier release is missing or has been changed, so the changes since then cannot be told"
    return refusal(f"{message}. Restore it from a copy. Nothing was written", path)


def _read(folder: Path) -> Earlier | None:
    try:
        data = json.loads(read_bytes(folder / RECORD))
        later = data["deckpub_release"] > FORMAT
        if not later:
            history = tuple(Revision(**{k: str(v) for k, v in entry.items()}) for entry in data["history"])
            products = dict(data["products"].items())
            release = Earlier(folder, history, str(data["title"]), str(data["catalog"]), products, str(data["units"]))
            return release if history else None
    except (DeckpubError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None
    raise refusal("this release was made by a later deckpub", folder)


def _path_from(out: Path, catalog: Catalog) -> str:
    try:
        return Path(os.path.relpath(catalog.path.resolve(), out.resolve())).as_posix()
    except ValueError:  # on another drive
        return catalog.path.resolve().as_posix()


def _check_same_catalog(last: Earlier, out: Path, catalog: Catalog) -> None:
    """A catalog may be retitled, moved, or given all new products, but not two of those at once."""
    alike = (
        last.title == catalog.head.title,
        folded(last.catalog) == folded(_path_from(out, catalog)),
        any(product.id in last.products for product in catalog.products),
    )
    if sum(alike) < 2:
        message = f"it holds the releases of another catalog, '{last.title}' ({last.catalog})"
        raise refusal(f"{message}. {_OWN_FOLDER}", out)
    if last.units != catalog.head.units:
        message = f"revision {last.history[-1].name} is in {last.units.upper()} units, so its tables cannot be compared"
        raise refusal(f"{message} with these. {_OWN_FOLDER}", catalog.path, key="units")
