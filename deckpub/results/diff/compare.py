"""What changed between two sets of results, and why."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from typing import NamedTuple

from deckpub.quantities import PANEL
from deckpub.results.files import csv_bytes
from deckpub.results.model import Key, ProductResults, Result, ResultSet, possible_causes
from deckpub.results.rounding import printed
from deckpub.spelling import american
from deckpub.units import System
from deckpub.working.basis import NOTHING, Basis, Cites, GivenValue


class Kind(StrEnum):
    """How a result changed, in the order reported. GOVERNS is the same value, from another limit state."""

    DECREASED = "decreased"
    OUT_OF_RANGE = "out of range"
    REMOVED = "removed"
    INCREASED = "increased"
    IN_RANGE = "in range"
    ADDED = "added"
    GOVERNS = "governs"


#: The kinds that take away something that was published.
_LOSSES = (Kind.DECREASED, Kind.OUT_OF_RANGE, Kind.REMOVED)
_HEADINGS = (*Key._fields, "old", "new", "unit", "change", "cause", "kind", "old_governs", "new_governs")

#: A smaller relative change than this is floating-point noise.
_NOISE = 1e-7
#: In percent. A buckling load is the minimum of a curve, found by iteration, and two computers or versions may differ
#: in it by this much.
_SOLVER_TOLERANCE = 0.01
_FINITE_STRIP = Cites("finite_strip")
_NO_BASIS = "not known: a folder has no basis.json"
_NO_CAUSE = "no input or provision differs: the program or the results file changed"


@dataclass(frozen=True)
class Change:
    """One result that differs. A side is None if it has no such result."""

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
        """Its smallest and largest change, in percent."""
        ends = (f"{v:+.1f}%" if abs(v) >= 0.095 else f"{v:+.4f}%" for v in (self.least, self.most) if v is not None)
        return " to ".join(dict.fromkeys(ends)).replace("-", "−")


@dataclass(frozen=True)
class Comparison:
    """Two sets of results and their changes. `filter` says in words which changes are left out."""

    old: ResultSet
    new: ResultSet
    changes: tuple[Change, ...]
    filter: str = ""
    #: The results that differ only as the buckling solver may, with no input or provision to cause it.
    unmoved: frozenset[Key] = frozenset()

    def csv(self) -> bytes:
        return csv_bytes(_HEADINGS, (change.row for change in self.changes))

    @cached_property
    def counts(self) -> dict[str, int]:
        return dict(Counter(change.kind.value for change in self.changes))

    @cached_property
    def causes(self) -> list[Cause]:
        """Those that lower values first, the deepest cut at the top. A change with several causes counts under each."""
        by_cause: dict[str, list[Change]] = defaultdict(list)
        for change in self.changes:
            for text in change.causes:
                by_cause[text].append(change)
        causes = []
        for text, changes in by_cause.items():
            moved = [change for change in changes if change.kind is not Kind.GOVERNS]
            down = sum(change.kind in _LOSSES for change in moved)
            percents = [change.percent for change in moved if change.percent is not None]
            lowest, highest = min(percents, default=None), max(percents, default=None)
            causes.append(Cause(text, down, len(moved) - down, len(changes) - len(moved), lowest, highest))
        return sorted(causes, key=lambda cause: (not cause.down, cause.least or 0, -cause.down, cause.text))


def compare(old: ResultSet, new: ResultSet, threshold: float = 0.0, decreases_only: bool = False) -> Comparison:
    """Find the changes over `threshold` percent, and their causes. A new clause number or status alone is no change."""
    changes: list[Change] = []
    within_tolerance: set[Key] = set()
    for before, after in pair_products(old, new):
        finder = _CauseFinder(old, new, before, after)
        old_results, new_results = ({result.key: result for result in side.results} for side in (before, after))
        for key in new_results | old_results:
            was, now = old_results.get(key), new_results.get(key)
            if not change_kind(was, now):
                continue
            causes, kind = finder.causes(was, now), change_kind(was, now, threshold)
            if not causes and was and now and _is_within_solver_tolerance(was, now, new.system, after.rounding):
                within_tolerance.add(key)
            elif kind and (kind in _LOSSES or not decreases_only):
                changes.append(Change(was, now, kind, causes or (_NO_CAUSE,)))
    order = list(Kind)
    changes.sort(key=lambda change: order.index(change.kind))
    filters = [f"changes of value up to {threshold:g}% are left out"] if threshold else []
    if decreases_only:
        filters.append("only decreases are shown")
    return Comparison(old, new, tuple(changes), "; ".join(filters), frozenset(within_tolerance))


def pair_products(old: ResultSet, new: ResultSet) -> Iterator[tuple[ProductResults, ProductResults]]:
    """Yield each product's old and new results. A side that lacks the product has none."""
    before, after = ({product.product: product for product in side.products} for side in (old, new))
    for name in after | before:
        absent = ProductResults(name, (), {})
        yield before.get(name, absent), after.get(name, absent)


