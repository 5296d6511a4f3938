"""The steel that a fastener joins, the fastener's sizes, and whether that steel is within the fastener's range."""

from collections.abc import Mapping

from deckpub import units as u
from deckpub.catalog.keys.diaphragms import Connection
from deckpub.codes import arithmetic
from deckpub.engines.connections.limit_states import Resistance, limit_text
from deckpub.engines.shared import scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.working.basis import BasisKey, Cites, Note, NoValue
from deckpub.working.readers import by_reader, engineer_only
from deckpub.working.step import Label, Step, known_value, no_value

#: The provision with the range of steel that a manufacturer's equations are usually for.
_USUAL_STEEL = "manufacturer_steel"


class Plies:
    """One fastener in one gage and grade. Every value of the connection depends on `basis`.

    `t`, `Fy` and `Fu` are the deck's. `ts`, `Fys` and `Fus` are the support's, or the deck's again at a side lap.
    """

    def __init__(self, deck: Deck, connection: Connection) -> None:
        context, inputs = deck.context, deck.context.inputs
        self.deck, self.context, self.code, self.connection = deck, context, context.code, connection
        self.fastener = fastener = context.catalog.fastener(connection.name)
        self.at_support = connection.support_thickness is not None
        self.basis: list[BasisKey] = [inputs.fact(f"{fastener.name} kind", fastener.kind)]
        self.t, self.Fy, self.Fu = self._thickness(), deck.Fy, deck.Fu
        self.ts, self.Fys, self.Fus = self.t, self.Fy, self.Fu
        if connection.support_thickness:
            self.ts = known_value(Label("t_s", "Thickness of the support", u.LENGTH), connection.support_thickness)
            support = f"{fastener.name} support of {context.text(self.ts, u.LENGTH)}"
            label = Label("F_ys", "Yield stress of the support", u.STRESS)
            self.Fys = inputs.step(f"{support}, Fy", label, connection.support_Fy)
            label = Label("F_us", "Tensile strength of the support", u.STRESS)
            note = f"Supports have a tensile strength of at least {context.text(connection.support_Fu, u.STRESS)}."
            self.Fus = inputs.step(f"{support}, Fu", label, connection.support_Fu, note)
        self.basis += self._check_range()

    def size(self, key: str, symbol: str, dimension: u.Dimension = u.LENGTH) -> Step:
        """Return what the catalog states of the fastener under `key`, and register it as an input of the product."""
        name, value = self.fastener.name, getattr(self.fastener, key)
        label = Label(symbol, f"{name} {key.replace('_', ' ')}", dimension)
        if value is None:
            reason = by_reader(f"{name} has no {key}.", f"No value is published for {name}.")
            return no_value(label, reason, self.context.inputs.fact(label.what, None))
        return self.context.inputs.step(label.what, label, value)

    def diameter(self) -> Step:
        return self.size("diameter", "d")

    def weld_length(self) -> Step:
        return self.size("length", "L_w")

    def electrode_strength(self) -> Step:
        return self.size("Fxx", "F_xx", u.STRESS)

    def resistance(self, nominal: Step, rule: str, *limits: BasisKey, in_sheet: bool = True) -> Resistance:
        """Pair a nominal strength with the factors of a provision."""
        return Resistance(nominal.depending_on(*limits), lambda method: self.code.factor(rule, method), in_sheet)

    def under_eccentric_load(self, tension: Step) -> Step:
        """Halve a strength in tension, for load from one side."""
        half = self.code.value("spot_tension", "eccentric", "r")
        return arithmetic.product(tension, half).named(tension.label.symbol, "Under eccentric load", u.FORCE)

    def _thickness(self) -> Step:
        deck = self.deck
        if deck.tb is None:
            return deck.t
        self.basis.append(Note("In cellular deck, support welds count both sheets and other fasteners count one."))
        if not self.at_support or self.context.product.profile.separate_hats:
            t = deck.tb
        elif self.fastener.welded:
            t = arithmetic.total(deck.t, deck.tb).named("t", "Thickness of both sheets", u.LENGTH)
        else:
            t = max(deck.t, deck.tb)
        return t.depending_on(Cites("cellular_diaphragm"))

    def _check_range(self) -> list[BasisKey]:
        """Check the deck and the support against the thicknesses and the steel that the fastener is for."""
        fastener, context = self.fastener, self.context
        keys = self._check_thickness("deck", self.t, fastener.least_thickness, fastener.most_thickness)
        keys += check_deck_steel(self.deck, fastener.name, fastener.steel, bool(fastener.shear or fastener.pull_over))
        if self.at_support:
            keys += self._check_thickness("supports", self.ts, fastener.least_support, fastener.most_support)
            if fastener.shear or fastener.pull_out:
                keys += self._check_support_steel("Fy", self.Fys) + self._check_support_steel("Fu", self.Fus)
        if scope.is_from_report(context, fastener) and not (fastener.least_thickness or fastener.most_thickness):
            what = f"The deck under {fastener.name}"
            if marks := scope.mark_if_outside(context, "borrowed_fastener", what, self.t, "thickness", u.LENGTH):
                keys += [*marks, *self.t.basis]
        if fastener.welded:
            keys += scope.check_weldable_steel(self.deck)
        return keys

    def _check_thickness(self, what: str, thickness: Step, low: float | None, high: float | None) -> list[BasisKey]:
        context, name = self.context, self.fastener.name
        key = context.inputs.fact(f"{name} range of {what}", (low, high), u.LENGTH)
        if thickness * SLACK < (low or 0) or thickness > (high or thickness) * SLACK:
            ends = [f"{word} {context.text(end, u.LENGTH)}" for word, end in (("from", low), ("up to", high)) if end]
            return [NoValue(f"{name} is for {what} {' '.join(ends)} thick."), key, *thickness.basis]
        return []

    def _check_support_steel(self, symbol: str, stress: Step) -> list[BasisKey]:
        name, minimum = self.fastener.name, f"least_{symbol}"
        if stress * SLACK >= self.code.limit(_USUAL_STEEL, minimum):
            return []
        bound = f"a minimum {symbol} of {limit_text(self.context, _USUAL_STEEL, minimum, u.STRESS)}"
        finding = f"a support is outside the steel that {name} is for, which has {bound}. Check support_{symbol}"
        self.context.recorder.warn(finding, strict=True)
        reason = NoValue(f"The values of {name} are for supports with {bound}.")
        return [reason, Cites(_USUAL_STEEL, minimum), *stress.basis]


