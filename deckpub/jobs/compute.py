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


def compute_covered(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> list[ResultSet]:
    """Compute the results under each edition of the report and its supplements."""
    if not catalog.reported:
        return []
    return by_edition(catalog, for_each_product(catalog, compute_reported, "Computing the report", executor, reporter))


def by_edition(catalog: Catalog, of_products: Sequence[Sequence[ProductResults]]) -> list[ResultSet]:
    """Gather each product's `reported` results into a set for each edition."""
    return [
        gather_results(catalog, [own[at] for own in of_products], edition)
        for at, edition in enumerate(catalog.reported)
    ]
