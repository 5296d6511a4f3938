"""Rupture of the sheet between a fastener and an edge."""

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.connections import edge_rupture
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistances, resistance
from deckpub.engines.connections.spacing import near_edge
from deckpub.working.readers import either
from deckpub.working.step import CODE, NOTE, Head, found


def add_edge_rupture(plies: Plies, resistances: Resistances) -> None:
    context, fastener, distance = plies.context, plies.fastener, plies.connection.edge_distance
    if distance is None:
        return
    resistances.basis += near_edge(plies, distance)
    if fastener.diameter is None:
        if fastener.kind != "top-arc-seam":  # whose least end distance is what prevents rupture
            unchecked = either("No rule for edge rupture is known", "Edge rupture is not checked")
            resistances.basis.append(f"{NOTE}{unchecked} for {fastener.name}.")
        return
    e, d = found(Head("e", "Center of the fastener to the edge", u.LENGTH), distance), plies.diameter()
    amended = context.inputs.setting("amendments")
    # The amended equation is for connections to a support. A side lap keeps that of S100.
    if context.settings.amendments != "none" and plies.at_support:
        rule = "report_rupture"
        rupture = edge_rupture.rupture_amended(plies.Fu, plies.t, e, d)
    else:
        if fastener.kind == "pin":
            d = arithmetic.product(edge_rupture.PIN_HOLE, d).named("d_h", "Diameter of the hole", u.LENGTH)
        rule = "weld_rupture" if fastener.welded else "fastener_rupture"
        rupture = edge_rupture.rupture(plies.Fu, plies.t, e, d)
        rupture.head = rupture.head.cited(rule)
    resistances.shear[ConnectionLimit.EDGE_RUPTURE] = resistance(
        plies, rupture, rule, CODE + rule, amended, in_sheet=False
    )
