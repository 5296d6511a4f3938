"""Every branch of an equation as a formula, found by running it once for each way that its comparisons can go."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from deckpub.working import typeset
from deckpub.working.equation import Equation
from deckpub.working.terms import Conditions, Node, Term, node_of


@dataclass(frozen=True)
class Branch:
    formula: Node
    conditions: tuple[Node, ...]

    def __str__(self) -> str:
        text = typeset.formula(self.formula)
        return f"{text} for {' and '.join(map(typeset.formula, self.conditions))}" if self.conditions else text


class _Steered(Conditions):
    """Comparisons come out as `route` says, and true beyond its end."""

    def __init__(self, route: list[bool]) -> None:
        super().__init__()
        self.route = route

    def outcome(self, holds: bool) -> bool:
        if len(self) == len(self.route):
            self.route.append(True)
        return self.route[len(self)]


def branches(equation: Equation[...], symbols: Sequence[str]) -> Iterator[Branch]:
    """Yield each branch. The `symbols` of its arguments have no values, so that no branch can fail on one."""
    route: list[bool] = []
    while True:
        conditions = _Steered(route)
        terms = [Term(math.nan, Node("symbol", symbol=symbol), conditions) for symbol in symbols]
        yield Branch(node_of(equation.function(*terms)), tuple(conditions))
        while route and not route[-1]:
            route.pop()
        if not route:
            return
        route[-1] = False
