"""Uplift on a membrane that is fastened in rows, and the reactions that the rows cause."""

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result


def tables(product: Selection, grade: str, method: str) -> list[Table]:
    words = product.words
    rows, spans = words("tables.membranes.rows", unit=product.span_unit), words("tables.headings.spans")

    def spacing(result: Result) -> str:
        return product.length(result.case.rows)

    results = product.select("membrane_load", grade=grade, method=method)
    every_other = list(dict.fromkeys(map(spacing, results)))[1::2]
    loads = pivot(
        product.printer,
        results,
        words("tables.membranes.title", unit=product.unit("membrane_load")),
        product.bare_context(grade, method),
        [words("tables.headings.gage"), rows, spans],
        lambda result: (result.gage, spacing(result), product.span_count(result)),
        product.span_column,
        whole=2,
        tinted=lambda row: row[1] in every_other,
    )
    reactions = pivot(
        product.printer,
        product.select("membrane_reaction_ratio", grade=grade),
        words("tables.membranes.reaction_title"),
        product.bare_context(grade, method),
        [rows, spans],
        lambda result: (spacing(result), product.span_count(result)),
        product.span_column,
        whole=2,
    )
    return loads + reactions
