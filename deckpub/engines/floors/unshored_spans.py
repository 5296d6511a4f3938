"""Deck as a form under wet concrete: unshored spans and cantilevers."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.catalog.keys.settings import Bearings
from deckpub.catalog.keys.slabs import Slab
from deckpub.codes.spans import (
    beam_coefficients,
    cantilevers,
    combined_actions,
    construction_spans,
)
from deckpub.engines.floors.construction_loads import ConstructionLoads
from deckpub.engines.floors.limit_states import FormLimit, FormLoad
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.setting_notes import bearing_lengths
from deckpub.engines.spans.allowable_stress import under_stress_cap
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients
from deckpub.engines.spans.cantilevers import Cantilever, back_span, longest_cantilever
from deckpub.engines.spans.combined_actions import (
    interacting_moment,
    interacting_reaction,
    interaction_limit,
    nominal_moment,
)
from deckpub.engines.spans.deflection_inertia import deflection_inertia
from deckpub.engines.spans.usual_bearings import UsualBearings
from deckpub.engines.strength.web_crippling import available_reaction, when_fastened
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import CripplingCase, FlangeLoading, Method, Sign, Support
from deckpub.working.basis import BasisKey, Cites, Input, Note, Setting
from deckpub.working.step import Step, minimum, no_value


def _under(load: FormLoad, states: dict[FormLimit, Step]) -> dict[str, Step]:
    return {state.under(load): step for state, step in states.items()}


class DeflectionLimits(NamedTuple):
    """Under `load`, a form deflects no more than its span over `ratio`, nor than `most`. `name` is of their fact."""

    load: Step
    ratio: Step
    most: Step
    name: str


class Form:
    """One slab while it is placed. `hc` is its concrete above the deck."""

    #: The provision of its beam coefficients.
    SPANS = "form_spans"

    def __init__(self, deck: Deck, webs: Webs, slab: Slab, loads: ConstructionLoads, hc: Step) -> None:
        self.deck, self.context, self.webs, self.loads = deck, deck.context, webs, loads
        self.bearings, context = slab.bearings, deck.context
        note = "Web crippling under wet concrete is not checked."
        if slab.bearings:
            bearings = bearing_lengths(slab.bearings, context.system, context.words)
            note = context.words("notes.floors.crippling", bearings=bearings)
        self.basis = [context.inputs.fact("slab bearings", slab.bearings, u.LENGTH, note)]
        self.basis += when_fastened(context) if slab.bearings else []
        self.basis += [*loads.live.basis, *loads.point.basis, *rule_scope.soft_steel(deck)]
        self.basis += rule_scope.unusual(context, "thin_slab", "The concrete above the deck", hc, "cover", u.LENGTH)

    def span(self, count: int, method: Method) -> Step:
        context, c = self.context, coefficients(beam_coefficients.PATTERN[count], self.SPANS)
        states = self._by_strength(count, c, method, self.bearings)
        inertia, limits = deflection_inertia(self.deck, count), self._deflection_limits()
        states |= self._by_deflection(count, limits)
        _, ratio, most, name = limits
        note = context.words("notes.floors.deflection", limit=f"{ratio:g}", most=context.text(most, u.LENGTH))
        printed = [
            context.inputs.fact(name, "checked", note=note),
            *_conventions(self.loads.bare, Input),
            *_conventions(inertia, Setting),
        ]
        if self.bearings:
            printed += rule_scope.unusual(
                context, "short_bearing", "The end bearing", self.bearings.end, "end", u.LENGTH
            )
        return minimum(label_of("unshored_span").cited(self.SPANS), states).depending_on(*self.basis, *printed)

    def conditions(self, count: int, method: Method, span: Step) -> list[BasisKey]:
        """The marks of an unshored span, where the catalog leaves web crippling out."""
        if self.bearings:
            return []
        c, usual = coefficients(beam_coefficients.PATTERN[count], self.SPANS), UsualBearings(self.webs)
        with_crippling, without = (self._by_strength(count, c, method, own) for own in (usual.lengths, None))
        return usual.conditions(span, (step for state, step in with_crippling.items() if state not in without))

    def _by_deflection(self, count: int, limits: DeflectionLimits) -> dict[str, Step]:
        E, inertia = self.deck.E, deflection_inertia(self.deck, count)
        cd = coefficients(beam_coefficients.PATTERN[count], self.SPANS).deflection
        by_ratio = construction_spans.span_by_deflection_ratio(E, inertia, cd, limits.ratio, limits.load)
        by_most = construction_spans.span_by_deflection_cap(E, inertia, cd, limits.most, limits.load)
        return {
            FormLimit.DEFLECTION.within(f"L/{limits.ratio:g}"): by_ratio,
            FormLimit.DEFLECTION.within("absolute limit"): by_most,
        }

    def _deflection_limits(self) -> DeflectionLimits:
        ratio = self.context.code.value("form_deflection", "ratio", "k")
        most = self.context.code.value("form_deflection", "most", "Δ", u.LENGTH)
        return DeflectionLimits(self.loads.dead, ratio, most, "form deflection")

    def _by_strength(
        self, count: int, c: CoefficientSteps, method: Method, bearings: Bearings | None
    ) -> dict[str, Step]:
        deck, loads = self.deck, self.loads
        W1, P, uniform = loads.factored(loads.wet, method)
        if count == 1 and (heaped := loads.heaped()) is not None:
            W1 = loads.factored(heaped, method).concrete_and_deck
        positive, Va = under_stress_cap(deck, Sign.POSITIVE, method), deck.available_shear(method)
        by_point = construction_spans.span_by_point_load(positive, c.point, P, c.positive, W1)
        states = {FormLimit.POSITIVE_BENDING.under(FormLoad.POINT): by_point}
        for load, W in uniform.items():
            by_shear = construction_spans.span_by_force(Va, c.shear, W).named("L_V")
            own = {
                FormLimit.SHEAR: by_shear,
                FormLimit.POSITIVE_BENDING: construction_spans.span_by_moment(positive, c.positive, W),
            }
            if count > 1:
                negative = under_stress_cap(deck, Sign.NEGATIVE, method)
                by_moment = construction_spans.span_by_moment(negative, c.negative, W).named("L_M")
                by_both = combined_actions.span_by_bending_and_shear(by_moment, by_shear)
                own[FormLimit.NEGATIVE_BENDING_AND_SHEAR] = by_both
            states |= _under(load, own | self._by_crippling(c, method, bearings, W, None))
        return states | _under(FormLoad.POINT, self._by_crippling(c, method, bearings, W1, P))

    def _by_crippling(
        self, c: CoefficientSteps, method: Method, bearings: Bearings | None, W: Step, P: Step | None
    ) -> dict[FormLimit, Step]:
        if not bearings:
            return {}
        flanges = FlangeLoading(bearings.load)

        def by_reaction(at: Support, bearing: float) -> Step:
            Ra = available_reaction(self.webs, CripplingCase(flanges, at), bearing, method)
            if P is None:
                return construction_spans.span_by_force(Ra, c.reaction(at), W)
            return construction_spans.span_by_force_with_point_load(Ra, P, c.reaction(at), W)

        states = {FormLimit.END_CRIPPLING: by_reaction(Support.END, bearings.end)}
        if not c.interior:
            return states
        states[FormLimit.INTERIOR_CRIPPLING] = by_reaction(Support.INTERIOR, bearings.interior)
        if (Mn := interacting_moment(self.deck, self.webs, method)) is not None:
            Rn, limit = (
                interacting_reaction(self.webs, flanges, bearings.interior, method),
                interaction_limit(self.deck, method),
            )
            if P is not None:
                limit = combined_actions.limit_less_point_load(limit, P, Rn)
            if not limit < 0:  # otherwise the point load alone cripples the webs, which is a state of its own
                by_both = combined_actions.span_by_bending_and_crippling(Mn, Rn, c.negative, c.interior, W, limit)
                states[FormLimit.BENDING_AND_CRIPPLING] = by_both
            elif states[FormLimit.INTERIOR_CRIPPLING] > 0:  # a given reaction carries it, but not with bending
                reason = "The construction point load leaves nothing for bending with crippling at an interior support."
                states[FormLimit.BENDING_AND_CRIPPLING] = no_value(label_of("unshored_span"), reason, limit)
        return states

    def cantilever(self, method: Method) -> Step:
        context = self.context
        ratio = context.code.value("form_cantilever", "ratio", "k")
        states = self._overhangs(method, self.bearings)
        states[FormLimit.DEFLECTION.within(f"a/{ratio:g}")] = Cantilever(0.0, self.loads.dead, ratio).longest(self.deck)
        note = "For shear and crippling, a cantilever's back span carries the uniform loads too."
        if self.bearings:
            note += f" Its bearing is {context.text(context.code.limit('form_cantilever', 'bearing'), u.LENGTH)}."
        step = minimum(label_of("unshored_cantilever").cited("form_cantilever"), states)
        return step.depending_on(Cites("form_cantilever"), context.inputs.setting("back_span"), Note(note), *self.basis)

    def _overhangs(self, method: Method, bearings: Bearings | None) -> dict[str, Step]:
        W1, P, uniform = self.loads.factored(self.loads.wet, method)
        states = _under(FormLoad.POINT, self._overhang(method, bearings, P, W1))
        for load, W in uniform.items():
            states |= _under(load, self._overhang(method, bearings, 0.0, W))
        return states

    def cantilever_conditions(self, method: Method, length: Step) -> list[BasisKey]:
        """The same as `conditions`, for a cantilever."""
        if self.bearings:
            return []
        usual = UsualBearings(self.webs)
        with_crippling, without = (self._overhangs(method, own) for own in (usual.lengths, None))
        return usual.conditions(length, (step for state, step in with_crippling.items() if state not in without))

    def _overhang(self, method: Method, bearings: Bearings | None, P: Step | float, W: Step) -> dict[FormLimit, Step]:
        """The longest cantilever by each strength. It cannot shed moment to a span, so no interaction is waived."""
        deck, loads = self.deck, (back_span(self.context), P, W)
        Ma, Va = under_stress_cap(deck, Sign.NEGATIVE, method, "cantilever"), deck.available_shear(method)
        states = {
            FormLimit.NEGATIVE_BENDING_AND_SHEAR: longest_cantilever(
                "bending and shear together govern", cantilevers.cantilever_bending_and_shear, *loads, Ma, Va
            )
        }
        if bearings:
            N = self.context.code.value("form_cantilever", "bearing", "N", u.LENGTH)
            flanges = FlangeLoading(bearings.load)
            Ra = available_reaction(self.webs, CripplingCase(flanges, Support.INTERIOR), float(N), method).depending_on(
                N
            )
            Rn = interacting_reaction(self.webs, flanges, float(N), method).depending_on(N)
            states[FormLimit.CRIPPLING] = longest_cantilever(
                "the webs cripple", cantilevers.cantilever_crippling, *loads, Ra
            )
            strengths = nominal_moment(deck, Sign.NEGATIVE, method), Rn, interaction_limit(deck, method)
            states[FormLimit.BENDING_AND_CRIPPLING] = longest_cantilever(
                "bending and crippling together govern",
                cantilevers.cantilever_bending_and_crippling,
                *loads,
                *strengths,
            )
        return states


def _conventions(step: Step, kind: type[Input | Setting]) -> list[BasisKey]:
    """The conventions behind a limit state, which the notes must state even when it does not govern."""
    return [key for key in step.basis if isinstance(key, kind) and key.name.endswith(("load", "inertia"))]
