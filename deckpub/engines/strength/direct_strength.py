"""The Direct Strength Method in bending."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.edition import Variant
from deckpub.codes.strength import bending as eq
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.elastic_buckling import STRIP_LOADS, critical, critical_with_free_edges
from deckpub.engines.strength.gross_section import overall_depth
from deckpub.engines.strength.limit_states import BendingLimit, BucklingLimit
from deckpub.vocabulary import BucklingMode, LimitState, Sign
from deckpub.working.basis import Note
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value, minimum


class _Curve(NamedTuple):
    """A mode's strength curve in its two forms, and the slenderness up to which the power curve loses nothing."""

    provision: str
    power: "Equation[...]"
    rational: "Equation[...]"
    stocky: float
    limit_state: BucklingLimit


_CURVES = {
    BucklingMode.LOCAL: _Curve("direct_local", eq.Mnl, eq.Mnl_rational, 0.776, BucklingLimit.LOCAL),
    BucklingMode.DISTORTIONAL: _Curve(
        "direct_distortional", eq.Mnd, eq.Mnd_rational, 0.673, BucklingLimit.DISTORTIONAL
    ),
}


class DirectStrength:
    """One gage and grade in one sign of bending. Deck does not buckle sideways, so the global strength is M_y.

    The buckling moments are published, unless they are those with `free_edges`, which serve only as a check.
    """

    def __init__(self, deck: Deck, sign: Sign, Fy: Step, free_edges: bool = False) -> None:
        self.deck, self.context, self.sign, self.Fy = deck, deck.context, sign, Fy
        Sf = minimum(
            Label("S_f", "Gross modulus to the fiber that yields first", u.MODULUS_PER_WIDTH),
            {"top": deck["Sxt"], "bottom": deck["Sxb"]},
        )
        self.My = arithmetic.product(Sf, Fy).named("M_y", "Yield moment", u.MOMENT)
        self.critical = self._with_free_edges() if free_edges else self._published()

    def _with_free_edges(self) -> dict[BucklingMode, Step]:
        return {
            mode: self.deck.per_width(load, mode.symbol("M_cr"), f"Elastic {mode} buckling moment", u.MOMENT)
            for mode, load in critical_with_free_edges(self.deck, STRIP_LOADS[self.sign]).items()
        }

    def _published(self) -> dict[BucklingMode, Step]:
        deck, sign, moments = self.deck, self.sign, {}
        loads = critical(deck, STRIP_LOADS[sign])
        for mode in BucklingMode:
            name = sign.quantity(mode.symbol("Mcr"))
            computed = arithmetic.quotient(loads[mode], deck.cover) if mode in loads else None
            if step := deck.given.settled(name, computed):
                deck.record(name, step)
                moments[mode] = step
        return moments

    def distortional_strength(self) -> Step | None:
        """The strength in that mode alone, if the section has one."""
        return self._curves(self.My).get(BucklingLimit.DISTORTIONAL)

    def _plastic(self) -> Step:
        from deckpub.section.panel import plastic_modulus

        deck = self.deck
        head = Label("Z_p", "Plastic modulus of a panel", u.MODULUS, "mechanics")
        Z = known_value(head, plastic_modulus(deck.section, deck.thinning), *deck.stiffness_basis)
        Z = deck.per_width(Z, "Z", "Plastic modulus", u.MODULUS_PER_WIDTH)
        return arithmetic.product(Z, self.Fy).named("M_p", "Plastic moment", u.MOMENT)

    def _curves(self, M: Step) -> dict[LimitState, Step]:
        """The strength in each mode, with M in place of the yield moment."""
        context = self.context
        states: dict[LimitState, Step] = {}
        for mode, Mcr in self.critical.items():
            curve = _CURVES[mode]
            if context.code.variant(curve.provision) is Variant.POWER_CURVE:
                step = curve.power(M, Mcr)
            else:
                ks = arithmetic.quotient(self._plastic(), self.My).named("k_s", "Shape factor")
                alpha = known_value(
                    Label("α_s", "Stable depth coefficient"),
                    context.settings.alpha_s,
                    context.inputs.setting("alpha_s"),
                )
                beta = eq.beta_s(self.deck["yt" if self.sign is Sign.POSITIVE else "yb"], overall_depth(self.deck))
                step = curve.rational(ks, M, Mcr, alpha, beta)
            states[curve.limit_state] = step
        return states

    def strength(self) -> Step:
        context, states, head = self.context, self._curves(self.My), label_of(self.sign.quantity("Mn"))
        choice = context.inputs.setting("inelastic_reserve")
        ceiling: dict[LimitState, Step] = {BendingLimit.YIELDING: self.My.depending_on(*states.values())}
        if context.settings.inelastic_reserve and self.deck.efficiency:
            choice = Note("Perforated deck has no inelastic reserve.")
        elif context.settings.inelastic_reserve and context.code.variant("direct_local") is not Variant.POWER_CURVE:
            ceiling = {BendingLimit.INELASTIC_RESERVE: eq.My3(self._plastic(), self.My)}
        elif context.settings.inelastic_reserve and "direct_reserve" in context.edition:
            ceiling = {}
            for mode, Mcr in self.critical.items():
                curve = _CURVES[mode]
                Cy = eq.Cy(curve.stocky, self.My, Mcr)
                if Cy > 1:
                    states[curve.limit_state] = eq.Mn_reserve(self.My, self._plastic(), Cy)
        elif context.settings.inelastic_reserve:
            choice = Note(f"{context.edition.name} allows no inelastic reserve by this method.")
        step = minimum(head, {**ceiling, **states}).depending_on(choice)
        step.label = head.cited("direct_bending")
        return step

    def inertia(self, share: Step) -> Step:
        M = arithmetic.product(share, self.My).named("M", "Moment at which the inertia is taken", u.MOMENT)
        Md = minimum(Label("M_d", "Strength with that moment in place of the yield moment", u.MOMENT), self._curves(M))
        return eq.Ieff(self.deck["Ixg"], Md, M)
