"""Every engine, in order, for each gage and grade of a product."""

from itertools import product as combinations

from deckpub.catalog.model import Catalog
from deckpub.catalog.product import Product
from deckpub.codes.edition import Edition
from deckpub.engines import defaults
from deckpub.engines.axial import axial
from deckpub.engines.checks import check
from deckpub.engines.connections import connection_results, hanger_results
from deckpub.engines.context import Context
from deckpub.engines.diaphragm.system import diaphragm_results
from deckpub.engines.direct import panel
from deckpub.engines.flexure import flexure
from deckpub.engines.gross import gross_properties, tension
from deckpub.engines.second_opinion import check_sections
from deckpub.engines.slabs import slab_results
from deckpub.engines.spans import construction_spans, uniform_loads
from deckpub.engines.steel import Steel
from deckpub.engines.tidying import report_short_ribs, report_tidying
from deckpub.engines.webs import Webs
from deckpub.quantities import PANEL
from deckpub.results.model import ProductResults, ResultSet, edition_facts


def run(context: Context, only: tuple[str, str] | None = None, tables: bool = True) -> Context:
    """Record a product's results in a context: for `only` one gage and grade, and without span `tables`, if asked."""
    product = context.product
    spans, bearings = defaults.spans(product, context.system), defaults.bearings(product, context.system)
    wants_panel = product.settings.panel_properties or context.catalog.head.report
    for grade, gage in combinations(product.grades, product.gages):
        if only and only != (gage.name, grade.name):
            continue
        steel = Steel(context, gage, grade)
        gross_properties(steel)
        flexure(steel)
        webs = Webs(steel)
        webs.shear()
        tension(steel)
        if wants_panel or any(given.quantity.startswith(PANEL) for given in product.given):
            panel(steel)
        connection_results(steel)
        hanger_results(steel)
        if tables:
            if product.settings.reactions:
                webs.reactions(bearings)
            uniform_loads(steel, webs, spans)
            if "roof" in product.uses:
                construction_spans(steel)
            axial(steel)
        slab_results(steel, webs, spans)
        if tables:
            diaphragm_results(steel)
    return context


def evaluate_product(catalog: Catalog, product: Product) -> ProductResults:
    context = run(Context(catalog, product, catalog.edition))
    check(context)
    check_sections(context)
    report_tidying(context)
    report_short_ribs(context)
    return context.finished()


def collected(catalog: Catalog, products: list[ProductResults], edition: Edition | None = None) -> ResultSet:
    edition = edition or catalog.edition
    return ResultSet(catalog.head.title, edition.name, catalog.head.units, edition_facts(edition), tuple(products))


def evaluate_catalog(catalog: Catalog) -> ResultSet:
    return collected(catalog, [evaluate_product(catalog, product) for product in catalog.products])
