"""The spans and cantilevers at which a worker can stand on roof deck."""

from functools import partial
from itertools import product

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.spans import beam_coefficients, combined_actions, uniform_loads
from deckpub.codes.spans import construction_spans as eq
from deckpub.codes.spans.beam_coefficients import CANTILEVER_POINT, CANTILEVER_UNIFORM, UNIFORM
from deckpub.codes.strength import bending
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans import beams
from deckpub.engines.spans.combined_actions import crippling_marks, usual_supports
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import LimitState, Method, Sign
from deckpub.working.basis import BasisKey, Note
from deckpub.working.step import Step, minimum

#: The weakly known rule for a uniform construction load.
_UNIFORM_RULE = "roof_strength_rule"
_FORM_FACTORS = "construction_factors"
_WITH_OWN_WEIGHT = Note("The deck's available strength also carries that construction load with its own weight.")


class ConstructionLimit(LimitState):
    DEFLECTION = "deflection"
    BACK_SPAN_DEFLECTION = "deflection of the back span"
    STRESS = "stress"
    NOMINAL_MOMENT = "nominal moment"
    UNIFORM_BENDING = "bending under the uniform load"
    POINT_BENDING = "bending under the point load"
    POINT_NEGATIVE_BENDING = "negative bending under the point load"
    UNIFORM_SHEAR = "shear under the uniform load"
    POINT_SHEAR = "shear under the point load"
    NEGATIVE_BENDING_AND_SHEAR = "negative bending and shear"


_States = dict[ConstructionLimit, Step]


def record_construction_spans(deck: Deck, webs: Webs) -> None:
    roof, context = _Roof(deck, webs), deck.context
    for count, method in product((1, 2, 3), context.methods):
        roof.record_span(count, method)
    if context.settings.cantilevers:
        for method in context.methods:
            roof.record_cantilever(method)


class _FactoredLoads:
    """The deck's `weight` and the `point` load, with the factors for a form unless `provision` has its own."""

    def __init__(self, deck: Deck, P: Step, method: Method, provision: str = _FORM_FACTORS) -> None:
        self.deck, context = deck, deck.context
        if beams.is_canadian(context, method, provision):
            by_cssbi = beams.is_canadian(context, method, _FORM_FACTORS)
            provision = "lsd_construction_factors" if by_cssbi else _FORM_FACTORS
        self.γD, self.γL = (beams.load_factor(context, provision, kind, method) for kind in ("dead", "live"))
        weight = arithmetic.product(self.γD, deck["weight"])
        self.weight = weight.named("W_d", "Factored weight of the deck", u.PRESSURE)
        self.point = uniform_loads.factored_point_load(self.γL, P)

    def uniform(self, provision: str) -> Step:
        """Return the deck's weight together with the uniform construction load of a provision."""
        w = self.deck.context.code.value(provision, "uniform_psf", "w", u.PRESSURE, "psf")
        return uniform_loads.factored_load(self.γD, self.deck["weight"], self.γL, w)


