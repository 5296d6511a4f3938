"""The table of single connections: each one's strengths and flexibilities."""

from deckpub.catalog.keys.diaphragms import Connection
from deckpub.engines.connections.edge_rupture import needed_edge_distance
from deckpub.engines.connections.flexibility import shear_flexibility, tension_flexibility
from deckpub.engines.connections.shear_with_tension import shear_with_tension
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Note

_EDGE = Note(
    "A shear needs the edge distance e_min, from the fastener's center to the end or edge of the sheet, along "
    "the force. Nearer than that, the sheet tears out at a lower load."
)


def connection_results(deck: Deck) -> None:
    for connection in deck.context.product.connections:
        _record(deck, connection)


def _where_less(strength: ConnectionStrength) -> list[BasisKey]:
    """The note on the places where an arc spot weld has less than its tabulated tension."""
    if strength.fastener.kind != "arc-spot" or strength.plies.connection.eccentric:
        return []
    eccentric, sidelap = (strength.context.code.limit("spot_tension", name) for name in ("eccentric", "sidelap"))
    return [
        Note(
            f"Multiply a weld's tension by {eccentric:g} where it is loaded from one side, as at a perimeter, and by "
            f"{sidelap:g} at a side lap."
        )
    ]


def _record(deck: Deck, connection: Connection) -> None:
    context, strength = deck.context, ConnectionStrength(deck, connection)
    case = strength.case
    deck.record_settled("fastener_Pnv", strength.nominal_shear(), case=case)
    for method in context.methods:
        Pav = strength.available_shear(method)
        distance = needed_edge_distance(strength.plies, Pav, method)
        deck.record_settled("fastener_Pav", Pav if distance is None else Pav.depending_on(_EDGE), method, case)
        if distance is not None:
            deck.record_settled("fastener_edge", distance, method, case)
    if strength.tension:
        deck.record_settled("fastener_Pnt", strength.nominal_tension(), case=case)
        for method in context.methods:
            deck.record_settled(
                "fastener_Pat", strength.available_tension(method).depending_on(*_where_less(strength)), method, case
            )
    deck.record_settled("fastener_Sf", shear_flexibility(strength), case=case)
    if strength.tension:
        deck.record("fastener_St", tension_flexibility(strength), case=case)
    if strength.tension and connection.tension:
        for method in context.methods:
            deck.record("fastener_Pavt", shear_with_tension(strength, connection.tension, method), method, case)
