"""Uniform loads on bare deck, by strength and by deflection: a table for each direction."""

from collections.abc import Iterator

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table
from deckpub.vocabulary.cases import Direction
from deckpub.vocabulary.methods import Method

_TITLES = {
    Direction.INWARD: "tables.uniform_loads.inward_title",
    Direction.OUTWARD: "tables.uniform_loads.outward_title",
}


def tables(product: Selection, grade: str, method: str) -> Iterator[Table]:
    words = product.words
    loads = product.select("uniform_load", "deflection_load", grade=grade, method=method)
    if method == Method.ASD:
        note = words("tables.uniform_loads.allowable_note")
    else:
        note = words("tables.uniform_loads.factored_note")
    for direction, results in grouped(loads, lambda result: result.case.direction).items():
        yield from pivot(
            product.printer,
            results,
            words(_TITLES[direction], unit=product.unit("uniform_load")),
            product.context(grade, method),
            [words("tables.headings.gage"), words("tables.headings.spans"), words("tables.headings.limit")],
            lambda result: (result.gage, product.span_count(result), product.criterion(result)),
            product.span_column,
            whole=2,
            tinted=product.is_deflection_row,
            notes=[note],
        )
