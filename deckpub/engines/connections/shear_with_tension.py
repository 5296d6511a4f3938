"""The shear that a connection carries together with a stated tension."""

from deckpub import units as u
from deckpub.codes.connections import screws, welds
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.screws import screw_interactions
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.connections.welds import combined_limits
from deckpub.engines.shared.context import label_of
from deckpub.vocabulary import Method
from deckpub.working.basis import Note
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_OVERLOADED = "The tension alone is more than the connection carries."


def shear_with_tension(connection: ConnectionStrength, tension: float, method: Method) -> Step:
    plies = connection.plies
    T = known_value(Label("T", "Tension on the connection, at this method's level", u.FORCE), tension)
    Pav, Pat = connection.available_shear(method), connection.available_tension(method)
    if Pat <= T:
        return no_value(label_of("fastener_Pavt"), _OVERLOADED, Pat)
    if plies.fastener.welded:
        V = welds.spot_shear_with_tension(Pav, T, Pat).within_limits(*combined_limits(plies, "spot_combined"))
        return V.depending_on(governs=ConnectionLimit.SHEAR_WITH_TENSION)
    if plies.fastener.kind == "pin":
        note = Note("S100 has no rule for a pin in shear with tension; the straight line of its commentary is used.")
        V = screws.screw_shear_with_tension(Pav, 1.0, 1.0, T, Pat)
        return V.depending_on(note, governs=ConnectionLimit.SHEAR_WITH_TENSION)
    combined = screw_interactions(plies, connection.interacting(method), T, method, plies.connection.eccentric)
    return minimum(label_of("fastener_Pavt"), {ConnectionLimit.SHEAR_ALONE: Pav.depending_on(Pat), **combined})
