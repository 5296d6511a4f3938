"""A diaphragm's connections at its supports, side laps and edges, as the diaphragm standard takes them."""

import math

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Diaphragm
from deckpub.codes import arithmetic
from deckpub.codes.diaphragms import connectors
from deckpub.codes.edition import Variant
from deckpub.engines.connections.connected_sheet import required_edge_distance
from deckpub.engines.connections.limit_states import ConnectionLimit, beyond, limit_text
from deckpub.engines.connections.manufacturer_equations import manufacturer_value
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.screws import cannot_tilt, check_screw_diameter
from deckpub.engines.connections.strength import ConnectionStrength
from deckpub.engines.diaphragms.geometry import Corrugation
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.context import Context
from deckpub.engines.shared.scope import apply_if_in_force
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Cites, Note
from deckpub.working.readers import advice, engineer_only
from deckpub.working.step import Label, Step, known_value, minimum

#: The diameter of a No. 10 screw, in inches, for which the SDI's manual uses one of its own.
_NUMBER_10 = 0.19


class Connectors:
    """The three connections, with their nominal shears `Pnf`, `Pns` and `Pnfs`, and flexibilities `Sf` and `Ss`."""

    def __init__(self, ribs: Corrugation, system: Diaphragm) -> None:
        inputs = ribs.context.inputs
        self.support, self.sidelap, self.edge = (ConnectionStrength(ribs.deck, each) for each in system.connections)
        self.Pnf = _nominal_shear(self.support, system.id, "P_nf", "support")
        self.Pns = _nominal_shear(self.sidelap, system.id, "P_ns", "sidelap")
        if ribs.is_deep and self.sidelap.fastener.kind == "button-punch":
            self.Pns = _button_punch_in_deep_deck(self.sidelap.plies, self.Pns, ribs.Dd)
        self.Pnfs = _nominal_shear(self.edge, system.id, "P_nfs", "edge")
        if system.edge_distance:
            distance = ribs.context.text(system.edge_distance, u.LENGTH)
            note = f"Support fasteners have an edge distance of at least {distance} to the end of the sheet."
            key = inputs.fact(f"{system.id} edge_distance", system.edge_distance, u.LENGTH, note)
            self.Pnf, self.Pnfs = self.Pnf.depending_on(key), self.Pnfs.depending_on(key)
        self.Sf = self.support.shear_flexibility().depending_on(inputs.fact(f"{system.id} support", system.support))
        self.Ss = self.sidelap.shear_flexibility().depending_on(inputs.fact(f"{system.id} sidelap", system.sidelap))

    def edge_distance_note(self, method: Method) -> list[BasisKey]:
        """Say what distance the support fasteners need, unless the catalog states what they have.

        It is the greater of those for their nominal shear in the diaphragm and for their available shear alone.
        """
        plies, context = self.support.plies, self.support.context
        if plies.connection.edge_distance:
            return []
        nominal = required_edge_distance(plies, self.Pnf, None)
        available = required_edge_distance(plies, self.support.available_shear(method), method)
        distances = [e for e in (nominal, available) if e is not None and not e.missing]
        if not distances:
            return []
        increment = 0.01 if context.system == "us" else u.SIZES["mm"]
        distance = context.text(math.ceil(max(distances) / increment - 1e-6) * increment, u.LENGTH)
        remedy = engineer_only(" For a shorter one, state the diaphragm's edge_distance.")
        return [Note(f"Support fasteners need an edge distance of {distance} to the end of the sheet." + remedy)]


