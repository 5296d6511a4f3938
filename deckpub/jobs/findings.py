"""What deserves a look before publishing, and what stops it under --strict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from deckpub.catalog import jurisdiction
from deckpub.catalog.keys.supplement import Rule, Supplement
from deckpub.catalog.model import Catalog
from deckpub.jobs import surprises
from deckpub.results.model import Finding, ResultSet, provisions_used, used
from deckpub.results.review import Item, finding_key, items
from deckpub.results.supplement_rules import Row, Verdict, judged
from deckpub.spelling import american

_VERDICTS = {
    Verdict.FAILS: "fails",
    Verdict.NEAR_MISS: "near miss, for the agency to confirm",
    Verdict.NOT_STATED: "not stated",
}


@dataclass(frozen=True)
class Checks:
    """A catalog's results, held against its review. `covered` are those under each of its `reported` editions."""

    catalog: Catalog
    results: ResultSet
    covered: Sequence[ResultSet] = ()

    @cached_property
    def every(self) -> list[Finding]:
        """The findings, accepted or not."""
        return every(self.catalog, self.results, self.covered)

    @cached_property
    def _unaccepted(self) -> list[Finding]:
        return unaccepted(self.catalog, self.every)

    @cached_property
    def _items(self) -> list[Item]:
        return items(self.catalog, [self.results, *self.covered], [self.catalog.edition, *self.catalog.reported])

    def findings(self, strict: bool = False) -> list[Finding]:
        """Those that the review has not accepted, any on the review itself, and if `strict`, unconfirmed values."""
        found = list(self._unaccepted)
        if self.catalog.review.verdicts or self.catalog.review.warnings:
            found += of_review(self.catalog, self._items)
        if strict:
            found += unconfirmed([self.results, *self.covered])
        return found

    def progress(self) -> str:
        """How much of the review is left, if the catalog names one."""
        return progress(self._items, self._unaccepted) if self.catalog.review.path else ""

    def outstanding(self) -> list[str]:
        """A line for each thing that stands in the way of a release."""
        lines = [
            f"{item.printed_name} ({', '.join(item.editions)}): {item.subject.provision.title}, {item.now.citation}, "
            f"is {item.standing} and has no verdict; {item.values:,} printed values rest on it. {item.lapse}".rstrip()
            for item in self._items
            if item.is_left
        ]
        lines += [str(finding) for finding in self._unaccepted if finding.strict]
        if not lines and not self.catalog.review.verdicts:
            lines.append("no review is recorded: a release needs an engineer's verdict on at least one provision")
        return [*lines, *self.catalog.review.warnings] if lines else []


def unaccepted(catalog: Catalog, findings: Sequence[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding_key(finding, catalog) not in catalog.review.acceptances]


def of_review(catalog: Catalog, reviewed: Sequence[Item]) -> list[Finding]:
    """Entries that do not count, and verdicts that have lapsed.

    What they leave open fails --strict by itself, except a lost correction that no value shows, such as of a limit.
    """
    found = [Finding("", message, strict=False) for message in catalog.review.warnings]
    for item in reviewed:
        if item.lapse:
            message = f"{item.printed_name} ({', '.join(item.editions)}): {item.lapse}"
            found.append(Finding("", message, strict=item.faulted and not item.values))
    return found


def progress(reviewed: Sequence[Item], findings: Sequence[Finding]) -> str:
    """How much of the review is left, in a line."""
    left, decided = sum(item.is_left for item in reviewed), sum(bool(item.verdict and item.values) for item in reviewed)
    failing, used = sum(finding.strict for finding in findings), sum(item.values > 0 for item in reviewed)
    if not left and not failing:
        return f"Review: nothing is left. Of the {used} provisions behind the values, {decided} have a verdict."
    return (
        f"Review: {left} left of the {used} provisions behind the values ({decided} with a verdict), "
        f"and {failing} finding{'' if failing == 1 else 's'} to mend or accept."
    )


def every(catalog: Catalog, results: ResultSet, covered: Sequence[ResultSet] = ()) -> list[Finding]:
    """`covered` are the results under each edition of the report."""
    found = [Finding("", str(warning), strict=False) for warning in dict.fromkeys(catalog.reading.warnings)]
    built = {product.product for product in results.products}
    found += [Finding(doubt.product, doubt.message) for doubt in catalog.doubts if doubt.product in {"", *built}]
    found += [finding for product in results.products for finding in product.findings]
    found += surprises.empty_tables(catalog, results, covered)
    found += [finding for product in results.products for finding in surprises.rational_factors(product)]
    if catalog.head.report:
        for supplement in catalog.head.report.supplements:
            found += _against_jurisdiction(supplement, catalog, results)
    return found


def _against_jurisdiction(supplement: Supplement, catalog: Catalog, results: ResultSet) -> Iterator[Finding]:
    if mismatch := jurisdiction.mismatch(supplement, catalog):
        yield Finding("", mismatch, strict=False)
    for rule in supplement.rule:
        if supplement.in_full:
            yield from _against_rule(supplement, rule, judged(rule, catalog, results))
            continue
        short: dict[str, list[str]] = {}
        for product, name, own, least in jurisdiction.shortfalls(rule, catalog):
            short.setdefault(f"{name.lower()} ({own}, under {least})", []).append(product)
        if short:
            listing = "; ".join(f"{what} of {', '.join(products)}" for what, products in short.items())
            yield Finding("", f"{supplement.title}, {rule.title.lower()}: {listing}", strict=False)


def _against_rule(supplement: Supplement, rule: Rule, rows: Sequence[Row]) -> Iterator[Finding]:
    """A finding for each way of not meeting it. What no key of a product could state is left to the supplement."""
    about = [f"for {rule.applies_to}"] if rule.applies_to else []
    if (rule.evidence or supplement.evidence) != "confirmed":
        about.append("recalled, not read: unconfirmed")
    subject = f"{supplement.title}, {rule.title[0].lower()}{rule.title[1:]}" + (
        f" ({'; '.join(about)})" if about else ""
    )
    for verdict, said in _VERDICTS.items():
        own = [row for row in rows if row.verdict is verdict and (row.key or verdict is not Verdict.NOT_STATED)]
        if own and verdict is Verdict.NOT_STATED:
            products = ", ".join(dict.fromkeys(product for row in own for product in row.products))
            yield Finding("", f"{subject}: {said} for {products}. Give the key `{own[0].key}`", strict=False)
        elif own:
            listing = "; ".join(f"{row.what} ({row.figure}) of {', '.join(row.products)}" for row in own)
            yield Finding("", f"{subject}: {said}: {listing}", strict=False)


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
                message = f"1 value under {results.edition} is unconfirmed ({quantities}). It rests"
                if len(doubtful) > 1:
                    message = (
                        f"{len(doubtful):,} values under {results.edition} are unconfirmed ({quantities}). They rest"
                    )
                found.append(Finding(product.product, f"{message} on: {labels}"))
    return list(dict.fromkeys(found))
