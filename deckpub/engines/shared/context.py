"""What every engine works in: one product under one edition."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Unpack

from deckpub.cases import Case, Keys
from deckpub.catalog.conventions import Tables
from deckpub.catalog.keys.products import Given, Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.shared.code import Code
from deckpub.engines.shared.inputs import Inputs
from deckpub.engines.shared.recorder import Recorder
from deckpub.quantities import QUANTITIES
from deckpub.results.model import Fact
from deckpub.units import Dimension
from deckpub.vocabulary import Method, StrengthMethod
from deckpub.working.basis import BasisKey
from deckpub.working.step import Label, Step

if TYPE_CHECKING:
    from deckpub.engines.shared.deck import Deck


def label_of(quantity: str) -> Label:
    """Return the symbol, name and unit of a quantity of results.csv."""
    known = QUANTITIES[quantity]
    return Label(known.symbol, known.what, known.dimension)


class Context:
    """An engine reads the catalog through `inputs` and the edition through `code`, and gives results to `recorder`.

    Only the `tables` are computed. With `keep_working`, the recorder also keeps each result's step.
    """

    def __init__(
        self,
        catalog: Catalog,
        product: Product,
        edition: Edition,
        keep_working: bool = False,
        tables: Tables = Tables.ALL,
    ) -> None:
        self.tables = tables
        self.catalog, self.product, self.edition = catalog, product, edition
        self.settings, self.system = product.settings, catalog.head.units
        self.methods = tuple(map(Method, catalog.head.methods))
        self.strength_method = StrengthMethod(product.flexure)
        self.words = catalog.head.wording
        self.inputs = Inputs(product, self.system, self.words)
        self.code = Code(edition, self.inputs)
        self.recorder = Recorder(self.inputs, self.code, keep_working)
        #: Each gage and grade whose section has been found.
        self.decks: list[Deck] = []
        #: Each given row that fits a cell, with the computed value of every grade and case that it stands for.
        self.given_uses: dict[Given, dict[tuple[str, Case], float]] = {}
        #: The number of each given value that has been used, by its basis key.
        self.given_numbers: dict[BasisKey, float] = {}
        #: Where reactions are given: each one that a table or a span uses, by its gage, grade, method and case.
        self.reactions_used: dict[tuple[str, str, str, Case], Step] = {}

    @property
    def facts(self) -> Mapping[BasisKey, Fact]:
        """The edition's provisions, and the inputs that have been used so far."""
        return self.code.facts | self.inputs.facts

    def text(self, value: float, dimension: Dimension) -> str:
        """Write a value, which is in kip and inch, in the catalog's units."""
        return dimension.text(value, self.system, 4)

    def case(self, **keys: Unpack[Keys]) -> Case:
        return Case.of(self.system, **keys)
