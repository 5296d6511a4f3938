"""The uniform load that a composite slab carries over a simple span, beyond its own weight, under SDI or CSSBI."""

from collections.abc import Sequence
from typing import NamedTuple

from deckpub import units as u
from deckpub.cases import NO_CASE, Case
from deckpub.codes import arithmetic
from deckpub.codes.spans import uniform_loads as eq
from deckpub.codes.spans.beam_coefficients import UNIFORM
from deckpub.codes.strength.plate_welds import slab_load_by_welds
from deckpub.engines.floors.slab_section import SlabLimit, SlabSection
from deckpub.engines.floors.slab_shear import Bond, WeldShears
from deckpub.engines.floors.unshored_spans import Shoring
from deckpub.engines.shared.context import label_of
from deckpub.engines.spans.beams import load_factor, span_step
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Mark, Note, NoValue
from deckpub.working.step import Label, Step, known_value, minimum

_SIMPLE_SPAN = UNIFORM[1]
_NO_STRENGTH_LEFT = NoValue("The slab has no strength left for load over this span.")
_CREEP = Note("Deflection is immediate; allow for creep under sustained load.")
_SHORED = Mark.SHORING.keys(
    "Needs shoring while the concrete is placed, unless the table of unshored spans allows this span for the number "
    "of spans that the deck is laid over."
)


class SlabStrengths(NamedTuple):
    """The available moment in one method, and where the slab has them its one-way shear and its welds' shears."""

    method: Method
    Ma: Step
    Va: Step | None
    welds: WeldShears | None


class SlabTable:
    """Records one composite slab, under either standard. `limits` are the keys of that standard's scope."""

    def __init__(self, section: SlabSection, limits: list[BasisKey], shoring: Shoring) -> None:
        self.section, self.limits, self.shoring = section, limits, shoring
        self.deck, self.context, self.slab = section.deck, section.context, section.slab
        self.bond = Bond(section, self.slab.shear_bond) if self.slab.shear_bond else None

    def record_result(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        from_tests: bool = False,
        marks: Sequence[BasisKey] = (),
    ) -> Step:
        """Record a step, and return it or the value given in its place. One `from_tests` is free of the limits."""
        step = step.labeled(label_of(quantity)).depending_on(*(() if from_tests else self.limits))
        return self.deck.record(quantity, step, method, self.section.case.also(case), lambda _: list(marks))

    def is_from_tests(self, Ma: Step, Va: Step | None) -> bool:
        """Tell whether the loads by strength follow from given values alone."""
        return not self.bond and Ma.is_given and Va is not None and Va.is_given

    def record_inertias(self, Iu: Step, Icr: Step, method: Method | None = None) -> Step:
        """Record the uncracked and cracked inertias, and record and return the one for deflection."""
        Iu, Icr = self.record_result("slab_Iu", Iu, method), self.record_result("slab_Icr", Icr, method)
        Id = arithmetic.mean(Icr, Iu) if self.context.settings.slab_inertia == "average" else Icr
        return self.record_result("slab_Id", Id.depending_on(self.context.inputs.setting("slab_inertia")), method)

    def record_loads(
        self,
        lengths: tuple[float, ...],
        strengths: SlabStrengths,
        Id: Step,
        strength_keys: Sequence[BasisKey],
        deflection_keys: Sequence[BasisKey] = (),
    ) -> None:
        """Record the loads by strength and by deflection on each span, each depending also on its own keys."""
        context, method, limit = self.context, strengths.method, self.context.settings.slab_deflection_limit
        from_tests = self.is_from_tests(strengths.Ma, strengths.Va)
        for length in lengths:
            L, case = span_step(length), context.case(span=length)
            # The slab is a simple span, but its deck may have been laid over one, two or three.
            marks = _SHORED if self.shoring.is_needed(self.section.case, method, (1, 2, 3), length) else []
            by_strength = self._load_by_strength(strengths, L).depending_on(*strength_keys)
            by_strength = self.record_result("superimposed_load", by_strength, method, case, from_tests, marks)
            load = eq.load_by_deflection(Id, self.deck.E, _SIMPLE_SPAN.deflection, limit, L)
            if by_strength <= 0:
                load = load.within_limits(_NO_STRENGTH_LEFT).depending_on(*deflection_keys)
            else:
                load = load.depending_on(_CREEP, *deflection_keys, governs=SlabLimit.DEFLECTION)
            case = case.also(context.case(limit=limit))
            self.record_result("superimposed_deflection_load", load, method, case, Id.is_given, marks)

    def _load_by_strength(self, strengths: SlabStrengths, L: Step) -> Step:
        context, weight, method = self.context, self.section.weight, strengths.method
        Vb = self.bond.available(L, method) if self.bond else None
        γD, γ_alone = (load_factor(context, rule, "dead", method) for rule in ("dead_load", "dead_load_alone"))
        total = self._total_load(strengths, Vb, γD, L)
        load = eq.load_less_weight(total, γD, weight)
        load = load.depending_on(Note(context.words("notes.floors.simple_span")), governs=total.governs)
        if load > 0 and γ_alone > γD and self._total_load(strengths, Vb, γ_alone, L) < γ_alone * weight:
            reason = f"The slab cannot carry {γ_alone:g} times its own weight over this span."
            return known_value(load.label, 0.0, load, γ_alone, NoValue(reason))
        return load

    def _total_load(self, strengths: SlabStrengths, Vb: Step | None, γD: Step, L: Step) -> Step:
        _, Ma, Va, welds = strengths
        states = {SlabLimit.BENDING: eq.load_by_moment(Ma, _SIMPLE_SPAN.positive, L)}
        if Va is not None:
            states[SlabLimit.SHEAR] = eq.load_by_force(Va, _SIMPLE_SPAN.shear, L)
        if Vb is not None:
            states[SlabLimit.SHEAR_BOND] = eq.load_by_force(Vb, _SIMPLE_SPAN.shear, L)
        if welds and not (Va is not None and Va.is_given):  # a slab's tested shear has tested its welds too
            states[SlabLimit.PLATE_WELDS] = slab_load_by_welds(welds.composite, welds.bare, γD, self.section.weight, L)
        total = minimum(Label("w_t", "Total load", u.PRESSURE), states)
        # The notes and doubts of shear-bond hold even where it does not govern.
        return total if Vb is None else total.depending_on(Vb)
