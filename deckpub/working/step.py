"""Steps: numbers that carry the equation, the arguments and the basis that produced them.

Plain arithmetic on a step gives a plain float and loses the basis, so engines combine steps only through equations and
the functions here.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from deckpub.units import NUMBER, Dimension
from deckpub.working.basis import NOTHING, Basis, BasisKey, Cites, GivenValue, NoValue, has_key, join, with_close_rival
from deckpub.working.readers import Words

if TYPE_CHECKING:
    from deckpub.working.equation import Equation

#: What names a candidate: a topic's limit state, or plain words.
Name = TypeVar("Name", bound=str)

#: A limit state within this factor of the one that governs might govern if its rule were wrong.
NEARLY_GOVERNS = 1.5


@dataclass(frozen=True)
class Label:
    """What a step is: its symbol (`_` starts a subscript), its name in words, its kind of unit and its provision.

    A value whose rule is not the code's has an `origin` in place of a provision: a given value, or a manufacturer's
    equation.
    """

    symbol: str
    what: str
    dimension: Dimension = NUMBER
    provision: str = ""
    origin: BasisKey | None = None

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

    @property
    def is_given(self) -> bool:
        """Whether it is a value that the catalog gives, and not one that was computed."""
        return isinstance(self.label.origin, GivenValue)

    @property
    def sources(self) -> list["Step"]:
        """The steps that this one was found from, with the limit states that do not govern."""
        values = self.detail.candidates.values() if isinstance(self.detail, Choice) else self.args
        return [value for value in values if isinstance(value, Step)]

    def named(self, symbol: str, what: str = "", dimension: Dimension | None = None) -> "Step":
        """Return the same step under another symbol."""
        label = self.label
        twin = self.depending_on()
        twin.label = Label(symbol, what or label.what, dimension or label.dimension, label.provision, label.origin)
        return twin

    def labeled(self, label: Label) -> "Step":
        """Return the same step under the symbol, name and unit of another label. It keeps its own provision."""
        return self.named(label.symbol, label.what, label.dimension)

    def depending_on(self, *others: "Step | BasisKey", governs: str = "") -> "Step":
        """Return the same step, depending also on other steps or basis keys."""
        twin = Step(self)
        twin.label, twin.equation, twin.args, twin.detail = self.label, self.equation, self.args, self.detail
        twin.basis = join(self.basis, basis_of(others))
        twin.governs = governs or self.governs
        return twin

    def within_limits(self, *keys: BasisKey) -> "Step":
        """Return the same step, depending on the keys of its limits. It has no value if one of them is `NoValue`."""
        step = self.depending_on(*keys)
        return known_value(self.label, math.nan, step) if has_key(NoValue, keys) else step


def basis_of(sources: Iterable["Step | BasisKey"]) -> Basis:
    """Return the basis of some steps and keys together."""
    basis, keys = NOTHING, []
    for source in sources:
        if isinstance(source, Step):
            basis = join(basis, source.basis)
        else:
            keys.append(source)
    return join(basis, frozenset(keys)) if keys else basis


def known_value(label: Label, value: float, *sources: Step | BasisKey, detail: object = None) -> Step:
    """Return a step that no single equation gives: an input, a measurement of the geometry, or a solver's answer."""
    step = Step(value)
    step.label, step.equation, step.governs, step.detail = label, None, "", detail
    step.args = tuple(source for source in sources if isinstance(source, Step))
    step.basis = basis_of([*sources, Cites(label.provision)] if label.provision else sources)
    return step


def no_value(label: Label, reason: Words | NoValue, *sources: Step | BasisKey) -> Step:
    """Return a step without a value, because a clause does not reach this case."""
    return known_value(label, math.nan, reason if isinstance(reason, NoValue) else NoValue(reason), *sources)


@dataclass(frozen=True)
class Choice:
    """The candidates of which a step is the minimum or the maximum."""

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
            basis = with_close_rival(basis, rival.basis)
    step = Step(winner)
    step.label, step.equation, step.args, step.basis = label, None, (winner,), basis
    step.governs, step.detail = winner.governs or governing, Choice(word, candidates)
    return step


def minimum(label: Label, candidates: Mapping[Name, Step]) -> Step:
    """Return the lowest of several limit states, knowing which governs and which nearly do."""
    return _chosen(label, candidates, "least", 1.0)


def maximum(label: Label, candidates: Mapping[Name, Step]) -> Step:
    """Return the highest of several demands, knowing which governs and which nearly do."""
    return _chosen(label, candidates, "greatest", -1.0)
