"""Available axial compression."""

from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table


def tables(product: Selection, grade: str, method: str) -> list[Table]:
    across = product.label("tables.compression.length", unit=product.span_unit)
    return pivot(
        product.printer,
        product.select("axial_load", grade=grade, method=method),
        product.words("tables.compression.title", unit=product.unit("axial_load")),
        product.context(grade, method),
        [product.words("tables.headings.gage")],
        lambda result: (result.gage,),
        lambda result: (across, product.length(result.case.length)),
        whole=2,
    )