class _Roof:
    """Under a worker's load `P`, SDI limits the deflection to the span over `ratio`, and the bending to `stress`."""

    def __init__(self, deck: Deck, webs: Webs) -> None:
        self.deck, self.context, self.webs, context = deck, deck.context, webs, deck.context
        self.P = _point_load(context)
        self.ratio = context.code.value("roof_construction", "ratio", "k")
        self.stress = context.code.value("roof_construction", "stress", "F_c", u.STRESS)
        load, stress = context.text(self.P, u.LINE_LOAD), context.text(self.stress, u.STRESS)
        self.note = Note(context.words("notes.spans.construction", load=load, limit=f"{self.ratio:g}", stress=stress))
        self.basis = [_WITH_OWN_WEIGHT, *scope.check_minimum_yield_stress(deck, older_rule=True)]
        self.inertia = deck.deflection_inertia(Sign.POSITIVE)

    def record_span(self, count: int, method: Method) -> None:
        deck, code, P = self.deck, self.context.code, self.P
        c, loads = beams.coefficients(UNIFORM[count]), _FactoredLoads(deck, P, method)
        cd = beams.coefficient("c_Δ", "deflection", beam_coefficients.POINT_DEFLECTION[count])
        states = {
            ConstructionLimit.DEFLECTION: eq.span_by_point_deflection(deck.E, self.inertia, cd, self.ratio, P),
            ConstructionLimit.STRESS: eq.span_by_point_load_alone(self._moment_at_stress(Sign.POSITIVE), c.point, P),
            **self._by_point_load(count, loads, method),
        }
        by_uniform_load = self._by_uniform_load(count, method) if _UNIFORM_RULE in code.edition else {}
        if code.is_in_force(_UNIFORM_RULE):
            states |= by_uniform_load
        span = minimum(label_of("construction_span"), states)
        span = span.depending_on(self.note, code.opt_in_key(_UNIFORM_RULE), *self.basis)

        supports = usual_supports(self.webs, method)  # the worker stands over one of them
        by_crippling = [eq.span_by_force_with_point_load(supports.Ra_end, loads.point, c.end, loads.weight)]
        if count > 1:
            Ra = supports.Ra_interior
            by_crippling.append(eq.span_by_force_with_point_load(Ra, loads.point, c.interior, loads.weight))
        marks = partial(self._span_marks, by_uniform_load, by_crippling)
        deck.record("construction_span", span, method, self.context.case(spans=count), marks)

    def _by_point_load(self, count: int, loads: _FactoredLoads, method: Method) -> _States:
        """Find the spans at which the point load and the deck's weight together reach an available strength."""
        deck, c, P, W = self.deck, beams.coefficients(UNIFORM[count]), loads.point, loads.weight
        Ma, Va = deck.available_moment(Sign.POSITIVE, method), deck.available_shear(method)
        states = {
            ConstructionLimit.POINT_BENDING: eq.span_by_point_load(Ma, c.point, P, c.positive, W),
            ConstructionLimit.POINT_SHEAR: eq.span_by_force_with_point_load(Va, P, c.shear, W),
        }
        if count > 1:
            what, Ma = "moment at a support under a point load", deck.available_moment(Sign.NEGATIVE, method)
            cP = beams.coefficient("c_Pn", what, beam_coefficients.POINT_AT_SUPPORT[count])
            states[ConstructionLimit.POINT_NEGATIVE_BENDING] = eq.span_by_point_load(Ma, cP, P, c.negative, W)
        return states

    def _by_uniform_load(self, count: int, method: Method) -> _States:
        deck, c = self.deck, beams.coefficients(UNIFORM[count])
        W = _FactoredLoads(deck, self.P, method, _UNIFORM_RULE).uniform(_UNIFORM_RULE)
        LV = eq.span_by_force(deck.available_shear(method), c.shear, W).named("L_V")
        by_bending = eq.span_by_moment(deck.available_moment(Sign.POSITIVE, method), c.positive, W)
        states = {ConstructionLimit.UNIFORM_BENDING: by_bending, ConstructionLimit.UNIFORM_SHEAR: LV}
        if count > 1:
            LM = eq.span_by_moment(deck.available_moment(Sign.NEGATIVE, method), c.negative, W).named("L_M")
            states[ConstructionLimit.NEGATIVE_BENDING_AND_SHEAR] = combined_actions.span_by_bending_and_shear(LM, LV)
        return states

    def _span_marks(self, by_uniform_load: _States, by_crippling: list[Step], span: Step) -> list[BasisKey]:
        """Mark a span that web crippling would shorten, or the uniform load where its rule is not applied."""
        context = self.context
        keys = crippling_marks(context, by_crippling, span)
        if not context.code.is_in_force(_UNIFORM_RULE) and any(
            limit * SLACK < span for limit in by_uniform_load.values()
        ):
            load = context.text(context.code.limit(_UNIFORM_RULE, "uniform_psf") * u.SIZES["psf"], u.PRESSURE)
            explanation = f"Shorter under a uniform construction load of {load}, which SDI's roof standard may require."
            keys += scope.mark_as_not_applied(context, _UNIFORM_RULE, explanation)
        return keys

    def record_cantilever(self, method: Method) -> None:
        deck, context, P = self.deck, self.context, self.P
        w = context.code.value("roof_cantilever", "uniform_psf", "w", u.PRESSURE, "psf")
        tip_ratio = context.code.value("roof_cantilever", "ratio", "k")
        note = Note(
            f"A cantilever carries that load at its tip and {context.text(w, u.PRESSURE)}, within a/{tip_ratio:g}. "
            "Check crippling on the bearing that is used."
        )
        cd = beams.coefficients(UNIFORM[1]).deflection
        back_span = eq.span_by_deflection_ratio(deck.E, self.inertia, cd, self.ratio, w).named("L_b")
        by_back_span = arithmetic.quotient(back_span, beams.back_span_ratio(context))
        by_back_span = by_back_span.named("a", "Cantilever that goes with that back span", u.SPAN)
        loads, M = _FactoredLoads(deck, P, method), self._moment_at_stress(Sign.NEGATIVE)
        W = loads.uniform("roof_cantilever")
        Ma, Va = deck.available_moment(Sign.NEGATIVE, method), deck.available_shear(method)
        by_strength = beams.cantilever_by_bending_and_shear(deck, loads.point, W, Ma, Va)
        states = {
            ConstructionLimit.DEFLECTION: beams.cantilever_by_deflection(deck, P, w, tip_ratio),
            ConstructionLimit.STRESS: eq.span_by_point_load(M, CANTILEVER_POINT, P, CANTILEVER_UNIFORM, w),
            ConstructionLimit.BACK_SPAN_DEFLECTION: by_back_span,
            ConstructionLimit.NEGATIVE_BENDING_AND_SHEAR: by_strength,
        }
        cantilever = minimum(label_of("cantilever"), states).depending_on(note, *self.basis)
        Ra = usual_supports(self.webs, method).Ra_interior
        by_crippling = beams.cantilever_by_crippling(deck, loads.point, W, Ra)
        deck.record("cantilever", cantilever, method, conditions=partial(crippling_marks, context, [by_crippling]))

    def _moment_at_stress(self, sign: Sign) -> Step:
        """Return the moment at the rule's fixed stress, but never more than the nominal moment."""
        M, Mn = bending.moment_at_stress(self.deck.effective_modulus(sign), self.stress), self.deck.nominal_moment(sign)
        return minimum(M.label, {ConstructionLimit.STRESS: M, ConstructionLimit.NOMINAL_MOMENT: Mn})


def _point_load(context: Context) -> Step:
    """Return the rule's load, or a heavier one that the catalog sets."""
    P = context.code.value("roof_construction", "point_plf", "P", u.LINE_LOAD, "lb/ft")
    stated = context.settings.construction_point_load
    if stated is None or stated <= P:
        return P
    return context.inputs.step("construction_point_load on a roof", P.label.cited(""), stated).depending_on(P)
