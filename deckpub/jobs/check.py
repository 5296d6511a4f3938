"""A check: every product computed, as for a build and under the other conventions, and nothing written."""

from concurrent.futures import Executor
from typing import NamedTuple

from deckpub.catalog.conventions import Convention
from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_product, gather_results
from deckpub.engines.report_results import compute_reported
from deckpub.jobs.checks.conventions import Moved, default_sentences, moved_by_defaults
from deckpub.jobs.checks.findings import Checks, ProductFindings, check_product
from deckpub.jobs.compute import by_edition, for_each_product
from deckpub.jobs.output.workers import Reporter
from deckpub.results.model import ProductResults


class _Computed(NamedTuple):
    results: ProductResults
    reported: tuple[ProductResults, ...]
    findings: ProductFindings
    moved: dict[Convention, list[Moved]]


def check_catalog(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> tuple[Checks, list[str]]:
    """Return the checks of a catalog, and a sentence for each default that governs values."""
    products = for_each_product(catalog, _compute, "Checking", executor, reporter)
    results = gather_results(catalog, [product.results for product in products])
    covered = by_edition(catalog, [product.reported for product in products])
    checks = Checks(catalog, results, covered, [product.findings for product in products])
    return checks, default_sentences(product.moved for product in products)


def _compute(catalog: Catalog, product: Product) -> _Computed:
    """Do all of one product's work in one process, where its sections and buckling curves are found only once."""
    results, for_report = evaluate_product(catalog, product), compute_reported(catalog, product)
    findings = check_product(catalog, results, for_report)
    return _Computed(results, for_report, findings, moved_by_defaults(catalog, product, results))
