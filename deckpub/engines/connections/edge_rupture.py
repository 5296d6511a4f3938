"""Rupture of the sheet between a fastener and an edge, and the edge distance that prevents it."""

from typing import NamedTuple

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import connected_sheet
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances, resistance
from deckpub.engines.connections.spacing import minimum_edge_distance, near_edge
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Cites, Note
from deckpub.working.readers import by_reader
from deckpub.working.step import Label, Step, known_value, maximum


class _Rupture(NamedTuple):
    strength: Resistance
    hole: Step


def add_edge_rupture(plies: Plies, resistances: Resistances) -> None:
    fastener, distance = plies.fastener, plies.connection.edge_distance
    if distance is None:
        return
    resistances.basis += near_edge(plies, distance)
    if fastener.diameter is None:
        if fastener.kind != "top-arc-seam":  # whose least end distance is what prevents rupture
            unchecked = by_reader("No rule for edge rupture is known", "Edge rupture is not checked")
            resistances.basis.append(Note(unchecked + f" for {fastener.name}."))
        return
    e = known_value(Label("e", "Center of the fastener to the edge", u.LENGTH), distance)
    resistances.shear[ConnectionLimit.EDGE_RUPTURE] = _rupture(plies, e).strength


def _rupture(plies: Plies, e: Step) -> _Rupture:
    context, fastener, d = plies.context, plies.fastener, plies.diameter()
    amended = context.inputs.setting("amendments")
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
    return _Rupture(resistance(plies, rupture, rule, Cites(rule), amended, in_sheet=False), d)


def needed_edge_distance(plies: Plies, shear: Step, method: Method | None) -> Step | None:
    """From the fastener's center, along the force, for an available shear; or for a nominal one if there is no method.

    It is never under the minimum for that kind of fastener. It is None where there is no rule for either.
    """
    distances: dict[str, Step] = {}
    if (minimum := minimum_edge_distance(plies)) is not None:
        distances[ConnectionLimit.MINIMUM_EDGE_DISTANCE] = minimum
    if plies.fastener.diameter is not None:
        # Rupture is in proportion to the clear distance, so any trial distance gives the strength of a unit length.
        trial = arithmetic.product(2.0, plies.diameter()).named("e", "Trial edge distance", u.LENGTH)
        rupture, hole = _rupture(plies, trial)
        strength = rupture.nominal
        if method:
            strength = plies.context.code.available(strength, rupture.factor(method), method)
        clear = arithmetic.difference(trial, arithmetic.quotient(hole, 2.0).named("r", "Its radius", u.LENGTH))
        per_length = arithmetic.quotient(strength, clear.named("e_net", "Clear distance", u.LENGTH))
        per_length = per_length.named("p", "Strength of a unit clear distance", u.STIFFNESS)
        distances[ConnectionLimit.EDGE_RUPTURE] = connected_sheet.edge_distance(shear, per_length, hole)
    return maximum(label_of("fastener_edge"), distances).depending_on(shear) if distances else None
