"""The limit states of screws and of power-actuated pins, each within the limits of its clause."""

from typing import TYPE_CHECKING

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import equations as eq
from deckpub.engines.connections.limits import beyond
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, NOTE, Head, Step, gap, least

if TYPE_CHECKING:
    from deckpub.engines.connections.one_connection import Joint

_SHEAR = Head("P_nv", "Nominal shear", u.FORCE)
_TESTED = "Give the fastener equations of its own, from tests."
_APART = "Carry the shear and the tension on separate fasteners, or test the connection."


def _head(joint: "Joint", rule: str) -> Step:
    sizes = {"head": joint.size("head", "d_h"), "cap": joint.context.code.value(rule, "head", "d_max", u.LENGTH)}
    return least(Head("d′_w", "Effective diameter of the head", u.LENGTH), sizes)


def screw_scope(joint: "Joint") -> list[str]:
    return beyond(
        joint.context, "screw_shear", "The screw's diameter", joint.size("diameter", "d"), "diameter", _TESTED
    )


def screw(joint: "Joint") -> None:
    context, d, t, ts, scope = joint.context, joint.size("diameter", "d"), joint.t, joint.ts, screw_scope(joint)
    bearings = {"bearing": eq.bearing(t, d, joint.Fu), "bearing on the support": eq.bearing(ts, d, joint.Fus)}
    thin, thick = least(_SHEAR, {"tilting": eq.tilting(ts, d, joint.Fus), **bearings}), least(_SHEAR, bearings)
    if ts / t <= 1:
        shear = thin
    elif ts / t < 2.5:
        shear = eq.tilting_to_bearing(thin.named("P_A"), thick.named("P_B"), t, ts)
        shear = shear.resting(governs="tilting and bearing")
    else:
        shear = thick
    joint.shear[shear.governs] = joint.state(shear, "screw_shear", *scope)

    head, rule = _head(joint, "screw_pull_over"), "screw_pull_over_thin"
    if rule in context.edition and joint.deck.elongation < 3 and t < context.code.limit(rule, "thickness"):
        pull_over = eq.pull_over_thin(t, head, joint.Fu).resting(f"{CODE}{rule}:thickness")
    else:
        pull_over = eq.pull_over(t, head, joint.Fu)
    small = beyond(context, "screw_pull_over", "The screw's head", head, "head", "Use a larger head or a washer.")
    joint.tension["pull-over"] = joint.state(pull_over, "screw_pull_over", *scope, *small)
    pull_out = eq.PULL_OUT[context.code.rule("screw_pull_out")](ts, d, joint.Fus)
    through = NOTE + "A screw's thread passes through the whole thickness of the support."
    joint.tension["pull-out"] = joint.state(pull_out, "screw_pull_out", *scope, through, sheet=False)
    if not joint.fastener.own_shear:
        joint.basis.append(
            NOTE + "The strength of a generic screw itself is not checked: compare with its maker's values."
        )


def screw_interactions(joint: "Joint", T: Step, method: Method, eccentric: bool = False) -> dict[str, Step]:
    """The shear that each of S100's combined checks leaves a screw, of those that the edition has."""
    context, states = joint.context, {}

    def check(name: str, rule: str, Pnv: Step, weight: float, Pnt: Step, limits: list[str]) -> None:
        limit = context.code.available(
            context.code.value(rule, "K", "K"), rule, method, "K_a", "Limit of the interaction"
        )
        states[name] = eq.screw_shear_with_tension(Pnv, limit, weight, T, Pnt).limited(CODE + rule, *limits)

    if "screw_shear_pull_over" in context.edition:
        Pnv, Pnov, limits = _with_pull_over(joint)
        check(
            "shear with pull-over",
            "screw_shear_pull_over",
            Pnv,
            0.71,
            joint.halved(Pnov) if eccentric else Pnov,
            limits,
        )
    if "screw_shear_pull_out" in context.edition:
        Pnv, Pnot, limits = _with_pull_out(joint)
        check("shear with pull-out", "screw_shear_pull_out", Pnv, 1.0, Pnot, limits)
    if "screw_shear_tension" in context.edition and joint.fastener.own_shear and joint.fastener.own_tension:
        Pnvs, Pnts = joint.evaluate("own_shear"), joint.evaluate("own_tension")
        check("shear with tension in the screw", "screw_shear_tension", Pnvs, 1.0, Pnts, [])
    return states


def _with_pull_over(joint: "Joint") -> tuple[Step, Step, list[str]]:
    """The check was fitted to S100's own two strengths, so a maker's count only where they are lower."""
    context, rule, t, d = joint.context, "screw_shear_pull_over", joint.t, joint.size("diameter", "d")
    head, ratio = joint.size("head", "d_w"), arithmetic.quotient(joint.ts, t)
    limits = beyond(context, rule, "The deck's thickness", t, "thickness", _APART)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _APART)
    limits += beyond(context, rule, "The screw's head", head, "head", _APART)
    limits += beyond(context, rule, "F_u", joint.Fu, "Fu", _APART, u.STRESS)
    limits += beyond(context, rule, "The support's thickness over the deck's", ratio, "ratio", _APART, u.NUMBER)
    Pnv, Pnov = eq.bearing(t, d, joint.Fu), joint.centred["pull-over"].nominal
    if joint.fastener.shear:
        Pnv = least(Pnv.head, {"bearing": Pnv, "the maker's": joint.evaluate("shear")})
    if joint.fastener.pull_over and joint.fastener.head:
        Pnov = least(Pnov.head, {"the maker's": Pnov, "pull-over": eq.pull_over(t, head, joint.Fu)})
    return Pnv, Pnov, limits


