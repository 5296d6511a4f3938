"""The shear that the welds of cellular deck allow a composite slab.

The plate touches no concrete, so all of its tension passes through the welds.
"""

from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_section
from deckpub.codes.strength.plate_welds import slab_load_by_welds
from deckpub.engines.floors.slab_section import UNIT_WIDTH, SlabSection
from deckpub.engines.strength import plate_welds
from deckpub.section.properties import gross_moments
from deckpub.vocabulary import Method
from deckpub.working.step import Step


class WeldShears(NamedTuple):
    """The available shears at which the welds fail, in the cracked slab and in the deck alone."""

    composite: Step
    bare: Step

    def total_load(self, dead_factor: Step, weight: Step, span: Step) -> Step:
        return slab_load_by_welds(self.composite, self.bare, dead_factor, weight, span)


def weld_shears(section: SlabSection, modular_ratio: Step, method: Method) -> WeldShears | None:
    """There are none unless the deck is cellular."""
    deck = section.deck
    if deck.tb is None:
        return None
    area = section.As
    depth = arithmetic.difference(section.h, deck["yb"]).named("d", "Depth to the deck's centroid", u.LENGTH)
    ycc = slab_section.ycc(depth, slab_section.rho(area, UNIT_WIDTH, depth), modular_ratio, section.hc)
    cracked = slab_section.Icr(UNIT_WIDTH, ycc, modular_ratio, area, depth, section.deck_inertia)
    of_panel = arithmetic.product(cracked, deck.cover).named("I_p", "Cracked inertia of a panel", u.INERTIA)
    axis = gross_moments(deck.section, deck.thinning).centroid + depth - ycc
    composite, bare = plate_welds.shear_in_section(deck, of_panel, axis), plate_welds.bare_shear(deck)
    available = deck.context.code.available
    return WeldShears(
        available(composite, plate_welds.PROVISION, method, "V_c", "Available shear of the slab, by the welds"),
        available(bare, plate_welds.PROVISION, method, "V_b", "Available shear of the deck alone, by the welds"),
    )
