"""Steps: numbers that carry the equation, the arguments and the facts that produced them.

A step's `basis` is the set of keys of everything its value depends on. Status, printed notes and the causes in a diff
are all read from it. Plain arithmetic on a step gives a plain float and loses the basis, so engines combine steps only
through equations and the functions here.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import TYPE_CHECKING, Any, TypeVar

from deckpub.units import NUMBER, Dimension

if TYPE_CHECKING:
    from deckpub.working.equation import Equation

#: What names a candidate: a topic's limit state, or plain words.
Name = TypeVar("Name", bound=str)
Basis = frozenset[str]

#: Prefixes of basis keys: a provision of the edition, a manufacturer's rule, a provision that the edition lacks, a
#: remark to print, and a reason for having no value.
CODE = "code:"
MAKER = "maker:"
LACKS = "lacks:"
NOTE = "note:"
GAP = "gap:"
#: Goes before the key of a provision or a manufacturer's rule that does not govern a value, but comes close to it.
NEARLY = "nearly:"

#: A limit state within this factor of the one that governs might govern if its rule were wrong.
NEARLY_GOVERNS = 1.5

NOTHING: Basis = frozenset()


@lru_cache(maxsize=1 << 14)
def join(a: Basis, b: Basis) -> Basis:
    """The union, cached because a whole table of cells shares a few bases."""
    return a if b <= a else a | b


@lru_cache(maxsize=1 << 14)
def _with_close_rival(governing: Basis, rival: Basis) -> Basis:
    """Add the rules of a limit state that nearly governs. They bear on a value's status, but they are not its cause."""
    rules = {key.removeprefix(NEARLY) for key in rival if key.startswith((CODE, MAKER, NEARLY))}
    return governing | {NEARLY + key for key in rules - governing}


@lru_cache(maxsize=1 << 14)
def relied_on(basis: Basis) -> Basis:
    """The keys of all that must be right for a value to be right: what it rests on, and what nearly governs it."""
    return frozenset(key.removeprefix(NEARLY) for key in basis)


@dataclass(frozen=True)
class Label:
    """What a step is: its symbol (`_` starts a subscript), its name in words, and its kind of unit."""

    symbol: str
    what: str
    dimension: Dimension = NUMBER
    provision: str = ""

    def cited(self, provision: str) -> "Label":
        return Label(self.symbol, self.what, self.dimension, provision)


class Step(float):
    """A float with its working. Where a clause gives no value it is NaN, and its basis says why."""

    __slots__ = ("args", "basis", "detail", "equation", "governs", "label")
    label: Label
    equation: "Equation[...] | None"
    args: tuple[float, ...]
    basis: Basis
    governs: str
    detail: object

    @property
    def missing(self) -> bool:
        return math.isnan(self)

    def named(self, symbol: str, what: str = "", dimension: Dimension | None = None) -> "Step":
        """The same step under another symbol."""
        label = self.label
        twin = self.depending_on()
        twin.label = Label(symbol, what or label.what, dimension or label.dimension, label.provision)
        return twin

    def depending_on(self, *others: "Step | str", governs: str = "") -> "Step":
        """The same step, depending also on other steps or basis keys."""
        twin = Step(self)
        twin.label, twin.equation, twin.args, twin.detail = self.label, self.equation, self.args, self.detail
        twin.basis = join(self.basis, basis_of(others))
        twin.governs = governs or self.governs
        return twin

    def within_limits(self, *keys: str) -> "Step":
        """The same step resting on the keys of its limits, and without a value if one of them is a gap."""
        step = self.depending_on(*keys)
        return known_value(self.label, math.nan, step) if any(key.startswith(GAP) for key in keys) else step


def basis_of(sources: Iterable["Step | str"]) -> Basis:
    return reduce(join, (frozenset([s]) if isinstance(s, str) else s.basis for s in sources), NOTHING)


def known_value(label: Label, value: float, *sources: Step | str, detail: object = None) -> Step:
    """A step that no single equation gives: an input, a measurement of the geometry, or a solver's answer."""
    step = Step(value)
    step.label, step.equation, step.governs, step.detail = label, None, "", detail
    step.args = tuple(source for source in sources if isinstance(source, Step))
    step.basis = basis_of([*sources, CODE + label.provision] if label.provision else sources)
    return step


def no_value(label: Label, reason: str, *sources: Step | str) -> Step:
    """No value, because a clause does not reach this case. Whatever is computed from it has none either."""
    return known_value(label, math.nan, GAP + reason, *sources)


@dataclass(frozen=True)
class Choice:
    """The candidates of which a step is the least or the greatest."""

    word: str
    candidates: Mapping[Any, Step]


def _chosen(label: Label, candidates: Mapping[Name, Step], word: str, sign: float) -> Step:
    governing, best = next(iter(candidates)), math.inf
    for name, value in candidates.items():
        if value != value:  # a limit state that cannot be evaluated might be the one that governs
            governing = name
            break
        if sign * value < best:
            governing, best = name, sign * value
    winner = candidates[governing]
    basis, lowest, highest = winner.basis, winner / NEARLY_GOVERNS, winner * NEARLY_GOVERNS
    for rival in candidates.values():
        if rival is not winner and lowest <= rival <= highest:
            basis = _with_close_rival(basis, rival.basis)
    step = Step(winner)
    step.label, step.equation, step.args, step.basis = label, None, (winner,), basis
    step.governs, step.detail = winner.governs or governing, Choice(word, candidates)
    return step


def minimum(label: Label, candidates: Mapping[Name, Step]) -> Step:
    """The lowest of several limit states, knowing which governs and which nearly do."""
    return _chosen(label, candidates, "least", 1.0)


def maximum(label: Label, candidates: Mapping[Name, Step]) -> Step:
    return _chosen(label, candidates, "greatest", -1.0)
