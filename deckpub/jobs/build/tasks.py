"""The work that a build hands to its workers. Everything in and out of these functions is plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.strength.elastic_buckling import strip_models
from deckpub.engines.worked_examples import second_opinion_sheet, worked_sheets
from deckpub.jobs.build.plan import Output
from deckpub.jobs.checks.findings import CheckedProduct
from deckpub.jobs.compute import compute_and_check
from deckpub.publish.documents import declaration as documents
from deckpub.publish.render.assets import Assets, append_pages, for_browser
from deckpub.publish.render.brand import Brand
from deckpub.results.explanation import WorkedSheet
from deckpub.section.strip.model import StripModel


@dataclass(frozen=True)
class FinishedFile:
    """A file's bytes, the renderer's remarks on it, and the hash of each picture that its pages asked for."""

    data: bytes
    remarks: tuple[str, ...] = ()
    pictures: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class ComputedProduct:
    """A product's results and findings, and the files that were made from them."""

    checked: CheckedProduct
    files: dict[str, FinishedFile] = field(default_factory=dict)
    #: The HTML of its PDFs. Typesetting is a task of its own, so that the workers share it evenly.
    pages: dict[str, documents.Typeset] = field(default_factory=dict)
    #: Whether the results are those of the last build.
    was_read_back: bool = False


def compute_product(
    request: documents.Request, outputs: Sequence[Output[documents.ProductDocument]]
) -> ComputedProduct:
    """Compute and check the one product of a request's catalog, and make these of its files."""
    catalog = request.catalog
    (product,) = catalog.products
    computed = ComputedProduct(compute_and_check(catalog, product))
    results, working, brand = computed.checked.results, _Working(catalog, product), Brand.of(catalog)
    for output in outputs:
        sources = documents.ProductSources(request, product, results, working, output.stamp, output.item)
        content = output.document.make(sources)
        if isinstance(content, documents.Typeset):
            computed.pages[output.name] = content
        else:
            computed.files[output.name] = finish(content, brand)
    return computed


class _Working:
    """Runs the engines again for what a document asks of them."""

    def __init__(self, catalog: Catalog, product: Product) -> None:
        self._catalog, self._product = catalog, product
        self._sheets: dict[bool, Sequence[WorkedSheet]] = {}
        self._models: dict[tuple[str, str], StripModel] = {}

    def worked_sheets(self, every_gage: bool) -> Sequence[WorkedSheet]:
        if every_gage not in self._sheets:
            self._sheets[every_gage] = worked_sheets(self._catalog, self._product, every_gage)
        return self._sheets[every_gage]

    def second_opinion(self) -> WorkedSheet | None:
        return second_opinion_sheet(self._catalog, self._product)

    def strip_models(self) -> Mapping[tuple[str, str], StripModel]:
        if not self._models:
            self._models = {(gage, load): model for gage, load, model in strip_models(self._catalog, self._product)}
        return self._models


def make(document: documents.CatalogDocument, sources: documents.CatalogSources) -> FinishedFile:
    return finish(document.make(sources), Brand.of(sources.catalog))


def finish(content: documents.Content, brand: Brand) -> FinishedFile:
    """Turn what a document has made into the bytes of a file."""
    if isinstance(content, documents.Typeset):
        return _pdf(content, brand)
    if isinstance(content, documents.WebPage):
        assets = Assets(brand)
        html = assets.embed_files(content.html) if brand.templates else content.html  # ours name no files
        return FinishedFile(for_browser(html, content.fonts), (), assets.read)
    return FinishedFile(content)


def _pdf(pages: documents.Typeset, brand: Brand) -> FinishedFile:
    from deckpub.publish.render.pdf import to_pdf

    rendered = to_pdf(pages.html, brand)
    return FinishedFile(rendered.pdf, rendered.warnings, rendered.read)


def bind(name: str, front: bytes, parts: Sequence[tuple[str, bytes]]) -> bytes:
    """Add the pages of each product to the end of a finished PDF or web page."""
    if name.endswith(".pdf"):
        from deckpub.publish.render.pdf import bind_catalog

        return bind_catalog(front, parts)
    return append_pages(front, [part for _, part in parts])
