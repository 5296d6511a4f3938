"""A whole catalog's results, product by product on an executor."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import TypeVar

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import evaluate_product, gather_results
from deckpub.engines.report_results import compute_reported
from deckpub.jobs.checks.findings import CheckedProduct, Checks, check_product
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.results.model import ProductResults, ResultSet

T = TypeVar("T")


def for_each_product(
    catalog: Catalog, task: Callable[[Catalog, Product], T], stage: str, executor: Executor | None, reporter: Reporter
) -> list[T]:
    """Run a task on each product, in order. Each is sent a catalog of its own product alone, which is small."""
    work = {p.id: partial(task, replace(catalog, products=(p,)), p) for p in catalog.products}
    return list(run_all(executor, work, stage, reporter).values())


def compute(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> ResultSet:
    stage = f"Computing under {catalog.edition.name}"
    return gather_results(catalog, for_each_product(catalog, evaluate_product, stage, executor, reporter))


def compute_checks(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> Checks:
    """Compute the results under the catalog's edition, and then under those of its report, ready to be checked."""
    results = compute(catalog, executor, reporter)
    if not catalog.reported:
        return Checks(catalog, results)
    of_products = for_each_product(catalog, compute_reported, "Computing the report", executor, reporter)
    return Checks(catalog, results, _by_edition(catalog, of_products))


def compute_and_check(catalog: Catalog, product: Product) -> CheckedProduct:
    """Do all of one product's work in one process, where its sections and buckling curves are found only once."""
    return check_product(catalog, evaluate_product(catalog, product), compute_reported(catalog, product))


def gather_checks(catalog: Catalog, products: Sequence[CheckedProduct]) -> Checks:
    results = gather_results(catalog, [product.results for product in products])
    return Checks(catalog, results, _by_edition(catalog, [product.reported for product in products]), products)


def _by_edition(catalog: Catalog, of_products: Sequence[Sequence[ProductResults]]) -> list[ResultSet]:
    editions = enumerate(catalog.reported)
    return [gather_results(catalog, [results[i] for results in of_products], edition) for i, edition in editions]
