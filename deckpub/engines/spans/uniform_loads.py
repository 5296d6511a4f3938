"""Bare deck as a beam: uniform loads, loads at a deflection limit, and a roof's construction spans."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from deckpub import units as u
from deckpub.codes import general
from deckpub.codes.spans import beams
from deckpub.codes.spans.beams import Coefficients
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.webs import Webs
from deckpub.results.model import GIVEN
from deckpub.vocabulary.cases import Direction
from deckpub.vocabulary.methods import Method
from deckpub.vocabulary.signs import Sign
from deckpub.working.step import NOTE, Equation, Head, Step, found, least

_EQUAL = NOTE + "Spans are equal, centre to centre of supports, and all are loaded."
_UPLIFT = NOTE + "Outward loads are the deck's own strength; its fasteners may carry less."
_NOT_WAIVED = NOTE + "At interior supports, check bending and crippling together as well: S100 does not waive it here."
_WEAK_SPAN = (
    f"{NOTE}M_n+ is under {beams.WAIVER_MOMENT_SHARE:.0%} of M_n-, so the waiver of bending with crippling is not used."
)
_WORDS = {
    "positive": ("c_p", "moment in the span"),
    "negative": ("c_n", "moment at a support"),
    "shear": ("c_v", "shear"),
    "end": ("r_e", "end reaction"),
    "interior": ("r_i", "interior reaction"),
    "deflection": ("c_d", "deflection"),
    "point": ("c_P", "moment under a point load"),
}


def coefficients(table: Coefficients, provision: str = "mechanics") -> dict[str, Step]:
    return {
        name: found(Head(symbol, f"Coefficient for {what}", u.NUMBER, provision), getattr(table, name))
        for name, (symbol, what) in _WORDS.items()
    }


def span_step(length: float) -> Step:
    return found(Head("L", "Span", u.SPAN), length)


def deflection_inertia(deck: Deck, spans: int, sagging: str = "+") -> Step:
    """The inertia that the catalog's conventions choose, where `sagging` is the sign of bending within a span."""
    name = "single_span_inertia" if spans == 1 else "continuous_inertia"
    choice, key = getattr(deck.context.settings, name), deck.context.inputs.setting(name)
    head = Head("I_d", "Inertia for deflection", u.INERTIA_PER_WIDTH)
    if choice == "lesser":
        return least(
            head, {"Id+": deck.deflection_inertia(Sign.POSITIVE), "Id-": deck.deflection_inertia(Sign.NEGATIVE)}
        ).resting(key)
    if choice == "mean":
        return (
            general.mean(deck.deflection_inertia(Sign.POSITIVE), deck.deflection_inertia(Sign.NEGATIVE))
            .named(head.symbol, head.what, head.dimension)
            .resting(key)
        )
    return deck.deflection_inertia(Sign(sagging if choice == "sagging" else opposite(sagging))).resting(key)


def opposite(sign: str) -> str:
    return "-" if sign == "+" else "+"


def load_factor(context: Context, provision: str, kind: str, method: Method) -> Step:
    if method is Method.ASD:
        return found(Head("γ", "Load factor in ASD"), 1.0)
    return context.code.value(provision, f"{kind}_{method}", f"γ_{kind[0].upper()}")


def under_stress_cap(deck: Deck, sign: str, method: Method, cap: str = "most") -> Step:
    """The available moment, held to the fixed allowable stresses of an edition that has them."""
    context, Ma = deck.context, deck.available_moment(Sign(sign), method)
    if method is not Method.ASD or "allowable_stress" not in context.edition:
        return Ma
    share = general.product(context.code.value("allowable_stress", "ratio", "r"), deck.Fy).named(
        "F_b", "Allowable stress", u.STRESS
    )
    stress = least(
        share.head, {"share of yield": share, "cap": context.code.value("allowable_stress", cap, "F_max", u.STRESS)}
    )
    return least(
        Ma.head, {"strength": Ma, "stress": beams.moment_at_stress(deck.effective_modulus(Sign(sign)), stress)}
    )


