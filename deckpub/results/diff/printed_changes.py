"""What a reader of two printed catalogs would find changed, and why, in a customer's words.

A diff compares values at full precision. This compares them as printed, so a change that rounding hides is none, and a
change of rounding alone is one.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from deckpub.quantities import QUANTITIES
from deckpub.results.diff.compare import pair_products
from deckpub.results.model import Fact, Key, ProductResults, Result, ResultSet, possible_causes
from deckpub.results.rounding import printed, rounded
from deckpub.units import System
from deckpub.vocabulary import Method
from deckpub.working.basis import Basis, BasisKey, Cites, GivenValue, Input, ManufacturerRule, Setting

#: Inputs whose names in a catalog file would puzzle a customer.
_INPUT_NAMES = {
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
    """Which way a printed value went. STRICTER is a rise in a requirement, such as the minimum reinforcement."""

    DOWN = auto()
    STRICTER = auto()
    WITHDRAWN = auto()
    UP = auto()
    ADDED = auto()


@dataclass(frozen=True)
class PrintedChange:
    """One cell that prints differently. `result` is the new one, or the old if it is gone.

    `percent` is 0 unless both sides print a number. One that `is_dropped` has no cell any more, not even a dash.
    """

    result: Result
    way: Way
    was: str
    now: str
    percent: float
    causes: tuple[str, ...]
    is_dropped: bool


def printed_changes(old: ResultSet, new: ResultSet, shown: Collection[Key]) -> list[PrintedChange]:
    """Find the changes among the results that are `shown` in a table of either side."""
    changes = []
    for before, after in pair_products(old, new):
        finder = _CauseFinder(old, new, before, after)
        old_results, new_results = ({result.key: result for result in side.results} for side in (before, after))
        for key, result in (old_results | new_results).items():
            if key not in shown:
                continue
            old_result, new_result = old_results.get(key), new_results.get(key)
            was, old_text = _as_printed(old_result, new.system, before.rounding)
            now, new_text = _as_printed(new_result, new.system, after.rounding)
            if was == now:
                continue
            percent = 100 * (now - was) / abs(was) if was and now is not None else 0.0
            way, causes = _way(key.quantity, was, now), finder.causes(result, old_result, new_result)
            changes.append(PrintedChange(result, way, old_text, new_text, percent, causes, new_result is None))
    return changes


def _as_printed(result: Result | None, system: System, rounding: tuple[str, str]) -> tuple[float | None, str]:
    if result is None or result.value is None:
        return None, "–"
    return rounded(result, system, rounding)[0], printed(result, system, rounding)


def _way(quantity: str, was: float | None, now: float | None) -> Way:
    if was is None or now is None:
        return Way.ADDED if was is None else Way.WITHDRAWN
    if now < was:
        return Way.DOWN
    return Way.STRICTER if QUANTITIES[quantity].demand else Way.UP


class _CauseFinder:
    def __init__(self, old: ResultSet, new: ResultSet, before: ProductResults, after: ProductResults) -> None:
        self._product = after.product
        self._old_facts, self._new_facts = old.facts(before), new.facts(after)
        self._old_parts, self._new_parts = ({p for r in side.results for p in _parts(r)} for side in (before, after))
        self._is_rounded_alike = before.rounding == after.rounding
        self._new_edition = f"Design basis {old.edition} → {new.edition}" if old.edition != new.edition else ""
        self._differing = cache(self._differing_facts)

    def causes(self, result: Result, old: Result | None, new: Result | None) -> tuple[str, ...]:
        if old and new:
            if old.value == new.value and not self._is_rounded_alike:
                return ("Values are rounded differently",)
            return self._differing(old.basis, new.basis) or (self._new_edition or _RECALCULATED,)
        on_other_side, word = (self._old_parts, "added") if new else (self._new_parts, "withdrawn")
        part = next((part for part in _parts(result) if part not in on_other_side), None)
        return (f"{part} {word}" if part else f"{result.product} has table entries {word}",)

    def _differing_facts(self, old: Basis, new: Basis) -> tuple[str, ...]:
        causes = []
        for key in possible_causes(old, new):
            was, now = self._old_facts.get(key), self._new_facts.get(key)
            if was and now:
                if was.value != now.value:
                    causes.append(self._describe(key, was, now))
            elif (fact := now or was) and isinstance(key, GivenValue | Cites):
                causes.append(self._describe(key, fact, fact))
        return tuple(dict.fromkeys(causes))

    def _describe(self, key: BasisKey, was: Fact, now: Fact) -> str:
        """Word a cause. A provision's source is for the engineer only, and so is its title unless it is a factor's."""
        change = "revised"
        if was.value != now.value and _NUMBER.fullmatch(was.value) and _NUMBER.fullmatch(now.value):
            old, new = (f"{float(text):.5g}" if len(text) > 7 else text for text in (was.value, now.value))
            change = f"{old} → {new} {now.unit}".strip()
        match key:
            case Input():
                name = now.label.removeprefix(f"{self._product} ")  # as basis.json stores it
                return f"{self._product} {_INPUT_NAMES.get(name, name.replace('_', ' '))} {change}"
            case Setting():
                return f"A convention changed: {now.note.rstrip('.')}" if now.note else "A design convention changed"
            case GivenValue():
                return f"{now.label} {change}"
            case ManufacturerRule():
                return f"{now.label[0].upper()}{now.label[1:]} {change}"
        if self._new_edition:
            return self._new_edition
        if isinstance(key, Cites) and key.value in list(Method):
            return f"{now.label} {change}"
        return f"A design provision was revised ({now.clause})" if now.clause else "A design provision was revised"


def _parts(result: Result) -> list[str]:
    """Name what may have been added to the catalog or withdrawn from it, the largest first."""
    product = result.product
    parts = [f"Product {product}", f"{product} gage {result.gage}", f"{product} grade {result.grade}"]
    return [*parts, f"{result.method} tables"] if result.method else parts
