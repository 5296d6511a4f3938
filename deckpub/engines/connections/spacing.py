"""How near a fastener may be to the next one, and to an edge."""

from typing import TYPE_CHECKING

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import equations as eq
from deckpub.engines.shared.code import SLACK
from deckpub.working.step import CODE, GAP, NOTE, Step

if TYPE_CHECKING:
    from deckpub.engines.connections.one_connection import Joint


def _least(joint: "Joint", name: str) -> Step | None:
    """The least `edge` distance or `spacing`, both to the fastener's centre; None where no rule gives one."""
    context, kind, d = joint.context, joint.fastener.kind, joint.size("diameter", "d")
    if kind == "top-arc-seam":
        spacing = eq.top_seam_spacing(joint.Fu, joint.Fy, joint.t, joint.size("length", "L_w"))
        return spacing if name == "spacing" else arithmetic.quotient(spacing, 2.0)
    if kind in ("arc-seam", "fillet") and name == "spacing":
        return joint.size("length", "L_w")  # any closer, and they overlap
    if kind == "pin" and "pin_scope" in context.edition:
        large = d * SLACK >= context.code.limit("pin_scope", "large")
        distance = context.code.value("pin_scope", f"large_{name}" if large else name, name[0], u.LENGTH)
        return distance.resting(d, CODE + "pin_scope:large")
    if d.missing:
        return None
    rule = "spot_weld" if joint.fastener.welded else "screw_layout"
    return arithmetic.product(context.code.value(rule, f"{name}_diameters", f"n_{name[0]}"), d)


def near_edge(joint: "Joint", distance: float) -> list[str]:
    """Keys that withdraw a connection that is too near an edge."""
    nearest = _least(joint, "edge")
    if nearest is None or distance * SLACK >= nearest:
        return []
    reason = f"{joint.fastener.name} is nearer the edge than {joint.context.text(nearest, u.LENGTH)}."
    return [f"{GAP}{reason} Give a larger edge_distance.", *nearest.basis]


def crowded(joint: "Joint", spacing: float, where: str, remedy: str) -> list[str]:
    """Keys for fasteners that are too close together.

    That limit belongs to S100's equations. A maker's tested shear is not withdrawn by it, only left unconfirmed.
    """
    closest = _least(joint, "spacing")
    if closest is None or not spacing * SLACK < closest:
        return []
    name, bound = joint.fastener.name, joint.context.text(closest, u.LENGTH)
    if joint.fastener.shear:
        return [f"{NOTE}Check with its maker that {name} may be under {bound} apart.", CODE + "unchecked_limit"]
    return [f"{GAP}{where}, {name} would be under its least spacing of {bound}. {remedy}", *closest.basis]
