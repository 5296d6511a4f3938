"""The tables of slabs on deck: for each concrete and depth, the deck as a form and then the composite slab."""

from functools import partial

from deckpub.cases import NO_CASE, Case
from deckpub.catalog.conventions import Tables
from deckpub.catalog.keys.products import tabulated_slabs
from deckpub.catalog.keys.slabs import Concrete, Slab
from deckpub.engines.floors.canadian_forms import CanadianForm, CanadianLoads
from deckpub.engines.floors.canadian_slabs import CanadianSlab
from deckpub.engines.floors.construction_loads import ConstructionLoads
from deckpub.engines.floors.plate_welds import WeldShears, weld_shears
from deckpub.engines.floors.reinforcement import fibre_dose, temperature_steel
from deckpub.engines.floors.shear_bond import MAY_GOVERN, Bond, warn_of_untested
from deckpub.engines.floors.shoring import Shoring
from deckpub.engines.floors.slab_bending import SlabBending, warn_past_plastic
from deckpub.engines.floors.slab_section import CompositeSection, SlabSection
from deckpub.engines.floors.slab_shear import available_shear
from deckpub.engines.floors.studs import Studs
from deckpub.engines.floors.superimposed_loads import SlabStrengths, load_by_deflection, load_by_strength
from deckpub.engines.floors.unshored_spans import Form
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beam_coefficients import span_step
from deckpub.engines.spans.load_factors import is_canadian
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey
from deckpub.working.step import Step


