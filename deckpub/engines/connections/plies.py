"""The steel that a fastener joins, in one gage and grade, and the fastener's sizes as steps."""

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Connection
from deckpub.codes import arithmetic
from deckpub.engines.connections.steel_range import in_a_soft_support, outside_its_steel
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import by_reader
from deckpub.working.step import Label, Step, known_value, no_value


class Plies:
    """`t`, `Fy` and `Fu` are the deck's. `ts`, `Fys` and `Fus` are the support's, or the deck's again at a side lap.

    `basis` is what every value of the connection rests on, whatever its kind.
    """

    def __init__(self, deck: Deck, connection: Connection) -> None:
        self.deck, self.context, self.connection = deck, deck.context, connection
        context = deck.context
        self.fastener = fastener = context.catalog.fastener(connection.name)
        self.at_support = connection.support_thickness is not None
        self.basis: list[BasisKey] = [context.inputs.fact(f"{fastener.name} kind", fastener.kind)]
        self.t = self._thickness()
        self.Fy, self.Fu = deck.Fy, deck.Fu
        self.ts, self.Fys, self.Fus = self.t, self.Fy, self.Fu
        if connection.support_thickness:
            self.ts = known_value(Label("t_s", "Thickness of the support", u.LENGTH), connection.support_thickness)
            where = f"{fastener.name} support of {context.text(self.ts, u.LENGTH)}"
            self.Fys = context.inputs.step(
                f"{where}, Fy", Label("F_ys", "Yield stress of the support", u.STRESS), connection.support_Fy
            )
            note = f"Supports have a tensile strength of at least {context.text(connection.support_Fu, u.STRESS)}."
            self.Fus = context.inputs.step(
                f"{where}, Fu", Label("F_us", "Tensile strength of the support", u.STRESS), connection.support_Fu, note
            )
        self.basis += self._range()

    def _thickness(self) -> Step:
        """In cellular deck a weld joins both sheets to a support; otherwise only one sheet is counted."""
        deck = self.deck
        if deck.tb is None:
            return deck.t
        self.basis.append(Note("In cellular deck, support welds count both sheets and other fasteners count one."))
        if not self.at_support or self.context.product.profile.separate_hats:
            counted = deck.tb
        elif self.fastener.welded:
            counted = arithmetic.total(deck.t, deck.tb).named("t", "Thickness of both sheets", u.LENGTH)
        else:
            counted = max(deck.t, deck.tb)
        return counted.depending_on(Cites("cellular_diaphragm"))

    def _range(self) -> list[BasisKey]:
        fastener, context = self.fastener, self.context
        keys = self._outside("deck", self.t, fastener.least_thickness, fastener.most_thickness)
        keys += outside_its_steel(self.deck, fastener.name, fastener.steel, bool(fastener.shear or fastener.pull_over))
        if self.at_support:
            keys += self._outside("supports", self.ts, fastener.least_support, fastener.most_support)
        if self.at_support and (fastener.shear or fastener.pull_out):
            keys += in_a_soft_support(self.deck, fastener.name, {"Fy": self.Fys, "Fu": self.Fus})
        if rule_scope.is_from_report(context, fastener) and not (fastener.least_thickness or fastener.most_thickness):
            what = f"The deck under {fastener.name}"
            if borrowed := rule_scope.unusual(context, "borrowed_fastener", what, self.t, "thickness", u.LENGTH):
                keys += [*borrowed, *self.t.basis]
        if fastener.welded:
            keys += rule_scope.welded_steel(self.deck)
        return keys

    def _outside(self, what: str, thickness: Step, low: float | None, high: float | None) -> list[BasisKey]:
        context, name = self.context, self.fastener.name
        key = context.inputs.fact(f"{name} range of {what}", (low, high), u.LENGTH)
        if thickness * SLACK < (low or 0) or thickness > (high or thickness) * SLACK:
            ends = [f"{word} {context.text(end, u.LENGTH)}" for word, end in (("from", low), ("up to", high)) if end]
            return [NoValue(f"{name} is for {what} {' '.join(ends)} thick."), key, *thickness.basis]
        return []

    def size(self, key: str, value: float | None, symbol: str, dimension: u.Dimension = u.LENGTH) -> Step:
        """What the catalog states of the fastener under `key`. It becomes an input of the product once asked for."""
        name, inputs = self.fastener.name, self.context.inputs
        what = f"{name} {key.replace('_', ' ')}"
        if value is None:
            reason = by_reader(f"{name} has no {key}.", f"No value is published for {name}.")
            return no_value(Label(symbol, what, dimension), reason, inputs.fact(what, None))
        return inputs.step(what, Label(symbol, what, dimension), value)

    def diameter(self, symbol: str = "d") -> Step:
        return self.size("diameter", self.fastener.diameter, symbol)

    def head(self, symbol: str) -> Step:
        return self.size("head", self.fastener.head, symbol)

    def weld_length(self) -> Step:
        return self.size("length", self.fastener.length, "L_w")

    def washer_hole(self) -> Step:
        return self.size("washer_hole", self.fastener.washer_hole, "d_o")

    def electrode_strength(self) -> Step:
        return self.size("Fxx", self.fastener.Fxx, "F_xx", u.STRESS)
