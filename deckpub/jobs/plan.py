"""Every file that a build of a catalog could write, and the hash of what each is made from."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from deckpub.catalog.keys.product import Product
from deckpub.jobs.output import fingerprint as hashes
from deckpub.jobs.output.fingerprint import STAMP, fingerprint
from deckpub.jobs.output.folder import PRIVATE
from deckpub.publish.documents import kinds
from deckpub.publish.documents.declaration import CatalogDocument, Document, MadeFrom, ProductDocument, Request
from deckpub.publish.documents.file_names import file_names

D = TypeVar("D", bound=Document)
D_co = TypeVar("D_co", bound=Document, covariant=True)


@dataclass(frozen=True)
class Output(Generic[D_co]):
    """One file of a document.

    `inputs` is the hash of the user's inputs, of which pages print the start. `made_from` covers deckpub's own too.
    """

    name: str
    document: D_co
    inputs: str
    made_from: str
    product: str = ""
    item: str = ""

    @property
    def stamp(self) -> str:
        return self.inputs[:STAMP]


class Plan:
    """`chosen` are the products that this build covers; files are named among all of the catalog's."""

    def __init__(self, request: Request, chosen: Collection[Product]) -> None:
        catalog, head = request.catalog, request.catalog.head
        self._request = request
        self._chosen = {product.id for product in chosen}
        self.file_names = file_names(product.id for product in catalog.products)
        self._code = hashes.program()
        self._code_and_templates = fingerprint(self._code, hashes.shipped_templates())
        self._look = hashes.look(catalog)
        edition = fingerprint(catalog.edition)
        self.inputs = {product.id: hashes.product_inputs(catalog, product, edition) for product in catalog.products}
        self.numbers = {name: fingerprint(inputs, self._code) for name, inputs in self.inputs.items()}
        self.covered = fingerprint(catalog.reported)
        documents = [d for d in kinds.documents() if d.only_if is None or d.only_if(request)]
        if request.revision:
            documents = [d for d in documents if d.format == "pdf" or not d.submittal]

        self.of_products: list[Output[ProductDocument]] = []
        for product in catalog.products:
            inputs = self._hashes(self.inputs[product.id])
            for document in documents:
                if isinstance(document, ProductDocument):
                    items = document.items(product) if document.items else [""]
                    self.of_products += self._files(document, items, inputs, product.id)

        self.of_catalog: list[Output[CatalogDocument]] = []
        numbers = fingerprint([self.inputs[product.id] for product in chosen], head.title)
        inputs = self._hashes(numbers, head.subtitle, head.notes)
        self.whole = inputs[MadeFrom.EVERYTHING]
        for document in documents:
            if isinstance(document, CatalogDocument):
                items = document.items(catalog) if document.items else [""]
                self.of_catalog += self._files(document, items, inputs)

    @property
    def outputs(self) -> list[Output[Document]]:
        return [*self.of_products, *self.of_catalog]

    def wanted(self, formats: Collection[str]) -> list[Output[Document]]:
        """The outputs of the chosen products and of the catalog as a whole, in these formats and in CSV."""
        in_format = [output for output in self.outputs if output.document.format in ("csv", *formats)]
        return [output for output in in_format if not output.product or output.product in self._chosen]

    def offering(self, downloads: tuple[str, ...]) -> "Plan":
        """The same plan, with the site's copies of the files in these formats."""
        chosen = [product for product in self._request.catalog.products if product.id in self._chosen]
        return Plan(replace(self._request, downloads=downloads), chosen)

    def _hashes(self, numbers: str, *front_matter: object) -> dict[MadeFrom, str]:
        """The hash of each set of inputs, from that of a product's numbers or of the whole catalog's."""
        pages = fingerprint(numbers, self._look, *front_matter)
        return {
            MadeFrom.NOTHING: "",
            MadeFrom.NUMBERS: numbers,
            MadeFrom.REPORTED_NUMBERS: fingerprint(numbers, self.covered),
            MadeFrom.NUMBERS_AND_LOOK: pages,
            MadeFrom.EVERYTHING: fingerprint(pages, self._request.catalog.head.report, self.covered),
        }

    def _files(
        self, document: D, items: Iterable[str], hash_of: Mapping[MadeFrom, str], product: str = ""
    ) -> Iterator[Output[D]]:
        inputs = hash_of[document.made_from]
        if document.also_made_from:
            inputs = fingerprint(inputs, *document.also_made_from(self._request))
        has_look = document.made_from in (MadeFrom.NUMBERS_AND_LOOK, MadeFrom.EVERYTHING)
        made_from = fingerprint(inputs, self._code_and_templates if has_look else self._code)
        for item in items:
            name = document.path.format(product=self.file_names.get(product), item=item)
            if document.private:
                name = f"{PRIVATE}/{name}"
            elif document.submittal and self._request.revision:
                name = f"{kinds.SUBMITTAL}/{name}"
            yield Output(name, document, inputs, made_from, product, item)
