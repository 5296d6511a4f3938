"""Bare deck as a beam: uniform loads, loads at a deflection limit, and a roof's construction spans."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from deckpub import units as u
from deckpub.codes import beams, general
from deckpub.codes.beams import Coefficients
from deckpub.codes.edition import Method
from deckpub.engines import scope
from deckpub.engines.context import SLACK, Context, head_of
from deckpub.engines.steel import Steel
from deckpub.engines.webs import Webs
from deckpub.results.model import GIVEN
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


def deflection_inertia(steel: Steel, spans: int, sagging: str = "+") -> Step:
    """The inertia that the catalog's conventions choose, where `sagging` is the sign of bending within a span."""
    name = "single_span_inertia" if spans == 1 else "continuous_inertia"
    choice, key = getattr(steel.context.settings, name), steel.context.setting(name)
    head = Head("I_d", "Inertia for deflection", u.INERTIA_PER_WIDTH)
    if choice == "lesser":
        return least(head, {"Id+": steel["Id+"], "Id-": steel["Id-"]}).resting(key)
    if choice == "mean":
        return general.mean(steel["Id+"], steel["Id-"]).named(head.symbol, head.what, head.dimension).resting(key)
    return steel["Id" + (sagging if choice == "sagging" else opposite(sagging))].resting(key)


def opposite(sign: str) -> str:
    return "-" if sign == "+" else "+"


def load_factor(context: Context, provision: str, kind: str, method: Method) -> Step:
    if method == "ASD":
        return found(Head("γ", "Load factor in ASD"), 1.0)
    return context.code(provision, f"{kind}_{method}", f"γ_{kind[0].upper()}")


def under_stress_cap(steel: Steel, sign: str, method: Method, cap: str = "most") -> Step:
    """The available moment, held to the fixed allowable stresses of an edition that has them."""
    context, Ma = steel.context, steel["Ma" + sign, method]
    if method != "ASD" or "allowable_stress" not in context.edition:
        return Ma
    share = general.product(context.code("allowable_stress", "ratio", "r"), steel.Fy).named(
        "F_b", "Allowable stress", u.STRESS
    )
    stress = least(
        share.head, {"share of yield": share, "cap": context.code("allowable_stress", cap, "F_max", u.STRESS)}
    )
    return least(Ma.head, {"strength": Ma, "stress": beams.moment_at_stress(steel["Se" + sign], stress)})


def _table_moment(steel: Steel, sign: str, method: Method) -> Step:
    """Below the cap, the older share of the yield stress is no stricter than S100's own factor."""
    context = steel.context
    if "allowable_stress" not in context.edition:
        return steel["Ma" + sign, method]
    ratio, most = context.limit("allowable_stress", "ratio"), context.limit("allowable_stress", "most")
    return under_stress_cap(steel, sign, method) if ratio * steel.Fy > most * SLACK else steel["Ma" + sign, method]


def nominal_moment(steel: Steel, sign: str, method: Method) -> Step:
    """Mn, or the one that a given available moment implies, if that is less."""
    Mn, Ma = steel["Mn" + sign], steel["Ma" + sign, method]
    if Ma.head.provision != GIVEN:
        return Mn
    factor = steel.context.factor("bending", method)
    implied = general.product(Ma, factor) if method == "ASD" else general.quotient(Ma, factor)
    implied = implied.named("M_ng", "Nominal moment behind the given one", u.MOMENT)
    return least(Mn.head, {"computed": Mn, "given": implied})


def interacting_moment(steel: Steel, webs: Webs, method: Method) -> Step | None:
    """The nominal moment that acts with crippling at an interior support, or None where that check is waived."""
    positive, negative = nominal_moment(steel, "+", method), nominal_moment(steel, "-", method)
    if not webs.interaction_waived():
        return negative
    if positive * SLACK < beams.WAIVER_MOMENT_SHARE * negative:
        return negative.resting(positive, _WEAK_SPAN)
    return None


def uniform_loads(steel: Steel, webs: Webs, lengths: tuple[float, ...]) -> None:
    context, settings = steel.context, steel.context.settings
    spans = [(span_step(length), context.case(span=length)) for length in lengths]
    for (direction, sagging), count in product((("inward", "+"), ("outward", "-")), settings.span_counts):
        c, prefix = coefficients(beams.UNIFORM[count]), f"direction={direction};spans={count};"
        inward = direction == "inward"
        basis = [
            _EQUAL,
            context.setting("deduct_self_weight"),
            context.setting("crippling_in_loads") if inward else _UPLIFT,
        ]
        for method in context.methods:
            states, notes = _states(steel, webs, c, sagging, method), []
            unchecked = inward and count > 1 and not settings.crippling_in_loads
            if unchecked and interacting_moment(steel, webs, method) is not None:
                notes.append(_NOT_WAIVED)
            for L, case in spans:
                w = least(head_of("uniform_load"), {name: state(L) for name, state in states.items()})
                if inward and settings.deduct_self_weight:
                    factor = load_factor(context, "dead_load", "dead", method)
                    w = beams.less_weight(w, factor, steel["weight"]).resting(governs=w.governs)
                steel.record("uniform_load", w.resting(*basis, *notes), method, prefix + case)
        inertia = deflection_inertia(steel, count, sagging)
        for limit, (L, case) in product(settings.deflection_limits, spans):
            w = beams.load_by_deflection(inertia, steel.E, c["deflection"], limit, L)
            if inward and "roof" in context.product.uses and "roof_deflection" in context.edition:
                most = context.code("roof_deflection", "most", "Δ", u.LENGTH)
                if L / limit > most * SLACK:
                    note = f"{NOTE}A roof deflects at most {context.text(most, u.LENGTH)} under inward load."
                    w = beams.load_by_deflection_cap(inertia, steel.E, c["deflection"], most, L).resting(note)
            if inward and settings.deduct_self_weight:
                w = general.difference(w, steel["weight"]).named("w_Δ", "Less the deck's weight", u.PRESSURE)
            w = w.resting(*basis[:2], governs="deflection")
            for method in context.methods:
                steel.record("deflection_load", w, method, f"{prefix}{case};limit={limit}")


