"""The order of each diaphragm system's tables: by grade and method, shear for each gage and then uplift."""

from collections.abc import Iterator

from deckpub.publish.tables.diaphragms import shear, uplift
from deckpub.publish.tables.selection import Selection, grouped, joined
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result


def tables(product: Selection) -> dict[str, list[Table]]:
    """By the system's id."""
    systems = grouped(product.select(*shear.QUANTITIES, uplift.QUANTITY), lambda result: result.case.system)
    return {system: list(_of_system(product, results)) for system, results in systems.items()}


def _of_system(product: Selection, results: list[Result]) -> Iterator[Table]:
    for grade in product.grades:
        for method in product.methods:
            context = product.context(grade, method)
            own = [result for result in results if result.grade == grade and result.method in ("", method)]
            shears = (result for result in own if result.quantity != uplift.QUANTITY)
            for gage, cells in grouped(shears, lambda result: result.gage).items():
                which = product.words("tables.diaphragms.gage", gage=gage)
                yield from shear.tables(product, cells, joined(which, context))
            yield from uplift.tables(product, [result for result in own if result.quantity == uplift.QUANTITY], context)
