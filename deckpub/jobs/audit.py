"""An audit: a catalog and a published table in, audit.csv and audit.pdf out."""

from collections.abc import Collection
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers.tables.model import Reading
from deckpub.jobs.compute import compute
from deckpub.jobs.conventions import explaining_settings
from deckpub.jobs.output.few_files import outputs
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.workers import Reporter
from deckpub.results.audit import Entry, audit, audit_csv, held_against
from deckpub.results.claims import Options, read_claims
from deckpub.results.model import Result


def run_audit(
    catalog: Catalog, published: Path, options: Options, out: Path, formats: Collection[str], reporter: Reporter
) -> tuple[list[Entry], Reading, list[str], list[str]]:
    """The verdicts, how the file was read, the settings that would explain differences, and
    the names of the files that were written."""
    reading = Reading()
    every = ("audit.csv", "audit.pdf")
    wanted = every if "pdf" in formats else every[:1]
    with outputs(out, wanted, every, formats, [*catalog.files, published], reporter) as folder:
        claims = read_claims(published, options, catalog, reading)
        covers = {product.id: product.section(product.gages[0]).cover for product in catalog.products}
        results = compute(catalog, None, reporter)
        entries = audit(results, claims, covers, options)

        def judge(entry: Entry, result: Result) -> Entry:
            return held_against(entry.claim, result, results.system, covers[result.product], options)

        settings = list(explaining_settings(catalog, results, entries, judge))
        table = audit_csv(entries)
        folder.write("audit.csv", table)
        if "pdf" in formats:
            from deckpub.publish.documents.audit import audit_html
            from deckpub.publish.render.brand import Brand
            from deckpub.publish.render.pdf import to_pdf

            brand = Brand.of(catalog)
            html = audit_html(
                entries,
                reading,
                brand,
                catalog.head.title,
                catalog.edition.name,
                published.name,
                fingerprint(table)[:STAMP],
                settings,
            )
            folder.write("audit.pdf", to_pdf(html, brand).pdf)
        return entries, reading, settings, folder.commit()
