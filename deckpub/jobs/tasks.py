"""The work that a build hands to its workers. Everything in and out of these functions is plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_product
from deckpub.engines.report_results import reported
from deckpub.jobs.plan import Output
from deckpub.publish.documents.declaration import (
    CatalogDocument,
    CatalogSources,
    Content,
    ProductDocument,
    ProductSources,
    Request,
    Typeset,
    WebPage,
)
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.browser import for_browser, with_pages
from deckpub.results.explanation import WorkedSheet
from deckpub.results.model import ProductResults
from deckpub.section.strip.model import StripModel


@dataclass(frozen=True)
class Made:
    """A finished file, what its maker remarked on, and the hash of each picture that its pages asked for."""

    data: bytes
    remarks: tuple[str, ...] = ()
    pictures: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Prepared:
    """A product's results, those for each edition of the report, its finished files, and the HTML of those to
    render."""

    results: ProductResults
    reported: tuple[ProductResults, ...]
    files: dict[str, Made] = field(default_factory=dict)
    pages: dict[str, Typeset] = field(default_factory=dict)


class _Working:
    """Runs the engines again for what a document asks of them."""

    def __init__(self, catalog: Catalog, product: Product) -> None:
        self._catalog, self._product = catalog, product
        self._models: dict[tuple[str, str], StripModel] = {}

    def worked_sheets(self, every_gage: bool) -> Sequence[WorkedSheet]:
        from deckpub.engines.worked_examples import worked_sheets

        return worked_sheets(self._catalog, self._product, every_gage)

    def second_opinion(self) -> WorkedSheet | None:
        from deckpub.engines.worked_examples import second_opinion_sheet

        return second_opinion_sheet(self._catalog, self._product)

    def strip_models(self) -> Mapping[tuple[str, str], StripModel]:
        from deckpub.engines.strength.cufsm_export import strip_models

        if not self._models:
            self._models = {(gage, load): model for gage, load, model in strip_models(self._catalog, self._product)}
        return self._models


def prepare(request: Request, outputs: Sequence[Output[ProductDocument]]) -> Prepared:
    """Compute a catalog's one product, and make these of its outputs. PDFs are made only as far as HTML."""
    catalog = request.catalog
    (product,) = catalog.products
    results = evaluate_product(catalog, product)
    done = Prepared(results, reported(catalog, product))
    working = _Working(catalog, product)
    for output in outputs:
        content = output.document.make(ProductSources(request, product, results, working, output.stamp, output.item))
        if isinstance(content, Typeset):
            done.pages[output.name] = content
        else:
            done.files[output.name] = finish(content, catalog)
    return done


def make(document: CatalogDocument, sources: CatalogSources) -> Made:
    return finish(document.make(sources), sources.catalog)


def finish(content: Content, catalog: Catalog) -> Made:
    """The file for what a document has made."""
    if isinstance(content, Typeset):
        return _pdf(content, Brand.of(catalog))
    if isinstance(content, WebPage):
        return _web_page(content, Brand.of(catalog))
    return Made(content)


def _pdf(pages: Typeset, brand: Brand) -> Made:
    from deckpub.publish.render.pdf import to_pdf

    rendered = to_pdf(pages.html, brand)
    return Made(rendered.pdf, rendered.warnings, rendered.read)


def _web_page(page: WebPage, brand: Brand) -> Made:
    """Only a user's own templates can ask for pictures."""
    from deckpub.publish.render.assets import Assets

    assets = Assets(brand)
    html = assets.carried(page.html) if brand.templates else page.html
    return Made(for_browser(html, page.fonts), (), assets.read)


def bind(name: str, front: bytes, parts: Sequence[tuple[str, bytes]]) -> bytes:
    """A finished PDF or web page, followed by the pages of each product."""
    if name.endswith(".pdf"):
        from deckpub.publish.render.binding import bound

        return bound(front, parts)
    return with_pages(front, [part for _, part in parts])
