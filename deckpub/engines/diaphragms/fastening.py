"""A diaphragm's connections at its supports, side laps and edges, as the diaphragm standard takes them."""

import math

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import connectors
from deckpub.codes.edition import Variant
from deckpub.engines.connections.edge_rupture import needed_edge_distance
from deckpub.engines.connections.flexibility import shear_flexibility
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.makers_equations import makers_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.screws import cannot_tilt, screw_scope
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.diaphragms.corrugation import Corrugation
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.weak_limits import if_opted
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import engineer_only
from deckpub.working.step import Label, Step, known_value, minimum


class Fastening:
    """The three connections, with their nominal shears `Pnf`, `Pns` and `Pnfs`, and flexibilities `Sf` and `Ss`."""

    def __init__(self, ribs: Corrugation, system: Diaphragm) -> None:
        inputs = ribs.context.inputs
        self.support, self.sidelap, self.edge = (ConnectionStrength(ribs.deck, own) for own in system.connections)
        self.Pnf = _nominal_shear(self.support, system.id, "P_nf", "support")
        self.Pns = _nominal_shear(self.sidelap, system.id, "P_ns", "sidelap")
        if ribs.deep:
            self.Pns = _in_deep_deck(self.sidelap.plies, self.Pns, ribs.Dd)
        self.Pnfs = _nominal_shear(self.edge, system.id, "P_nfs", "edge")
        if system.edge_distance:
            distance = ribs.context.text(system.edge_distance, u.LENGTH)
            note = f"Support fasteners have an edge distance of at least {distance} to the end of the sheet."
            key = inputs.fact(f"{system.id} edge_distance", system.edge_distance, u.LENGTH, note)
            self.Pnf, self.Pnfs = self.Pnf.depending_on(key), self.Pnfs.depending_on(key)
        self.Sf = shear_flexibility(self.support).depending_on(inputs.fact(f"{system.id} support", system.support))
        self.Ss = shear_flexibility(self.sidelap).depending_on(inputs.fact(f"{system.id} sidelap", system.sidelap))

    def edge_distance_note(self, method: Method) -> list[BasisKey]:
        """What the support fasteners need, unless the catalog states what they have.

        It is the greater of the distances for their nominal shear in the diaphragm and their available shear alone.
        """
        plies, context = self.support.plies, self.support.context
        if plies.connection.edge_distance:
            return []
        needs = [
            needed_edge_distance(plies, self.Pnf, None),
            needed_edge_distance(plies, self.support.available_shear(method), method),
        ]
        distances = [distance for distance in needs if distance is not None and not distance.missing]
        if not distances:
            return []
        step = 0.01 if context.system == "us" else u.SIZES["mm"]
        distance = context.text(math.ceil(max(distances) / step - 1e-6) * step, u.LENGTH)
        remedy = engineer_only(" For a shorter one, state the diaphragm's edge_distance.")
        return [Note(f"Support fasteners need an edge distance of {distance} to the end of the sheet." + remedy)]


def _nominal_shear(connection: ConnectionStrength, system: str, symbol: str, role: str) -> Step:
    context, plies, fastener = connection.context, connection.plies, connection.fastener
    step = connection.nominal_shear()
    keys = [context.inputs.fact(f"{system} {role}", plies.connection.name)]
    if plies.at_support:
        keys.append(context.inputs.fact(f"{system} support_thickness", float(plies.ts), u.LENGTH))
    if not fastener.shear and fastener.kind != "button-punch":
        keys.append(Cites("diaphragm_fasteners"))
        if fastener.kind not in ("arc-spot", "screw"):
            keys.append(Cites("diaphragm_other_fasteners"))
        if not step.is_given and (states := _own_rule(connection)):
            if fastener.own_shear:
                states[ConnectionLimit.FASTENER_SHEAR] = makers_value(plies, "own_shear")
            if ConnectionLimit.EDGE_RUPTURE in connection.shear:
                states[ConnectionLimit.EDGE_RUPTURE] = connection.shear[ConnectionLimit.EDGE_RUPTURE].nominal
            step = minimum(step.label, states).within_limits(*connection.basis)
    return step.depending_on(*keys).named(symbol, f"Nominal shear of one {role} connection", u.FORCE)


def _own_rule(connection: ConnectionStrength) -> dict[ConnectionLimit, Step]:
    """The limit states of a fastener for which the diaphragm standard does not use S100's."""
    plies, code = connection.plies, connection.context.code
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "arc-spot" and plies.at_support and plies.fastener.washer_hole:
        return _weld_with_washer(connection)
    if code.variant("diaphragm_fasteners") is Variant.FASTENERS_FROM_S100 or connection.perforated:
        return {}
    if kind == "arc-spot" and plies.at_support:
        return {ConnectionLimit.SHEET_SHEAR: connectors.ddm03_weld(plies.t, plies.Fu, d)}
    if kind == "screw" and not plies.at_support:
        if abs(d - 0.19) < 1e-3:
            d = code.value("diaphragm_fasteners", "number_10", "d", u.LENGTH)
        return {ConnectionLimit.TILTING: connectors.ddm03_sidelap_screw(d, plies.t).within_limits(*screw_scope(plies))}
    if kind == "screw" and cannot_tilt(plies):
        bearing = connectors.ddm03_support_screw(plies.deck.specified["Fy"], plies.t)
        return {ConnectionLimit.BEARING: bearing.within_limits(*screw_scope(plies))}
    return {}


def _weld_with_washer(connection: ConnectionStrength) -> dict[ConnectionLimit, Step]:
    plies = connection.plies
    washer = connectors.washer_weld(plies.t, plies.washer_hole(), plies.electrode_strength())
    if connection.perforated_share:
        washer = arithmetic.product(washer, connection.perforated_share).named(
            "P_nv", "Through perforated steel", u.FORCE
        )
    metal = connection.shear[ConnectionLimit.WELD_SHEAR].nominal
    return {ConnectionLimit.WELD_WITH_WASHER: washer, ConnectionLimit.WELD_SHEAR: metal}


def _in_deep_deck(plies: Plies, Pns: Step, Dd: Step) -> Step:
    """A side-lap connection in deep deck, where a button punch in thin sheet may count for nothing."""
    context, rule = plies.context, "deep_button_punch"
    if plies.fastener.kind != "button-punch" or plies.t > context.code.limit(rule, "thickness") * SLACK:
        return Pns
    if context.code.opted(rule):
        head = Label("P_ns", "A button punch in deep, thin deck", u.FORCE, rule)
        return known_value(head, 0.0, Pns, Dd, plies.t, Cites(rule, "thickness"), context.code.opting(rule))
    note = "Button punches are counted, though they may have no strength in deck this deep and thin."
    return Pns.depending_on(*if_opted(context, rule, [Cites(rule)], note))
