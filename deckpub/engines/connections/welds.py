"""The limit states of welds, each within the limits of its clause."""

import math

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import welds
from deckpub.engines.connections import fit
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances, resistance
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.weak_limits import doubtful, if_opted
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import advice
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_OTHER_FASTENER = "Use another kind of fastener."
_OTHER_ELECTRODE = "Use a stronger electrode."


def arc_spot(plies: Plies) -> Resistances:
    d, Fxx = plies.diameter(), plies.electrode_strength()
    da, de = welds.da(d, plies.t), welds.de(d, plies.t)
    basis = _fused(plies, d, de) + _weak_electrode(plies, Fxx)
    if not plies.at_support:
        return Resistances(_sheet_to_sheet(plies, Fxx, da), basis=basis)
    basis += _thicker_support(plies, "spot_weld") + _washer(plies)
    what = "The total thickness of sheet"
    basis += beyond(plies.context, "spot_weld", what, plies.t, "total_thickness", _OTHER_FASTENER)
    shear = _spot_shear(plies, Fxx, da, de)
    return Resistances(shear, _spot_tension(plies, Fxx, da, de), [*basis, *_at_laps(plies, shear)])


def _weak_electrode(plies: Plies, Fxx: Step) -> list[BasisKey]:
    """S100 sets a minimum for welds in tension, and IAPMO ER-0423 for all."""
    minimum = plies.context.code.limit("spot_tension", "least_Fxx")
    if Fxx * SLACK >= minimum:
        return []
    return doubtful(f"The electrode of {plies.fastener.name} is under {plies.context.text(minimum, u.STRESS)}.")


def _at_laps(plies: Plies, shear: dict[str, Resistance]) -> list[BasisKey]:
    """Published tables count every support weld as through one sheet. Say so, and say where two sheets give less."""
    keys: list[BasisKey] = [
        Note("Support welds are counted as through one sheet, even where side laps or end laps put two under them.")
    ]
    lapped = through_two_sheets(plies, in_tension=False)
    if lapped * SLACK < min(own.nominal for own in shear.values()):
        strength = plies.context.text(math.floor(100 * lapped) / 100, u.FORCE)
        keys.append(
            Note(
                f"The nominal shear of {plies.fastener.name} through two sheets is lower, {strength}. Where panels "
                "lap over a support, reduce the strength in proportion."
            )
        )
    return keys


