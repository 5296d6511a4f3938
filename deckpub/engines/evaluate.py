"""A whole product's results, with the checks that are made once all of its tables are known."""

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.codes.edition import Edition
from deckpub.engines.later_editions import mark_later_limit_states
from deckpub.engines.plausibility_checks import check
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.given_cases import report_given_cases
from deckpub.engines.shared.weak_limits import report_values_beyond_limits
from deckpub.engines.strength.outline_notes import report_short_ribs, report_tidying
from deckpub.engines.strength.second_opinion import check_sections
from deckpub.engines.tables import run as run
from deckpub.results.model import ProductResults, ResultSet, edition_facts


def evaluate_product(catalog: Catalog, product: Product) -> ProductResults:
    context = run(Context(catalog, product, catalog.edition))
    mark_later_limit_states(context)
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