def _with_pull_out(joint: "Joint") -> tuple[Step, Step, list[str]]:
    context, rule, ts, d = joint.context, "screw_shear_pull_out", joint.ts, joint.size("diameter", "d")
    own, plain = joint.centred["pull-out"].nominal, eq.pull_out(ts, d, joint.Fus)
    Pnv, Pnot = eq.tilting(ts, d, joint.Fus), least(own.head, {"its own": own, "pull-out": plain})
    if ts > context.code.limit(rule, "thickness") * SLACK:
        # The check is for thin supports. Just past its range it would still govern, so it is not simply dropped.
        return Pnv, Pnot, [f"{CODE}{rule}:thickness", CODE + "screw_thick_support"]
    ductility = arithmetic.quotient(joint.Fus, joint.Fys)
    limits = beyond(context, rule, "The support's thickness", ts, "thickness", _APART)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _APART)
    limits += beyond(context, rule, "The support's F_u", joint.Fus, "Fu", _APART, u.STRESS)
    limits += beyond(context, rule, "The support's F_u/F_y", ductility, "ductility", _APART, u.NUMBER)
    return Pnv, Pnot, [*limits, f"{CODE}{rule}:thickness"]


def _thick_support(joint: "Joint") -> list[str]:
    """Past S100's scope, a pin keeps its pull-over if its maker gives its pull-out and lists it for such a support."""
    context, fastener = joint.context, joint.fastener
    breaches = beyond(context, "pin_scope", "The support's thickness", joint.ts, "support", _TESTED)
    if not (breaches and fastener.pull_out and (fastener.least_support or fastener.most_support)):
        return breaches
    thickest = context.text(context.code.limit("pin_scope", "support"), u.LENGTH)
    note = f"{NOTE}S100's pull-over is used in a support over {thickest}, where only its maker lists {fastener.name}."
    return [note, CODE + "unchecked_limit", CODE + "pin_scope:support"]


def pin(joint: "Joint") -> None:
    context, d, t, ts = joint.context, joint.size("diameter", "d"), joint.t, joint.ts

    def limit(rule: str, what: str, value: Step, name: str, dimension: u.Dimension = u.LENGTH) -> list[str]:
        return beyond(context, rule, what, value, name, _TESTED, dimension)

    shank = limit("pin_scope", "The pin's diameter", d, "diameter") if "pin_scope" in context.edition else []
    Fuh = context.code.value("pin_tension", "Fuh", "F_uh", u.STRESS)
    if not joint.fastener.Fuh:
        Fuh = Fuh.resting(NOTE + "A pin is hardened to HRC 52 or more.")
    elif Fuh.missing:
        Fuh = joint.size("Fuh", "F_uh", u.STRESS)
    else:
        Fuh = least(Fuh.head, {"stated": joint.size("Fuh", "F_uh", u.STRESS), "cap": Fuh})

    rule, factor = "pin_bearing", joint.size("bearing_factor", "α_b", u.NUMBER)
    limits = limit(rule, "The deck's thickness", t, "thickness")
    limits += limit(rule, "The support's thickness", ts, "support")
    limits += limit(rule, "The support's thickness over the deck's", arithmetic.quotient(ts, t), "ratio", u.NUMBER)
    limits += limit(rule, "The pin's diameter", d, "diameter")
    limits += limit(rule, "The pin's bearing_factor", factor, "factor", u.NUMBER)
    through = NOTE + "A pin's point passes fully through the support."
    joint.shear["bearing"] = joint.state(eq.pin_bearing(factor, d, t, joint.Fu), rule, *limits, through)

    rule = "pin_pull_out_in_shear"
    limits = limit(rule, "The support's thickness", ts, "support")
    pull_out = eq.pin_pull_out_in_shear(d, ts, joint.Fys, joint.deck.E)
    joint.shear["pull-out in shear"] = joint.state(pull_out, rule, *limits, through, sheet=False)
    joint.shear["shear of the fastener"] = joint.state(eq.pin_shear(Fuh, d), "pin_shear", *shank, sheet=False)

    rule, factor = "pin_pull_over", joint.size("head_factor", "α_w", u.NUMBER)
    limits = limit(rule, "The deck's thickness", t, "thickness")
    limits += limit(rule, "The pin's head_factor", factor, "factor", u.NUMBER)
    if "pin_scope" in context.edition:
        limits += _thick_support(joint)
    pull_over = eq.pin_pull_over(factor, t, _head(joint, rule), joint.Fu)
    joint.tension["pull-over"] = joint.state(pull_over, rule, *limits, *shank)
    untested = gap(head_of("fastener_Pnt"), "A pin's pull-out comes from tests: give its pull_out.")
    joint.tension["pull-out"] = joint.state(untested, "pin_pull_out", sheet=False)
    joint.tension["tension of the fastener"] = joint.state(eq.pin_tension(Fuh, d), "pin_tension", *shank, sheet=False)
