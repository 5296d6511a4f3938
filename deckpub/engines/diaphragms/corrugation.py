"""The dimensions of a deck's ribs, by the symbols of AISI S310."""

from deckpub.codes.diaphragms import stiffness
from deckpub.engines.shared.deck import Deck
from deckpub.section.ribs import ribs

#: Deck over 3 in is deep. The margin keeps a nominal 3 in deck, measured overall, from counting as such.
_DEEP = 3.05


class Corrugation:
    def __init__(self, deck: Deck) -> None:
        self.deck, self.context = deck, deck.context
        flutes = ribs(deck.section)
        assert flutes
        self.flutes = flutes
        self.Dd = deck.rib_measure("D_d", "Depth of the deck", flutes.depth)
        self.d = deck.rib_measure("d", "Pitch of the ribs", flutes.pitch)
        self.e = deck.rib_measure("e", "Half the bottom flat", flutes.bottom / 2)
        self.f = deck.rib_measure("f", "Top flat", flutes.top)
        self.ww = deck.rib_measure("w_w", "Web, along its slope", flutes.web)
        self.s = stiffness.developed_width(self.e, self.ww, self.f)
        self.deep = flutes.depth > _DEEP
        self.holes = deck.context.product.profile.perforation
