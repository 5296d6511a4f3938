"""A build: redo what is stale, keep what is not, and replace the output all at once."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import collected
from deckpub.errors import DeckpubError
from deckpub.jobs import site, tasks
from deckpub.jobs.compute import by_edition
from deckpub.jobs.findings import Checks
from deckpub.jobs.output import manifest
from deckpub.jobs.output.custody import Custody, guarded
from deckpub.jobs.output.fingerprint import fingerprint
from deckpub.jobs.output.folder import PRIVATE, Folder
from deckpub.jobs.output.manifest import Record
from deckpub.jobs.output.workers import Batch, Reporter
from deckpub.jobs.plan import Output, Plan
from deckpub.publish.documents import result_files, web_fonts
from deckpub.publish.documents.declaration import (
    CatalogSources,
    Document,
    ProductDocument,
    Request,
    Typeset,
)
from deckpub.publish.render import overrides
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.revision import Revision
from deckpub.results import files
from deckpub.results.model import Finding, ProductResults, ResultSet
from deckpub.version import __version__

if TYPE_CHECKING:
    from deckpub.publish.render.assets import Assets


@dataclass(frozen=True)
class Options:
    formats: Collection[str] = ("pdf", "csv")
    products: Sequence[str] = ()
    strict: bool = False
    all_calculations: bool = False
    #: Only `release` gives these, and only for an empty folder. Without them the documents are drafts.
    revisions: tuple[Revision, ...] = ()

    def request(self, catalog: Catalog) -> Request:
        return Request(catalog, self.all_calculations, self.revisions)


@dataclass(frozen=True)
class Outcome:
    """`stopped` means that --strict found something, and nothing was written."""

    findings: list[Finding]
    stopped: bool = False
    rebuilt: Sequence[str] = ()
    kept: Sequence[str] = ()
    removed: Sequence[str] = ()
    outputs: Sequence[str] = ()
    statuses: Mapping[str, int] = field(default_factory=dict)


def build(
    catalog: Catalog, out: Path, options: Options, executor: Executor | None = None, reporter: Reporter | None = None
) -> Outcome:
    """Build into a folder, on any executor or in this process. results.csv and basis.json are always written."""
    reporter = reporter or Reporter()
    wanted = {catalog.product(name).id for name in options.products}

    def chosen(folder: Folder) -> tuple[Product, ...]:
        """With --product, those already in the folder stay in its catalog and its results."""
        ids = wanted and wanted | manifest.previous(folder).numbers.keys()
        return tuple(product for product in catalog.products if not ids or product.id in ids)

    @cache
    def plan(products: tuple[str, ...]) -> Plan:
        return Plan(options.request(catalog), [catalog.product(name) for name in products])

    def names(folder: Folder) -> list[str]:
        outputs = plan(tuple(product.id for product in chosen(folder))).wanted(options.formats)
        return [manifest.MANIFEST, *(output.name for output in outputs)]

    inputs = [*catalog.files, *overrides.at_risk(catalog.templates)]
    fonts = list(web_fonts.FILES)  # a redline may have left them here with no record
    with guarded(out, reporter.say, inputs, names, fonts) as custody:
        own = replace(catalog, products=chosen(custody.folder))
        return _Build(own, plan(tuple(p.id for p in own.products)), options, custody, executor, reporter).run()


class _Build:
    def __init__(
        self,
        catalog: Catalog,
        plan: Plan,
        options: Options,
        custody: Custody,
        executor: Executor | None,
        reporter: Reporter,
    ) -> None:
        self.catalog, self.plan, self.options = catalog, plan, options
        self.custody, self.folder = custody, custody.folder
        self.executor, self.reporter = executor, reporter
        self.before = manifest.previous(self.folder)
        records = self.before.files
        self.intact = {name for name, record in records.items() if self.folder.digest_of(name) == record.sha256}
        self.downloads = site.downloads(plan, options.formats, self._current(), records)
        if self.downloads:
            self.plan = plan.offering(self.downloads)
        self.current = site.whole_or_none(self.plan, options.formats, self._current())
        self.wanted = self.plan.wanted(options.formats)
        custody.check(output.name for output in self.wanted if output.document.copy_of)
        self.stale = {output.name: output for output in self.wanted if output.name not in self.current}
        self.pictures = {name: read for name, read in self.before.pictures.items() if name in self.current}
        self.pages: dict[str, Typeset] = {}
        self.bare = replace(catalog, products=())  # all that typesetting needs, and quick to send

    def _current(self) -> set[str]:
        """The files of the last build that need not be made again."""
        records = self.before.files
        same = {o.name for o in self.plan.outputs if o.name in self.intact and records[o.name].made_from == o.made_from}
        return same - self._with_changed_pictures()

    def _request(self, catalog: Catalog) -> Request:
        return replace(self.options.request(catalog), downloads=self.downloads, file_names=self.plan.file_names)

    def _to_make(self, output: Output[Document]) -> bool:
        return output.name in self.stale and not output.document.copy_of

    def _with_changed_pictures(self) -> set[str]:
        """The documents that show a picture which has changed, and those that are bound from them."""
        if not self.before.pictures:
            return set()
        assets = self._assets()
        changed = {name for name, read in self.before.pictures.items() if not assets.unchanged(read)}
        parts = {output.document for output in self.plan.of_products if output.name in changed}
        return changed | {output.name for output in self.plan.of_catalog if output.document.bound_from in parts}

    def _assets(self) -> "Assets":
        from deckpub.publish.render.assets import Assets

        return Assets(Brand.of(self.catalog))

    def _shown(self, reads: Iterable[Mapping[str, str]]) -> list[Path]:
        """The files of some documents' pictures."""
        addresses = {address for read in reads for address in read}
        return self._assets().paths(addresses) if addresses else []

    def _write(self, name: str, made: tasks.Made) -> None:
        self.folder.write(name, made.data)
        if made.pictures:
            self.pictures[name] = made.pictures

    def _key(self, product: str) -> str:
        return fingerprint(self.plan.numbers[product], self.plan.covered)

    def _stored(self, names: list[str]) -> dict[str, list[ProductResults]]:
        """Some products' results from the last build: their own, and then those for each edition of the report."""
        prefixes = [""]
        for edition in result_files.reported_editions(self.catalog):
            prefixes.append(f"{PRIVATE}/{result_files.REPORTED.format(item=edition)}")
        details = f"{PRIVATE}/{files.NOTE_DETAILS}"
        needed = {details, *(prefix + name for prefix in prefixes for name in (files.RESULTS, files.BASIS))}
        if not names or not needed <= self.intact:
            return {}
        try:
            sets = [{p.product: p for p in files.read_results(self.folder.root, at).products} for at in prefixes]
        except DeckpubError:
            return {}
        for found in sets[1 + len(self.catalog.covered) :]:  # a supplement has values for roof deck alone
            found |= {p.id: ProductResults(p.id, (), {}) for p in self.catalog.products if "roof" not in p.uses}
        stored = self.folder.read(details)
        whole = [name for name in names if all(name in found for found in sets)]
        return {name: [files.with_note_details(found[name], stored) for found in sets] for name in whole}

    def _products(self) -> tuple[dict[str, list[ProductResults]], list[str]]:
        """Every product's results, and which of them were redone. The rest are read while those are computed."""
        batch, redone = Batch[str, tasks.Prepared](self.executor, "Computing", self.reporter), set[str]()
        stale = [output for output in self.plan.of_products if self._to_make(output)]

        def redo(product: Product) -> None:
            own = [output for output in stale if output.product == product.id]
            alone = self._request(replace(self.catalog, products=(product,)))
            batch.add(product.id, partial(tasks.prepare, alone, own))
            redone.add(product.id)

        wanting = {output.product for output in stale}
        for product in self.catalog.products:
            if product.id in wanting or self.before.numbers.get(product.id) != self._key(product.id):
                redo(product)
        found = self._stored([product.id for product in self.catalog.products if product.id not in redone])
        for product in self.catalog.products:
            if product.id not in redone and product.id not in found:
                redo(product)
        for name, prepared in batch:
            found[name] = [prepared.results, *prepared.reported]
            self.pages |= prepared.pages
            for path, made in prepared.files.items():
                self._write(path, made)
        return found, [product.id for product in self.catalog.products if product.id in redone]

    def run(self) -> Outcome:
        catalog, folder = self.catalog, self.folder
        found, redone = self._products()
        results = collected(catalog, [found[product.id][0] for product in catalog.products])
        covered = by_edition(catalog, [found[product.id][1:] for product in catalog.products])
        batch = Batch[str, tasks.Made](self.executor, "Typesetting", self.reporter)
        if not self.options.strict:  # no finding can stop the build, so the workers need not wait for them
            self._typeset_products(batch)
        findings = Checks(catalog, results, covered).findings(self.options.strict)
        if self.options.strict and any(finding.strict for finding in findings):
            return Outcome(findings, stopped=True)

        findings += self._documents(batch, results, covered)
        for name, original in site.originals(self.plan, self.stale).items():
            self._write(name, tasks.Made(folder.read(original), pictures=self.pictures.get(original, {})))
        records = {name: self.before.files[name] for name in self.current}
        records |= {name: Record(folder.staged[name], output.made_from) for name, output in self.stale.items()}
        manifest.write(folder, self._about(), records)
        self.custody.protect(self._shown(self.pictures.values()))
        self.custody.spare(self._shown(read for name, read in self.before.pictures.items() if name not in records))
        stale = sorted(name for name in self.before.files if name not in records)
        removed = self.custody.commit(self.reporter.say, stale, {manifest.MANIFEST, *records})
        statuses: Counter[str] = Counter(result.status for result in results)
        kept = [product.id for product in catalog.products if product.id not in redone]
        visible = [output.name for output in self.wanted if not output.name.startswith(PRIVATE)]
        return Outcome(
            findings, False, redone, kept, [n for n in removed if not n.startswith(PRIVATE)], visible, statuses
        )

    def _about(self) -> dict[str, object]:
        catalog = self.catalog
        about: dict[str, object] = {
            "deckpub": __version__,
            "title": catalog.head.title,
            "edition": catalog.edition.name,
            "standards": catalog.standards_under(catalog.edition),
            "report_editions": {edition.name: catalog.standards_under(edition) for edition in catalog.covered},
            "inputs": self.plan.whole,
            "products": {
                p.id: {"inputs": self.plan.inputs[p.id], "numbers": self._key(p.id)} for p in catalog.products
            },
        }
        if self.pictures:
            about["pictures"] = {name: dict(sorted(read.items())) for name, read in sorted(self.pictures.items())}
        return about

    def _typeset_products(self, batch: Batch[str, tasks.Made]) -> None:
        """Start on the products' pages that are not yet started, the longest first."""
        for name in sorted(self.pages, key=lambda name: -len(self.pages[name].html)):
            batch.add(name, partial(tasks.finish, self.pages.pop(name), self.bare))

    def _documents(self, batch: Batch[str, tasks.Made], results: ResultSet, covered: list[ResultSet]) -> list[Finding]:
        """Make the catalog's own outputs, and render every page. Returns what the renderer remarked on."""
        self._typeset_products(batch)
        request = self._request(self.catalog)
        stale = [output for output in self.plan.of_catalog if self._to_make(output)]
        # PDFs come first, so that the workers have them to typeset while the rest are made here.
        for output in sorted(stale, key=lambda output: output.document.format != "pdf"):
            sources = CatalogSources(request, results, covered, output.stamp, output.item)
            if output.document.slow:
                batch.add(output.name, partial(tasks.make, output.document, sources))
                continue
            content = output.document.make(sources)
            if isinstance(content, Typeset):
                batch.add(output.name, partial(tasks.finish, content, self.bare))
            else:
                self._write(output.name, tasks.finish(content, self.bare))
        remarks: list[str] = []
        for name, made in batch:
            self._write(name, made)
            remarks += made.remarks
        for output in stale:
            if output.document.bound_from:
                self._bind(output.name, output.document.bound_from)
        return [Finding("", f"in a template: {remark}", strict=False) for remark in sorted(set(remarks))]

    def _bind(self, name: str, pages: ProductDocument) -> None:
        parts = [(output.product, self.folder.read(output.name)) for output in self.wanted if output.document is pages]
        self.folder.write(name, tasks.bind(name, self.folder.read(name), parts))
