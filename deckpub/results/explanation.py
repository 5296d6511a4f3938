"""A result's working as lines that a reviewer can follow with a calculator, read from the steps that computed it.

The definitions of the equations are here too, in the one form that `explain`, the calculations and the review print.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from deckpub import units as u
from deckpub.codes import arithmetic
from deckpub.codes.provision_equations import name_of
from deckpub.results.model import Fact, Result
from deckpub.results.rounding import SPANS
from deckpub.working import typeset
from deckpub.working.basis import BasisKey, Cites, GivenValue, Input, ManufacturerRule, Setting, keys_of
from deckpub.working.branches import branches
from deckpub.working.details import EffectiveSection
from deckpub.working.equation import Equation
from deckpub.working.step import Choice, Step
from deckpub.working.terms import Conditions, Node, Term, node_of

#: Printed wherever definitions are. It is a warning, so no wording can remove it.
SOURCE_NOTE = (
    "An equation's source names the edition that deckpub took it from, whatever edition the catalog uses. "
    "The clause beside its heading is the one in the catalog's own edition."
)
#: A starting value that depends on more inputs than this was measured from the profile, and not read from one key.
_MAX_CATALOG_INPUTS = 4


@dataclass(frozen=True)
class Line:
    """One step, in the notation of `typeset`. `others` are the candidates that did not govern.

    `ratio` is what the printed numbers give over the step's own value: 1, unless an equation's units are wrong.
    """

    what: str
    symbol: str
    dimension: u.Dimension
    result: str
    clause: str
    evidence: str
    formula: str = ""
    numbers: str = ""
    condition: str = ""
    others: tuple[str, ...] = ()
    detail: object = None
    ratio: float = 1.0

    @property
    def in_full(self) -> str:
        """The symbol, the formula, the numbers and the result as one chain, with its condition."""
        chain = " = ".join(filter(None, (self.symbol, self.formula, self.numbers, self.result)))
        return f"{chain}, {self.condition}" if self.condition else chain


@dataclass(frozen=True)
class DefinedEquation:
    """An equation's definition in one document's symbols, in the notation of `typeset`."""

    name: str
    what: str
    #: Every branch, in `symbols`.
    formula: str
    computes: str
    source: str
    #: For each argument: its symbol in that formula, its meaning, and every symbol that the working shows for it.
    symbols: Sequence[str]
    argument_meanings: Sequence[str]
    shown_as: Sequence[Sequence[str]]
    #: Where the catalog's own edition has it.
    clauses: Sequence[str]

    @property
    def meanings(self) -> list[tuple[str, str]]:
        """Each meaning after its symbols, such as ("t", "design thickness"). Arguments of one kind share it."""
        symbols_of: dict[str, list[str]] = {}
        for symbol, meaning, shown_as in zip(self.symbols, self.argument_meanings, self.shown_as, strict=True):
            symbols_of.setdefault(meaning, []).extend((symbol, *shown_as))
        return [(", ".join(dict.fromkeys(symbols)), meaning) for meaning, symbols in symbols_of.items()]


def define(equation: Equation[...], shown: Sequence[str], clause: str = "") -> DefinedEquation:
    """Define one of deckpub's equations with the symbols that a document has `shown` for its arguments.

    An argument that was shown as a bare number, or under another's symbol, takes its name in the code.
    """
    definition, symbols = equation.definition, list[str]()
    assert definition, "an equation that a catalog states has no definition"
    for parameter, symbol in zip(equation.parameters, shown, strict=True):
        symbols.append(symbol if symbol and symbol not in symbols else parameter)
    return DefinedEquation(
        name_of(equation),
        equation.label.what,
        f"{typeset.symbol(equation.label.symbol)} = " + "; ".join(map(str, branches(equation, symbols))),
        definition.computes,
        definition.source,
        symbols=list(map(typeset.symbol, symbols)),
        argument_meanings=[definition.meanings[parameter] for parameter in equation.parameters],
        shown_as=[[typeset.symbol(symbol)] if symbol else [] for symbol in shown],
        clauses=[clause] if clause else [],
    )


def each_equation_once(definitions: Iterable[DefinedEquation]) -> list[DefinedEquation]:
    """Keep the first definition of each equation, and add to it the symbols and the clauses of its later uses."""
    by_name: dict[str, DefinedEquation] = {}
    for later in definitions:
        first = by_name.get(later.name, later)
        shown_as = [list(dict.fromkeys((*a, *b))) for a, b in zip(first.shown_as, later.shown_as, strict=True)]
        clauses = list(dict.fromkeys((*first.clauses, *later.clauses)))
        by_name[later.name] = replace(first, shown_as=shown_as, clauses=clauses)
    return list(by_name.values())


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
    definitions: Sequence[DefinedEquation]


class Explainer:
    """Turns steps into lines, each step once, however many results share it."""

    def __init__(self, facts: Mapping[BasisKey, Fact], system: u.System) -> None:
        self.facts, self.system = facts, system
        self._visited: dict[int, Step] = {}  # a step is kept so that its id is not reused
        self._calculations: set[tuple[object, ...]] = set()
        self._printed_values: set[tuple[str, str, str]] = set()
        #: Each equation that a line has shown, with the symbols of its arguments and the line's clause.
        self._uses: dict[tuple[Equation[...], tuple[str, ...], str], None] = {}

    def lines(self, step: Step) -> list[Line]:
        """Return the steps not yet explained that lead to this one, and then the step itself."""
        return list(self._walk(step))

    def definitions(self) -> list[DefinedEquation]:
        """Define each equation of the lines so far, except plain arithmetic and those that the catalog states."""
        uses = (use for use in self._uses if use[0].definition and use[0].function.__module__ != arithmetic.__name__)
        return each_equation_once(define(*use) for use in uses)

    def _walk(self, step: Step) -> Iterator[Line]:
        if id(step) in self._visited:
            return
        self._visited[id(step)] = step
        candidates = step.detail.candidates if isinstance(step.detail, Choice) else {}
        arguments, has_working = candidates.values() or step.args, step.equation or len(candidates) > 1
        value = step.label.symbol, step.label.what, f"{step:.9g}"
        calculation = (*value, id(step.equation), *(f"{argument:.9g}" for argument in arguments))
        is_repeated = calculation in self._calculations
        if has_working or not arguments:
            self._calculations.add(calculation)
        # A repeated step's sources are still walked, since equal arguments may have been found in different ways.
        for source in step.sources:
            yield from self._walk(source)
        # A step that only passes on the value of one with the same name has nothing to add.
        if not is_repeated and (has_working or value not in self._printed_values):
            self._printed_values.add(value)
            line = self.line(step)
            if step.equation and not step.missing:
                symbols = tuple(argument.label.symbol if isinstance(argument, Step) else "" for argument in step.args)
                self._uses[step.equation, symbols, line.clause] = None
            yield line

    def line(self, step: Step) -> Line:
        """Return one step, without those that lead to it."""
        label, result = step.label, _amount(step, step.label.dimension.unit(self.system))
        if label.dimension == u.WIDTH:  # it divides a panel's values into those for a foot or a meter
            result = f"{result} = {_amount(step, u.SPAN.unit(self.system))}"
        line = Line(label.what, typeset.symbol(label.symbol), label.dimension, result, *self._clause_and_evidence(step))
        if isinstance(step.detail, Choice):
            return self._with_candidates(line, step.detail, winner=step.args[0])
        if step.detail:
            line = replace(line, detail=step.detail() if callable(step.detail) else step.detail)
        return self._with_formula(line, step, step.equation) if step.equation and not step.missing else line

    def _clause_and_evidence(self, step: Step) -> tuple[str, str]:
        if step.is_given:
            sources = [self.facts[key].source for key in keys_of(GivenValue, step.basis) if key in self.facts]
            return f"Given: {sources[0]}" if any(sources) else "Given", "given"
        provision, cited = step.label.provision, list[BasisKey]()
        if not step.args:  # it is a value of the edition's or of a manufacturer's, which may have its own evidence
            cited += [key for key in keys_of(Cites, step.basis) if key.provision == provision and key.value]
            cited += keys_of(ManufacturerRule, step.basis)
        cited.append(step.label.origin or Cites(provision))
        if fact := self.facts.get(cited[0]) or self.facts.get(Cites(provision)):
            return fact.clause, fact.evidence
        if step.args:
            return "", ""
        inputs = sum(isinstance(key, Input | Setting) for key in step.basis)
        return "Geometry" if inputs > _MAX_CATALOG_INPUTS else "Catalog", ""

    def _with_candidates(self, line: Line, choice: Choice, winner: float) -> Line:
        others, governing = [], ""
        for name, candidate in choice.candidates.items():
            if candidate is winner:
                governing = governing or name
            else:
                amount = _amount(candidate, line.dimension.unit(self.system))
                others.append(f"{name}, {amount}" if name else amount)
        condition = f"the {choice.word}: {governing}" if governing else f"the {choice.word}"
        return replace(line, condition=condition, others=tuple(others)) if others else line

    def _with_formula(self, line: Line, step: Step, equation: Equation[...]) -> Line:
        """Run the equation again on terms, with its arguments in the units that they are shown in."""
        *argument_units, unit = self._working_units(step, equation)
        conditions, terms = Conditions(), []
        for argument, argument_unit in zip(step.args, argument_units, strict=True):
            value = argument / u.SIZES[argument_unit]
            node = node_of(value)
            if isinstance(argument, Step):
                node = Node("symbol", symbol=argument.label.symbol, value=value)
            terms.append(Term(value, node, conditions))
        answer = equation.function(*terms)
        tree, remarks = node_of(answer), ["since " + " and ".join(map(_comparison, conditions))] if conditions else []
        is_usual_unit = unit == line.dimension.unit(self.system)
        if self.system == "si" and equation.units is not None and not is_usual_unit:
            remarks.append("with the numbers in the equation's own units")
        formula = "" if tree.op == "number" else typeset.formula(tree)
        numbers = typeset.formula(tree, numbers=True) if tree.operands else ""
        result = line.result if is_usual_unit else f"{_amount(step, unit)} = {line.result}"
        ratio = float(answer) * u.SIZES[unit] / step if step else 1.0 + float(answer)
        return replace(line, formula=formula, numbers=numbers, condition=", ".join(remarks), result=result, ratio=ratio)

    def _working_units(self, step: Step, equation: Equation[...]) -> list[str]:
        """Return the unit to show each argument in, and then the result."""
        of_arguments = [arg.label.dimension if isinstance(arg, Step) else u.NUMBER for arg in step.args]
        dimensions = [*of_arguments, step.label.dimension]
        if equation.units is not None:  # an empirical equation holds only in the units that it states
            named = zip((*equation.parameters, "return"), dimensions, strict=True)
            return [equation.units.get(name) or dimension.section[0] for name, dimension in named]
        if not equation.label.provision and set(of_arguments) - {u.NUMBER} == {step.label.dimension}:
            return [dimension.unit(self.system) for dimension in dimensions]
        pairs = [d.span if equation.scale == "span" and d.span else d.section for d in dimensions]
        return [si if self.system == "si" else us for us, si in pairs]


def _amount(value: float, unit: str) -> str:
    return f"{typeset.figure(value / u.SIZES[unit])} {unit}".rstrip() if value == value else "no value"


def _comparison(node: Node) -> str:
    """Typeset a condition. If its left side is one symbol, both sides show their numbers too."""
    left, right = node.operands
    if left.op != "symbol":
        return typeset.formula(node)

    def with_numbers(side: Node) -> str:
        return f"{typeset.formula(side)} = {typeset.formula(side, numbers=True)}"

    return f"{with_numbers(left)} {node.op} {typeset.formula(right) if right.op == 'number' else with_numbers(right)}"


def stated_inputs(keys: Collection[BasisKey], facts: Mapping[BasisKey, Fact]) -> dict[BasisKey, Fact]:
    """Return the catalog's inputs and settings among some basis keys, in the order that they were read, if set."""
    inputs = (key for key in facts if key in keys and isinstance(key, Input | Setting | GivenValue))
    return {key: facts[key] for key in inputs if facts[key].value not in ("none", "false", "")}


def element_sums(section: EffectiveSection, system: u.System) -> list[tuple[float, ...]]:
    """Return L, y, Ly, Ly² and the own inertia of each element of a section, and then of them all, in printed units."""
    scale = u.LENGTH.shown(1.0, system)
    rows = [(row.L * scale, row.Ly * scale**2, row.Ly2 * scale**3, row.own * scale**3) for row in section.rows]
    totals = [sum(column) for column in zip(*rows, strict=True)]
    return [(L, Ly / L, Ly, Ly2, inertia) for L, Ly, Ly2, inertia in (*rows, totals)]


def unit_after(result: Result, system: u.System) -> str:
    """Return what follows a printed value: a space and its unit, unless it is a dash or is in feet and inches."""
    return "" if result.value is None or (result.quantity in SPANS and system == "us") else f" {result.unit}"
