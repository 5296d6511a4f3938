"""The moment of a composite slab under SDI: by its factor K, by the crushing of its concrete, and with studs."""

from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.keys.slabs import K_VARIABLES, Embossment, KEquation
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_bending as eq
from deckpub.codes.floors.slab_section import rho
from deckpub.engines.floors.slab_section import UNIT_WIDTH, CompositeSection, SlabLimit
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.scope import apply_if_in_force, is_reported_deck, mark_as_doubtful
from deckpub.engines.spans.beams import is_canadian
from deckpub.section.anatomy import Element, flanges
from deckpub.section.properties import perforated_length
from deckpub.vocabulary import Method
from deckpub.working import expression
from deckpub.working.basis import BasisKey, Cites, Note, marks_in
from deckpub.working.equation import Equation
from deckpub.working.readers import advice, by_reader, engineer_only
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_PLASTIC_CAP = Note("Where it would pass the plastic moment of the slab, the nominal moment is held to it.")
_YIELD_CAP = Note("The nominal moment of the slab is its yield moment, with or without studs.")
_BORROWED = Note(
    by_reader(
        "IAPMO ER-0423 gives K for its own dovetail deck only, and with no K_min. Here it needs tests.",
        "That equation for K is not from tests of this deck.",
    )
)
_TOO_DEEP = "The stress block reaches below the top of the deck." + advice(" Use a deeper slab or stronger concrete.")
_NO_GAIN = Note("Studs add nothing to the moment of an over-reinforced slab.")
_ONE_TO_A_RIB = Note("N_s is for one stud in a rib. Studs that share a rib count for less.")