def _table_moment(deck: Deck, sign: str, method: Method) -> Step:
    """Below the cap, the older share of the yield stress is no stricter than S100's own factor."""
    context = deck.context
    if "allowable_stress" not in context.edition:
        return deck.available_moment(Sign(sign), method)
    ratio, most = context.code.limit("allowable_stress", "ratio"), context.code.limit("allowable_stress", "most")
    return (
        under_stress_cap(deck, sign, method)
        if ratio * deck.Fy > most * SLACK
        else deck.available_moment(Sign(sign), method)
    )


def nominal_moment(deck: Deck, sign: str, method: Method) -> Step:
    """Mn, or the one that a given available moment implies, if that is less."""
    Mn, Ma = deck.nominal_moment(Sign(sign)), deck.available_moment(Sign(sign), method)
    if Ma.head.provision != GIVEN:
        return Mn
    factor = deck.context.code.factor("bending", method)
    implied = general.product(Ma, factor) if method is Method.ASD else general.quotient(Ma, factor)
    implied = implied.named("M_ng", "Nominal moment behind the given one", u.MOMENT)
    return least(Mn.head, {"computed": Mn, "given": implied})


def interacting_moment(deck: Deck, webs: Webs, method: Method) -> Step | None:
    """The nominal moment that acts with crippling at an interior support, or None where that check is waived."""
    positive, negative = nominal_moment(deck, "+", method), nominal_moment(deck, "-", method)
    if not webs.interaction_waived():
        return negative
    if positive * SLACK < beams.WAIVER_MOMENT_SHARE * negative:
        return negative.resting(positive, _WEAK_SPAN)
    return None


