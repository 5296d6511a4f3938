"""A check: every product computed, as for a build and under the other conventions, and nothing written."""

from concurrent.futures import Executor

from deckpub.catalog.conventions import Convention
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.jobs.checks.conventions import Moved, default_sentences, moved_by_defaults
from deckpub.jobs.checks.findings import CheckedProduct, Checks
from deckpub.jobs.compute import compute_and_check, for_each_product, gather_checks
from deckpub.jobs.output.workers import Reporter


def check_catalog(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> tuple[Checks, list[str]]:
    """Return the checks of a catalog, and a sentence for each default that governs values."""
    products = for_each_product(catalog, _compute, "Checking", executor, reporter)
    checks = gather_checks(catalog, [checked for checked, _ in products])
    return checks, default_sentences(moved for _, moved in products)


def _compute(catalog: Catalog, product: Product) -> tuple[CheckedProduct, dict[Convention, list[Moved]]]:
    checked = compute_and_check(catalog, product)
    return checked, moved_by_defaults(catalog, product, checked.results)
