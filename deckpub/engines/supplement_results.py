"""A supplement's own values: the moments and loads of roof deck under the local code that changes them."""

from dataclasses import replace

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import default_lengths
from deckpub.engines.spans.uniform_loads import record_uniform_loads
from deckpub.engines.strength.bending import record_bending
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.web_shear import record_shear
from deckpub.engines.strength.webs import Webs
from deckpub.results.model import ProductResults

_PRINTED = ("Mn+", "Mn-", "Ma+", "Ma-", "Va", "uniform_load")


def roof_context(catalog: Catalog, product: Product, edition: Edition, keep_working: bool = False) -> Context:
    """Compute a roof deck's moments and loads in ASD, whatever the catalog's methods. Other deck gets no results."""
    in_asd = replace(catalog, head=catalog.head.model_copy(update={"methods": ("ASD",)}))
    context = Context(in_asd, product, edition, keep_working)
    for grade, gage in product.sold if "roof" in product.uses else ():
        deck = Deck(context, gage, grade)
        record_gross_properties(deck)
        record_bending(deck)
        webs = Webs(deck)
        record_shear(webs)
        record_uniform_loads(deck, webs, default_lengths.spans(product, context.system))
    return context


def roof_values(catalog: Catalog, product: Product, edition: Edition) -> ProductResults:
    """Return those of them that a supplement prints."""
    computed = roof_context(catalog, product, edition).recorder.finished()
    return replace(computed, results=tuple(r for r in computed.results if r.quantity in _PRINTED), findings=())
