"""The tables of slabs on deck: for each concrete and depth, the deck as a form and then the composite slab."""

from deckpub.catalog.conventions import Tables
from deckpub.engines.floors.canadian_slabs import CanadianForm, CanadianLoads, CanadianSlab
from deckpub.engines.floors.reinforced_slabs import fiber_dose, temperature_steel
from deckpub.engines.floors.slab_bending import SlabBending, Studs, warn_of_plastic_cap
from deckpub.engines.floors.slab_section import CompositeSection, slab_sections
from deckpub.engines.floors.slab_shear import BOND_MAY_GOVERN, available_shear, warn_of_unstated_ranges, weld_shears
from deckpub.engines.floors.superimposed_loads import SlabStrengths, SlabTable
from deckpub.engines.floors.unshored_spans import ConstructionLoads, Form, Shoring
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.spans.beams import is_canadian
from deckpub.engines.strength.webs import Webs
from deckpub.vocabulary import Method
from deckpub.working.step import Step


def record_slabs(deck: Deck, webs: Webs, lengths: tuple[float, ...]) -> Shoring:
    """Record the results of every slab, and return the unshored spans."""
    context, slab, shoring = deck.context, deck.context.product.slab, Shoring()
    is_composite = "composite" in context.product.uses
    if not context.tables & (Tables.FORMS | Tables.COMPOSITE):
        return shoring
    if slab is None:
        if is_composite:
            context.recorder.warn("it is composite but has no [product.slab], so it gets no slab tables")
        return shoring
    if slab.shear_bond and is_composite:
        warn_of_unstated_ranges(context, slab.shear_bond)
    sdi_methods = [method for method in context.methods if not is_canadian(context, method, "slab_bending")]
    capped: list[SlabBending] = []
    for section in slab_sections(deck, slab):
        deck.record("slab_weight", section.weight, case=section.case)
        deck.record("concrete_volume", section.te, case=section.case)
        for method in context.methods if Tables.FORMS in context.tables else ():
            if is_canadian(context, method, "construction_factors"):
                CanadianForm(webs, CanadianLoads(section, method)).record(shoring)
            else:
                Form(webs, ConstructionLoads(section, method)).record(shoring)
        if not (is_composite and Tables.COMPOSITE in context.tables):
            continue
        if sdi_methods:
            table = _SdiSlab(CompositeSection(section), shoring)
            table.record(slab.spans or lengths, sdi_methods)
            if table.bending.is_capped_at_plastic and table.composite.is_in_range:
                capped.append(table.bending)
        if len(sdi_methods) < len(context.methods):
            CanadianSlab(section, shoring).record(slab.spans or lengths, only_method=not sdi_methods)
    if capped:
        warn_of_plastic_cap(deck, capped)
    return shoring


class _SdiSlab(SlabTable):
    """The results of one composite slab under the SDI standards."""

    def __init__(self, composite: CompositeSection, shoring: Shoring) -> None:
        self.composite, self.bending = composite, SlabBending(composite)
        super().__init__(composite.concrete, composite.limits, shoring)

    def record(self, lengths: tuple[float, ...], methods: list[Method]) -> None:
        composite, K = self.composite, self.bending.K
        _, Icr = self.section.cracked(composite.n)
        Id = self.record_inertias(composite.uncracked_inertia(), Icr)
        if K is not None and not self.bending.is_capped_at_yield:
            # A given K has already been taken, and held to the plastic moment like any other.
            K = K if K.is_given else K.labeled(label_of("slab_K")).depending_on(*self.limits)
            self.deck.record_as_is("slab_K", K, case=self.section.case)
        self.record_result("temperature_steel", temperature_steel(composite))
        self.record_result("fibre_dose", fiber_dose(composite))
        studs = None if self.slab.studs is None else Studs(composite, self.slab.studs)
        if studs:
            studs.needed = self.record_result("studs_needed", studs.needed)
        for method in methods:
            Ma = self._record_moment(studs, method)
            welds = weld_shears(self.section, composite.n, method)
            Va = self.record_result("slab_Va", available_shear(composite, method, welds), method)
            doubts = [] if Ma.is_given else self.bending.doubts
            self.record_loads(lengths, SlabStrengths(method, Ma, Va, welds), Id, doubts)

    def _record_moment(self, studs: Studs | None, method: Method) -> Step:
        bending = self.bending
        Ma, Mu = bending.without_studs(method), None
        if studs:
            Mu = self.record_result("slab_Mu", bending.fully_anchored(method), method)
            bending.check_given_moment("slab_Mu", Mu, method)
            if not bending.is_capped_at_yield:
                Ma = studs.moment(Ma, Mu)
        if self.bond:
            Ma = Ma.depending_on(BOND_MAY_GOVERN)
        Ma = self.record_result("slab_Ma", Ma.depending_on(*bending.doubts), method)
        bending.check_given_moment("slab_Ma", Ma, method)
        if Mu is not None and Mu.is_given and Ma.is_given and Ma > Mu:
            self.context.recorder.warn(
                f"given slab_Ma {method} of gage {self.deck.gage.name} at {self.section.case} is above the given "
                "slab_Mu, the moment of the same slab fully anchored",
                strict=True,
            )
        return Ma
