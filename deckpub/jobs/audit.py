"""`deckpub audit`: compare a published table with a catalog's results, and write audit.csv and audit.pdf."""

from collections.abc import Collection
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.tables.model import Reading
from deckpub.jobs.checks.conventions import explaining_settings
from deckpub.jobs.compute import compute
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.overwrite_guard import open_outputs
from deckpub.jobs.output.workers import Reporter
from deckpub.publish.render.brand import Brand
from deckpub.results.audit import Entry, audit, audit_csv, judge
from deckpub.results.audit.published_values import AuditOptions, read_published_values
from deckpub.results.model import Result

_FILES = ("audit.csv", "audit.pdf")


def run_audit(
    catalog: Catalog, published: Path, options: AuditOptions, out: Path, formats: Collection[str], reporter: Reporter
) -> tuple[list[Entry], Reading, list[str], list[str]]:
    """Return the verdicts, how the file was read, the settings that would explain differences, and the files' names."""
    reading = Reading()
    wanted = _FILES if "pdf" in formats else ["audit.csv"]
    with open_outputs(out, wanted, _FILES, formats, [*catalog.files, published], reporter) as folder:
        values = read_published_values(published, options, catalog, reading)
        covers = {product.id: product.section(product.gages[0]).cover for product in catalog.products}
        results = compute(catalog, None, reporter)
        entries = audit(results, values, covers, options)

        def judge_again(entry: Entry, result: Result) -> Entry:
            return judge(entry.published_value, result, results.system, covers[result.product], options)

        settings = list(explaining_settings(catalog, results, entries, judge_again))
        table = audit_csv(entries)
        folder.write("audit.csv", table)
        if "pdf" in formats:
            from deckpub.publish.documents.audit import audit_html
            from deckpub.publish.render.pdf import to_pdf

            brand, title, stamp = Brand.of(catalog), catalog.head.title, fingerprint(table)[:STAMP]
            html = audit_html(entries, reading, brand, title, catalog.edition.name, published.name, stamp, settings)
            folder.write("audit.pdf", to_pdf(html, brand).pdf)
        return entries, reading, settings, folder.commit()
