"""Every engine, in order, for each gage and grade of a product."""

from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.connections.hangers import hanger_results
from deckpub.engines.connections.table import connection_results
from deckpub.engines.diaphragms.table import diaphragm_results
from deckpub.engines.floors.reinforced_slabs import reinforced_results
from deckpub.engines.floors.table import slab_results
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.plausibility_checks import check
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.given_cases import report_given_cases
from deckpub.engines.shared.weak_limits import report_values_beyond_limits
from deckpub.engines.spans import default_lengths
from deckpub.engines.spans.construction_spans import construction_spans
from deckpub.engines.spans.greatest_spans import greatest_spans
from deckpub.engines.spans.membranes import membrane_loads
from deckpub.engines.spans.uniform_loads import uniform_loads
from deckpub.engines.strength.bending import flexure
from deckpub.engines.strength.compression import axial
from deckpub.engines.strength.gross_section import gross_properties
from deckpub.engines.strength.outline_notes import report_short_ribs, report_tidying
from deckpub.engines.strength.panel_properties import panel
from deckpub.engines.strength.second_opinion import check_sections
from deckpub.engines.strength.tension import tension
from deckpub.engines.strength.web_crippling import reactions
from deckpub.engines.strength.web_shear import shear
from deckpub.engines.strength.webs import Webs
from deckpub.quantities import PANEL
from deckpub.results.model import ProductResults, ResultSet, edition_facts


def run(context: Context, only: tuple[str, str] | None = None, tables: bool = True) -> Context:
    """Record a product's results in a context: for `only` one gage and grade, and without span `tables`, if asked."""
    product = context.product
    spans, bearings = default_lengths.spans(product, context.system), default_lengths.bearings(product, context.system)
    wants_panel = product.settings.panel_properties or context.catalog.head.report
    for grade, gage in product.sold:
        if only and only != (gage.name, grade.name):
            continue
        deck = Deck(context, gage, grade)
        gross_properties(deck)
        flexure(deck)
        webs = Webs(deck)
        shear(webs)
        tension(deck)
        if wants_panel or any(given.quantity.startswith(PANEL) for given in product.given):
            panel(deck)
        connection_results(deck)
        hanger_results(deck)
        if tables:
            if product.settings.reactions:
                reactions(webs, bearings)
            outward = uniform_loads(deck, webs, spans)
            membrane_loads(deck, spans, outward)
            greatest_spans(deck, webs)
            if "roof" in product.uses:
                construction_spans(deck, webs)
            axial(deck)
        shoring = slab_results(deck, webs, spans)
        if tables:
            reinforced_results(deck, spans, shoring)
            diaphragm_results(deck)
    return context


def evaluate_product(catalog: Catalog, product: Product) -> ProductResults:
    context = run(Context(catalog, product, catalog.edition))
    mark_later_limit_states(context, run)
    report_values_beyond_limits(context)
    check(context)
    report_given_cases(context)
    check_sections(context)
    report_tidying(context)
    report_short_ribs(context)
    return context.recorder.finished()


def collected(catalog: Catalog, products: list[ProductResults], edition: Edition | None = None) -> ResultSet:
    edition = edition or catalog.edition
    facts = edition_facts(edition)
    return ResultSet(catalog.head.title, edition.name, catalog.head.units, facts, tuple(products), edition.standards)


def evaluate_catalog(catalog: Catalog) -> ResultSet:
    return collected(catalog, [evaluate_product(catalog, product) for product in catalog.products])