def _nominal_shear(connection: ConnectionStrength, system_id: str, symbol: str, role: str) -> Step:
    inputs, plies, fastener = connection.context.inputs, connection.plies, connection.fastener
    Pn = connection.nominal_shear()
    keys = [inputs.fact(f"{system_id} {role}", plies.connection.name)]
    if plies.at_support:
        keys.append(inputs.fact(f"{system_id} support_thickness", float(plies.ts), u.LENGTH))
    if not fastener.shear and fastener.kind != "button-punch":
        keys.append(Cites("diaphragm_fasteners"))
        if fastener.kind not in ("arc-spot", "screw"):
            keys.append(Cites("diaphragm_other_fasteners"))
        if not Pn.is_given and (states := _states_in_place_of_s100(connection)):
            if fastener.own_shear:
                states[ConnectionLimit.FASTENER_SHEAR] = manufacturer_value(plies, "own_shear")
            if ConnectionLimit.EDGE_RUPTURE in connection.shear:
                states[ConnectionLimit.EDGE_RUPTURE] = connection.shear[ConnectionLimit.EDGE_RUPTURE].nominal
            Pn = minimum(Pn.label, states).within_limits(*connection.basis)
    return Pn.depending_on(*keys).named(symbol, f"Nominal shear of one {role} connection", u.FORCE)


def _states_in_place_of_s100(connection: ConnectionStrength) -> dict[ConnectionLimit, Step]:
    """Return the diaphragm standard's own limit states for a fastener, or none where it uses those of S100."""
    plies, code = connection.plies, connection.context.code
    kind, d = plies.fastener.kind, plies.diameter()
    if kind == "arc-spot" and plies.at_support and plies.fastener.washer_hole:
        Pnv = connectors.washer_weld(plies.t, plies.size("washer_hole", "d_o"), plies.electrode_strength())
        if share := connection.perforated_share:
            Pnv = arithmetic.product(Pnv, share).named("P_nv", "Through perforated steel", u.FORCE)
        metal = connection.shear[ConnectionLimit.WELD_SHEAR].nominal
        return {ConnectionLimit.WELD_WITH_WASHER: Pnv, ConnectionLimit.WELD_SHEAR: metal}
    if code.variant("diaphragm_fasteners") is Variant.FASTENERS_FROM_S100 or connection.perforated:
        return {}
    if kind == "arc-spot" and plies.at_support:
        return {ConnectionLimit.SHEET_SHEAR: connectors.ddm03_weld(plies.t, plies.Fu, d)}
    if kind == "screw" and not plies.at_support:
        if abs(d - _NUMBER_10) < 1e-3:
            d = code.value("diaphragm_fasteners", "number_10", "d", u.LENGTH)
        tilting = connectors.ddm03_sidelap_screw(d, plies.t)
        return {ConnectionLimit.TILTING: tilting.within_limits(*check_screw_diameter(plies))}
    if kind == "screw" and cannot_tilt(plies):
        bearing = connectors.ddm03_support_screw(plies.deck.specified["Fy"], plies.t)
        return {ConnectionLimit.BEARING: bearing.within_limits(*check_screw_diameter(plies))}
    return {}


def _button_punch_in_deep_deck(plies: Plies, Pns: Step, Dd: Step) -> Step:
    code, rule = plies.code, "deep_button_punch"
    if plies.t > code.limit(rule, "thickness") * SLACK:
        return Pns
    if code.is_in_force(rule):
        label = Label("P_ns", "A button punch in deep, thin deck", u.FORCE, rule)
        return known_value(label, 0.0, Pns, Dd, plies.t, Cites(rule, "thickness"), code.opt_in_key(rule))
    note = "Button punches are counted, though they may have no strength in deck this deep and thin."
    return Pns.depending_on(*apply_if_in_force(plies.context, rule, [Cites(rule)], note))


def check_maximum_spacing(context: Context, what: str, spacing: Step, Lv: Step) -> list[BasisKey]:
    """Check the spacing of side-lap or edge fasteners, which is limited only along a long span."""
    rule = "sidelap_limits"
    if Lv <= context.code.limit(rule, "span") * SLACK:
        return []
    breaches = beyond(context, rule, f"The spacing of {what}", spacing, "spacing", advice("Add fasteners."))
    if not breaches:
        return []
    note = f"Side-lap and edge fasteners over {limit_text(context, rule, 'spacing')} apart may not be allowed."
    return apply_if_in_force(context, rule, [*breaches, Cites(rule, "span")], note)
