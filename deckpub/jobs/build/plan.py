"""Which files a build can write, what each is made from, and which of them are out of date."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Generic, TypeVar

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.jobs.output import fingerprint as hashes
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.folder import PRIVATE, Folder
from deckpub.jobs.output.manifest import PreviousBuild
from deckpub.publish.documents import kinds
from deckpub.publish.documents.declaration import CatalogDocument, Document, MadeFrom, ProductDocument, Request
from deckpub.publish.documents.file_names import file_names
from deckpub.publish.documents.site import pages as site
from deckpub.publish.render.assets import Assets
from deckpub.publish.render.brand import Brand

D = TypeVar("D", bound=Document)
D_co = TypeVar("D_co", bound=Document, covariant=True)


@dataclass(frozen=True)
class Output(Generic[D_co]):
    """One file of a document. `inputs` is a hash of the user's inputs to it, and `made_from` adds deckpub's own."""

    name: str
    document: D_co
    inputs: str
    made_from: str
    product: str = ""
    item: str = ""

    @property
    def stamp(self) -> str:
        """The part of the hash that pages print."""
        return self.inputs[:STAMP]


@dataclass(frozen=True)
class Plan:
    """Every file that a build could write, in any format."""

    request: Request
    #: The request's catalog, with only the products that this build covers.
    catalog: Catalog
    #: By product id. They are chosen among all of the request's products, so that --product changes none.
    file_names: dict[str, str]
    #: By product id, a hash of the user's inputs to its results. `numbers` adds the report's editions and the program.
    inputs: dict[str, str]
    numbers: dict[str, str]
    #: A hash of all of the user's inputs.
    catalog_inputs: str
    of_products: list[Output[ProductDocument]]
    of_catalog: list[Output[CatalogDocument]]

    @property
    def outputs(self) -> list[Output[Document]]:
        return [*self.of_products, *self.of_catalog]

    def wanted(self, formats: Collection[str]) -> list[Output[Document]]:
        """Return the outputs in these formats, and those in CSV, which is always written."""
        return [output for output in self.outputs if output.document.format in ("csv", *formats)]

    def request_for(self, catalog: Catalog) -> Request:
        """Return the request that documents are made with, for all or part of the catalog."""
        return replace(self.request, catalog=catalog, file_names=self.file_names)


def make_plan(request: Request, products: Sequence[Product]) -> Plan:
    """Plan the files for these of the catalog's products, and for the catalog as a whole."""
    catalog, head = request.catalog, request.catalog.head
    names = file_names(product.id for product in catalog.products)
    documents = [document for document in kinds.documents() if document.only_if is None or document.only_if(request)]
    if request.revision:
        documents = [document for document in documents if document.format == "pdf" or not document.submittal]

    program = hashes.program()
    program_and_templates = fingerprint(program, hashes.shipped_templates())
    appearance = hashes.appearance(catalog)
    edition, reported = fingerprint(catalog.edition), fingerprint(catalog.reported)

    def input_hashes(numbers: str, *front_matter: object) -> dict[MadeFrom, str]:
        """Hash each set of inputs, starting from those to the numbers of one product or of all."""
        pages = fingerprint(numbers, appearance, *front_matter)
        return {
            MadeFrom.NOTHING: "",
            MadeFrom.NUMBERS: numbers,
            MadeFrom.REPORTED_NUMBERS: fingerprint(numbers, reported),
            MadeFrom.NUMBERS_AND_LOOK: pages,
            MadeFrom.EVERYTHING: fingerprint(pages, head.report, reported),
        }

    def outputs_of(
        document: D, items: Iterable[str], hash_of: Mapping[MadeFrom, str], product: str = ""
    ) -> Iterator[Output[D]]:
        inputs = hash_of[document.made_from]
        if document.also_made_from:
            inputs = fingerprint(inputs, *document.also_made_from(request))
        uses_templates = document.made_from in (MadeFrom.NUMBERS_AND_LOOK, MadeFrom.EVERYTHING)
        made_from = fingerprint(inputs, program_and_templates if uses_templates else program)
        for item in items:
            name = document.path.format(product=names.get(product), item=item)
            if document.private:
                name = f"{PRIVATE}/{name}"
            elif document.submittal and request.revision:
                name = f"{kinds.SUBMITTAL}/{name}"
            yield Output(name, document, inputs, made_from, product, item)

    inputs = {product.id: hashes.product_inputs(catalog, product, edition) for product in products}
    of_products: list[Output[ProductDocument]] = []
    for product in products:
        hash_of = input_hashes(inputs[product.id])
        for document in documents:
            if isinstance(document, ProductDocument):
                items = document.items(product) if document.items else [""]
                of_products += outputs_of(document, items, hash_of, product.id)

    of_catalog: list[Output[CatalogDocument]] = []
    hash_of = input_hashes(fingerprint(list(inputs.values()), head.title), head.subtitle, head.notes)
    for document in documents:
        if isinstance(document, CatalogDocument):
            of_catalog += outputs_of(document, document.items(catalog) if document.items else [""], hash_of)

    numbers = {name: fingerprint(inputs[name], program, reported) for name in inputs}
    selected = replace(catalog, products=tuple(products))
    return Plan(request, selected, names, inputs, numbers, hash_of[MadeFrom.EVERYTHING], of_products, of_catalog)


