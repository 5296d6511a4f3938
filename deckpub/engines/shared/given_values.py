"""Values that a catalog gives, from tests or a report, in place of computed ones."""

from collections import defaultdict

from deckpub.cases import NO_CASE, Case
from deckpub.catalog.keys.products import Gage, Given, Grade
from deckpub.engines.shared.context import Context, label_of
from deckpub.engines.shared.given_cases import CaseRows
from deckpub.quantities import GIVEN_BY_CASE, GIVEN_BY_METHOD, QUANTITIES
from deckpub.results.model import Fact
from deckpub.vocabulary import Method
from deckpub.working.basis import NOTHING, Basis, BasisKey, GivenValue, Note, join, keys_of
from deckpub.working.step import Label, Step, known_value

_FAR = 0.15
#: The notes of a load or a span say what it is for, so they hold for a given one too.
_KEEP_NOTES = ("_load", "_span", "cantilever")


class GivenValues:
    """Those of one gage and grade. A row for this grade comes before one for every grade."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self._context, self._gage, self._grade = context, gage, grade
        rows = [row for row in context.product.given if row.gage == gage.name and row.grade in ("", grade.name)]
        self._rows: dict[tuple[str, str], Given] = {}
        tabled: dict[tuple[str, str], list[Given]] = defaultdict(list)
        for row in sorted(rows, key=lambda row: row.grade):
            if row.quantity in GIVEN_BY_CASE:
                tabled[row.quantity, row.method].append(row)
            else:
                self._rows[row.quantity, row.method] = row
        self._tabled = {kind: CaseRows(context, own) for kind, own in tabled.items()}
        self._far: set[Given] = set()
        self._case_keys: set[BasisKey] = set()
        self._behind: dict[int, tuple[Step, Basis]] = {}

    @property
    def by_case(self) -> bool:
        return bool(self._tabled)

    def has(self, *quantities: str) -> bool:
        return any((quantity, "") in self._rows for quantity in quantities)

    def has_cases(self, quantity: str, method: Method | None = None) -> bool:
        return (quantity, method or "") in self._tabled

    def settled(self, quantity: str, computed: Step | None, method: Method | None = None) -> Step | None:
        """The value of a property: the given one if there is one, with a warning if it is far from the computed one."""
        head, given = label_of(quantity), self._rows.get((quantity, method or ""))
        if given is None:
            return None if computed is None else computed.labeled(head)
        return self._step(given, computed, NO_CASE)

    def in_case(self, quantity: str, computed: Step | None, method: Method | None, case: Case) -> Step | None:
        """The value that is given for one cell of a table, if there is one. `computed` is what it would replace."""
        rows = self._tabled.get((quantity, method if method and quantity in GIVEN_BY_METHOD else ""))
        given = rows.row_for(case) if rows else None
        if given is None:
            return None
        step = self._step(given, computed, case)
        self._case_keys |= step.basis
        if computed is None:
            return step
        self._context.given_uses[given].setdefault((self._grade.name, case), float(computed))
        if quantity.endswith(_KEEP_NOTES):
            return step.depending_on(*keys_of(Note, computed.basis))
        return step

    def or_computed(self, quantity: str, computed: Step, method: Method | None, case: Case) -> Step:
        given = self.in_case(quantity, computed, method, case)
        return computed if given is None else given

    def behind(self, step: Step) -> Basis:
        """The keys of the values given by case that a step was found from, even in limit states that do not govern:
        a given strength may be the reason that they do not."""
        if id(step) not in self._behind:
            keys = NOTHING | (step.basis & self._case_keys)
            for source in step.sources:
                keys = join(keys, self.behind(source))
            self._behind[id(step)] = step, keys  # the step is kept so that its id is not reused
        return self._behind[id(step)][1]

    def _step(self, given: Given, computed: Step | None, case: Case) -> Step:
        context, gage, head = self._context, self._gage.name, label_of(given.quantity)
        name = f"{given.quantity} {given.method}".strip()
        key = GivenValue(
            gage, self._grade.name, given.quantity, given.method, case.replace(";", ", ").replace(":", " ")
        )
        where = f" ({key.case})" if case else ""
        worded, unit = context.inputs.worded(given.value, head.dimension), head.dimension.unit(context.system)
        label = f"{context.product.id} given {name} of gage {gage}{where}"
        context.inputs.facts[key] = Fact(label, worded, unit, source=given.source)
        comparable = not QUANTITIES[given.quantity].signed and given not in self._far
        if comparable and computed and abs(given.value / computed - 1) > _FAR:
            self._far.add(given)
            stated, own = context.text(given.value, head.dimension), context.text(computed, head.dimension)
            context.recorder.warn(f"given {name} of gage {gage}{where} is {stated}, far from the computed {own}")
        step = known_value(head, given.value, key)
        step.label = Label(head.symbol, f"{head.what}, as given", head.dimension, origin=key)
        return step
