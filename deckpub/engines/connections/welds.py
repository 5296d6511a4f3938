"""The limit states of welds, each within the limits of its clause."""

from typing import TYPE_CHECKING

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import equations as eq
from deckpub.engines.connections.limits import beyond
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import head_of
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found, gap, least

if TYPE_CHECKING:
    from deckpub.engines.connections.one_connection import Joint

_OTHER_FASTENER = "Use another kind of fastener."
_OTHER_ELECTRODE = "Use a stronger electrode."


def arc_spot(joint: "Joint") -> None:
    context, d, t, Fu = joint.context, joint.size("diameter", "d"), joint.t, joint.Fu
    Fxx, da, de = joint.size("Fxx", "F_xx", u.STRESS), eq.da(d, t), eq.de(d, t)
    joint.basis += _fused(joint, d, de)
    if not joint.at_support:
        limits = beyond(context, "spot_sidelap", "The sheet's thickness", t, "thickness", _OTHER_FASTENER)
        limits += beyond(context, "spot_sidelap", "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
        limits += _stronger_electrode("A sheet-to-sheet weld", Fxx, Fu)
        joint.shear["sheet-to-sheet shear"] = joint.state(eq.spot_sidelap(t, da, Fu), "spot_sidelap", *limits)
        return

    joint.basis += _thicker_support(joint, "spot_weld") + _washer(joint)
    joint.basis += beyond(context, "spot_weld", "The total thickness of sheet", t, "total_thickness", _OTHER_FASTENER)
    slenderness = eq.spot_slenderness(da, t, joint.deck.E, Fu)
    if slenderness <= 0.815:
        sheet = eq.spot_thick(t, da, Fu)
    elif slenderness < 1.397:
        sheet = eq.spot_middle(t, da, Fu, slenderness)
    else:
        sheet = eq.spot_thin(t, da, Fu)
    joint.shear["shear of the sheet"] = joint.state(found(sheet.head, sheet, sheet, slenderness), sheet.head.provision)
    joint.shear["shear of the weld"] = joint.state(eq.spot_metal(Fxx, de), "spot_weld_metal")

    limits = _tested_range(joint, "spot_tension") + _stronger_electrode("A weld in tension", Fxx, Fu)
    tearing = eq.spot_sheet_tension(Fu, joint.Fy, t, da)
    joint.tension["tension of the sheet"] = joint.state(tearing, "spot_tension", *limits)
    joint.tension["tension of the weld"] = joint.state(eq.spot_metal_tension(Fxx, de), "spot_tension", *limits)


def combined_limits(joint: "Joint", rule: str) -> list[str]:
    """The limits of the rule for an arc spot weld in shear with tension."""
    context, specified = joint.context, joint.deck.specified
    # The caps on steel of low ductility can raise the ratio of its design stresses above the specified one.
    ductility = min(arithmetic.quotient(joint.Fu, joint.Fy), arithmetic.quotient(specified["Fu"], specified["Fy"]))
    limits = _tested_range(joint, rule)
    limits += beyond(context, rule, "F_u/F_y", ductility, "ductility", _OTHER_FASTENER, u.NUMBER)
    diameter = joint.size("diameter", "d")
    return limits + beyond(context, rule, "The weld's diameter", diameter, "diameter", "Use another size of weld.")


def _tested_range(joint: "Joint", rule: str) -> list[str]:
    """The three limits that the rules for tension and for shear with tension both have."""
    context, t, Fu = joint.context, joint.t, joint.Fu
    strength = arithmetic.product(arithmetic.product(t, eq.da(joint.size("diameter", "d"), t)), Fu)
    limits = beyond(context, rule, "t·d_a·F_u", strength, "strength", "Use a smaller weld.", u.PANEL_FORCE)
    limits += beyond(context, rule, "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
    Fxx = joint.size("Fxx", "F_xx", u.STRESS)
    return limits + beyond(context, rule, "F_xx", Fxx, "Fxx", _OTHER_ELECTRODE, u.STRESS)


def _stronger_electrode(what: str, Fxx: Step, Fu: Step) -> list[str]:
    if Fxx > Fu * SLACK:
        return []
    return [f"{GAP}{what} needs an electrode stronger than the sheet. {_OTHER_ELECTRODE}", *Fxx.basis, *Fu.basis]


def _thicker_support(joint: "Joint", rule: str) -> list[str]:
    """The equations assume that the deck tears or the weld shears, not that the support does."""
    if joint.ts > joint.t * SLACK:
        return []
    clause = joint.context.edition[rule].citation
    reason = f"{clause} welds sheet to a thicker member, and this support is no thicker than the deck."
    return [f"{GAP}{reason} Use screws, or a thicker support.", CODE + rule, *joint.t.basis]


def _fused(joint: "Joint", d: Step, de: Step) -> list[str]:
    """The usual 5/8 in weld falls short of the least fused diameter, so that limit only warns."""
    context, name = joint.context, joint.fastener.name
    if de <= 0:
        return [f"{GAP}{name} is too small to fuse through this sheet. Use a larger weld.", *de.basis]
    wanted = context.code.limit("spot_weld", "least_diameter")
    if de * SLACK >= wanted:
        return []
    keys = [f"{NOTE}The fused diameter of {name} is under the {context.text(wanted, u.LENGTH)} that S100 asks for."]
    if joint.fastener.kind == "arc-spot" and d * SLACK < context.code.limit("small_weld", "diameter"):
        keys.append(CODE + "small_weld")
    return keys


def _washer(joint: "Joint") -> list[str]:
    context = joint.context
    if joint.fastener.washer_hole:
        hole, remedy = joint.size("washer_hole", "d_o"), "Use a washer with a larger hole."
        thinnest, thickest = (
            context.text(context.code.limit("spot_weld", name), u.LENGTH) for name in ("least_washer", "washer")
        )
        note = f"{NOTE}Weld washers are from {thinnest} to {thickest} thick."
        return [note, *beyond(context, "spot_weld", "The washer's hole", hole, "washer_hole", remedy)]
    thinnest_sheet = context.code.limit("spot_weld", "washer_thickness")
    if joint.t * SLACK >= thinnest_sheet:
        return []
    reason = f"{GAP}Sheet under {context.text(thinnest_sheet, u.LENGTH)} needs a weld washer."
    return [reason, CODE + "spot_weld:washer_thickness", *joint.t.basis]


def arc_seam(joint: "Joint") -> None:
    d, t = joint.size("diameter", "d"), joint.t
    de, Fxx = eq.de_seam(d, t), joint.size("Fxx", "F_xx", u.STRESS)
    joint.basis += _thicker_support(joint, "seam_weld")
    if de <= 0:
        joint.basis += _fused(joint, d, de)
    longest = arithmetic.product(3.0, d).named("L_max", "Longest length that counts", u.LENGTH)
    L = least(Head("L", "Length that counts", u.LENGTH), {"length": joint.size("length", "L_w"), "cap": longest})
    joint.shear["shear of the sheet"] = joint.state(eq.seam_sheet(t, joint.Fu, L, eq.da(d, t)), "seam_weld")
    joint.shear["shear of the weld"] = joint.state(eq.seam_metal(Fxx, de, L), "seam_weld")
    none = gap(head_of("fastener_Pnt"), "S100 gives no tension for an arc seam weld.")
    joint.tension["tension"] = joint.state(none, "seam_weld")


def top_arc_seam(joint: "Joint") -> None:
    context, length, rule = joint.context, joint.size("length", "L_w"), "top_seam_weld"
    Fxx = joint.size("Fxx", "F_xx", u.STRESS)
    limits = beyond(context, rule, "The sheet's thickness", joint.t, "thickness", _OTHER_FASTENER)
    limits += beyond(context, rule, "The weld's length", length, "length", "Use another length of weld.")
    limits += beyond(context, rule, "F_xx", Fxx, "Fxx", _OTHER_ELECTRODE, u.STRESS)
    profile = context.product.profile
    edges = profile.plate or profile
    lips = [lap.lip for lap in (edges.left_lap, edges.right_lap) if lap]
    if lips:
        height = joint.deck.measure("h_st", "Height of the seam", max(lips))
        limits += beyond(context, rule, "The seam's height", height, "height", _OTHER_FASTENER)
    elif rule in context.edition:
        highest = context.text(context.code.limit(rule, "height"), u.LENGTH)
        limits.append(f"{NOTE}A top arc seam weld needs an upstanding seam at most {highest} high.")
    joint.shear["shear of the seam"] = joint.state(eq.top_seam(joint.Fu, joint.Fy, joint.t, length), rule, *limits)


def fillet(joint: "Joint") -> None:
    length, t = joint.size("length", "L_w"), joint.t
    weld = (eq.fillet_short if length / t < 25 else eq.fillet_long)(length, t, joint.Fu)
    limits = []
    if t > 0.10 * SLACK:
        limits.append(f"{GAP}A fillet weld in sheet over 0.10 in needs its throat checked. Give its own `shear`.")
    joint.shear["shear of the sheet"] = joint.state(weld, weld.head.provision, *limits)
