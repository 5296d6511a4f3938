"""Uniform loads on bare deck, by strength and by deflection: a table for each direction."""

from deckpub.cases import Direction
from deckpub.publish.tables.limited import limited_table
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.vocabulary import Method

_TITLES = {
    Direction.INWARD: "tables.uniform_loads.inward_title",
    Direction.OUTWARD: "tables.uniform_loads.outward_title",
}


def tables(product: Selection, grade: str, method: str, direction: Direction) -> list[Table]:
    words = product.words
    loads = product.select("uniform_load", "deflection_load", grade=grade, method=method)
    return limited_table(
        product,
        [result for result in loads if result.case.direction == direction],
        words(_TITLES[direction], unit=product.unit("uniform_load")),
        product.bare_context(grade, method),
        [words("tables.headings.gage"), words("tables.headings.spans")],
        lambda result: (result.gage, product.span_count(result)),
        product.span_column,
        [how_to_read(product, method)],
    )


def how_to_read(product: Selection, method: str) -> str:
    """The note on loads by strength and loads by deflection."""
    if method == Method.LSD:  # every table of loads in LSD says which they are
        return ""
    if method != Method.ASD:
        return product.words("tables.uniform_loads.factored_note")
    if product.options.paired_cells:
        return product.words("tables.uniform_loads.allowable_paired_note")
    return product.words("tables.uniform_loads.allowable_note")
