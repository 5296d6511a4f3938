"""The shape that all tables of section properties have: gages down, and quantities across."""

from collections.abc import Sequence

from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result


def by_symbol(
    product: Selection,
    results: list[Result],
    title: str,
    context: str,
    notes: Sequence[str] = (),
    by_grade: bool = False,
) -> list[Table]:
    """Grades go down too if that is asked for, or if their values differ."""
    differ = len({(r.gage, r.quantity, r.value) for r in results}) > len({(r.gage, r.quantity) for r in results})
    stubs = [product.words("tables.headings.gage")]
    if by_grade or differ:
        stubs.insert(0, product.words("tables.headings.grade"))
    elif len({(r.grade, r.gage) for r in results}) < len({r.grade for r in results}) * len({r.gage for r in results}):
        # The grades are sold in different gages, so the order in which those come up is not the catalog's.
        sheets = grouped(product.select("t", "tb"), lambda result: result.gage)
        results = sorted(results, key=lambda result: list(dict.fromkeys(t.value or 0 for t in sheets[result.gage])))

    def row(result: Result) -> Labels:
        return (result.grade, result.gage) if by_grade or differ else (result.gage,)

    return pivot(product.printer, results, title, context, stubs, row, product.symbol, notes=notes, once=True)
