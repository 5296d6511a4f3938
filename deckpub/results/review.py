"""What a catalog's review is about: each provision that it uses, how many values depend on it, and its verdict."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from deckpub.catalog import review
from deckpub.catalog.keys.fasteners import EQUATIONS, Fastener, Hanger
from deckpub.catalog.model import Catalog
from deckpub.catalog.review import Subject, Verdict
from deckpub.codes.edition import STANDINGS, Edition, Provision, Standing, weakest
from deckpub.results.explanation import Line
from deckpub.results.model import Finding, Key, ResultSet
from deckpub.working.basis import BasisKey, Cites, ManufacturerRule, relied_on


@dataclass(frozen=True)
class Example:
    """One worked step of a provision. `symbols` has, by each equation's name, its arguments' symbols and meanings."""

    where: str
    line: Line
    symbols: Mapping[str, tuple[tuple[str, str], ...]]


@dataclass(frozen=True)
class Item:
    """A row of the review. `now` is the provision after any verdict; `standing` is its weakest evidence in use.

    One that is `faulted` was corrected, and the correction is not in use.
    """

    subject: Subject
    now: Provision
    editions: tuple[str, ...]
    values: int
    standing: Standing
    verdict: Verdict | None
    lapsed: Verdict | None
    faulted: bool = False
    example: Example | None = None

    @property
    def name(self) -> str:
        return self.subject.content.name

    @property
    def printed_name(self) -> str:
        return self.subject.content.printed_name

    @property
    def is_left(self) -> bool:
        """Whether it stands in the way of a release."""
        return self.faulted or (self.values > 0 and self.standing in ("secondary", "unconfirmed"))

    @property
    def lapse(self) -> str:
        """Why its last verdict no longer holds, if that is so."""
        if not self.lapsed:
            return ""
        old, why = self.lapsed, self.subject.content.changes_since(self.lapsed.on)
        lost = " Its correction is not used." if old.word == "corrected" else ""
        return f"The verdict '{old.word}' by {old.by} on {old.date} has lapsed: {why}.{lost}"


def finding_key(finding: Finding, catalog: Catalog) -> str:
    """Return what an acceptance is tied to: the product and the whole message, wherever the command was run from."""
    return " ".join(f"{finding.product}: {finding_text(finding, catalog)}".split())


def finding_text(finding: Finding, catalog: Catalog) -> str:
    """Return a finding's message without the catalog's folder."""
    folder = str(catalog.path).removesuffix(catalog.path.name)
    return " ".join(finding.message.removeprefix(folder).split())


def subject_name(key: BasisKey, owners: Iterable[Fastener | Hanger]) -> str:
    """Return the name of the row that a basis key belongs to, if any."""
    if isinstance(key, Cites):
        return key.provision
    if not isinstance(key, ManufacturerRule):
        return ""
    # A key begins with its owner's name and a strength. The name alone may be another's, or the start of one.
    stems: dict[str, Fastener | Hanger] = {}
    for owner in owners:
        if isinstance(owner, Fastener):
            stems |= {f"{owner.name} {EQUATIONS[name][1].lower()}": owner for name in owner.equations}
        else:
            stems |= {f"{owner.name} {line.label.lower()}": owner for line in owner.value}
    return review.subject_name(stems[max(filter(key.name.startswith, stems), key=len)])


def owners_in(catalog: Catalog, product: str) -> list[Fastener | Hanger]:
    """List a product's fasteners and hangers."""
    stated = catalog.product(product)
    return [*(catalog.fastener(c.name) for c in stated.connections), *map(catalog.hanger, stated.hangers)]


def review_rows(
    catalog: Catalog,
    sets: Sequence[ResultSet],
    editions: Sequence[Edition],
    consulted: Mapping[str, Iterable[str]] = {},
) -> list[Item]:
    """List the review's rows, the weakest and most used first.

    Editions that take a provision unchanged from one standard share its row. `consulted` are, by edition, further
    provisions that the engines read, although no value may depend on them.
    """
    rows: dict[object, Item] = {}
    for edition in {edition.name: edition for edition in editions}.values():
        of_edition = [results for results in sets if results.edition == edition.name]
        for item in _items_of_edition(catalog, edition, of_edition, consulted.get(edition.name, ())):
            if shared := rows.get(item.subject.content.key):
                names, values = (*shared.editions, edition.name), shared.values + item.values
                item = replace(shared, editions=names, values=values, standing=weakest(shared.standing, item.standing))
            rows[item.subject.content.key] = item
    for key, item in rows.items():
        # A verdict that still holds under another edition has not lapsed, unless a correction is missed here.
        if item.lapsed and item.lapsed.on.key in rows and not item.faulted:
            rows[key] = replace(item, lapsed=None)
    return sorted(rows.values(), key=lambda item: (-STANDINGS.index(item.standing), -item.values, item.name))


def _items_of_edition(
    catalog: Catalog, edition: Edition, sets: Sequence[ResultSet], consulted: Iterable[str]
) -> Iterator[Item]:
    owners = {review.subject_name(owner): owner for owner in catalog.unreviewed}
    counts, evidence = _count_uses(catalog, sets)
    in_use = [*counts, *consulted]
    # A corrected limit leaves no trace in the values that it would remove, so its lapse is looked for regardless.
    corrected = [v.on.name for v in catalog.review.verdicts if v.word == "corrected" and v.on.name in edition]
    for name in dict.fromkeys([*in_use, *corrected]):
        if name in owners:
            subject = review.manufacturer_subject(owners[name])
        elif name in edition:
            subject = review.provision_subject(edition, name)
        else:
            continue
        verdict, lapsed = catalog.review.verdict(subject.content), catalog.review.lapsed(subject.content)
        faulted = bool(lapsed and lapsed.word == "corrected")
        if name in in_use or faulted:
            now = catalog.review.provision(subject)
            standing = evidence.get(name, now.evidence)
            yield Item(subject, now, (edition.name,), counts[name], standing, verdict, lapsed, faulted)


def _count_uses(catalog: Catalog, sets: Sequence[ResultSet]) -> tuple[Counter[str], dict[str, Standing]]:
    """Return, by row, how many distinct values depend on it and the weakest evidence among the parts that they use."""
    counts, evidence, seen = Counter[str](), dict[str, Standing](), set[Key]()
    for results in sets:
        for product in results.products:
            facts, owners = results.facts(product), owners_in(catalog, product.product)
            bases = Counter(r.basis for r in product.results if r.value is not None and r.key not in seen)
            if len(sets) > 1:
                seen.update(result.key for result in product.results)
            for basis, count in bases.items():
                names = {key: name for key in sorted(relied_on(basis)) if (name := subject_name(key, owners))}
                counts.update(dict.fromkeys(names.values(), count))
                for key, name in names.items():
                    of_key = cast(Standing, facts[key].evidence if key in facts else "confirmed")
                    evidence[name] = weakest(of_key, evidence.get(name, "confirmed"))
    return counts, evidence