@dataclass(frozen=True)
class Work:
    """What one build has to do. Its `plan` includes the site's downloads."""

    plan: Plan
    folder: Folder
    previous: PreviousBuild
    #: The files in the formats that were asked for.
    wanted: list[Output[Document]]
    #: The files of the last build that are still as it wrote them.
    intact: set[str]
    #: Those of them that are kept, in any format.
    up_to_date: set[str]
    #: The wanted files that are not, by name.
    out_of_date: dict[str, Output[Document]]
    #: The products whose inputs have changed, or that have a file to make.
    changed_products: list[str]

    def must_make(self, output: Output[Document]) -> bool:
        """Return whether a file is out of date, and is not merely a copy of another."""
        return output.name in self.out_of_date and not output.document.copy_of


def find_out_of_date(plan: Plan, formats: Collection[str], previous: PreviousBuild, folder: Folder) -> Work:
    intact = {name for name, record in previous.files.items() if folder.digest_of(name) == record.sha256}
    up_to_date = _up_to_date(plan, previous, intact)

    # The site links to copies of other formats' files, so its pages depend on which of those there are.
    if downloads := _site_downloads(plan, formats, up_to_date, previous):
        plan = make_plan(replace(plan.request, downloads=downloads), plan.catalog.products)
        up_to_date = _up_to_date(plan, previous, intact)
    # A site that is not asked for is removed as a whole if any of it is out of date, so that no link is dead.
    of_site = {output.name for output in plan.outputs if output.document.format == site.FORMAT}
    if site.FORMAT not in formats and not of_site <= up_to_date:
        up_to_date -= of_site

    wanted = plan.wanted(formats)
    out_of_date = {output.name: output for output in wanted if output.name not in up_to_date}
    with_files = {output.product for output in out_of_date.values() if not output.document.copy_of}
    changed = [name for name in plan.numbers if name in with_files or previous.numbers.get(name) != plan.numbers[name]]
    return Work(plan, folder, previous, wanted, intact, up_to_date, out_of_date, changed)


def _up_to_date(plan: Plan, previous: PreviousBuild, intact: Collection[str]) -> set[str]:
    """Return the intact files whose inputs are unchanged, as are the pictures in them and in their bound pages."""
    assets = Assets(Brand.of(plan.catalog))
    new_pictures = {name for name, read in previous.pictures.items() if not assets.are_unchanged(read)}
    changed_pages = {output.document for output in plan.of_products if output.name in new_pictures}
    new_pictures |= {output.name for output in plan.of_catalog if output.document.bound_from in changed_pages}
    return {
        output.name
        for output in plan.outputs
        if output.name in intact
        and output.name not in new_pictures
        and output.made_from == previous.files[output.name].made_from
    }


def _site_downloads(
    plan: Plan, formats: Collection[str], up_to_date: Collection[str], previous: PreviousBuild
) -> tuple[str, ...]:
    """Return the formats that the site offers: those that this build makes, and those that are up to date.

    A site that is not asked for keeps the ones that it has.
    """
    if site.FORMAT not in formats:
        downloads = f"{site.FOLDER}/{site.DOWNLOADS}/"
        suffixes = {PurePosixPath(name).suffix for name in previous.files if name.startswith(downloads)}
        return tuple(format for format in site.COPIES if f".{format}" in suffixes)

    def is_built(format: str) -> bool:
        original = site.COPIES[format].copy_of
        return all(output.name in up_to_date for output in plan.wanted([format]) if output.document is original)

    return tuple(format for format in site.COPIES if format in formats or is_built(format))
