"""Deck as a form under wet concrete: unshored spans and cantilevers."""

from deckpub import units as u
from deckpub.catalog.product import Concrete, Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import unshored_spans
from deckpub.codes.spans import beam_coefficients, cantilevers, combined_actions, construction_spans, load_factors
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.setting_notes import bearing_lengths
from deckpub.engines.spans.allowable_stress import under_stress_cap
from deckpub.engines.spans.beam_coefficients import CoefficientSteps, coefficients
from deckpub.engines.spans.cantilevers import Cantilever, back_span, longest_cantilever
from deckpub.engines.spans.combined_actions import interacting_moment, interacting_reaction, nominal_moment
from deckpub.engines.spans.deflection_inertia import deflection_inertia
from deckpub.engines.spans.load_factors import load_factor
from deckpub.engines.strength.web_crippling import available_reaction
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary.crippling_cases import CripplingCase, FlangeLoading, Support
from deckpub.vocabulary.methods import Method
from deckpub.vocabulary.signs import Sign
from deckpub.working.step import CODE, NOTE, Head, Step, found, least


class Form:
    """One slab while it is placed. `wet` is the weight of its concrete, without ponding, and `hc` its cover."""

    def __init__(self, deck: Deck, webs: Webs, slab: Slab, concrete: Concrete, wet: Step, hc: Step) -> None:
        self.deck, self.context, self.webs, self.slab = deck, deck.context, webs, slab
        context = deck.context
        name = f"ponding of {context.text(concrete.density, u.DENSITY)} concrete"
        note = (
            f"Ponding adds {context.text(concrete.ponding, u.PRESSURE)} to the wet concrete."
            if concrete.ponding
            else "No ponding is allowed for."
        )
        ponding = context.inputs.step(
            f"{name}, {context.text(concrete.fc, u.CONCRETE_STRESS)}",
            Head("w_p", "Ponding", u.PRESSURE),
            concrete.ponding,
            note,
        )
        self.wet = arithmetic.total(wet, ponding).named("w_wc", "Wet concrete with ponding", u.PRESSURE)
        self.dead = arithmetic.total(self.wet, deck["weight"]).named("w_d", "Concrete and deck", u.PRESSURE)
        self.live = self._load(
            "construction_load",
            "construction_loads",
            "uniform_psf",
            "psf",
            Head("w_lc", "Construction load", u.PRESSURE),
            "with the concrete",
        )
        self.point = self._load(
            "construction_point_load",
            "construction_loads",
            "point_plf",
            "lb/ft",
            Head("P_lc", "Construction point load", u.LINE_LOAD),
            "with the concrete, in place of the uniform load",
        )
        self.bare = self._load(
            "bare_deck_load",
            "bare_deck_load",
            "uniform_psf",
            "psf",
            Head("w_cdl", "Construction load", u.PRESSURE),
            "on the bare deck",
        )
        checked = (
            f"Web crippling is checked with {bearing_lengths(slab.bearings, context.system)}."
            if slab.bearings
            else "Web crippling under wet concrete is not checked."
        )
        self.bearings_key = context.inputs.fact("slab bearings", slab.bearings, u.LENGTH, checked)
        self.basis = [*self.live.basis, *self.point.basis, *rule_scope.soft_steel(deck)]
        self.basis += rule_scope.unusual(context, "thin_slab", "The concrete above the deck", hc, "cover", u.LENGTH)

    def _load(self, setting: str, provision: str, name: str, unit: str, head: Head, when: str) -> Step:
        """A construction load: the catalog's, or the standard's."""
        context, stated = self.context, getattr(self.context.settings, setting)
        step = (
            context.code.value(provision, name, head.symbol, head.dimension, unit)
            if stated is None
            else found(head, stated)
        )
        note = f"Construction load {when}: {context.text(step, head.dimension) if step else 'none'}."
        return step.resting(context.inputs.fact(setting, stated, head.dimension, note))

    def _factored(self, method: Method, wet: Step) -> tuple[Step, Step, Step, Step]:
        """W1, W1 + W2, P and W3."""
        concrete, dead, live = (
            load_factor(self.context, "construction_factors", kind, method) for kind in ("concrete", "dead", "live")
        )
        deck = self.deck["weight"]
        W1 = load_factors.factored(concrete, wet, dead, deck).named("W_1", "Factored concrete and deck")
        W2 = arithmetic.product(live, self.live).named("W_2", "Factored construction load", u.PRESSURE)
        W = arithmetic.total(W1, W2).named("W", "Both together", u.PRESSURE)
        W3 = load_factors.factored(dead, deck, live, self.bare).named("W_3", "Factored load on the bare deck")
        return W1, W, load_factors.factored_point(live, self.point), W3

    def _uniform_cases(self, W: Step, W3: Step) -> dict[str, Step]:
        return {"uniform load": W, "bare deck": W3} if self.bare else {"uniform load": W}

    def span(self, count: int, method: Method) -> Step:
        deck, context, c = self.deck, self.context, coefficients(beam_coefficients.PATTERN[count], "form_spans")
        W1, W, P, W3 = self._factored(method, self.wet)
        heaped = W1
        if count == 1 and "single_span_concrete" in context.edition:
            factor = context.code.value("single_span_concrete", "factor", "r")
            most = context.code.value("single_span_concrete", "most_psf", "w_max", u.PRESSURE, "psf")
            heaped = self._factored(method, unshored_spans.heaped(self.wet, factor, most))[0]
        positive, Va = under_stress_cap(deck, Sign.POSITIVE, method), deck.available_shear(method)
        states = {
            "positive bending, point load": construction_spans.span_by_point_load(
                positive, c.point, P, c.positive, heaped
            )
        }
        for label, load in self._uniform_cases(W, W3).items():
            by_shear = states[f"shear, {label}"] = construction_spans.span_by_force(Va, c.shear, load).named("L_V")
            states[f"positive bending, {label}"] = construction_spans.span_by_moment(positive, c.positive, load)
            if count > 1:
                by_moment = construction_spans.span_by_moment(
                    under_stress_cap(deck, Sign.NEGATIVE, method), c.negative, load
                ).named("L_M")
                states[f"negative bending and shear, {label}"] = combined_actions.span_by_bending_and_shear(
                    by_moment, by_shear
                )
            states |= {f"{name}, {label}": step for name, step in self._crippling(c, method, load, None).items()}
        states |= {f"{name}, point load": step for name, step in self._crippling(c, method, heaped, P).items()}

        inertia = deflection_inertia(deck, count)
        ratio, most = (
            context.code.value("form_deflection", "ratio", "k"),
            context.code.value("form_deflection", "most", "Δ", u.LENGTH),
        )
        states[f"deflection, L/{ratio:g}"] = construction_spans.span_by_deflection_ratio(
            deck.E, inertia, c.deflection, ratio, self.dead
        )
        states["deflection, absolute limit"] = construction_spans.span_by_deflection(
            deck.E, inertia, c.deflection, most, self.dead
        )
        note = f"Clear spans deflect at most L/{ratio:g} and {context.text(most, u.LENGTH)} under concrete and deck."
        printed = [
            context.inputs.fact("form deflection", "checked", note=note),
            *_inputs(self.bare),
            *_inputs(inertia, "setting:"),
        ]
        if self.slab.bearings:
            printed += rule_scope.unusual(
                context, "short_bearing", "The end bearing", self.slab.bearings.end, "end", u.LENGTH
            )
        head = head_of("unshored_span")
        step = least(head.cited("form_spans"), states)
        return step.resting(self.bearings_key, *self.basis, *printed)

    def _crippling(self, c: CoefficientSteps, method: Method, W: Step, P: Step | None) -> dict[str, Step]:
        bearings, states = self.slab.bearings, {}
        for at in (Support.END, Support.INTERIOR) if c.interior else (Support.END,):
            if bearings:
                Ra = available_reaction(
                    self.webs, CripplingCase(FlangeLoading(bearings.load), at), getattr(bearings, at), method
                )
                span = (
                    construction_spans.span_by_force(Ra, c.reaction(at), W)
                    if P is None
                    else construction_spans.span_by_force_with_point(Ra, P, c.reaction(at), W)
                )
                states[f"web crippling at an {at} support"] = span
        if bearings and c.interior and (Mn := interacting_moment(self.deck, self.webs, method)) is not None:
            Rn, limit = (
                interacting_reaction(self.webs, FlangeLoading(bearings.load), bearings.interior),
                self._interaction(method),
            )
            if P is not None:
                limit = combined_actions.limit_less_point(limit, P, Rn)
            if not limit < 0:  # otherwise the point load alone cripples the webs, which is a state of its own
                states["bending and web crippling"] = combined_actions.span_by_bending_and_crippling(
                    Mn, Rn, c.negative, c.interior, W, limit
                )
        return states

    def _interaction(self, method: Method) -> Step:
        limit = found(Head("K", "Limit of the interaction", u.NUMBER, "bending_crippling"), 1.33)
        return self.context.code.available(limit, "bending_crippling", method)

    def cantilever(self, method: Method) -> Step:
        context, (W1, W, P, W3) = self.context, self._factored(method, self.wet)
        ratio = context.code.value("form_cantilever", "ratio", "k")
        states = {f"{name}, point load": step for name, step in self._overhang(method, P, W1).items()}
        for label, load in self._uniform_cases(W, W3).items():
            states |= {f"{name}, {label}": step for name, step in self._overhang(method, 0.0, load).items()}
        states[f"deflection, a/{ratio:g}"] = Cantilever(0.0, self.dead, ratio).longest(self.deck)
        note = f"{NOTE}For shear and crippling, a cantilever's back span carries the uniform loads too."
        if self.slab.bearings:
            note += f" Its bearing is {context.text(context.code.limit('form_cantilever', 'bearing'), u.LENGTH)}."
        step = least(head_of("unshored_cantilever").cited("form_cantilever"), states)
        return step.resting(
            CODE + "form_cantilever", context.inputs.setting("back_span"), self.bearings_key, note, *self.basis
        )

    def _overhang(self, method: Method, P: Step | float, W: Step) -> dict[str, Step]:
        """The longest cantilever by each strength. It cannot shed moment to a span, so no interaction is waived."""
        deck, bearings, loads = self.deck, self.slab.bearings, (back_span(self.context), P, W)
        Ma, Va = under_stress_cap(deck, Sign.NEGATIVE, method, "cantilever"), deck.available_shear(method)
        states = {
            "negative bending and shear": longest_cantilever(
                "bending and shear together govern", cantilevers.cantilever_bending_and_shear, *loads, Ma, Va
            )
        }
        if bearings:
            N = self.context.code.value("form_cantilever", "bearing", "N", u.LENGTH)
            Ra = available_reaction(
                self.webs, CripplingCase(FlangeLoading(bearings.load), Support.INTERIOR), float(N), method
            ).resting(N)
            Rn = interacting_reaction(self.webs, FlangeLoading(bearings.load), float(N)).resting(N)
            states["web crippling"] = longest_cantilever(
                "the webs cripple", cantilevers.cantilever_crippling, *loads, Ra
            )
            strengths = nominal_moment(deck, Sign.NEGATIVE, method), Rn, self._interaction(method)
            states["bending and web crippling"] = longest_cantilever(
                "bending and crippling together govern",
                cantilevers.cantilever_bending_and_crippling,
                *loads,
                *strengths,
            )
        return states


def _inputs(step: Step, prefix: str = "input:") -> list[str]:
    """The conventions behind a limit state, which the notes must state even when it does not govern."""
    return [key for key in step.basis if key.startswith(prefix) and key.endswith(("load", "inertia"))]
