"""Which inertia a beam deflects with."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Sign
from deckpub.working.step import Label, Step, minimum


def deflection_inertia(deck: Deck, spans: int, sagging: Sign = Sign.POSITIVE) -> Step:
    """The inertia that the catalog's conventions choose, where `sagging` is the sign of bending within a span."""
    settings, inputs = deck.context.settings, deck.context.inputs
    if spans == 1:
        return _chosen(deck, settings.single_span_inertia, sagging).depending_on(inputs.setting("single_span_inertia"))
    return _chosen(deck, settings.continuous_inertia, sagging).depending_on(inputs.setting("continuous_inertia"))


def _chosen(deck: Deck, choice: str, sagging: Sign) -> Step:
    head = Label("I_d", "Inertia for deflection", u.INERTIA_PER_WIDTH)
    positive, negative = deck.deflection_inertia(Sign.POSITIVE), deck.deflection_inertia(Sign.NEGATIVE)
    if choice == "lesser":
        return minimum(head, {"Id+": positive, "Id-": negative})
    if choice == "mean":
        return arithmetic.mean(positive, negative).labeled(head)
    return deck.deflection_inertia(sagging if choice == "sagging" else sagging.opposite)
