"""Bending strength and stiffness in both directions, by either method."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import bending as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, method_limits, roof_panels
from deckpub.engines.strength.direct_strength import DirectStrength
from deckpub.vocabulary.methods import Method
from deckpub.vocabulary.signs import Sign
from deckpub.vocabulary.strength_methods import StrengthMethod
from deckpub.working.readers import for_engineer
from deckpub.working.step import GAP, Head, Step, found

_METHOD_NOTES = {
    StrengthMethod.EFFECTIVE_WIDTH: "notes.strength.effective_widths",
    StrengthMethod.DIRECT_STRENGTH: "notes.strength.direct_strength",
}


def method_key(deck: Deck) -> str:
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
        head = Head("f/F_y", "Share of the yield stress for inertia")
        self.share = found(head, context.settings.inertia_stress, context.inputs.setting("inertia_stress"))

    def publish(self) -> None:
        deck, sign, context = self.deck, self.sign, self.deck.context
        for key in self.excluded:
            if key.startswith(GAP) and not self.is_given:
                context.recorder.warn(for_engineer(key.removeprefix(GAP)))
        if context.strength_method is StrengthMethod.DIRECT_STRENGTH:
            Mn, Ie = self._by_direct_strength()
            provision = "direct_bending"
        else:
            Mn, Ie = self._by_effective_widths()
            provision = "bending_unstiffened" if self._has_unstiffened_flange() else "bending"
        self._publish("Id", eq.Id(self._publish("Ie", Ie), deck["Ixg"]))

        why: list[str] = []
        if not self.is_given:  # the limits are on our calculation, so they do not bear on a strength that was given
            provision, why = method_limits.factors(deck, sign, context.strength_method, provision)
        for method in context.methods:
            if roof_panels.applies(context):
                Ma = roof_panels.available_moment(deck, sign, provision, method)
                deck.publish_settled(sign.quantity("Ma"), Ma.resting(*why), method)
            else:
                self._publish("Ma", context.code.available(Mn, provision, method).resting(*why), method)

    def _by_direct_strength(self) -> tuple[Step, Step]:
        """Publish S_e and M_n, and return M_n and I_e."""
        direct, Fy = DirectStrength(self.deck, self.sign), self.deck.Fy
        Ie, strength = self._within_scope(direct.inertia(self.share)), self._within_scope(direct.strength())
        if self.deck.given.has(self.sign.quantity("Se")):
            Se = self._publish("Se", arithmetic.quotient(strength, Fy))
            return self._publish("Mn", eq.Mn(Se, Fy)), Ie
        Mn = self._publish("Mn", strength)
        self._publish("Se", arithmetic.quotient(Mn, Fy))
        return Mn, Ie

    def _by_effective_widths(self) -> tuple[Step, Step]:
        """Publish S_e and M_n, and return M_n and I_e."""
        deck = self.deck
        at_yield = in_service = effective_section.in_bending(deck, self.sign, deck.Fy)
        if self.share < 1:
            stress = arithmetic.product(self.share, deck.Fy).named("f_d", "Stress for inertia", u.STRESS)
            in_service = effective_section.in_bending(deck, self.sign, stress)
        Ie = self._within_scope(arithmetic.quotient(in_service.inertia, deck.cover)).resting(self.share)
        Iey = deck.per_width(at_yield.inertia, "I_ey", "Effective inertia at first yield", u.INERTIA_PER_WIDTH)
        Se = self._within_scope(eq.Se(Iey, at_yield.distance)).resting(governs=at_yield.first_yield)
        Se = self._publish("Se", Se)
        return self._publish("Mn", eq.Mn(Se, deck.Fy).resting(governs=Se.governs)), Ie

    def _has_unstiffened_flange(self) -> bool:
        elements = (part.first.element for part in method_limits.compressed(self.deck, self.sign))
        return any(element.role == "unstiffened" and element.level for element in elements)

    def _within_scope(self, step: Step) -> Step:
        """The step resting on the method, and without a value if the method has no rule for this section."""
        return found(step.head, math.nan, *self.basis) if self.excluded else step.resting(*self.basis)

    def _publish(self, stem: str, step: Step, method: Method | None = None) -> Step:
        return self.deck.publish(self.sign.quantity(stem), step, method)
