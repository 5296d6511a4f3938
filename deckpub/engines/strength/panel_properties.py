"""The properties of a whole panel that an evaluation report lists."""

from dataclasses import asdict
from typing import get_args

from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.engines.strength.elastic_buckling import critical, panel_quantity
from deckpub.quantities import PANEL
from deckpub.working.step import known_value


def panel(deck: Deck) -> None:
    from deckpub.section.panel import panel_properties
    from deckpub.section.strip.model import Load

    properties = panel_properties(deck.section, deck.thinning)
    for name, value in asdict(properties).items():
        head = label_of(PANEL + name).cited("mechanics")
        deck.publish(PANEL + name, known_value(head, value, *deck.stiffness_basis))
    for load in get_args(Load):
        for mode, step in critical(deck, load).items():
            deck.record(panel_quantity(load, mode), step)
