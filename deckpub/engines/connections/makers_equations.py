"""Makers' own equations and factors, turned into steps that cite their source."""

from collections.abc import Callable, Mapping

from deckpub import units as u
from deckpub.catalog.fasteners import EQUATIONS, VARIABLES, Factors, Fastener, Formula, Hanger
from deckpub.engines.shared.context import Context
from deckpub.results.model import MAKER, Fact, factor_fact
from deckpub.vocabulary.methods import Method
from deckpub.working import expression
from deckpub.working.step import Equation, Head, Step, found, gap

_UNITS = {u.LENGTH: ("in", "mm"), u.STRESS: ("ksi", "MPa"), u.FORCE: ("kip", "kN"), u.FLEXIBILITY: ("in/kip", "mm/kN")}


def cite(context: Context, owner: Fastener | Hanger, what: str, value: str, suffix: str = "") -> str:
    """Register one of a maker's rules or values as a fact, and return its basis key."""
    key = f"{MAKER}{owner.name} {what}{suffix}"
    label = f"{what} of {owner.name}"
    context.inputs.facts[key] = Fact(label, value, clause=owner.source, evidence=owner.evidence, source=owner.source)
    return key


def evaluate(formula: Formula, head: Head, values: Mapping[str, Step]) -> Step:
    """A user's equation as a step. `head.provision` is the basis key that cites it."""
    symbols = expression.symbols(formula.tree)
    names = tuple(name for name, (symbol, _, _) in VARIABLES.items() if symbol in symbols)
    metric = formula.system == "si"
    units = {name: _UNITS[VARIABLES[name][2]][metric] for name in names} | {"return": _UNITS[head.dimension][metric]}

    def function(*arguments: float) -> float:
        value = expression.evaluate(formula.tree, {VARIABLES[n][0]: a for n, a in zip(names, arguments, strict=True)})
        if not float(value) > 0:
            raise ValueError("a strength or flexibility must be more than zero")
        return value

    return Equation[...](head, function, names, frozenset([head.provision]), units=units)(
        *(values[name] for name in names)
    )


def fastener_equation(context: Context, fastener: Fastener, key: str, values: Mapping[str, Step]) -> Step:
    (formula, _), (symbol, what) = fastener.equations[key], EQUATIONS[key]
    dimension = u.FLEXIBILITY if key == "flexibility" else u.FORCE
    cited = cite(context, fastener, what.lower(), formula.text)
    return evaluate(formula, Head(symbol, f"{what}, {fastener.name}", dimension, cited), values)


def factors_of(context: Context, owner: Fastener | Hanger, what: str, factors: Factors) -> Callable[[Method], Step]:
    def factor(method: Method) -> Step:
        value, symbol = getattr(factors, method), "Ω" if method is Method.ASD else "φ"
        if value is None:
            return gap(Head(symbol, "Factor"), f"{owner.source} gives no {method} factor for {owner.name} on its own.")
        key = cite(context, owner, what, "", f":{method}")
        label, text = factor_fact(f"{what} of {owner.name}", method, value)
        context.inputs.facts[key] = context.inputs.facts[key]._replace(label=label, value=text)
        return found(Head(symbol, label), value, key)

    return factor


def fastener_factors(context: Context, fastener: Fastener, key: str, factors: Factors) -> Callable[[Method], Step]:
    return factors_of(context, fastener, EQUATIONS[key][1].lower(), factors)
