"""The releases that a folder already holds, and whether a new one can follow them."""

import json
import os
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_bytes
from deckpub.errors import DeckpubError, refusal
from deckpub.jobs.output import manifest
from deckpub.jobs.output.fingerprint import fingerprint
from deckpub.jobs.output.folder import RELEASE_RECORD, Folder, fold_case, is_release
from deckpub.publish.documents.file_names import is_reserved
from deckpub.publish.render.brand import Revision
from deckpub.results import files
from deckpub.results.model import ResultSet

FORMAT = 1
_MAX_NAME_LENGTH = 40
_OWN_FOLDER = "Give this one a folder of its own with --out"


@dataclass(frozen=True)
class EarlierRelease:
    """A release on disk. `history` ends with its own revision; `catalog` is the path to its catalog from DIR."""

    folder: Path
    history: tuple[Revision, ...]
    title: str
    catalog: str
    #: Each product, with the hash of its listed data.
    products: Mapping[str, str]
    units: str


def check_name(name: str) -> None:
    """Refuse a revision that cannot be the name of a folder on every system."""
    if not name.strip():
        fault = "it is empty"
    elif not name.isprintable() or re.search(r'[<>:"/\\|?*]', name):
        fault = 'it cannot have any of < > : " / \\ | ? * or a control character'
    elif name != name.strip(". ") or "  " in name:
        fault = "it cannot begin or end with a dot or a space, or have two spaces together"
    elif is_reserved(name):
        fault = "Windows keeps that name for a device"
    elif len(name) > _MAX_NAME_LENGTH:
        fault = f"it is over {_MAX_NAME_LENGTH} characters"
    else:
        return
    raise refusal(f"{name[:60]!r} cannot name a folder: {fault}. Use a name such as A or 2026-1", key="--revision")


def release_json(catalog: Catalog, out: Path, history: tuple[Revision, ...]) -> bytes:
    """Write release.json. The length of its history is its place in the order of releases."""
    about = {
        "deckpub_release": FORMAT,
        "revision": history[-1].name,
        "date": history[-1].date,
        "by": history[-1].by,
        "title": catalog.head.title,
        "edition": catalog.edition.name,
        "units": catalog.head.units,
        "catalog": _path_from(out, catalog),
        "products": {product.id: _hash_listed_data(catalog, product) for product in catalog.products},
        "history": [asdict(revision) for revision in history],
    }
    return files.json_bytes(about, indent=2)


def _hash_listed_data(catalog: Catalog, product: Product) -> str:
    """Hash the data that is printed as the publisher gives it. No result would show a change in that."""
    tables = [(data.title, data.columns, data.rows, data.notes) for data in product.listed]
    hangers = [(line.label, line.text, line.by_gage) for n in product.hangers for line in catalog.hanger(n).listed]
    return fingerprint(tables, hangers)


def with_changed_listed_data(last: EarlierRelease, catalog: Catalog) -> list[str]:
    """Return the ids of the products whose listed data is not as it was."""
    released = [product for product in catalog.products if product.id in last.products]
    return [product.id for product in released if last.products[product.id] != _hash_listed_data(catalog, product)]


def latest_release(out: Path, catalog: Catalog, name: str) -> EarlierRelease | None:
    """Find the release, if any, that a revision of this name would follow. Refuse if it cannot follow it."""
    try:
        entries = sorted(out.iterdir()) if os.path.lexists(out) else []
    except OSError as error:
        raise refusal(f"cannot keep releases here: {error.strerror}", out, key="--out") from None
    for entry in entries:
        if fold_case(entry.name) == fold_case(name):
            raise refusal("this already exists, and a release is never replaced. Choose another --revision", entry)
    releases = {entry: _read_release(entry) for entry in entries if is_release(entry)}
    readable = [release for release in releases.values() if release]
    # A copy of a release's folder, under another name, gives way to the original.
    last = max(readable, key=lambda r: (len(r.history), r.folder.name == r.history[-1].name), default=None)
    released_names = {fold_case(revision.name) for revision in last.history} if last else set()
    for entry, release in releases.items():
        if release is None and fold_case(entry.name) not in released_names:  # it may be the latest
            raise _damaged(entry / RELEASE_RECORD)
    if last is None:
        return None
    for release in readable:
        if release.history != last.history[: len(release.history)]:
            message = f"{release.folder.name} and {last.folder.name} are not of one series of releases"
            raise refusal(f"{message}. Move one of them to another folder", out)
    if fold_case(name) in released_names:
        message = f"revision {name} was already released, as this history shows. Choose another"
        raise refusal(message, last.folder / RELEASE_RECORD)
    _check_same_catalog(last, out, catalog)
    return last


def read_released_results(release: EarlierRelease) -> ResultSet:
    """Read a release's results, or refuse if they are not as they were released."""
    folder = Folder(release.folder)
    recorded = manifest.read_previous(folder).files
    for name in (files.RESULTS, files.BASIS):
        if name not in recorded:
            raise _damaged(release.folder / manifest.MANIFEST)
        if folder.digest_of(name) != recorded[name].sha256:
            raise _damaged(release.folder / name)
    return files.read_results(release.folder)


def _damaged(path: Path) -> DeckpubError:
    message = "this file of an earlier release is missing or has been changed, so the changes since then cannot be told"
    return refusal(f"{message}. Restore it from a copy. Nothing was written", path)


def _read_release(folder: Path) -> EarlierRelease | None:
    """Read a folder's release.json. Return None if it is damaged."""
    try:
        data = json.loads(read_bytes(folder / RELEASE_RECORD))
        if data["deckpub_release"] <= FORMAT:
            history = tuple(Revision(**{k: str(v) for k, v in entry.items()}) for entry in data["history"])
            title, catalog, units = (str(data[key]) for key in ("title", "catalog", "units"))
            release = EarlierRelease(folder, history, title, catalog, dict(data["products"].items()), units)
            return release if history else None
    except (DeckpubError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None
    raise refusal("this release was made by a later deckpub", folder)


def _path_from(out: Path, catalog: Catalog) -> str:
    try:
        return Path(os.path.relpath(catalog.path.resolve(), out.resolve())).as_posix()
    except ValueError:  # on another drive
        return catalog.path.resolve().as_posix()


def _check_same_catalog(last: EarlierRelease, out: Path, catalog: Catalog) -> None:
    """Refuse another catalog's releases. A catalog may be retitled, moved or given all new products, but not two."""
    matches = (
        last.title == catalog.head.title,
        fold_case(last.catalog) == fold_case(_path_from(out, catalog)),
        any(product.id in last.products for product in catalog.products),
    )
    if sum(matches) < 2:
        message = f"it holds the releases of another catalog, '{last.title}' ({last.catalog})"
        raise refusal(f"{message}. {_OWN_FOLDER}", out)
    if last.units != catalog.head.units:
        message = f"revision {last.history[-1].name} is in {last.units.upper()} units, so its tables cannot be compared"
        raise refusal(f"{message} with these. {_OWN_FOLDER}", catalog.path, key="units")
