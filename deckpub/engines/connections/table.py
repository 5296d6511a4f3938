"""The table of single connections: each one's strengths and flexibilities."""

from deckpub.catalog.keys.diaphragms import Connection
from deckpub.engines.connections.flexibility import shear_flexibility, tension_flexibility
from deckpub.engines.connections.shear_with_tension import shear_with_tension
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.shared.deck import Deck


def connection_results(deck: Deck) -> None:
    for connection in deck.context.product.connections:
        _record(deck, connection)


def _record(deck: Deck, connection: Connection) -> None:
    context, strength = deck.context, ConnectionStrength(deck, connection)
    case = strength.case
    deck.record_settled("fastener_Pnv", strength.nominal_shear(), case=case)
    for method in context.methods:
        deck.record_settled("fastener_Pav", strength.available_shear(method), method, case)
    if strength.tension:
        deck.record_settled("fastener_Pnt", strength.nominal_tension(), case=case)
        for method in context.methods:
            deck.record_settled("fastener_Pat", strength.available_tension(method), method, case)
    deck.record_settled("fastener_Sf", shear_flexibility(strength), case=case)
    if strength.tension:
        deck.record("fastener_St", tension_flexibility(strength), case=case)
    if strength.tension and connection.tension:
        for method in context.methods:
            deck.record("fastener_Pavt", shear_with_tension(strength, connection.tension, method), method, case)
