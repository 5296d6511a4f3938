"""Available reactions by web crippling."""

from deckpub import units as u
from deckpub.publish.tables.labels import Labels
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result
from deckpub.vocabulary import FlangeLoading, Support

_LOADINGS = {
    FlangeLoading.ONE: "tables.web_crippling.one_flange",
    FlangeLoading.TWO: "tables.web_crippling.two_flange",
}
_SUPPORTS = {Support.END: "tables.web_crippling.end", Support.INTERIOR: "tables.web_crippling.interior"}


def tables(product: Selection, grade: str, method: str) -> list[Table]:
    def row(result: Result) -> Labels:
        entry = "tables.web_crippling.fastened" if result.case.fastened else "tables.web_crippling.unfastened"
        return product.label(entry), result.gage

    def column(result: Result) -> Labels:
        return (
            product.label(_LOADINGS[FlangeLoading(result.case.load)]),
            product.label(_SUPPORTS[Support(result.case.at)], unit=u.LENGTH.unit(product.system)),
            f"{result.case.bearing:.4g}",
        )

    return pivot(
        product.printer,
        product.select("reaction", grade=grade, method=method),
        product.words("tables.web_crippling.title", unit=product.unit("reaction")),
        product.context(grade, method),
        [product.words("tables.web_crippling.fastening"), product.words("tables.headings.gage")],
        row,
        column,
    )
