"""A result's working as lines that a reviewer can follow with a calculator, read from the steps that computed it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from deckpub import units as u
from deckpub.results.model import Fact, Result
from deckpub.working import typeset
from deckpub.working.basis import BasisKey, Cites, GivenValue, Input, ManufacturerRule, Setting, keys_of
from deckpub.working.equation import Equation
from deckpub.working.step import Choice, Step
from deckpub.working.terms import Conditions, Node, Term, node_of


@dataclass(frozen=True)
class Line:
    """One step, in the notation of `typeset`. `others` are the candidates that did not govern.

    `ratio` is what the printed numbers give over the step's own value: 1, unless an equation's units are wrong.
    """

    what: str
    symbol: str
    formula: str
    numbers: str
    result: str
    condition: str
    others: tuple[str, ...]
    clause: str
    evidence: str
    detail: object = None
    ratio: float = 1.0


def amount(value: float, unit: str) -> str:
    return f"{typeset.figure(value / u.SIZES[unit])} {unit}".rstrip() if value == value else "no value"


class Explainer:
    """Turns steps into lines, each step once, however many results share it."""

    def __init__(self, facts: Mapping[BasisKey, Fact], system: u.System) -> None:
        self.facts, self.system = facts, system
        self._walked: set[tuple[object, ...]] = set()
        self._seen: dict[int, Step] = {}  # a step is kept so that its id is not reused
        self._said: set[tuple[str, str, str]] = set()

    def lines(self, step: Step) -> list[Line]:
        """The steps not yet explained that lead to this one, and then the step itself."""
        return list(self._walk(step))

    def _walk(self, step: Step) -> Iterator[Line]:
        said = step.label.symbol, step.label.what, f"{step:.9g}"
        candidates = step.detail.candidates if isinstance(step.detail, Choice) else {}
        route = (*said, id(step.equation), *(f"{value:.9g}" for value in candidates.values() or step.args))
        if id(step) in self._seen:
            return
        self._seen[id(step)], repeated = step, route in self._walked
        if step.equation or len(candidates) > 1 or not (candidates or step.args):
            self._walked.add(route)
        for source in candidates.values() or step.args:
            if isinstance(source, Step):
                yield from self._walk(source)
        if repeated:  # its sources were still walked, since equal arguments may have been found in different ways
            return
        # A step that only passes on the value of one with the same name has nothing to add.
        if said not in self._said or step.equation or len(candidates) > 1:
            self._said.add(said)
            yield self.line(step)

    def _printed(self, step: Step) -> str:
        return amount(step, step.label.dimension.unit(self.system))

    def line(self, step: Step) -> Line:
        """One step, without those that lead to it."""
        head, formula, numbers, condition, ratio = step.label, "", "", "", 1.0
        result, others, detail = self._printed(step), [], step.detail
        if head.dimension == u.WIDTH:  # it divides a panel's values into those for a foot or a meter
            result = f"{result} = {amount(step, u.SPAN.unit(self.system))}"
        if isinstance(detail, Choice):
            winner = step.args[0]
            for name, candidate in detail.candidates.items():
                if candidate is not winner:
                    text = amount(candidate, head.dimension.unit(self.system))
                    others.append(f"{name}, {text}" if name else text)
            names = [name for name, candidate in detail.candidates.items() if candidate is winner and name]
            if others:
                condition = f"the {detail.word}: {names[0]}" if names else f"the {detail.word}"
            detail = None
        elif step.equation and not step.missing:
            formula, numbers, condition, value, unit = self._worked(step, step.equation)
            ratio = value * u.SIZES[unit] / step if step else 1.0 + value
            if unit != head.dimension.unit(self.system):
                result = f"{amount(step, unit)} = {result}"
        clause, evidence = self._source(step)
        detail = detail() if callable(detail) else detail
        return Line(
            head.what,
            typeset.symbol(head.symbol),
            formula,
            numbers,
            result,
            condition,
            tuple(others),
            clause,
            evidence,
            detail,
            ratio,
        )

    def _source(self, step: Step) -> tuple[str, str]:
        if step.is_given:
            sources = [self.facts[key].source for key in keys_of(GivenValue, step.basis) if key in self.facts]
            return f"Given: {sources[0]}" if any(sources) else "Given", "given"
        provision = step.label.provision
        cited: list[BasisKey] = []
        if not step.args:  # it is a value of the edition's or of a manufacturer's, which may have its own evidence
            cited += [key for key in keys_of(Cites, step.basis) if key.provision == provision and key.value]
            cited += keys_of(ManufacturerRule, step.basis)
        cited.append(step.label.origin or Cites(provision))
        if fact := self.facts.get(cited[0]) or self.facts.get(Cites(provision)):
            return fact.clause, fact.evidence
        if step.args:
            return "", ""
        inputs = [key for key in step.basis if isinstance(key, Input | Setting)]
        return "Geometry" if len(inputs) > 4 else "Catalog", ""

    def _worked(self, step: Step, equation: Equation[...]) -> tuple[str, str, str, float, str]:
        """Run the equation again on terms, with its arguments in the units that they are shown in."""
        dimensions = [arg.label.dimension if isinstance(arg, Step) else u.NUMBER for arg in step.args]
        own, metric = step.label.dimension, self.system == "si"
        if equation.units is not None:  # an empirical equation holds only in the units that it states
            names = (*equation.parameters, "return")
            units = [
                equation.units.get(name) or d.section[0] for name, d in zip(names, (*dimensions, own), strict=True)
            ]
        elif not equation.label.provision and set(dimensions) - {u.NUMBER} == {own}:
            units = [dimension.unit(self.system) for dimension in (*dimensions, own)]
        else:
            pairs = [d.span if equation.scale == "span" and d.span else d.section for d in (*dimensions, own)]
            units = [si if metric else us for us, si in pairs]
        conditions = Conditions()
        terms = []
        for argument, unit in zip(step.args, units, strict=False):
            value = argument / u.SIZES[unit]
            node = (
                Node("symbol", symbol=argument.label.symbol, value=value)
                if isinstance(argument, Step)
                else node_of(value)
            )
            terms.append(Term(value, node, conditions))
        value = equation.function(*terms)
        tree = node_of(value)
        since = [
            f"{typeset.formula(c.operands[0])} = {_side(c.operands[0])} {c.op} {_compared(c.operands[1])}"
            if c.operands[0].op == "symbol"
            else f"{typeset.formula(c)}"
            for c in conditions
        ]
        condition = "since " + " and ".join(since) if since else ""
        if metric and equation.units is not None and units[-1] not in own.printed[1:]:
            condition = ", ".join(filter(None, (condition, "with the numbers in the equation's own units")))
        formula, numbers = typeset.formula(tree), typeset.formula(tree, numbers=True)
        return (
            "" if tree.op == "number" else formula,
            numbers if tree.operands else "",
            condition,
            float(value),
            units[-1],
        )


def _side(node: Node) -> str:
    return typeset.formula(node, numbers=True)


def _compared(node: Node) -> str:
    return typeset.formula(node) if node.op == "number" else f"{typeset.formula(node)} = {_side(node)}"


def inputs(keys: Collection[BasisKey], facts: Mapping[BasisKey, Fact]) -> list[Fact]:
    """The catalog's inputs and settings among some basis keys, in the order that they were read.

    Unset ones are left out.
    """
    own = (fact for key, fact in facts.items() if key in keys and isinstance(key, Input | Setting | GivenValue))
    return [fact for fact in own if fact.value not in ("none", "false", "")]


@dataclass(frozen=True)
class Topic:
    """The working of some results under a heading. `results` are the table cells that it arrives at."""

    heading: str
    lines: tuple[Line, ...]
    results: tuple[Result, ...]


@dataclass(frozen=True)
class WorkedSheet:
    """One gage and grade of a product, in full."""

    gage: str
    grade: str
    inputs: tuple[Fact, ...]
    notes: tuple[str, ...]
    topics: tuple[Topic, ...]