def _states(
    steel: Steel, webs: Webs, c: dict[str, Step], sagging: str, method: Method
) -> dict[str, Callable[[Step], Step]]:
    """The load at each limit state, as a function of the span."""
    context, Va = steel.context, steel["Va", method]
    span_moment, support_moment = (_table_moment(steel, sign, method) for sign in (sagging, opposite(sagging)))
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
        if c["interior"] and (Mn := interacting_moment(steel, webs, method)) is not None:
            Rn = webs.interacting_reaction(bearings.load, bearings.interior)
            states["bending and web crippling"] = lambda L: context.available(
                beams.load_by_bending_and_crippling(Mn, Rn, c["negative"], c["interior"], L),
                "bending_crippling",
                method,
            )
    return states


def back_span(context: Context) -> Step:
    return found(Head("m", "Back span over cantilever"), context.settings.back_span, context.setting("back_span"))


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

    def longest(self, steel: Steel) -> Step:
        values = back_span(steel.context), self.point, self.uniform, steel.E, steel["Id-"]
        return longest_cantilever("the tip reaches its deflection limit", beams.tip_slope, *values, ratio=self.ratio)


def _working_moment(steel: Steel, sign: str, stress: Step) -> Step:
    """The moment at a fixed stress, but never more than the nominal moment."""
    M = beams.moment_at_stress(steel["Se" + sign], stress)
    return least(M.head, {"stress": M, "nominal moment": steel["Mn" + sign]})


def construction_spans(steel: Steel) -> None:
    """The spans at which a worker can stand on roof deck."""
    context, rule = steel.context, "roof_construction"
    P = context.code(rule, "point_plf", "P", u.LINE_LOAD, "lb/ft")
    ratio, stress = context.code(rule, "ratio", "k"), context.code(rule, "stress", "F_c", u.STRESS)
    note = (
        f"{NOTE}Construction spans carry {context.text(P, u.LINE_LOAD)} at the middle of a span, within L/{ratio:g} "
        f"and {context.text(stress, u.STRESS)}."
    )
    limits = scope.soft_steel(steel, older_rule=True)
    for count, method in product((1, 2, 3), context.methods):
        c = coefficients(beams.UNIFORM[count])
        flexibility = found(
            Head("c_Δ", "Coefficient for deflection", u.NUMBER, "mechanics"), beams.POINT_DEFLECTION[count]
        )
        states = {
            "deflection": beams.span_by_point_deflection(steel.E, steel["Id+"], flexibility, ratio, P),
            "stress": beams.span_by_point_alone(_working_moment(steel, "+", stress), c["point"], P),
        }
        if context.opted("roof_strength_rule"):
            states |= _by_strength(steel, c, P, method)
        span = least(head_of("construction_span"), states).resting(note, context.opting("roof_strength_rule"))
        steel.record("construction_span", span.resting(*limits), method, f"spans={count}")
    if context.settings.cantilevers:
        w = context.code("roof_cantilever", "uniform_psf", "w", u.PRESSURE, "psf")
        tip = context.code("roof_cantilever", "ratio", "k")
        bearing = context.text(context.limit("form_cantilever", "bearing"), u.LENGTH)
        note = (
            f"{NOTE}A cantilever carries that load at its tip and {context.text(w, u.PRESSURE)}, within a/{tip:g}. "
            f"Check crippling on a bearing under {bearing}."
        )
        flexibility = coefficients(beams.UNIFORM[1])["deflection"]
        behind = beams.span_by_deflection_ratio(steel.E, steel["Id+"], flexibility, ratio, w).named("L_b")
        states = {
            "deflection": Cantilever(P, w, tip).longest(steel),
            "stress": beams.span_by_point_load(_working_moment(steel, "-", stress), 1.0, P, 0.5, w),
            "deflection of the back span": general.quotient(behind, back_span(context)).named(
                "a", "Cantilever that goes with that back span", u.SPAN
            ),
        }
        for method in context.methods:
            steel.record("cantilever", least(head_of("cantilever"), states).resting(note, *limits), method)


def _by_strength(steel: Steel, c: dict[str, Step], P: Step, method: Method) -> dict[str, Step]:
    context, rule = steel.context, "roof_strength_rule"
    dead, live = (load_factor(context, rule, kind, method) for kind in ("dead", "live"))
    W = beams.factored(dead, steel["weight"], live, context.code(rule, "uniform_psf", "w", u.PRESSURE, "psf"))
    own = general.product(dead, steel["weight"]).named("W_d", "Factored weight of the deck", u.PRESSURE)
    point = beams.factored_point(live, P)
    positive, negative, Va = steel["Ma+", method], steel["Ma-", method], steel["Va", method]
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
