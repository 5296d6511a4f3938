"""The strengths and flexibilities of one connection, whatever its kind, and the table that lists them."""

from collections.abc import Callable

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Connection
from deckpub.catalog.keys.fasteners import Kind
from deckpub.codes.connections.connected_sheet import tension_flexibility
from deckpub.codes.connections.screws import screw_shear_with_tension
from deckpub.codes.connections.welds import spot_shear_with_tension
from deckpub.codes.diaphragms.connectors import ddm03_button_punch
from deckpub.codes.edition import Variant
from deckpub.engines.connections import connected_sheet, fit, pins, screws, welds
from deckpub.engines.connections.limit_states import NOMINAL_SHEAR, ConnectionLimit, Resistance, Resistances
from deckpub.engines.connections.manufacturer_equations import use_manufacturer_strengths
from deckpub.engines.connections.plies import Plies
from deckpub.engines.shared.context import label_of
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note, NoValue, has_key
from deckpub.working.step import Label, Step, known_value, minimum, no_value

_NOMINAL_TENSION = Label("P_nt", "Nominal tension", u.FORCE)
_AVAILABLE_SHEAR = Label("P_av", "Available shear", u.FORCE)
_AVAILABLE_TENSION = Label("P_at", "Available tension", u.FORCE)
_EDGE_NOTE = Note(
    "A shear needs the edge distance e_min, from the fastener's center to the end or edge of the sheet, along "
    "the force. Nearer than that, the sheet tears out at a lower load."
)


def _button_punch(plies: Plies) -> Resistances:
    if plies.code.variant("button_punch") is Variant.BUTTON_PUNCH_CONSTANT:
        Pns = plies.code.value("button_punch", "strength", "P_ns", u.FORCE)
    else:
        Pns = ddm03_button_punch(plies.t)
    no_factor = no_value(Label("Ω", "Factor"), "A button punch has factors only as part of a diaphragm.")
    return Resistances({ConnectionLimit.BUTTON_PUNCH: Resistance(Pns, lambda _: no_factor)})


_RESISTANCES: dict[Kind, Callable[[Plies], Resistances]] = {
    "screw": screws.screw,
    "pin": pins.pin,
    "arc-spot": welds.arc_spot,
    "arc-seam": welds.arc_seam,
    "top-arc-seam": welds.top_arc_seam,
    "fillet": welds.fillet,
    "button-punch": _button_punch,
}


