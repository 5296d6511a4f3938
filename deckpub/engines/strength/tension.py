"""Tension along the ribs, by yield and by rupture."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.strength import axial as eq
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.limit_states import TensionLimit
from deckpub.working.step import minimum


def tension(deck: Deck) -> None:
    context = deck.context
    Tn = deck.publish("Tn", eq.Tn(deck.Fy, deck["An"]))
    rupture = arithmetic.product(deck["An"], deck.Fu).named("T_nr", "Nominal tension at rupture", u.LINE_LOAD)
    for method in context.methods:
        states = {
            TensionLimit.YIELD: context.code.available(Tn, "tension_yield", method),
            TensionLimit.RUPTURE: context.code.available(rupture, "tension_rupture", method),
        }
        deck.publish("Ta", minimum(label_of("Ta"), states), method)
