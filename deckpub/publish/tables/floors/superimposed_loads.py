"""Superimposed loads on a composite slab, by strength and by deflection: a table for each concrete."""

from collections.abc import Iterator

from deckpub.publish.tables.floors import slab_section
from deckpub.publish.tables.limited import limited_table
from deckpub.publish.tables.selection import Selection, grouped, joined
from deckpub.publish.tables.spans.uniform_loads import how_to_read
from deckpub.publish.tables.table import Table

QUANTITIES = ("superimposed_load", "superimposed_deflection_load")


def tables(product: Selection, grade: str, method: str) -> Iterator[Table]:
    words, loads = product.words, product.select(*QUANTITIES, grade=grade, method=method)
    for concrete, results in grouped(loads, lambda result: slab_section.concrete(product, result)).items():
        yield from limited_table(
            product,
            results,
            words("tables.superimposed_loads.title", unit=product.unit("superimposed_load")),
            joined(concrete, product.context(grade, method)),
            [words("tables.headings.slab"), words("tables.headings.gage")],
            lambda result: (slab_section.depth(product, result), result.gage),
            product.span_column,
            [how_to_read(product, method)] if product.options.is_separate else [],
        )
