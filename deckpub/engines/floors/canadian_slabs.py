"""A composite slab in limit states design, by CSSBI S3: flexure, shear-bond and deflection.

Its moment is a plastic one, which the slab reaches only if it does not slip. So there is no strength without tests.
"""

from deckpub import units as u
from deckpub.cases import NO_CASE, Case
from deckpub.catalog.keys.slabs import Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import canadian_slabs as eq
from deckpub.engines.floors.canadian_scope import at_least, thin_deck
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.plate_welds import weld_shears
from deckpub.engines.floors.shear_bond import MAY_GOVERN, Bond
from deckpub.engines.floors.shoring import Shoring
from deckpub.engines.floors.slab_section import UNIT_WIDTH, SlabSection
from deckpub.engines.floors.superimposed_loads import SlabStrengths, load_by_deflection, load_by_strength
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.context import label_of
from deckpub.engines.spans.beam_coefficients import span_step
from deckpub.engines.spans.load_factors import load_factor
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note, NoValue
from deckpub.working.readers import advice, by_reader
from deckpub.working.step import Step, known_value, minimum, no_value

LSD = Method.LSD
_SCOPE = "lsd_slab_scope"
_UNTESTED = NoValue(
    by_reader(
        "In LSD a composite slab needs its shear-bond, from tests: its plastic moment alone is not safe. "
        "Give shear_bond in [product.slab].",
        "No composite strength is published: it needs tests of shear-bond.",
        give_advice=True,
    )
)
_OVER_REINFORCED = "The slab is over-reinforced: its concrete crushes before the whole deck yields." + advice(
    ' Use a deeper slab or stronger concrete; opt_in = ["lsd_over_reinforced"] uses a weakly known rule.'
)
_NO_SHEAR = Note("In LSD, one-way shear is not checked apart from shear-bond.")
_NO_STUDS = Note("In LSD, studs are not counted.")


