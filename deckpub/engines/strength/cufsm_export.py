"""A product's finite strip models, for export to CUFSM."""

from collections.abc import Iterator
from dataclasses import replace

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.elastic_buckling import analysis
from deckpub.engines.strength.gross_section import gross_properties
from deckpub.section.strip.model import Load, StripModel

LOADS: dict[str, Load] = {"positive": "Mx+", "negative": "Mx-", "compression": "P"}


def strip_models(catalog: Catalog, product: Product) -> Iterator[tuple[str, str, StripModel]]:
    """For each gage and load, in kip and inch, loaded to first yield of its first grade: a load factor is Mcr/My or
    Pcr/Py."""
    for gage in product.gages:
        deck = Deck(
            Context(catalog, product.model_copy(update={"given": ()}), catalog.edition),
            gage,
            product.grades_of(gage)[0],
        )
        gross_properties(deck)
        for name, load in LOADS.items():
            model = analysis(deck, load).model
            if load == "P":
                at_yield = deck.Fy / model.stresses[0]
            else:
                at_yield = deck.Fy * min(deck["Sxt"], deck["Sxb"]) * deck.section.cover
            yield gage.name, name, replace(model, stresses=model.stresses * at_yield)
