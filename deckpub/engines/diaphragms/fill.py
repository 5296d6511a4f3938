"""Diaphragms filled with concrete, by S310-16 and before or by IAPMO ER-0423, and the connectors along their chords."""

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Fill
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import fill, stiffness
from deckpub.codes.diaphragms.connectors import chord_spacing, stud_spacing
from deckpub.codes.floors import reinforced_slabs
from deckpub.engines.connections.fit import check_minimum_spacing
from deckpub.engines.connections.limit_states import beyond, limit_text
from deckpub.engines.diaphragms.connectors import Connectors, check_maximum_spacing
from deckpub.engines.diaphragms.geometry import Corrugation
from deckpub.engines.floors.slab_section import above_highest_steel, concrete_modulus, lightweight_factor
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.scope import apply_if_in_force
from deckpub.vocabulary import LimitState, Method
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice, by_reader, engineer_only
from deckpub.working.step import Label, Step, minimum, no_value

_SN = Label("S_n", "Nominal strength", u.LINE_LOAD)
_SPACING = label_of("chord_spacing")
_CHANGE_FILL = advice("Change the fill, or design the deck as bare.")
_PERIMETER = Note("Connectors around the perimeter must carry the whole shear; s_c is their widest spacing.")
_OTHER_DECK = by_reader(
    "IAPMO ER-0423 gives this method for its own dovetail deck.",
    "The fill is designed by the method of IAPMO ER-0423, a report that does not cover this deck.",
)


class FillLimit(LimitState):
    FILL_AND_FASTENERS = "fill and fasteners"
    CONCRETE = "concrete"
    CONCRETE_AND_FIBERS = "concrete and fibres"
    CHORD_FASTENERS = "fasteners"
    CHORD_STUDS = "studs"
    SLAB_DEPTH = "slab depth"
    MAXIMUM_SPACING = "widest spacing"


