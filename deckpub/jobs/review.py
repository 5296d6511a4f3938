"""`deckpub review`: bring the workbook that the catalog names up to date, and write a PDF of the same."""

import os
from collections.abc import Collection, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.text import read_bytes
from deckpub.codes.edition import Edition, standard
from deckpub.engines.provision_examples import consulted
from deckpub.errors import DeckpubError, refusal
from deckpub.jobs.checks.findings import Checks
from deckpub.jobs.compute import compute, compute_checks, for_each_product
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.folder import refuse_inside_release
from deckpub.jobs.output.overwrite_guard import open_outputs
from deckpub.jobs.output.workers import Reporter
from deckpub.publish.documents.review.entries import review_entry, review_html
from deckpub.publish.render import templates, weasy
from deckpub.publish.render.brand import Brand, Revision
from deckpub.results import review
from deckpub.results.model import Finding
from deckpub.results.review import Example, Item

_Examples = dict[str, Example | None]


@dataclass(frozen=True)
class Survey:
    """All that the engineer is asked about. `findings` include those already accepted."""

    items: list[Item]
    findings: list[Finding]


@dataclass(frozen=True)
class Outcome:
    """What a review has to report. `no_pdf` says why, if the PDF was asked for and could not be made."""

    survey: Survey
    written: list[Path]
    no_pdf: str = ""


def run_review(
    catalog: Catalog,
    other_editions: Sequence[Edition],
    out: Path | None,
    formats: Collection[str],
    executor: Executor | None,
    reporter: Reporter,
) -> Outcome:
    """Write the workbook, and the PDF in `out` or beside it. Without Pango, the workbook is written alone.

    `other_editions` are reviewed too, although the catalog does not cover them yet.
    """
    from deckpub.publish.documents.review.workbook import review_workbook

    path = catalog.review.path
    if path is None:
        advice = 'name a workbook for the review: add review = "review.xlsx" below the title'
        raise refusal(advice, catalog.path, key="review")
    refuse_inside_release(path, "Review the catalog that it was copied from")
    pdf, out = path.with_suffix(".pdf").name, out or path.parent
    inputs = [*catalog.files, *templates.templates_named_as_outputs(catalog.templates)]
    typeset, no_pdf = "pdf" in formats, ""
    if typeset:
        try:
            weasy.library()
        except DeckpubError as error:
            typeset, no_pdf = False, f"{out / pdf} was not written. {error}"
    with open_outputs(out, [pdf] if typeset else [], [pdf], (), inputs, reporter) as folder:
        survey = survey_of(compute_checks(catalog, executor, reporter), other_editions, executor, reporter)
        if typeset:
            folder.write(pdf, review_pdf(catalog, survey))
        entries = [review_entry(item) for item in survey.items]
        # The workbook is read again now, so that nothing saved in the meantime is lost.
        before = read_bytes(path) if os.path.lexists(path) else None
        _replace_workbook(path, review_workbook(catalog, entries, survey.findings, path, before))
        written = [path, *(out / name for name in folder.commit())]
    return Outcome(survey, written, no_pdf)


def survey_of(checks: Checks, others: Sequence[Edition], executor: Executor | None, reporter: Reporter) -> Survey:
    """Gather the rows of the review, under any `others` of the editions too, with worked examples and findings."""
    catalog = checks.catalog
    sets = [checks.results, *checks.reported]
    sets += [compute(replace(catalog, edition=edition), executor, reporter) for edition in others]

    # Each edition, with whether the sheets are computed under it, and not only a report's tables.
    uses = [(catalog.edition, True)]
    uses += [(edition, False) for edition in catalog.reported]
    uses += [(edition, True) for edition in others]
    of_products = for_each_product(catalog, partial(_examples, uses=uses), "Working examples", executor, reporter)

    # By edition, every provision that was consulted, with the first example of it.
    examples: dict[str, _Examples] = {edition.name: {} for edition, _ in uses}
    for index, (edition, _) in enumerate(uses):
        for of_product in of_products:
            for name, example in of_product[index].items():
                examples[edition.name][name] = examples[edition.name].get(name) or example
    for edition in catalog.covered:
        if standard(edition.base).kind == "IBC":  # the report cites the code's own clauses
            for name in standard(edition.base).provisions:
                examples[edition.name].setdefault(name, None)

    items = []
    for item in review.review_rows(catalog, sets, [edition for edition, _ in uses], examples):
        candidates = (examples[edition].get(item.name) for edition in item.editions)
        items.append(replace(item, example=next(filter(None, candidates), None)))
    return Survey(items, list(dict.fromkeys(checks.all_findings)))


def _examples(catalog: Catalog, product: Product, uses: Sequence[tuple[Edition, bool]]) -> list[_Examples]:
    return [consulted(catalog, product, edition, for_sheets) for edition, for_sheets in uses]


def review_pdf(catalog: Catalog, survey: Survey, revision: Revision | None = None) -> bytes:
    from deckpub.publish.render.pdf import to_pdf

    entries, findings = [review_entry(item) for item in survey.items], survey.findings
    stamp = fingerprint([(row.item.subject.content.key, row.item.verdict) for row in entries], findings)[:STAMP]
    return to_pdf(review_html(catalog, entries, findings, stamp, revision), Brand.of(catalog)).pdf


def _replace_workbook(path: Path, data: bytes) -> None:
    """Replace the workbook all at once or not at all."""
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
