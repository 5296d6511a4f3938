"""What every table of deck as a beam needs: coefficients, load factors, the moment and inertia, and cantilevers."""

import math
from collections.abc import Callable
from functools import cache, lru_cache

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.spans import cantilevers
from deckpub.codes.spans.beam_coefficients import Coefficients
from deckpub.codes.strength import bending
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Method, Sign
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value, minimum

#: A cantilever is found by bisection, up to this length and to this tolerance, in inches.
_LONGEST_TRIAL, _TOLERANCE = 1000.0, 1e-9


def span_step(length: float) -> Step:
    return known_value(Label("L", "Span", u.SPAN), length)


def coefficient(symbol: str, what: str, value: float, provision: str = "mechanics", *sources: Step) -> Step:
    """Return a beam coefficient as a step, so that it shows in the working."""
    return known_value(Label(symbol, f"Coefficient for {what}", u.NUMBER, provision), value, *sources)


class CoefficientSteps:
    """One row of beam coefficients, as steps. On a single span, `negative` and `interior` are zero."""

    def __init__(self, row: Coefficients, provision: str) -> None:
        self.positive = coefficient("c_p", "moment in the span", row.positive, provision)
        self.negative = coefficient("c_n", "moment at a support", row.negative, provision)
        self.shear = coefficient("c_v", "shear", row.shear, provision)
        self.end = coefficient("r_e", "end reaction", row.end, provision)
        self.interior = coefficient("r_i", "interior reaction", row.interior, provision)
        self.deflection = coefficient("c_d", "deflection", row.deflection, provision)
        self.point = coefficient("c_P", "moment under a point load", row.point, provision)


@cache
def coefficients(row: Coefficients, provision: str = "mechanics") -> CoefficientSteps:
    return CoefficientSteps(row, provision)


def load_factor(context: Context, provision: str, kind: str, method: Method) -> Step:
    """Return a provision's factor on a "dead", "live" or "concrete" load."""
    if method is Method.ASD:
        return known_value(Label("γ", "Load factor in ASD"), 1.0)
    return context.code.value(provision, f"{kind}_{method}", f"γ_{kind[0].upper()}")


def is_canadian(context: Context, method: Method, provision: str) -> bool:
    """Tell whether CSSBI's rules replace an SDI provision. They do in LSD, unless an edition file gives it a factor."""
    return method is Method.LSD and not context.edition.has_lsd_factor(provision)


def stress_limited_moment(deck: Deck, sign: Sign, method: Method, cap_name: str = "most") -> Step:
    """Return the available moment, limited by the fixed allowable stresses of the older SDI standards."""
    code, Ma = deck.context.code, deck.available_moment(sign, method)
    if method is not Method.ASD or "allowable_stress" not in code.edition:
        return Ma
    ratio = code.value("allowable_stress", "ratio", "r")
    cap = code.value("allowable_stress", cap_name, "F_max", u.STRESS)
    share = arithmetic.product(ratio, deck.Fy).named("F_b", "Allowable stress", u.STRESS)
    Fb = minimum(share.label, {"share of yield": share, "cap": cap})
    return minimum(Ma.label, {"strength": Ma, "stress": bending.moment_at_stress(deck.effective_modulus(sign), Fb)})


def inertia_setting(count: int) -> str:
    """Return the name of the setting that chooses the inertia for deflection on this number of spans."""
    return "single_span_inertia" if count == 1 else "continuous_inertia"


def deflection_inertia(deck: Deck, count: int, sagging: Sign = Sign.POSITIVE) -> Step:
    """Return the inertia that the catalog's settings choose, where `sagging` is the sign of bending within a span."""
    label, setting = Label("I_d", "Inertia for deflection", u.INERTIA_PER_WIDTH), inertia_setting(count)
    positive, negative = deck.deflection_inertia(Sign.POSITIVE), deck.deflection_inertia(Sign.NEGATIVE)
    choice = getattr(deck.context.settings, setting)
    if choice == "lesser":
        inertia = minimum(label, {"Id+": positive, "Id-": negative})
    elif choice == "mean":
        inertia = arithmetic.mean(positive, negative).labeled(label)
    else:
        inertia = deck.deflection_inertia(sagging if choice == "sagging" else sagging.opposite)
    return inertia.depending_on(deck.context.inputs.setting(setting))


def back_span_ratio(context: Context) -> Step:
    label = Label("m", "Back span over cantilever")
    return known_value(label, context.settings.back_span, context.inputs.setting("back_span"))


def cantilever_by_deflection(deck: Deck, P: float, w: Step, ratio: Step) -> Step:
    """Find the cantilever whose tip deflects by its length over `ratio`, under P at the tip and a uniform load w."""
    what, inertia = "the tip reaches its deflection limit", deck.deflection_inertia(Sign.NEGATIVE)
    return longest_cantilever(deck, what, cantilevers.tip_deflection_ratio, P, w, deck.E, inertia, ratio=ratio)


def cantilever_by_bending_and_shear(deck: Deck, P: float, W: Step, Ma: Step, Va: Step) -> Step:
    what = "bending and shear together govern"
    return longest_cantilever(deck, what, cantilevers.cantilever_bending_and_shear, P, W, Ma, Va)


def cantilever_by_crippling(deck: Deck, P: float, W: Step, Ra: Step) -> Step:
    return longest_cantilever(deck, "the webs cripple", cantilevers.cantilever_crippling, P, W, Ra)


def longest_cantilever(
    deck: Deck, what: str, demand: "Equation[...]", *values: float, ratio: Step | None = None
) -> Step:
    """Find the length a at which `demand(a, m, *values)`, which rises with it, reaches 1, or else 1/`ratio`."""
    values = (back_span_ratio(deck.context), *values)
    limit = 1.0 if ratio is None else 1 / ratio
    length = math.nan if any(map(math.isnan, values)) else _bisect(demand.function, limit, *map(float, values))
    trial = known_value(Label("a", "Trial cantilever, found by bisection", u.SPAN, "mechanics"), length)
    sources = [demand(trial, *values)] if ratio is None else [ratio, demand(trial, *values)]
    return known_value(Label("a", f"Cantilever at which {what}", u.SPAN), length, *sources)


@lru_cache(maxsize=1 << 12)
def _bisect(demand: Callable[..., float], limit: float, *values: float) -> float:
    low, high = 0.0, _LONGEST_TRIAL
    while high - low > _TOLERANCE:
        middle = (low + high) / 2
        low, high = (low, middle) if demand(middle, *values) > limit else (middle, high)
    return low
