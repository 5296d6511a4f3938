"""The moment of a composite slab: by its factor K, by the crushing of its concrete, and with studs."""

from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.product import Embossment, Slab
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_bending, slab_section, studs
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.rule_scope import is_reported_deck
from deckpub.section.elements import Element, Ribs, flanges
from deckpub.section.properties import perforated_length
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, NOTE, Head, Step, found, gap, least

UNIT_WIDTH = found(Head("b", "Unit width", u.STRIP), 1.0)

_HELD = NOTE + "Where it would pass the plastic moment of the slab, the nominal moment is held to it."
_BORROWED = NOTE + "IAPMO ER-0423 gives K for its own dovetail deck only, and with no K_min. Here it needs tests."
_UNCHECKED = NOTE + "Limits on the embossments, and on the depth and webs of the deck that has them, are not checked."
_ONE_TO_A_RIB = NOTE + "N_s is for one stud in a rib. Studs that share a rib count for less."
_NO_GAIN = NOTE + "Studs add nothing to the moment of an over-reinforced slab."


@dataclass(frozen=True)
class Composite:
    """A composite section, with the strengths that are credited in it."""

    deck: Deck
    flutes: Ribs
    h: Step
    hc: Step
    dd: Step
    Cs: Step
    d: Step
    As: Step
    Fy: Step
    fc: Step
    Ec: Step
    n: Step

    def cracked(self, As: Step, inertia: Step) -> tuple[Step, Step]:
        """The depth of the neutral axis and the inertia, with this much steel."""
        ycc = slab_section.ycc(self.d, slab_section.rho(As, UNIT_WIDTH, self.d), self.n, self.hc)
        return ycc, slab_section.Icr(UNIT_WIDTH, ycc, self.n, As, self.d, inertia)


