"""An evaluation report's results, with what its reader needs to get from nominal strengths to the sheets' values."""

import math
from dataclasses import replace
from functools import partial

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.evaluate import run
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import default_lengths
from deckpub.engines.strength.axial import record_compression
from deckpub.engines.strength.gross_section import record_gross_properties
from deckpub.engines.strength.web_crippling import record_reactions
from deckpub.engines.strength.webs import Webs
from deckpub.engines.supplement_results import roof_values
from deckpub.quantities import GIVEN_BY_CASE
from deckpub.results import factors
from deckpub.results.model import Fact, ProductResults, Result
from deckpub.working.basis import GivenValue

#: How the names of those quantities begin that a report leaves its reader to compute.
_UNREPORTED = ("Ma", "Va", "Ta", "axial_load", "slab_", "unshored_", "superimposed_", "studs_")


def reported(catalog: Catalog, product: Product) -> tuple[ProductResults, ...]:
    """Compute a product's results under each of the catalog's `reported` editions."""
    return (
        *(_under_edition(catalog, product, edition) for edition in catalog.covered),
        *(roof_values(catalog, product, edition) for edition in catalog.supplement_editions),
    )


def _under_edition(catalog: Catalog, product: Product, edition: Edition) -> ProductResults:
    """Compute the properties, connections and minimum reinforcement, and any available strength that is unusual."""
    context, sampled = report_contexts(catalog, product, edition)
    mark_later_limit_states(context, partial(run, tables=False))
    computed = [*context.recorder.results, *(result for result in sampled.recorder.results if result.method)]
    departures = (*factors.rational_departures(computed), *factors.unstiffened_departures(computed, context.code.facts))
    unusual = {departure.result.key for departure in departures}

    def is_reported(result: Result) -> bool:
        is_given_strength = result.status == "given" and result.quantity in factors.STRENGTHS and not result.case
        if result.key in unusual or is_given_strength:
            return True
        if result.quantity == "slab_K":  # the report says how K is found, and how well that is known
            return True
        if result.quantity == "reaction":  # a perforated web's is reduced even where its own factor stands
            return factors.CRIPPLING_SHARE in sampled.inputs.facts
        return not result.quantity.startswith(_UNREPORTED)

    results = tuple(filter(is_reported, computed))
    facts = context.inputs.facts | sampled.inputs.facts
    if any(given.quantity in GIVEN_BY_CASE for given in product.given):  # the report lists those that any table uses
        every_fact = run(Context(catalog, product, edition)).inputs.facts
        facts |= {key: fact for key, fact in every_fact.items() if isinstance(key, GivenValue)}
    return replace(context.recorder.finished(), results=results, facts=facts)


def report_contexts(
    catalog: Catalog, product: Product, edition: Edition, keep_working: bool = False
) -> tuple[Context, Context]:
    """Compute the product without its span tables, and then a sample of those."""
    properties = run(Context(catalog, product, edition, keep_working), tables=False)
    return properties, _sample_tables(catalog, product, edition, keep_working)


def _sample_tables(catalog: Catalog, product: Product, edition: Edition, keep_working: bool) -> Context:
    """Compute crippling and compression, each at one length, since no factor depends on the length.

    The report has rules for both, whether or not the sheets table them.
    """
    system = catalog.head.units
    lengths = product.axial_lengths or default_lengths.spans(product, system)
    context = Context(catalog, product.model_copy(update={"axial_lengths": lengths[:1]}), edition, keep_working)
    for grade, gage in product.sold:
        deck = Deck(context, gage, grade)
        record_gross_properties(deck)
        webs = Webs(deck)
        record_reactions(webs, default_lengths.bearings(product, system)[:1])
        record_compression(deck)
        if webs.efficiency:
            share = f"{math.floor(1000 * webs.efficiency) / 1000:.3f}"
            context.inputs.facts[factors.CRIPPLING_SHARE] = Fact(f"{product.id} share of a solid web's reaction", share)
    return context
