"""manifest.json: what a build was made from and what it wrote. It is also how the next build knows what to keep."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from deckpub.jobs.output.folder import PRIVATE, Folder, is_relative_name
from deckpub.results.files import json_bytes

FORMAT = 1
MANIFEST = "manifest.json"
_SPARE = f"{PRIVATE}/{MANIFEST}"


@dataclass(frozen=True)
class Record:
    """A file's own hash, and the hash of all that it was made from."""

    sha256: str
    made_from: str


@dataclass(frozen=True)
class PreviousBuild:
    """The last build: each file, what each product's numbers were made from, and the pictures in each document."""

    files: Mapping[str, Record]
    numbers: Mapping[str, str]
    pictures: Mapping[str, dict[str, str]] = field(default_factory=dict)
    source: str = ""


def read_previous(folder: Folder) -> PreviousBuild:
    """Read the manifest, or its spare copy if it is damaged. With neither, a build keeps and removes nothing."""
    for name in (MANIFEST, _SPARE):
        try:
            data = json.loads((folder.root / name).read_bytes())
            files = {path: Record(**record) for path, record in data["files"].items() if is_relative_name(path)}
            numbers = {product: hashes["numbers"] for product, hashes in data["products"].items()}
            pictures = {path: dict(read.items()) for path, read in data.get("pictures", {}).items()}
            return PreviousBuild(files, numbers, pictures, name)
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            continue
    return PreviousBuild({}, {})


def hashes(folder: Folder) -> dict[str, str]:
    """Return the hash of each file of the last build, and of its manifest."""
    last = read_previous(folder)
    digests = {name: record.sha256 for name, record in last.files.items()}
    if last.source and (digest := folder.digest_of(_SPARE) or folder.digest_of(MANIFEST)):
        digests[MANIFEST] = digest
    return digests


def is_lost(folder: Folder) -> bool:
    """Return whether there was a build here whose manifest can no longer be read."""
    begun = (folder.root / _SPARE).exists()
    with suppress(OSError):
        begun |= (folder.root / MANIFEST).read_bytes().startswith(b'{\n  "format": 1,\n  "deckpub"')
    return begun and not read_previous(folder).source


def write(folder: Folder, about: Mapping[str, Any], files: Mapping[str, Record]) -> None:
    records = {name: vars(files[name]) for name in sorted(files)}
    data = json_bytes({"format": FORMAT, **about, "files": records}, indent=2)
    folder.write(_SPARE, data)
    folder.write(MANIFEST, data)
