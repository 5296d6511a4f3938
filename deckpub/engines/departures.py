"""An evaluation report's results, with what its reader needs to get from nominal strengths to the sheets' values."""

import math
from dataclasses import replace
from itertools import product as combinations

from deckpub.catalog.model import Catalog
from deckpub.catalog.product import Product
from deckpub.codes.edition import Edition
from deckpub.engines import defaults
from deckpub.engines.axial import axial
from deckpub.engines.context import Context
from deckpub.engines.evaluate import run
from deckpub.engines.gross import gross_properties
from deckpub.engines.steel import Steel
from deckpub.engines.webs import Webs
from deckpub.results import factors
from deckpub.results.model import Fact, ProductResults, Result

_UNREPORTED = ("Ma", "Va", "Ta", "slab_", "unshored_", "superimposed_", "studs_")


def with_departures(catalog: Catalog, product: Product, edition: Edition) -> ProductResults:
    """Properties, connections and least reinforcement, and those available strengths that are not the usual ones."""
    context, sampled = run(Context(catalog, product, edition), tables=False), _sampled(catalog, product, edition)
    every = [*context.results, *(result for result in sampled.results if result.method)]
    departures = (*factors.rational(every), *factors.unstiffened(every, context.provisions))
    unusual = {departure.result.key for departure in departures}

    def stated(result: Result) -> bool:
        if result.key in unusual or (result.status == "given" and result.quantity in factors.STRENGTHS):
            return True
        if result.quantity == "slab_K":  # the report says how K is found, and how well that is known
            return True
        if result.quantity == "reaction":  # a perforated web's is reduced even where its own factor stands
            return factors.CRIPPLING_SHARE in sampled.facts
        return not result.quantity.startswith((*_UNREPORTED, "axial_load"))

    results = tuple(result for result in every if stated(result))
    return replace(context.finished(), results=results, facts=context.facts | sampled.facts)


def _sampled(catalog: Catalog, product: Product, edition: Edition) -> Context:
    """Crippling and compression, each at one length, on which no factor depends. The report has rules for both, whether
    or not the sheets table them."""
    system = catalog.head.units
    lengths = product.axial_lengths or defaults.spans(product, system)
    context = Context(catalog, product.model_copy(update={"axial_lengths": lengths[:1]}), edition)
    for grade, gage in combinations(product.grades, product.gages):
        steel = Steel(context, gage, grade)
        gross_properties(steel)
        webs = Webs(steel)
        webs.reactions(defaults.bearings(product, system)[:1])
        axial(steel)
        if webs.efficiency:
            share = f"{math.floor(1000 * webs.efficiency) / 1000:.3f}"
            context.facts[factors.CRIPPLING_SHARE] = Fact(f"{product.id} share of a solid web's reaction", share)
    return context
