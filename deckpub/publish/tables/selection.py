"""One product's results, from which each table picks its own, and the labels that tables of every topic share."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from deckpub.catalog.keys import settings
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.tables.printer import Printer
from deckpub.publish.tables.table import Labels, Worded
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.model import Result
from deckpub.results.rounding import SPANS, feet_and_inches

K = TypeVar("K")

_SPAN_COUNTS = {
    1: "tables.span_counts.one",
    2: "tables.span_counts.two",
    3: "tables.span_counts.three",
    4: "tables.span_counts.four",
}


def group_by(results: Iterable[Result], key: Callable[[Result], K]) -> dict[K, list[Result]]:
    groups: dict[K, list[Result]] = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return groups


def join_contexts(*contexts: str) -> str:
    return " · ".join(filter(None, contexts))


class Selection:
    """One product's results, with its printer. Without a layout's `options`, every value has a cell of its own."""

    def __init__(self, results: Sequence[Result], printer: Printer, options: settings.Layout | None = None) -> None:
        self.options = options or settings.Layout.model_construct()
        self.printer, self.system, self.words = printer, printer.system, printer.words
        self._results = group_by(results, lambda result: result.quantity)
        self.grades = list(dict.fromkeys(result.grade for result in results))
        self.methods = list(dict.fromkeys(result.method for result in results if result.method))
        #: The unit of the spans that head columns. A span that is a result has its quantity's unit.
        self.span_unit = "ft-in" if self.system == "us" else "m"
        #: The headings of the labels that `gage_and_span_count` gives.
        self.beam_stubs = [self.words("tables.headings.gage"), self.words("tables.headings.spans")]
        # Every cell of a table asks for its labels, so each is made once.
        self._labels: dict[tuple[str, tuple[Hashable, ...]], Worded] = {}
        self._span_columns: dict[float, Labels] = {}

    def select(self, *quantities: str, grade: str = "", method: str = "") -> list[Result]:
        """Return the results of some quantities: of one grade, and of one method or of none, if those are named."""
        return [
            result
            for quantity in quantities
            for result in self._results.get(quantity, ())
            if grade in ("", result.grade) and (not method or result.method in ("", method))
        ]

    def label(self, entry: str, /, **values: Hashable) -> Worded:
        """Return an entry of the wording as the label of a row or a column."""
        key = entry, tuple(values.values())
        if key not in self._labels:
            self._labels[key] = Worded(self.words(entry, **values), *key)
        return self._labels[key]

    def unit(self, quantity: str) -> str:
        if quantity in SPANS and self.system == "us":
            return "ft-in"
        return units(QUANTITIES[quantity].dimension.unit(self.system))

    def symbol_and_unit(self, result: Result) -> tuple[Notation, str]:
        return Notation(QUANTITIES[result.quantity].symbol), self.unit(result.quantity)

    def measure(self, key: str, value: float) -> str:
        """Format the value of one key of a case, with its unit."""
        return f"{value:.4g} {units(CASE_MEASURES[key].unit(self.system))}"

    def length(self, length: float) -> str:
        """Format a span, in feet or meters, to head a column."""
        if self.system == "us":
            return feet_and_inches(12 * length)
        return f"{length:.2f}" if round(length, 2) == length else f"{length:g}"

    def span_column(self, result: Result) -> Labels:
        span = result.case.span
        if span not in self._span_columns:
            self._span_columns[span] = self.label("tables.headings.span", unit=self.span_unit), self.length(span)
        return self._span_columns[span]

    def span_count(self, result: Result) -> Worded:
        if not result.case.has("spans"):
            return self.label("tables.span_counts.cantilever")
        return self.label(_SPAN_COUNTS[result.case.spans])

    def gage_and_span_count(self, result: Result) -> Labels:
        return result.gage, self.span_count(result)

    def grade_label(self, name: str) -> str:
        return name if name.lower().startswith("gr") else self.words("tables.grade", grade=name)

    def context(self, grade: str, method: str = "") -> str:
        """Return what is printed beside a title."""
        return join_contexts(self.grade_label(grade) if grade else "", method)

    def bare_deck_context(self, grade: str, method: str) -> str:
        """Return the same for a table of bare deck, which on a compact sheet can follow those of slabs."""
        among_slabs = self.options.is_compact and "slab_weight" in self._results
        return join_contexts(self.words("tables.bare_deck") if among_slabs else "", self.context(grade, method))
