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
from deckpub.engines.evaluate import collected, evaluate_product
from deckpub.engines.provision_examples import consulted
from deckpub.engines.report_results import with_departures
from deckpub.engines.supplement_results import roof_values
from deckpub.errors import refusal
from deckpub.jobs import findings
from deckpub.jobs.output.few_files import outputs
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.released import refuse_inside_release
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.publish.documents.review import Entry, entry, review_html
from deckpub.publish.render import overrides
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.revision import Revision
from deckpub.results import review
from deckpub.results.model import Finding, ProductResults
from deckpub.results.review import Example, Item


@dataclass(frozen=True)
class Survey:
    """All that the engineer is asked about. `findings` include those already accepted."""

    items: list[Item]
    findings: list[Finding]


@dataclass(frozen=True)
class _Use:
    """An edition, and whether the sheets are computed under it, or only a supplement's tables or the report's."""

    edition: Edition
    in_full: bool
    of_supplement: bool = False


def _of_product(
    catalog: Catalog, product: Product, uses: Sequence[_Use]
) -> list[tuple[ProductResults, dict[str, Example | None]]]:
    found = []
    for use in uses:
        if use.in_full:
            results = evaluate_product(replace(catalog, edition=use.edition), product)
        elif use.of_supplement:
            results = roof_values(catalog, product, use.edition)
        else:
            results = with_departures(catalog, product, use.edition)
        found.append((results, consulted(catalog, product, use.edition, use.in_full)))
    return found


def survey(catalog: Catalog, further: Sequence[Edition], executor: Executor | None, reporter: Reporter) -> Survey:
    """`further` are editions to review although the catalog does not cover them yet."""
    reported = [_Use(edition, in_full=False) for edition in catalog.covered]
    reported += [_Use(edition, in_full=False, of_supplement=True) for edition in catalog.supplement_editions]
    uses = [_Use(catalog.edition, in_full=True), *reported, *(_Use(edition, in_full=True) for edition in further)]
    work = {p.id: partial(_of_product, replace(catalog, products=(p,)), p, uses) for p in catalog.products}
    done = run_all(executor, work, "Computing", reporter)
    sets, examples = [], dict[str, dict[str, Example | None]]()
    for place, use in enumerate(uses):
        own = [done[product.id][place] for product in catalog.products]
        sets.append(collected(catalog, [results for results, _ in own], use.edition))
        known = examples.setdefault(use.edition.name, {})
        for _, worked in own:
            known |= {name: known.get(name) or example for name, example in worked.items()}
        is_covered = not use.in_full and not use.of_supplement
        if is_covered and standard(use.edition.base).kind == "IBC":  # the report cites the code's own clauses
            known |= {name: known.get(name) for name in standard(use.edition.base).provisions}
    items = [
        replace(item, example=next(filter(None, (examples[name].get(item.name) for name in item.editions)), None))
        for item in review.items(catalog, sets, [use.edition for use in uses], examples)
    ]
    return Survey(items, list(dict.fromkeys(findings.every(catalog, sets[0], sets[1 : 1 + len(reported)]))))


def record(catalog: Catalog, executor: Executor | None, reporter: Reporter, revision: Revision | None = None) -> bytes:
    """The review as it stands, as a PDF."""
    found = survey(catalog, (), executor, reporter)
    return _pdf(catalog, [entry(item) for item in found.items], found.findings, revision)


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
) -> tuple[Survey, list[Path]]:
    """What the review holds, and the files that were written. The PDF goes in `out`, or beside the workbook."""
    from deckpub.publish.documents.review_workbook import review_workbook

    path = catalog.review.path
    if path is None:
        advice = 'name a workbook for the review: add review = "review.xlsx" below the title'
        raise refusal(advice, catalog.path, key="review")
    refuse_inside_release(path, "Review the catalog that it was copied from")
    pdf, out = path.with_suffix(".pdf").name, out or path.parent
    inputs = [*catalog.files, *overrides.at_risk(catalog.templates)]
    with outputs(out, [pdf] if "pdf" in formats else [], [pdf], (), inputs, reporter) as folder:
        found = survey(catalog, further, executor, reporter)
        entries = [entry(item) for item in found.items]
        if "pdf" in formats:
            folder.write(pdf, _pdf(catalog, entries, found.findings))
        # It is read again now, so that nothing saved in the meantime is lost.
        before = read_bytes(path) if os.path.lexists(path) else None
        _replace(path, review_workbook(catalog, entries, found.findings, path, before))
        return found, [path, *(out / name for name in folder.commit())]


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
