"""The moment of a composite slab: by its factor K, by the crushing of its concrete, and fully anchored."""

from deckpub import units as u
from deckpub.cases import Case
from deckpub.catalog.keys.slabs import Embossment, KEquation, Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_bending, slab_section
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.makers_k import makers_K
from deckpub.engines.floors.slab_section import UNIT_WIDTH, CompositeSection
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.rule_scope import is_reported_deck
from deckpub.engines.shared.weak_limits import doubtful, if_opted
from deckpub.engines.spans.load_factors import is_canadian
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note, marks_in
from deckpub.working.readers import advice, by_reader
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_HELD = Note("Where it would pass the plastic moment of the slab, the nominal moment is held to it.")
_BORROWED = Note(
    by_reader(
        "IAPMO ER-0423 gives K for its own dovetail deck only, and with no K_min. Here it needs tests.",
        "That equation for K is not from tests of this deck.",
    )
)
_YIELD_CAP = Note("The nominal moment of the slab is its yield moment, with or without studs.")
_NO_GAIN = Note("Studs add nothing to the moment of an over-reinforced slab.")


class SlabBending:
    """`K` is None under an edition that has no such factor. `held` says that the plastic moment cut `Mno` down."""

    def __init__(self, section: CompositeSection, slab: Slab, case: Case) -> None:
        self.case = case
        self.section, self.slab, self.deck, self.context = section, slab, section.deck, section.deck.context
        self.My, self.a = self._yield_moment(), slab_bending.a(section.As, section.Fy, section.fc, UNIT_WIDTH)
        self.beta = slab_bending.beta1(section.fc)
        self.K = None
        if "embossment" in self.context.edition:
            self.K = self.deck.given.or_computed("slab_K", self._K(), None, case)
        self._K_is_given = self.K is not None and self.K.is_given
        if self.K is None:
            Mno = self.My.depending_on(governs=SlabLimit.DECK_YIELD)
        else:
            Mno = arithmetic.product(self.My, self.K).named("M_no", "Nominal moment", u.MOMENT)
            Mno = Mno.depending_on(governs=SlabLimit.DECK_YIELD if self.K_is_a_cap else SlabLimit.PREQUALIFIED_MOMENT)
        Mp = self._plastic_moment()
        self.held, self.Mno, self.Mp = Mno > Mp, Mno, Mp
        if self.held:
            self.Mno = minimum(Mno.label, {Mno.governs: Mno, SlabLimit.PLASTIC_MOMENT: Mp}).depending_on(Mno, _HELD)
        if self.held and self.K is not None:
            self.K = arithmetic.quotient(self.Mno, self.My).depending_on(governs=SlabLimit.PLASTIC_MOMENT)

    @property
    def K_is_a_cap(self) -> bool:
        """Whether the slab is designed by shear-bond and has no K, so that its moment is only held to first yield."""
        return self.K is not None and not self._K_is_given and self.slab.K is None and bool(self.slab.shear_bond)

    @property
    def K_is_the_makers(self) -> bool:
        """Whether K is typed or borrowed, and not one that a standard or a report gives for this deck."""
        if self._K_is_given:
            return True
        if self.K is None or self.K_is_a_cap or isinstance(self.slab.K, Embossment):
            return False
        return not self._is_the_reports_own()

    @property
    def doubts(self) -> list[BasisKey]:
        """A K that is borrowed, or beyond its method's limits, may be far too high. So it casts doubt on a strength
        even where something else governs."""
        if self.K is None:
            return []
        keys: list[BasisKey] = [Cites("borrowed_K"), _BORROWED] if Cites("borrowed_K") in self.K.basis else []
        for marked in marks_in(self.K.basis):
            keys += doubtful(marked.note.words)
        return keys

    def _yield_moment(self) -> Step:
        """Before 2011, steel thicker than 18 gage was held to 18 gage values."""
        deck, context, section = self.deck, self.context, self.section
        As, inertia = section.As, section.deck_inertia
        if "embossment" not in context.edition:
            most = context.code.value("slab_moment", "thickness", "t_max", u.LENGTH)
            if deck.t > most * SLACK:
                share = arithmetic.quotient(most, deck.t).named("r_t", "Share of the steel that counts")
                As, inertia = arithmetic.share_of(share, As), arithmetic.share_of(share, inertia)
        ycc, Icr = section.cracked(As, inertia)
        given = self._given("slab_Icr")
        if given is not None and given < Icr:  # a stiffer slab in a test is not shown to be a stronger one
            Icr = given
        return slab_bending.My(section.Fy, Icr, section.h, ycc)

    def _plastic_moment(self) -> Step:
        deck, section = self.deck, self.section
        if not self.a > section.hs:
            return slab_bending.Mnu(section.As, section.Fy, section.d, self.a).named(
                "M_p", "Plastic moment of the slab"
            )
        head = Label("S_f", "Gross modulus to the fiber that yields first", u.MODULUS_PER_WIDTH)
        Sf = minimum(head, {"top": deck["Sxt"], "bottom": deck["Sxb"]})
        return slab_bending.Mp_axis_in_deck(section.As, section.Fy, section.d, self.a, section.hs, Sf)

    def _K(self) -> Step:
        context, section = self.context, self.section
        stated, head = self.slab.K, label_of("slab_K")
        if stated is None and self.slab.shear_bond:
            cap = Label("K", "Cap on K where shear-bond is checked", provision="shear_bond_moment")
            return known_value(cap, 1.0, context.inputs.fact("slab K", None), _YIELD_CAP)
        if stated is None:
            reason = "The slab's moment needs K: give the embossments, a tested value or ER-0423 in [product.slab]."
            if not self._is_covered():
                context.recorder.warn(reason)
            return no_value(
                head, by_reader(reason, "No composite strength is published."), context.inputs.fact("slab K", None)
            )
        if isinstance(stated, float):
            return context.inputs.step("slab K", head, stated, f"K is the maker's own value, {stated:g}.")
        if isinstance(stated, KEquation):
            return makers_K(section, stated)
        if isinstance(stated, Embossment):
            return self._embossed(stated)
        floored = f", and at least {self.slab.Kmin:g}" if self.slab.Kmin else ""
        key = context.inputs.fact(
            "slab K", stated, note=f"K is from the test-based equation of IAPMO ER-0423{floored}."
        )
        floor = context.inputs.step("slab Kmin", Label("K_min", "Least K"), self.slab.Kmin)
        K = slab_bending.K_tested(section.hc, section.h, self.deck["yb"], floor).depending_on(key)
        return K if self._is_the_reports_own() else K.depending_on(Cites("borrowed_K"), _BORROWED)

    def _given(self, quantity: str, method: Method | None = None) -> Step | None:
        return self.deck.given.in_case(quantity, None, method, self.case)

    def _is_covered(self) -> bool:
        """Whether given values leave this slab in no need of the product's K."""
        methods = (method for method in self.context.methods if not is_canadian(self.context, method, "slab_bending"))
        return bool(self._given("slab_K")) or all(self._given("slab_Ma", method) for method in methods)

    def doubt_past_plastic(self, quantity: str, moment: Step, method: Method) -> None:
        """A given moment stands, but one that is available beyond the nominal plastic moment is likely a slip."""
        if moment.is_given and moment > self.Mp:
            stated, most = (self.context.text(value, u.MOMENT) for value in (moment, self.Mp))
            self.context.recorder.warn(
                f"given {quantity} {method} of gage {self.deck.gage.name}, {stated} at {self.case}, is above the "
                f"slab's plastic moment, {most}",
                strict=True,
            )

    def _is_the_reports_own(self) -> bool:
        return self.slab.K == "ER-0423" and not self.slab.Kmin and is_reported_deck(self.deck, self.section.flutes)

    def _embossed(self, stated: Embossment) -> Step:
        deck, context = self.deck, self.context
        note = f"K is from Type {stated.type} embossments {context.text(stated.height, u.LENGTH)} high."
        key = context.inputs.fact("slab K", stated, u.LENGTH, note)
        ph = known_value(Label("p_h", "Height of the embossments", u.LENGTH), stated.height, key)
        first, second = slab_bending.K1_type1(deck["hw"], ph), slab_bending.K1_type2(deck.t, deck["hw"], ph)
        K1 = first if stated.type == 1 else second
        if stated.ps1 and stated.ps2 and stated.type == 3:
            K1 = slab_bending.K1_type3(first.named("K_11"), stated.ps1, second.named("K_12"), stated.ps2)
        K = slab_bending.K_embossed(context.code.value("embossment", "K3", "K_3"), K1)
        return K.depending_on(*self._embossment_limits(ph))

    def _embossment_limits(self, ph: Step) -> list[BasisKey]:
        context, rule, theta = self.context, "embossment_limits", self.deck["theta"]
        keys = [context.code.opting(rule)]
        for what, value, name, dimension in (
            ("The embossments' height", ph, "height", u.LENGTH),
            ("The web's angle", 180 - theta if self.section.flutes.run < 0 else theta, "angle", u.ANGLE),
            ("The deck's depth", self.section.dd, "depth", u.LENGTH),
        ):
            limits = context.edition[rule].values
            bounds = [context.text(limits[key], dimension) for key in (f"least_{name}", name) if key in limits]
            reach = " to ".join(bounds) if len(bounds) > 1 else f"up to {bounds[0]}"
            explanation = f"{what} is outside the range of the method for K, which may be {reach}."
            keys += if_opted(context, rule, context.code.outside(rule, what, value, name, dimension), explanation)
        return keys

    def _balance(self) -> tuple[Step, Step, Step]:
        """The concrete's crushing strain, c/d, and the c/d from which it crushes before the whole deck yields."""
        context, section = self.context, self.section
        strain = context.code.value("over_reinforced" if self.K is not None else "slab_ultimate", "strain", "ε")
        ratio = slab_bending.c_over_d(
            slab_section.rho(section.As, UNIT_WIDTH, section.d), section.Fy, section.fc, self.beta
        )
        return strain, ratio, slab_bending.c_over_d_balanced(strain, section.hs, section.Fy, self.deck.E, section.d)

    def _older_allowable(self, share: str) -> Step:
        """Before 2011, ASD took a fixed share of the yield moment."""
        Ma = arithmetic.product(self.Mno, self.context.code.value("slab_moment", share, "r"))
        return Ma.named("M_a", "Allowable moment", u.MOMENT).depending_on(governs=self.Mno.governs)

    def without_studs(self, method: Method) -> Step:
        context, section = self.context, self.section
        if self.K is None and method is Method.ASD:
            Ma = self._older_allowable("allowable")
        else:
            Ma = context.code.available(self.Mno, "slab_bending", method)
        if "over_reinforced" not in context.edition:
            return Ma
        states = {Ma.governs: Ma}
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            rho = slab_section.rho(section.As, UNIT_WIDTH, section.d)
            c = slab_bending.c_over_reinforced(
                section.d, rho, slab_bending.m(strain, self.deck.E, section.fc, self.beta)
            )
            c = section.above_steel(c, self.beta)
            Mro = slab_bending.Mro(
                section.fc, UNIT_WIDTH, self.beta, known_value(c.label, c, c, ratio, balanced), section.d
            )
            states[SlabLimit.OVER_REINFORCED] = context.code.available(Mro, "over_reinforced", method, "M_ar")
        return minimum(label_of("slab_Ma"), states).depending_on(context.inputs.setting("over_reinforced_check"))

    def fully_anchored(self, method: Method) -> Step:
        """The ultimate moment needs the whole deck to yield, so it is not reached if the concrete crushes first."""
        context, section = self.context, self.section
        if self.a > section.hs:
            reason = "The stress block reaches below the top of the deck." + advice(
                " Use a deeper slab or stronger concrete."
            )
            return no_value(Label("M_nu", "Ultimate moment", u.MOMENT), reason, self.a, section.hs)
        Mu = context.code.available(
            slab_bending.Mnu(section.As, section.Fy, section.d, self.a), "slab_ultimate", method
        )
        states = {SlabLimit.ULTIMATE_MOMENT: Mu}
        if self.K is None and method is Method.ASD:
            states[SlabLimit.STRESS] = self._older_allowable("allowable_with_studs")
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            Ma = self._given("slab_Ma", method) or self.without_studs(method)
            states[SlabLimit.OVER_REINFORCED] = Ma.depending_on(strain, _NO_GAIN, governs=SlabLimit.OVER_REINFORCED)
        return minimum(Mu.label, states).depending_on(context.inputs.setting("over_reinforced_check"))


def warn_past_plastic(deck: Deck, held: list[SlabBending]) -> None:
    """One warning for all the slabs of a gage and grade whose moment is held to the plastic one."""
    context, suspect = deck.context, held[0].K_is_the_makers
    depths = ", ".join(context.text(depth, u.LENGTH) for depth in sorted({bending.section.h for bending in held}))
    cause = "the yield moment" if held[0].K is None or held[0].K_is_a_cap else "K"
    message = (
        f"in gage {deck.gage.name}, grade {deck.grade.name}, {cause} would take a slab of {depths} past its plastic "
        "moment, so its moment is held there"
    )
    if suspect:
        message += ". Give a lower K or Kmin, or leave out that depth"
    context.recorder.warn(message, strict=suspect)
