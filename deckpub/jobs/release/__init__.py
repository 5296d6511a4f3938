"""`deckpub release`: publish a reviewed catalog for customers, in a folder that is never changed again.

All of it is made in a scratch folder, and takes its name in one step at the end. `history.py` reads the earlier
releases, and `inputs.py` keeps a copy of what this one was made from.
"""

import datetime
import io
import json
import os
import shutil
import tempfile
from collections.abc import Collection, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from deckpub import limits
from deckpub.catalog.model import Catalog
from deckpub.errors import refusal
from deckpub.jobs import build, review
from deckpub.jobs.build.tasks import FinishedFile, finish
from deckpub.jobs.checks.findings import Checks
from deckpub.jobs.compute import compute_checks
from deckpub.jobs.output import folder as folders
from deckpub.jobs.output import manifest
from deckpub.jobs.output.fingerprint import STAMP
from deckpub.jobs.output.workers import Reporter
from deckpub.jobs.release import history, inputs
from deckpub.publish.documents import data_files
from deckpub.publish.documents import release as documents
from deckpub.publish.documents.declaration import Typeset, WebPage
from deckpub.publish.documents.kinds import SUBMITTAL
from deckpub.publish.render.assets import Assets
from deckpub.publish.render.brand import Brand, Revision
from deckpub.results.diff.compare import compare
from deckpub.results.diff.printed_changes import PrintedChange
from deckpub.results.files import json_bytes
from deckpub.results.model import Finding


@dataclass(frozen=True)
class Outcome:
    """What a release has to report. If anything is `outstanding`, nothing was written."""

    outstanding: Sequence[str] = ()
    revision: Revision | None = None
    findings: Sequence[Finding] = ()
    outputs: Sequence[str] = ()