def uniform_loads(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> None:
    context, settings = deck.context, deck.context.settings
    spans = [(span_step(length), context.case(span=length)) for length in lengths]
    for (direction, sagging), count in product(
        ((Direction.INWARD, "+"), (Direction.OUTWARD, "-")), settings.span_counts
    ):
        c, prefix = coefficients(beams.UNIFORM[count]), context.case(direction=direction, spans=count)
        inward = direction == "inward"
        basis = [
            _EQUAL,
            context.inputs.setting("deduct_self_weight"),
            context.inputs.setting("crippling_in_loads") if inward else _UPLIFT,
        ]
        for method in context.methods:
            states, notes = _states(deck, webs, c, sagging, method), []
            unchecked = inward and count > 1 and not settings.crippling_in_loads
            if unchecked and interacting_moment(deck, webs, method) is not None:
                notes.append(_NOT_WAIVED)
            for L, case in spans:
                w = least(head_of("uniform_load"), {name: state(L) for name, state in states.items()})
                if inward and settings.deduct_self_weight:
                    factor = load_factor(context, "dead_load", "dead", method)
                    w = beams.less_weight(w, factor, deck["weight"]).resting(governs=w.governs)
                deck.record("uniform_load", w.resting(*basis, *notes), method, prefix.also(case))
        inertia = deflection_inertia(deck, count, sagging)
        for limit, (L, case) in product(settings.deflection_limits, spans):
            w = beams.load_by_deflection(inertia, deck.E, c["deflection"], limit, L)
            if inward and "roof" in context.product.uses and "roof_deflection" in context.edition:
                most = context.code.value("roof_deflection", "most", "Δ", u.LENGTH)
                if L / limit > most * SLACK:
                    note = f"{NOTE}A roof deflects at most {context.text(most, u.LENGTH)} under inward load."
                    w = beams.load_by_deflection_cap(inertia, deck.E, c["deflection"], most, L).resting(note)
            if inward and settings.deduct_self_weight:
                w = general.difference(w, deck["weight"]).named("w_Δ", "Less the deck's weight", u.PRESSURE)
            w = w.resting(*basis[:2], governs="deflection")
            for method in context.methods:
                deck.record("deflection_load", w, method, prefix.also(case).also(context.case(limit=limit)))


def _states(
    deck: Deck, webs: Webs, c: dict[str, Step], sagging: str, method: Method
) -> dict[str, Callable[[Step], Step]]:
    """The load at each limit state, as a function of the span."""
    context, Va = deck.context, deck.available_shear(method)
    span_moment, support_moment = (_table_moment(deck, sign, method) for sign in (sagging, opposite(sagging)))
    names = {"+": "positive bending", "-": "negative bending"}

    states: dict[str, Callable[[Step], Step]] = {
        names[sagging]: lambda L: beams.load_by_moment(span_moment, c["positive"], L),
        "shear": lambda L: beams.load_by_force(Va, c["shear"], L),
    }
    if c["negative"]:
        states[names[opposite(sagging)]] = lambda L: beams.load_by_moment(support_moment, c["negative"], L)
        states["bending and shear"] = lambda L: beams.load_by_bending_and_shear(
            support_moment, Va, c["negative"], c["shear"], L
        )
    if (bearings := context.settings.crippling_in_loads) and sagging == "+":
        end = webs.reaction(bearings.load, "end", True, bearings.end, method)
        states["web crippling at an end"] = lambda L: beams.load_by_force(end, c["end"], L)
        if c["interior"]:
            interior = webs.reaction(bearings.load, "interior", True, bearings.interior, method)
            states["web crippling at an interior support"] = lambda L: beams.load_by_force(interior, c["interior"], L)
        if c["interior"] and (Mn := interacting_moment(deck, webs, method)) is not None:
            Rn = webs.interacting_reaction(bearings.load, bearings.interior)
            states["bending and web crippling"] = lambda L: context.code.available(
                beams.load_by_bending_and_crippling(Mn, Rn, c["negative"], c["interior"], L),
                "bending_crippling",
                method,
            )
    return states


def back_span(context: Context) -> Step:
    return found(
        Head("m", "Back span over cantilever"), context.settings.back_span, context.inputs.setting("back_span")
    )


def longest_cantilever(what: str, demand: "Equation[...]", *values: Step | float, ratio: Step | None = None) -> Step:
    """The length at which `demand(length, *values)`, which rises with it, reaches 1, or 1/`ratio` if there is one."""
    most = 1.0 if ratio is None else 1 / ratio
    low, high = 0.0, 1000.0
    while high - low > 1e-9:
        middle = (low + high) / 2
        low, high = (low, middle) if demand.function(middle, *values) > most else (middle, high)
    length = math.nan if any(map(math.isnan, values)) else low
    trial = found(Head("a", "Trial cantilever, found by bisection", u.SPAN, "mechanics"), length)
    sources = [demand(trial, *values)] if ratio is None else [ratio, demand(trial, *values)]
    return found(Head("a", f"Cantilever at which {what}", u.SPAN), length, *sources)


@dataclass(frozen=True)
class Cantilever:
    """A cantilever's loads for deflection, and the limit on its tip deflection as a share of its length."""

    point: Step | float
    uniform: Step
    ratio: Step

    def longest(self, deck: Deck) -> Step:
        values = back_span(deck.context), self.point, self.uniform, deck.E, deck.deflection_inertia(Sign.NEGATIVE)
        return longest_cantilever("the tip reaches its deflection limit", beams.tip_slope, *values, ratio=self.ratio)


def _working_moment(deck: Deck, sign: str, stress: Step) -> Step:
    """The moment at a fixed stress, but never more than the nominal moment."""
    M = beams.moment_at_stress(deck.effective_modulus(Sign(sign)), stress)
    return least(M.head, {"stress": M, "nominal moment": deck.nominal_moment(Sign(sign))})


def construction_spans(deck: Deck) -> None:
    """The spans at which a worker can stand on roof deck."""
    context, rule = deck.context, "roof_construction"
    P = context.code.value(rule, "point_plf", "P", u.LINE_LOAD, "lb/ft")
    ratio, stress = context.code.value(rule, "ratio", "k"), context.code.value(rule, "stress", "F_c", u.STRESS)
    note = (
        f"{NOTE}Construction spans carry {context.text(P, u.LINE_LOAD)} at the middle of a span, within L/{ratio:g} "
        f"and {context.text(stress, u.STRESS)}."
    )
    limits = rule_scope.soft_steel(deck, older_rule=True)
    for count, method in product((1, 2, 3), context.methods):
        c = coefficients(beams.UNIFORM[count])
        flexibility = found(
            Head("c_Δ", "Coefficient for deflection", u.NUMBER, "mechanics"), beams.POINT_DEFLECTION[count]
        )
        states = {
            "deflection": beams.span_by_point_deflection(
                deck.E, deck.deflection_inertia(Sign.POSITIVE), flexibility, ratio, P
            ),
            "stress": beams.span_by_point_alone(_working_moment(deck, "+", stress), c["point"], P),
        }
        if context.code.opted("roof_strength_rule"):
            states |= _by_strength(deck, c, P, method)
        span = least(head_of("construction_span"), states).resting(note, context.code.opting("roof_strength_rule"))
        deck.record("construction_span", span.resting(*limits), method, context.case(spans=count))
    if context.settings.cantilevers:
        w = context.code.value("roof_cantilever", "uniform_psf", "w", u.PRESSURE, "psf")
        tip = context.code.value("roof_cantilever", "ratio", "k")
        bearing = context.text(context.code.limit("form_cantilever", "bearing"), u.LENGTH)
        note = (
            f"{NOTE}A cantilever carries that load at its tip and {context.text(w, u.PRESSURE)}, within a/{tip:g}. "
            f"Check crippling on a bearing under {bearing}."
        )
        flexibility = coefficients(beams.UNIFORM[1])["deflection"]
        behind = beams.span_by_deflection_ratio(
            deck.E, deck.deflection_inertia(Sign.POSITIVE), flexibility, ratio, w
        ).named("L_b")
        states = {
            "deflection": Cantilever(P, w, tip).longest(deck),
            "stress": beams.span_by_point_load(_working_moment(deck, "-", stress), 1.0, P, 0.5, w),
            "deflection of the back span": general.quotient(behind, back_span(context)).named(
                "a", "Cantilever that goes with that back span", u.SPAN
            ),
        }
        for method in context.methods:
            deck.record("cantilever", least(head_of("cantilever"), states).resting(note, *limits), method)


def _by_strength(deck: Deck, c: dict[str, Step], P: Step, method: Method) -> dict[str, Step]:
    context, rule = deck.context, "roof_strength_rule"
    dead, live = (load_factor(context, rule, kind, method) for kind in ("dead", "live"))
    W = beams.factored(dead, deck["weight"], live, context.code.value(rule, "uniform_psf", "w", u.PRESSURE, "psf"))
    own = general.product(dead, deck["weight"]).named("W_d", "Factored weight of the deck", u.PRESSURE)
    point = beams.factored_point(live, P)
    positive, negative, Va = (
        deck.available_moment(Sign.POSITIVE, method),
        deck.available_moment(Sign.NEGATIVE, method),
        deck.available_shear(method),
    )
    by_shear = beams.span_by_force(Va, c["shear"], W).named("L_V")
    states = {
        "bending under the uniform load": beams.span_by_moment(positive, c["positive"], W),
        "bending under the point load": beams.span_by_point_load(positive, c["point"], point, c["positive"], own),
        "shear under the uniform load": by_shear,
        "shear under the point load": beams.span_by_force_with_point(Va, point, c["shear"], own),
    }
    if c["negative"]:
        by_moment = beams.span_by_moment(negative, c["negative"], W).named("L_M")
        states["negative bending and shear"] = beams.span_by_bending_and_shear(by_moment, by_shear)
    return {name: step.resting(W) for name, step in states.items()}
