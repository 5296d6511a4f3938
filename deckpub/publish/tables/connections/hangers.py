"""Available loads on hangers."""

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, grouped
from deckpub.publish.tables.table import Table


def tables(product: Selection, context: str) -> dict[str, list[Table]]:
    """By the hanger's name. Grades share a table if they are sold in the same gages."""
    words, loads = product.words, product.select("hanger_load")
    by_grade = grouped(loads, lambda result: result.grade)
    gages = {grade: frozenset(result.gage for result in results) for grade, results in by_grade.items()}
    found: dict[str, list[Table]] = {}
    for (name, _), results in grouped(loads, lambda result: (result.case.hanger, gages[result.grade])).items():
        found[name] = found.get(name, []) + pivot(
            product.printer,
            results,
            words("tables.hangers.title", hanger=name, unit=product.unit("hanger_load")),
            context,
            [words("tables.hangers.load"), words("tables.headings.grade"), words("tables.hangers.method")],
            lambda result: (result.case.load, result.grade, result.method),
            lambda result: (product.label("tables.headings.gage"), result.gage),
            whole=2,
        )
    return found
