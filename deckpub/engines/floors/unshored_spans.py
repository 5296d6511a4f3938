"""Deck as a form under wet concrete, to the SDI standards: construction loads, unshored spans and cantilevers."""

from collections.abc import Iterable
from enum import StrEnum
from functools import cached_property, partial
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import Case
from deckpub.codes import arithmetic
from deckpub.codes.floors.slab_section import heaped_concrete
from deckpub.codes.spans import combined_actions
from deckpub.codes.spans import construction_spans as eq
from deckpub.codes.spans.beam_coefficients import PATTERN
from deckpub.codes.spans.cantilevers import cantilever_bending_and_crippling
from deckpub.codes.spans.uniform_loads import factored_load, factored_point_load
from deckpub.engines.floors.slab_section import TOPPING, SlabSection
from deckpub.engines.shared import scope
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.inputs import bearing_lengths
from deckpub.engines.spans import beams
from deckpub.engines.spans.combined_actions import USUAL_BEARINGS, Supports, crippling_marks, nominal_moment
from deckpub.engines.strength.web_crippling import fastener_spacing_notes
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import LimitState, Method, Sign
from deckpub.working.basis import BasisKey, Cites, Note, NoValue, has_key
from deckpub.working.step import Label, Step, known_value, minimum, no_value

PONDING = Label("w_p", "Ponding", u.PRESSURE)
#: Each setting that can state a construction load, with the load's label and the wording of its note.
_LOAD_SETTINGS = {
    "construction_load": (Label("w_lc", "Construction load", u.PRESSURE), "notes.floors.uniform_load"),
    "construction_point_load": (Label("P_lc", "Construction point load", u.LINE_LOAD), "notes.floors.point_load"),
    "bare_deck_load": (Label("w_cdl", "Construction load", u.PRESSURE), "notes.floors.bare_deck_load"),
}


class FormLoad(StrEnum):
    """The cases of construction load."""

    POINT = "point load"
    UNIFORM = "uniform load"
    BARE_DECK = "bare deck"


class FormLimit(LimitState):
    """Each strength is checked under several loads, and deflection against several limits. `governs` names both."""

    POSITIVE_BENDING = "positive bending"
    SHEAR = "shear"
    NEGATIVE_BENDING_AND_SHEAR = "negative bending and shear"
    CRIPPLING = "web crippling"
    END_CRIPPLING = "web crippling at an end support"
    INTERIOR_CRIPPLING = "web crippling at an interior support"
    BENDING_AND_CRIPPLING = "bending and web crippling"
    DEFLECTION = "deflection"


_States = dict[FormLimit, Step]


def _in_case(load_or_limit: str, states: _States) -> dict[str, Step]:
    """Name each limit state with its case, as in "shear, uniform load"."""
    return {f"{state}, {load_or_limit}": step for state, step in states.items()}


class Shoring:
    """The unshored spans of one gage and grade, by slab, method and number of spans."""

    def __init__(self) -> None:
        self._unshored: dict[tuple[Case, Method, int], float] = {}

    def add(self, slab: Case, method: Method, count: int, span: Step) -> None:
        """A span that has no value is taken as zero: nothing shows that the deck can do without shores."""
        has_value = span > 0 and not has_key(NoValue, span.basis)
        self._unshored[slab, method, count] = float(span) if has_value else 0.0

    def is_needed(self, slab: Case, method: Method, counts: Iterable[int], length: float) -> bool:
        """Tell whether deck that is laid over any of these numbers of spans needs shores."""
        return any(length > self._unshored.get((slab, method, count), 0.0) for count in counts)


