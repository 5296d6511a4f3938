"""The greatest span of bare deck for each load, by strength and by deflection: a table for each direction."""

from deckpub.cases import Direction
from deckpub.publish.tables.limited import limited_table
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.vocabulary import Method

_TITLES = {
    Direction.INWARD: "tables.greatest_spans.inward_title",
    Direction.OUTWARD: "tables.greatest_spans.outward_title",
}
_ALLOWABLE = "Loads are service loads; use the lesser of the spans by strength and by deflection."
_FACTORED = (
    "Read the span by strength under the factored load, and the span at a deflection limit under the service load; "
    "use the lesser."
)


def tables(product: Selection, grade: str, method: str, direction: Direction) -> list[Table]:
    words, spans = product.words, product.select("strength_span", "deflection_span", grade=grade, method=method)
    across = product.label("tables.greatest_spans.load", unit=product.unit("uniform_load"))
    return limited_table(
        product,
        [result for result in spans if result.case.direction == direction],
        words(_TITLES[direction], unit=product.unit("strength_span")),
        product.bare_context(grade, method),
        [words("tables.headings.gage"), words("tables.headings.spans")],
        lambda result: (result.gage, product.span_count(result)),
        lambda result: (across, f"{result.case.pressure:g}"),
        [_ALLOWABLE if method == Method.ASD else _FACTORED],
        of_loads=False,
    )
