"""The limit states of power-actuated pins, each within the limits of its clause."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import pins
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances, resistance
from deckpub.engines.connections.screws import TESTED, effective_head
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.weak_limits import doubtful
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import Words, by_reader
from deckpub.working.step import Step, minimum, no_value

_THROUGH = Note("A pin's point passes fully through the support.")


def pin(plies: Plies) -> Resistances:
    d, shank = plies.diameter(), []
    if "pin_scope" in plies.context.edition:
        shank = _beyond(plies, "pin_scope", "The pin's diameter", d, "diameter")
    Fuh = _hardness(plies)
    remedy = by_reader(": give its pull_out", ", and none is published for this pin")
    untested = no_value(label_of("fastener_Pnt"), "A pin's pull-out comes from tests" + remedy + ".")
    own_shear, own_tension = pins.pin_shear(Fuh, d), pins.pin_tension(Fuh, d)
    return Resistances(
        shear={
            ConnectionLimit.BEARING: _bearing(plies, d),
            ConnectionLimit.PULL_OUT_IN_SHEAR: _pull_out_in_shear(plies, d),
            ConnectionLimit.FASTENER_SHEAR: resistance(plies, own_shear, "pin_shear", *shank, in_sheet=False),
        },
        tension={
            ConnectionLimit.PULL_OVER: _pull_over(plies, shank),
            ConnectionLimit.PULL_OUT: resistance(plies, untested, "pin_pull_out", in_sheet=False),
            ConnectionLimit.FASTENER_TENSION: resistance(plies, own_tension, "pin_tension", *shank, in_sheet=False),
        },
    )


def _beyond(
    plies: Plies, rule: str, what: Words, value: Step, name: str, dimension: u.Dimension = u.LENGTH
) -> list[BasisKey]:
    return beyond(plies.context, rule, what, value, name, TESTED, dimension)


def _hardness(plies: Plies) -> Step:
    """The tensile strength of the hardened pin: S100's, or a lower one that the catalog states."""
    cap = plies.context.code.value("pin_tension", "Fuh", "F_uh", u.STRESS)
    if not plies.fastener.Fuh:
        return cap.depending_on(Note("A pin is hardened to HRC 52 or more."))
    stated = plies.size("Fuh", plies.fastener.Fuh, "F_uh", u.STRESS)
    return stated if cap.missing else minimum(cap.label, {"stated": stated, "cap": cap})


def _bearing(plies: Plies, d: Step) -> Resistance:
    rule, t, ts = "pin_bearing", plies.t, plies.ts
    factor = plies.size("bearing_factor", plies.fastener.bearing_factor, "α_b", u.NUMBER)
    ratio = arithmetic.quotient(ts, t)
    limits = _beyond(plies, rule, "The deck's thickness", t, "thickness")
    limits += _beyond(plies, rule, "The support's thickness", ts, "support")
    limits += _beyond(plies, rule, "The support's thickness over the deck's", ratio, "ratio", u.NUMBER)
    limits += _beyond(plies, rule, "The pin's diameter", d, "diameter")
    limits += _beyond(
        plies, rule, "The pin's " + by_reader("bearing_factor", "bearing factor"), factor, "factor", u.NUMBER
    )
    return resistance(plies, pins.pin_bearing(factor, d, t, plies.Fu), rule, *limits, _THROUGH)


def _pull_out_in_shear(plies: Plies, d: Step) -> Resistance:
    rule = "pin_pull_out_in_shear"
    limits = _beyond(plies, rule, "The support's thickness", plies.ts, "support")
    pull_out = pins.pin_pull_out_in_shear(d, plies.ts, plies.Fys, plies.deck.E)
    return resistance(plies, pull_out, rule, *limits, _THROUGH, in_sheet=False)


def _pull_over(plies: Plies, shank: list[BasisKey]) -> Resistance:
    rule = "pin_pull_over"
    factor = plies.size("head_factor", plies.fastener.head_factor, "α_w", u.NUMBER)
    limits = _beyond(plies, rule, "The deck's thickness", plies.t, "thickness")
    limits += _beyond(plies, rule, "The pin's " + by_reader("head_factor", "head factor"), factor, "factor", u.NUMBER)
    if "pin_scope" in plies.context.edition:
        limits += _thick_support(plies)
    limits += _small_head(plies)
    pull_over = pins.pin_pull_over(factor, plies.t, effective_head(plies, rule), plies.Fu)
    return resistance(plies, pull_over, rule, *limits, *shank)


def _small_head(plies: Plies) -> list[BasisKey]:
    """S100 gives a tapered head or a stud the factor of a flat head only if it is wide enough for its shank."""
    fastener = plies.fastener
    head, shank = fastener.head, fastener.diameter
    if not head or not shank or head * SLACK >= max(1.6 * shank, shank + 0.12):
        return []
    return [Note(f"The pull-over of {fastener.name} is for a flat head. A tapered head or a stud this small has less.")]


def _thick_support(plies: Plies) -> list[BasisKey]:
    """Past S100's scope, a pin keeps its pull-over if its maker gives its pull-out and lists it for such a support."""
    context, fastener = plies.context, plies.fastener
    breaches = beyond(context, "pin_scope", "The support's thickness", plies.ts, "support", TESTED)
    if not (breaches and fastener.pull_out and (fastener.least_support or fastener.most_support)):
        return breaches
    thickest = context.text(context.code.limit("pin_scope", "support"), u.LENGTH)
    note = f"S100's pull-over is used in a support over {thickest}, where only its maker lists {fastener.name}."
    return [*doubtful(note), Cites("pin_scope", "support")]
