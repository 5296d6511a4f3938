"""The findings of `check --strict`: those that a sheet has at once, and all of them, a step at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from deckpub.catalog.conventions import Convention
from deckpub.catalog.model import Catalog
from deckpub.engines.evaluate import collected, evaluate_product
from deckpub.engines.report_results import reported
from deckpub.jobs import findings
from deckpub.jobs.compute import by_edition
from deckpub.jobs.conventions import Moved, default_sentences, moved_by_defaults
from deckpub.jobs.preview.versions import Version
from deckpub.publish.documents.preview_pages import Checked
from deckpub.results.model import ProductResults


def at_once(catalog: Catalog, products: list[ProductResults]) -> Checked:
    """The findings that need no other product's results, and none under another edition."""
    results = collected(catalog, products)
    unreported = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    found = findings.unaccepted(catalog, findings.every(unreported, results))
    found += findings.of_review(catalog, ())
    return Checked((*found, *findings.unconfirmed([results])))


@dataclass
class _Computed:
    results: ProductResults
    reported: tuple[ProductResults, ...]
    moved: dict[Convention, list[Moved]] | None = None


class WholeCheck:
    """Keeps each product's work for the next version."""

    def __init__(self) -> None:
        self._kept: dict[tuple[str, str], _Computed] = {}

    def steps(self, version: Version) -> Iterator[Checked | None]:
        """None after each slow step, so that a later save need not wait. Then the findings; then the defaults too."""
        catalog = version.catalog
        keys = [(version.numbers[product.id], version.editions) for product in catalog.products]
        kept = self._kept = {key: self._kept[key] for key in keys if key in self._kept}
        for key, product in zip(keys, catalog.products, strict=True):
            if key not in kept:
                kept[key] = _Computed(evaluate_product(catalog, product), reported(catalog, product))
                yield None
        computed = [kept[key] for key in keys]
        checked = _findings(catalog, computed)
        yield checked
        for own, product in zip(computed, catalog.products, strict=True):
            if own.moved is None:
                own.moved = moved_by_defaults(catalog, product, own.results)
                yield None
        yield replace(checked, defaults=tuple(default_sentences(own.moved or {} for own in computed)), finished=True)


def _findings(catalog: Catalog, computed: list[_Computed]) -> Checked:
    results = collected(catalog, [own.results for own in computed])
    checks = findings.Checks(catalog, results, by_edition(catalog, [own.reported for own in computed]))
    return Checked(tuple(checks.findings(strict=True)), review=checks.progress(), whole=True)
