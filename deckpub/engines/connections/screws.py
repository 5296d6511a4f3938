"""The limit states of screws, each within the limits of its clause."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import screws
from deckpub.engines.connections.applicability import beyond
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.makers_equations import makers_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import NOMINAL_SHEAR, Resistance, Resistances, halved, resistance
from deckpub.engines.shared.code import SLACK
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, minimum

TESTED = "Give the fastener equations of its own, from tests."
_APART = "Carry the shear and the tension on separate fasteners, or test the connection."


def effective_head(plies: Plies, rule: str) -> Step:
    return _within_cap(plies, rule, "head", plies.head("d_h"))


def _within_cap(plies: Plies, rule: str, what: str, diameter: Step) -> Step:
    sizes = {what: diameter, "cap": plies.context.code.value(rule, "head", "d_max", u.LENGTH)}
    return minimum(Label("d′_w", "Effective diameter of the head", u.LENGTH), sizes)


def screw_scope(plies: Plies) -> list[BasisKey]:
    return beyond(plies.context, "screw_shear", "The screw's diameter", plies.diameter(), "diameter", TESTED)


def cannot_tilt(plies: Plies) -> bool:
    """Whether a screw is a No. 12 or larger, in a support too thick to let it tilt."""
    return plies.diameter() > 0.2 and plies.ts * SLACK >= screws.THICK_SUPPORT * plies.t


def screw(plies: Plies) -> Resistances:
    d, scope = plies.diameter(), screw_scope(plies)
    shear = _shear(plies, d)
    own = Resistances(
        shear={shear.governs: resistance(plies, shear, "screw_shear", *scope)},
        tension={
            ConnectionLimit.PULL_OVER: _pull_over(plies, scope),
            ConnectionLimit.PULL_OUT: _pull_out(plies, d, scope),
        },
    )
    if not plies.fastener.own_shear:
        note = "The strength of a generic screw itself is not checked: compare with its maker's values."
        own.basis.append(Note(note))
    return own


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


def _pull_over(plies: Plies, scope: list[BasisKey]) -> Resistance:
    context, t = plies.context, plies.t
    head, rule = effective_head(plies, "screw_pull_over"), "screw_pull_over_thin"
    if plies.fastener.washer or plies.fastener.head_may_be_a_washer:
        head = _on_washer(plies)
    if rule in context.edition and plies.deck.elongation < 3 and t < context.code.limit(rule, "thickness"):
        pull_over = screws.pull_over_thin(t, head, plies.Fu).depending_on(Cites(rule, "thickness"))
    else:
        pull_over = screws.pull_over(t, head, plies.Fu)
    small = beyond(context, "screw_pull_over", "The screw's head", head, "head", "Use a larger head or a washer.")
    return resistance(plies, pull_over, "screw_pull_over", *scope, *small)


def _on_washer(plies: Plies) -> Step:
    """The effective diameter of a head on a separate washer. What the catalog leaves unsaid is the least allowed."""
    context, fastener, code = plies.context, plies.fastener, plies.context.code
    if fastener.washer:
        dh, dw = plies.head("d_h"), plies.size("washer", fastener.washer, "d_w")
    else:
        dh, dw = code.value("screw_pull_over", "least_head", "d_h", u.LENGTH), plies.head("d_w")
        assumed = f"{fastener.name} is taken to have the smallest head that S100 allows, on a separate washer."
        dw = dw.depending_on(Note(assumed + engineer_only(" State its head and washer, or integral_washer = true.")))
    if dw > code.limit("screw_washer", "large") * SLACK:
        needed = "large_thickness"
    else:
        needed = "usual_thickness" if plies.t > code.limit("screw_washer", "thin_sheet") * SLACK else "on_thin_sheet"
    tw = thinnest = code.value("screw_washer", needed, "t_w", u.LENGTH)
    if fastener.washer_thickness:
        tw = plies.size("washer_thickness", fastener.washer_thickness, "t_w")
    if tw * SLACK < thinnest:  # too thin to spread the load, so the head counts alone
        minimum = context.text(thinnest, u.LENGTH)
        note = Note(f"The washer of {fastener.name} is under {minimum} thick, and is not counted.")
        return effective_head(plies, "screw_pull_over").depending_on(tw, thinnest, note)
    note = Note(f"The washer of {fastener.name} is at least {context.text(tw, u.LENGTH)} thick.")
    return _within_cap(plies, "screw_pull_over", "washer", screws.head_on_washer(dh, tw, plies.t, dw)).depending_on(
        note
    )


def _pull_out(plies: Plies, d: Step, scope: list[BasisKey]) -> Resistance:
    equation = screws.PULL_OUT[plies.context.code.variant("screw_pull_out")]
    through = Note("A screw's thread passes through the whole thickness of the support.")
    return resistance(plies, equation(plies.ts, d, plies.Fus), "screw_pull_out", *scope, through, in_sheet=False)


def screw_interactions(
    plies: Plies, centered: dict[str, Resistance], T: Step, method: Method, eccentric: bool
) -> dict[ConnectionLimit, Step]:
    """The shear that each of S100's combined checks leaves a screw, of those that the edition has.

    `centered` is the screw's resistance to tension before any eccentricity.
    """
    code, edition, fastener = plies.context.code, plies.context.edition, plies.fastener
    states = {}

    def shear_left(rule: str, Pnv: Step, weight: float, Pnt: Step, limits: list[BasisKey]) -> Step:
        limit = code.available(code.value(rule, "K", "K"), rule, method, "K_a", "Limit of the interaction")
        return screws.screw_shear_with_tension(Pnv, limit, weight, T, Pnt).within_limits(Cites(rule), *limits)

    if "screw_shear_pull_over" in edition:
        Pnv, Pnov, limits = _with_pull_over(plies, centered[ConnectionLimit.PULL_OVER].nominal)
        if eccentric:
            Pnov = halved(plies, Pnov)
        states[ConnectionLimit.SHEAR_WITH_PULL_OVER] = shear_left(
            "screw_shear_pull_over", Pnv, screws.PULL_OVER_WEIGHT, Pnov, limits
        )
    if "screw_shear_pull_out" in edition:
        Pnv, Pnot, limits = _with_pull_out(plies, centered[ConnectionLimit.PULL_OUT].nominal)
        states[ConnectionLimit.SHEAR_WITH_PULL_OUT] = shear_left("screw_shear_pull_out", Pnv, 1.0, Pnot, limits)
    if "screw_shear_tension" in edition and fastener.own_shear and fastener.own_tension:
        Pnvs, Pnts = makers_value(plies, "own_shear"), makers_value(plies, "own_tension")
        states[ConnectionLimit.SHEAR_WITH_SCREW_TENSION] = shear_left("screw_shear_tension", Pnvs, 1.0, Pnts, [])
    return states


def _with_pull_over(plies: Plies, Pnov: Step) -> tuple[Step, Step, list[BasisKey]]:
    """The check was fitted to S100's own two strengths, so a maker's count only where they are lower."""
    context, rule, t, d = plies.context, "screw_shear_pull_over", plies.t, plies.diameter()
    head, ratio = plies.head("d_w"), arithmetic.quotient(plies.ts, t)
    limits = beyond(context, rule, "The deck's thickness", t, "thickness", _APART)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _APART)
    widest = plies.size("washer", plies.fastener.washer, "d_w") if plies.fastener.washer else head
    limits += beyond(context, rule, "The screw's head", widest, "head", _APART)
    limits += beyond(context, rule, "F_u", plies.Fu, "Fu", _APART, u.STRESS)
    limits += beyond(context, rule, "The support's thickness over the deck's", ratio, "ratio", _APART, u.NUMBER)
    Pnv = screws.bearing(t, d, plies.Fu)
    if plies.fastener.shear:
        Pnv = minimum(Pnv.label, {ConnectionLimit.BEARING: Pnv, "the maker's": makers_value(plies, "shear")})
    if plies.fastener.pull_over and plies.fastener.head:
        Pnov = minimum(
            Pnov.label, {"the maker's": Pnov, ConnectionLimit.PULL_OVER: screws.pull_over(t, head, plies.Fu)}
        )
    return Pnv, Pnov, limits


def _with_pull_out(plies: Plies, own: Step) -> tuple[Step, Step, list[BasisKey]]:
    context, rule, ts, d = plies.context, "screw_shear_pull_out", plies.ts, plies.diameter()
    plain = screws.pull_out(ts, d, plies.Fus)
    Pnv, Pnot = screws.tilting(ts, d, plies.Fus), minimum(own.label, {"its own": own, ConnectionLimit.PULL_OUT: plain})
    if ts > context.code.limit(rule, "thickness") * SLACK:
        # The check is for thin supports. Just past its range it would still govern, so it is not simply dropped.
        return Pnv, Pnot, [Cites(rule, "thickness"), Cites("screw_thick_support")]
    ductility = arithmetic.quotient(plies.Fus, plies.Fys)
    limits = beyond(context, rule, "The support's thickness", ts, "thickness", _APART)
    limits += beyond(context, rule, "The screw's diameter", d, "diameter", _APART)
    limits += beyond(context, rule, "The support's F_u", plies.Fus, "Fu", _APART, u.STRESS)
    limits += beyond(context, rule, "The support's F_u/F_y", ductility, "ductility", _APART, u.NUMBER)
    return Pnv, Pnot, [*limits, Cites(rule, "thickness")]
