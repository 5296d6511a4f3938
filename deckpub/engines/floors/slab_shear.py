"""The one-way shear of a composite slab: its concrete and its deck together, up to a cap."""

from functools import reduce

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.floors import slab_shear
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.plate_welds import WeldShears
from deckpub.engines.floors.slab_section import CompositeSection
from deckpub.engines.shared.context import label_of
from deckpub.section.tracing import NOISE
from deckpub.vocabulary import Method
from deckpub.working.basis import Note
from deckpub.working.step import Step, minimum

_WHEN_UNSHORED = Note(
    "The slab's shear is for load that comes after the concrete has set. Unless the deck is shored, the wet concrete "
    "loads the same welds: its shear over the deck's V_a, and the later shear over the slab's, add up to at most 1. "
    "The slab's loads allow for this."
)


def available_shear(section: CompositeSection, method: Method, welds: WeldShears | None) -> Step:
    code, Ac = section.context.code, _shear_area(section)
    concrete = code.available(slab_shear.Vc(section.lam, section.fc, Ac), "slab_shear_concrete", method, "V_ac")
    both = arithmetic.total(concrete, _deck_shear(section, method))
    cap = code.available(slab_shear.V_cap(section.fc, Ac), "slab_shear_concrete", method, "V_amax")
    states = {
        SlabLimit.CONCRETE_AND_DECK: both.named("V_a", "Concrete and deck together", u.LINE_LOAD),
        SlabLimit.SHEAR_CAP: cap,
    }
    if welds is None:
        return minimum(label_of("slab_Va"), states)
    return minimum(label_of("slab_Va"), states | {SlabLimit.PLATE_WELDS: welds.composite}).depending_on(_WHEN_UNSHORED)


def _shear_area(section: CompositeSection) -> Step:
    """Find the shear area in a unit width. Unequal ribs are summed, since the mean rib would overstate it."""
    concrete, ribs = section.concrete, section.concrete.panels.leanest
    Wb = concrete.laid_measure("W_b", "Bottom width of a concrete rib", section.Wr - ribs.run)
    widening = 2 * ribs.run / section.dd
    s = section.deck.rib_measure("s", "Widening of the rib for each unit of height", widening, u.NUMBER)
    pitches = [section.Cs]
    if max(ribs.tops) - min(ribs.tops) > 2 * NOISE:
        pitches = [concrete.laid_measure("C_s", "Pitch of one rib", Wb + 2 * ribs.run + top) for top in ribs.tops]
    area = _sum([slab_shear.Ac(Wb, s, section.h, pitch) for pitch in pitches], "Shear area of the ribs", u.AREA)
    width = _sum([pitch.named("C_s", dimension=u.WIDTH) for pitch in pitches], "Width of the ribs", u.WIDTH)
    return arithmetic.quotient(area, width).named("A_c", "Shear area", u.AREA_PER_WIDTH)


def _sum(steps: list[Step], what: str, dimension: u.Dimension) -> Step:
    symbol = "Σ" + steps[0].label.symbol
    return reduce(lambda total, step: arithmetic.total(total, step).named(symbol, what, dimension), steps)


def _deck_shear(section: CompositeSection, method: Method) -> Step:
    """The webs count for no more in the slab than they do alone, and only at the yield stress credited."""
    deck = section.deck
    Va = section.context.code.available(deck["Vn"], "slab_shear_deck", method, "V_aD")
    alone = deck.available_shear(method)
    if alone < Va:
        Va = minimum(Va.label, {SlabLimit.DECK_SHEAR_IN_SLAB: Va, SlabLimit.DECK_SHEAR_ALONE: alone})
    if section.Fy < deck.Fy:
        Va = slab_shear.deck_shear_at_credited_stress(Va.named("V_aw"), section.Fy.named("F_yc"), deck.Fy)
    return Va