class CanadianSlab:
    """`alone` says that no other method tables this slab, so that its inertias need not name theirs."""

    def __init__(self, section: SlabSection, slab: Slab, case: Case, alone: bool) -> None:
        self.section, self.slab, self.case, self.alone = section, slab, case, alone
        self.deck, self.context = section.deck, section.deck.context
        self.d = arithmetic.difference(section.h, self.deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
        self.As = section.As
        self.rho = eq.rho(self.As, UNIT_WIDTH, self.d)
        Ec = eq.Ec(section.density, section.fc).depending_on(Note(self.context.words("notes.floors.csa_modulus")))
        self.n = arithmetic.quotient(self.deck.E, Ec).named("n", "Modular ratio")
        self.bond = Bond(section, slab.shear_bond) if slab.shear_bond else None
        self.limits = self._limits()

    def _limits(self) -> list[BasisKey]:
        context, section, topping = self.context, self.section, "The concrete above the deck"
        limits = [*thin_deck(self.deck), *section.remarks]
        limits += at_least(context, "lsd_concrete_strength", "least_fc_MPa", "f′_c", section.fc, u.CONCRETE_STRESS)
        limits += at_least(context, _SCOPE, "least_topping_mm", topping, section.cover, u.LENGTH)
        for what, value, name, dimension, unit in (
            (topping, section.cover, "usual_topping_mm", u.LENGTH, "mm"),
            ("F_y", self.deck.Fy, "Fy_MPa", u.STRESS, "MPa"),
            ("f′_c", section.fc, "fc_MPa", u.CONCRETE_STRESS, "MPa"),
            ("The concrete's density", section.density, "density_kg_per_m3", u.DENSITY, "kg/m3"),
        ):
            limits += rule_scope.unusual(context, _SCOPE, what, value, name, dimension, unit)
        return limits

    def record(self, lengths: tuple[float, ...], shoring: Shoring) -> None:
        context, section = self.context, self.section
        Id = self._record_inertias()
        untested = [] if self.bond else [_UNTESTED, context.inputs.fact("shear-bond tests", None)]
        moment = (
            self._moment().depending_on(MAY_GOVERN) if self.bond else known_value(label_of("slab_Ma"), float("nan"))
        )
        Ma = self._put("slab_Ma", moment.depending_on(*untested), LSD)
        Va = self.deck.given.in_case("slab_Va", None, LSD, self.case)
        if Va is not None:
            self.deck.record_settled("slab_Va", Va, LSD, self.case)
        tested = not self.bond and Ma.is_given and Va is not None
        if tested:
            untested = []
        dead_factor, limit = load_factor(context, "dead_load", "dead", LSD), context.settings.slab_deflection_limit
        notes = [Note(context.words("notes.floors.lsd_slab", factor=f"{dead_factor:g}"))]
        if Va is None:
            notes.append(_NO_SHEAR)
        if self.slab.studs:
            notes.append(_NO_STUDS)
        welds = weld_shears(section, self.n, LSD)
        for length in lengths:
            L, case = span_step(length), context.case(span=length)
            Vb = self.bond.available(L, LSD) if self.bond else None
            by_strength = load_by_strength(section, SlabStrengths(Ma, Va, Vb, welds), L, LSD).depending_on(
                *notes, *untested
            )
            marks = shoring.of_composite_slab(self.case, LSD, length)
            printed = self._put("superimposed_load", by_strength, LSD, case, tested, marks)
            by_deflection = load_by_deflection(section, Id, limit, L, printed).depending_on(*untested)
            case = case.also(context.case(limit=limit))
            self._put("superimposed_deflection_load", by_deflection, LSD, case, Id.is_given, marks)

    def _record_inertias(self) -> Step:
        context, section, b = self.context, self.section, UNIT_WIDTH
        As, d, hc, dd, Isf = self.As, self.d, section.hc, section.dd, section.deck_inertia
        n, Ar = self.n, eq.Ar(section.Wr, dd, b, section.Cs)
        method = None if self.alone else LSD
        Iu = self._put("slab_Iu", eq.Iu(b, hc, n, eq.yu(b, hc, n, As, d, Ar, dd), Isf, As, d, Ar, dd), method)
        Icr = self._put("slab_Icr", eq.Icr(b, eq.ycc(d, self.rho, n, hc), n, As, d, Isf), method)
        Id = arithmetic.mean(Icr, Iu) if context.settings.slab_inertia == "average" else Icr
        return self._put("slab_Id", Id.depending_on(context.inputs.setting("slab_inertia")), method)

    def _moment(self) -> Step:
        code, head, b = self.context.code, label_of("slab_Ma"), UNIT_WIDTH
        As, d, hc, fc, Fy, E = self.As, self.d, self.section.hs, self.section.fc, self.deck.Fy, self.deck.E
        steel = code.factor("lsd_slab_deck", LSD).named("φ_s")
        concrete = code.factor("lsd_slab_concrete", LSD).named("φ_c")
        alpha, beta, strain = eq.alpha1(fc), eq.beta1(fc), code.value("lsd_slab_moment", "strain", "ε")
        a, balanced = eq.a(steel, As, Fy, alpha, concrete, fc, b), eq.a_balanced(beta, strain, hc, Fy, E)
        yielding = eq.Mru(steel, As, Fy, d, known_value(a.label, a, a, balanced))
        if a < balanced:
            return yielding.depending_on(governs=SlabLimit.PLASTIC_MOMENT)
        choice = code.opting("lsd_over_reinforced")
        if not code.opted("lsd_over_reinforced"):
            return no_value(head, _OVER_REINFORCED, a, balanced, choice)
        c = eq.c(d, self.rho, eq.m(strain, steel, E, alpha, concrete, fc, beta), hc, beta)
        crushing = eq.Mro(alpha, concrete, fc, b, beta, known_value(c.label, c, c, a, balanced), d)
        states = {SlabLimit.OVER_REINFORCED: crushing}
        if a <= hc:  # that equation takes the deck as elastic, at any stress
            states[SlabLimit.PLASTIC_MOMENT] = yielding
        return minimum(head, states).depending_on(crushing, choice)

    def _put(
        self,
        quantity: str,
        step: Step,
        method: Method | None,
        case: Case = NO_CASE,
        tested: bool = False,
        marks: list[BasisKey] | None = None,
    ) -> Step:
        """Record a step, resting on the slab's limits unless it follows from `tested` values alone."""
        head = label_of(quantity)
        step = step.labeled(head).depending_on(*(() if tested else self.limits))
        return self.deck.record(quantity, step, method, self.case.also(case), lambda _: marks or [])
