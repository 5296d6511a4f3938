"""The longest cantilever that meets a limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from deckpub import units as u
from deckpub.codes.spans import cantilevers as eq
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Sign
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value


def back_span(context: Context) -> Step:
    return known_value(
        Label("m", "Back span over cantilever"), context.settings.back_span, context.inputs.setting("back_span")
    )


def longest_cantilever(what: str, demand: "Equation[...]", *values: Step | float, ratio: Step | None = None) -> Step:
    """The length at which `demand(length, *values)`, which rises with it, reaches 1, or 1/`ratio` if there is one."""
    limit = 1.0 if ratio is None else 1 / ratio
    length = math.nan if any(map(math.isnan, values)) else _bisect(demand.function, limit, *map(float, values))
    trial = known_value(Label("a", "Trial cantilever, found by bisection", u.SPAN, "mechanics"), length)
    sources = [demand(trial, *values)] if ratio is None else [ratio, demand(trial, *values)]
    return known_value(Label("a", f"Cantilever at which {what}", u.SPAN), length, *sources)


@lru_cache(maxsize=1 << 12)
def _bisect(demand: Callable[..., float], limit: float, *values: float) -> float:
    low, high = 0.0, 1000.0
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (low, middle) if demand(middle, *values) > limit else (middle, high)
    return low


@dataclass(frozen=True)
class Cantilever:
    """A cantilever's loads for deflection, and the limit on its tip deflection as a share of its length."""

    point: Step | float
    uniform: Step
    ratio: Step

    def longest(self, deck: Deck) -> Step:
        values = back_span(deck.context), self.point, self.uniform, deck.E, deck.deflection_inertia(Sign.NEGATIVE)
        return longest_cantilever(
            "the tip reaches its deflection limit", eq.tip_deflection_ratio, *values, ratio=self.ratio
        )
