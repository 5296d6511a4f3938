"""The strength of one connection in a diaphragm."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import equations
from deckpub.engines.connections.limits import if_opted
from deckpub.engines.connections.one_connection import Joint
from deckpub.engines.connections.screws import screw_scope
from deckpub.engines.shared.code import SLACK
from deckpub.working.step import CODE, Head, Step, found, least


def strength(joint: Joint, system: str, symbol: str, role: str, name: str) -> Step:
    """A connection's nominal shear as the diaphragm standard takes it."""
    context, fastener, step = joint.context, joint.fastener, joint.nominal(joint.shear)
    keys = [context.inputs.fact(f"{system} {role}", name)]
    if joint.at_support:
        keys.append(context.inputs.fact(f"{system} support_thickness", float(joint.ts), u.LENGTH))
    if not fastener.shear and fastener.kind != "button-punch":
        keys.append(CODE + "diaphragm_fasteners")
        if fastener.kind not in ("arc-spot", "screw"):
            keys.append(CODE + "diaphragm_other_fasteners")
        states = _own_rule(joint)
        if states and fastener.own_shear:
            states["shear of the fastener"] = joint.evaluate("own_shear")
        if states:
            step = least(step.head, states).limited(*joint.basis)
    return step.resting(*keys).named(symbol, f"Nominal shear of one {role} connection", u.FORCE)


def _own_rule(joint: Joint) -> dict[str, Step]:
    """The limit states of a fastener for which the diaphragm standard does not use S100's."""
    context, kind, d = joint.context, joint.fastener.kind, joint.size("diameter", "d")
    if kind == "arc-spot" and joint.at_support and joint.fastener.washer_hole:
        washer = equations.washer_weld(joint.t, joint.size("washer_hole", "d_o"), joint.size("Fxx", "F_xx", u.STRESS))
        if joint.perforated_share:
            washer = arithmetic.product(washer, joint.perforated_share).named(
                "P_nv", "Through perforated steel", u.FORCE
            )
        return {"weld with washer": washer, "shear of the weld": joint.shear["shear of the weld"].nominal}
    if context.code.rule("diaphragm_fasteners") == "from S100" or joint.perforated:
        return {}
    if kind == "arc-spot" and joint.at_support:
        return {"shear of the sheet": equations.manual_weld(joint.t, joint.Fu, d)}
    if kind == "screw" and not joint.at_support:
        d = context.code.value("diaphragm_fasteners", "number_10", "d", u.LENGTH) if abs(d - 0.19) < 1e-3 else d
        return {"tilting": equations.manual_sidelap_screw(d, joint.t).limited(*screw_scope(joint))}
    if kind == "screw" and joint.bears:
        bearing = equations.manual_support_screw(joint.deck.specified["Fy"], joint.t)
        return {"bearing": bearing.limited(*screw_scope(joint))}
    return {}


def in_deep_deck(joint: Joint, Pns: Step, Dd: Step) -> Step:
    """A side-lap connection in deep deck, where a button punch in thin sheet may count for nothing."""
    context, rule = joint.context, "deep_button_punch"
    if joint.fastener.kind != "button-punch" or joint.t > context.code.limit(rule, "thickness") * SLACK:
        return Pns
    if context.code.opted(rule):
        head = Head("P_ns", "A button punch in deep, thin deck", u.FORCE, rule)
        return found(head, 0.0, Pns, Dd, joint.t, f"{CODE}{rule}:thickness", context.code.opting(rule))
    note = "Button punches are counted, though they may have no strength in deck this deep and thin."
    return Pns.resting(*if_opted(context, rule, [CODE + rule], note))
