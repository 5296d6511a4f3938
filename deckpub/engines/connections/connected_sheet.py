"""The sheet around any kind of fastener: rupture at an edge, the effect of perforations, and flexibility."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import connected_sheet
from deckpub.engines.connections import fit
from deckpub.engines.connections.limit_states import ConnectionLimit, Resistance, Resistances
from deckpub.engines.connections.manufacturer_equations import manufacturer_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.screws import cannot_tilt
from deckpub.engines.shared import scope
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Cites, Mark, Note
from deckpub.working.readers import by_reader
from deckpub.working.step import Label, Step, known_value, maximum, minimum, no_value

#: The name of each kind's coefficient in the provision `flexibility`.
_AT_SUPPORT = {"screw": "support_screw", "arc-spot": "support_weld", "arc-seam": "support_weld"}
_AT_SIDELAP = {"screw": "sidelap_screw", "arc-spot": "sidelap_weld", "button-punch": "button_punch"}


def add_edge_rupture(plies: Plies, resistances: Resistances) -> None:
    """Add the limit state of rupture between the fastener and the edge, if the catalog states their distance."""
    fastener, distance = plies.fastener, plies.connection.edge_distance
    if distance is None:
        return
    resistances.basis += fit.check_edge_distance(plies, distance)
    if fastener.diameter is not None:
        e = known_value(Label("e", "Center of the fastener to the edge", u.LENGTH), distance)
        resistances.shear[ConnectionLimit.EDGE_RUPTURE], _ = _rupture(plies, e)
    elif fastener.kind != "top-arc-seam":  # whose minimum end distance is what prevents rupture
        unchecked = by_reader("No rule for edge rupture is known", "Edge rupture is not checked")
        resistances.basis.append(Note(unchecked + f" for {fastener.name}."))


def _rupture(plies: Plies, e: Step) -> tuple[Resistance, Step]:
    """Return the resistance to rupture at an edge distance, and the diameter of the hole."""
    context, fastener, d = plies.context, plies.fastener, plies.diameter()
    setting = context.inputs.setting("amendments")
    # The amended equation is for connections to a support. A side lap keeps that of S100.
    if context.settings.amendments != "none" and plies.at_support:
        rule = "report_rupture"
        rupture = connected_sheet.shear_rupture_amended(plies.Fu, plies.t, e, d)
    else:
        if fastener.kind == "pin":
            d = arithmetic.product(connected_sheet.PIN_HOLE, d).named("d_h", "Diameter of the hole", u.LENGTH)
        rule = "weld_rupture" if fastener.welded else "fastener_rupture"
        rupture = connected_sheet.shear_rupture(plies.Fu, plies.t, e, d)
        rupture.label = rupture.label.cited(rule)
    return plies.resistance(rupture, rule, Cites(rule), setting, in_sheet=False), d


def required_edge_distance(plies: Plies, shear: Step, method: Method | None) -> Step | None:
    """Return the distance to an edge that develops an available shear, or a nominal one if there is no method.

    It is never under the minimum for that kind of fastener. It is None where there is no rule for either.
    """
    distances: dict[str, Step] = {}
    if (shortest := fit.minimum_edge_distance(plies)) is not None:
        distances[ConnectionLimit.MINIMUM_EDGE_DISTANCE] = shortest
    if plies.fastener.diameter is not None:
        # Rupture is in proportion to the clear distance, so any trial distance gives the strength of a unit length.
        trial = arithmetic.product(2.0, plies.diameter()).named("e", "Trial edge distance", u.LENGTH)
        rupture, hole = _rupture(plies, trial)
        strength = plies.code.available(rupture.nominal, rupture.factor(method), method) if method else rupture.nominal
        radius = arithmetic.quotient(hole, 2.0).named("r", "Its radius", u.LENGTH)
        clear = arithmetic.difference(trial, radius).named("e_net", "Clear distance", u.LENGTH)
        p = arithmetic.quotient(strength, clear).named("p", "Strength of a unit clear distance", u.STIFFNESS)
        distances[ConnectionLimit.EDGE_RUPTURE] = connected_sheet.edge_distance(shear, p, hole)
    return maximum(label_of("fastener_edge"), distances).depending_on(shear) if distances else None


def passes_through_holes(plies: Plies) -> bool:
    """Tell whether holes in the bottom flats are in the way: at a support, or at a side lap with no lip of its own."""
    profile = plies.context.product.profile
    if not profile.perforation or profile.perforation.where != "bottom":
        return False
    return plies.at_support or not (profile.left_lap or profile.right_lap)


def reduce_for_holes(plies: Plies, resistances: Resistances) -> Step | None:
    """Weaken the limit states in the sheet by IAPMO ER-0423, and return the share of shear left, if it gives one."""
    context, fastener = plies.context, plies.fastener
    key = context.inputs.fact("perforation", context.product.profile.perforation, u.LENGTH)
    if fastener.welded:
        rule, share = "perforated_weld_shear", connected_sheet.perforated_weld_shear(plies.diameter())
    elif fastener.kind == "pin":
        rule, share = "perforated_pin_shear", connected_sheet.perforated_pin_shear(plies.t)
    elif fastener.kind == "screw":
        label = Label("ρ", "A screw's shear is not reduced", u.NUMBER, "perforated_connection")
        rule, share = "perforated_screw_shear", known_value(label, 1.0)
    else:
        return None
    if fastener.welded:
        tension_share = connected_sheet.perforated_weld_tension(plies.t, plies.Fu)
    else:
        tension_share = context.code.value("perforated_connection", "pull_over", "ρ")
    resistances.basis += [key, Note("Fasteners pass through perforated steel, with the reductions of IAPMO ER-0423.")]
    if scope.has_wider_holes(plies.deck):
        wider = "The holes are larger or closer than those that IAPMO ER-0423 gives reductions for."
        resistances.basis += [Cites("wider_perforation"), *Mark.BEYOND_LIMIT.keys(wider)]
    _reduce(plies, resistances.shear, share, rule)
    _reduce(plies, resistances.tension, tension_share, "perforated_tension")
    return share


def _reduce(plies: Plies, states: dict[str, Resistance], share: Step, rule: str) -> None:
    for state, solid in list(states.items()):
        if solid.in_sheet:
            reduced = arithmetic.product(solid.nominal, share)
            reduced = reduced.named(solid.nominal.label.symbol, "Through perforated steel", u.FORCE)
            states[state] = plies.resistance(reduced, rule)
            # The report's factors can be milder than those of solid steel, but holes add no strength.
            states[f"{state}, as in solid steel"] = solid


def shear_flexibility(plies: Plies) -> Step:
    """Return the slip of the connection under a unit shear. Perforations add to that of a screw or a pin."""
    S = _flexibility_in_solid_steel(plies)
    multiplier = {"screw": "screw_flexibility", "pin": "pin_flexibility"}.get(plies.fastener.kind)
    if multiplier and passes_through_holes(plies):
        return arithmetic.product(S, plies.code.value("perforated_connection", multiplier, "ρ"))
    return S


def _flexibility_in_solid_steel(plies: Plies) -> Step:
    kind, name, code = plies.fastener.kind, plies.fastener.name, plies.code
    if plies.fastener.flexibility:
        return manufacturer_value(plies, "flexibility")
    if kind == "top-arc-seam":
        return connected_sheet.top_seam_flexibility(plies.weld_length(), plies.t)
    if kind in ("pin", "fillet"):
        label, unknown = Label("S", "Flexibility", u.FLEXIBILITY), f"No flexibility is known for {name}: give its own."
        return no_value(label, by_reader(unknown, f"No flexibility is published for {name}."))
    if kind == "screw" and plies.at_support and not cannot_tilt(plies):
        thinner = minimum(Label("t", "The thinner ply", u.LENGTH), {"deck": plies.t, "support": plies.ts})
        note = Note("A small screw, or one in a thin support, is taken to be as flexible as one at a side lap.")
        S = connected_sheet.shear_flexibility(code.value("flexibility", "sidelap_screw", "k"), thinner)
        return S.depending_on(Cites("tilting_flexibility"), note, plies.diameter(), plies.t)
    coefficients = _AT_SUPPORT if plies.at_support else _AT_SIDELAP
    return connected_sheet.shear_flexibility(code.value("flexibility", coefficients[kind], "k"), plies.t)
