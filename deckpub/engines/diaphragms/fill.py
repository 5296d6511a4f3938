"""Diaphragms filled with concrete: by the method of S310-16 and before, or by that of IAPMO ER-0423."""

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Fill
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import fill, stiffness
from deckpub.codes.floors import reinforced_slabs
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.diaphragms.limit_states import DiaphragmLimit
from deckpub.engines.floors.slab_section import above_highest_steel, concrete_modulus, lightweight_factor
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.weak_limits import if_opted
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice, by_reader, engineer_only
from deckpub.working.step import Label, Step, no_value

_FIBRES = Note(engineer_only("The units of the steel fibers' share are our reading of IAPMO ER-0423."))
_BORROWED = Note(
    by_reader(
        "IAPMO ER-0423 gives this method for its own dovetail deck.",
        "The fill is designed by the method of IAPMO ER-0423, a report that does not cover this deck.",
    )
)
_PERIMETER = Note("Connectors around the perimeter must carry the whole shear; s_c is their widest spacing.")


class FilledDeck:
    """`factors` is the provision that holds the factors, and `basis` what every value of the system rests on."""

    def __init__(self, ribs: Corrugation, stated: Fill, system: str) -> None:
        self.ribs, self.deck, self.context, self.fill = ribs, ribs.deck, ribs.context, stated
        inputs = ribs.context.inputs
        self.dc = inputs.step(f"{system} fill cover", Label("d_c", "Fill above the deck", u.LENGTH), stated.cover)
        self.dc = above_highest_steel(self.deck, self.dc)
        self.fc = inputs.step(f"{system} fill fc", Label("f′_c", "Strength of the fill", u.CONCRETE_STRESS), stated.fc)
        density = stated.density or 0
        self.density = inputs.step(f"{system} fill density", Label("w_c", "Density of the fill", u.DENSITY), density)
        self.dose = inputs.step(
            f"{system} fill fibres",
            Label("D", "Dose of steel fibers", u.DOSE),
            stated.fibres,
            label=f"{system} fill fibers",
        )
        self.amended = stated.method == "ER-0423"
        self.factors = "report_fill" if self.amended else "diaphragm_filled"
        self.basis = [inputs.fact(f"{system} fill", f"{stated.kind}, by {stated.method}"), _PERIMETER, *self._limits()]
        if self.amended:
            Ec = concrete_modulus(self.context, self.density, self.fc)
            self.te = fill.te(self.dc, ribs.Dd, self.deck.t, self.deck.E, Ec, ribs.d, ribs.s)

    def _limits(self) -> list[BasisKey]:
        context, remedy = self.context, "Change the fill, or design the deck as bare."
        rule = "report_fill" if self.amended else "fill_limits"
        if self.fill.kind == "structural":
            limits = beyond(context, rule, "The fill above the deck", self.dc, "cover", remedy)
            limits += beyond(context, rule, "f′_c", self.fc, "fc", remedy, u.CONCRETE_STRESS)
            limits += beyond(context, rule, "The deck's depth", self.ribs.Dd, "depth", remedy)
            keys = []
        else:
            limits, keys = [], [Cites("insulating_fill")]
            for value, name in ((self.dc, "insulating_cover"), (self.fc, "insulating_fc")):
                if value * SLACK < context.code.limit(rule, name):
                    reason = NoValue("The insulating fill is too thin or too weak for the method. " + advice(remedy))
                    limits += [reason, Cites(rule, name), *value.basis]
        if not self.amended:
            note = f"The fill or the deck is outside the limits of the method, which may be these: {self._range()}."
            return keys + if_opted(context, rule, limits, note)
        limits += rule_scope.unusual(
            context, "unusual_density", "The fill's density", self.density, "pcf", u.DENSITY, "pcf"
        )
        if not rule_scope.is_reported_deck(self.deck, self.ribs.flutes):
            limits += [Cites("borrowed_fill"), _BORROWED]
        return limits

    def _range(self) -> str:
        """The limits on this kind of fill, in words."""

        def limit(name: str, dimension: u.Dimension = u.LENGTH) -> str:
            return self.context.text(self.context.code.limit("fill_limits", name), dimension)

        if self.fill.kind != "structural":
            strength = limit("insulating_fc", u.CONCRETE_STRESS)
            return f"at least {limit('insulating_cover')} of fill, of at least {strength}"
        cover, strength = f"{limit('least_cover')} to {limit('cover')}", limit("least_fc", u.CONCRETE_STRESS)
        return f"{cover} of fill, of at least {strength}, on deck up to {limit('depth')} deep"

    def strength(self, beta: Step, Pnf: Step, L: Step) -> Step:
        if self.amended:
            lam = lightweight_factor(self.context, self.density, "report_fill")
            return self._with_fibres(fill.Sn_filled(lam, self.te, self.fc))
        fasteners = fill.fill_fasteners(beta, Pnf, L)
        if self.fill.kind == "structural":
            Sn = self._structural(fasteners)
        elif self.fill.kind == "insulating-board":
            Sn = arithmetic.total(fill.fill_over_board(self.fc), fasteners)
        else:
            Sn = arithmetic.total(fill.fill_insulating(self.dc, self.fc), fasteners)
        return Sn.named("S_n", "Nominal strength", u.LINE_LOAD).depending_on(governs=DiaphragmLimit.FILL_AND_FASTENERS)

    def _structural(self, fasteners: Step) -> Step:
        concrete = fill.fill_structural(self.density, self.dc, self.fc)
        Sn = arithmetic.total(concrete, fasteners)
        share = self.context.code.value("fill_strength", "fastener_share", "r_f")
        if fasteners > share * Sn:
            return fill.fill_capped(concrete, fasteners, share)
        return Sn

    def _with_fibres(self, Sn: Step) -> Step:
        context, pcy = self.context, u.SIZES["lb/yd3"]
        least = context.code.limit("report_fibres", "least_pcy") * pcy
        most = context.code.limit("steel_fibres", "most_pcy") * pcy
        if self.dose * SLACK < least:
            if self.dose:
                note = Note(f"Steel fibers under {context.text(least, u.DOSE)} add no strength.")
                Sn = Sn.depending_on(note, Cites("report_fibres", "least_pcy"))
            return Sn.depending_on(self.dose, governs=DiaphragmLimit.CONCRETE)
        if self.dose > most * SLACK:
            reason = f"The dose of steel fibers is over {context.text(most, u.DOSE)}."
            return no_value(Sn.label, reason, self.dose, Cites("steel_fibres", "most_pcy"))
        fibres = fill.fiber_share(reinforced_slabs.f150(self.dose, self.fc), self.dc, self.ribs.Dd)
        both = arithmetic.total(Sn.named("S_c"), fibres).named("S_n", "Nominal strength", u.LINE_LOAD)
        return both.depending_on(_FIBRES, governs=DiaphragmLimit.CONCRETE_AND_FIBRES)

    def stiffness(self, strain: Step, slip: Step) -> Step:
        if self.amended:
            return fill.G_filled(self.te, self.fc)
        deck = stiffness.G_unwarped(self.deck.E, self.deck.t, strain, slip).named("G′_d")
        return arithmetic.total(fill.fill_stiffness(self.dc, self.fc), deck).named("G′", "Shear stiffness", u.STIFFNESS)
