"""A whole product's results, with the checks that are made once all of its tables are known."""

from dataclasses import astuple

from deckpub import units as u
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.plausibility_checks import check_plausibility
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import describe_tidying
from deckpub.engines.shared.given_values import report_given_cases
from deckpub.engines.shared.scope import report_values_beyond_limits
from deckpub.engines.strength.element_groups import parts
from deckpub.engines.strength.second_opinion import check_sections
from deckpub.engines.tables import run
from deckpub.results.model import ProductResults, ResultSet, edition_facts
from deckpub.section.anatomy import anatomy
from deckpub.section.geometry import Tidying

#: The share of the deck's depth beyond which a stiffener looks like a rib.
_NEARLY_A_RIB = 0.8


def evaluate_product(catalog: Catalog, product: Product) -> ProductResults:
    """Compute every table of a product under its catalog's edition, and make the findings on it."""
    context = run(Context(catalog, product, catalog.edition))
    mark_later_limit_states(context)
    report_values_beyond_limits(context)
    check_plausibility(context)
    report_given_cases(context)
    check_sections(context)
    _report_tidying(context)
    _report_short_ribs(context)
    return context.recorder.finished()


def gather_results(catalog: Catalog, products: list[ProductResults], edition: Edition | None = None) -> ResultSet:
    """Gather products' results into a set, under the catalog's own edition unless another is given."""
    edition = edition or catalog.edition
    facts = edition_facts(edition)
    return ResultSet(catalog.head.title, edition.name, catalog.head.units, facts, tuple(products), edition.standards)


def evaluate_catalog(catalog: Catalog) -> ResultSet:
    return gather_results(catalog, [evaluate_product(catalog, product) for product in catalog.products])


def _report_tidying(context: Context) -> None:
    """Make one finding for the product, with the maximum change to the outline of any gage."""
    each = [astuple(context.product.section(gage).tidying) for gage in context.product.gages]
    if note := describe_tidying(context, Tidying(*map(max, zip(*each, strict=True)))):
        context.recorder.warn(note)


def _report_short_ribs(context: Context) -> None:
    """Warn of a stiffener that is nearly as deep as the deck, since it was probably meant to be a rib."""
    section = context.product.section(min(context.product.gages, key=lambda gage: gage.t))
    webs = anatomy(section).webs
    for member in (part.first for part in parts(section)):
        if not (member.element.stiffeners and member.element.is_level):
            continue
        fold, depth = member.reach[1] - member.reach[0], webs[0].top_y - webs[0].bottom_y
        if _NEARLY_A_RIB * depth < fold < depth:
            fold_text, depth_text = (context.text(length, u.LENGTH) for length in (fold, depth))
            context.recorder.warn(
                f"a fold {fold_text} deep, in a deck {depth_text} deep, does not run from flange to flange. It is "
                "taken as a stiffener, and its legs carry no shear or reaction"
            )
