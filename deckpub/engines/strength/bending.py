"""Bending strength and stiffness in both directions, by either method."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import bending as eq
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength import effective_section, method_limits
from deckpub.engines.strength.direct_strength import DirectStrength
from deckpub.working.step import GAP, Head, Step, found

_METHODS = {"ewm": "the effective width method", "dsm": "the Direct Strength Method"}


def method_key(deck: Deck) -> str:
    method = deck.context.product.flexure
    return deck.context.inputs.fact("flexure", method, note=f"Section strength is by {_METHODS[method]}.")


def flexure(deck: Deck) -> None:
    for sign in "+-":
        _one_way(deck, sign)


def _one_way(deck: Deck, sign: str) -> None:
    context, method = deck.context, deck.context.product.flexure
    excluded = method_limits.exclusions(deck, sign, method)
    for reason in (key.removeprefix(GAP) for key in excluded if key.startswith(GAP)):
        if not deck.is_given("Se" + sign, "Mn" + sign):
            context.recorder.warn(reason)
    chosen = [method_key(deck), *excluded, *method_limits.assumptions(deck, sign, method)]
    share = found(
        Head("f/F_y", "Share of the yield stress for inertia"),
        context.settings.inertia_stress,
        context.inputs.setting("inertia_stress"),
    )

    def kept(step: Step) -> Step:
        return found(step.head, float("nan"), *chosen) if excluded else step.resting(*chosen)

    if method == "dsm":
        direct = DirectStrength(deck, sign)
        Ie, strength, usual = kept(direct.inertia(share)), kept(direct.strength()), "direct_bending"
        if deck.is_given("Se" + sign):
            strength = eq.Mn(deck.publish("Se" + sign, arithmetic.quotient(strength, deck.Fy)), deck.Fy)
            Mn = deck.publish("Mn" + sign, strength)
        else:
            Mn = deck.publish("Mn" + sign, strength)
            deck.publish("Se" + sign, arithmetic.quotient(Mn, deck.Fy))
    else:
        bending = service = effective_section.in_bending(deck, sign, deck.Fy)
        if share < 1:
            service = effective_section.in_bending(
                deck, sign, arithmetic.product(share, deck.Fy).named("f_d", "Stress for inertia", u.STRESS)
            )
        Ie = kept(arithmetic.quotient(service.inertia, deck.cover)).resting(share)
        at_yield = deck.per_width(bending.inertia, "I_ey", "Effective inertia at first yield", u.INERTIA_PER_WIDTH)
        Se = kept(eq.Se(at_yield, bending.distance)).resting(governs=f"first yield in {bending.first_yield}")
        Se = deck.publish("Se" + sign, Se)
        Mn = deck.publish("Mn" + sign, eq.Mn(Se, deck.Fy).resting(governs=Se.governs))
        bare = any(
            p.first.element.role == "unstiffened" and p.first.element.level
            for p in method_limits.compressed(deck, sign)
        )
        usual = "bending_unstiffened" if bare else "bending"
    deck.publish("Id" + sign, eq.Id(deck.publish("Ie" + sign, Ie), deck["Ixg"]))

    # The limits are on our calculation of the section, so they do not bear on a strength that was given.
    provision, why = (
        (usual, []) if deck.is_given("Se" + sign, "Mn" + sign) else method_limits.factors(deck, sign, method, usual)
    )
    for design in context.methods:
        deck.publish("Ma" + sign, context.code.available(Mn, provision, design).resting(*why), design)
