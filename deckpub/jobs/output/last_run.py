"""What a build was asked for and what it reported, kept so that a repeat with nothing changed is answered at once.

Reading the catalog is most of the cost of such a repeat, so this record has hashes of the input files' bytes. If any
differs, even by a comment, the build runs as usual and the manifest tells it what to keep. This module must stay quick
to import.
"""

import json
import os
import time
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import astuple, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub.catalog.readers.tables.model import Reading
from deckpub.jobs.output import fingerprint as hashes
from deckpub.jobs.output.folder import PRIVATE, Folder, digest, open_folder, refuse_inside_release
from deckpub.resources import CATALOGS
from deckpub.results.model import Finding

if TYPE_CHECKING:
    from deckpub.catalog.model import Catalog
    from deckpub.publish.render.brand import Revision

RECORD = f"{PRIVATE}/last-run.json"


@dataclass(frozen=True)
class Options:
    formats: Collection[str] = ("pdf", "csv")
    products: Sequence[str] = ()
    strict: bool = False
    all_calculations: bool = False
    #: Only `release` gives these, and only for an empty folder. Without them the documents are drafts.
    revisions: "tuple[Revision, ...]" = ()


@dataclass(frozen=True)
class Command:
    """A build as the command line asks for it. Make this before the catalog is read."""

    catalog: Path
    edition: str | None
    options: Options
    started: int = field(default_factory=time.time_ns)


@dataclass(frozen=True)
class Outcome:
    strict: bool
    edition: str
    #: How the catalog's tables and drawings were understood.
    reading: Reading
    checks: Sequence[Finding]
    #: The findings of unconfirmed values, which only --strict reports.
    unconfirmed: Sequence[Finding]
    #: How many results have each status.
    statuses: Mapping[str, int] = field(default_factory=dict)
    outputs: Sequence[str] = ()
    #: What the renderer said of the pages that this run typeset.
    remarks: Sequence[Finding] = ()
    rebuilt: Sequence[str] = ()
    kept: Sequence[str] = ()
    removed: Sequence[str] = ()

    @property
    def findings(self) -> list[Finding]:
        return [*self.checks, *(self.unconfirmed if self.strict else ()), *self.remarks]

    @property
    def stopped(self) -> bool:
        """Whether --strict found something, so that nothing was written."""
        return self.strict and any(finding.strict for finding in self.findings)


@dataclass(frozen=True)
class Inputs:
    """The files that a catalog was read from and its template folder, as paths from its folder, links unresolved."""

    files: list[str]
    templates: str | None
    #: Of their contents, the command and the program.
    hash: str


def hash_inputs(command: Command, catalog: "Catalog") -> Inputs | None:
    """Hash the inputs of a catalog that has just been read. Return None if one of them has been saved since."""
    review = catalog.review.path.absolute() if catalog.review.path else None
    absent = [review] if review and review not in catalog.files else []  # the workbook need not exist yet
    home, paths = command.catalog.absolute().parent, (*catalog.files, *absent)
    files = [(path.relative_to(home) if path.is_relative_to(home) else path).as_posix() for path in paths]
    templates = catalog.head.templates.replace("\\", "/") if catalog.head.templates else None
    try:
        inputs = Inputs(files, templates, _hash(command, files, templates))
        last_saved = max(max(status.st_mtime_ns, status.st_ctime_ns) for status in map(os.stat, catalog.files))
    except OSError:
        return None
    return None if last_saved > command.started or any(map(os.path.lexists, absent)) else inputs


def _hash(command: Command, files: Sequence[str], templates: str | None) -> str:
    """Hash where each input really is, as well as its bytes: a catalog may have been copied, or a link changed."""
    options, edition = command.options, command.edition
    edition_file = Path(edition).absolute() if edition and os.path.isfile(edition) else None  # noqa: PTH113
    asked = edition, edition_file, sorted(set(options.formats)), sorted(set(options.products)), options.all_calculations
    paths = [command.catalog.parent / name for name in files]
    contents = [(path.resolve(), digest(path.read_bytes())) if os.path.lexists(path) else None for path in paths]
    user_templates = hashes.user_templates(_template_folder(command, templates), command.catalog)
    program = hashes.program(), hashes.shipped_templates(), CATALOGS
    return hashes.fingerprint(command.catalog, command.catalog.absolute(), asked, contents, user_templates, program)


def _template_folder(command: Command, templates: str | None) -> Path | None:
    return (command.catalog.parent / templates).resolve(strict=True) if templates else None


def save(
    inputs: Inputs, outcome: Outcome, digests: dict[str, str], pictures: dict[str, dict[str, str]], folder: Folder
) -> None:
    """Stage the record of a build. `digests` are of all its files, and `pictures` are those in each document."""
    record = {
        "inputs": astuple(inputs),
        "files": dict(sorted(digests.items())),
        "pictures": sorted({picture for read in pictures.values() for picture in read.items()}),
        "edition": outcome.edition,
        "reading_notes": outcome.reading.notes,
        "checks": [astuple(finding) for finding in outcome.checks],
        "unconfirmed": [astuple(finding) for finding in outcome.unconfirmed],
        "statuses": outcome.statuses,
        "outputs": outcome.outputs,
    }
    sealed = {"sha256": digest(json.dumps(record).encode()), **record}
    folder.write(RECORD, json.dumps(sealed, indent=1).encode() + b"\n")


def replay(command: Command, out: Path, say: Callable[[str], None]) -> Outcome | None:
    """Return the outcome of a build that would change nothing in this folder, or None if it has to be run."""
    try:
        record = json.loads((out / RECORD).read_bytes())
        if record.pop("sha256") != digest(json.dumps(record).encode()):
            return None
        inputs = Inputs(*record["inputs"])
        is_current = _hash(command, inputs.files, inputs.templates) == inputs.hash
        if not is_current or (record["pictures"] and not _are_pictures_unchanged(command, inputs, record["pictures"])):
            return None
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RuntimeError):  # damaged, or an input is gone
        return None

    refuse_inside_release(out)
    with open_folder(out, say) as folder:
        if any(folder.digest_of(name) != sha256 for name, sha256 in record["files"].items()):
            return None
    checks, unconfirmed = ([Finding(*fields) for fields in record[key]] for key in ("checks", "unconfirmed"))
    strict, reading = command.options.strict, Reading(record["reading_notes"])
    return Outcome(strict, record["edition"], reading, checks, unconfirmed, record["statuses"], record["outputs"])


def _are_pictures_unchanged(command: Command, inputs: Inputs, pictures: Sequence[tuple[str, str]]) -> bool:
    from deckpub.publish.render.assets import Assets
    from deckpub.publish.render.brand import Brand

    brand = Brand(templates=_template_folder(command, inputs.templates), folder=command.catalog.resolve().parent)
    assets = Assets(brand)
    return all(assets.are_unchanged({address: sha256}) for address, sha256 in pictures)