class FilledDeck:
    """`factors` is the provision that holds Ω and φ. Every value of the system depends on `basis`."""

    def __init__(self, ribs: Corrugation, connectors: Connectors, stated: Fill, system_id: str) -> None:
        self.ribs, self.deck, self.context = ribs, ribs.deck, ribs.context
        self.connectors, self.fill, self.system_id = connectors, stated, system_id
        inputs, name = ribs.context.inputs, f"{system_id} fill"
        cover = inputs.step(f"{name} cover", Label("d_c", "Fill above the deck", u.LENGTH), stated.cover)
        self.dc = above_highest_steel(self.deck, cover)
        self.fc = inputs.step(f"{name} fc", Label("f′_c", "Strength of the fill", u.CONCRETE_STRESS), stated.fc)
        self.wc = inputs.step(f"{name} density", Label("w_c", "Density of the fill", u.DENSITY), stated.density or 0)
        label = Label("D", "Dose of steel fibers", u.DOSE)
        self.dose = inputs.step(f"{name} fibres", label, stated.fibres, label=f"{name} fibers")
        self.by_report = stated.method == "ER-0423"
        self.factors = "report_fill" if self.by_report else "diaphragm_filled"
        self.basis = [inputs.fact(name, f"{stated.kind}, by {stated.method}"), _PERIMETER]
        self.basis += self._check_report_limits() if self.by_report else self._check_s310_limits()
        if self.by_report:
            Ec = concrete_modulus(self.context, self.wc, self.fc)
            self.te = fill.te(self.dc, ribs.Dd, self.deck.t, self.deck.E, Ec, ribs.d, ribs.s)

    def strength(self, beta: Step, Pnf: Step, L: Step) -> Step:
        """Return the nominal shear strength."""
        if self.by_report:
            lam = lightweight_factor(self.context, self.wc, "report_fill")
            return self._with_fibers(fill.Sn_filled(lam, self.te, self.fc))
        fasteners = fill.fill_fasteners(beta, Pnf, L)
        if self.fill.kind == "structural":
            concrete = fill.fill_structural(self.wc, self.dc, self.fc)
            Sn = arithmetic.total(concrete, fasteners)
            share = self.context.code.value("fill_strength", "fastener_share", "r_f")
            if fasteners > share * Sn:
                Sn = fill.fill_capped(concrete, fasteners, share)
        elif self.fill.kind == "insulating-board":
            Sn = arithmetic.total(fill.fill_over_board(self.fc), fasteners)
        else:
            Sn = arithmetic.total(fill.fill_insulating(self.dc, self.fc), fasteners)
        return Sn.labeled(_SN).depending_on(governs=FillLimit.FILL_AND_FASTENERS)

    def _with_fibers(self, Sn: Step) -> Step:
        context, pcy = self.context, u.SIZES["lb/yd3"]
        minimum_dose = context.code.limit("report_fibres", "least_pcy") * pcy
        maximum_dose = context.code.limit("steel_fibres", "most_pcy") * pcy
        if self.dose * SLACK < minimum_dose:
            if self.dose:
                note = Note(f"Steel fibers under {context.text(minimum_dose, u.DOSE)} add no strength.")
                Sn = Sn.depending_on(note, Cites("report_fibres", "least_pcy"))
            return Sn.depending_on(self.dose, governs=FillLimit.CONCRETE)
        if self.dose > maximum_dose * SLACK:
            reason = f"The dose of steel fibers is over {context.text(maximum_dose, u.DOSE)}."
            return no_value(Sn.label, reason, self.dose, Cites("steel_fibres", "most_pcy"))
        fibers = fill.fiber_share(reinforced_slabs.f150(self.dose, self.fc), self.dc, self.ribs.Dd)
        both = arithmetic.total(Sn.named("S_c"), fibers).labeled(_SN)
        note = Note(engineer_only("The units of the steel fibers' share are our reading of IAPMO ER-0423."))
        return both.depending_on(note, governs=FillLimit.CONCRETE_AND_FIBERS)

    def stiffness(self, K4: Step, C: Step) -> Step:
        """Return G′, from the deck's terms for shear strain and slip."""
        if self.by_report:
            return fill.G_filled(self.te, self.fc)
        deck = stiffness.G_unwarped(self.deck.E, self.deck.t, K4, C).named("G′_d")
        return arithmetic.total(fill.fill_stiffness(self.dc, self.fc), deck).named("G′", "Shear stiffness", u.STIFFNESS)

    def chord_spacing(self, Sn: Step, Sa: Step, Lv: Step, method: Method) -> Step:
        """Return the maximum spacing of the fasteners or studs that take the shear to a chord or collector."""
        if self.fill.stud_strength:
            return self._stud_spacing(self.fill.stud_strength, Sa, method)
        code, connectors, spacings = self.context.code, self.connectors, {}
        places = (("support", connectors.support, connectors.Pnf), ("edge", connectors.edge, connectors.Pnfs))
        for place, connection, Pn in places:
            if self.by_report:  # its factor on fill is milder than a fastener's, so available strengths are compared
                sc = chord_spacing(connection.available_shear(method), Sa).depending_on(Pn, Cites("report_chords"))
            else:
                sc = chord_spacing(Pn, Sn).depending_on(Sa, Cites("perimeter"))
            remedy = advice("Give a stud_strength to use studs.")
            spacings[place] = sc.within_limits(*check_minimum_spacing(connection.plies, sc, "Along a chord", remedy))
        sc = minimum(_SPACING, spacings).depending_on(governs=FillLimit.CHORD_FASTENERS)
        too_wide = check_maximum_spacing(self.context, "edge fasteners", sc, Lv)
        if too_wide and code.is_in_force("sidelap_limits"):
            cap = code.value("sidelap_limits", "spacing", "s_max", u.LENGTH).depending_on(
                code.opt_in_key("sidelap_limits")
            )
            return minimum(_SPACING, {FillLimit.CHORD_FASTENERS: sc, FillLimit.MAXIMUM_SPACING: cap}).depending_on(sc)
        return sc.depending_on(*too_wide)

    def _stud_spacing(self, stud_strength: float, Sa: Step, method: Method) -> Step:
        code = self.context.code
        if self.fill.kind != "structural":
            reason = "Studs need structural concrete." + advice(" Leave out stud_strength to space fasteners.")
            return no_value(_SPACING, reason, Sa)
        label = Label("Q_n", "Nominal strength of a stud, by AISC 360", u.FORCE)
        Qn = self.context.inputs.step(f"{self.system_id} stud_strength", label, stud_strength)
        by_strength = chord_spacing(code.available(Qn, "report_studs", method), Sa)
        spacings = {
            FillLimit.CHORD_STUDS: by_strength,
            FillLimit.SLAB_DEPTH: stud_spacing(code.value("stud_spacing", "depths", "n"), self.dc, self.ribs.Dd),
            FillLimit.MAXIMUM_SPACING: code.value("stud_spacing", "spacing", "s_max", u.LENGTH),
        }
        return minimum(_SPACING, spacings).depending_on(by_strength)

    def _check_report_limits(self) -> list[BasisKey]:
        context, keys = self.context, self._check_structural_fill("report_fill")
        keys += scope.mark_if_outside(
            context, "unusual_density", "The fill's density", self.wc, "pcf", u.DENSITY, "pcf"
        )
        if not scope.is_reported_deck(self.deck, self.ribs.flutes):
            keys += [Cites("borrowed_fill"), Note(_OTHER_DECK)]
        return keys

    def _check_s310_limits(self) -> list[BasisKey]:
        context, rule = self.context, "fill_limits"
        if self.fill.kind == "structural":
            keys, breaches = [], self._check_structural_fill(rule)
            thinnest, thickest, depth = (limit_text(context, rule, name) for name in ("least_cover", "cover", "depth"))
            fc = limit_text(context, rule, "least_fc", u.CONCRETE_STRESS)
            limits = f"{thinnest} to {thickest} of fill, of at least {fc}, on deck up to {depth} deep"
        else:
            keys, breaches = [Cites("insulating_fill")], []
            for value, name in ((self.dc, "insulating_cover"), (self.fc, "insulating_fc")):
                if value * SLACK < context.code.limit(rule, name):
                    reason = NoValue("The insulating fill is too thin or too weak for the method. " + _CHANGE_FILL)
                    breaches += [reason, Cites(rule, name), *value.basis]
            fc = limit_text(context, rule, "insulating_fc", u.CONCRETE_STRESS)
            limits = f"at least {limit_text(context, rule, 'insulating_cover')} of fill, of at least {fc}"
        note = f"The fill or the deck is outside the limits of the method, which may be these: {limits}."
        return [*keys, *apply_if_in_force(context, rule, breaches, note)]

    def _check_structural_fill(self, rule: str) -> list[BasisKey]:
        keys = beyond(self.context, rule, "The fill above the deck", self.dc, "cover", _CHANGE_FILL)
        keys += beyond(self.context, rule, "f′_c", self.fc, "fc", _CHANGE_FILL, u.CONCRETE_STRESS)
        return keys + beyond(self.context, rule, "The deck's depth", self.ribs.Dd, "depth", _CHANGE_FILL)