def check_deck_steel(
    deck: Deck, name: str, stated: Mapping[str, tuple[float | None, float | None]], has_equations: bool
) -> list[BasisKey]:
    """Withdraw the values of a fastener or a hanger, with a finding, if the deck is outside its `stated` Fy and Fu.

    Equations that state no range take the usual one, whose maximum Fu is held against the design stress they use.
    """
    context, keys = deck.context, []
    for symbol in ("Fy", "Fu"):
        minimum, maximum = stated.get(symbol, (None, None))
        for word, stated_limit, usual in (("minimum", minimum, f"least_{symbol}"), ("maximum", maximum, symbol)):
            if stated_limit is None and not has_equations:
                continue
            limit = stated_limit or context.code.limit(_USUAL_STEEL, usual)
            stress = deck.Fu if usual == "Fu" and stated_limit is None else deck.specified[symbol]
            is_outside = stress * SLACK < limit if word == "minimum" else stress > limit * SLACK
            if not is_outside:
                continue
            bound = f"a {word} {symbol} of {context.text(limit, u.STRESS)}"
            remedy = "Check the grade, or choose another."
            if stated:
                remedy += f" If tests cover this steel, state the fastener's {word}_{symbol}."
            reason = NoValue(f"The values of {name} are for steel with {bound}." + engineer_only(" " + remedy))
            cause = context.inputs.fact(f"{name} {word}_{symbol}", stated_limit, u.STRESS)
            keys += [reason, cause, Cites(_USUAL_STEEL, usual), *stress.basis]
            finding = f"grade {deck.grade.name} is outside the steel that {name} is for, which has {bound}. {remedy}"
            context.recorder.warn(finding, strict=True)
    return keys
