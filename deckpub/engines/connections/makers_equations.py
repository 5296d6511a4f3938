"""Makers' own equations and factors, turned into steps that cite their source."""

from collections.abc import Callable, Mapping

from deckpub import units as u
from deckpub.catalog.keys.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger, Strength
from deckpub.engines.connections.limit_states import ConnectionLimit
from deckpub.engines.connections.plies import Plies
from deckpub.engines.connections.resistances import Resistance, Resistances
from deckpub.engines.shared.context import Context
from deckpub.results.model import Fact, factor_fact
from deckpub.vocabulary import Method
from deckpub.working import expression
from deckpub.working.basis import ManufacturerRule
from deckpub.working.equation import Equation
from deckpub.working.step import Label, Step, known_value, no_value
from deckpub.working.terms import NoAnswer

_UNITS = {
    "us": {u.LENGTH: "in", u.STRESS: "ksi", u.FORCE: "kip", u.FLEXIBILITY: "in/kip"},
    "si": {u.LENGTH: "mm", u.STRESS: "MPa", u.FORCE: "kN", u.FLEXIBILITY: "mm/kN"},
}


def cite(context: Context, owner: Fastener | Hanger, what: str, value: str, method: str = "") -> ManufacturerRule:
    """Register one of a maker's rules or values as a fact, and return its basis key."""
    key = ManufacturerRule(f"{owner.name} {what}", method)
    label = f"{what} of {owner.name}"
    context.inputs.facts[key] = Fact(label, value, clause=owner.source, evidence=owner.evidence, source=owner.source)
    return key


def evaluate(formula: Formula, head: Label, values: Mapping[str, Step]) -> Step:
    """A user's equation as a step. The label's `origin` cites it."""
    assert head.origin
    symbols = expression.symbols(formula.tree)
    names = tuple(name for name, (symbol, _, _) in VARIABLES.items() if symbol in symbols)
    unit_of = _UNITS[formula.system]
    units = {name: unit_of[VARIABLES[name][2]] for name in names} | {"return": unit_of[head.dimension]}

    def function(*arguments: float) -> float:
        value = expression.evaluate(formula.tree, {VARIABLES[n][0]: a for n, a in zip(names, arguments, strict=True)})
        if not float(value) > 0:
            raise NoAnswer("a strength or flexibility must be more than zero")
        return value

    return Equation[...](head, function, names, frozenset([head.origin]), units=units)(
        *(values[name] for name in names)
    )


def makers_value(plies: Plies, key: str) -> Step:
    """The fastener's own equation under this key of the catalog, in these plies."""
    fastener = plies.fastener
    values = {"t": plies.t, "Fy": plies.Fy, "Fu": plies.Fu, "ts": plies.ts, "Fys": plies.Fys, "Fus": plies.Fus}
    values["d"] = plies.diameter()
    formula, _ = fastener.equations[key]
    symbol, what = EQUATIONS[key]
    dimension = u.FLEXIBILITY if key == "flexibility" else u.FORCE
    cited = cite(plies.context, fastener, what.lower(), formula.text)
    return evaluate(formula, Label(symbol, f"{what}, {fastener.name}", dimension, origin=cited), values)


def factors_of(context: Context, owner: Fastener | Hanger, what: str, factors: Factors) -> Callable[[Method], Step]:
    stated = {Method.ASD: factors.ASD, Method.LRFD: factors.LRFD, Method.LSD: factors.LSD}

    def factor(method: Method) -> Step:
        value, symbol = stated[method], "Ω" if method is Method.ASD else "φ"
        if value is None:
            return no_value(
                Label(symbol, "Factor"), f"{owner.source} gives no {method} factor for {owner.name} on its own."
            )
        key = cite(context, owner, what, "", method)
        label, text = factor_fact(f"{what} of {owner.name}", method, value)
        context.inputs.facts[key] = context.inputs.facts[key]._replace(label=label, value=text)
        return known_value(Label(symbol, label), value, key)

    return factor


def use_makers_strengths(plies: Plies, resistances: Resistances) -> None:
    """A maker's equation replaces the generic limit states that it stands for."""
    fastener = plies.fastener

    def makers(key: str, strength: Strength, in_sheet: bool) -> Resistance:
        _, what = EQUATIONS[key]
        factor = factors_of(plies.context, fastener, what.lower(), strength.factors)
        return Resistance(makers_value(plies, key), factor, in_sheet)

    if fastener.shear:
        of_fastener = resistances.shear.get(ConnectionLimit.FASTENER_SHEAR)
        resistances.shear = {ConnectionLimit.SHEET_SHEAR: makers("shear", fastener.shear, in_sheet=True)}
        if of_fastener:
            resistances.shear[ConnectionLimit.FASTENER_SHEAR] = of_fastener
    if fastener.own_shear:
        resistances.shear[ConnectionLimit.FASTENER_SHEAR] = makers("own_shear", fastener.own_shear, in_sheet=False)
    tension = resistances.tension
    if fastener.pull_out:
        tension[ConnectionLimit.PULL_OUT] = makers("pull_out", fastener.pull_out, in_sheet=False)
    if fastener.pull_over:
        tension[ConnectionLimit.PULL_OVER] = makers("pull_over", fastener.pull_over, in_sheet=True)
    if fastener.own_tension:
        tension[ConnectionLimit.FASTENER_TENSION] = makers("own_tension", fastener.own_tension, in_sheet=False)