def slab_results(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> Shoring:
    """Record them, and return the unshored spans."""
    context, slab, shoring = deck.context, deck.context.product.slab, Shoring()
    composite = "composite" in context.product.uses
    if not context.tables & (Tables.FORMS | Tables.COMPOSITE):
        return shoring
    if slab is None:
        if composite:
            context.recorder.warn("it is composite but has no [product.slab], so it gets no slab tables")
        return shoring
    if slab.shear_bond and composite:
        warn_of_untested(context, slab.shear_bond)
    by_sdi = [method for method in context.methods if not is_canadian(context, method, "slab_bending")]
    held: list[SlabBending] = []
    for concrete, depth in tabulated_slabs(context.product, context.system):
        case = context.case(slab=depth, concrete=concrete.density, fc=concrete.fc)
        section = SlabSection(deck, concrete, depth)
        deck.record("slab_weight", section.weight, case=case)
        deck.record("concrete_volume", section.te, case=case)
        if Tables.FORMS in context.tables:
            _record_form(section, webs, slab, concrete, case, shoring)
        if Tables.COMPOSITE not in context.tables:
            continue
        if composite and by_sdi:
            table = _CompositeTable(CompositeSection(section), slab, case, shoring)
            table.record(slab.spans or lengths, by_sdi)
            if table.bending.held and table.section.in_range:
                held.append(table.bending)
        if composite and len(by_sdi) < len(context.methods):
            CanadianSlab(section, slab, case, alone=not by_sdi).record(slab.spans or lengths, shoring)
    if held:
        warn_past_plastic(deck, held)
    return shoring


def _record_form(
    section: SlabSection, webs: Webs, slab: Slab, concrete: Concrete, case: Case, shoring: Shoring
) -> None:
    deck, context = section.deck, section.deck.context
    for method in context.methods:
        if is_canadian(context, method, "construction_factors"):
            form: Form = CanadianForm(
                deck, webs, slab, CanadianLoads(deck, concrete, section.concrete_weight), section.cover
            )
        else:
            form = Form(deck, webs, slab, ConstructionLoads(deck, concrete, section.concrete_weight), section.cover)
        for count in (1, 2, 3):
            cell, conditions = case.also(context.case(spans=count)), partial(form.conditions, count, method)
            span = deck.record("unshored_span", form.span(count, method), method, cell, conditions)
            shoring.add(case, method, count, span)
        if context.settings.cantilevers:
            deck.record(
                "unshored_cantilever",
                form.cantilever(method),
                method,
                case,
                partial(form.cantilever_conditions, method),
            )


class _CompositeTable:
    def __init__(self, section: CompositeSection, slab: Slab, case: Case, shoring: Shoring) -> None:
        self.section, self.slab, self.case, self.shoring = section, slab, case, shoring
        self.bending = SlabBending(section, slab, case)
        self.bond = Bond(section.concrete, slab.shear_bond) if slab.shear_bond else None

    def record(self, lengths: tuple[float, ...], methods: list[Method]) -> None:
        section, slab = self.section, self.slab
        Iu = self._put("slab_Iu", section.uncracked_inertia())
        Icr = self._put("slab_Icr", section.cracked_inertia())
        Id = self._put("slab_Id", section.deflection_inertia(Icr, Iu))
        if self.bending.K is not None and not self.bending.K_is_a_cap:
            self._record_K(self.bending.K)
        self._put("temperature_steel", temperature_steel(section))
        self._put("fibre_dose", fibre_dose(section, slab))
        studs = None if slab.studs is None else Studs(section, slab.studs)
        if studs:
            studs.needed = self._put("studs_needed", studs.needed)
        for method in methods:
            Ma = self._record_moment(studs, method)
            welds = weld_shears(section.concrete, section.n, method)
            Va = self._put("slab_Va", available_shear(section, method, welds), method)
            self._record_loads(Ma, Va, welds, Id, lengths, method)

    def _record_K(self, K: Step) -> None:
        """A given K has already been taken, and held to the plastic moment like any other."""
        head = label_of("slab_K")
        if not K.is_given:
            K = K.labeled(head).depending_on(*self.section.limits)
        self.section.deck.record_settled("slab_K", K, case=self.case)

    def _record_moment(self, studs: Studs | None, method: Method) -> Step:
        Ma = self.bending.without_studs(method)
        Mu = None
        if studs:
            Mu = self._put("slab_Mu", self.bending.fully_anchored(method), method)
            self.bending.doubt_past_plastic("slab_Mu", Mu, method)
            if not self.bending.K_is_a_cap:
                Ma = studs.moment(Ma, Mu)
        if self.bond:
            Ma = Ma.depending_on(MAY_GOVERN)
        Ma = self._put("slab_Ma", Ma.depending_on(*self.bending.doubts), method)
        self.bending.doubt_past_plastic("slab_Ma", Ma, method)
        if Mu is not None and Mu.is_given and Ma.is_given and Ma > Mu:
            self.section.context.recorder.warn(
                f"given slab_Ma {method} of gage {self.section.deck.gage.name} at {self.case} is above the given "
                "slab_Mu, the moment of the same slab fully anchored",
                strict=True,
            )
        return Ma

    def _record_loads(
        self, Ma: Step, Va: Step, welds: WeldShears | None, Id: Step, lengths: tuple[float, ...], method: Method
    ) -> None:
        section, context = self.section, self.section.context
        limit = context.settings.slab_deflection_limit
        doubts = () if Ma.is_given else self.bending.doubts
        for length in lengths:
            L, case = span_step(length), context.case(span=length)
            Vb = self.bond.available(L, method) if self.bond else None
            by_strength = load_by_strength(section.concrete, SlabStrengths(Ma, Va, Vb, welds), L, method).depending_on(
                *doubts
            )
            marks = self.shoring.of_composite_slab(self.case, method, length)
            tested = Ma.is_given and Va.is_given and not self.bond
            printed = self._put("superimposed_load", by_strength, method, case, tested, marks)
            by_deflection = load_by_deflection(section.concrete, Id, limit, L, printed)
            case = case.also(context.case(limit=limit))
            self._put("superimposed_deflection_load", by_deflection, method, case, Id.is_given, marks)

    def _put(
        self,
        quantity: str,
        step: Step,
        method: Method | None = None,
        case: Case = NO_CASE,
        tested: bool = False,
        marks: list[BasisKey] | None = None,
    ) -> Step:
        """Record a step under the quantity's own symbol, resting on the slab's limits, and return it so, or the
        value given in its place. One that follows from `tested` values alone is free of those limits."""
        head = label_of(quantity)
        step = step.labeled(head).depending_on(*(() if tested else self.section.limits))
        return self.section.deck.record(quantity, step, method, self.case.also(case), lambda _: marks or [])