def _sheet_to_sheet(plies: Plies, Fxx: Step, da: Step) -> dict[str, Resistance]:
    context, t, Fu = plies.context, plies.t, plies.Fu
    limits = beyond(context, "spot_sidelap", "The sheet's thickness", t, "thickness", _OTHER_FASTENER)
    limits += beyond(context, "spot_sidelap", "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
    limits += _stronger_electrode("A sheet-to-sheet weld", Fxx, Fu)
    shear = welds.spot_sidelap(t, da, Fu)
    return {ConnectionLimit.SHEET_TO_SHEET_SHEAR: resistance(plies, shear, "spot_sidelap", *limits)}


def _spot_shear(plies: Plies, Fxx: Step, da: Step, de: Step) -> dict[str, Resistance]:
    t, Fu = plies.t, plies.Fu
    slenderness = welds.spot_slenderness(da, t, plies.deck.E, Fu)
    if slenderness <= welds.SPOT_THICK:
        sheet = welds.spot_sheet_thick(t, da, Fu)
    elif slenderness < welds.SPOT_THIN:
        sheet = welds.spot_sheet_middle(t, da, Fu, slenderness)
    else:
        sheet = welds.spot_sheet_thin(t, da, Fu)
    sheet = known_value(sheet.label, sheet, sheet, slenderness)
    return {
        ConnectionLimit.SHEET_SHEAR: resistance(plies, sheet, sheet.label.provision),
        ConnectionLimit.WELD_SHEAR: resistance(plies, welds.spot_metal_shear(Fxx, de), "spot_weld_metal"),
    }


def _spot_tension(plies: Plies, Fxx: Step, da: Step, de: Step) -> dict[str, Resistance]:
    limits = _tested_range(plies, "spot_tension") + _stronger_electrode("A weld in tension", Fxx, plies.Fu)
    sheet = welds.spot_sheet_tension(plies.Fu, plies.Fy, plies.t, da)
    return {
        ConnectionLimit.SHEET_TENSION: resistance(plies, sheet, "spot_tension", *limits),
        ConnectionLimit.WELD_TENSION: resistance(plies, welds.spot_metal_tension(Fxx, de), "spot_tension", *limits),
    }


def combined_limits(plies: Plies, rule: str) -> list[BasisKey]:
    """The limits of the rule for an arc spot weld in shear with tension."""
    context, specified = plies.context, plies.deck.specified
    # The caps on steel of low ductility can raise the ratio of its design stresses above the specified one.
    ductility = min(arithmetic.quotient(plies.Fu, plies.Fy), arithmetic.quotient(specified["Fu"], specified["Fy"]))
    limits = _tested_range(plies, rule)
    limits += beyond(context, rule, "F_u/F_y", ductility, "ductility", _OTHER_FASTENER, u.NUMBER)
    diameter = plies.diameter()
    return limits + beyond(context, rule, "The weld's diameter", diameter, "diameter", "Use another size of weld.")


def _tested_range(plies: Plies, rule: str) -> list[BasisKey]:
    """The three limits that the rules for tension and for shear with tension both have."""
    context, t, Fu = plies.context, plies.t, plies.Fu
    strength = arithmetic.product(arithmetic.product(t, welds.da(plies.diameter(), t)), Fu)
    limits = beyond(context, rule, "t·d_a·F_u", strength, "strength", "Use a smaller weld.", u.PANEL_FORCE)
    limits += beyond(context, rule, "F_u", Fu, "Fu", _OTHER_FASTENER, u.STRESS)
    Fxx = plies.electrode_strength()
    return limits + beyond(context, rule, "F_xx", Fxx, "Fxx", _OTHER_ELECTRODE, u.STRESS)


def _stronger_electrode(what: str, Fxx: Step, Fu: Step) -> list[BasisKey]:
    if Fxx > Fu * SLACK:
        return []
    return [
        NoValue(f"{what} needs an electrode stronger than the sheet. " + advice(_OTHER_ELECTRODE)),
        *Fxx.basis,
        *Fu.basis,
    ]


def _thicker_support(plies: Plies, rule: str) -> list[BasisKey]:
    """The equations assume that the deck tears or the weld shears, not that the support does."""
    if plies.ts > plies.t * SLACK:
        return []
    clause = plies.context.edition[rule].citation
    reason = f"{clause} welds sheet to a thicker member, and this support is no thicker than the deck."
    return [NoValue(reason + advice(" Use screws, or a thicker support.")), Cites(rule), *plies.t.basis]


def _fused(plies: Plies, d: Step, de: Step) -> list[BasisKey]:
    """The usual 5/8 in weld falls short of the least fused diameter, so that limit only warns."""
    context, name = plies.context, plies.fastener.name
    if de <= 0:
        return [NoValue(f"{name} is too small to fuse through this sheet." + advice(" Use a larger weld.")), *de.basis]
    wanted = context.code.limit("spot_weld", "least_diameter")
    if de * SLACK >= wanted:
        return []
    keys: list[BasisKey] = [
        Note(f"The fused diameter of {name} is under the {context.text(wanted, u.LENGTH)} that S100 asks for.")
    ]
    if plies.fastener.kind == "arc-spot" and d * SLACK < context.code.limit("small_weld", "diameter"):
        keys.append(Cites("small_weld"))
    return keys


def _washer(plies: Plies) -> list[BasisKey]:
    context = plies.context
    if plies.fastener.washer_hole:
        hole, remedy = plies.washer_hole(), "Use a washer with a larger hole."
        thinnest, thickest = (
            context.text(context.code.limit("spot_weld", name), u.LENGTH) for name in ("least_washer", "washer")
        )
        note = Note(f"Weld washers are from {thinnest} to {thickest} thick.")
        return [note, *beyond(context, "spot_weld", "The washer's hole", hole, "washer_hole", remedy)]
    thinnest_sheet = context.code.limit("spot_weld", "washer_thickness")
    if plies.t * SLACK >= thinnest_sheet:
        return []
    reason = NoValue(f"Sheet under {context.text(thinnest_sheet, u.LENGTH)} needs a weld washer.")
    return [reason, Cites("spot_weld", "washer_thickness"), *plies.t.basis]


def _thin_sheet(plies: Plies) -> list[BasisKey]:
    """A weld that has no washer may burn through thin sheet. S100 states that limit only for arc spot welds."""
    context, rule = plies.context, "thin_sheet_welds"
    breaches = beyond(context, rule, "The sheet's thickness", plies.t, "thickness", _OTHER_FASTENER)
    thinnest = context.text(context.code.limit(rule, "least_thickness"), u.LENGTH)
    return if_opted(context, rule, breaches, f"A weld with no washer may not be sound in sheet under {thinnest}.")


def through_two_sheets(plies: Plies, in_tension: bool) -> Step:
    """The nominal strength of the metal of an arc spot weld at a lap, where it must fuse through two sheets."""
    both = arithmetic.product(2.0, plies.t).named("t", "Thickness of two sheets", u.LENGTH)
    de = welds.de(plies.diameter(), both)
    if de <= 0:
        de = known_value(de.label, 0.0, de)
    return (welds.spot_metal_tension if in_tension else welds.spot_metal_shear)(plies.electrode_strength(), de)


def arc_seam(plies: Plies) -> Resistances:
    d, t = plies.diameter(), plies.t
    de, Fxx = welds.de_seam(d, t), plies.electrode_strength()
    own = Resistances(basis=[*_thicker_support(plies, "seam_weld"), *_thin_sheet(plies)])
    if de <= 0:
        own.basis += _fused(plies, d, de)
    longest = arithmetic.product(welds.SEAM_WIDTHS, d).named("L_max", "Longest length that counts", u.LENGTH)
    L = minimum(Label("L", "Length that counts", u.LENGTH), {"length": plies.weld_length(), "cap": longest})
    own.shear[ConnectionLimit.SHEET_SHEAR] = resistance(
        plies, welds.seam_sheet(t, plies.Fu, L, welds.da(d, t)), "seam_weld"
    )
    own.shear[ConnectionLimit.WELD_SHEAR] = resistance(plies, welds.seam_metal(Fxx, de, L), "seam_weld")
    none = no_value(label_of("fastener_Pnt"), "S100 gives no tension for an arc seam weld.")
    own.tension[ConnectionLimit.TENSION] = resistance(plies, none, "seam_weld")
    return own


def top_arc_seam(plies: Plies) -> Resistances:
    context, length, rule = plies.context, plies.weld_length(), "top_seam_weld"
    Fxx = plies.electrode_strength()
    limits = beyond(context, rule, "The sheet's thickness", plies.t, "thickness", _OTHER_FASTENER)
    limits += beyond(context, rule, "The weld's length", length, "length", "Use another length of weld.")
    limits += beyond(context, rule, "F_xx", Fxx, "Fxx", _OTHER_ELECTRODE, u.STRESS)
    profile = context.product.profile
    edges = profile.plate or profile
    lips = [lap.lip for lap in (edges.left_lap, edges.right_lap) if lap]
    lips = lips or [lip.height for lip in fit.lips(plies.deck)]
    if lips:
        height = plies.deck.measure("h_st", "Height of the seam", max(lips))
        limits += beyond(context, rule, "The seam's height", height, "height", _OTHER_FASTENER)
    elif rule in context.edition:
        highest = context.text(context.code.limit(rule, "height"), u.LENGTH)
        note = f"A top arc seam weld needs an upstanding seam at most {highest} high, and the profile shows none."
        limits += doubtful(note + advice(" Give the profile its side laps."))
    seam = welds.top_seam(plies.Fu, plies.Fy, plies.t, length)
    return Resistances(shear={ConnectionLimit.SEAM_SHEAR: resistance(plies, seam, rule, *limits)})


def fillet(plies: Plies) -> Resistances:
    length, t = plies.weld_length(), plies.t
    equation = welds.fillet_short if length / t < welds.FILLET_LONG else welds.fillet_long
    weld = equation(length, t, plies.Fu)
    limits = []
    if t > welds.FILLET_THICKEST * SLACK:
        reason = "A fillet weld in sheet over 0.10 in needs its throat checked."
        limits.append(NoValue(reason + advice(" Give its own `shear`.")))
    return Resistances(
        shear={ConnectionLimit.SHEET_SHEAR: resistance(plies, weld, weld.label.provision, *limits)},
        basis=_thin_sheet(plies),
    )
