"""The strength of one connection: the least of its limit states, whatever its kind."""

from collections.abc import Callable
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Connection
from deckpub.catalog.keys.fasteners import Kind
from deckpub.engines.connections import button_punches, fit, pins, screws, welds
from deckpub.engines.connections.edge_rupture import add_edge_rupture
from deckpub.engines.connections.makers_equations import use_makers_strengths
from deckpub.engines.connections.perforated_steel import passes_through_holes, reduce_for_holes
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import NOMINAL_SHEAR, Resistance, Resistances, halved
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary import Method
from deckpub.working.basis import BasisKey, Note, NoValue, has_key
from deckpub.working.step import Label, Step, minimum

_KINDS: dict[Kind, Callable[[Plies], Resistances]] = {
    "screw": screws.screw,
    "pin": pins.pin,
    "arc-spot": welds.arc_spot,
    "arc-seam": welds.arc_seam,
    "top-arc-seam": welds.top_arc_seam,
    "fillet": welds.fillet,
    "button-punch": button_punches.button_punch,
}
_NOMINAL_TENSION = Label("P_nt", "Nominal tension", u.FORCE)
_AVAILABLE_SHEAR = Label("P_av", "Available shear", u.FORCE)
_AVAILABLE_TENSION = Label("P_at", "Available tension", u.FORCE)


class ConnectionStrength:
    """`shear` and `tension` are by limit state; a side lap has none in tension.

    `centered` is `tension` before any eccentricity, and `basis` is what every value of the connection rests on.
    """

    def __init__(self, deck: Deck, connection: Connection) -> None:
        self.plies = plies = Plies(deck, connection)
        self.context, self.fastener = plies.context, plies.fastener
        self._given = deck.given
        self.case = self.context.case(
            fastener=self.fastener.name,
            support=connection.support_thickness or "sidelap",
            edge=connection.edge_distance,
            tension=connection.tension,
            eccentric=connection.eccentric or None,
        )
        resistances = _KINDS[self.fastener.kind](plies)
        use_makers_strengths(plies, resistances)
        add_edge_rupture(plies, resistances)
        self.perforated = passes_through_holes(plies)
        self.perforated_share = reduce_for_holes(plies, resistances) if self.perforated else None
        self.basis = [*plies.basis, *resistances.basis, *fit.misfit(plies)]
        self.shear = resistances.shear
        self.centered = resistances.tension if plies.at_support else {}
        self.tension = self._eccentric() if connection.eccentric else self.centered

    @property
    def limits(self) -> list[BasisKey]:
        """The basis without its notes, which are about strength."""
        return [key for key in self.basis if not isinstance(key, Note)]

    def nominal_shear(self) -> Step:
        computed = self._least(NOMINAL_SHEAR, {state: own.nominal for state, own in self.shear.items()})
        return self._given.or_computed("fastener_Pnv", computed, None, self.case)

    def nominal_tension(self) -> Step:
        computed = self._least(_NOMINAL_TENSION, {state: own.nominal for state, own in self.tension.items()})
        return self._given.or_computed("fastener_Pnt", computed, None, self.case)

    def available_shear(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_SHEAR, self.shear, method, self._stated("fastener_Pnv"))
        return self._given.or_computed("fastener_Pav", computed, method, self.case)

    def available_tension(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_TENSION, self.tension, method, self._stated("fastener_Pnt"))
        return self._given.or_computed("fastener_Pat", computed, method, self.case)

    def available_eccentric_tension(self, method: Method) -> Step:
        computed = self._available(_AVAILABLE_TENSION, self._eccentric(), method)
        if not (self._stated("fastener_Pnt") or self._stated("fastener_Pat", method)):
            return computed
        Pat = self.available_tension(method)
        return Pat if self.plies.connection.eccentric else halved(self.plies, Pat)

    def interacting(self, method: Method) -> dict[str, Resistance]:
        """`centered`, for the combined checks. They were fitted to computed strengths, so a given one only lowers."""
        Pnt, Pat = self._stated("fastener_Pnt"), self._stated("fastener_Pat", method)

        def lowered(own: Resistance) -> Resistance:
            states = {"computed": own.nominal}
            if Pnt:
                states["given"] = Pnt
            if Pat:
                states["given as available"] = self.context.code.nominal_behind(Pat, own.factor(method), method, "P_ng")
            return replace(own, nominal=minimum(own.nominal.label, states))

        return {state: lowered(own) for state, own in self.centered.items()} if Pnt or Pat else self.centered

    def _stated(self, quantity: str, method: Method | None = None) -> Step | None:
        return self._given.in_case(quantity, None, method, self.case)

    def _eccentric(self) -> dict[str, Resistance]:
        """Tension from one side, as at a perimeter, which halves a weld's strength and a head's pull-over."""
        return {
            state: Resistance(halved(self.plies, own.nominal), own.factor) if own.in_sheet else own
            for state, own in self.centered.items()
        }

    def _available(
        self, head: Label, resistances: dict[str, Resistance], method: Method, given: Step | None = None
    ) -> Step:
        """Limit states have factors of their own, so it is their available strengths that are compared.

        It is not known which of them a `given` nominal strength is, so it takes the most severe factor.
        """
        code = self.context.code
        if given is not None:
            return minimum(
                head, {state: code.available(given, own.factor(method), method) for state, own in resistances.items()}
            )
        states = {state: code.available(own.nominal, own.factor(method), method) for state, own in resistances.items()}
        return self._least(head, states)

    def _least(self, head: Label, states: dict[str, Step]) -> Step:
        """A state without a value might be the one that governs, so it leaves the connection without one."""
        withdrawn = [step for step in states.values() if has_key(NoValue, step.basis)]
        return minimum(head, states).within_limits(*self.basis, *(key for step in withdrawn for key in step.basis))
