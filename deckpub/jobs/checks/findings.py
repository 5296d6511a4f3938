"""Findings: what deserves a look before publishing, and what stops it under --strict."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from deckpub.catalog import consistency
from deckpub.catalog.keys.report import Rule, Supplement
from deckpub.catalog.model import Catalog
from deckpub.jobs.checks import empty_tables
from deckpub.publish.render.notation import listed
from deckpub.results import factors
from deckpub.results.model import Finding, ProductResults, Result, ResultSet, keys_used, provisions_used
from deckpub.results.review import Item, finding_key, review_rows
from deckpub.results.supplement_rules import Row, Verdict, check_rule
from deckpub.spelling import american

_VERDICT_WORDS = {
    Verdict.FAILS: "fails",
    Verdict.NEAR_MISS: "near miss, for the agency to confirm",
    Verdict.NOT_STATED: "not stated",
}


@dataclass(frozen=True)
class CheckedProduct:
    """One product's finished results and the findings on them, which are kept apart to be listed kind by kind."""

    results: ProductResults
    #: Its results under each of the catalog's `reported` editions.
    reported: Sequence[ProductResults]
    empty_on_sheet: list[Finding]
    empty_in_report: list[list[Finding]]
    rational_factors: list[Finding]


def check_product(catalog: Catalog, results: ProductResults, reported: Sequence[ProductResults]) -> CheckedProduct:
    """Make the checks that need no other product. They lay out tables, which is slow, so run this in a worker."""
    in_report = []
    for edition, under_edition in zip(catalog.reported, reported, strict=False):
        is_on_sheet = edition.name == catalog.edition.name
        in_report.append([] if is_on_sheet else empty_tables.in_report(catalog, under_edition, edition.name))
    return CheckedProduct(
        results, reported, empty_tables.on_sheet(catalog, results), in_report, rational_factors(results)
    )


@dataclass(frozen=True)
class Checks:
    """The findings on a catalog's results, and how far its review has settled them.

    `reported` are the results under each of its `reported` editions. Give `of_products` if the workers have made them.
    """

    catalog: Catalog
    results: ResultSet
    reported: Sequence[ResultSet] = ()
    of_products: Sequence[CheckedProduct] = ()

    @cached_property
    def all_findings(self) -> list[Finding]:
        """Accepted or not: the findings on the inputs, then the engines' own, and then those on the results."""
        catalog, results, of_products = self.catalog, self.results, self.of_products
        if not of_products:
            by_product = zip(results.products, *(edition.products for edition in self.reported), strict=True)
            of_products = [check_product(catalog, product, others) for product, *others in by_product]
        ids = {product.product for product in results.products}
        findings = [Finding("", str(warning), strict=False) for warning in dict.fromkeys(catalog.reading.warnings)]
        findings += [Finding(d.product, d.message) for d in catalog.doubts if not d.product or d.product in ids]
        findings += [finding for product in results.products for finding in product.findings]
        findings += [finding for product in of_products for finding in product.empty_on_sheet]
        for edition in range(len(self.reported)):
            findings += [finding for product in of_products for finding in product.empty_in_report[edition]]
        findings += [finding for product in of_products for finding in product.rational_factors]
        if catalog.head.report:
            for supplement in catalog.head.report.supplements:
                findings += _check_supplement(supplement, catalog, results)
        return findings

    @cached_property
    def unconfirmed(self) -> list[Finding]:
        return unconfirmed_values([self.results, *self.reported])

    @cached_property
    def _unaccepted(self) -> list[Finding]:
        return unaccepted(self.catalog, self.all_findings)

    @cached_property
    def _review_items(self) -> list[Item]:
        return review_rows(self.catalog, [self.results, *self.reported], [self.catalog.edition, *self.catalog.reported])

    def findings(self, strict: bool = False) -> list[Finding]:
        """Return the findings not yet accepted, any on the review itself, and if `strict`, unconfirmed values."""
        findings = list(self._unaccepted)
        if self.catalog.review.verdicts or self.catalog.review.warnings:
            findings += review_findings(self.catalog, self._review_items)
        return findings + self.unconfirmed if strict else findings

    def progress(self) -> str:
        """Say how much of the review is left, if the catalog names one."""
        return review_progress(self._review_items, self._unaccepted) if self.catalog.review.path else ""

    def outstanding(self) -> list[str]:
        """Return a line for each thing that stands in the way of a release."""
        lines = [
            f"{item.printed_name} ({', '.join(item.editions)}): {item.subject.provision.title}, {item.now.citation}, "
            f"is {item.standing} and has no verdict; {item.values:,} printed values rest on it. {item.lapse}".rstrip()
            for item in self._review_items
            if item.is_left
        ]
        lines += [str(finding) for finding in self._unaccepted if finding.strict]
        if not lines and not self.catalog.review.verdicts:
            lines.append("no review is recorded: a release needs an engineer's verdict on at least one provision")
        return [*lines, *self.catalog.review.warnings] if lines else []


def all_findings(catalog: Catalog, results: ResultSet) -> list[Finding]:
    return Checks(catalog, results).all_findings


def rational_factors(product: ProductResults) -> list[Finding]:
    """Report each cause of the factors for rational analysis, with the strengths, grades and gages that it affects."""
    by_cause: dict[str, list[factors.Departure]] = defaultdict(list)
    for departure in factors.rational_departures(product.results):
        for cause in departure.causes:
            by_cause[cause].append(departure)
    findings = []
    for cause, departures in by_cause.items():
        strengths = listed(list(dict.fromkeys(departure.strength for departure in departures)))
        scope = _grades_and_gages([departure.result for departure in departures], product)
        reason = cause.replace("F_", "F")
        message = f"the factors for rational analysis apply in {strengths}{scope}, because {reason}"
        findings.append(Finding(product.product, message, strict=False))
    return findings


