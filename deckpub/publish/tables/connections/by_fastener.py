"""The shape that all tables of single connections have: fasteners and places down, and gages across."""

from deckpub.cases import Case
from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.labels import Labels, Worded
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection
from deckpub.publish.tables.table import Table
from deckpub.results.model import Result

_NO_TENSION = "A side lap has no value in tension."


def by_fastener(product: Selection, results: list[Result], title: str, context: str) -> list[Table]:
    def column(result: Result) -> Labels:
        symbol, unit = product.symbol(result)
        heading = product.label("tables.connections.by_gage", symbol=symbol, unit=unit)
        return heading._replace(text=Notation(heading.text)), result.gage

    at_side_laps = any(result.case.support == "sidelap" for result in results)
    return pivot(
        product.printer,
        results,
        title,
        context,
        [product.words("tables.connections.fastener"), product.words("tables.connections.place")],
        lambda result: (result.case.fastener, _place(product, result.case)),
        column,
        notes=[_NO_TENSION] if at_side_laps else [],
    )


def _place(product: Selection, case: Case) -> Worded:
    if isinstance(case.support, str):
        place = product.label("tables.connections.side_lap")
    else:
        place = product.label("tables.connections.support", thickness=product.measure("support", case.support))
    details = []
    if case.has("edge"):
        details.append(product.label("tables.connections.edge", distance=product.measure("edge", case.edge)))
    if case.has("tension"):
        details.append(product.label("tables.connections.tension", force=product.measure("tension", case.tension)))
    if case.has("eccentric"):
        details.append(product.label("tables.connections.eccentric"))
    text = ", ".join(label.text for label in (place, *details))
    return Worded(text, place.entry, (*place.values, *details))
