"""A review: the workbook that the catalog names, brought up to date, and a PDF of the same."""

import os
from collections.abc import Collection, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_bytes
from deckpub.codes.edition import Edition, standard
from deckpub.engines.provision_examples import consulted
from deckpub.errors import DeckpubError, refusal
from deckpub.jobs.compute import compute, compute_covered, for_each_product
from deckpub.jobs.findings import Checks
from deckpub.jobs.output.few_files import outputs
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.released import refuse_inside_release
from deckpub.jobs.output.workers import Reporter
from deckpub.publish.documents.review import Entry, entry, review_html
from deckpub.publish.render import overrides
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.revision import Revision
from deckpub.results import review
from deckpub.results.model import Finding
from deckpub.results.review import Example, Item


@dataclass(frozen=True)
class Survey:
    """All that the engineer is asked about. `findings` include those already accepted."""

    items: list[Item]
    findings: list[Finding]


@dataclass(frozen=True)
class Outcome:
    """`no_pdf` says why the PDF was left out, if it was asked for and could not be made."""

    survey: Survey
    written: list[Path]
    no_pdf: str = ""


def _examples(
    catalog: Catalog, product: Product, uses: Sequence[tuple[Edition, bool]]
) -> list[dict[str, Example | None]]:
    """`uses` are editions, each with whether the sheets are computed under it, and not only a report's tables."""
    return [consulted(catalog, product, edition, in_full) for edition, in_full in uses]


def survey(checks: Checks, further: Sequence[Edition], executor: Executor | None, reporter: Reporter) -> Survey:
    """`further` are editions to review although the catalog does not cover them yet."""
    catalog = checks.catalog
    uses = [(catalog.edition, True), *((own, False) for own in catalog.reported), *((own, True) for own in further)]
    sets = [checks.results, *checks.covered]
    sets += [compute(replace(catalog, edition=edition), executor, reporter) for edition in further]
    done = for_each_product(catalog, partial(_examples, uses=uses), "Working examples", executor, reporter)
    examples = dict[str, dict[str, Example | None]]()
    for place, (edition, _) in enumerate(uses):
        known = examples.setdefault(edition.name, {})
        for worked in done:
            known |= {name: known.get(name) or example for name, example in worked[place].items()}
    for edition in catalog.covered:
        if standard(edition.base).kind == "IBC":  # the report cites the code's own clauses
            known = examples[edition.name]
            known |= {name: known.get(name) for name in standard(edition.base).provisions}
    items = [
        replace(item, example=next(filter(None, (examples[name].get(item.name) for name in item.editions)), None))
        for item in review.items(catalog, sets, [edition for edition, _ in uses], examples)
    ]
    return Survey(items, list(dict.fromkeys(checks.every)))


def record(checks: Checks, executor: Executor | None, reporter: Reporter, revision: Revision) -> bytes:
    """The review as it stands, as a release's PDF."""
    found = survey(checks, (), executor, reporter)
    return _pdf(checks.catalog, [entry(item) for item in found.items], found.findings, revision)


def _pdf(
    catalog: Catalog, entries: Sequence[Entry], found: Sequence[Finding], revision: Revision | None = None
) -> bytes:
    from deckpub.publish.render.pdf import to_pdf

    stamp = fingerprint([(own.item.subject.content.key, own.item.verdict) for own in entries], found)[:STAMP]
    return to_pdf(review_html(catalog, entries, found, stamp, revision), Brand.of(catalog)).pdf


def run_review(
    catalog: Catalog,
    further: Sequence[Edition],
    out: Path | None,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> Outcome:
    """The PDF goes in `out`, or beside the workbook. Without Pango, the workbook is written alone."""
    from deckpub.publish.documents.review_workbook import review_workbook

    path = catalog.review.path
    if path is None:
        advice = 'name a workbook for the review: add review = "review.xlsx" below the title'
        raise refusal(advice, catalog.path, key="review")
    refuse_inside_release(path, "Review the catalog that it was copied from")
    pdf, out = path.with_suffix(".pdf").name, out or path.parent
    inputs = [*catalog.files, *overrides.at_risk(catalog.templates)]
    no_pdf = _why_no_pdf() if "pdf" in formats else ""
    typeset = "pdf" in formats and not no_pdf
    with outputs(out, [pdf] if typeset else [], [pdf], (), inputs, reporter) as folder:
        checks = Checks(catalog, compute(catalog, executor, reporter), compute_covered(catalog, executor, reporter))
        found = survey(checks, further, executor, reporter)
        entries = [entry(item) for item in found.items]
        if typeset:
            folder.write(pdf, _pdf(catalog, entries, found.findings))
        # It is read again now, so that nothing saved in the meantime is lost.
        before = read_bytes(path) if os.path.lexists(path) else None
        _replace(path, review_workbook(catalog, entries, found.findings, path, before))
        written = [path, *(out / name for name in folder.commit())]
    return Outcome(found, written, no_pdf and f"{out / pdf} was not written. {no_pdf}")


def _why_no_pdf() -> str:
    from deckpub.publish.render import weasy

    try:
        weasy.library()
    except DeckpubError as error:
        return str(error)
    return ""


def _replace(path: Path, data: bytes) -> None:
    """All at once or not at all."""
    target = path.resolve()
    beside = target.with_name(f".{target.name}.{os.getpid()}.new")
    try:
        if target.exists():
            target.open("r+b").close()  # fails if it is read-only, or open in Excel
        target.parent.mkdir(parents=True, exist_ok=True)
        beside.write_bytes(data)
        beside.replace(target)
    except OSError as error:
        advice = "If it is open in Excel, save and close it. It is unchanged"
        raise refusal(f"cannot write the workbook: {error.strerror}. {advice}", path) from None
    finally:
        if os.path.lexists(beside):
            beside.unlink()
