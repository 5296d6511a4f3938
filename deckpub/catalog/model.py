"""A whole catalog, validated and frozen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from deckpub.catalog.keys.fasteners import Fastener, Hanger
from deckpub.catalog.keys.fields import Distinct, Many, Model, Name, Text, refuse_if
from deckpub.catalog.keys.products import Product
from deckpub.catalog.keys.report import Date, Report
from deckpub.catalog.keys.settings import Layout, Settings, StyleOrLayout
from deckpub.catalog.readers.editions import Standards
from deckpub.catalog.readers.tables.model import Reading
from deckpub.catalog.review import Review
from deckpub.catalog.wording import Wording, parse_wording
from deckpub.codes.edition import Edition
from deckpub.errors import Problem, refusal, suggestion
from deckpub.units import System
from deckpub.vocabulary import MethodName

FORMAT = 1


def _parse_color(text: str) -> str:
    digits = text.removeprefix("#")
    if not text.startswith("#") or len(digits) not in (3, 6) or digits.strip("0123456789abcdefABCDEF"):
        raise ValueError('expected a color such as "#14456b"')
    return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits)).lower()


Color = Annotated[Name, AfterValidator(_parse_color)]
_LATER_FORMAT = f"this version of deckpub reads format {FORMAT}; a later format needs a later deckpub"


class Publisher(Model):
    name: Name
    address: Text = ""
    contact: Text = ""
    logo: Name | None = None
    colour: Color | None = None
    color: Color | None = None

    @model_validator(mode="after")
    def _either_spelling(self) -> "Publisher":
        """Set both, since templates can ask for either. If a catalog gives both, `colour` is taken."""
        color = self.colour or self.color
        return self.model_copy(update={"colour": color, "color": color})


class Head(Model):
    """The keys of a catalog file that are not lists of products, fasteners or other files."""

    format: Annotated[int, Field(strict=True), AfterValidator(refuse_if(lambda n: n != FORMAT, _LATER_FORMAT))]
    title: Name
    subtitle: Text = ""
    date: Date = ""
    edition: Name
    standards: Standards = Standards.model_construct()
    methods: Distinct[MethodName] = ("ASD", "LRFD")
    units: System = "us"
    paper: Literal["letter", "A4"] | None = None
    templates: Name | None = None
    review: Name | None = None
    notes: Many[Text] = ()
    publisher: Publisher
    wording: Annotated[Wording, PlainValidator(parse_wording, dict[str, Any])] = Field(default_factory=Wording)
    settings: Settings = Settings.model_construct()
    layout: StyleOrLayout = Layout.model_construct()
    report: Report | None = None


class Contents(Model):
    """The keys that a catalog file and the files it includes can both have."""

    include: Many[Name] = ()
    product_list: Many[Name] = ()
    headings: dict[str, Name] = Field(default_factory=dict)
    product: tuple[Product, ...] = ()
    fastener: tuple[Fastener, ...] = ()
    hanger: tuple[Hanger, ...] = ()


class CatalogFile(Head, Contents):
    """A deckpub catalog."""


@dataclass(frozen=True)
class Logo:
    media_type: str
    data: bytes


@dataclass(frozen=True)
class Catalog:
    """Products in kip, in and ksi, with everything that their files refer to already read.

    `files` are all of those files, and `reading` says how those that are tables were understood. The editions,
    fasteners and hangers are as the `review` leaves them; `unreviewed` are the last two before it. `doubts` are
    about what variants inherit, and which way up a drawing is.
    """

    path: Path
    head: Head
    edition: Edition
    products: tuple[Product, ...]
    fasteners: Mapping[str, Fastener]
    hangers: Mapping[str, Hanger]
    report_editions: tuple[Edition, ...] = ()
    logo: Logo | None = None
    templates: Path | None = None
    files: tuple[Path, ...] = field(default=(), compare=False, repr=False)
    reading: Reading = field(default_factory=Reading, compare=False, repr=False)
    review: Review = field(default_factory=Review, compare=False, repr=False)
    unreviewed: tuple[Fastener | Hanger, ...] = field(default=(), compare=False, repr=False)
    doubts: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    #: The local codes under which supplements print values of their own.
    supplement_editions: tuple[Edition, ...] = ()

    @property
    def covered(self) -> tuple[Edition, ...]:
        """The editions that its report covers, if it has one."""
        return (self.report_editions or (self.edition,)) if self.head.report else ()

    @property
    def reported(self) -> tuple[Edition, ...]:
        """Every edition that the report or a supplement has results under."""
        return (*self.covered, *self.supplement_editions)

    def standards_under(self, edition: Edition) -> dict[str, str]:
        """Return an edition's standards. ACI 318 is among them only if a slab has mesh."""
        reinforced = any(product.slab and product.slab.mesh for product in self.products)
        return {kind: name for kind, name in edition.standards.items() if reinforced or kind != "ACI"}

    def product(self, name: str) -> Product:
        """Return the product with this id, or raise a DeckpubError that suggests one."""
        for product in self.products:
            if product.id == name:
                return product
        hint = suggestion(name, (product.id for product in self.products))
        raise refusal(f"there is no such product. {hint}", self.path, name, "--product")

    def fastener(self, name: str) -> Fastener:
        return self.fasteners[name.casefold()]

    def hanger(self, name: str) -> Hanger:
        return self.hangers[name.casefold()]
