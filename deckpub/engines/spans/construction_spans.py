"""The spans and cantilevers at which a worker can stand on roof deck."""

from functools import partial
from itertools import product
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.spans import combined_actions, uniform_loads
from deckpub.codes.spans import construction_spans as eq
from deckpub.codes.spans.beam_coefficients import POINT_AT_SUPPORT, POINT_DEFLECTION, UNIFORM
from deckpub.codes.spans.cantilevers import cantilever_bending_and_shear, cantilever_crippling
from deckpub.codes.strength import bending
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import not_applied
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients
from deckpub.engines.spans.cantilevers import Cantilever, back_span, longest_cantilever
from deckpub.engines.spans.limit_states import ConstructionLimit
from deckpub.engines.spans.load_factors import is_canadian, load_factor
from deckpub.engines.spans.usual_bearings import UsualBearings
from deckpub.engines.strength.web_crippling import available_reaction
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import BasisKey, Note
from deckpub.working.step import Label, Step, known_value, minimum

_UNIFORM_RULE = "roof_strength_rule"
_FORM_FACTORS = "construction_factors"
_WITH_OWN_WEIGHT = Note("The deck's available strength also carries that construction load with its own weight.")


class _Loads(NamedTuple):
    """The load factors of one method, and with them the deck's weight and the point load."""

    dead_factor: Step
    live_factor: Step
    weight: Step
    point: Step


def construction_spans(deck: Deck, webs: Webs) -> None:
    context, rule, P = deck.context, "roof_construction", _point_load(deck.context)
    ratio, stress = context.code.value(rule, "ratio", "k"), context.code.value(rule, "stress", "F_c", u.STRESS)
    note = Note(
        context.words(
            "notes.spans.construction",
            load=context.text(P, u.LINE_LOAD),
            limit=f"{ratio:g}",
            stress=context.text(stress, u.STRESS),
        )
    )
    limits, inertia = rule_scope.soft_steel(deck, older_rule=True), deck.deflection_inertia(Sign.POSITIVE)
    usual = UsualBearings(webs)
    for count, method in product((1, 2, 3), context.methods):
        c, loads = coefficients(UNIFORM[count]), _factored(deck, P, method)
        flexibility = known_value(
            Label("c_Δ", "Coefficient for deflection", u.NUMBER, "mechanics"), POINT_DEFLECTION[count]
        )
        states = {
            ConstructionLimit.DEFLECTION: eq.span_by_point_deflection(deck.E, inertia, flexibility, ratio, P),
            ConstructionLimit.STRESS: eq.span_by_point_load_alone(
                _working_moment(deck, Sign.POSITIVE, stress), c.point, P
            ),
            **_under_point_load(deck, count, c, loads, method),
        }
        by_uniform_load = _under_uniform_load(deck, c, P, method)
        if context.code.opted(_UNIFORM_RULE):
            states |= by_uniform_load
        span = minimum(label_of("construction_span"), states)
        span = span.depending_on(note, _WITH_OWN_WEIGHT, context.code.opting(_UNIFORM_RULE), *limits)
        conditions = partial(_conditions, context, by_uniform_load, usual, _by_crippling(c, loads, usual, method))
        deck.record("construction_span", span, method, context.case(spans=count), conditions)
    for method in context.methods if context.settings.cantilevers else ():
        cantilever = _cantilever(deck, P, ratio, stress, method).depending_on(*limits)
        conditions = partial(usual.conditions, by_crippling=[_cantilever_by_crippling(deck, P, usual, method)])
        deck.record("cantilever", cantilever, method, conditions=conditions)


def _point_load(context: Context) -> Step:
    """The rule's load, or a heavier one that the catalog sets."""
    P = context.code.value("roof_construction", "point_plf", "P", u.LINE_LOAD, "lb/ft")
    stated = context.settings.construction_point_load
    if stated is None or stated <= P:
        return P
    return context.inputs.step("construction_point_load on a roof", P.label.cited(""), stated).depending_on(P)


def _factored(deck: Deck, P: Step, method: Method, provision: str = _FORM_FACTORS) -> _Loads:
    """A construction load on a roof takes the factors of one on a form, unless its own provision has them."""
    context = deck.context
    if is_canadian(context, method, provision):
        by_cssbi = is_canadian(context, method, _FORM_FACTORS)
        provision = "lsd_construction_factors" if by_cssbi else _FORM_FACTORS
    dead, live = (load_factor(context, provision, kind, method) for kind in ("dead", "live"))
    weight = arithmetic.product(dead, deck["weight"]).named("W_d", "Factored weight of the deck", u.PRESSURE)
    return _Loads(dead, live, weight, uniform_loads.factored_point_load(live, P))


def _with_uniform_load(deck: Deck, loads: _Loads, provision: str) -> Step:
    """The deck's weight and the uniform construction load of a provision, factored."""
    w = deck.context.code.value(provision, "uniform_psf", "w", u.PRESSURE, "psf")
    return uniform_loads.factored_load(loads.dead_factor, deck["weight"], loads.live_factor, w)


def _conditions(
    context: Context,
    by_uniform_load: dict[ConstructionLimit, Step],
    usual: UsualBearings,
    by_crippling: list[Step],
    span: Step,
) -> list[BasisKey]:
    keys = usual.conditions(span, by_crippling)
    if not context.code.opted(_UNIFORM_RULE) and any(own * SLACK < span for own in by_uniform_load.values()):
        load = context.text(context.code.limit(_UNIFORM_RULE, "uniform_psf") * u.SIZES["psf"], u.PRESSURE)
        explanation = f"Shorter under a uniform construction load of {load}, which SDI's roof standard may require."
        keys += not_applied(context, _UNIFORM_RULE, explanation)
    return keys


