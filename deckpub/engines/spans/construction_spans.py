"""The spans and cantilevers at which a worker can stand on roof deck."""

from itertools import product

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.spans import combined_actions, load_factors
from deckpub.codes.spans import construction_spans as eq
from deckpub.codes.spans.beam_coefficients import POINT_DEFLECTION, UNIFORM
from deckpub.codes.strength import bending
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients
from deckpub.engines.spans.cantilevers import Cantilever, back_span
from deckpub.engines.spans.limit_states import ConstructionLimit
from deckpub.engines.spans.load_factors import load_factor
from deckpub.vocabulary.methods import Method
from deckpub.vocabulary.signs import Sign
from deckpub.working.step import NOTE, Head, Step, found, least


def construction_spans(deck: Deck) -> None:
    context, rule = deck.context, "roof_construction"
    P = context.code.value(rule, "point_plf", "P", u.LINE_LOAD, "lb/ft")
    ratio, stress = context.code.value(rule, "ratio", "k"), context.code.value(rule, "stress", "F_c", u.STRESS)
    note = NOTE + context.words(
        "notes.spans.construction",
        load=context.text(P, u.LINE_LOAD),
        limit=f"{ratio:g}",
        stress=context.text(stress, u.STRESS),
    )
    limits, inertia = rule_scope.soft_steel(deck, older_rule=True), deck.deflection_inertia(Sign.POSITIVE)
    for count, method in product((1, 2, 3), context.methods):
        c = coefficients(UNIFORM[count])
        flexibility = found(Head("c_Δ", "Coefficient for deflection", u.NUMBER, "mechanics"), POINT_DEFLECTION[count])
        states = {
            ConstructionLimit.DEFLECTION: eq.span_by_point_deflection(deck.E, inertia, flexibility, ratio, P),
            ConstructionLimit.STRESS: eq.span_by_point_alone(_working_moment(deck, Sign.POSITIVE, stress), c.point, P),
        }
        if context.code.opted("roof_strength_rule"):
            states |= _by_strength(deck, c, P, method)
        span = least(head_of("construction_span"), states).resting(note, context.code.opting("roof_strength_rule"))
        deck.record("construction_span", span.resting(*limits), method, context.case(spans=count))
    if context.settings.cantilevers:
        cantilever = _cantilever(deck, P, ratio, stress).resting(*limits)
        for method in context.methods:
            deck.record("cantilever", cantilever, method)


def _cantilever(deck: Deck, P: Step, ratio: Step, stress: Step) -> Step:
    """`ratio` limits the deflection of its back span."""
    context = deck.context
    w = context.code.value("roof_cantilever", "uniform_psf", "w", u.PRESSURE, "psf")
    tip = context.code.value("roof_cantilever", "ratio", "k")
    bearing = context.text(context.code.limit("form_cantilever", "bearing"), u.LENGTH)
    note = (
        f"{NOTE}A cantilever carries that load at its tip and {context.text(w, u.PRESSURE)}, within a/{tip:g}. "
        f"Check crippling on a bearing under {bearing}."
    )
    inertia, flexibility = deck.deflection_inertia(Sign.POSITIVE), coefficients(UNIFORM[1]).deflection
    behind = eq.span_by_deflection_ratio(deck.E, inertia, flexibility, ratio, w).named("L_b")
    ahead = arithmetic.quotient(behind, back_span(context))
    states = {
        ConstructionLimit.DEFLECTION: Cantilever(P, w, tip).longest(deck),
        ConstructionLimit.STRESS: eq.span_by_point_load(_working_moment(deck, Sign.NEGATIVE, stress), 1.0, P, 0.5, w),
        ConstructionLimit.BACK_SPAN_DEFLECTION: ahead.named("a", "Cantilever that goes with that back span", u.SPAN),
    }
    return least(head_of("cantilever"), states).resting(note)


def _working_moment(deck: Deck, sign: Sign, stress: Step) -> Step:
    """The moment at a fixed stress, but never more than the nominal moment."""
    M = bending.moment_at_stress(deck.effective_modulus(sign), stress)
    return least(M.head, {ConstructionLimit.STRESS: M, ConstructionLimit.NOMINAL_MOMENT: deck.nominal_moment(sign)})


def _by_strength(deck: Deck, c: CoefficientSteps, P: Step, method: Method) -> dict[ConstructionLimit, Step]:
    context, rule = deck.context, "roof_strength_rule"
    dead, live = (load_factor(context, rule, kind, method) for kind in ("dead", "live"))
    W = load_factors.factored(
        dead, deck["weight"], live, context.code.value(rule, "uniform_psf", "w", u.PRESSURE, "psf")
    )
    own = arithmetic.product(dead, deck["weight"]).named("W_d", "Factored weight of the deck", u.PRESSURE)
    point = load_factors.factored_point(live, P)
    positive, negative = deck.available_moment(Sign.POSITIVE, method), deck.available_moment(Sign.NEGATIVE, method)
    Va = deck.available_shear(method)
    by_shear = eq.span_by_force(Va, c.shear, W).named("L_V")
    states = {
        ConstructionLimit.UNIFORM_BENDING: eq.span_by_moment(positive, c.positive, W),
        ConstructionLimit.POINT_BENDING: eq.span_by_point_load(positive, c.point, point, c.positive, own),
        ConstructionLimit.UNIFORM_SHEAR: by_shear,
        ConstructionLimit.POINT_SHEAR: eq.span_by_force_with_point(Va, point, c.shear, own),
    }
    if c.negative:
        by_moment = eq.span_by_moment(negative, c.negative, W).named("L_M")
        states[ConstructionLimit.NEGATIVE_BENDING_AND_SHEAR] = combined_actions.span_by_bending_and_shear(
            by_moment, by_shear
        )
    return {name: step.resting(W) for name, step in states.items()}
