"""The one-way shear of a composite slab: its concrete and its deck together, up to a cap."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_shear
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.slab_section import CompositeSection
from deckpub.engines.shared.context import head_of
from deckpub.vocabulary.methods import Method
from deckpub.working.step import Step, least


def available_shear(section: CompositeSection, method: Method) -> Step:
    code, Ac = section.context.code, _shear_area(section)
    concrete = code.available(slab_shear.Vc(section.lam, section.fc, Ac), "slab_shear_concrete", method, "V_ac")
    both = arithmetic.total(concrete, _deck_shear(section, method))
    cap = code.available(slab_shear.V_cap(section.fc, Ac), "slab_shear_concrete", method, "V_amax")
    states = {
        SlabLimit.CONCRETE_AND_DECK: both.named("V_a", "Concrete and deck together", u.LINE_LOAD),
        SlabLimit.SHEAR_CAP: cap,
    }
    return least(head_of("slab_Va"), states)


def _shear_area(section: CompositeSection) -> Step:
    deck, flutes = section.deck, section.flutes
    Wb = deck.rib_measure("W_b", "Bottom width of a concrete rib", section.Wr - flutes.run).resting(deck.cover)
    s = deck.rib_measure("s", "Widening of the rib for each unit of height", 2 * flutes.run / flutes.depth, u.NUMBER)
    one_rib = slab_shear.Ac(Wb, s, section.h, section.Cs)
    pitch = section.Cs.named("C_s", dimension=u.WIDTH)
    return arithmetic.quotient(one_rib, pitch).named("A_c", "Shear area", u.AREA_PER_WIDTH)


def _deck_shear(section: CompositeSection, method: Method) -> Step:
    """The webs count for no more in the slab than they do alone, and only at the yield stress credited."""
    deck = section.deck
    Va = section.context.code.available(deck["Vn"], "slab_shear_deck", method, "V_aD")
    alone = deck.available_shear(method)
    if alone < Va:
        Va = least(Va.head, {SlabLimit.DECK_SHEAR_IN_SLAB: Va, SlabLimit.DECK_SHEAR_ALONE: alone})
    if section.Fy < deck.Fy:
        Va = slab_shear.at_credited_stress(Va.named("V_aw"), section.Fy.named("F_yc"), deck.Fy)
    return Va