class SlabBending:
    """`K` is None under an edition that has no such factor. `held` says that the plastic moment cut `Mno` down."""

    def __init__(self, section: Composite, slab: Slab) -> None:
        self.section, self.slab, self.deck, self.context = section, slab, section.deck, section.deck.context
        self.My, self.a = self._yield_moment(), slab_bending.a(section.As, section.Fy, section.fc, UNIT_WIDTH)
        self.beta = slab_bending.beta1(section.fc)
        self.K = self._K() if "embossment" in self.context.edition else None
        if self.K is None:
            Mno = self.My.resting(governs="yield of the deck")
        else:
            Mno = arithmetic.product(self.My, self.K).named("M_no", "Nominal moment", u.MOMENT)
            Mno = Mno.resting(governs="prequalified moment")
        Mp = self._plastic_moment()
        self.held, self.Mno = Mno > Mp, Mno
        if self.held:
            self.Mno = least(Mno.head, {Mno.governs: Mno, "plastic moment": Mp}).resting(Mno, _HELD)
        if self.held and self.K is not None:
            self.K = arithmetic.quotient(self.Mno, self.My).resting(governs="plastic moment")

    @property
    def K_is_the_makers(self) -> bool:
        """Whether K is typed or borrowed, and not one that a standard or a report gives for this deck."""
        if self.K is None or isinstance(self.slab.K, Embossment):
            return False
        return not self._is_the_reports_own()

    @property
    def doubts(self) -> list[str]:
        """A borrowed K may be too high, so it casts doubt on a strength even where something else governs."""
        borrowed = self.K is not None and CODE + "borrowed_K" in self.K.basis
        return [CODE + "borrowed_K", _BORROWED] if borrowed else []

    def _yield_moment(self) -> Step:
        """Before 2011, steel thicker than 18 gage was held to 18 gage values."""
        deck, context, section = self.deck, self.context, self.section
        As, inertia = section.As, deck["Ixg"]
        if "embossment" not in context.edition:
            most = context.code.value("slab_moment", "thickness", "t_max", u.LENGTH)
            if deck.t > most * SLACK:
                share = arithmetic.quotient(most, deck.t).named("r_t", "Share of the steel that counts")
                As, inertia = (
                    arithmetic.product(share, p).named(p.head.symbol, p.head.what, p.head.dimension)
                    for p in (As, inertia)
                )
        ycc, Icr = section.cracked(As, inertia)
        return slab_bending.My(section.Fy, Icr, section.h, ycc)

    def _plastic_moment(self) -> Step:
        deck, section = self.deck, self.section
        if not self.a > section.hc:
            return slab_bending.Mnu(section.As, section.Fy, section.d, self.a).named(
                "M_p", "Plastic moment of the slab"
            )
        head = Head("S_f", "Gross modulus to the fibre that yields first", u.MODULUS_PER_WIDTH)
        Sf = least(head, {"top": deck["Sxt"], "bottom": deck["Sxb"]})
        return slab_bending.Mp_axis_in_deck(section.As, section.Fy, section.d, self.a, section.hc, Sf)

    def _K(self) -> Step:
        context, section = self.context, self.section
        stated, head = self.slab.K, head_of("slab_K")
        if stated is None:
            reason = "The slab's moment needs K: give the embossments, a tested value or ER-0423 in [product.slab]."
            context.recorder.warn(reason)
            return gap(head, reason, context.inputs.fact("slab K", None))
        if isinstance(stated, float):
            return context.inputs.step("slab K", head, stated, f"K is the maker's own value, {stated:g}.")
        if isinstance(stated, Embossment):
            return self._embossed(stated)
        floored = f", and at least {self.slab.Kmin:g}" if self.slab.Kmin else ""
        key = context.inputs.fact(
            "slab K", stated, note=f"K is from the test-based equation of IAPMO ER-0423{floored}."
        )
        floor = context.inputs.step("slab Kmin", Head("K_min", "Least K"), self.slab.Kmin)
        K = slab_bending.K_tested(section.hc, section.h, self.deck["yb"], floor).resting(key)
        return K if self._is_the_reports_own() else K.resting(CODE + "borrowed_K", _BORROWED)

    def _is_the_reports_own(self) -> bool:
        return self.slab.K == "ER-0423" and not self.slab.Kmin and is_reported_deck(self.deck, self.section.flutes)

    def _embossed(self, stated: Embossment) -> Step:
        deck, context = self.deck, self.context
        note = f"K is from Type {stated.type} embossments {context.text(stated.height, u.LENGTH)} high."
        key = context.inputs.fact("slab K", stated, u.LENGTH, note)
        ph = found(Head("p_h", "Height of the embossments", u.LENGTH), stated.height, key)
        first, second = slab_bending.K1_type1(deck["hw"], ph), slab_bending.K1_type2(deck.t, deck["hw"], ph)
        K1 = first if stated.type == 1 else second
        if stated.ps1 and stated.ps2 and stated.type == 3:
            K1 = slab_bending.K1_type3(first.named("K_11"), stated.ps1, second.named("K_12"), stated.ps2)
        limits = [context.code.opting("embossment_limits")]
        if context.code.opted("embossment_limits"):
            dovetail = self.section.flutes.run < 0
            angle = 180 - deck["theta"] if dovetail else deck["theta"]
            limits += context.code.outside("embossment_limits", "The embossments' height", ph, "height", u.LENGTH)
            limits += context.code.outside("embossment_limits", "The web's angle", angle, "angle", u.ANGLE)
            limits += context.code.outside("embossment_limits", "The deck's depth", self.section.dd, "depth", u.LENGTH)
        else:
            limits.append(_UNCHECKED)
        return slab_bending.K_embossed(context.code.value("embossment", "K3", "K_3"), K1).resting(*limits)

    def _balance(self) -> tuple[Step, Step, Step]:
        """The concrete's crushing strain, c/d, and the c/d from which it crushes before the whole deck yields."""
        context, section = self.context, self.section
        strain = context.code.value("over_reinforced" if self.K is not None else "slab_ultimate", "strain", "ε")
        ratio = slab_bending.c_over_d(
            slab_section.rho(section.As, UNIT_WIDTH, section.d), section.Fy, section.fc, self.beta
        )
        return strain, ratio, slab_bending.c_over_d_balanced(strain, section.hc, section.Fy, self.deck.E, section.d)

    def _older_allowable(self, share: str) -> Step:
        """Before 2011, ASD took a fixed share of the yield moment."""
        Ma = arithmetic.product(self.Mno, self.context.code.value("slab_moment", share, "r"))
        return Ma.named("M_a", "Allowable moment", u.MOMENT).resting(governs=self.Mno.governs)

    def without_studs(self, method: Method) -> Step:
        context, section = self.context, self.section
        if self.K is None and method is Method.ASD:
            return self._older_allowable("allowable")
        Ma = context.code.available(self.Mno, "slab_bending", method)
        if self.K is None:
            return Ma
        states = {Ma.governs: Ma}
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            rho = slab_section.rho(section.As, UNIT_WIDTH, section.d)
            c = slab_bending.c_over_reinforced(
                section.d, rho, slab_bending.m(strain, self.deck.E, section.fc, self.beta)
            )
            Mro = slab_bending.Mro(section.fc, UNIT_WIDTH, self.beta, found(c.head, c, c, ratio, balanced), section.d)
            states["over-reinforced"] = context.code.available(Mro, "over_reinforced", method, "M_ar")
        return least(head_of("slab_Ma"), states).resting(context.inputs.setting("over_reinforced_check"))

    def fully_anchored(self, method: Method) -> Step:
        """The ultimate moment needs the whole deck to yield, so it is not reached if the concrete crushes first."""
        context, section = self.context, self.section
        if self.a > section.hc:
            reason = "The stress block reaches below the top of the deck. Use a deeper slab or stronger concrete."
            return gap(Head("M_nu", "Ultimate moment", u.MOMENT), reason, self.a, section.hc)
        Mu = context.code.available(
            slab_bending.Mnu(section.As, section.Fy, section.d, self.a), "slab_ultimate", method
        )
        states = {"ultimate moment": Mu}
        if self.K is None and method is Method.ASD:
            states["stress"] = self._older_allowable("allowable_with_studs")
        strain, ratio, balanced = self._balance()
        if context.settings.over_reinforced_check and ratio >= balanced:
            states["over-reinforced"] = self.without_studs(method).resting(strain, _NO_GAIN, governs="over-reinforced")
        return least(Mu.head, states).resting(context.inputs.setting("over_reinforced_check"))


