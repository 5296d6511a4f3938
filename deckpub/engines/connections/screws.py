"""The limit states of screws, each within the limits of its clause."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import screws
from deckpub.engines.connections.limit_states import NOMINAL_SHEAR, ConnectionLimit, Resistance, Resistances, beyond
from deckpub.engines.connections.manufacturer_equations import manufacturer_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.code import SLACK
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Label, Step, minimum

USE_TESTS = advice("Give the fastener equations of its own, from tests.")
_SEPARATE = advice("Carry the shear and the tension on separate fasteners, or test the connection.")
#: In inches: between the diameters of a No. 10 screw and a No. 12.
_LARGE_SCREW = 0.2
#: Sheet whose elongation is under this percentage has low ductility.
_LOW_ELONGATION = 3


def screw(plies: Plies) -> Resistances:
    d, scope = plies.diameter(), check_screw_diameter(plies)
    shear = _shear(plies, d)
    resistances = Resistances({shear.governs: plies.resistance(shear, "screw_shear", *scope)})
    resistances.tension[ConnectionLimit.PULL_OVER] = _pull_over(plies, scope)
    resistances.tension[ConnectionLimit.PULL_OUT] = _pull_out(plies, d, scope)
    if not plies.fastener.own_shear:
        note = "The strength of a generic screw itself is not checked: compare with its maker's values."
        resistances.basis.append(Note(note))
    return resistances


def check_screw_diameter(plies: Plies) -> list[BasisKey]:
    return beyond(plies.context, "screw_shear", "The screw's diameter", plies.diameter(), "diameter", USE_TESTS)


def cannot_tilt(plies: Plies) -> bool:
    """Tell whether a screw is a No. 12 or larger, in a support too thick to let it tilt."""
    return plies.diameter() > _LARGE_SCREW and plies.ts * SLACK >= screws.THICK_SUPPORT * plies.t


def _shear(plies: Plies, d: Step) -> Step:
    t, ts = plies.t, plies.ts
    bearings = {
        ConnectionLimit.BEARING: screws.bearing(t, d, plies.Fu),
        ConnectionLimit.SUPPORT_BEARING: screws.bearing(ts, d, plies.Fus),
    }
    thin = minimum(NOMINAL_SHEAR, {ConnectionLimit.TILTING: screws.tilting(ts, d, plies.Fus), **bearings})
    thick = minimum(NOMINAL_SHEAR, bearings)
    if ts / t <= 1:
        return thin
    if ts / t < screws.THICK_SUPPORT:
        between = screws.tilting_to_bearing(thin.named("P_A"), thick.named("P_B"), t, ts)
        return between.depending_on(governs=ConnectionLimit.TILTING_AND_BEARING)
    return thick


def _pull_out(plies: Plies, d: Step, scope: list[BasisKey]) -> Resistance:
    equation = screws.PULL_OUT[plies.code.variant("screw_pull_out")]
    through = Note("A screw's thread passes through the whole thickness of the support.")
    return plies.resistance(equation(plies.ts, d, plies.Fus), "screw_pull_out", *scope, through, in_sheet=False)


def _pull_over(plies: Plies, scope: list[BasisKey]) -> Resistance:
    context, t, rule, thin = plies.context, plies.t, "screw_pull_over", "screw_pull_over_thin"
    head = effective_head(plies, rule)
    if plies.fastener.washer or plies.fastener.head_may_be_a_washer:
        head = _head_on_washer(plies)
    if thin in context.edition and plies.deck.elongation < _LOW_ELONGATION and t < plies.code.limit(thin, "thickness"):
        pull_over = screws.pull_over_thin(t, head, plies.Fu).depending_on(Cites(thin, "thickness"))
    else:
        pull_over = screws.pull_over(t, head, plies.Fu)
    too_small = beyond(context, rule, "The screw's head", head, "head", advice("Use a larger head or a washer."))
    return plies.resistance(pull_over, rule, *scope, *too_small)


def effective_head(plies: Plies, rule: str, on_washer: Step | None = None) -> Step:
    """Return the pull-over diameter: that of the head, or of the head on its washer, up to the provision's cap."""
    sizes = {"head": plies.size("head", "d_h")} if on_washer is None else {"washer": on_washer}
    sizes["cap"] = plies.code.value(rule, "head", "d_max", u.LENGTH)
    return minimum(Label("d′_w", "Effective diameter of the head", u.LENGTH), sizes)


def _head_on_washer(plies: Plies) -> Step:
    """Return the effective diameter of a head on a separate washer. A size that is not stated is the minimum."""
    context, fastener, code = plies.context, plies.fastener, plies.code
    if fastener.washer:
        dh, dw = plies.size("head", "d_h"), plies.size("washer", "d_w")
    else:
        dh, dw = code.value("screw_pull_over", "least_head", "d_h", u.LENGTH), plies.size("head", "d_w")
        assumed = f"{fastener.name} is taken to have the smallest head that S100 allows, on a separate washer."
        dw = dw.depending_on(Note(assumed + engineer_only(" State its head and washer, or integral_washer = true.")))
    if dw > code.limit("screw_washer", "large") * SLACK:
        required = "large_thickness"
    else:
        required = "usual_thickness" if plies.t > code.limit("screw_washer", "thin_sheet") * SLACK else "on_thin_sheet"
    thinnest = code.value("screw_washer", required, "t_w", u.LENGTH)
    tw = plies.size("washer_thickness", "t_w") if fastener.washer_thickness else thinnest
    if tw * SLACK < thinnest:  # too thin to spread the load, so the head counts alone
        note = f"The washer of {fastener.name} is under {context.text(thinnest, u.LENGTH)} thick, and is not counted."
        return effective_head(plies, "screw_pull_over").depending_on(tw, thinnest, Note(note))
    note = f"The washer of {fastener.name} is at least {context.text(tw, u.LENGTH)} thick."
    return effective_head(plies, "screw_pull_over", screws.head_on_washer(dh, tw, plies.t, dw)).depending_on(Note(note))