def _by_crippling(c: CoefficientSteps, loads: _Loads, usual: UsualBearings, method: Method) -> list[Step]:
    """The spans at which the point load, standing over a support, cripples the webs there."""
    spans = []
    for at, bearing in ((Support.END, usual.lengths.end), (Support.INTERIOR, usual.lengths.interior)):
        if c.reaction(at):
            Ra = available_reaction(usual.webs, CripplingCase(FlangeLoading.ONE, at), bearing, method)
            spans.append(eq.span_by_force_with_point_load(Ra, loads.point, c.reaction(at), loads.weight))
    return spans


def _cantilever(deck: Deck, P: Step, ratio: Step, stress: Step, method: Method) -> Step:
    """`ratio` limits the deflection of its back span."""
    context = deck.context
    w = context.code.value("roof_cantilever", "uniform_psf", "w", u.PRESSURE, "psf")
    tip = context.code.value("roof_cantilever", "ratio", "k")
    note = Note(
        f"A cantilever carries that load at its tip and {context.text(w, u.PRESSURE)}, within a/{tip:g}. "
        "Check crippling on the bearing that is used."
    )
    inertia, flexibility = deck.deflection_inertia(Sign.POSITIVE), coefficients(UNIFORM[1]).deflection
    behind = eq.span_by_deflection_ratio(deck.E, inertia, flexibility, ratio, w).named("L_b")
    ahead = arithmetic.quotient(behind, back_span(context))
    loads = _factored(deck, P, method)
    W = _with_uniform_load(deck, loads, "roof_cantilever")
    strengths = deck.available_moment(Sign.NEGATIVE, method), deck.available_shear(method)
    by_strength = longest_cantilever(
        "bending and shear together govern",
        cantilever_bending_and_shear,
        back_span(context),
        loads.point,
        W,
        *strengths,
    )
    states = {
        ConstructionLimit.DEFLECTION: Cantilever(P, w, tip).longest(deck),
        ConstructionLimit.STRESS: eq.span_by_point_load(_working_moment(deck, Sign.NEGATIVE, stress), 1.0, P, 0.5, w),
        ConstructionLimit.BACK_SPAN_DEFLECTION: ahead.named("a", "Cantilever that goes with that back span", u.SPAN),
        ConstructionLimit.NEGATIVE_BENDING_AND_SHEAR: by_strength,
    }
    return minimum(label_of("cantilever"), states).depending_on(note, _WITH_OWN_WEIGHT)


def _cantilever_by_crippling(deck: Deck, P: Step, usual: UsualBearings, method: Method) -> Step:
    """The cantilever at which the webs cripple over its support, on the usual interior bearing."""
    context, loads = deck.context, _factored(deck, P, method)
    W = _with_uniform_load(deck, loads, "roof_cantilever")
    case = CripplingCase(FlangeLoading.ONE, Support.INTERIOR)
    Ra = available_reaction(usual.webs, case, usual.lengths.interior, method)
    return longest_cantilever("the webs cripple", cantilever_crippling, back_span(context), loads.point, W, Ra)


def _working_moment(deck: Deck, sign: Sign, stress: Step) -> Step:
    """The moment at a fixed stress, but never more than the nominal moment."""
    M = bending.moment_at_stress(deck.effective_modulus(sign), stress)
    return minimum(M.label, {ConstructionLimit.STRESS: M, ConstructionLimit.NOMINAL_MOMENT: deck.nominal_moment(sign)})


def _under_point_load(
    deck: Deck, count: int, c: CoefficientSteps, loads: _Loads, method: Method
) -> dict[ConstructionLimit, Step]:
    """The spans at which the point load and the deck's weight together reach an available strength."""
    positive, Va = deck.available_moment(Sign.POSITIVE, method), deck.available_shear(method)
    states = {
        ConstructionLimit.POINT_BENDING: eq.span_by_point_load(
            positive, c.point, loads.point, c.positive, loads.weight
        ),
        ConstructionLimit.POINT_SHEAR: eq.span_by_force_with_point_load(Va, loads.point, c.shear, loads.weight),
    }
    if c.negative:
        head = Label("c_Pn", "Coefficient for moment at a support under a point load", u.NUMBER, "mechanics")
        negative, at_support = deck.available_moment(Sign.NEGATIVE, method), known_value(head, POINT_AT_SUPPORT[count])
        states[ConstructionLimit.POINT_NEGATIVE_BENDING] = eq.span_by_point_load(
            negative, at_support, loads.point, c.negative, loads.weight
        )
    return states


def _under_uniform_load(deck: Deck, c: CoefficientSteps, P: Step, method: Method) -> dict[ConstructionLimit, Step]:
    """The spans by the weakly known rule for a uniform construction load, if the edition has it."""
    context = deck.context
    if _UNIFORM_RULE not in context.edition:
        return {}
    W = _with_uniform_load(deck, _factored(deck, P, method, _UNIFORM_RULE), _UNIFORM_RULE)
    by_shear = eq.span_by_force(deck.available_shear(method), c.shear, W).named("L_V")
    positive = deck.available_moment(Sign.POSITIVE, method)
    states = {
        ConstructionLimit.UNIFORM_BENDING: eq.span_by_moment(positive, c.positive, W),
        ConstructionLimit.UNIFORM_SHEAR: by_shear,
    }
    if c.negative:
        by_moment = eq.span_by_moment(deck.available_moment(Sign.NEGATIVE, method), c.negative, W).named("L_M")
        states[ConstructionLimit.NEGATIVE_BENDING_AND_SHEAR] = combined_actions.span_by_bending_and_shear(
            by_moment, by_shear
        )
    return states
