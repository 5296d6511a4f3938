"""What deserves a look before publishing, and what stops it under --strict."""

from collections.abc import Iterator, Sequence

from deckpub.catalog import jurisdiction
from deckpub.catalog.keys.report import Supplement
from deckpub.catalog.model import Catalog
from deckpub.jobs import surprises
from deckpub.results.model import Finding, ResultSet, provisions_used, used
from deckpub.spelling import american


def before_publishing(catalog: Catalog, results: ResultSet, covered: Sequence[ResultSet] = ()) -> list[Finding]:
    """`covered` are the results under each edition of the report."""
    found = [Finding("", str(warning), strict=False) for warning in dict.fromkeys(catalog.reading.warnings)]
    found += [finding for product in results.products for finding in product.findings]
    found += surprises.empty_tables(results, covered, catalog.head.wording)
    found += [finding for product in results.products for finding in surprises.rational_factors(product)]
    if catalog.head.report:
        for supplement in catalog.head.report.supplements:
            found += _against_jurisdiction(supplement, catalog)
    return found


def _against_jurisdiction(supplement: Supplement, catalog: Catalog) -> Iterator[Finding]:
    if mismatch := jurisdiction.mismatch(supplement, catalog):
        yield Finding("", mismatch, strict=False)
    for rule in supplement.rule:
        short: dict[str, list[str]] = {}
        for product, name, own, least in jurisdiction.shortfalls(rule, catalog):
            short.setdefault(f"{name.lower()} ({own}, under {least})", []).append(product)
        if short:
            listing = "; ".join(f"{what} of {', '.join(products)}" for what, products in short.items())
            yield Finding("", f"{supplement.title}, {rule.title.lower()}: {listing}", strict=False)


def unconfirmed(sets: Sequence[ResultSet]) -> list[Finding]:
    """For each product, the unconfirmed provisions that its values rest on."""
    found = []
    for results in sets:
        for product in results.products:
            doubtful = [result for result in product.results if result.status == "unconfirmed"]
            if doubtful:
                facts = provisions_used(used(doubtful), results.facts(product))
                labels = "; ".join(dict.fromkeys(fact.label for fact in facts if fact.evidence == "unconfirmed"))
                quantities = ", ".join(dict.fromkeys(american(result.quantity) for result in doubtful))
                found.append(
                    Finding(
                        product.product,
                        f"{len(doubtful):,} values under {results.edition} are unconfirmed ({quantities}). "
                        f"They rest on: {labels}",
                    )
                )
    return list(dict.fromkeys(found))
