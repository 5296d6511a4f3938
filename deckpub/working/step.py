"""Steps: numbers that carry the equation, the arguments and the facts that produced them.

A step's `basis` is the set of keys of everything its value depends on. Status, printed notes and the causes in a diff
are all read from it. Plain arithmetic on a step gives a plain float and loses the basis, so engines combine steps only
through equations and the functions here.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, reduce
from typing import Any, Generic, Literal, ParamSpec, TypeVar

from deckpub.units import NUMBER, SIZES, Dimension

P = ParamSpec("P")
#: What names a candidate: a topic's limit state, or plain words.
Label = TypeVar("Label", bound=str)
Basis = frozenset[str]
Scale = Literal["section", "span"]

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
class Head:
    """What a step is: its symbol (`_` starts a subscript), its name in words, and its kind of unit."""

    symbol: str
    what: str
    dimension: Dimension = NUMBER
    provision: str = ""

    def cited(self, provision: str) -> "Head":
        return Head(self.symbol, self.what, self.dimension, provision)


class Step(float):
    """A float with its working. Where a clause gives no value it is NaN, and its basis says why."""

    __slots__ = ("args", "basis", "detail", "equation", "governs", "head")
    head: Head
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
        head = self.head
        twin = self.resting()
        twin.head = Head(symbol, what or head.what, dimension or head.dimension, head.provision)
        return twin

    def resting(self, *others: "Step | str", governs: str = "") -> "Step":
        """The same step, depending also on other steps or basis keys."""
        twin = Step(self)
        twin.head, twin.equation, twin.args, twin.detail = self.head, self.equation, self.args, self.detail
        twin.basis = join(self.basis, basis_of(others))
        twin.governs = governs or self.governs
        return twin

    def limited(self, *keys: str) -> "Step":
        """The same step resting on the keys of its limits, and without a value if one of them is a gap."""
        step = self.resting(*keys)
        return found(self.head, math.nan, step) if any(key.startswith(GAP) for key in keys) else step


def basis_of(sources: Iterable["Step | str"]) -> Basis:
    return reduce(join, (frozenset([s]) if isinstance(s, str) else s.basis for s in sources), NOTHING)


def found(head: Head, value: float, *sources: Step | str, detail: object = None) -> Step:
    """A step that no single equation gives: an input, a measurement of the geometry, or a solver's answer."""
    step = Step(value)
    step.head, step.equation, step.governs, step.detail = head, None, "", detail
    step.args = tuple(source for source in sources if isinstance(source, Step))
    step.basis = basis_of([*sources, CODE + head.provision] if head.provision else sources)
    return step


def gap(head: Head, reason: str, *sources: Step | str) -> Step:
    """No value, because a clause does not reach this case. Whatever is computed from it has none either."""
    return found(head, math.nan, GAP + reason, *sources)


@dataclass(frozen=True)
class Choice:
    """The candidates of which a step is the least or the greatest."""

    word: str
    candidates: Mapping[Any, Step]


def _chosen(head: Head, candidates: Mapping[Label, Step], word: str, sign: float) -> Step:
    label, best = next(iter(candidates)), math.inf
    for name, value in candidates.items():
        if value != value:  # a limit state that cannot be evaluated might be the one that governs
            label = name
            break
        if sign * value < best:
            label, best = name, sign * value
    winner = candidates[label]
    basis, lowest, highest = winner.basis, winner / NEARLY_GOVERNS, winner * NEARLY_GOVERNS
    for rival in candidates.values():
        if rival is not winner and lowest <= rival <= highest:
            basis = _with_close_rival(basis, rival.basis)
    step = Step(winner)
    step.head, step.equation, step.args, step.basis = head, None, (winner,), basis
    step.governs, step.detail = winner.governs or label, Choice(word, candidates)
    return step


def least(head: Head, candidates: Mapping[Label, Step]) -> Step:
    """The lowest of several limit states, knowing which governs and which nearly do."""
    return _chosen(head, candidates, "least", 1.0)


def greatest(head: Head, candidates: Mapping[Label, Step]) -> Step:
    return _chosen(head, candidates, "greatest", -1.0)


@dataclass(frozen=True)
class Equation(Generic[P]):
    """A pure function of the standard's symbols. Calling it computes the value and records the step.

    `units` is None when the equation holds in any consistent units. For an empirical one it names the unit of each
    argument, and of the result under "return", that is not in kip and inch; the call converts.
    """

    head: Head
    function: Callable[..., float]
    parameters: tuple[str, ...]
    basis: Basis
    scale: Scale = "section"
    units: Mapping[str, str] | None = field(default=None, compare=False)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Step:
        values: tuple[float, ...] = args  # type: ignore[assignment]
        basis, whole = self.basis, True
        for value in values:
            if type(value) is Step:
                basis = join(basis, value.basis)
                whole = whole and value == value
        try:
            step = Step(self._evaluate(values) if whole else math.nan)
            if whole and not math.isfinite(step):
                raise OverflowError
        except (ArithmeticError, ValueError, TypeError):
            step = Step(math.nan)
            basis |= {f"{GAP}{self.head.what}: the equation has no value for these inputs."}
        step.head, step.equation, step.args, step.basis = self.head, self, values, basis
        step.governs, step.detail = "", None
        return step

    def cited(self, provision: str) -> "Equation[P]":
        """The same equation, as another provision uses it."""
        return replace(self, head=self.head.cited(provision), basis=frozenset([CODE + provision]))

    def _evaluate(self, values: tuple[float, ...]) -> float:
        units = self.units
        if not units:
            return self.function(*values)
        stated = (value / SIZES[units.get(name, "")] for name, value in zip(self.parameters, values, strict=True))
        return self.function(*stated) * SIZES[units.get("return", "")]


def equation(
    symbol: str,
    what: str,
    dimension: Dimension = NUMBER,
    provision: str = "",
    scale: Scale = "section",
    units: Mapping[str, str] | None = None,
) -> Callable[[Callable[P, float]], Equation[P]]:
    """Make a function an equation, cited to a provision of the edition."""

    def wrap(function: Callable[P, float]) -> Equation[P]:
        parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        basis = frozenset([CODE + provision]) if provision else NOTHING
        return Equation(Head(symbol, what, dimension, provision), function, parameters, basis, scale, units)

    return wrap
