"""The limit states in which a diaphragm buckles. Its engine finds them, and its table shades them."""

from deckpub.vocabulary.limit_states import LimitState


class DiaphragmBuckling(LimitState):
    PANEL = "panel buckling"
    WEB = "web buckling"
