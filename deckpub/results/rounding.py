"""How a result is rounded for print. Nothing else rounds."""

import math

from deckpub.quantities import QUANTITIES
from deckpub.results.model import Result
from deckpub.units import System

#: Spans that are printed in feet and inches, and that have a rounding setting of their own.
SPANS = ("construction_span", "cantilever", "unshored_span", "unshored_cantilever", "strength_span", "deflection_span")
_MAX_DECIMALS = 12
#: Decimals stop at the fifth significant figure.
_SIX_FIGURES = 1e5
#: So that 0.512, held as 0.51199..., does not print as 0.511.
_SLACK = 1e-9


def with_two_figures(value: float, places: int) -> int:
    """Return this number of decimals, or as many more as it takes to show two significant figures."""
    while 0 < abs(value) * 10**places * (1 + _SLACK) < 10 and places < _MAX_DECIMALS:
        places += 1
    return places


def rounded(result: Result, system: System, rounding: tuple[str, str]) -> tuple[float, int]:
    """Return a result's printed value and its decimals.

    A value too small for its usual decimals gets more, so that it has two significant figures; but one that may be zero
    is zero if its usual decimals show nothing.
    """
    assert result.value is not None
    quantity, value = QUANTITIES[result.quantity], result.value
    of_capacities, of_spans = rounding
    direction = of_spans if result.quantity in SPANS else of_capacities
    safe_side = direction == "down" and (result.status != "given" or quantity.capacity)
    places = quantity.decimals(system)
    if not quantity.signed or abs(value) * 10**places >= 0.5:
        places = with_two_figures(value, places)
    while abs(value) * 10**places >= _SIX_FIGURES and places > 0:
        places -= 1
    scaled = value * 10**places
    slack = _SLACK * abs(scaled)
    if safe_side and quantity.capacity:
        whole = math.floor(scaled + slack)
    elif safe_side and quantity.demand:
        whole = math.ceil(scaled - slack)
    else:
        whole = math.floor(scaled + slack + 0.5)
    return whole / 10**places, places


def feet_and_inches(inches: float) -> str:
    """Format a length such as 6′-6″."""
    feet, rest = divmod(round(inches, 2), 12)
    return f"{feet:.0f}′-{round(rest, 2):g}″"


def printed(result: Result, system: System, rounding: tuple[str, str]) -> str:
    """Return a result as a table prints it, or a dash."""
    if result.value is None:
        return "–"
    value, places = rounded(result, system, rounding)
    if result.quantity in SPANS and system == "us":
        return feet_and_inches(value)
    return f"{value:.{places}f}".replace("-", "−")