def change_kind(old: Result | None, new: Result | None, threshold: float = 0.0) -> Kind | None:
    """Return how a result changed, or None if it did not change by over `threshold` percent."""
    if old is None or new is None:
        return Kind.ADDED if old is None else Kind.REMOVED
    if old.value is None:
        return None if new.value is None else Kind.IN_RANGE
    if new.value is None:
        return Kind.OUT_OF_RANGE
    if abs(new.value - old.value) > max(threshold / 100, _NOISE) * abs(old.value):
        return Kind.DECREASED if new.value < old.value else Kind.INCREASED
    return Kind.GOVERNS if old.governs != new.governs else None


def _is_within_solver_tolerance(old: Result, new: Result, system: System, rounding: tuple[str, str]) -> bool:
    """Return whether two values depend on a buckling load, and differ no more than its iteration may.

    A value to design with must also print alike. The buckling load itself is printed more finely than it is found.
    """
    if _FINITE_STRIP not in old.basis or _FINITE_STRIP not in new.basis or change_kind(old, new, _SOLVER_TOLERANCE):
        return False
    is_buckling_load = new.quantity.removeprefix(PANEL).startswith(("Mcr", "Pcr"))
    return is_buckling_load or printed(old, system, rounding) == printed(new, system, rounding)


class _Part(NamedTuple):
    """Something that a catalog can gain or lose: a gage, say, or a span in the `table` of one quantity."""

    name: str
    value: str
    table: str = ""


def _parts(result: Result) -> list[_Part]:
    """List the parts of a catalog that a result belongs to, the largest first."""
    parts = [_Part(field, getattr(result, field)) for field in ("product", "gage", "grade", "method", "quantity")]
    parts += [_Part(key, value, result.quantity) for key, value in result.case.written.items()]
    return [part for part in parts if part.value]


class _CauseFinder:
    """Finds the causes of one product's changes: the facts that differ, and that either side's value depends on."""

    def __init__(self, old: ResultSet, new: ResultSet, before: ProductResults, after: ProductResults) -> None:
        self._products = before, after
        self._old_facts, self._new_facts = old.facts(before), new.facts(after)
        self._has_basis = bool(old.provisions and new.provisions)
        self._differing = cache(self._differing_facts)

    def causes(self, old: Result | None, new: Result | None) -> tuple[str, ...]:
        """Return why a result changed, or nothing if no input or provision differs."""
        if old and new:
            sure, possible = self._differing(old.basis, new.basis)
            return (sure or possible) if self._has_basis else (_NO_BASIS,)

        # The result was added or removed, with the largest part of the catalog that the other side lacks.
        result, word = (new, "added") if new else (old, "removed")
        assert result
        on_other_side = self._parts_by_side[0 if new else 1]
        part = next((part for part in _parts(result) if part not in on_other_side), None)
        if part is None:
            return (f"{result.product} table of {american(result.quantity)} has cells {word}",)
        if part == _Part("product", result.product):
            return (f"product {result.product} {word}",)
        if part == _Part("quantity", result.quantity):
            sure = self._differing(result.basis, NOTHING)[0] if self._has_basis else ()
            return sure or (f"{result.product} {american(result.quantity)} {word}",)
        return (f"{result.product} {american(part.name)} {part.value} {word}",)

    @cached_property
    def _parts_by_side(self) -> list[set[_Part]]:
        return [{part for result in product.results for part in _parts(result)} for product in self._products]

    def _differing_facts(self, old: Basis, new: Basis) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Describe the facts that differ; and those on one side only, which are causes only if nothing else is."""
        sure: list[str] = []
        possible: list[str] = []
        for key in possible_causes(old, new):
            was, now = self._old_facts.get(key), self._new_facts.get(key)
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
