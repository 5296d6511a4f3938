"""What a reader of two printed catalogs would find changed, and why, in a customer's words.

A diff compares values at full precision. This compares them as printed, so a change that rounding hides is none, and a
change of rounding alone is one.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from deckpub.quantities import QUANTITIES
from deckpub.results.model import Fact, Key, ProductResults, Result, ResultSet, possible_causes
from deckpub.results.rounding import printed, rounded
from deckpub.vocabulary import Method
from deckpub.working.basis import Basis, BasisKey, Cites, GivenValue, Input, ManufacturerRule, Setting

#: Inputs whose names in a catalog file would puzzle a customer.
_INPUTS = {
    "top": "top flange",
    "bottom": "bottom flange",
    "radius": "inside bend radius",
    "cover": "cover width",
    "ribs": "ribs in a panel",
    "points": "profile",
    "dxf": "profile",
    "flexure": "design method for bending",
    "slab K": "composite factor K",
    "slab fibers": "steel fibers",
}
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_RECALCULATED = "The calculation was revised"


class Way(Enum):
    """`STRICTER` is a rise in something of which more is worse, such as the least reinforcement."""

    DOWN = auto()
    STRICTER = auto()
    WITHDRAWN = auto()
    UP = auto()
    ADDED = auto()


@dataclass(frozen=True)
class PrintedChange:
    """`result` is the new one, or the old if it is gone. `percent` is 0 unless both sides print a number.

    One that `is_dropped` has no cell any more, not even a dash.
    """

    result: Result
    way: Way
    was: str
    now: str
    percent: float
    causes: tuple[str, ...]
    is_dropped: bool


def printed_changes(old: ResultSet, new: ResultSet, shown: Collection[Key]) -> list[PrintedChange]:
    """Among the results that are `shown` in a table of either side."""
    before, after = ({product.product: product for product in side.products} for side in (old, new))
    changes: list[PrintedChange] = []
    for name in {**after, **before}:
        empty = ProductResults(name, (), {})
        changes += _Pair(old, new, before.get(name, empty), after.get(name, empty)).changes(shown)
    return changes


class _Pair:
    """One product on both sides."""

    def __init__(self, old: ResultSet, new: ResultSet, before: ProductResults, after: ProductResults) -> None:
        self.old, self.new, self.before, self.after = old, new, before, after
        self.facts: tuple[Mapping[BasisKey, Fact], Mapping[BasisKey, Fact]] = old.facts(before), new.facts(after)
        self._differing = cache(self._differing_facts)
        self._offered = [{part for r in side.results for part in _parts(r)} for side in (before, after)]

    def changes(self, shown: Collection[Key]) -> Iterator[PrintedChange]:
        system, roundings = self.new.system, (self.before.rounding, self.after.rounding)
        olds, news = ({r.key: r for r in side.results} for side in (self.before, self.after))
        for key, result in (olds | news).items():
            sides = olds.get(key), news.get(key)
            was, now = (
                rounded(side, system, rounding)[0] if side and side.value is not None else None
                for side, rounding in zip(sides, roundings, strict=True)
            )
            if was == now or key not in shown:
                continue
            if was is None or now is None:
                way, percent = Way.ADDED if was is None else Way.WITHDRAWN, 0.0
            else:
                rise = Way.STRICTER if QUANTITIES[key.quantity].demand else Way.UP
                way, percent = Way.DOWN if now < was else rise, 100 * (now - was) / abs(was) if was else 0.0
            texts = [printed(side, system, r) if side else "–" for side, r in zip(sides, roundings, strict=True)]
            yield PrintedChange(result, way, texts[0], texts[1], percent, self._causes(result, *sides), key not in news)

    def _causes(self, result: Result, old: Result | None, new: Result | None) -> tuple[str, ...]:
        if old and new:
            if old.value == new.value and self.before.rounding != self.after.rounding:
                return ("Values are rounded differently",)
            if causes := self._differing(old.basis, new.basis):
                return causes
            return (self._new_basis() or _RECALCULATED,)
        offered, word = (self._offered[0], "added") if new else (self._offered[1], "withdrawn")
        lacking = next((part for part in _parts(result) if part not in offered), None)
        return (f"{lacking} {word}" if lacking else f"{result.product} has table entries {word}",)

    def _new_basis(self) -> str:
        old, new = self.old.edition, self.new.edition
        return f"Design basis {old} → {new}" if old != new else ""

    def _differing_facts(self, old: Basis, new: Basis) -> tuple[str, ...]:
        causes = []
        for key in possible_causes(old, new):
            was, now = (facts.get(key) for facts in self.facts)
            if was and now:
                if was.value != now.value:
                    causes.append(self._worded(key, was, now))
            elif (fact := now or was) and isinstance(key, GivenValue | Cites):
                causes.append(self._worded(key, fact, fact))
        return tuple(dict.fromkeys(causes))

    def _worded(self, key: BasisKey, was: Fact, now: Fact) -> str:
        """Never from a provision's source, nor from its title unless it is a factor's: those are for the engineer."""
        product, numbers = self.after.product, all(_NUMBER.fullmatch(fact.value) for fact in (was, now))
        change = "revised"
        if numbers and was.value != now.value:
            change = f"{_short(was.value)} → {_short(now.value)} {now.unit}".strip()
        if isinstance(key, Input):
            name = now.label.removeprefix(f"{product} ")
            return f"{product} {_INPUTS.get(name, name.replace('_', ' '))} {change}"
        if isinstance(key, Setting):
            return f"A convention changed: {now.note.rstrip('.')}" if now.note else "A design convention changed"
        if isinstance(key, GivenValue | ManufacturerRule):
            return (
                f"{now.label[0].upper() + now.label[1:] if isinstance(key, ManufacturerRule) else now.label} {change}"
            )
        if self._new_basis():
            return self._new_basis()
        if isinstance(key, Cites) and key.value in list(Method):
            return f"{now.label} {change}"
        return f"A design provision was revised ({now.clause})" if now.clause else "A design provision was revised"


def _short(number: str) -> str:
    return f"{float(number):.5g}" if len(number) > 7 else number


def _parts(result: Result) -> list[str]:
    """What may have been added to the catalog or withdrawn from it, the largest first."""
    product = result.product
    parts = [f"Product {product}", f"{product} gage {result.gage}", f"{product} grade {result.grade}"]
    return [*parts, f"{result.method} tables"] if result.method else parts