class SlabBending:
    """The nominal moment without studs is `Mno` = K My, up to the plastic moment. Before 2011, `K` is None.

    A slab `is_capped_at_yield` if it is designed by shear-bond and states no K.
    """

    def __init__(self, composite: CompositeSection) -> None:
        self.composite, self.section, self.deck = composite, composite.concrete, composite.deck
        self.context, self.slab, self.Fy, self.fc = composite.context, self.section.slab, composite.Fy, composite.fc
        self.a, self.β1 = eq.a(self.section.As, self.Fy, self.fc, UNIT_WIDTH), eq.beta1(self.fc)
        My, self.K = self._yield_moment(), None
        Mno = My.depending_on(governs=SlabLimit.DECK_YIELD)
        self.K_is_given = self.is_capped_at_yield = False
        if "embossment" in self.context.edition:
            self.K = self.deck.given.or_computed("slab_K", self._K(), None, self.section.case)
            self.K_is_given = self.K.is_given
            self.is_capped_at_yield = not self.K_is_given and self.slab.K is None and bool(self.slab.shear_bond)
            governs = SlabLimit.DECK_YIELD if self.is_capped_at_yield else SlabLimit.PREQUALIFIED_MOMENT
            Mno = arithmetic.product(My, self.K).named("M_no", "Nominal moment", u.MOMENT).depending_on(governs=governs)
        self.Mno, self.Mp = Mno, self._plastic_moment()
        self.is_capped_at_plastic = Mno > self.Mp
        if self.is_capped_at_plastic:
            states = {Mno.governs: Mno, SlabLimit.PLASTIC_MOMENT: self.Mp}
            self.Mno = minimum(Mno.label, states).depending_on(Mno, _PLASTIC_CAP)
            if self.K is not None:
                self.K = arithmetic.quotient(self.Mno, My).depending_on(governs=SlabLimit.PLASTIC_MOMENT)

    def without_studs(self, method: Method) -> Step:
        """Return the available moment without studs, which is no more than that at which the concrete crushes."""
        context, section = self.context, self.section
        if self.K is None and method is Method.ASD:
            Ma = self._older_allowable_moment("allowable")
        else:
            Ma = context.code.available(self.Mno, "slab_bending", method)
        if "over_reinforced" not in context.edition:
            return Ma
        states = {Ma.governs: Ma}
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            m = eq.m(strain, self.deck.E, self.fc, self.β1)
            c = eq.c_over_reinforced(section.d, rho(section.As, UNIT_WIDTH, section.d), m)
            if section.hs != section.hc:  # the stress block stops at any steel that stands above the ribs
                c_max = arithmetic.quotient(section.hs, self.β1)
                c_max = c_max.named("c_max", "Maximum depth of the neutral axis", u.LENGTH)
                c = minimum(c.label, {"by strain": c, "at the highest steel": c_max}).depending_on(c)
            Mro = eq.Mro(self.fc, UNIT_WIDTH, self.β1, known_value(c.label, c, c, ratio, balanced), section.d)
            states[SlabLimit.OVER_REINFORCED] = context.code.available(Mro, "over_reinforced", method, "M_ar")
        return minimum(label_of("slab_Ma"), states).depending_on(context.inputs.setting("over_reinforced_check"))

    def fully_anchored(self, method: Method) -> Step:
        """Return the available ultimate moment. It needs the whole deck to yield before the concrete crushes."""
        context, section = self.context, self.section
        if self.a > section.hs:
            return no_value(Label("M_nu", "Ultimate moment", u.MOMENT), _TOO_DEEP, self.a, section.hs)
        Mu = context.code.available(eq.Mnu(section.As, self.Fy, section.d, self.a), "slab_ultimate", method)
        states = {SlabLimit.ULTIMATE_MOMENT: Mu}
        if self.K is None and method is Method.ASD:
            states[SlabLimit.STRESS] = self._older_allowable_moment("allowable_with_studs")
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            Ma = self._given("slab_Ma", method) or self.without_studs(method)
            states[SlabLimit.OVER_REINFORCED] = Ma.depending_on(strain, _NO_GAIN, governs=SlabLimit.OVER_REINFORCED)
        return minimum(Mu.label, states).depending_on(context.inputs.setting("over_reinforced_check"))

    def check_given_moment(self, quantity: str, moment: Step, method: Method) -> None:
        """Warn of a given available moment above the nominal plastic one. It stands, but is likely a mistake."""
        if moment.is_given and moment > self.Mp:
            given, plastic = self.context.text(moment, u.MOMENT), self.context.text(self.Mp, u.MOMENT)
            self.context.recorder.warn(
                f"given {quantity} {method} of gage {self.deck.gage.name}, {given} at {self.section.case}, is above "
                f"the slab's plastic moment, {plastic}",
                strict=True,
            )

    def _given(self, quantity: str, method: Method | None = None) -> Step | None:
        return self.deck.given.of_cell(quantity, None, method, self.section.case)

    def _yield_moment(self) -> Step:
        steel_share, t = None, self.deck.t
        if "embossment" not in self.context.edition:  # before 2011, steel thicker than 18 gage counted as 18 gage
            t_max = self.context.code.value("slab_moment", "thickness", "t_max", u.LENGTH)
            if t > t_max * SLACK:
                steel_share = arithmetic.quotient(t_max, t).named("r_t", "Share of the steel that counts")
        ycc, Icr = self.section.cracked(self.composite.n, steel_share)
        given = self._given("slab_Icr")
        if given is not None and given < Icr:  # a stiffer slab in a test is not shown to be a stronger one
            Icr = given
        return eq.My(self.Fy, Icr, self.section.h, ycc)

    def _plastic_moment(self) -> Step:
        As, d, hs = self.section.As, self.section.d, self.section.hs
        if not self.a > hs:
            return eq.Mnu(As, self.Fy, d, self.a).named("M_p", "Plastic moment of the slab")
        label = Label("S_f", "Gross modulus to the fiber that yields first", u.MODULUS_PER_WIDTH)
        Sf = minimum(label, {"top": self.deck["Sxt"], "bottom": self.deck["Sxb"]})
        return eq.Mp_axis_in_deck(As, self.Fy, d, self.a, hs, Sf)

    def _balance(self) -> tuple[Step, Step, Step]:
        """Return the concrete's crushing strain, c/d, and the c/d from which it crushes before the deck yields."""
        As, d, hs = self.section.As, self.section.d, self.section.hs
        strain = self.context.code.value("slab_ultimate" if self.K is None else "over_reinforced", "strain", "ε")
        ratio = eq.c_over_d(rho(As, UNIT_WIDTH, d), self.Fy, self.fc, self.β1)
        return strain, ratio, eq.c_over_d_balanced(strain, hs, self.Fy, self.deck.E, d)

    def _older_allowable_moment(self, share: str) -> Step:
        """Before 2011, ASD took a fixed share of the yield moment."""
        Ma = arithmetic.product(self.Mno, self.context.code.value("slab_moment", share, "r"))
        return Ma.named("M_a", "Allowable moment", u.MOMENT).depending_on(governs=self.Mno.governs)

    # The factor K

    @property
    def K_is_from_manufacturer(self) -> bool:
        """Whether K is typed or borrowed, and not one that a standard or a report gives for this deck."""
        if self.K_is_given:
            return True
        if self.K is None or self.is_capped_at_yield or isinstance(self.slab.K, Embossment):
            return False
        return not self._is_covered_by_report()

    @property
    def doubts(self) -> list[BasisKey]:
        """A K that is borrowed, or beyond its method's limits, casts doubt on a strength whatever governs it."""
        if self.K is None:
            return []
        keys: list[BasisKey] = [Cites("borrowed_K"), _BORROWED] if Cites("borrowed_K") in self.K.basis else []
        for marked in marks_in(self.K.basis):
            keys += mark_as_doubtful(marked.note.words)
        return keys

    def _K(self) -> Step:
        inputs, stated, label = self.context.inputs, self.slab.K, label_of("slab_K")
        if stated is None and self.slab.shear_bond:
            cap = Label("K", "Cap on K where shear-bond is checked", provision="shear_bond_moment")
            return known_value(cap, 1.0, inputs.fact("slab K", None), _YIELD_CAP)
        if stated is None:
            reason = "The slab's moment needs K: give the embossments, a tested value or ER-0423 in [product.slab]."
            if not self._has_given_K_or_moments():
                self.context.recorder.warn(reason)
            words = by_reader(reason, "No composite strength is published.")
            return no_value(label, words, inputs.fact("slab K", None))
        if isinstance(stated, float):
            return inputs.step("slab K", label, stated, f"K is the maker's own value, {stated:g}.")
        if isinstance(stated, KEquation):
            return self._K_by_manufacturers_equation(stated)
        if isinstance(stated, Embossment):
            return self._K_by_embossments(stated)
        at_least = f", and at least {self.slab.Kmin:g}" if self.slab.Kmin else ""
        key = inputs.fact("slab K", stated, note=f"K is from the test-based equation of IAPMO ER-0423{at_least}.")
        Kmin = inputs.step("slab Kmin", Label("K_min", "Least K"), self.slab.Kmin)
        K = eq.K_tested(self.section.hc, self.section.h, self.deck["yb"], Kmin).depending_on(key)
        return K if self._is_covered_by_report() else K.depending_on(Cites("borrowed_K"), _BORROWED)

    def _has_given_K_or_moments(self) -> bool:
        methods = [method for method in self.context.methods if not is_canadian(self.context, method, "slab_bending")]
        return bool(self._given("slab_K")) or all(self._given("slab_Ma", method) for method in methods)

    def _is_covered_by_report(self) -> bool:
        return self.slab.K == "ER-0423" and not self.slab.Kmin and is_reported_deck(self.deck, self.section.ribs)

    def _K_by_embossments(self, stated: Embossment) -> Step:
        deck, context = self.deck, self.context
        note = f"K is from Type {stated.type} embossments {context.text(stated.height, u.LENGTH)} high."
        key = context.inputs.fact("slab K", stated, u.LENGTH, note)
        ph = known_value(Label("p_h", "Height of the embossments", u.LENGTH), stated.height, key)
        type1, type2 = eq.K1_type1(deck["hw"], ph), eq.K1_type2(deck.t, deck["hw"], ph)
        K1 = type1 if stated.type == 1 else type2
        if stated.type == 3 and stated.ps1 and stated.ps2:
            K1 = eq.K1_type3(type1.named("K_11"), stated.ps1, type2.named("K_12"), stated.ps2)
        K = eq.K_embossed(context.code.value("embossment", "K3", "K_3"), K1)
        return K.depending_on(*self._embossment_limits(ph))

    def _embossment_limits(self, ph: Step) -> list[BasisKey]:
        context, rule, θ = self.context, "embossment_limits", self.deck["theta"]
        keys, limits = [context.code.opt_in_key(rule)], context.edition[rule].values
        for what, value, name, dimension in (
            ("The embossments' height", ph, "height", u.LENGTH),
            ("The web's angle", 180 - θ if self.section.is_dovetail else θ, "angle", u.ANGLE),
            ("The deck's depth", self.section.dd, "depth", u.LENGTH),
        ):
            bounds = [context.text(limits[key], dimension) for key in (f"least_{name}", name) if key in limits]
            allowed = " to ".join(bounds) if len(bounds) > 1 else f"up to {bounds[0]}"
            explanation = f"{what} is outside the range of the method for K, which may be {allowed}."
            keys += apply_if_in_force(
                context, rule, context.code.outside(rule, what, value, name, dimension), explanation
            )
        return keys

    def _K_by_manufacturers_equation(self, stated: KEquation) -> Step:
        section, inputs, formula, label = self.section, self.context.inputs, stated.equation, label_of("slab_K")
        values = {"h": section.h, "hc": section.hc, "yb": self.deck["yb"], "dd": section.dd, "t": self.deck.t}
        values |= {"Fy": self.Fy, "fc": self.fc, "density": section.density}
        used = expression.symbols(formula.tree)
        symbols = {name: symbol for name, (symbol, _) in K_VARIABLES.items() if symbol in used}
        units = {name: K_VARIABLES[name][1].unit(formula.system) for name in symbols}

        in_units = f" ({', '.join(dict.fromkeys(units.values()))})" if units else ""
        note = f"K is the maker's own, from {stated.source.rstrip('.')}: K = {formula.text}{in_units}."
        key = inputs.fact("slab K", f"{formula.text}{in_units}, from {stated.source}", note=note)
        inputs.facts[key] = inputs.facts[key]._replace(clause=stated.source, source=stated.source)

        def function(*arguments: float) -> float:
            return expression.evaluate(formula.tree, dict(zip(symbols.values(), arguments, strict=True)))

        equation = Equation[...](replace(label, origin=key), function, tuple(symbols), frozenset([key]), units=units)
        arguments = [values[name] for name in symbols]
        K = equation(*arguments)
        if K > 0:
            return K
        fault = "has no value" if K.missing else "is not above zero"
        reason = f"The maker's equation for K {fault} for this slab." + engineer_only(f" It is K = {formula.text}.")
        return no_value(label, reason, key, *arguments)


