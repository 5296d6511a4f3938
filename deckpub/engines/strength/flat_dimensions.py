"""The published dimensions of the commonest web and of the widest flanges."""

from collections import Counter

from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.section.anatomy import flanges
from deckpub.working.step import known_value, no_value


def flat_dimensions(deck: Deck) -> None:
    sizes = Counter((round(web.depth, 9), round(web.angle, 9), round(web.radius, 9)) for web in deck.anatomy.webs)
    quantities = "hw", "theta", "radius"
    if sizes:
        commonest, _ = sizes.most_common()[0]
        for quantity, value in zip(quantities, commonest, strict=True):
            deck.publish(quantity, known_value(label_of(quantity), value, *deck.outline))
    else:
        for quantity in quantities:
            deck.publish(quantity, no_value(label_of(quantity), "The outline has no flat web.", *deck.outline))
    for quantity, where in (("wtf", "top"), ("wbf", "bottom")):
        if widths := [flange.width for flange in flanges(deck.section, where)]:
            deck.publish(quantity, known_value(label_of(quantity), max(widths), *deck.shape))
