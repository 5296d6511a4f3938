"""A whole catalog's results, product by product on an executor."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import TypeVar

from deckpub.catalog.keys.products import Product
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import collected, evaluate_product
from deckpub.engines.report_results import reported
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.results.model import ProductResults, ResultSet

T = TypeVar("T")


def for_each_product(
    catalog: Catalog, task: Callable[[Catalog, Product], T], stage: str, executor: Executor | None, reporter: Reporter
) -> list[T]:
    """In the catalog's order. Each task is given a catalog of its own product alone, which is quick to send."""
    work = {p.id: partial(task, replace(catalog, products=(p,)), p) for p in catalog.products}
    return list(run_all(executor, work, stage, reporter).values())


def compute(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> ResultSet:
    stage = f"Computing under {catalog.edition.name}"
    return collected(catalog, for_each_product(catalog, evaluate_product, stage, executor, reporter))


def compute_covered(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> list[ResultSet]:
    """The results under each edition of the report and its supplements."""
    if not catalog.reported:
        return []
    return by_edition(catalog, for_each_product(catalog, reported, "Computing the report", executor, reporter))


def by_edition(catalog: Catalog, of_products: Sequence[Sequence[ProductResults]]) -> list[ResultSet]:
    """Each product's `reported` results, gathered into a set for each edition."""
    return [
        collected(catalog, [own[at] for own in of_products], edition) for at, edition in enumerate(catalog.reported)
    ]
