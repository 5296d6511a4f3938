"""Equations: plain functions of a standard's symbols, which record a step each time that they are called.

An equation's docstring is its definition, and `explain`, the calculations and the review all print it. It has this
form, with a line for each argument. Arguments of one kind can share a line, and a long line goes on, indented.

    What the equation computes, in a sentence or two.

    Source: the standard and its clause, and the equation's number only if a source confirms it.
    t: design thickness
    C, CR, CN, Ch: coefficients for the case of loading
"""

import ast
import inspect
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from numbers import Real
from typing import Generic, Literal, ParamSpec

from deckpub.units import NUMBER, SIZES, Dimension
from deckpub.working.basis import NOTHING, Basis, Cites, NoValue, join
from deckpub.working.step import Label, Step
from deckpub.working.terms import Conditions, Node, Term

P = ParamSpec("P")
#: Whether the working shows an equation in the units of a cross-section (in, kip) or in those of a span (ft, lb).
Scale = Literal["section", "span"]


@dataclass(frozen=True)
class Definition:
    """What an equation computes, where it comes from, and the meaning of each argument, by its name in the code."""

    computes: str
    source: str
    meanings: Mapping[str, str]


@dataclass(frozen=True)
class Equation(Generic[P]):
    """A pure function of the standard's symbols. Calling it computes the value and records the step.

    `units` is None when the equation holds in any consistent units. For an empirical one it names the unit of each
    argument, and of the result under "return", that is not in kip and inch; the call converts.
    """

    label: Label
    function: Callable[..., float]
    parameters: tuple[str, ...]
    basis: Basis
    scale: Scale = "section"
    units: Mapping[str, str] | None = field(default=None, compare=False)

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Step:
        """The step has no value if an argument has none, or if the arithmetic has no answer. A wrong call raises."""
        values: tuple[float, ...] = args  # type: ignore[assignment]
        if kwargs or len(args) != len(self.parameters):
            values = self._in_order(args, kwargs)
        basis, all_known = self.basis, True
        for value in values:
            if type(value) is Step:
                basis = join(basis, value.basis)
                all_known = all_known and value == value
            elif type(value) is not float and not isinstance(value, Real):
                raise TypeError(f"The equation {self.function.__name__} takes numbers, and was given {value!r}.")
        step = Step(self._evaluate(values) if all_known else math.nan)
        if all_known and not math.isfinite(step):
            step = Step(math.nan)
            basis |= {NoValue(f"{self.label.what}: the equation has no value for these inputs.")}
        step.label, step.equation, step.args, step.basis = self.label, self, values, basis
        step.governs, step.detail = "", None
        return step

    def cited(self, provision: str) -> "Equation[P]":
        """Return the same equation, as another provision uses it."""
        return replace(self, label=self.label.cited(provision), basis=frozenset([Cites(provision)]))

    @property
    def definition(self) -> Definition | None:
        """None for an equation that a catalog states, which has no docstring."""
        return _read_definition(self.function) if self.function.__qualname__.isidentifier() else None

    def _in_order(self, args: tuple[object, ...], kwargs: Mapping[str, object]) -> tuple[float, ...]:
        """Put keyword arguments in their places. Raises TypeError if one is missing, unknown or given twice."""
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        signature = inspect.Signature([inspect.Parameter(name, kind) for name in self.parameters])
        try:
            return signature.bind(*args, **kwargs).args
        except TypeError as error:
            raise TypeError(f"The equation {self.function.__name__} was called wrongly: {error}.") from None

    def _evaluate(self, values: tuple[float, ...]) -> float:
        """Compute the value in kip and inch. It is NaN after a division by zero or a root of a negative number."""
        units, size_of_result = self.units, 1.0
        if units:
            size_of_result = SIZES[units.get("return", "")]
            named = zip(self.parameters, values, strict=True)
            values = tuple(value / SIZES[units.get(name, "")] for name, value in named)
        try:
            return float(self.function(*values)) * size_of_result
        except ArithmeticError:
            return math.nan
        except TypeError:
            if self._takes_a_negative_root(values):
                return math.nan
            raise

    def _takes_a_negative_root(self, values: tuple[float, ...]) -> bool:
        """Python makes (-1) ** 0.5 a complex number, which fails later as a TypeError. Terms refuse it on the spot."""
        conditions = Conditions()
        try:
            self.function(*(Term(value, Node("symbol"), conditions) for value in values))
        except ArithmeticError:
            return True
        return False


def equation(
    symbol: str,
    what: str,
    dimension: Dimension = NUMBER,
    provision: str = "",
    scale: Scale = "section",
    units: Mapping[str, str] | None = None,
) -> Callable[[Callable[P, float]], Equation[P]]:
    """Make a function an equation, cited to a provision of the edition. `what` names its line in the working."""

    def wrap(function: Callable[P, float]) -> Equation[P]:
        parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        basis = frozenset([Cites(provision)]) if provision else NOTHING
        return Equation(Label(symbol, what, dimension, provision), function, parameters, basis, scale, units)

    return wrap


@cache
def _read_definition(function: Callable[..., float]) -> Definition:
    docstring = inspect.getdoc(function)
    if docstring is None:  # Python drops docstrings under -OO, but the source still has them
        (written,) = ast.parse(inspect.getsource(function)).body
        assert isinstance(written, ast.FunctionDef)
        docstring = ast.get_docstring(written) or ""
    computes, _, listing = docstring.partition("\nSource: ")
    source, *lines = re.sub(r"\n +", " ", listing).split("\n")
    meanings: dict[str, str] = {}
    for line in lines:
        names, _, meaning = line.partition(": ")
        meanings |= dict.fromkeys(names.split(", "), meaning)
    return Definition(" ".join(computes.split()), source, meanings)
