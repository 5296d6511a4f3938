"""`deckpub build`: remake what is out of date, keep the rest, and replace the output all at once.

`build` has the steps. `plan.py` decides which files to make, and `tasks.py` is what the worker processes run. The
engineering starts at `engines.evaluate.evaluate_product`, and `publish/documents/kinds.py` lists the documents.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from pathlib import Path

from deckpub.catalog.model import Catalog
from deckpub.errors import DeckpubError
from deckpub.jobs.build import tasks
from deckpub.jobs.build.plan import Plan, Work, find_out_of_date, make_plan
from deckpub.jobs.build.tasks import ComputedProduct, FinishedFile
from deckpub.jobs.checks.findings import Checks, check_product
from deckpub.jobs.compute import gather_checks
from deckpub.jobs.output import last_run, manifest
from deckpub.jobs.output.folder import PRIVATE, Folder
from deckpub.jobs.output.last_run import Command, Options, Outcome
from deckpub.jobs.output.overwrite_guard import OverwriteGuard, open_guarded
from deckpub.jobs.output.workers import Batch, Reporter
from deckpub.publish.documents import data_files
from deckpub.publish.documents.declaration import CatalogSources, Request, Typeset
from deckpub.publish.render import templates
from deckpub.publish.render.assets import Assets, Read
from deckpub.publish.render.brand import Brand
from deckpub.results import files
from deckpub.results.model import Finding, ProductResults
from deckpub.version import __version__

__all__ = ["Options", "Outcome", "build"]
#: Added to a document's name, for the task that typesets its appendix.
_APPENDIX = ", appendix"


def build(
    catalog: Catalog,
    out: Path,
    options: Options,
    executor: Executor | None = None,
    reporter: Reporter | None = None,
    command: Command | None = None,
) -> Outcome:
    """Build a catalog into a folder, on any executor or in this process. results.csv and basis.json are always written.

    Give the `command` that the catalog was read for, and a repeat of it can be answered by `last_run.replay`.
    """
    reporter = reporter or Reporter()
    hashed_inputs = last_run.hash_inputs(command, catalog) if command else None
    with _open_output(catalog, out, options, reporter) as guard:
        # 1. Plan every file that could be written, with a hash of all that it is made from.
        previous = manifest.read_previous(guard.folder)
        plan = _plan(catalog, options, previous)

        # 2. Find what is out of date, by comparing those hashes with the last build's.
        work = find_out_of_date(plan, options.formats, previous, guard.folder)
        guard.check(output.name for output in work.wanted if output.document.copy_of)  # site downloads, just planned

        # 3. Compute the products that have changed, and read back the results of the others.
        # A product's PDFs are started at once, so that no worker waits, unless --strict may yet stop the build.
        typesetting = Batch[str, FinishedFile](executor, "Typesetting", reporter)
        start_pdfs = partial(_start_pdfs, typesetting, Brand.of(plan.catalog))
        products = _compute_products(work, executor, reporter, (lambda _: None) if options.strict else start_pdfs)

        # 4. Check the results. Under --strict, a finding stops the build before anything is written.
        checks = gather_checks(plan.catalog, [product.checked for product in products.values()])
        outcome = Outcome(options.strict, catalog.edition.name, catalog.reading, checks.findings(), checks.unconfirmed)
        if outcome.stopped:
            return outcome

        # 5. Make the documents. They are staged: they wait in .deckpub/new until step 6.
        made = _make_documents(work, list(products.values()), checks, typesetting)
        pictures = {name: read for name, read in previous.pictures.items() if name in work.up_to_date}
        pictures |= {name: file.pictures for name, file in made.items() if file.pictures}
        _copy_downloads(work, pictures)

        # 6. Record the build, and replace the output.
        outputs = _without_private(output.name for output in work.wanted)
        outcome = replace(outcome, statuses=Counter(result.status for result in checks.results), outputs=outputs)
        digests = _write_manifest(work, pictures)
        if hashed_inputs:
            last_run.save(hashed_inputs, outcome, digests, pictures, guard.folder)
        removed = _replace_output(work, pictures, guard, reporter)

    remarks = sorted({remark for file in made.values() for remark in file.remarks})
    return replace(
        outcome,
        remarks=[Finding("", f"in a template: {remark}", strict=False) for remark in remarks],
        rebuilt=[name for name, product in products.items() if not product.was_read_back],
        kept=[name for name, product in products.items() if product.was_read_back],
        removed=_without_private(removed),
    )


def _open_output(
    catalog: Catalog, out: Path, options: Options, reporter: Reporter
) -> AbstractContextManager[OverwriteGuard]:
    """Lock the output folder, or refuse if the build would replace a file of the user's."""

    def names(folder: Folder) -> list[str]:  # they depend on the last build, so the guard asks once it has the lock
        plan = _plan(catalog, options, manifest.read_previous(folder))
        return [manifest.MANIFEST, *(output.name for output in plan.wanted(options.formats))]

    inputs = [*catalog.files, *templates.templates_named_as_outputs(catalog.templates)]
    # A diff may have left its fonts here with no record.
    return open_guarded(out, reporter.say, inputs, names, by_content=data_files.FONT_FILES)


