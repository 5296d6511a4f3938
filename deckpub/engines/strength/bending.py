"""Bending strength and stiffness in both directions, by either method."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import bending as eq
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.engines.shared.weak_limits import not_applied
from deckpub.engines.strength import effective_section, free_edges, method_limits, roof_panels
from deckpub.engines.strength.bending_stress import bending_stress
from deckpub.engines.strength.direct_strength import DirectStrength
from deckpub.engines.strength.limit_states import BucklingLimit
from deckpub.vocabulary import BucklingMode, Method, Sign, StrengthMethod
from deckpub.working.basis import BasisKey, Cites, GivenValue, NoValue, has_key
from deckpub.working.step import Label, Step, known_value, minimum

_METHOD_NOTES = {
    StrengthMethod.EFFECTIVE_WIDTH: "notes.strength.effective_widths",
    StrengthMethod.DIRECT_STRENGTH: "notes.strength.direct_strength",
}
_BRIMS = "distortion_of_brims"
_LOWER_BY_BRIMS = "Lower if the bottom flanges can buckle with their lips between side-lap fasteners."


def method_key(deck: Deck) -> BasisKey:
    method = deck.context.strength_method
    return deck.context.inputs.fact("flexure", method, note=deck.context.words(_METHOD_NOTES[method]))


def flexure(deck: Deck) -> None:
    for sign in Sign:
        _Flexure(deck, sign).publish()


class _Flexure:
    """One gage and grade in one sign of bending. `share` is that of the yield stress at which the inertia is taken."""

    def __init__(self, deck: Deck, sign: Sign) -> None:
        self.deck, self.sign = deck, sign
        context, method = deck.context, deck.context.strength_method
        self.is_given = deck.given.has(sign.quantity("Se"), sign.quantity("Mn"))
        self.excluded = method_limits.exclusions(deck, sign, method)
        self.basis = [method_key(deck), *self.excluded, *method_limits.assumptions(deck, sign, method)]
        self.Fy = bending_stress(deck, sign)
        head = Label("f/F_y", "Share of the yield stress for inertia")
        self.share = known_value(head, context.settings.inertia_stress, context.inputs.setting("inertia_stress"))

    def publish(self) -> None:
        deck, sign, context = self.deck, self.sign, self.deck.context
        for key in self.excluded:
            if isinstance(key, NoValue) and not self.is_given:
                context.recorder.warn(key.text)
        if context.strength_method is StrengthMethod.DIRECT_STRENGTH:
            Mn, Ie = self._by_direct_strength()
            provision = "direct_bending"
        else:
            Mn, Ie = self._by_effective_widths()
            provision = "bending_unstiffened" if self._has_unstiffened_flange() else "bending"
        self._publish("Id", eq.Id(self._publish("Ie", Ie), deck["Ixg"]))

        why: list[BasisKey] = []
        if not self.is_given:  # the limits are on our calculation, so they do not bear on a strength that was given
            provision, why = method_limits.factors(deck, sign, context.strength_method, provision)
        for method in context.methods:
            if roof_panels.applies(context):
                Ma = roof_panels.available_moment(deck, sign, provision, method)
                deck.publish_settled(sign.quantity("Ma"), Ma.depending_on(*why), method)
            else:
                self._publish("Ma", context.code.available(Mn, provision, method).depending_on(*why), method)

    def _by_direct_strength(self) -> tuple[Step, Step]:
        """Publish S_e and M_n, and return M_n and I_e."""
        direct, Fy = DirectStrength(self.deck, self.sign, self.Fy), self.Fy
        strength, Ie = direct.strength(), direct.inertia(self.share)
        local = direct.critical.get(BucklingMode.LOCAL)
        is_given = local is not None and has_key(GivenValue, local.basis)
        if not (is_given or self.excluded) and free_edges.has_compressed_free_edge(self.deck, self.sign):
            strength, Ie = self._held_to_free_edges(strength, Ie)
        strength, Ie = self._within_scope(strength), self._within_scope(Ie)
        if self.deck.given.has(self.sign.quantity("Se")):
            Se = self._publish("Se", arithmetic.quotient(strength, Fy))
            return self._publish("Mn", eq.Mn(Se, Fy)), Ie
        Mn = self._publish("Mn", strength)
        self._publish("Se", arithmetic.quotient(Mn, Fy))
        return Mn, Ie

    def _held_to_free_edges(self, strength: Step, inertia: Step) -> tuple[Step, Step]:
        """M_n and I_e, no greater than either method shows them to be when the panel's edges are free."""
        free = DirectStrength(self.deck, self.sign, self.Fy, free_edges=True)
        moments, inertias = {"finite strips": free.strength()}, {"finite strips": free.inertia(self.share)}
        if free_edges.effective_widths_apply(self.deck, self.sign):
            Se, inertias["effective widths"] = self._effective_section()
            Mn = eq.Mn(Se, self.Fy)
            moments["effective widths"] = free_edges.at_the_same_safety(self.deck, self.sign, Mn, "direct_bending")
        return free_edges.held(self.deck, strength, moments), free_edges.held(self.deck, inertia, inertias)

    def _by_effective_widths(self) -> tuple[Step, Step]:
        """Publish S_e and M_n, and return M_n and I_e."""
        Se, Ie = map(self._within_scope, self._effective_section())
        Se = self._publish("Se", Se)
        return self._publish("Mn", eq.Mn(Se, self.Fy).depending_on(governs=Se.governs)), Ie

    def _effective_section(self) -> tuple[Step, Step]:
        """S_e and I_e by effective widths."""
        deck = self.deck
        at_yield = in_service = effective_section.in_bending(deck, self.sign, self.Fy)
        if self.share < 1:
            stress = arithmetic.product(self.share, self.Fy).named("f_d", "Stress for inertia", u.STRESS)
            in_service = effective_section.in_bending(deck, self.sign, stress)
        Ie = deck.per_width(in_service.inertia, "I_e", "Effective inertia", u.INERTIA_PER_WIDTH).depending_on(
            self.share
        )
        Iey = deck.per_width(at_yield.inertia, "I_ey", "Effective inertia at first yield", u.INERTIA_PER_WIDTH)
        Se = eq.Se(Iey, at_yield.distance).depending_on(governs=at_yield.first_yield)
        if not self.excluded and free_edges.is_open_section(deck, self.sign):
            Se = self._held_to_distortion(Se)
        return Se, Ie

    def _held_to_distortion(self, Se: Step) -> Step:
        """S_e, no greater than the modulus at which the edge flanges of an open section buckle with their lips.

        The brims of a hat are fastened to the supports and lapped with the next panels, so whether they can is in
        doubt. By effective widths, that limit is applied as any weakly known one is.
        """
        context = self.deck.context
        Mnd = DirectStrength(self.deck, self.sign, self.Fy, free_edges=True).distortional_strength()
        if Mnd is None:
            return Se
        Sd = arithmetic.quotient(Mnd, self.Fy).named("S_d", "Modulus at distortional buckling", u.MODULUS_PER_WIDTH)
        if self.sign is Sign.NEGATIVE and context.strength_method is StrengthMethod.EFFECTIVE_WIDTH:
            if not context.code.opted(_BRIMS):
                return Se.depending_on(*not_applied(context, _BRIMS, _LOWER_BY_BRIMS)) if Sd * SLACK < Se else Se
            Sd = Sd.depending_on(Cites(_BRIMS), context.code.opting(_BRIMS))
        return minimum(Se.label, {Se.governs: Se, BucklingLimit.DISTORTIONAL: Sd}).depending_on(
            free_edges.taken_as_free(self.deck)
        )

    def _has_unstiffened_flange(self) -> bool:
        elements = (part.first.element for part in method_limits.compressed(self.deck, self.sign))
        return any(element.role == "unstiffened" and element.is_level for element in elements)

    def _within_scope(self, step: Step) -> Step:
        """The step resting on the method, and without a value if the method has no rule for this section."""
        return known_value(step.label, math.nan, *self.basis) if self.excluded else step.depending_on(*self.basis)

    def _publish(self, stem: str, step: Step, method: Method | None = None) -> Step:
        return self.deck.publish(self.sign.quantity(stem), step, method)
