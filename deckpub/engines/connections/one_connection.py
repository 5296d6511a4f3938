"""The limit states and the flexibility of one connection in one gage and grade."""

from collections.abc import Callable
from dataclasses import dataclass

from deckpub import units as u
from deckpub.catalog.diaphragm import Connection
from deckpub.codes import arithmetic
from deckpub.codes.connections import equations as eq
from deckpub.engines.connections import makers_equations, screws, spacing, welds
from deckpub.engines.shared import rule_scope
from deckpub.engines.shared.code import SLACK
from deckpub.engines.shared.deck import Deck
from deckpub.vocabulary.methods import Method
from deckpub.working.step import CODE, GAP, NOTE, Head, Step, found, gap, least

_SHEAR, _TENSION = Head("P_nv", "Nominal shear", u.FORCE), Head("P_nt", "Nominal tension", u.FORCE)


@dataclass(frozen=True)
class State:
    """A nominal strength, and its factor for each method. A state in the `sheet` is weakened by perforations."""

    nominal: Step
    factor: Callable[[Method], Step]
    sheet: bool = True


class Joint:
    """`shear` and `tension` are the limit states by name; a side lap has none in tension.

    `centred` is `tension` before any eccentricity, and `basis` is what every value of the connection rests on.
    """

    def __init__(self, deck: Deck, connection: Connection) -> None:
        self.deck, self.context, self.connection = deck, deck.context, connection
        context = deck.context
        self.fastener = fastener = context.catalog.fastener(connection.name)
        self.at_support = connection.support_thickness is not None
        self.family = "weld" if fastener.welded else fastener.kind
        self.basis: list[str] = [context.inputs.fact(f"{fastener.name} kind", fastener.kind)]
        self.t = self._thickness()
        self.Fy, self.Fu = deck.Fy, deck.Fu
        self.ts, self.Fys, self.Fus = self.t, self.Fy, self.Fu
        if connection.support_thickness:
            self.ts = found(Head("t_s", "Thickness of the support", u.LENGTH), connection.support_thickness)
            where = f"{fastener.name} support of {context.text(self.ts, u.LENGTH)}"
            self.Fys = context.inputs.step(
                f"{where}, Fy", Head("F_ys", "Yield stress of the support", u.STRESS), connection.support_Fy
            )
            note = f"Supports have a tensile strength of at least {context.text(connection.support_Fu, u.STRESS)}."
            self.Fus = context.inputs.step(
                f"{where}, Fu", Head("F_us", "Tensile strength of the support", u.STRESS), connection.support_Fu, note
            )
        self.basis += self._range()
        self.shear: dict[str, State] = {}
        self.tension: dict[str, State] = {}
        _KINDS[fastener.kind](self)
        self._makers_own()
        self._edge()
        profile = context.product.profile
        lapped = bool(profile.left_lap or profile.right_lap)
        self.perforated = bool(
            profile.perforation and profile.perforation.where == "bottom" and (self.at_support or not lapped)
        )
        self.perforated_share: Step | None = None
        if self.perforated:
            self._through_perforations()
        if not self.at_support:
            self.tension = {}
        self.centred = self.tension
        if connection.eccentric:
            self.tension = self.eccentric()

    def _thickness(self) -> Step:
        """In cellular deck a weld joins both sheets to a support; otherwise only one sheet is counted."""
        deck = self.deck
        if deck.tb is None:
            return deck.t
        self.basis.append(NOTE + "In cellular deck, support welds count both sheets and other fasteners count one.")
        if not self.at_support or self.context.product.profile.separate_hats:
            return deck.tb.resting(CODE + "cellular_diaphragm")
        both = arithmetic.total(deck.t, deck.tb).named("t", "Thickness of both sheets", u.LENGTH)
        return (both if self.fastener.welded else max(deck.t, deck.tb)).resting(CODE + "cellular_diaphragm")

    def _range(self) -> list[str]:
        fastener, context, keys = self.fastener, self.context, []
        ranges = [("deck", self.t, fastener.least_thickness, fastener.most_thickness)]
        if self.at_support:
            ranges.append(("supports", self.ts, fastener.least_support, fastener.most_support))
        for what, value, low, high in ranges:
            key = context.inputs.fact(f"{fastener.name} range of {what}", (low, high), u.LENGTH)
            if value * SLACK < (low or 0) or value > (high or value) * SLACK:
                ends = [
                    f"{word} {context.text(end, u.LENGTH)}" for word, end in (("from", low), ("up to", high)) if end
                ]
                keys += [f"{GAP}{fastener.name} is for {what} {' '.join(ends)} thick.", key, *value.basis]
        if fastener.source == rule_scope.REPORT and not (fastener.least_thickness or fastener.most_thickness):
            what = f"The deck under {fastener.name}"
            if borrowed := rule_scope.unusual(context, "borrowed_fastener", what, self.t, "thickness", u.LENGTH):
                keys += [*borrowed, *self.t.basis]
        if fastener.welded and 3 <= self.deck.elongation < 10 and "medium_ductility" in context.edition:
            keys += [
                GAP + "S100's allowance for steel with 3% to 10% elongation does not extend to welds.",
                *self.Fu.basis,
            ]
        return keys

    def size(self, name: str, symbol: str, dimension: u.Dimension = u.LENGTH) -> Step:
        value, what = getattr(self.fastener, name), f"{self.fastener.name} {name.replace('_', ' ')}"
        if value is None:
            return gap(
                Head(symbol, what, dimension),
                f"{self.fastener.name} has no {name}.",
                self.context.inputs.fact(what, None),
            )
        return self.context.inputs.step(what, Head(symbol, what, dimension), value)

    def state(self, nominal: Step, provision: str, *limits: str, sheet: bool = True) -> State:
        return State(nominal.resting(*limits), lambda method: self.context.code.factor(provision, method), sheet)

    def halved(self, nominal: Step) -> Step:
        half = self.context.code.value("spot_tension", "eccentric", "r")
        return arithmetic.product(nominal, half).named(nominal.head.symbol, "Under eccentric load", u.FORCE)

    def eccentric(self) -> dict[str, State]:
        """Tension from one side, as at a perimeter, which halves a weld's strength and a head's pull-over."""
        return {
            name: State(self.halved(state.nominal), state.factor) if state.sheet else state
            for name, state in self.centred.items()
        }

    def evaluate(self, key: str) -> Step:
        """One of the maker's own equations."""
        values = {"t": self.t, "Fy": self.Fy, "Fu": self.Fu, "ts": self.ts, "Fys": self.Fys, "Fus": self.Fus}
        return makers_equations.fastener_equation(
            self.context, self.fastener, key, {**values, "d": self.size("diameter", "d")}
        )

    def _makers_own(self) -> None:
        """A maker's equation replaces the generic limit states that it stands for."""
        own = "shear of the fastener"
        for key, (_, factors) in self.fastener.equations.items():
            if factors is None:
                continue
            state = State(
                self.evaluate(key),
                makers_equations.fastener_factors(self.context, self.fastener, key, factors),
                key in ("shear", "pull_over"),
            )
            if key == "shear":
                self.shear = {"shear of the sheet": state} | ({own: self.shear[own]} if own in self.shear else {})
            elif key == "own_shear":
                self.shear[own] = state
            else:
                self.tension["tension of the fastener" if key == "own_tension" else key.replace("_", "-")] = state

    def _edge(self) -> None:
        context, distance = self.context, self.connection.edge_distance
        if distance is None:
            return
        self.basis += spacing.near_edge(self, distance)
        if self.fastener.diameter is None:
            if self.fastener.kind != "top-arc-seam":  # whose least end distance is what prevents rupture
                self.basis.append(f"{NOTE}No rule for edge rupture is known for {self.fastener.name}.")
            return
        e, d = found(Head("e", "Centre of the fastener to the edge", u.LENGTH), distance), self.size("diameter", "d")
        amended = context.inputs.setting("amendments")
        # The amended equation is for connections to a support. A side lap keeps that of S100.
        if context.settings.amendments != "none" and self.at_support:
            rule, rupture = "report_rupture", eq.rupture_amended(self.Fu, self.t, e, d)
        else:
            if self.fastener.kind == "pin":
                d = arithmetic.product(1.1, d).named("d_h", "Diameter of the hole", u.LENGTH)
            rule = "weld_rupture" if self.fastener.welded else "fastener_rupture"
            rupture = eq.rupture(self.Fu, self.t, e, d)
            rupture.head = rupture.head.cited(rule)
        self.shear["edge rupture"] = self.state(rupture, rule, CODE + rule, amended, sheet=False)

    def _through_perforations(self) -> None:
        context, key = (
            self.context,
            self.context.inputs.fact("perforation", self.context.product.profile.perforation, u.LENGTH),
        )
        if self.family == "weld":
            width = self.size("diameter", "d")
            shares = eq.perforated_weld(width), eq.perforated_weld_tension(self.t, self.Fu)
        elif self.family in ("pin", "screw"):
            whole = found(Head("ρ", "A screw's shear is not reduced", u.NUMBER, "perforated_connection"), 1.0)
            shares = (
                eq.perforated_pin(self.t) if self.family == "pin" else whole,
                context.code.value("perforated_connection", "pull_over", "ρ"),
            )
        else:
            return
        self.basis += [key, NOTE + "Fasteners pass through perforated steel, with the reductions of IAPMO ER-0423."]
        if rule_scope.has_wider_holes(self.deck):
            self.basis += [CODE + "wider_perforation", NOTE + "The holes are larger or closer than in that report."]
        self.perforated_share = shares[0]
        rules = f"perforated_{self.family}_shear", "perforated_tension"
        for states, share, rule in zip((self.shear, self.tension), shares, rules, strict=True):
            for name, solid in list(states.items()):
                if solid.sheet:
                    reduced = arithmetic.product(solid.nominal, share)
                    states[name] = self.state(
                        reduced.named(solid.nominal.head.symbol, "Through perforated steel", u.FORCE), rule
                    )
                    # The report's factors can be milder than those of solid steel, but holes add no strength.
                    states[f"{name}, as in solid steel"] = solid

    def _least(self, head: Head, candidates: dict[str, Step]) -> Step:
        """A state without a value might be the one that governs, so it leaves the connection without one."""
        withdrawn = [step for step in candidates.values() if any(key.startswith(GAP) for key in step.basis)]
        return least(head, candidates).limited(*self.basis, *(key for step in withdrawn for key in step.basis))

    def nominal(self, states: dict[str, State]) -> Step:
        return self._least(
            _SHEAR if states is self.shear else _TENSION, {name: state.nominal for name, state in states.items()}
        )

    def available(self, states: dict[str, State], method: Method) -> Step:
        """Limit states have factors of their own, so it is their available strengths that are compared."""
        head = (
            Head("P_av", "Available shear", u.FORCE)
            if states is self.shear
            else Head("P_at", "Available tension", u.FORCE)
        )
        return self._least(
            head, {name: self.context.code.available(s.nominal, s.factor(method), method) for name, s in states.items()}
        )

    @property
    def limits(self) -> list[str]:
        """The basis without its notes, which are about strength."""
        return [key for key in self.basis if not key.startswith(NOTE)]

    @property
    def bears(self) -> bool:
        """Whether a screw is a No. 12 or larger, in a support too thick to let it tilt."""
        return self.size("diameter", "d") > 0.2 and self.ts * SLACK >= 2.5 * self.t

    def flexibility(self) -> Step:
        kind, context = self.fastener.kind, self.context
        if self.fastener.flexibility:
            step = self.evaluate("flexibility")
        elif kind == "top-arc-seam":
            step = eq.top_seam_flexibility(self.size("length", "L_w"), self.t)
        elif kind in ("pin", "fillet"):
            step = gap(
                Head("S", "Flexibility", u.FLEXIBILITY),
                f"No flexibility is known for {self.fastener.name}: give its own.",
            )
        elif kind == "screw" and self.at_support and not self.bears:
            thinner = least(Head("t", "The thinner ply", u.LENGTH), {"deck": self.t, "support": self.ts})
            note = NOTE + "A small screw, or one in a thin support, is taken to be as flexible as one at a side lap."
            step = eq.flexibility(context.code.value("flexibility", "sidelap_screw", "k"), thinner)
            step = step.resting(CODE + "tilting_flexibility", note, self.size("diameter", "d"), self.t)
        else:
            name = (
                "button_punch"
                if kind == "button-punch"
                else f"{'support' if self.at_support else 'sidelap'}_{self.family}"
            )
            step = eq.flexibility(context.code.value("flexibility", name, "k"), self.t)
        if self.perforated and self.family in ("pin", "screw"):
            step = arithmetic.product(
                step, context.code.value("perforated_connection", f"{self.family}_flexibility", "ρ")
            )
        return step.resting(*self.limits).named(
            "S_f" if self.at_support else "S_s", "Flexibility in shear", u.FLEXIBILITY
        )


def _button_punch(joint: Joint) -> None:
    context = joint.context
    if context.code.rule("button_punch") == "constant":
        strength = context.code.value("button_punch", "strength", "P_ns", u.FORCE)
    else:
        strength = eq.manual_button_punch(joint.t)
    no_factor = gap(Head("Ω", "Factor"), "A button punch has factors only as part of a diaphragm.")
    joint.shear["button punch"] = State(strength, lambda _: no_factor)


#: What gives each kind of fastener its limit states.
_KINDS: dict[str, Callable[[Joint], None]] = {
    "screw": screws.screw,
    "pin": screws.pin,
    "arc-spot": welds.arc_spot,
    "arc-seam": welds.arc_seam,
    "top-arc-seam": welds.top_arc_seam,
    "fillet": welds.fillet,
    "button-punch": _button_punch,
}
