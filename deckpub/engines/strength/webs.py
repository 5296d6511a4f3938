"""The webs of a panel, in groups of identical ones. Shear and crippling are found for one web of each group.

Most decks have one group. A side lap whose web is shorter or steeper than the others makes a second.
"""

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.engines.shared.deck import Deck
from deckpub.section.tracing import NOISE
from deckpub.vocabulary import CripplingCase
from deckpub.working.basis import Cites, Note
from deckpub.working.step import Step, known_value

_PERFORATED = Note("The webs are perforated, so their strength is by rational analysis.", ("the webs are perforated",))


@dataclass(frozen=True)
class WebGroup:
    """Identical webs."""

    h: Step  # flat depth, measured along the slope
    angle: Step  # θ, between the web and the support
    radius: Step  # R, the inside radius of its bends
    per_width: Step  # how many of them are in a unit width of deck
    has_stiffeners: bool
    reaches_support: bool


class _Shape(NamedTuple):
    """What sorts webs into groups."""

    depth: float
    angle: float
    radius: float
    has_stiffeners: bool
    reaches_support: bool

    def is_like(self, other: "_Shape") -> bool:
        """Tell whether two webs differ in depth and slope by no more than the noise of a drawn outline."""
        offset_of_end = math.radians(abs(self.angle - other.angle)) * self.depth
        return abs(self.depth - other.depth) < 2 * NOISE and offset_of_end < 2 * NOISE


class Webs:
    """The web groups of one gage and grade, the most numerous first."""

    def __init__(self, deck: Deck) -> None:
        self.deck, self.context = deck, deck.context
        self.groups = _group_webs(deck)
        holes = deck.context.product.profile.perforation
        #: The share of a solid web's strength that a perforated one keeps. It is None if the webs are solid.
        self.perforation_efficiency = deck.perforation_efficiency if holes and holes.where == "web" else None
        #: The nominal reactions found so far, by case and bearing length, so that every table shares their working.
        self.nominal_reactions: dict[tuple[CripplingCase, float], Step] = {}
        #: False where reactions serve only to decide whether a cell is marked, and not to find a printed value.
        self.is_for_printed_values = True

    def reduce_for_holes(self, solid: Step) -> Step:
        """Return the strength of one of these webs, given that of a solid one."""
        if not self.perforation_efficiency:
            return solid
        reduced = arithmetic.product(solid, self.perforation_efficiency)
        reduced = reduced.depending_on(Cites("perforated_web"), _PERFORATED, *self.deck.shape)
        return reduced.named(solid.label.symbol, f"{solid.label.what}, perforated", solid.label.dimension)


def _group_webs(deck: Deck) -> list[WebGroup]:
    counts: Counter[_Shape] = Counter()
    for web in deck.anatomy.webs:
        size = round(web.depth, 9), round(web.angle, 9), round(web.radius, 9)
        counts[_Shape(*size, web.stiffener_count > 0, web.reaches_support)] += 1
    if not counts:
        return []
    typical = max(counts, key=lambda shape: sum(counts[other] for other in counts if shape.is_like(other)))

    groups = []
    for shape, count in counts.most_common():
        is_typical = shape.is_like(typical)
        h = _dimension(deck, "hw", shape.depth, is_typical)
        angle = _dimension(deck, "theta", shape.angle, is_typical)
        radius = _dimension(deck, "radius", shape.radius, is_typical)
        in_panel = deck.rib_measure("n", "Webs of this size in a panel", count, u.NUMBER)
        per_width = deck.per_width(in_panel, "n_w", "Webs in a unit width", u.PER_WIDTH)
        groups.append(WebGroup(h, angle, radius, per_width, shape.has_stiffeners, shape.reaches_support))
    return groups


def _dimension(deck: Deck, quantity: str, measured: float, is_typical: bool) -> Step:
    """Return a dimension of a web. One that the catalog gives replaces the measured one in the typical webs only."""
    published = deck[quantity]  # by gross_section.py, for the section's table
    is_replaced = is_typical and deck.given.has(quantity)
    is_the_published_one = published == measured and not deck.given.has(quantity)
    return published if is_replaced or is_the_published_one else known_value(published.label, measured, *deck.outline)
