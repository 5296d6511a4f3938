"""A whole catalog's results, product by product on an executor."""

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial

from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import collected, evaluate_product
from deckpub.jobs.output.workers import Reporter, run_all
from deckpub.results.model import ResultSet


def compute(catalog: Catalog, executor: Executor | None, reporter: Reporter) -> ResultSet:
    work = {p.id: partial(evaluate_product, replace(catalog, products=(p,)), p) for p in catalog.products}
    done = run_all(executor, work, f"Computing under {catalog.edition.name}", reporter)
    return collected(catalog, list(done.values()))
