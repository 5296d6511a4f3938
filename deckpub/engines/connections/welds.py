"""The limit states of arc spot, arc seam, top arc seam and fillet welds, each within the limits of its clause."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import welds
from deckpub.engines.connections.fit import edge_lips
from deckpub.engines.connections.limit_states import ConnectionLimit, Resistance, Resistances, beyond, limit_text
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.scope import apply_if_in_force, mark_as_doubtful
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_OTHER_FASTENER = advice("Use another kind of fastener.")
_OTHER_ELECTRODE = advice("Use a stronger electrode.")


def arc_spot(plies: Plies) -> Resistances:
    context, t, d, Fxx = plies.context, plies.t, plies.diameter(), plies.electrode_strength()
    da, de = welds.da(d, t), welds.de(d, t)
    basis = _check_fusion(plies, d, de)
    # S100 sets a minimum electrode for welds in tension, and IAPMO ER-0423 for all.
    if Fxx * SLACK < plies.code.limit("spot_tension", "least_Fxx"):
        weakest = limit_text(context, "spot_tension", "least_Fxx", u.STRESS)
        basis += mark_as_doubtful(f"The electrode of {plies.fastener.name} is under {weakest}.")
    if not plies.at_support:
        return Resistances({ConnectionLimit.SHEET_TO_SHEET_SHEAR: _sheet_to_sheet(plies, Fxx, da)}, basis=basis)
    basis += _check_support(plies, "spot_weld") + _check_washer(plies)
    basis += beyond(context, "spot_weld", "The total thickness of sheet", t, "total_thickness", _OTHER_FASTENER)
    shear = _spot_shear(plies, Fxx, da, de)
    return Resistances(shear, _spot_tension(plies, Fxx, da, de), basis + _notes_on_laps(plies, shear))


def _sheet_to_sheet(plies: Plies, Fxx: Step, da: Step) -> Resistance:
    context, rule, t, Fu = plies.context, "spot_sidelap", plies.t, plies.Fu
    limits = beyond(context, rule, "The sheet's thickness", t, "thickness", _OTHER_FASTENER)
    limits += beyond(context, rule, "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
    limits += _check_electrode("A sheet-to-sheet weld", Fxx, Fu)
    return plies.resistance(welds.spot_sidelap(t, da, Fu), rule, *limits)


def _spot_shear(plies: Plies, Fxx: Step, da: Step, de: Step) -> dict[str, Resistance]:
    t, Fu = plies.t, plies.Fu
    slenderness = welds.spot_slenderness(da, t, plies.deck.E, Fu)
    if slenderness <= welds.SPOT_THICK:
        sheet = welds.spot_sheet_thick(t, da, Fu)
    elif slenderness < welds.SPOT_THIN:
        sheet = welds.spot_sheet_middle(t, da, Fu, slenderness)
    else:
        sheet = welds.spot_sheet_thin(t, da, Fu)
    sheet = known_value(sheet.label, sheet, sheet, slenderness)  # so that the working shows the slenderness
    return {
        ConnectionLimit.SHEET_SHEAR: plies.resistance(sheet, sheet.label.provision),
        ConnectionLimit.WELD_SHEAR: plies.resistance(welds.spot_metal_shear(Fxx, de), "spot_weld_metal"),
    }


def _spot_tension(plies: Plies, Fxx: Step, da: Step, de: Step) -> dict[str, Resistance]:
    limits = _check_tested_range(plies, "spot_tension") + _check_electrode("A weld in tension", Fxx, plies.Fu)
    sheet = welds.spot_sheet_tension(plies.Fu, plies.Fy, plies.t, da)
    return {
        ConnectionLimit.SHEET_TENSION: plies.resistance(sheet, "spot_tension", *limits),
        ConnectionLimit.WELD_TENSION: plies.resistance(welds.spot_metal_tension(Fxx, de), "spot_tension", *limits),
    }


def through_two_sheets(plies: Plies, in_tension: bool) -> Step:
    """Return the nominal strength of the metal of an arc spot weld at a lap, where it must fuse through two sheets."""
    both = arithmetic.product(2.0, plies.t).named("t", "Thickness of two sheets", u.LENGTH)
    de = welds.de(plies.diameter(), both)
    if de <= 0:
        de = known_value(de.label, 0.0, de)
    equation = welds.spot_metal_tension if in_tension else welds.spot_metal_shear
    return equation(plies.electrode_strength(), de)


def _notes_on_laps(plies: Plies, shear: dict[str, Resistance]) -> list[BasisKey]:
    """Published tables count every support weld as through one sheet. Say so, and say where two sheets give less."""
    notes = ["Support welds are counted as through one sheet, even where side laps or end laps put two under them."]
    lapped = through_two_sheets(plies, in_tension=False)
    if lapped * SLACK < min(resistance.nominal for resistance in shear.values()):
        strength = plies.context.text(math.floor(100 * lapped) / 100, u.FORCE)
        notes.append(
            f"The nominal shear of {plies.fastener.name} through two sheets is lower, {strength}. Where panels "
            "lap over a support, reduce the strength in proportion."
        )
    return [Note(note) for note in notes]


def arc_seam(plies: Plies) -> Resistances:
    rule, d, t, Fxx = "seam_weld", plies.diameter(), plies.t, plies.electrode_strength()
    da, de = welds.da(d, t), welds.de_seam(d, t)
    basis = _check_support(plies, rule) + _check_thin_sheet(plies)
    if de <= 0:
        basis += _check_fusion(plies, d, de)
    longest = arithmetic.product(welds.SEAM_WIDTHS, d).named("L_max", "Longest length that counts", u.LENGTH)
    L = minimum(Label("L", "Length that counts", u.LENGTH), {"length": plies.weld_length(), "cap": longest})
    shear: dict[str, Resistance] = {
        ConnectionLimit.SHEET_SHEAR: plies.resistance(welds.seam_sheet(t, plies.Fu, L, da), rule),
        ConnectionLimit.WELD_SHEAR: plies.resistance(welds.seam_metal(Fxx, de, L), rule),
    }
    tension = no_value(label_of("fastener_Pnt"), "S100 gives no tension for an arc seam weld.")
    return Resistances(shear, {ConnectionLimit.TENSION: plies.resistance(tension, rule)}, basis)


def top_arc_seam(plies: Plies) -> Resistances:
    context, rule, length, Fxx = plies.context, "top_seam_weld", plies.weld_length(), plies.electrode_strength()
    limits = beyond(context, rule, "The sheet's thickness", plies.t, "thickness", _OTHER_FASTENER)
    limits += beyond(context, rule, "The weld's length", length, "length", advice("Use another length of weld."))
    limits += beyond(context, rule, "F_xx", Fxx, "Fxx", _OTHER_ELECTRODE, u.STRESS)
    sheet = context.product.profile.plate or context.product.profile
    stated = [lap.lip for lap in (sheet.left_lap, sheet.right_lap) if lap]
    if heights := stated or [lip.height for lip in edge_lips(plies.deck)]:
        height = plies.deck.measure("h_st", "Height of the seam", max(heights))
        limits += beyond(context, rule, "The seam's height", height, "height", _OTHER_FASTENER)
    elif rule in context.edition:
        highest = limit_text(context, rule, "height")
        note = f"A top arc seam weld needs an upstanding seam at most {highest} high, and the profile shows none."
        limits += mark_as_doubtful(note + advice(" Give the profile its side laps."))
    seam = welds.top_seam(plies.Fu, plies.Fy, plies.t, length)
    return Resistances({ConnectionLimit.SEAM_SHEAR: plies.resistance(seam, rule, *limits)})


def fillet(plies: Plies) -> Resistances:
    length, t, limits = plies.weld_length(), plies.t, []
    equation = welds.fillet_short if length / t < welds.FILLET_LONG else welds.fillet_long
    if t > welds.FILLET_THICKEST * SLACK:
        reason = "A fillet weld in sheet over 0.10 in needs its throat checked."
        limits.append(NoValue(reason + advice(" Give its own `shear`.")))
    shear = plies.resistance(equation(length, t, plies.Fu), equation.label.provision, *limits)
    return Resistances({ConnectionLimit.SHEET_SHEAR: shear}, basis=_check_thin_sheet(plies))


def check_weld_interaction(plies: Plies, rule: str) -> list[BasisKey]:
    """Check the limits of a provision for an arc spot weld in shear with tension."""
    context, specified, d = plies.context, plies.deck.specified, plies.diameter()
    # The caps on steel of low ductility can raise the ratio of its design stresses above the specified one.
    ductility = min(arithmetic.quotient(plies.Fu, plies.Fy), arithmetic.quotient(specified["Fu"], specified["Fy"]))
    limits = _check_tested_range(plies, rule)
    limits += beyond(context, rule, "F_u/F_y", ductility, "ductility", _OTHER_FASTENER, u.NUMBER)
    return limits + beyond(context, rule, "The weld's diameter", d, "diameter", advice("Use another size of weld."))


def _check_tested_range(plies: Plies, rule: str) -> list[BasisKey]:
    """Check the three limits that the provisions for tension and for shear with tension both have."""
    context, t, Fu = plies.context, plies.t, plies.Fu
    strength = arithmetic.product(arithmetic.product(t, welds.da(plies.diameter(), t)), Fu)
    limits = beyond(context, rule, "t·d_a·F_u", strength, "strength", advice("Use a smaller weld."), u.PANEL_FORCE)
    limits += beyond(context, rule, "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
    return limits + beyond(context, rule, "F_xx", plies.electrode_strength(), "Fxx", _OTHER_ELECTRODE, u.STRESS)


def _check_electrode(what: str, Fxx: Step, Fu: Step) -> list[BasisKey]:
    if Fxx > Fu * SLACK:
        return []
    return [NoValue(f"{what} needs an electrode stronger than the sheet. " + _OTHER_ELECTRODE), *Fxx.basis, *Fu.basis]


def _check_support(plies: Plies, rule: str) -> list[BasisKey]:
    """Check that the support is the thicker, since the equations assume that the deck tears or the weld shears."""
    if plies.ts > plies.t * SLACK:
        return []
    clause = plies.context.edition[rule].citation
    reason = f"{clause} welds sheet to a thicker member, and this support is no thicker than the deck."
    return [NoValue(reason + advice(" Use screws, or a thicker support.")), Cites(rule), *plies.t.basis]


def _check_fusion(plies: Plies, d: Step, de: Step) -> list[BasisKey]:
    """Check the fused diameter. The usual 5/8 in weld falls short of the minimum, so that only adds a note."""
    name = plies.fastener.name
    if de <= 0:
        return [NoValue(f"{name} is too small to fuse through this sheet." + advice(" Use a larger weld.")), *de.basis]
    if de * SLACK >= plies.code.limit("spot_weld", "least_diameter"):
        return []
    smallest = limit_text(plies.context, "spot_weld", "least_diameter")
    note = Note(f"The fused diameter of {name} is under the {smallest} that S100 asks for.")
    return [note, Cites("small_weld")] if d * SLACK < plies.code.limit("small_weld", "diameter") else [note]


def _check_washer(plies: Plies) -> list[BasisKey]:
    context, rule = plies.context, "spot_weld"
    if plies.fastener.washer_hole:
        hole, remedy = plies.size("washer_hole", "d_o"), advice("Use a washer with a larger hole.")
        thinnest, thickest = limit_text(context, rule, "least_washer"), limit_text(context, rule, "washer")
        note = Note(f"Weld washers are from {thinnest} to {thickest} thick.")
        return [note, *beyond(context, rule, "The washer's hole", hole, "washer_hole", remedy)]
    if plies.t * SLACK >= plies.code.limit(rule, "washer_thickness"):
        return []
    reason = NoValue(f"Sheet under {limit_text(context, rule, 'washer_thickness')} needs a weld washer.")
    return [reason, Cites(rule, "washer_thickness"), *plies.t.basis]


def _check_thin_sheet(plies: Plies) -> list[BasisKey]:
    """Check that a weld with no washer will not burn through. S100 states that limit only for arc spot welds."""
    context, rule = plies.context, "thin_sheet_welds"
    breaches = beyond(context, rule, "The sheet's thickness", plies.t, "thickness", _OTHER_FASTENER)
    thinnest = limit_text(context, rule, "least_thickness")
    return apply_if_in_force(
        context, rule, breaches, f"A weld with no washer may not be sound in sheet under {thinnest}."
    )
