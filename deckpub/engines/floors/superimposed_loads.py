"""The uniform load that a composite slab carries over a simple span, beyond its own weight."""

from deckpub import units as u
from deckpub.codes.spans import (
    uniform_loads,
)
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.plate_welds import WeldShears
from deckpub.engines.floors.slab_section import SlabSection
from deckpub.engines.shared.given_values import is_given
from deckpub.working.step import GAP, NOTE, Head, Step, least

_NO_STRENGTH_LEFT = GAP + "The slab has no strength left for load over this span."
_CREEP = NOTE + "Deflection is immediate; allow for creep under sustained load."


def load_by_strength(
    section: SlabSection,
    Ma: Step,
    Va: Step | None,
    Vb: Step | None,
    dead_factor: Step,
    L: Step,
    welds: WeldShears | None = None,
) -> Step:
    """`Va` is the strength in one-way shear, and `Vb` that in shear-bond at this span, where the slab has them."""
    states = {SlabLimit.BENDING: uniform_loads.load_by_moment(Ma, 0.125, L)}
    if Va is not None:
        states[SlabLimit.SHEAR] = uniform_loads.load_by_force(Va, 0.5, L)
    if Vb is not None:
        states[SlabLimit.SHEAR_BOND] = uniform_loads.load_by_force(Vb, 0.5, L)
    if welds and not (Va is not None and is_given(Va)):  # a slab's tested shear has tested its welds too
        states[SlabLimit.PLATE_WELDS] = welds.total_load(dead_factor, section.weight, L)
    total = least(Head("w_t", "Total load", u.PRESSURE), states)
    if Vb is not None:  # its notes and its doubts hold even where it does not govern
        total = total.resting(Vb)
    superimposed = uniform_loads.less_weight(total, dead_factor, section.weight)
    return superimposed.resting(NOTE + section.deck.context.words("notes.floors.simple_span"), governs=total.governs)


def load_by_deflection(section: SlabSection, Id: Step, limit: int, L: Step, by_strength: Step) -> Step:
    load = uniform_loads.load_by_deflection(Id, section.deck.E, 5 / 384, limit, L)
    if by_strength <= 0:
        return load.limited(_NO_STRENGTH_LEFT)
    return load.resting(_CREEP, governs=SlabLimit.DEFLECTION)
