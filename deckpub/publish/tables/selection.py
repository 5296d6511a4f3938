"""One product's results, from which each table picks its own, and the labels that tables of every topic share."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from deckpub.catalog.keys import layout
from deckpub.publish.render.notation import Notation, units
from deckpub.publish.tables.labels import Labels, Worded
from deckpub.publish.tables.printer import Printer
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


def grouped(results: Iterable[Result], key: Callable[[Result], K]) -> dict[K, list[Result]]:
    groups: dict[K, list[Result]] = defaultdict(list)
    for result in results:
        groups[key(result)].append(result)
    return groups


def joined(*contexts: str) -> str:
    return " · ".join(filter(None, contexts))


class Selection:
    """Without a layout's `options`, every value is printed in a cell of its own."""

    def __init__(self, results: Sequence[Result], printer: Printer, options: layout.Layout | None = None) -> None:
        self.options = options or layout.Layout.model_construct()
        self.printer, self.system, self.words = printer, printer.system, printer.words
        self._results = grouped(results, lambda result: result.quantity)
        self.grades = list(dict.fromkeys(result.grade for result in results))
        self.methods = list(dict.fromkeys(result.method for result in results if result.method))
        # Every cell of a table asks for its labels, so each is made once.
        self._labels: dict[tuple[str, tuple[Hashable, ...]], Worded] = {}
        self._span_columns: dict[float, Labels] = {}

    def select(self, *quantities: str, grade: str = "", method: str = "") -> list[Result]:
        """The results of some quantities: of one grade, and of one method or of none, if those are named."""
        return [
            result
            for quantity in quantities
            for result in self._results.get(quantity, ())
            if grade in ("", result.grade) and (not method or result.method in ("", method))
        ]

    def label(self, entry: str, /, **values: Hashable) -> Worded:
        key = entry, tuple(values.values())
        if key not in self._labels:
            self._labels[key] = Worded(self.words(entry, **values), *key)
        return self._labels[key]

    def unit(self, quantity: str) -> str:
        if quantity in SPANS and self.system == "us":
            return "ft-in"
        return units(QUANTITIES[quantity].dimension.unit(self.system))

    @property
    def span_unit(self) -> str:
        """Of the spans that head columns. A span that is a result has its quantity's unit."""
        return "ft-in" if self.system == "us" else "m"

    def symbol(self, result: Result) -> tuple[Notation, str]:
        return Notation(QUANTITIES[result.quantity].symbol), self.unit(result.quantity)

    def measure(self, key: str, value: float) -> str:
        """The value of one key of a case, with its unit."""
        return f"{value:.4g} {units(CASE_MEASURES[key].unit(self.system))}"

    def length(self, length: float) -> str:
        """A span that heads a column."""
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

    def criterion(self, result: Result) -> Worded:
        """What limits a load: a deflection, or strength."""
        if result.case.has("limit"):
            return self.label("tables.headings.deflection", limit=result.case.limit)
        return self.label("tables.headings.strength")

    def is_deflection_row(self, row: Labels) -> bool:
        """Of a row whose last label is its criterion."""
        return row[-1] != self.label("tables.headings.strength")

    def grade_label(self, name: str) -> str:
        return name if name.lower().startswith("gr") else self.words("tables.grade", grade=name)

    def context(self, grade: str, method: str) -> str:
        """What is printed beside a title."""
        return joined(self.grade_label(grade) if grade else "", method)

    def bare_context(self, grade: str, method: str) -> str:
        """The same for a table of bare deck, which on a compact sheet can follow those of slabs."""
        among_slabs = self.options.is_compact and "slab_weight" in self._results
        return joined(self.words("tables.bare_deck") if among_slabs else "", self.context(grade, method))