def _plan(catalog: Catalog, options: Options, previous: manifest.PreviousBuild) -> Plan:
    """Plan the build. With --product, the products already in the folder stay in its catalog and its results."""
    products = catalog.products
    if options.products:
        ids = {catalog.product(name).id for name in options.products} | previous.numbers.keys()
        products = tuple(product for product in products if product.id in ids)
    return make_plan(Request(catalog, options.all_calculations, options.revisions), products)


def _compute_products(
    work: Work, executor: Executor | None, reporter: Reporter, on_computed: Callable[[ComputedProduct], None]
) -> dict[str, ComputedProduct]:
    """Return every product by id, in order. The unchanged ones are read while the workers compute the rest."""
    catalog = work.plan.catalog
    batch = Batch[str, ComputedProduct](executor, "Computing", reporter)

    def start(name: str) -> None:
        request = work.plan.request_for(replace(catalog, products=(catalog.product(name),)))  # quick to send
        outputs = [output for output in work.plan.of_products if output.product == name and work.must_make(output)]
        batch.add(name, partial(tasks.compute_product, request, outputs))

    ids = [product.id for product in catalog.products]
    unchanged = [name for name in ids if name not in work.changed_products]
    for name in work.changed_products:
        start(name)
    products = _read_back(work, unchanged)
    for name in unchanged:
        if name not in products:
            start(name)
    products.update(batch.results(on_computed))
    return {name: products[name] for name in ids}


def _read_back(work: Work, ids: Sequence[str]) -> dict[str, ComputedProduct]:
    """Read some products' results from the last build. Leave out any product whose results are not all there."""
    catalog, folder = work.plan.catalog, work.folder
    # The files' names begin with nothing for the catalog's own edition, and with a prefix for each of the report's.
    editions = data_files.reported_editions(catalog)
    prefixes = ["", *(f"{PRIVATE}/{data_files.REPORTED.format(item=edition)}" for edition in editions)]
    details_file = f"{PRIVATE}/{files.NOTE_DETAILS}"
    needed = {details_file, *(prefix + name for prefix in prefixes for name in (files.RESULTS, files.BASIS))}
    if not ids or not needed <= work.intact:
        return {}
    try:
        sets = [files.read_results(folder.root, prefix) for prefix in prefixes]
    except DeckpubError:
        return {}
    stored = [{product.product: product for product in results.products} for results in sets]
    for of_supplement in stored[1 + len(catalog.covered) :]:  # a supplement has values for roof deck alone
        of_supplement |= {p.id: ProductResults(p.id, (), {}) for p in catalog.products if "roof" not in p.uses}

    details, products = folder.read(details_file), {}
    for name in ids:
        if all(name in of_edition for of_edition in stored):
            results, *reported = (files.with_note_details(of_edition[name], details) for of_edition in stored)
            products[name] = ComputedProduct(check_product(catalog, results, reported), was_read_back=True)
    return products


def _start_pdfs(batch: Batch[str, FinishedFile], brand: Brand, product: ComputedProduct) -> None:
    """Hand to the workers those of a product's PDFs that are still HTML."""
    for name in list(product.pages):
        batch.add(name, partial(tasks.finish, product.pages.pop(name), brand))


