"""What a catalog's review is about: each provision that it uses, how many values rest on it, and where it stands."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from deckpub.catalog import subjects
from deckpub.catalog.keys.fasteners import EQUATIONS, Fastener, Hanger
from deckpub.catalog.model import Catalog
from deckpub.catalog.review import Verdict
from deckpub.catalog.subjects import Subject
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
    """A row of the review. `now` is the provision after any verdict, and `standing` the weakest part of it in use.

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
        if not self.lapsed:
            return ""
        old, why = self.lapsed, self.subject.content.changes_since(self.lapsed.on)
        lost = " Its correction is not used." if old.word == "corrected" else ""
        return f"The verdict '{old.word}' by {old.by} on {old.date} has lapsed: {why}.{lost}"


def finding_key(finding: Finding, catalog: Catalog) -> str:
    """What an acceptance is tied to: the product and the whole message, wherever the command was run from."""
    return " ".join(f"{finding.product}: {finding_text(finding, catalog)}".split())


def finding_text(finding: Finding, catalog: Catalog) -> str:
    folder = str(catalog.path).removesuffix(catalog.path.name)
    return " ".join(finding.message.removeprefix(folder).split())


def subject_name(key: BasisKey, owners: Iterable[Fastener | Hanger]) -> str:
    """The row that a basis key belongs to, if any."""
    if isinstance(key, Cites):
        return key.provision
    if not isinstance(key, ManufacturerRule):
        return ""
    stems = {f"{owner.name} {what.lower()}": owner for owner in owners for what in _strengths(owner)}
    return subjects.maker_name(stems[max(filter(key.name.startswith, stems), key=len)])


def _strengths(owner: Fastener | Hanger) -> list[str]:
    """What follows its name in its basis keys. The name alone may be another's too, or the start of another's."""
    if isinstance(owner, Fastener):
        return [EQUATIONS[key][1] for key in owner.equations]
    return [line.label for line in owner.value]


def owners_in(catalog: Catalog, product: str) -> list[Fastener | Hanger]:
    own = catalog.product(product)
    return [*(catalog.fastener(c.name) for c in own.connections), *map(catalog.hanger, own.hangers)]


def items(
    catalog: Catalog, sets: Sequence[ResultSet], editions: Sequence[Edition], also: Mapping[str, Iterable[str]] = {}
) -> list[Item]:
    """The least known and most used first. Editions that take a provision unchanged from one standard share its row.

    `also` are, by edition, the provisions that were consulted although no value may rest on them.
    """
    makers = {subjects.maker_name(owner): owner for owner in catalog.unreviewed}
    # A corrected limit leaves no trace in the values that it would remove, so its lapse is looked for regardless.
    corrected = [verdict.on.name for verdict in catalog.review.verdicts if verdict.word == "corrected"]
    found: dict[object, Item] = {}
    for edition in {edition.name: edition for edition in editions}.values():
        counts, standings = _uses(catalog, [results for results in sets if results.edition == edition.name])
        wanted = dict.fromkeys([*counts, *also.get(edition.name, ())])
        for name in wanted | dict.fromkeys(name for name in corrected if name in edition):
            if name not in makers and name not in edition:
                continue
            subject = subjects.of_maker(makers[name]) if name in makers else subjects.of_provision(edition, name)
            content, now = subject.content, catalog.review.provision(subject)
            verdict, lapsed = catalog.review.verdict(content), catalog.review.lapsed(content)
            faulted = bool(lapsed and lapsed.word == "corrected")
            if name not in wanted and not faulted:
                continue
            standing = standings.get(name, now.evidence)
            item = Item(subject, now, (edition.name,), counts[name], standing, verdict, lapsed, faulted)
            if shared := found.get(content.key):
                standing = weakest(shared.standing, item.standing)
                editions_now, values = (*shared.editions, edition.name), shared.values + item.values
                item = replace(shared, editions=editions_now, values=values, standing=standing)
            found[content.key] = item
    # A verdict that still holds under another edition has not lapsed, unless a correction is missed here.
    rows = [
        replace(i, lapsed=None) if i.lapsed and i.lapsed.on.key in found and not i.faulted else i
        for i in found.values()
    ]
    return sorted(rows, key=lambda item: (-STANDINGS.index(item.standing), -item.values, item.name))


def _uses(catalog: Catalog, sets: Sequence[ResultSet]) -> tuple[Counter[str], dict[str, Standing]]:
    counts, standings, seen = Counter[str](), dict[str, Standing](), set[Key]()
    for results in sets:
        for product in results.products:
            facts, owners = results.facts(product), owners_in(catalog, product.product)
            bases = Counter(r.basis for r in product.results if r.value is not None and r.key not in seen)
            if len(sets) > 1:
                seen.update(result.key for result in product.results)
            for basis, count in bases.items():
                names = dict(_named(relied_on(basis), owners))
                counts.update(dict.fromkeys(names.values(), count))
                for key, name in names.items():
                    standing = cast(Standing, facts[key].evidence if key in facts else "confirmed")
                    standings[name] = weakest(standing, standings.get(name, "confirmed"))
    return counts, standings


def _named(keys: Iterable[BasisKey], owners: Sequence[Fastener | Hanger]) -> Iterator[tuple[BasisKey, str]]:
    return ((key, name) for key in sorted(keys) if (name := subject_name(key, owners)))