def warn_of_plastic_cap(deck: Deck, capped: list[SlabBending]) -> None:
    """Give one warning for all the slabs of a gage and grade whose moment is held to the plastic one."""
    context, first = deck.context, capped[0]
    depths = ", ".join(context.text(depth, u.LENGTH) for depth in sorted({bending.section.h for bending in capped}))
    cause = "the yield moment" if first.K is None or first.is_capped_at_yield else "K"
    message = (
        f"in gage {deck.gage.name}, grade {deck.grade.name}, {cause} would take a slab of {depths} past its plastic "
        "moment, so its moment is held there"
    )
    if first.K_is_from_manufacturer:
        message += ". Give a lower K or Kmin, or leave out that depth"
    context.recorder.warn(message, strict=first.K_is_from_manufacturer)


class Studs:
    """The 3/4 in studs that anchor the deck at each support: those `needed`, `provided` and `counted`."""

    def __init__(self, composite: CompositeSection, per_width: float) -> None:
        self.deck, context, section = composite.deck, composite.context, composite.concrete
        Rp = context.code.value("stud_strength", "Rp", "R_p")
        Fu = context.code.value("stud_strength", "Fu", "F_u", u.STRESS)
        Qc, Qs = eq.Qn(composite.fc, composite.Ec).named("Q_c"), eq.Qs(Rp, Fu)

        def strength(group_factor: str) -> Step:
            return eq.Qn_capped(Qc, context.code.value("stud_strength", group_factor, "R_g"), Qs)

        Q1 = strength("Rg_one").named("Q_1", "Strength of a stud alone in its rib")
        Q2 = strength("Rg_two").named("Q_2", "Strength of each of two studs in a rib")
        Q3 = strength("Rg_three").named("Q_3", "Strength of each of three or more studs in a rib")
        needed = arithmetic.quotient(self._anchorage_force(composite), Q1).depending_on(_ONE_TO_A_RIB)
        self.needed = needed.named("N_s", label_of("studs_needed").what, u.PER_WIDTH)

        number, length = u.PER_WIDTH.shown(per_width, context.system), u.SPAN.unit(context.system)
        note = f"The slab's moment counts studs of 3/4 in along each support, {number:.3g} in each {length}."
        self.provided = context.inputs.step("slab studs", Label("N", "Studs provided", u.PER_WIDTH), per_width, note)
        Cs = section.laid_measure("C_s", "Pitch of the ribs", section.panels.widest_pitch)
        Cs = Cs.named("C_s", dimension=u.WIDTH)
        in_a_rib = arithmetic.product(self.provided, Cs).named("n_r", "Mean number of studs in a rib")
        self.counted = self.provided
        if in_a_rib > 1:
            equivalent = eq.equivalent_studs(in_a_rib, Q1, Q2, Q3)
            self.counted = arithmetic.quotient(equivalent, Cs).named("N_e", "Studs that count", u.PER_WIDTH)

    def moment(self, Ma: Step, Mu: Step) -> Step:
        """Interpolate between the available moments without studs and fully anchored. Studs never lower it."""
        if Mu <= Ma and Mu.governs == SlabLimit.OVER_REINFORCED:
            return Ma.depending_on(self.provided, Mu)
        if Mu < Ma and Mu.is_given:  # a slab that is partly anchored is no stronger than one that is fully so
            return minimum(Ma.label, {SlabLimit.ULTIMATE_MOMENT: Mu, Ma.governs: Ma}).depending_on(self.provided)
        if Mu.missing or Mu <= Ma:
            return Ma.depending_on(self.provided)
        moment = eq.moment_with_studs(Ma.named("M_ao"), Mu, self.counted, self.needed)
        return moment.depending_on(governs=SlabLimit.MOMENT_WITH_STUDS)

    def _anchorage_force(self, composite: CompositeSection) -> Step:
        deck, section, webs = self.deck, composite.concrete, self.deck.anatomy.webs
        bottoms = [flange for flange in flanges(deck.section, "bottom") if flange.sheet not in deck.section.plates]
        in_webs = [element for web in webs for element in web.elements]
        Aw = self._net_area("A_w", "Area of the webs", sum(web.depth for web in webs), in_webs)
        Abf = self._net_area("A_bf", "Area of the bottom flats", sum(f.end - f.start for f in bottoms), bottoms)
        return eq.anchorage_force(composite.Fy, section.As, section.bonded_part(Aw), section.bonded_part(Abf))

    def _net_area(self, symbol: str, what: str, length: float, elements: list[Element]) -> Step:
        """Holes are left out, as they are from the whole area."""
        deck, sheets = self.deck, self.deck.section.sheets
        if deck.open_share:
            length -= deck.open_share * sum(perforated_length(sheets[e.sheet], e.start, e.end) for e in elements)
        panel = deck.measure(symbol, f"{what} of a panel", length * deck.t, u.AREA)
        return deck.per_width(panel, symbol, what, u.AREA_PER_WIDTH)
