"""For each concrete, the table of unshored spans and slab properties."""

from collections.abc import Iterator

from deckpub.publish.tables.floors import slab_bending, slab_section, slab_shear, superimposed_loads, unshored_spans
from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped, joined
from deckpub.publish.tables.table import Table
from deckpub.results.by_method import of_method
from deckpub.results.model import Result

_COLUMNS = (*unshored_spans.QUANTITIES, *slab_section.QUANTITIES, *slab_bending.QUANTITIES, *slab_shear.QUANTITIES)


def tables(product: Selection, grade: str, method: str) -> Iterator[Table]:
    def by_concrete(quantities: tuple[str, ...]) -> dict[str, list[Result]]:
        results = of_method(product.select(*quantities, grade=grade), method)
        return grouped(results, lambda result: slab_section.concrete(product, result))

    def column(result: Result) -> Labels:
        if result.quantity in unshored_spans.QUANTITIES:
            return unshored_spans.column(product, result)
        return product.symbol(result)

    words, loads = product.words, by_concrete(superimposed_loads.QUANTITIES)
    for concrete, results in by_concrete(_COLUMNS).items():
        context = joined(concrete, product.context(grade, method))
        yield from pivot(
            product.printer,
            results,
            words("tables.slab_properties.title" if concrete in loads else "tables.unshored_spans.title"),
            context,
            [words("tables.headings.slab"), words("tables.headings.gage")],
            lambda result: (slab_section.depth(product, result), result.gage),
            column,
        )
