"""The uniform load that a composite slab carries over a simple span, beyond its own weight."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.codes.spans import (
    uniform_loads,
)
from deckpub.engines.floors.limit_states import SlabLimit
from deckpub.engines.floors.plate_welds import WeldShears
from deckpub.engines.floors.slab_section import SlabSection
from deckpub.engines.spans.load_factors import load_factor
from deckpub.vocabulary import Method
from deckpub.working.basis import Note, NoValue
from deckpub.working.step import Label, Step, known_value, minimum

_NO_STRENGTH_LEFT = NoValue("The slab has no strength left for load over this span.")
_CREEP = Note("Deflection is immediate; allow for creep under sustained load.")


class SlabStrengths(NamedTuple):
    """The available moment, and where the slab has them its one-way shear, its shear-bond at the span and its welds."""

    Ma: Step
    Va: Step | None
    Vb: Step | None
    welds: WeldShears | None


def load_by_strength(section: SlabSection, strengths: SlabStrengths, L: Step, method: Method) -> Step:
    context = section.deck.context
    dead, alone = (load_factor(context, rule, "dead", method) for rule in ("dead_load", "dead_load_alone"))
    total = _total_load(section, strengths, dead, L)
    load = uniform_loads.load_less_weight(total, dead, section.weight)
    load = load.depending_on(Note(context.words("notes.floors.simple_span")), governs=total.governs)
    if load > 0 and alone > dead and _total_load(section, strengths, alone, L) < alone * section.weight:
        reason = f"The slab cannot carry {alone:g} times its own weight over this span."
        return known_value(load.label, 0.0, load, alone, NoValue(reason))
    return load


def _total_load(section: SlabSection, strengths: SlabStrengths, dead_factor: Step, L: Step) -> Step:
    Ma, Va, Vb, welds = strengths
    states = {SlabLimit.BENDING: uniform_loads.load_by_moment(Ma, 0.125, L)}
    if Va is not None:
        states[SlabLimit.SHEAR] = uniform_loads.load_by_force(Va, 0.5, L)
    if Vb is not None:
        states[SlabLimit.SHEAR_BOND] = uniform_loads.load_by_force(Vb, 0.5, L)
    if welds and not (Va is not None and Va.is_given):  # a slab's tested shear has tested its welds too
        states[SlabLimit.PLATE_WELDS] = welds.total_load(dead_factor, section.weight, L)
    total = minimum(Label("w_t", "Total load", u.PRESSURE), states)
    return (
        total if Vb is None else total.depending_on(Vb)
    )  # its notes and its doubts hold even where it does not govern


def load_by_deflection(section: SlabSection, Id: Step, limit: int, L: Step, by_strength: Step) -> Step:
    load = uniform_loads.load_by_deflection(Id, section.deck.E, 5 / 384, limit, L)
    if by_strength <= 0:
        return load.within_limits(_NO_STRENGTH_LEFT)
    return load.depending_on(_CREEP, governs=SlabLimit.DEFLECTION)