class ConstructionLoads:
    """The loads while one slab is placed. `wet` is the concrete with its ponding, and `dead` is that with the deck.

    The factored loads are `uniform`, which has the whole load of each uniform case, and `P`, which acts with `W1`.
    """

    #: The provision of the load factors, and what sets these loads' facts apart from another standard's.
    FACTORS, PREFIX = "construction_factors", ""

    def __init__(self, section: SlabSection, method: Method) -> None:
        self.section, self.context, self.method = section, section.context, method
        weight = section.deck["weight"]
        wet = arithmetic.total(section.concrete_weight, self._ponding())
        self.wet = wet.named("w_wc", "Wet concrete with ponding", u.PRESSURE)
        self.dead = arithmetic.total(self.wet, weight).named("w_d", "Concrete and deck", u.PRESSURE)
        live, point, bare = self._standard_loads()
        live, _ = self._stated_or(live, "construction_load")
        point, _ = self._stated_or(point, "construction_point_load")
        bare, self.bare_deck_key = self._stated_or(bare, "bare_deck_load")
        self.basis = live.basis | point.basis

        factor = partial(beams.load_factor, self.context, self.FACTORS, method=method)
        self.γC, self.γD, self.γL = factor("concrete"), factor("dead"), factor("live")
        self.P, self.W1 = factored_point_load(self.γL, point), self._factored_with_deck(self.wet)
        W2 = arithmetic.product(self.γL, live).named("W_2", "Factored construction load", u.PRESSURE)
        self.uniform = {FormLoad.UNIFORM: arithmetic.total(self.W1, W2).named("W", "Both together", u.PRESSURE)}
        if bare:
            W3 = factored_load(self.γD, weight, self.γL, bare)
            self.uniform[FormLoad.BARE_DECK] = W3.named("W_3", "Factored load on the bare deck")

    def single_span_W1(self) -> Step:
        """Return W1 with the concrete heaped, in an edition that heaps it on a single span."""
        code = self.context.code
        if "single_span_concrete" not in code.edition:
            return self.W1
        factor = code.value("single_span_concrete", "factor", "r")
        max_heap = code.value("single_span_concrete", "most_psf", "w_max", u.PRESSURE, "psf")
        return self._factored_with_deck(heaped_concrete(self.wet, factor, max_heap))

    def _factored_with_deck(self, wet: Step) -> Step:
        W1 = factored_load(self.γC, wet, self.γD, self.section.deck["weight"])
        return W1.named("W_1", "Factored concrete and deck")

    def _ponding(self) -> Step:
        context, mix, note = self.context, self.section.mix, "No ponding is allowed for."
        if mix.ponding:
            note = context.words("notes.floors.ponding", load=context.text(mix.ponding, u.PRESSURE))
        density, fc = context.text(mix.density, u.DENSITY), context.text(mix.fc, u.CONCRETE_STRESS)
        return context.inputs.step(f"ponding of {density} concrete, {fc}", PONDING, mix.ponding, note)

    def _standard_loads(self) -> tuple[Step, Step, Step]:
        """Return the uniform and the point load on the wet concrete, and the uniform load on the bare deck."""
        live = self.context.code.value("construction_loads", "uniform_psf", "w_lc", u.PRESSURE, "psf")
        point = self.context.code.value("construction_loads", "point_plf", "P_lc", u.LINE_LOAD, "lb/ft")
        return live, point, self.context.code.value("bare_deck_load", "uniform_psf", "w_cdl", u.PRESSURE, "psf")

    def _stated_or(self, standard: Step, setting: str) -> tuple[Step, BasisKey]:
        """Return the load that a setting states, or else the standard's, and the key of the note that says which."""
        context, stated = self.context, getattr(self.context.settings, setting)
        label, wording = _LOAD_SETTINGS[setting]
        load = standard if stated is None else known_value(label, stated)
        amount = context.text(load, label.dimension) if load else context.words("notes.floors.no_load")
        key = context.inputs.fact(self.PREFIX + setting, stated, label.dimension, context.words(wording, load=amount))
        return load.depending_on(key), key


class DeflectionLimits(NamedTuple):
    """Under `load`, a form deflects no more than its span over `ratio`, and no more than `cap`."""

    load: Step
    ratio: Step
    cap: Step