class Studs:
    """The 3/4 in studs that anchor the deck at each support: those `needed`, `provided` and `counted`."""

    def __init__(self, section: Composite, per_width: float) -> None:
        self.deck, context = section.deck, section.deck.context
        Rp, Fu = (
            context.code.value("stud_strength", "Rp", "R_p"),
            context.code.value("stud_strength", "Fu", "F_u", u.STRESS),
        )
        concrete, shank = studs.Qn(section.fc, section.Ec).named("Q_c"), studs.Qs(Rp, Fu)
        alone, paired, grouped = (
            studs.Qn_capped(concrete, context.code.value("stud_strength", f"Rg_{count}", "R_g"), shank).named(
                symbol, what
            )
            for count, symbol, what in (
                ("one", "Q_1", "Strength of a stud alone in its rib"),
                ("two", "Q_2", "Strength of each of two studs in a rib"),
                ("three", "Q_3", "Strength of each of three or more studs in a rib"),
            )
        )
        needed = arithmetic.quotient(self._force(section), alone).resting(_ONE_TO_A_RIB)
        self.needed = needed.named("N_s", head_of("studs_needed").what, u.PER_WIDTH)

        number, length = u.PER_WIDTH.shown(per_width, context.system), u.SPAN.unit(context.system)
        note = f"The slab's moment counts studs of 3/4 in along each support, {number:.3g} in each {length}."
        self.provided = context.inputs.step("slab studs", Head("N", "Studs provided", u.PER_WIDTH), per_width, note)
        pitch = section.Cs.named("C_s", dimension=u.WIDTH)
        in_a_rib = arithmetic.product(self.provided, pitch).named("n_r", "Mean number of studs in a rib")
        self.counted = self.provided
        if in_a_rib > 1:
            worth = studs.studs_sharing(in_a_rib, alone, paired, grouped)
            self.counted = arithmetic.quotient(worth, pitch).named("N_e", "Studs that count", u.PER_WIDTH)

    def _force(self, section: Composite) -> Step:
        deck = self.deck
        webs = deck.anatomy.webs
        bottoms = [flange for flange in flanges(deck.section, "bottom") if flange.sheet not in deck.section.plates]
        in_webs = [element for web in webs for element in web.elements]
        Aw = self._net_area("A_w", "Area of the webs", sum(web.depth for web in webs), in_webs)
        Abf = self._net_area("A_bf", "Area of the bottom flats", sum(f.end - f.start for f in bottoms), bottoms)
        return studs.anchored(section.Fy, section.As, Aw, Abf)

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
        if Mu.missing:
            return Ma.resting(self.provided)
        if Mu <= Ma:
            return Ma.resting(self.provided, Mu) if Mu.governs == "over-reinforced" else Ma.resting(self.provided)
        return studs.with_studs(Ma.named("M_ao"), Mu, self.counted, self.needed).resting(governs="moment with studs")
