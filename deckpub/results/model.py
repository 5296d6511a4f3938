"""The Result record, and the facts that results depend on."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import lru_cache
from typing import Literal, NamedTuple

from deckpub.cases import Case
from deckpub.codes.edition import Edition
from deckpub.units import System
from deckpub.working.basis import Basis, BasisKey, Cites, Lacks, ManufacturerRule, Remark, relied_on

Status = Literal["confirmed", "accepted", "secondary", "unconfirmed", "given", "out-of-range"]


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
    notes: tuple[Remark, ...]
    basis: Basis

    @property
    def note(self) -> str:
        """The notes as text, each on a line."""
        return "\n".join(note.text for note in self.notes)

    @property
    def key(self) -> Key:
        return Key(self.product, self.gage, self.grade, self.method, self.quantity, self.case)

    @property
    def governing(self) -> str:
        """`governs` as it is printed. Files keep our released spelling, and a manufacturer's label is left alone."""
        return "concrete and fibers" if self.governs == "concrete and fibres" else self.governs

    @property
    def where(self) -> Mapping[str, str]:
        """The case's keys and their text, as `case.written` has them. Users' templates may ask for it by this name."""
        return self.case.written


COLUMNS = (*Result._fields[:-2], "note")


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


class ReportQuantity(StrEnum):
    """A number that a report states in one of its rules, and that no table of a sheet has."""

    CRIPPLING_SHARE = auto()  # of a solid web's nominal reaction, that a perforated web has
    SHEAR_BOND_FACTOR = auto()
    STUD_STRENGTH = auto()  # as the steel limits it: with one, two, and three or more in a rib, in that order
    GIVEN_BY_CASE = auto()


class ReportValue(NamedTuple):
    """A result for the report alone, in kip and inch. It is in no public file, and no review or finding counts it."""

    quantity: ReportQuantity
    value: float
    basis: Basis
    method: str = ""


@dataclass(frozen=True)
class ProductResults:
    """One product's results and the facts of its inputs. `rounding` is how its capacities and spans are printed."""

    product: str
    results: tuple[Result, ...]
    facts: Mapping[BasisKey, Fact]
    findings: tuple[Finding, ...] = ()
    rounding: tuple[str, str] = ("down", "down")
    report_values: tuple[ReportValue, ...] = ()


@dataclass(frozen=True)
class ResultSet:
    """A catalog's results under one edition, with that edition's own facts, and its `standards` if they are known."""

    title: str
    edition: str
    system: System
    provisions: Mapping[BasisKey, Fact]
    products: tuple[ProductResults, ...]
    standards: Mapping[str, str] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Result]:
        return (result for product in self.products for result in product.results)

    def facts(self, product: ProductResults) -> Mapping[BasisKey, Fact]:
        """Return a product's facts together with the edition's."""
        return ChainMap(product.facts, self.provisions)  # type: ignore[arg-type]


_FACTORS = {"ASD": "Ω for", "LRFD": "φ for", "LSD": "φ (LSD) for"}


def factor_fact(title: str, method: str, value: float) -> tuple[str, str]:
    """Return the label and the value of a safety or resistance factor."""
    return f"{_FACTORS[method]} {title}", f"{value:.2f}" if round(value, 2) == value else f"{value:g}"


def edition_facts(edition: Edition) -> dict[BasisKey, Fact]:
    """Return a fact for each provision, and one for each of its values."""
    return dict(_edition_facts(edition))


@lru_cache(maxsize=16)
def _edition_facts(edition: Edition) -> dict[BasisKey, Fact]:
    facts: dict[BasisKey, Fact] = {}
    for key, provision in edition.provisions.items():
        whole = Fact(provision.title, provision.rule, "", "", provision.citation, provision.evidence, provision.source)
        facts[Cites(key)] = whole
        for name, value in provision.values.items():
            label, text = f"{provision.title}, {name.replace('_', ' ')}", f"{value:g}".replace("inf", "none")
            if name in _FACTORS:
                label, text = factor_fact(provision.title, name, value)
            evidence, source = provision.evidence_of(name), provision.source_of(name)
            facts[Cites(key, name)] = whole._replace(label=label, value=text, evidence=evidence, source=source)
    return facts


def keys_used(results: Iterable[Result]) -> set[BasisKey]:
    """Return the keys that these results' values depend on, with those of the limit states that nearly govern."""
    return set().union(*{relied_on(result.basis) for result in results if result.value is not None})


def provisions_used(keys: Iterable[BasisKey], facts: Mapping[BasisKey, Fact]) -> list[Fact]:
    """Return the provisions among some keys. A value is listed by itself only if its evidence is not its rule's."""
    provisions: dict[BasisKey, Fact] = {}
    for key in sorted(keys):
        if key not in facts or not facts[key].evidence:
            continue
        rule = key
        if isinstance(key, Cites):
            rule = Cites(key.provision)
        elif isinstance(key, ManufacturerRule):
            rule = ManufacturerRule(key.name)
        listed = rule if rule in facts and facts[rule].evidence == facts[key].evidence else key
        provisions[listed] = facts[listed]
    return list(provisions.values())


def possible_causes(old: Basis, new: Basis) -> list[BasisKey]:
    """Return the keys whose facts could explain a change of value. A provision counts on the side that lacks it too."""
    return sorted({Cites(key.provision) if isinstance(key, Lacks) else key for key in old | new})