class Form:
    """The deck under one slab while it is placed, in one method. Its `basis` is stated whatever governs."""

    #: The provision of its beam coefficients.
    SPANS = "form_spans"

    def __init__(self, webs: Webs, loads: ConstructionLoads) -> None:
        self.deck, self.context, self.loads, self.method = webs.deck, webs.context, loads, loads.method
        context, bearings = webs.context, loads.section.slab.bearings
        # If the catalog gives no bearings, crippling is left out, and the usual ones only decide what is marked.
        self.checks_crippling = bearings is not None
        self.supports = Supports(webs, bearings or USUAL_BEARINGS[context.system], self.method)
        note = "Web crippling under wet concrete is not checked."
        if bearings:
            lengths = bearing_lengths(bearings, context.system, context.words)
            note = context.words("notes.floors.crippling", bearings=lengths)
        self.basis = [context.inputs.fact("slab bearings", bearings, u.LENGTH, note), *loads.basis]
        self.basis += fastener_spacing_notes(context) if bearings else []
        self.basis += scope.check_minimum_yield_stress(self.deck)
        self.basis += scope.mark_if_outside(context, "thin_slab", TOPPING, loads.section.cover, "cover", u.LENGTH)

    def record(self, shoring: Shoring) -> None:
        """Record the unshored spans and the cantilever, and add the spans to `shoring`."""
        deck, method, slab = self.deck, self.method, self.loads.section.case
        for count in (1, 2, 3):
            case, marks = slab.also(self.context.case(spans=count)), partial(self._span_marks, count)
            shoring.add(slab, method, count, deck.record("unshored_span", self._span(count), method, case, marks))
        if self.context.settings.cantilevers:
            deck.record("unshored_cantilever", self._cantilever(), method, slab, self._cantilever_marks)

    def _span(self, count: int) -> Step:
        context, states = self.context, self._spans_by_strength(count)
        limits = self._deflection_limits()
        states |= self._spans_by_deflection(count, limits)
        cap = context.text(limits.cap, u.LENGTH)
        note = context.words("notes.floors.deflection", limit=f"{limits.ratio:g}", most=cap)
        keys = [*self.basis, context.inputs.fact(f"{self.loads.PREFIX}form deflection", "checked", note=note)]
        keys += [self.loads.bare_deck_key, context.inputs.setting(beams.inertia_setting(count))]
        if self.checks_crippling:
            end = self.supports.bearings.end
            keys += scope.mark_if_outside(context, "short_bearing", "The end bearing", end, "end", u.LENGTH)
        return minimum(label_of("unshored_span").cited(self.SPANS), states).depending_on(*keys)

    def _span_marks(self, count: int, span: Step) -> list[BasisKey]:
        if self.checks_crippling:
            return []
        by_crippling: list[Step] = []
        for W in self.loads.uniform.values():
            by_crippling += self._spans_by_crippling(count, W).values()
        by_crippling += self._spans_by_crippling(count, self._W1(count), self.loads.P).values()
        return crippling_marks(self.context, by_crippling, span)

    def _W1(self, count: int) -> Step:
        return self.loads.single_span_W1() if count == 1 else self.loads.W1

    def _spans_by_strength(self, count: int) -> dict[str, Step]:
        deck, method, c = self.deck, self.method, beams.coefficients(PATTERN[count], self.SPANS)
        P, W1 = self.loads.P, self._W1(count)
        Ma, Va = beams.stress_limited_moment(deck, Sign.POSITIVE, method), deck.available_shear(method)
        by_point_load = eq.span_by_point_load(Ma, c.point, P, c.positive, W1)
        states = _in_case(FormLoad.POINT, {FormLimit.POSITIVE_BENDING: by_point_load})
        for load, W in self.loads.uniform.items():
            LV = eq.span_by_force(Va, c.shear, W).named("L_V")
            spans = {FormLimit.SHEAR: LV, FormLimit.POSITIVE_BENDING: eq.span_by_moment(Ma, c.positive, W)}
            if count > 1:
                negative = beams.stress_limited_moment(deck, Sign.NEGATIVE, method)
                LM = eq.span_by_moment(negative, c.negative, W).named("L_M")
                spans[FormLimit.NEGATIVE_BENDING_AND_SHEAR] = combined_actions.span_by_bending_and_shear(LM, LV)
            if self.checks_crippling:
                spans |= self._spans_by_crippling(count, W)
            states |= _in_case(load, spans)
        if self.checks_crippling:
            states |= _in_case(FormLoad.POINT, self._spans_by_crippling(count, W1, P))
        return states

    def _spans_by_crippling(self, count: int, W: Step, P: Step | None = None) -> _States:
        """Find the spans at which the webs cripple under a uniform load W, with any point load P over the support."""
        supports, c = self.supports, beams.coefficients(PATTERN[count], self.SPANS)

        def by_reaction(Ra: Step, r: Step) -> Step:
            return eq.span_by_force(Ra, r, W) if P is None else eq.span_by_force_with_point_load(Ra, P, r, W)

        states = {FormLimit.END_CRIPPLING: by_reaction(supports.Ra_end, c.end)}
        if count == 1:
            return states
        states[FormLimit.INTERIOR_CRIPPLING] = by_reaction(supports.Ra_interior, c.interior)
        if supports.Mn is None:
            return states
        Rn, limit = supports.Rn, supports.interaction_limit
        if P is not None:
            limit = combined_actions.limit_less_point_load(limit, P, Rn)
        if not limit < 0:  # otherwise the point load alone cripples the webs, which is a state of its own
            by_both = combined_actions.span_by_bending_and_crippling(supports.Mn, Rn, c.negative, c.interior, W, limit)
            states[FormLimit.BENDING_AND_CRIPPLING] = by_both
        elif states[FormLimit.INTERIOR_CRIPPLING] > 0:  # a given reaction carries it, but not with bending
            reason = "The construction point load leaves nothing for bending with crippling at an interior support."
            states[FormLimit.BENDING_AND_CRIPPLING] = no_value(label_of("unshored_span"), reason, limit)
        return states

    def _deflection_limits(self) -> DeflectionLimits:
        ratio = self.context.code.value("form_deflection", "ratio", "k")
        cap = self.context.code.value("form_deflection", "most", "Δ", u.LENGTH)
        return DeflectionLimits(self.loads.dead, ratio, cap)

    def _spans_by_deflection(self, count: int, limits: DeflectionLimits) -> dict[str, Step]:
        E, inertia = self.deck.E, beams.deflection_inertia(self.deck, count)
        cd = beams.coefficients(PATTERN[count], self.SPANS).deflection
        w, ratio, cap = limits
        return {
            f"{FormLimit.DEFLECTION}, L/{ratio:g}": eq.span_by_deflection_ratio(E, inertia, cd, ratio, w),
            f"{FormLimit.DEFLECTION}, absolute limit": eq.span_by_deflection_cap(E, inertia, cd, cap, w),
        }

    def _cantilever(self) -> Step:
        deck, context, method = self.deck, self.context, self.method
        ratio = context.code.value("form_cantilever", "ratio", "k")
        Ma, Va = beams.stress_limited_moment(deck, Sign.NEGATIVE, method, "cantilever"), deck.available_shear(method)
        states: dict[str, Step] = {}
        for load, P, W in self._cantilever_loads():
            lengths = {FormLimit.NEGATIVE_BENDING_AND_SHEAR: beams.cantilever_by_bending_and_shear(deck, P, W, Ma, Va)}
            if self.checks_crippling:
                lengths |= self._cantilevers_by_crippling(P, W)
            states |= _in_case(load, lengths)
        by_deflection = beams.cantilever_by_deflection(deck, 0.0, self.loads.dead, ratio)
        states[f"{FormLimit.DEFLECTION}, a/{ratio:g}"] = by_deflection
        note = "For shear and crippling, a cantilever's back span carries the uniform loads too."
        if self.checks_crippling:
            note += f" Its bearing is {context.text(context.code.limit('form_cantilever', 'bearing'), u.LENGTH)}."
        step = minimum(label_of("unshored_cantilever").cited("form_cantilever"), states)
        return step.depending_on(Cites("form_cantilever"), context.inputs.setting("back_span"), Note(note), *self.basis)

    def _cantilever_marks(self, length: Step) -> list[BasisKey]:
        if self.checks_crippling:
            return []
        by_crippling: list[Step] = []
        for _, P, W in self._cantilever_loads():
            by_crippling += self._cantilevers_by_crippling(P, W).values()
        return crippling_marks(self.context, by_crippling, length)

    def _cantilever_loads(self) -> list[tuple[FormLoad, float, Step]]:
        """Return each case, with its load at the tip and its uniform load."""
        loads = self.loads
        return [(FormLoad.POINT, loads.P, loads.W1), *((load, 0.0, W) for load, W in loads.uniform.items())]

    def _cantilevers_by_crippling(self, P: float, W: Step) -> _States:
        """A cantilever cannot shed moment to a span, so bending with crippling is never waived."""
        deck = self.deck
        N, supports = self._cantilever_support
        Ra, Rn = supports.Ra_interior.depending_on(N), supports.Rn.depending_on(N)
        strengths = nominal_moment(deck, Sign.NEGATIVE, self.method), Rn, supports.interaction_limit
        what = "bending and crippling together govern"
        by_both = beams.longest_cantilever(deck, what, cantilever_bending_and_crippling, P, W, *strengths)
        by_crippling = beams.cantilever_by_crippling(deck, P, W, Ra)
        return {FormLimit.CRIPPLING: by_crippling, FormLimit.BENDING_AND_CRIPPLING: by_both}

    @cached_property
    def _cantilever_support(self) -> tuple[Step, Supports]:
        """The standard's bearing length under a cantilever, and the strengths on it."""
        N = self.context.code.value("form_cantilever", "bearing", "N", u.LENGTH)
        bearings = self.supports.bearings.model_copy(update={"interior": float(N)})
        return N, Supports(self.supports.webs, bearings, self.method)
