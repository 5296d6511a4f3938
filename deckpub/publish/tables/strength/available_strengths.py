"""Available strengths in bending, web shear and tension, with any construction spans beside them."""

from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.spans import construction_spans
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result


def tables(product: Selection, grade: str, method: str) -> list[Table]:
    strengths = product.select("Ma+", "Ma-", "Va", "Ta", grade=grade, method=method)
    spans = product.select(*construction_spans.QUANTITIES, grade=grade, method=method)

    def column(result: Result) -> Labels:
        if result.quantity in construction_spans.QUANTITIES:
            return construction_spans.column(product, result)
        symbol = Notation(", ".join(product.symbol(result)))
        if spans:
            return product.label("tables.available_strengths.heading"), symbol
        return (symbol,)

    return pivot(
        product.printer,
        strengths + spans,
        product.words("tables.available_strengths.title_with_spans" if spans else "tables.available_strengths.title"),
        product.context(grade, method),
        [product.words("tables.headings.gage")],
        lambda result: (result.gage,),
        column,
    )