def screw_interactions(
    plies: Plies, concentric: dict[str, Resistance], T: Step, method: Method, eccentric: bool
) -> dict[ConnectionLimit, Step]:
    """Return the shear that a tension leaves a screw, by each of S100's combined checks that the edition has.

    `concentric` has the screw's resistances to tension before any eccentricity.
    """
    code, edition, fastener = plies.code, plies.context.edition, plies.fastener

    def shear_left(rule: str, Pnv: Step, Pnt: Step, limits: list[BasisKey], weight: float = 1.0) -> Step:
        limit = code.available(code.value(rule, "K", "K"), rule, method, "K_a", "Limit of the interaction")
        return screws.screw_shear_with_tension(Pnv, limit, weight, T, Pnt).within_limits(Cites(rule), *limits)

    states = {}
    if "screw_shear_pull_over" in edition:
        Pnv, Pnov, limits = _pull_over_interaction(plies, concentric[ConnectionLimit.PULL_OVER].nominal)
        if eccentric:
            Pnov = plies.under_eccentric_load(Pnov)
        V = shear_left("screw_shear_pull_over", Pnv, Pnov, limits, screws.PULL_OVER_WEIGHT)
        states[ConnectionLimit.SHEAR_WITH_PULL_OVER] = V
    if "screw_shear_pull_out" in edition:
        Pnv, Pnot, limits = _pull_out_interaction(plies, concentric[ConnectionLimit.PULL_OUT].nominal)
        states[ConnectionLimit.SHEAR_WITH_PULL_OUT] = shear_left("screw_shear_pull_out", Pnv, Pnot, limits)
    if "screw_shear_tension" in edition and fastener.own_shear and fastener.own_tension:
        Pnvs, Pnts = manufacturer_value(plies, "own_shear"), manufacturer_value(plies, "own_tension")
        states[ConnectionLimit.SHEAR_WITH_SCREW_TENSION] = shear_left("screw_shear_tension", Pnvs, Pnts, [])
    return states


def _pull_over_interaction(plies: Plies, Pnov: Step) -> tuple[Step, Step, list[BasisKey]]:
    """Return the check's two strengths and its limits. It was fitted to S100's, so a manufacturer's only lower it."""
    context, rule, t, d = plies.context, "screw_shear_pull_over", plies.t, plies.diameter()
    head, ratio = plies.size("head", "d_w"), arithmetic.quotient(plies.ts, t)
    widest = plies.size("washer", "d_w") if plies.fastener.washer else head
    limits = beyond(context, rule, "The deck's thickness", t, "thickness", _SEPARATE)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _SEPARATE)
    limits += beyond(context, rule, "The screw's head", widest, "head", _SEPARATE)
    limits += beyond(context, rule, "F_u", plies.Fu, "Fu", _SEPARATE, u.STRESS)
    limits += beyond(context, rule, "The support's thickness over the deck's", ratio, "ratio", _SEPARATE, u.NUMBER)
    Pnv = screws.bearing(t, d, plies.Fu)
    if plies.fastener.shear:
        Pnv = minimum(Pnv.label, {ConnectionLimit.BEARING: Pnv, "the maker's": manufacturer_value(plies, "shear")})
    if plies.fastener.pull_over and plies.fastener.head:
        generic = screws.pull_over(t, head, plies.Fu)
        Pnov = minimum(Pnov.label, {"the maker's": Pnov, ConnectionLimit.PULL_OVER: generic})
    return Pnv, Pnov, limits


def _pull_out_interaction(plies: Plies, Pnot: Step) -> tuple[Step, Step, list[BasisKey]]:
    """Return the same for the check of shear with pull-out."""
    context, rule, ts, d = plies.context, "screw_shear_pull_out", plies.ts, plies.diameter()
    Pnv = screws.tilting(ts, d, plies.Fus)
    Pnot = minimum(Pnot.label, {"its own": Pnot, ConnectionLimit.PULL_OUT: screws.pull_out(ts, d, plies.Fus)})
    if ts > plies.code.limit(rule, "thickness") * SLACK:
        # The check is for thin supports. Just past its range it would still govern, so it is not simply dropped.
        return Pnv, Pnot, [Cites(rule, "thickness"), Cites("screw_thick_support")]
    ductility = arithmetic.quotient(plies.Fus, plies.Fys)
    limits = beyond(context, rule, "The support's thickness", ts, "thickness", _SEPARATE)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _SEPARATE)
    limits += beyond(context, rule, "The support's F_u", plies.Fus, "Fu", _SEPARATE, u.STRESS)
    limits += beyond(context, rule, "The support's F_u/F_y", ductility, "ductility", _SEPARATE, u.NUMBER)
    return Pnv, Pnot, [*limits, Cites(rule, "thickness")]