def _grades_and_gages(results: Sequence[Result], product: ProductResults) -> str:
    """Name the grades and gages of some results, unless those are all that the product has."""
    grades = list(dict.fromkeys(result.grade for result in results))
    gages = list(dict.fromkeys(result.gage for result in results))
    all_grades = {result.grade for result in product.results}
    all_gages = {result.gage for result in product.results if result.grade in grades}
    parts = []
    for noun, names, all_names in (("grade", grades, all_grades), ("gage", gages, all_gages)):
        if len(names) < len(all_names):
            parts.append(f"{noun}{'s' if len(names) > 1 else ''} {listed(names)}")
    return f" ({', '.join(parts)})" if parts else ""


def _check_supplement(supplement: Supplement, catalog: Catalog, results: ResultSet) -> Iterator[Finding]:
    """Report where the products do not meet the rules of a state or local code."""
    if mismatch := consistency.code_year_mismatch(supplement, catalog):
        yield Finding("", mismatch, strict=False)
    for rule in supplement.rule:
        if supplement.in_full:
            yield from _unmet_rule(supplement, rule, check_rule(rule, catalog, results))
            continue
        products_by_shortfall: dict[str, list[str]] = defaultdict(list)
        for product, name, value, minimum in consistency.supplement_shortfalls(rule, catalog):
            products_by_shortfall[f"{name.lower()} ({value}, under {minimum})"].append(product)
        if products_by_shortfall:
            listing = "; ".join(f"{what} of {', '.join(ids)}" for what, ids in products_by_shortfall.items())
            yield Finding("", f"{supplement.title}, {rule.title.lower()}: {listing}", strict=False)


def _unmet_rule(supplement: Supplement, rule: Rule, rows: Sequence[Row]) -> Iterator[Finding]:
    """Report each way of not meeting a rule. What no key of a product could state is left to the supplement."""
    subject = f"{supplement.title}, {rule.title[0].lower()}{rule.title[1:]}"
    remarks = [f"for {rule.applies_to}"] if rule.applies_to else []
    if (rule.evidence or supplement.evidence) != "confirmed":
        remarks.append("recalled, not read: unconfirmed")
    if remarks:
        subject += f" ({'; '.join(remarks)})"
    for verdict, words in _VERDICT_WORDS.items():
        unmet = [row for row in rows if row.verdict is verdict and (row.key or verdict is not Verdict.NOT_STATED)]
        if unmet and verdict is Verdict.NOT_STATED:
            products = ", ".join(dict.fromkeys(product for row in unmet for product in row.products))
            yield Finding("", f"{subject}: {words} for {products}. Give the key `{unmet[0].key}`", strict=False)
        elif unmet:
            listing = "; ".join(f"{row.what} ({row.figure}) of {', '.join(row.products)}" for row in unmet)
            yield Finding("", f"{subject}: {words}: {listing}", strict=False)


def unconfirmed_values(sets: Sequence[ResultSet]) -> list[Finding]:
    """Report, for each product, the unconfirmed provisions that its values depend on."""
    findings = []
    for results in sets:
        for product in results.products:
            values = [result for result in product.results if result.status == "unconfirmed"]
            if not values:
                continue
            facts = provisions_used(keys_used(values), results.facts(product))
            labels = "; ".join(dict.fromkeys(fact.label for fact in facts if fact.evidence == "unconfirmed"))
            quantities = ", ".join(map(american, dict.fromkeys(result.quantity for result in values)))
            if len(values) == 1:
                message = f"1 value under {results.edition} is unconfirmed ({quantities}). It rests"
            else:
                message = f"{len(values):,} values under {results.edition} are unconfirmed ({quantities}). They rest"
            findings.append(Finding(product.product, f"{message} on: {labels}"))
    return list(dict.fromkeys(findings))


def unaccepted(catalog: Catalog, findings: Sequence[Finding]) -> list[Finding]:
    """Leave out the findings that the engineer has accepted in the review."""
    return [finding for finding in findings if finding_key(finding, catalog) not in catalog.review.acceptances]


def review_findings(catalog: Catalog, review_items: Sequence[Item]) -> list[Finding]:
    """Report the workbook's entries that do not count, and the verdicts that have lapsed.

    What these leave open fails --strict by itself, except a lost correction that no value shows, such as of a limit.
    """
    findings = [Finding("", message, strict=False) for message in catalog.review.warnings]
    for item in review_items:
        if item.lapse:
            message = f"{item.printed_name} ({', '.join(item.editions)}): {item.lapse}"
            findings.append(Finding("", message, strict=item.faulted and not item.values))
    return findings


def review_progress(review_items: Sequence[Item], findings: Sequence[Finding]) -> str:
    in_use = [item for item in review_items if item.values]
    decided = sum(bool(item.verdict) for item in in_use)
    left = sum(item.is_left for item in review_items)
    failing = sum(finding.strict for finding in findings)
    if not left and not failing:
        return f"Review: nothing is left. Of the {len(in_use)} provisions behind the values, {decided} have a verdict."
    return (
        f"Review: {left} left of the {len(in_use)} provisions behind the values ({decided} with a verdict), "
        f"and {failing} finding{'' if failing == 1 else 's'} to mend or accept."
    )
