"""How a kind of output is declared: its files, what they are made from, and the function that makes one.

A build reads nothing else about a document. Declarations are sent to worker processes, so their functions are named at
the top of a module, and are never lambdas. Every build imports them, so a rendering library is imported only inside
the function that needs it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Protocol

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.render.brand import Brand, Revision
from deckpub.results.explanation import WorkedSheet
from deckpub.results.model import ProductResults, ResultSet
from deckpub.section.strip.model import StripModel


class MadeFrom(Enum):
    """The inputs whose change makes a file stale. For a product's document, they are those of that product alone."""

    #: None of the user's.
    NOTHING = auto()
    #: The products and the edition.
    NUMBERS = auto()
    #: The numbers, and the editions that the report covers.
    REPORTED_NUMBERS = auto()
    #: The numbers, and all else that pages show: the publisher, the date, templates and wording.
    NUMBERS_AND_LOOK = auto()
    #: The numbers, the look, and the report with its editions.
    EVERYTHING = auto()


@dataclass(frozen=True)
class Request:
    """A catalog, and the options of a build that change what its documents hold."""

    catalog: Catalog
    all_calculations: bool = False
    #: For a release, its history, which ends with its own revision. A draft has none.
    revisions: tuple[Revision, ...] = ()
    #: The formats of which the site has copies to download.
    downloads: tuple[str, ...] = ()
    #: By product id, what stands for {product} in a path.
    file_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def revision(self) -> Revision | None:
        return self.revisions[-1] if self.revisions else None


class Working(Protocol):
    """What the engines can tell of a product beyond its results. None of it is computed until a document asks."""

    def worked_sheets(self, every_gage: bool) -> Sequence[WorkedSheet]: ...

    def second_opinion(self) -> WorkedSheet | None: ...

    def strip_models(self) -> Mapping[tuple[str, str], StripModel]:
        """Return the finite strip models, by gage and load."""


@dataclass(frozen=True)
class Sources:
    """What one file is made with."""

    request: Request

    @property
    def catalog(self) -> Catalog:
        return self.request.catalog

    @property
    def brand(self) -> Brand:
        """The look of the pages, which in a release includes its revision."""
        return Brand.of(self.catalog, self.request.revision)


@dataclass(frozen=True)
class ProductSources(Sources):
    """For a file of a product. `stamp` is the hash of its inputs, as pages print it."""

    product: Product
    results: ProductResults
    working: Working
    stamp: str
    item: str


@dataclass(frozen=True)
class CatalogSources(Sources):
    """For a file of the whole catalog. `covered` are the results under its `reported` editions."""

    results: ResultSet
    covered: Sequence[ResultSet]
    stamp: str
    item: str


@dataclass(frozen=True)
class Typeset:
    """HTML for a worker to typeset as a PDF."""

    html: str


@dataclass(frozen=True)
class WebPage:
    """HTML for a browser. `fonts` is the folder of its fonts, from the page's own."""

    html: str
    fonts: str


#: Bytes are a finished file.
Content = bytes | Typeset | WebPage


def as_web_page(make_pdf: Callable[[Any], Typeset], fonts: str, sources: Sources) -> WebPage:
    return WebPage(make_pdf(sources).html, fonts)


@dataclass(frozen=True, kw_only=True, eq=False)
class Document:
    #: In the output folder. {product} stands for a product's file name, and {item} for each of `items`.
    path: str
    #: The word of --format that asks for it. Those in "csv" are always written.
    format: str
    made_from: MadeFrom
    #: Any further values whose change makes it stale.
    also_made_from: Callable[[Request], tuple[object, ...]] | None = None
    #: Whether a catalog has this document at all, if not every one does.
    only_if: Callable[[Request], bool] | None = None
    #: Kept out of the user's sight, for another document or the next build.
    private: bool = False
    #: For an evaluation service. A release keeps it apart from what customers get, and only as a PDF.
    submittal: bool = False
    #: The document whose finished file this one repeats, byte for byte. Its own `make` is not called.
    copy_of: "Document | None" = None


@dataclass(frozen=True, kw_only=True, eq=False)
class ProductDocument(Document):
    """A file for each product, or for each of its `items`. It is made in the process that computes the product."""

    make: Callable[[ProductSources], Content]
    items: Callable[[Product], Iterable[str]] | None = None


@dataclass(frozen=True)
class Appendix:
    """Pages that close a bound document. They are made from each product's file of another document, new or kept."""

    #: Its pages are numbered PREFIX-1, PREFIX-2.
    prefix: str
    gathers: ProductDocument
    make: Callable[[CatalogSources, Sequence[bytes]], Typeset]


@dataclass(frozen=True, kw_only=True, eq=False)
class CatalogDocument(Document):
    """One file for the catalog, or one for each of its `items`. It is made once every product is computed."""

    make: Callable[[CatalogSources], Content]
    items: Callable[[Catalog], Iterable[str]] | None = None
    #: The document, in the same format, whose pages follow these for each product.
    bound_from: ProductDocument | None = None
    appendix: Appendix | None = None
    #: Whether `make` is slow enough to be worth sending all the results to a worker.
    slow: bool = False
