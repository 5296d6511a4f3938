"""A release: a reviewed catalog, published for customers in a folder that is never changed again.

All of it is made in a scratch folder, and takes its name in one step at the end.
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
from deckpub.jobs import build, release_history, release_inputs, review, tasks
from deckpub.jobs.compute import compute, compute_covered
from deckpub.jobs.findings import Checks
from deckpub.jobs.output import manifest
from deckpub.jobs.output.fingerprint import STAMP
from deckpub.jobs.output.folder import PRIVATE, Folder, digest, opened
from deckpub.jobs.output.released import RECORD, VERSIONS, refuse_inside_release
from deckpub.jobs.output.workers import Reporter
from deckpub.jobs.release_history import Earlier
from deckpub.publish.documents import notice, release_contents, web_fonts
from deckpub.publish.documents.declaration import Typeset, WebPage
from deckpub.publish.documents.kinds import SUBMITTAL
from deckpub.publish.render.assets import Assets
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.revision import Revision
from deckpub.results.compare import compare
from deckpub.results.files import json_bytes
from deckpub.results.model import Finding
from deckpub.results.printed_changes import PrintedChange


@dataclass(frozen=True)
class Options:
    revision: str
    by: str
    formats: Collection[str] = ("pdf", "csv")


@dataclass(frozen=True)
class Outcome:
    """If anything is `outstanding`, nothing was written."""

    outstanding: Sequence[str] = ()
    revision: Revision | None = None
    findings: Sequence[Finding] = ()
    outputs: Sequence[str] = ()


def release(
    catalog: Catalog, out: Path, options: Options, executor: Executor | None = None, reporter: Reporter | None = None
) -> Outcome:
    """Publish to the folder in `out` that is named for the revision."""
    reporter = reporter or Reporter()
    release_history.check_name(options.revision)
    revision = Revision(options.revision, _date(catalog), _person(options.by), catalog.head.wording("history.first"))
    refuse_inside_release(out)
    last = release_history.latest(out, catalog, revision.name)
    old = release_history.results_of(last) if last else None

    results = compute(catalog, executor, reporter)
    checks = Checks(catalog, results, compute_covered(catalog, executor, reporter))
    if left := checks.outstanding():
        return Outcome(left)

    changes = notice.changes_between(catalog, old, results) if old else []
    relisted = release_history.relisted(last, catalog) if last else []
    if old:
        revision = replace(revision, summary=notice.summary(changes, relisted, old, results))
    history = (*(last.history if last else ()), revision)
    with tempfile.TemporaryDirectory(prefix="deckpub-", ignore_cleanup_errors=True) as scratch:
        stage = Path(scratch) / "release"
        built = build.build(catalog, stage, build.Options(options.formats, revisions=history), executor, reporter)
        try:
            extras = _Extras(catalog, stage, history, options.formats)
            if last and old:
                extras.write("changes.csv", compare(old, results).csv())
                extras.notice(changes, relisted)
            if "pdf" in options.formats:
                extras.write(f"{SUBMITTAL}/review.pdf", review.record(checks, executor, reporter, revision))
            extras.write(RECORD, release_history.record(catalog, out, history))
            warnings = [*extras.finish(), *_stale_date(catalog, last)]
        except OSError as error:
            raise refusal(f"cannot write here: {error.strerror or error}. Nothing was released", scratch) from None
        _move_in(stage, out, catalog, revision.name, last, reporter)
        findings = [*built.findings, *(Finding("", warning, strict=False) for warning in warnings)]
        return Outcome((), revision, findings, _names(stage))


def _person(name: str) -> str:
    name = " ".join(name.split())
    if not name or not name.isprintable() or len(name) > limits.NAME_CHARACTERS:
        raise refusal(
            f"give the name of whoever releases it, in at most {limits.NAME_CHARACTERS} characters", key="--by"
        )
    return name


def _date(catalog: Catalog) -> str:
    """The catalog's own date; or else that of SOURCE_DATE_EPOCH, which rendering sets to 0 if it is not set."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH") or "0"
    if catalog.head.date:
        return catalog.head.date
    try:
        if int(epoch):
            return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date().isoformat()
    except (ValueError, OverflowError, OSError):
        raise refusal("expected a whole number of seconds since 1970", key="SOURCE_DATE_EPOCH") from None
    return datetime.date.today().isoformat()


def _stale_date(catalog: Catalog, last: Earlier | None) -> list[str]:
    if last and catalog.head.date == last.history[-1].date:
        return [f"the catalog's date, {catalog.head.date}, is also that of revision {last.history[-1].name}"]
    return []


def _names(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


class _Extras:
    """Adds to a built folder what only a release has."""

    def __init__(self, catalog: Catalog, stage: Path, history: Sequence[Revision], formats: Collection[str]) -> None:
        self.catalog, self.stage, self.history, self.formats = catalog, stage, history, formats
        self.brand = Brand.of(catalog, history[-1])
        self.manifest = json.loads((stage / manifest.MANIFEST).read_bytes())
        self.pictures = {address for read in manifest.previous(Folder(stage)).pictures.values() for address in read}
        shutil.rmtree(stage / PRIVATE)

    def write(self, name: str, data: bytes) -> None:
        (self.stage / name).parent.mkdir(parents=True, exist_ok=True)
        (self.stage / name).write_bytes(data)

    def _keep(self, name: str, made: tasks.Made) -> None:
        self.write(name, made.data)
        self.pictures.update(made.pictures)

    def notice(self, changes: Sequence[PrintedChange], relisted: Sequence[str]) -> None:
        stamp = self.manifest["inputs"][:STAMP]
        page = partial(notice.notice_html, self.catalog, self.brand, self.history[-2], changes, relisted, stamp)
        if "html" in self.formats:
            self._keep("notice.html", tasks.finish(WebPage(page(notice.ROWS[0]), web_fonts.FOLDER), self.catalog))
        if "pdf" not in self.formats:
            return
        from pypdf import PdfReader

        for rows in notice.ROWS:
            made = tasks.finish(Typeset(page(rows)), self.catalog)
            if len(PdfReader(io.BytesIO(made.data)).pages) == 1:
                self._keep("notice.pdf", made)
                return
        message = "the notice of changes does not fit on one page. Shorten your own notice.html, styles or wording"
        raise refusal(message, self.catalog.templates or self.catalog.path)

    def finish(self) -> Sequence[str]:
        """The inputs, the list of contents, and the hash of every file. Returns what could not be kept."""
        kept = release_inputs.keep_inputs(self.catalog, Assets(self.brand).paths(sorted(self.pictures)), self.stage)
        self.write(VERSIONS, release_inputs.versions())
        text = release_contents.text(self.catalog, self.history[-1], _names(self.stage), kept.catalog, kept.caveats)
        self.write(release_contents.NAME, text)
        built = self.manifest["files"]
        self.manifest["files"] = {
            name: built.get(name) or vars(manifest.Record(digest((self.stage / name).read_bytes()), ""))
            for name in _names(self.stage)
            if name != manifest.MANIFEST
        }
        self.write(manifest.MANIFEST, json_bytes(self.manifest, indent=2))
        return kept.caveats


def _move_in(stage: Path, out: Path, catalog: Catalog, name: str, last: Earlier | None, reporter: Reporter) -> None:
    """Copy the release to the disk that it stays on, and only then give it its name."""
    with opened(out, reporter.say) as folder:
        if release_history.latest(out, catalog, name) != last:
            raise refusal("another release was made here meanwhile. Nothing was written; run this one again", out)
        folder.add_folder(name, stage)