def _make_documents(
    work: Work, products: Sequence[ComputedProduct], checks: Checks, batch: Batch[str, FinishedFile]
) -> dict[str, FinishedFile]:
    """Make and stage every file that is out of date, other than the site's copies, and return them by name."""
    catalog, folder = work.plan.catalog, work.folder
    request, brand = work.plan.request_for(catalog), Brand.of(catalog)

    # The products' files were made with their results, except for their PDFs.
    made = {name: file for product in products for name, file in product.files.items()}
    for product in products:
        _start_pdfs(batch, brand, product)

    # The catalog's PDFs come first, so that the workers have them to typeset while the rest are made here.
    outputs = [output for output in work.plan.of_catalog if work.must_make(output)]
    for output in sorted(outputs, key=lambda output: output.document.format != "pdf"):
        sources = CatalogSources(request, checks.results, checks.reported, output.stamp, output.item)
        if appendix := output.document.appendix:
            names = [part.name for part in work.wanted if part.document is appendix.gathers]
            gathered = [made[name].data if name in made else folder.read(name) for name in names]
            batch.add(output.name + _APPENDIX, partial(tasks.finish, appendix.make(sources, gathered), brand))
        if output.document.slow:
            batch.add(output.name, partial(tasks.make, output.document, sources))
        elif isinstance(content := output.document.make(sources), Typeset):
            batch.add(output.name, partial(tasks.finish, content, brand))
        else:
            made[output.name] = tasks.finish(content, brand)
    made.update(batch.results())
    appendices = {output.name: made.pop(output.name + _APPENDIX) for output in outputs if output.document.appendix}
    for name, file in made.items():
        folder.write(name, file.data)

    # A bound document is its own front pages, those of every product, whether new or kept, and then any appendix.
    for output in outputs:
        if of_each := output.document.bound_from:
            parts = [(part.product, folder.read(part.name)) for part in work.wanted if part.document is of_each]
            if output.document.appendix:
                front, back = made[output.name], appendices[output.name]
                parts.append((output.document.appendix.prefix, back.data))
                remarks, pictures = front.remarks + back.remarks, front.pictures | back.pictures
                made[output.name] = FinishedFile(front.data, remarks, pictures)
            folder.write(output.name, tasks.bind(output.name, folder.read(output.name), parts))
    return made


def _copy_downloads(work: Work, pictures: dict[str, Read]) -> None:
    """Stage the site's copies of other documents, and add them to `pictures`, the hashes of each file's pictures."""
    names = {(output.document, output.product): output.name for output in work.plan.outputs}
    for copy in work.out_of_date.values():
        if copy.document.copy_of:
            original = names[copy.document.copy_of, copy.product]
            work.folder.write(copy.name, work.folder.read(original))
            if pictures.get(original):
                pictures[copy.name] = pictures[original]


def _write_manifest(work: Work, pictures: Mapping[str, Read]) -> dict[str, str]:
    """Stage manifest.json. Return the hash of every file of this build, the manifest among them."""
    plan, catalog, folder = work.plan, work.plan.catalog, work.folder
    about: dict[str, object] = {
        "deckpub": __version__,
        "title": catalog.head.title,
        "edition": catalog.edition.name,
        "standards": catalog.standards_under(catalog.edition),
        "report_editions": {edition.name: catalog.standards_under(edition) for edition in catalog.covered},
        "inputs": plan.catalog_inputs,
        "products": {name: {"inputs": plan.inputs[name], "numbers": plan.numbers[name]} for name in plan.inputs},
    }
    if pictures:
        about["pictures"] = {name: dict(sorted(read.items())) for name, read in sorted(pictures.items())}
    records = {name: work.previous.files[name] for name in work.up_to_date}
    for name, output in work.out_of_date.items():
        records[name] = manifest.Record(folder.staged[name], output.made_from)
    manifest.write(folder, about, records)
    return {name: record.sha256 for name, record in records.items()} | folder.staged


def _replace_output(work: Work, pictures: Mapping[str, Read], guard: OverwriteGuard, reporter: Reporter) -> list[str]:
    """Move the staged files in, and remove those of the last build that are obsolete. Return the names removed."""
    current = {*work.up_to_date, *work.out_of_date}
    obsolete = sorted(work.previous.files.keys() - current)
    assets = Assets(Brand.of(work.plan.catalog))
    guard.protect(assets.paths({address for read in pictures.values() for address in read}))
    guard.spare(assets.paths({address for name in obsolete for address in work.previous.pictures.get(name, ())}))
    return guard.commit(reporter.say, obsolete, {manifest.MANIFEST, *current})


def _without_private(names: Iterable[str]) -> list[str]:
    return [name for name in names if not name.startswith(PRIVATE)]
