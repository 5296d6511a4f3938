"""A manufacturer's own equations and factors, turned into steps that cite their source."""

from collections.abc import Mapping
from functools import partial

from deckpub import units as u
from deckpub.catalog.keys.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger
from deckpub.engines.connections.limit_states import ConnectionLimit, Resistance, Resistances
from deckpub.engines.connections.plies import Plies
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


def use_manufacturer_strengths(plies: Plies, resistances: Resistances) -> None:
    """Put each of a fastener's own equations in place of the generic limit states that it stands for."""
    fastener, shear, tension = plies.fastener, resistances.shear, resistances.tension
    fastener_shear = shear.get(ConnectionLimit.FASTENER_SHEAR)
    if fastener.shear:  # it stands for every limit state but the shear of the fastener itself, which is put back below
        shear.clear()
    for key, states, state, in_sheet in (
        ("shear", shear, ConnectionLimit.SHEET_SHEAR, True),
        ("own_shear", shear, ConnectionLimit.FASTENER_SHEAR, False),
        ("pull_out", tension, ConnectionLimit.PULL_OUT, False),
        ("pull_over", tension, ConnectionLimit.PULL_OVER, True),
        ("own_tension", tension, ConnectionLimit.FASTENER_TENSION, False),
    ):
        if strength := getattr(fastener, key):
            _, what = EQUATIONS[key]
            factor = partial(stated_factor, plies.context, fastener, what.lower(), strength.factors)
            states[state] = Resistance(manufacturer_value(plies, key), factor, in_sheet)
    if fastener_shear:
        shear.setdefault(ConnectionLimit.FASTENER_SHEAR, fastener_shear)


def manufacturer_value(plies: Plies, key: str) -> Step:
    """Evaluate the equation that the catalog states for the fastener under `key`."""
    fastener, d = plies.fastener, plies.diameter()
    values = {"t": plies.t, "Fy": plies.Fy, "Fu": plies.Fu, "d": d, "ts": plies.ts, "Fys": plies.Fys, "Fus": plies.Fus}
    formula, _ = fastener.equations[key]
    symbol, what = EQUATIONS[key]
    dimension = u.FLEXIBILITY if key == "flexibility" else u.FORCE
    origin = cite(plies.context, fastener, what.lower(), formula.text)
    return evaluate(formula, Label(symbol, f"{what}, {fastener.name}", dimension, origin=origin), values)


def evaluate(formula: Formula, label: Label, values: Mapping[str, Step]) -> Step:
    """Evaluate a manufacturer's equation, which the label's `origin` cites."""
    assert label.origin
    symbols = expression.symbols(formula.tree)
    names = tuple(name for name, (symbol, _, _) in VARIABLES.items() if symbol in symbols)
    unit_of = _UNITS[formula.system]
    units = {name: unit_of[VARIABLES[name][2]] for name in names} | {"return": unit_of[label.dimension]}

    def function(*arguments: float) -> float:
        value = expression.evaluate(formula.tree, {VARIABLES[n][0]: a for n, a in zip(names, arguments, strict=True)})
        if not float(value) > 0:
            raise NoAnswer("a strength or flexibility must be more than zero")
        return value

    equation = Equation[...](label, function, names, frozenset([label.origin]), units=units)
    return equation(*(values[name] for name in names))


def stated_factor(context: Context, owner: Fastener | Hanger, what: str, factors: Factors, method: Method) -> Step:
    """Return the manufacturer's Ω or φ for one strength."""
    value, symbol = getattr(factors, method), "Ω" if method is Method.ASD else "φ"
    if value is None:
        reason = f"{owner.source} gives no {method} factor for {owner.name} on its own."
        return no_value(Label(symbol, "Factor"), reason)
    title, text = factor_fact(f"{what} of {owner.name}", method, value)
    return known_value(Label(symbol, title), value, cite(context, owner, what, text, method, title))


def cite(
    context: Context, owner: Fastener | Hanger, what: str, value: str, method: str = "", title: str = ""
) -> ManufacturerRule:
    """Register one of a manufacturer's rules or values as a fact, and return its basis key."""
    key, title = ManufacturerRule(f"{owner.name} {what}", method), title or f"{what} of {owner.name}"
    context.inputs.facts[key] = Fact(title, value, clause=owner.source, evidence=owner.evidence, source=owner.source)
    return key
