"""Properties that a catalog gives, from tests or a report, in place of computed ones."""

from deckpub.catalog.keys.product import Gage, Grade
from deckpub.engines.shared.context import Context, head_of
from deckpub.quantities import QUANTITIES
from deckpub.results.model import GIVEN, Fact
from deckpub.vocabulary.methods import Method
from deckpub.working.step import Head, Step, found

_FAR = 0.15


class GivenValues:
    """Those of one gage and grade. A row for this grade comes before one for every grade."""

    def __init__(self, context: Context, gage: Gage, grade: Grade) -> None:
        self._context, self._gage, self._grade = context, gage, grade
        rows = [row for row in context.product.given if row.gage == gage.name and row.grade in ("", grade.name)]
        self._rows = {(row.quantity, row.method): row for row in sorted(rows, key=lambda row: row.grade)}

    def has(self, *quantities: str) -> bool:
        return any((quantity, "") in self._rows for quantity in quantities)

    def settled(self, quantity: str, computed: Step | None, method: Method | None = None) -> Step | None:
        """The value of a property: the given one if there is one, with a warning if it is far from the computed one."""
        head, given = head_of(quantity), self._rows.get((quantity, method or ""))
        if given is None:
            return None if computed is None else computed.named(head.symbol, head.what, head.dimension)
        context, gage = self._context, self._gage.name
        name = f"{quantity} {method}" if method else quantity
        key, label = f"{GIVEN}{gage}:{self._grade.name}:{name}", f"{context.product.id} given {name} of gage {gage}"
        worded, unit = context.inputs.worded(given.value, head.dimension), head.dimension.unit(context.system)
        context.inputs.facts[key] = Fact(label, worded, unit, source=given.source)
        if computed and not QUANTITIES[quantity].signed and abs(given.value / computed - 1) > _FAR:
            stated, own = context.text(given.value, head.dimension), context.text(computed, head.dimension)
            context.recorder.warn(f"given {name} of gage {gage} is {stated}, far from the computed {own}")
        step = found(head, given.value, key)
        step.head = Head(head.symbol, f"{head.what}, as given", head.dimension, GIVEN)
        return step