def release(
    catalog: Catalog,
    out: Path,
    name: str,
    by: str,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> Outcome:
    """Publish revision `name` to the folder of that name in `out`. `by` is who releases it."""
    # 1. Find the release that this one follows.
    history.check_name(name)
    revision = Revision(name, _date(catalog), _person(by), catalog.head.wording("history.first"))
    folders.refuse_inside_release(out)
    last = history.latest_release(out, catalog, name)
    old = history.read_released_results(last) if last else None

    # 2. Stop unless the review has settled everything.
    checks: Checks = compute_checks(catalog, executor, reporter)
    if outstanding := checks.outstanding():
        return Outcome(outstanding)

    # 3. Find what a customer will see changed.
    changes = documents.changes_between(catalog, old, checks.results) if old else []
    relisted = history.with_changed_listed_data(last, catalog) if last else []
    if old:
        revision = replace(revision, summary=documents.summary(changes, relisted, old, checks.results))
    revisions = (*(last.history if last else ()), revision)

    with tempfile.TemporaryDirectory(prefix="deckpub-", ignore_cleanup_errors=True) as scratch:
        # 4. Build, and add what only a release has.
        stage = Path(scratch) / "release"
        built = build.build(catalog, stage, build.Options(formats, revisions=revisions), executor, reporter)
        try:
            added = {}
            if old:
                stamp = json.loads((stage / manifest.MANIFEST).read_bytes())["inputs"][:STAMP]
                added["changes.csv"] = FinishedFile(compare(old, checks.results).csv())
                added |= _notices(catalog, revisions, changes, relisted, stamp, formats)
            if "pdf" in formats:
                pdf = review.review_pdf(catalog, review.survey_of(checks, (), executor, reporter), revision)
                added[f"{SUBMITTAL}/review.pdf"] = FinishedFile(pdf)
            added[folders.RELEASE_RECORD] = FinishedFile(history.release_json(catalog, out, revisions))
            warnings = _complete(catalog, revision, stage, added)
        except OSError as error:
            raise refusal(f"cannot write here: {error.strerror or error}. Nothing was released", scratch) from None

        # 5. Copy the release to the disk that it stays on, and only then give it its name.
        with folders.open_folder(out, reporter.say) as folder:
            if history.latest_release(out, catalog, name) != last:
                raise refusal("another release was made here meanwhile. Nothing was written; run this one again", out)
            folder.add_folder(name, stage)
        names = _file_names(stage)

    if last and catalog.head.date == last.history[-1].date:
        warnings.append(f"the catalog's date, {catalog.head.date}, is also that of revision {last.history[-1].name}")
    findings = [*built.findings, *(Finding("", warning, strict=False) for warning in warnings)]
    return Outcome((), revision, findings, names)


def _person(name: str) -> str:
    name = " ".join(name.split())
    if not name or not name.isprintable() or len(name) > limits.NAME_CHARACTERS:
        message = f"give the name of whoever releases it, in at most {limits.NAME_CHARACTERS} characters"
        raise refusal(message, key="--by")
    return name


def _date(catalog: Catalog) -> str:
    """Return the catalog's own date, or that of SOURCE_DATE_EPOCH, or today's."""
    if catalog.head.date:
        return catalog.head.date
    try:
        if epoch := int(os.environ.get("SOURCE_DATE_EPOCH") or 0):  # rendering sets it to 0 if it is not set
            return datetime.datetime.fromtimestamp(epoch, datetime.UTC).date().isoformat()
    except (ValueError, OverflowError, OSError):
        raise refusal("expected a whole number of seconds since 1970", key="SOURCE_DATE_EPOCH") from None
    return datetime.date.today().isoformat()


def _notices(
    catalog: Catalog,
    revisions: Sequence[Revision],
    changes: Sequence[PrintedChange],
    relisted: Sequence[str],
    stamp: str,
    formats: Collection[str],
) -> dict[str, FinishedFile]:
    """Make the notice of changes. The PDF lists as many of them as fit on one page."""
    brand = Brand.of(catalog, revisions[-1])
    page = partial(documents.notice_html, catalog, brand, revisions[-2], changes, relisted, stamp)
    notices = {}
    if "html" in formats:
        notices["notice.html"] = finish(WebPage(page(documents.NOTICE_ROWS[0]), data_files.FONT_FOLDER), brand)
    if "pdf" not in formats:
        return notices
    from pypdf import PdfReader

    for rows in documents.NOTICE_ROWS:
        pdf = finish(Typeset(page(rows)), brand)
        if len(PdfReader(io.BytesIO(pdf.data)).pages) == 1:
            return notices | {"notice.pdf": pdf}
    message = "the notice of changes does not fit on one page. Shorten your own notice.html, styles or wording"
    raise refusal(message, catalog.templates or catalog.path)


def _complete(catalog: Catalog, revision: Revision, stage: Path, added: dict[str, FinishedFile]) -> list[str]:
    """Give a built folder these files, the inputs, a list of contents and every file's hash. Return any warnings."""

    def write(name: str, data: bytes) -> None:
        (stage / name).parent.mkdir(parents=True, exist_ok=True)
        (stage / name).write_bytes(data)

    pictures = {address for read in manifest.read_previous(folders.Folder(stage)).pictures.values() for address in read}
    shutil.rmtree(stage / folders.PRIVATE)
    for name, file in added.items():
        write(name, file.data)
        pictures.update(file.pictures)
    copy, caveats = inputs.copy_inputs(catalog, Assets(Brand.of(catalog)).paths(sorted(pictures)), stage)
    write(folders.RELEASE_VERSIONS, inputs.library_versions())
    write(documents.README, documents.readme(catalog, revision, _file_names(stage), copy, caveats))

    record = json.loads((stage / manifest.MANIFEST).read_bytes())
    record["files"] = {
        name: record["files"].get(name) or vars(manifest.Record(folders.digest((stage / name).read_bytes()), ""))
        for name in _file_names(stage)
        if name != manifest.MANIFEST
    }
    write(manifest.MANIFEST, json_bytes(record, indent=2))
    return caveats


def _file_names(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
