"""The studs that anchor a composite slab's deck: how many it needs, and the moment with those it has."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_bending
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.slab_section import CompositeSection
from deckpub.engines.shared.context import label_of
from deckpub.section.anatomy import Element, flanges
from deckpub.section.properties import perforated_length
from deckpub.working.basis import Note
from deckpub.working.step import Label, Step, minimum

_ONE_TO_A_RIB = Note("N_s is for one stud in a rib. Studs that share a rib count for less.")


class Studs:
    """The 3/4 in studs that anchor the deck at each support: those `needed`, `provided` and `counted`."""

    def __init__(self, section: CompositeSection, per_width: float) -> None:
        self.deck, context = section.deck, section.deck.context
        Rp = context.code.value("stud_strength", "Rp", "R_p")
        Fu = context.code.value("stud_strength", "Fu", "F_u", u.STRESS)
        concrete, shank = slab_bending.Qn(section.fc, section.Ec).named("Q_c"), slab_bending.Qs(Rp, Fu)

        def strength(group_factor: str) -> Step:
            return slab_bending.Qn_capped(concrete, context.code.value("stud_strength", group_factor, "R_g"), shank)

        alone = strength("Rg_one").named("Q_1", "Strength of a stud alone in its rib")
        paired = strength("Rg_two").named("Q_2", "Strength of each of two studs in a rib")
        grouped = strength("Rg_three").named("Q_3", "Strength of each of three or more studs in a rib")
        needed = arithmetic.quotient(self._force(section), alone).depending_on(_ONE_TO_A_RIB)
        self.needed = needed.named("N_s", label_of("studs_needed").what, u.PER_WIDTH)

        number, length = u.PER_WIDTH.shown(per_width, context.system), u.SPAN.unit(context.system)
        note = f"The slab's moment counts studs of 3/4 in along each support, {number:.3g} in each {length}."
        self.provided = context.inputs.step("slab studs", Label("N", "Studs provided", u.PER_WIDTH), per_width, note)
        pitch = section.concrete.laid_measure("C_s", "Pitch of the ribs", section.concrete.panels.widest_pitch)
        pitch = pitch.named("C_s", dimension=u.WIDTH)
        in_a_rib = arithmetic.product(self.provided, pitch).named("n_r", "Mean number of studs in a rib")
        self.counted = self.provided
        if in_a_rib > 1:
            worth = slab_bending.equivalent_studs(in_a_rib, alone, paired, grouped)
            self.counted = arithmetic.quotient(worth, pitch).named("N_e", "Studs that count", u.PER_WIDTH)

    def _force(self, section: CompositeSection) -> Step:
        deck = self.deck
        webs = deck.anatomy.webs
        bottoms = [flange for flange in flanges(deck.section, "bottom") if flange.sheet not in deck.section.plates]
        in_webs = [element for web in webs for element in web.elements]
        Aw = self._net_area("A_w", "Area of the webs", sum(web.depth for web in webs), in_webs)
        Abf = self._net_area("A_bf", "Area of the bottom flats", sum(f.end - f.start for f in bottoms), bottoms)
        return slab_bending.anchorage_force(
            section.Fy, section.As, section.concrete.bonded(Aw), section.concrete.bonded(Abf)
        )

    def _net_area(self, symbol: str, what: str, length: float, elements: list[Element]) -> Step:
        """Holes are left out, as they are from the whole area."""
        deck = self.deck
        if deck.open_share:
            sheets = deck.section.sheets
            length -= deck.open_share * sum(perforated_length(sheets[e.sheet], e.start, e.end) for e in elements)
        panel = deck.measure(symbol, f"{what} of a panel", length * deck.t, u.AREA)
        return deck.per_width(panel, symbol, what, u.AREA_PER_WIDTH)

    def moment(self, Ma: Step, Mu: Step) -> Step:
        """Between the available moments without studs and fully anchored. Studs never lower it."""
        if Mu <= Ma and Mu.governs == SlabLimit.OVER_REINFORCED:
            return Ma.depending_on(self.provided, Mu)
        if Mu < Ma and Mu.is_given:  # a slab that is partly anchored is no stronger than one that is fully so
            return minimum(Ma.label, {SlabLimit.ULTIMATE_MOMENT: Mu, Ma.governs: Ma}).depending_on(self.provided)
        if Mu.missing or Mu <= Ma:
            return Ma.depending_on(self.provided)
        moment = slab_bending.moment_with_studs(Ma.named("M_ao"), Mu, self.counted, self.needed)
        return moment.depending_on(governs=SlabLimit.MOMENT_WITH_STUDS)
