"""The Result record, and the facts that results rest on."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal, NamedTuple

from deckpub.cases import Case
from deckpub.codes.edition import Edition
from deckpub.units import System
from deckpub.working.step import CODE, Basis, relied_on
from deckpub.working.step import MAKER as MAKER

Status = Literal["confirmed", "accepted", "secondary", "unconfirmed", "given", "out-of-range"]

#: Prefixes of the basis keys that come from the catalog.
INPUT = "input:"
SETTING = "setting:"
GIVEN = "given:"

#: How the note of a result that follows from given values begins.
FROM_GIVEN = "Rests on given"


def given_quantity(key: str) -> str:
    """The quantity in the basis key of a given value: "given:gage:grade:quantity method (case)"."""
    return key.rpartition(":")[2].partition(" ")[0]


class Key(NamedTuple):
    """What identifies a result within a set."""

    product: str
    gage: str
    grade: str
    method: str
    quantity: str
    case: str


class Result(NamedTuple):
    """One number at full precision in its printed unit, or no number and the reason. A tuple, for speed in bulk."""

    product: str
    gage: str
    grade: str
    edition: str
    method: str
    quantity: str
    case: Case
    value: float | None
    unit: str
    governs: str
    clause: str
    status: Status
    note: str
    basis: Basis

    @property
    def key(self) -> Key:
        return Key(self.product, self.gage, self.grade, self.method, self.quantity, self.case)

    @property
    def governing(self) -> str:
        """`governs` as it is printed. Files keep the released spelling of ours, and a maker's label is left alone."""
        return "concrete and fibers" if self.governs == "concrete and fibres" else self.governs

    @property
    def where(self) -> Mapping[str, str]:
        """The case as keys and their text."""
        return self.case.written


COLUMNS = Result._fields[:-1]


class Fact(NamedTuple):
    """An input, a setting or a provision. A diff compares `value`; `note` is printed under the tables that use it."""

    label: str
    value: str
    unit: str = ""
    note: str = ""
    clause: str = ""
    evidence: str = ""
    source: str = ""


@dataclass(frozen=True)
class Finding:
    """Something that deserves a look before publishing. A `strict` one stops a build under --strict."""

    product: str
    message: str
    strict: bool = True

    def __str__(self) -> str:
        return f"product {self.product}: {self.message}" if self.product else self.message


@dataclass(frozen=True)
class ProductResults:
    """`rounding` is how its capacities and its spans are printed."""

    product: str
    results: tuple[Result, ...]
    facts: Mapping[str, Fact]
    findings: tuple[Finding, ...] = ()
    rounding: tuple[str, str] = ("down", "down")


@dataclass(frozen=True)
class ResultSet:
    """A catalog's results under one edition, with that edition's own facts, and its `standards` if they are known."""

    title: str
    edition: str
    system: System
    provisions: Mapping[str, Fact]
    products: tuple[ProductResults, ...]
    standards: Mapping[str, str] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Result]:
        return (result for product in self.products for result in product.results)

    def facts(self, product: ProductResults) -> Mapping[str, Fact]:
        return ChainMap(product.facts, self.provisions)  # type: ignore[arg-type]


_FACTORS = {"ASD": "Ω for", "LRFD": "φ for", "LSD": "φ (LSD) for"}


def factor_fact(title: str, method: str, value: float) -> tuple[str, str]:
    """The label and the value of a safety or resistance factor."""
    return f"{_FACTORS[method]} {title}", f"{value:.2f}" if round(value, 2) == value else f"{value:g}"


def edition_facts(edition: Edition) -> dict[str, Fact]:
    """One fact for each provision, and one for each of its values."""
    return dict(_edition_facts(edition))


@lru_cache(maxsize=16)
def _edition_facts(edition: Edition) -> dict[str, Fact]:
    facts: dict[str, Fact] = {}
    for key, provision in edition.provisions.items():
        whole = Fact(provision.title, provision.rule, "", "", provision.citation, provision.evidence, provision.source)
        facts[CODE + key] = whole
        for name, value in provision.values.items():
            label, text = f"{provision.title}, {name.replace('_', ' ')}", f"{value:g}".replace("inf", "none")
            if name in _FACTORS:
                label, text = factor_fact(provision.title, name, value)
            evidence, source = provision.evidence_of(name), provision.source_of(name)
            facts[f"{CODE}{key}:{name}"] = whole._replace(label=label, value=text, evidence=evidence, source=source)
    return facts


def used(results: Iterable[Result]) -> set[str]:
    """The keys of every fact that these results' values rest on, with the limit states that nearly govern them."""
    return set().union(*{relied_on(result.basis) for result in results if result.value is not None})


def provisions_used(keys: Iterable[str], facts: Mapping[str, Fact]) -> list[Fact]:
    """The provisions among some basis keys.

    A value is listed on its own only if it is less well known than its rule.
    """
    found: dict[str, Fact] = {}
    for key in sorted(keys):
        fact = facts.get(key)
        if fact and fact.evidence:
            parent = key.rpartition(":")[0]
            if parent in facts and facts[parent].evidence == fact.evidence:
                key, fact = parent, facts[parent]
            found[key] = fact
    return list(found.values())