class ConnectionStrength:
    """Each strength is the minimum of the connection's limit states, unless the catalog gives it.

    `shear` and `tension` are by limit state, and a side lap has none in tension. Every strength depends on `basis`.
    """

    def __init__(self, deck: Deck, connection: Connection) -> None:
        self.plies = plies = Plies(deck, connection)
        self.context, self.fastener, self._given = deck.context, plies.fastener, deck.given
        self.case = self.context.case(
            fastener=self.fastener.name,
            support=connection.support_thickness or "sidelap",
            edge=connection.edge_distance,
            tension=connection.tension,
            eccentric=connection.eccentric or None,
        )
        resistances = _RESISTANCES[self.fastener.kind](plies)
        use_manufacturer_strengths(plies, resistances)
        connected_sheet.add_edge_rupture(plies, resistances)
        self.perforated = connected_sheet.passes_through_holes(plies)
        self.perforated_share = connected_sheet.reduce_for_holes(plies, resistances) if self.perforated else None
        self.basis = [*plies.basis, *resistances.basis, *fit.check_fit(plies)]
        self._limits = [key for key in self.basis if not isinstance(key, Note)]  # the notes are all about strength
        self.shear = resistances.shear
        self._concentric = resistances.tension if plies.at_support else {}
        self.tension = self._eccentric() if connection.eccentric else self._concentric

    def nominal_shear(self) -> Step:
        computed = self._minimum(NOMINAL_SHEAR, {state: each.nominal for state, each in self.shear.items()})
        return self._given.or_computed("fastener_Pnv", computed, None, self.case)

    def nominal_tension(self) -> Step:
        computed = self._minimum(_NOMINAL_TENSION, {state: each.nominal for state, each in self.tension.items()})
        return self._given.or_computed("fastener_Pnt", computed, None, self.case)

    def available_shear(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_SHEAR, self.shear, method, self._given_value("fastener_Pnv"))
        return self._given.or_computed("fastener_Pav", computed, method, self.case)

    def available_tension(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_TENSION, self.tension, method, self._given_value("fastener_Pnt"))
        return self._given.or_computed("fastener_Pat", computed, method, self.case)

    def available_eccentric_tension(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_TENSION, self._eccentric(), method)
        if not (self._given_value("fastener_Pnt") or self._given_value("fastener_Pat", method)):
            return computed
        Pat = self.available_tension(method)
        return Pat if self.plies.connection.eccentric else self.plies.under_eccentric_load(Pat)

    def shear_with_tension(self, tension: float, method: Method) -> Step:
        """Return the available shear that is left under a required tension."""
        label = label_of("fastener_Pavt")
        T = known_value(Label("T", "Tension on the connection, at this method's level", u.FORCE), tension)
        Pav, Pat = self.available_shear(method), self.available_tension(method)
        if Pat <= T:
            return no_value(label, "The tension alone is more than the connection carries.", Pat)
        if self.fastener.kind == "screw":
            combined = self.screw_interactions(T, method, self.plies.connection.eccentric)
            return minimum(label, {ConnectionLimit.SHEAR_ALONE: Pav.depending_on(Pat), **combined})
        if self.fastener.welded:
            limits = welds.check_weld_interaction(self.plies, "spot_combined")
            V = spot_shear_with_tension(Pav, T, Pat).within_limits(*limits)
        else:
            note = "S100 has no rule for a pin in shear with tension; the straight line of its commentary is used."
            V = screw_shear_with_tension(Pav, 1.0, 1.0, T, Pat).depending_on(Note(note))
        return V.depending_on(governs=ConnectionLimit.SHEAR_WITH_TENSION)

    def screw_interactions(self, T: Step, method: Method, eccentric: bool) -> dict[ConnectionLimit, Step]:
        """Make a screw's combined checks. They were fitted to computed strengths, so a given one only lowers them."""
        Pnt, Pat = self._given_value("fastener_Pnt"), self._given_value("fastener_Pat", method)
        tension = dict(self._concentric)
        for state, resistance in self._concentric.items():
            strengths = {"computed": resistance.nominal}
            if Pnt:
                strengths["given"] = Pnt
            if Pat:
                factor = resistance.factor(method)
                strengths["given as available"] = self.context.code.nominal_behind(Pat, factor, method, "P_ng")
            if Pnt or Pat:
                tension[state] = resistance._replace(nominal=minimum(resistance.nominal.label, strengths))
        return screws.screw_interactions(self.plies, tension, T, method, eccentric)

    def shear_flexibility(self) -> Step:
        computed = connected_sheet.shear_flexibility(self.plies).depending_on(*self._limits)
        S = self._given.or_computed("fastener_Sf", computed, None, self.case)
        return S.named("S_f" if self.plies.at_support else "S_s", "Flexibility in shear", u.FLEXIBILITY)

    def tension_flexibility(self) -> Step:
        dw = self.plies.size("diameter" if self.fastener.welded else "head", "d_w")
        return tension_flexibility(self.plies.t, dw).depending_on(*self._limits)

    def _given_value(self, quantity: str, method: Method | None = None) -> Step | None:
        return self._given.of_cell(quantity, None, method, self.case)

    def _eccentric(self) -> dict[str, Resistance]:
        """Return the resistances to tension from one side, which halves a weld's strength and a head's pull-over."""
        tension = dict(self._concentric)
        for state, resistance in self._concentric.items():
            if resistance.in_sheet:
                tension[state] = resistance._replace(nominal=self.plies.under_eccentric_load(resistance.nominal))
        return tension

    def _available(
        self, label: Label, resistances: dict[str, Resistance], method: Method, given: Step | None = None
    ) -> Step:
        """Return the minimum of the available strengths, since each limit state has a factor of its own.

        It is not known which of them a `given` nominal strength is, so it takes the most severe factor.
        """
        states = {}
        for state, (nominal, factor, _) in resistances.items():
            states[state] = self.context.code.available(nominal if given is None else given, factor(method), method)
        return self._minimum(label, states) if given is None else minimum(label, states)

    def _minimum(self, label: Label, states: dict[str, Step]) -> Step:
        """Return the governing limit state. There is no value if any has none, since that one might govern."""
        reasons = [key for step in states.values() if has_key(NoValue, step.basis) for key in step.basis]
        return minimum(label, states).within_limits(*self.basis, *reasons)


def connection_results(deck: Deck) -> None:
    """Record the table of single connections."""
    for connection in deck.context.product.connections:
        _record(deck, ConnectionStrength(deck, connection))


def _record(deck: Deck, strength: ConnectionStrength) -> None:
    methods, case, tension = deck.context.methods, strength.case, strength.plies.connection.tension
    deck.record_as_is("fastener_Pnv", strength.nominal_shear(), case=case)
    for method in methods:
        Pav = strength.available_shear(method)
        distance = connected_sheet.required_edge_distance(strength.plies, Pav, method)
        deck.record_as_is("fastener_Pav", Pav if distance is None else Pav.depending_on(_EDGE_NOTE), method, case)
        if distance is not None:
            deck.record_as_is("fastener_edge", distance, method, case)
    if strength.tension:
        deck.record_as_is("fastener_Pnt", strength.nominal_tension(), case=case)
        for method in methods:
            Pat = strength.available_tension(method).depending_on(*_weld_tension_notes(strength.plies))
            deck.record_as_is("fastener_Pat", Pat, method, case)
    deck.record_as_is("fastener_Sf", strength.shear_flexibility(), case=case)
    if strength.tension:
        deck.record("fastener_St", strength.tension_flexibility(), case=case)
    if strength.tension and tension:
        for method in methods:
            deck.record("fastener_Pavt", strength.shear_with_tension(tension, method), method, case)


def _weld_tension_notes(plies: Plies) -> list[BasisKey]:
    """Name the places where an arc spot weld has less than its tabulated tension."""
    if plies.fastener.kind != "arc-spot" or plies.connection.eccentric:
        return []
    eccentric, sidelap = plies.code.limit("spot_tension", "eccentric"), plies.code.limit("spot_tension", "sidelap")
    at_perimeter = f"Multiply a weld's tension by {eccentric:g} where it is loaded from one side, as at a perimeter"
    return [Note(f"{at_perimeter}, and by {sidelap:g} at a side lap.")]
