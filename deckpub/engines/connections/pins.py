"""The limit states of power-actuated pins, each within the limits of its clause."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import pins
from deckpub.engines.connections.limit_states import ConnectionLimit, Resistance, Resistances, beyond, limit_text
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.screws import USE_TESTS, effective_head
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.scope import mark_as_doubtful
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import by_reader
from deckpub.working.step import Step, minimum, no_value

_THROUGH = Note("A pin's point passes fully through the support.")
#: S100 gives a tapered head or a stud the factor of a flat head if it is this many shanks wide, and this many inches
#: wider than its shank.
_WIDE_HEAD_RATIO, _WIDE_HEAD_MARGIN = 1.6, 0.12


def pin(plies: Plies) -> Resistances:
    d, scope = plies.diameter(), []
    if "pin_scope" in plies.context.edition:
        scope = beyond(plies.context, "pin_scope", "The pin's diameter", d, "diameter", USE_TESTS)
    Fuh = _tensile_strength(plies)
    remedy = by_reader(": give its pull_out", ", and none is published for this pin")
    Pnot = no_value(label_of("fastener_Pnt"), "A pin's pull-out comes from tests" + remedy + ".")
    Pnvp, Pntp = pins.pin_shear(Fuh, d), pins.pin_tension(Fuh, d)
    shear: dict[str, Resistance] = {
        ConnectionLimit.BEARING: _bearing(plies, d),
        ConnectionLimit.PULL_OUT_IN_SHEAR: _pull_out_in_shear(plies, d),
        ConnectionLimit.FASTENER_SHEAR: plies.resistance(Pnvp, "pin_shear", *scope, in_sheet=False),
    }
    tension: dict[str, Resistance] = {
        ConnectionLimit.PULL_OVER: _pull_over(plies, scope),
        ConnectionLimit.PULL_OUT: plies.resistance(Pnot, "pin_pull_out", in_sheet=False),
        ConnectionLimit.FASTENER_TENSION: plies.resistance(Pntp, "pin_tension", *scope, in_sheet=False),
    }
    return Resistances(shear, tension)


def _tensile_strength(plies: Plies) -> Step:
    """Return that of the hardened pin: S100's, or a lower one that the catalog states."""
    cap = plies.code.value("pin_tension", "Fuh", "F_uh", u.STRESS)
    if not plies.fastener.Fuh:
        return cap.depending_on(Note("A pin is hardened to HRC 52 or more."))
    stated = plies.size("Fuh", "F_uh", u.STRESS)
    return stated if cap.missing else minimum(cap.label, {"stated": stated, "cap": cap})


def _bearing(plies: Plies, d: Step) -> Resistance:
    context, rule, t, ts = plies.context, "pin_bearing", plies.t, plies.ts
    factor, ratio = plies.size("bearing_factor", "α_b", u.NUMBER), arithmetic.quotient(ts, t)
    limits = beyond(context, rule, "The deck's thickness", t, "thickness", USE_TESTS)
    limits += beyond(context, rule, "The support's thickness", ts, "support", USE_TESTS)
    limits += beyond(context, rule, "The support's thickness over the deck's", ratio, "ratio", USE_TESTS, u.NUMBER)
    limits += beyond(context, rule, "The pin's diameter", d, "diameter", USE_TESTS)
    what = "The pin's " + by_reader("bearing_factor", "bearing factor")
    limits += beyond(context, rule, what, factor, "factor", USE_TESTS, u.NUMBER)
    return plies.resistance(pins.pin_bearing(factor, d, t, plies.Fu), rule, *limits, _THROUGH)


def _pull_out_in_shear(plies: Plies, d: Step) -> Resistance:
    rule = "pin_pull_out_in_shear"
    limits = beyond(plies.context, rule, "The support's thickness", plies.ts, "support", USE_TESTS)
    pull_out = pins.pin_pull_out_in_shear(d, plies.ts, plies.Fys, plies.deck.E)
    return plies.resistance(pull_out, rule, *limits, _THROUGH, in_sheet=False)


def _pull_over(plies: Plies, scope: list[BasisKey]) -> Resistance:
    context, fastener, rule = plies.context, plies.fastener, "pin_pull_over"
    factor, what = plies.size("head_factor", "α_w", u.NUMBER), "The pin's " + by_reader("head_factor", "head factor")
    limits = beyond(context, rule, "The deck's thickness", plies.t, "thickness", USE_TESTS)
    limits += beyond(context, rule, what, factor, "factor", USE_TESTS, u.NUMBER)
    if "pin_scope" in context.edition:
        limits += _check_support(plies)
    head, shank = fastener.head, fastener.diameter
    if head and shank and head * SLACK < max(_WIDE_HEAD_RATIO * shank, shank + _WIDE_HEAD_MARGIN):
        note = f"The pull-over of {fastener.name} is for a flat head. A tapered head or a stud this small has less."
        limits.append(Note(note))
    pull_over = pins.pin_pull_over(factor, plies.t, effective_head(plies, rule), plies.Fu)
    return plies.resistance(pull_over, rule, *limits, *scope)


def _check_support(plies: Plies) -> list[BasisKey]:
    """In a support past S100's scope, a pin keeps its pull-over if its manufacturer lists it there, with a pull-out."""
    context, fastener = plies.context, plies.fastener
    breaches = beyond(context, "pin_scope", "The support's thickness", plies.ts, "support", USE_TESTS)
    if not (breaches and fastener.pull_out and (fastener.least_support or fastener.most_support)):
        return breaches
    thickest = limit_text(context, "pin_scope", "support")
    note = f"S100's pull-over is used in a support over {thickest}, where only its maker lists {fastener.name}."
    return [*mark_as_doubtful(note), Cites("pin_scope", "support")]
