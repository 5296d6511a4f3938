"""Editions as frozen data: each standard is a file in `data/`, stated as a change from another.

Those that the others start from have a folder there too, with a file for each subject.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal

from deckpub.vocabulary import MethodName

Evidence = Literal["confirmed", "secondary", "unconfirmed"]

#: From the strongest to the weakest.
EVIDENCE: tuple[Evidence, ...] = ("confirmed", "secondary", "unconfirmed")
#: A review adds one level: taken on an engineer's judgment, and not read in the standard.
Standing = Literal["confirmed", "accepted", "secondary", "unconfirmed"]
STANDINGS: tuple[Standing, ...] = ("confirmed", "accepted", "secondary", "unconfirmed")
METHODS: tuple[MethodName, ...] = ("ASD", "LRFD", "LSD")
KINDS = ("S100", "S310", "SDI", "ACI")
#: The kind of a state's or a city's amendments to a building code.
LOCAL = "local"

_DATA = Path(__file__).parent / "data"
_FIELDS = ("title", "clause", "evidence", "source", "rule", "weak", "lowers", "doubts")


class Variant(StrEnum):
    """Which equation or method a provision takes, where editions have different ones.

    The value is the provision's `rule` in the data. Reviews and basis.json store it, so it must never be reworded.
    """

    THREE_BRANCH_CURVE = "three-branch curve"
    POWER_CURVE = "power curve"
    RATIONAL_CURVE = "rational curve"
    LIMITS_BY_SHAPE = "prequalified shape by shape"
    LIMITS_FOR_ALL_SHAPES = "one table for all shapes"
    SUBFLAT_BY_COUNT = "from the number of stiffeners"
    SUBFLAT_BY_WIDEST = "from the widest sub-flat"
    SOFT_STEEL_ALLOWED = "allowed"
    SOFT_STEEL_NOT_ALLOWED = "not allowed"
    MOMENT_BY_K = "K times the yield moment"
    MOMENT_BY_FIXED_SHARE = "a fixed share of the yield moment"
    SHEAR_BY_CONCRETE_ALONE = "2 λ √f′c, as up to ACI 318-14"
    SHEAR_BY_STEEL_RATIO = "by the steel ratio, as from ACI 318-19"
    FIXED_STRAIN = "a fixed strain, as up to ACI 318-14"
    STRAIN_BEYOND_YIELD = "a strain beyond yield, as from ACI 318-19"
    MINIMUM_STEEL_BY_YIELD = "by the yield stress, as up to ACI 318-14"
    MINIMUM_STEEL_ONE_RATIO = "one ratio, as from ACI 318-19"
    PULL_OUT_PLAIN = "0.85 tc d Fu2"
    PULL_OUT_BY_THICKNESS = "0.85 tc d Fu2 with a thickness factor"
    BUTTON_PUNCH_CONSTANT = "constant"
    BUTTON_PUNCH_BY_THICKNESS = "240 t²"
    FASTENERS_FROM_S100 = "from S100"
    FASTENERS_FROM_MANUAL = "the manual's own equations"
    WARPING_COMPUTED = "computed from the profile"
    WARPING_TABULATED = "tabulated for wide rib deck"


@dataclass(frozen=True)
class Provision:
    """One rule of a standard and how it is known.

    `rule` is its `Variant`, or the standard that it refers to. `doubts` are values that are unconfirmed although
    the rest is known. A `weak` provision is used only where a catalog opts in to it. One that only `lowers` or
    withdraws values is also used once it is confirmed, and until then the values beyond it are marked. `judgment` says
    who accepted whatever of it is short of confirmed, and `unreviewed` is the provision as it was before any verdict.
    """

    title: str
    standard: str
    clause: str
    evidence: Standing
    source: str
    rule: str = ""
    weak: bool = False
    doubts: tuple[str, ...] = ()
    values: Mapping[str, float] = field(default_factory=dict)
    judgment: str = ""
    unreviewed: "Provision | None" = field(default=None, compare=False, repr=False)
    lowers: bool = False

    @property
    def variant(self) -> Variant | None:
        return Variant(self.rule) if self.rule else None

    @property
    def citation(self) -> str:
        return f"{self.standard} {self.clause}".strip()

    def evidence_of(self, name: str) -> Standing:
        if name not in self.doubts:
            return self.evidence
        return "accepted" if self.judgment else "unconfirmed"

    def source_of(self, name: str) -> str:
        return self.judgment if self.judgment and name in self.doubts else self.source


@dataclass(frozen=True)
class Standard:
    """One edition of one standard. `known` says in a sentence how well we know it."""

    name: str
    kind: str
    title: str
    known: str
    references: Mapping[str, str]
    provisions: Mapping[str, Provision]
    cite: str = ""
    extends: str = ""
    #: Of a local code: the building code that it amends, and the provisions of that which it does without.
    amends: str = ""
    absent: tuple[str, ...] = ()


@dataclass(frozen=True)
class Edition:
    """The set of standards that a catalog is computed under. `base` is the shipped edition that it is or extends."""

    name: str
    title: str
    known: str
    base: str
    standards: Mapping[str, str]
    provisions: Mapping[str, Provision]

    def __hash__(self) -> int:
        """So that what is worked out from an edition can be cached. Two are equal only if all their provisions are."""
        return hash(self.name)

    def has_lsd_factor(self, name: str) -> bool:
        return name in self and any(value.endswith("LSD") for value in self[name].values)

    def __contains__(self, provision: str) -> bool:
        return provision in self.provisions

    def __getitem__(self, provision: str) -> Provision:
        return self.provisions[provision]


def weakest(*evidence: Standing) -> Standing:
    return max(evidence, key=STANDINGS.index, default="confirmed")


def amended(provision: Provision, change: Mapping[str, Any]) -> Provision:
    """Return a provision with some of its fields and values replaced."""
    fields: dict[str, Any] = {
        name: tuple(v) if name == "doubts" else v for name, v in change.items() if name in _FIELDS
    }
    values = {name: float(value) for name, value in change.items() if name not in _FIELDS}
    return replace(provision, **fields, values={**provision.values, **values})


@cache
def standard(name: str) -> Standard:
    """Read a shipped standard. What it carries over from another is marked by how well that is known."""
    data = tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))
    for part in data.get("parts", ()):
        own = tomllib.loads((_DATA / name / part).read_text(encoding="utf-8"))
        data["provisions"] = data.get("provisions", {}) | own["provisions"]
    cite = data.get("cite", name)
    clauses = data.get("clauses", {})
    provisions: dict[str, Provision] = {}
    inherited = standard(data["extends"]).provisions if "extends" in data else {}
    for key, old in inherited.items():
        if key in data.get("absent", ()):
            continue
        evidence = weakest(old.evidence, data["evidence"])
        new = replace(old, evidence=evidence, source=old.source if evidence == old.evidence else data["source"])
        # A clause whose new number is not known stays cited to the edition in which it is known.
        if key in clauses or data.get("same_numbering") or data.get("unnumbered"):
            new = replace(new, standard=cite, clause=clauses.get(key, "" if data.get("unnumbered") else old.clause))
        provisions[key] = new
    for group in data.get("seen", ()):
        for key in group["provisions"]:
            provisions[key] = replace(provisions[key], evidence=group["evidence"], source=group["source"])
    for key, change in data.get("provisions", {}).items():
        start = provisions.get(key) or Provision(key, cite, "", data["evidence"], data["source"])
        provisions[key] = amended(replace(start, standard=cite) if "clause" in change else start, change)
    for other in data.get("gathers", ()):
        provisions |= standard(other).provisions
    references, frozen = data.get("references", {}), MappingProxyType(provisions)
    origin = data.get("extends", ""), data.get("amends", ""), tuple(data.get("absent", ()))
    return Standard(name, data["kind"], data["title"], data["known"], references, frozen, cite, *origin)


def lineage(name: str) -> tuple[str, ...]:
    """Return a shipped standard, the one that it is stated as a change from, and so on."""
    return (name, *lineage(standard(name).extends)) if name else ()


@cache
def standards(kind: str) -> tuple[str, ...]:
    """Return the shipped editions of one standard."""
    return tuple(sorted(path.stem for path in _DATA.glob("*.toml") if standard(path.stem).kind == kind))


def names() -> tuple[str, ...]:
    """Return the editions that a catalog can name. A standard that references no others serves only within one."""
    return tuple(name for kind in ("S100", "IBC") for name in standards(kind) if standard(name).references)


def local_names() -> tuple[str, ...]:
    """Return the local codes that amend one of those editions. They can be named wherever it can."""
    return standards(LOCAL)


def edition(name: str, overrides: Mapping[str, str] | None = None) -> Edition:
    """Return a shipped edition, with any of its standards replaced by another edition of that standard."""
    head = standard(name)
    if head.amends:
        return edition(head.amends, {**(overrides or {}), LOCAL: name})
    chosen = {"S100": name, **head.references, **(overrides or {})}
    provisions = dict(standard("practice").provisions)
    for part in (*chosen.values(), *([name] if head.kind == "IBC" else [])):
        provisions.update(standard(part).provisions)
    if LOCAL not in chosen:
        return Edition(name, head.title, head.known, name, chosen, provisions)
    local = standard(chosen[LOCAL])
    kept = {key: provision for key, provision in provisions.items() if key not in local.absent}
    return Edition(local.name, local.title, local.known, name, chosen, {**kept, **local.provisions})


def supplier(edition: Edition, provision: str) -> str:
    """Return the shipped standard that an edition takes a provision from, even if a user's file amends it."""
    for name in (*edition.standards.values(), *([edition.base] if standard(edition.base).kind == "IBC" else [])):
        if provision in standard(name).provisions:
            return name
    return "practice"
