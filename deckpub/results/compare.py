"""What changed between two sets of results, and why."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from deckpub.quantities import PANEL
from deckpub.results.files import csv_bytes
from deckpub.results.model import Fact, Key, ProductResults, Result, ResultSet, possible_causes
from deckpub.results.rounding import printed
from deckpub.spelling import american
from deckpub.working.basis import NOTHING, Basis, BasisKey, Cites, GivenValue

Kind = Literal["decreased", "out of range", "removed", "increased", "in range", "added", "governs"]

#: In the order reported. The first three take away something that was published.
KINDS: tuple[Kind, ...] = ("decreased", "out of range", "removed", "increased", "in range", "added", "governs")
LOSSES = KINDS[:3]
HEADINGS = (*Key._fields, "old", "new", "unit", "change", "cause", "kind", "old_governs", "new_governs")

_NOISE = 1e-7
#: In percent. A buckling load is the minimum of a curve, found by iteration, and two computers or versions may differ
#: in it by this much.
_ITERATED = 0.01
_BY_STRIPS = Cites("finite_strip")
_UNRECORDED = "not known: a folder has no basis.json"
_PROGRAM = "no input or provision differs: the program or the results file changed"


@dataclass(frozen=True)
class Change:
    old: Result | None
    new: Result | None
    kind: Kind
    causes: tuple[str, ...]

    @property
    def result(self) -> Result:
        result = self.new or self.old
        assert result
        return result

    @property
    def percent(self) -> float | None:
        if self.old and self.new and self.old.value and self.new.value is not None:
            return 100 * (self.new.value - self.old.value) / abs(self.old.value)
        return None

    @property
    def row(self) -> tuple[object, ...]:
        values = [side and side.value for side in (self.old, self.new)]
        governs = [side and side.governs for side in (self.old, self.new)]
        return (*self.result.key, *values, self.result.unit, self.percent, "; ".join(self.causes), self.kind, *governs)


@dataclass(frozen=True)
class Cause:
    """One cause, with how many values it lowers or withdraws, raises or adds, and leaves with another limit state."""

    text: str
    down: int
    up: int
    other: int
    least: float | None
    most: float | None

    @property
    def range(self) -> str:
        ends = (f"{v:+.1f}%" if abs(v) >= 0.095 else f"{v:+.4f}%" for v in (self.least, self.most) if v is not None)
        return " to ".join(dict.fromkeys(ends)).replace("-", "−")


@dataclass(frozen=True)
class Comparison:
    """`unmoved` are the results that differ only as an iteration may, with no input or provision to cause it."""

    old: ResultSet
    new: ResultSet
    changes: tuple[Change, ...]
    filter: str = ""
    unmoved: frozenset[Key] = frozenset()

    def csv(self) -> bytes:
        return csv_bytes(HEADINGS, (change.row for change in self.changes))

    @cached_property
    def counts(self) -> dict[Kind, int]:
        return {kind: count for kind in KINDS if (count := sum(change.kind == kind for change in self.changes))}

    @cached_property
    def causes(self) -> list[Cause]:
        """Those that lower values first, the deepest cut at the top. A change with several causes counts under each."""
        grouped: dict[str, list[Change]] = defaultdict(list)
        for change in self.changes:
            for text in change.causes:
                grouped[text].append(change)
        causes = []
        for text, changes in grouped.items():
            percents = [c.percent for c in changes if c.percent is not None and c.kind != "governs"]
            down, other = sum(c.kind in LOSSES for c in changes), sum(c.kind == "governs" for c in changes)
            causes.append(
                Cause(
                    text,
                    down,
                    len(changes) - down - other,
                    other,
                    min(percents, default=None),
                    max(percents, default=None),
                )
            )
        return sorted(causes, key=lambda cause: (not cause.down, cause.least or 0, -cause.down, cause.text))


def compare(old: ResultSet, new: ResultSet, threshold: float = 0.0, decreases_only: bool = False) -> Comparison:
    """Changes of value up to `threshold` percent are left out. A new clause number or status alone is no change."""
    before, after = ({product.product: product for product in side.products} for side in (old, new))
    changes: list[Change] = []
    unmoved: set[Key] = set()
    for name in {**after, **before}:
        empty = ProductResults(name, (), {})
        pair = _Pair(old, new, before.get(name, empty), after.get(name, empty))
        was, now = ({result.key: result for result in side.results} for side in pair.products)
        for key in {**now, **was}:
            sides = was.get(key), now.get(key)
            if not kind_of(*sides):
                continue
            causes, kind = pair.causes(*sides), kind_of(*sides, threshold)
            if causes == (_PROGRAM,) and pair.is_iteration(*sides):
                unmoved.add(key)
            elif kind and (kind in LOSSES or not decreases_only):
                changes.append(Change(*sides, kind, causes))
    changes.sort(key=lambda change: KINDS.index(change.kind))
    words = []
    if threshold:
        words.append(f"changes of value up to {threshold:g}% are left out")
    if decreases_only:
        words.append("only decreases are shown")
    return Comparison(old, new, tuple(changes), "; ".join(words), frozenset(unmoved))


def kind_of(old: Result | None, new: Result | None, threshold: float = 0.0) -> Kind | None:
    """How a result changed, if it did."""
    if old is None or new is None:
        return "added" if old is None else "removed"
    if old.value is None:
        return None if new.value is None else "in range"
    if new.value is None:
        return "out of range"
    if abs(new.value - old.value) > max(threshold / 100, _NOISE) * abs(old.value):
        return "decreased" if new.value < old.value else "increased"
    return "governs" if old.governs != new.governs else None


def _parts(result: Result) -> list[tuple[str, str]]:
    """Its product, gage, grade, method, quantity and case values: any of them may have been added or removed."""
    parts = [("product", result.product), ("gage", result.gage), ("grade", result.grade), ("method", result.method)]
    parts.append((result.quantity, ""))
    return parts + [(f"{result.quantity} {key}", value) for key, value in result.where.items()]


class _Pair:
    """One product on both sides. A cause is a fact that differs and that either side's value rests on."""

    def __init__(self, old: ResultSet, new: ResultSet, before: ProductResults, after: ProductResults) -> None:
        self.products = before, after
        self.facts: tuple[Mapping[BasisKey, Fact], Mapping[BasisKey, Fact]] = old.facts(before), new.facts(after)
        self.recorded = bool(old.provisions and new.provisions)
        self._system = new.system
        self._differing = cache(self._differing_facts)

    def causes(self, old: Result | None, new: Result | None) -> tuple[str, ...]:
        if old and new:
            sure, possible = self._differing(old.basis, new.basis)
            return (sure or possible or (_PROGRAM,)) if self.recorded else (_UNRECORDED,)
        result, word = (new, "added") if new else (old, "removed")
        assert result
        before, after = self._present
        present = before if new else after
        for name, value in _parts(result):
            if (name, value) not in present and (value or name == result.quantity):
                if name == result.quantity and self.recorded and (sure := self._differing(result.basis, NOTHING)[0]):
                    return sure
                subject = f"{american(name.removeprefix(result.quantity + ' '))} {value}".strip()
                return (f"{subject} {word}" if name == "product" else f"{result.product} {subject} {word}",)
        return (f"{result.product} table of {american(result.quantity)} has cells {word}",)

    def is_iteration(self, old: Result | None, new: Result | None) -> bool:
        """Whether both rest on a buckling load, and differ no more than its iteration may. A value to design with must
        also print alike; the buckling load itself is printed more finely than it is found."""
        if not (old and new and _BY_STRIPS in old.basis and _BY_STRIPS in new.basis) or kind_of(old, new, _ITERATED):
            return False
        if new.quantity.removeprefix(PANEL).startswith(("Mcr", "Pcr")):
            return True
        rounding = self.products[1].rounding
        return printed(old, self._system, rounding) == printed(new, self._system, rounding)

    @cached_property
    def _present(self) -> list[set[tuple[str, str]]]:
        """The parts that each side has."""
        return [{part for result in product.results for part in _parts(result)} for product in self.products]

    def _differing_facts(self, old: Basis, new: Basis) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The facts that differ; and those on one side only, which are causes only if nothing else is."""
        sure: list[str] = []
        possible: list[str] = []
        for key in possible_causes(old, new):
            was, now = self.facts[0].get(key), self.facts[1].get(key)
            fact = now or was
            if fact is None or (was and now and was.value == now.value):
                continue
            text = f"{fact.label}, {(was and was.value) or 'none'} → {(now and now.value) or 'none'}"
            if (was and now) or isinstance(key, GivenValue):
                sure.append(text)
            elif isinstance(key, Cites) and not key.value:
                sure.append(f"provision for {fact.label}, {'added' if now else 'withdrawn'}")
            elif fact.value != "none":  # a key that is not stated, and that an earlier version did not have
                possible.append(text)
        return tuple(dict.fromkeys(sure)), tuple(dict.fromkeys(possible))
