"""Tables of single connections, and of hangers."""

from collections.abc import Iterator, Sequence
from functools import partial
from operator import attrgetter

from deckpub.publish.render.notation import Notation
from deckpub.publish.tables.pivot import pivot
from deckpub.publish.tables.selection import Selection, group_by
from deckpub.publish.tables.table import Labels, Table, Worded
from deckpub.results.model import Result

_NOMINAL = ("fastener_Pnv", "fastener_Pnt")
_AVAILABLE = ("fastener_Pav", "fastener_edge", "fastener_Pat", "fastener_Pavt")
_FLEXIBILITIES = ("fastener_Sf", "fastener_St")


def fasteners(product: Selection) -> Iterator[Table]:
    """Tabulate each grade's nominal and available strengths of one connection, and then the flexibilities."""
    for grade in product.grades:
        yield from _by_fastener(product, _NOMINAL, "tables.connections.nominal_title", grade)
        for method in product.methods:
            yield from _by_fastener(product, _AVAILABLE, "tables.connections.available_title", grade, method)
    values = {tuple(r.value for r in product.select(*_FLEXIBILITIES, grade=grade)) for grade in product.grades}
    for grade in product.grades if len(values) > 1 else [""]:  # grades with the same values share a table
        yield from _by_fastener(product, _FLEXIBILITIES, "tables.connections.flexibility_title", grade)


def _by_fastener(product: Selection, names: Sequence[str], entry: str, grade: str, method: str = "") -> list[Table]:
    """Set fasteners and their locations down, and gages across."""

    def column(result: Result) -> Labels:
        symbol, unit = product.symbol_and_unit(result)
        heading = product.label("tables.connections.by_gage", symbol=symbol, unit=unit)
        return heading._replace(text=Notation(heading.text)), result.gage

    results = product.select(*names, grade=grade, method=method)
    title, context = product.words(entry), product.context(grade, method)
    stubs = [product.words("tables.connections.fastener"), product.words("tables.connections.place")]
    notes = ["A side lap has no value in tension."] if any(r.case.support == "sidelap" for r in results) else []
    return pivot(product, results, title, context, stubs, partial(_fastener_and_location, product), column, notes=notes)


def _fastener_and_location(product: Selection, result: Result) -> Labels:
    case, details = result.case, []
    if isinstance(case.support, str):
        place = product.label("tables.connections.side_lap")
    else:
        place = product.label("tables.connections.support", thickness=product.measure("support", case.support))
    if case.has("edge"):
        details.append(product.label("tables.connections.edge", distance=product.measure("edge", case.edge)))
    if case.has("tension"):
        details.append(product.label("tables.connections.tension", force=product.measure("tension", case.tension)))
    if case.has("eccentric"):
        details.append(product.label("tables.connections.eccentric"))
    text = ", ".join(label.text for label in (place, *details))
    return case.fastener, Worded(text, place.entry, (*place.values, *details))


def hangers(product: Selection) -> dict[str, list[Table]]:
    """Tabulate the available loads of each hanger, by its name. Grades sold in the same gages share a table."""
    words, loads, tables = product.words, product.select("hanger_load"), dict[str, list[Table]]()
    gages = {grade: frozenset(r.gage for r in loads if r.grade == grade) for grade in product.grades}
    stubs = [words("tables.hangers.load"), words("tables.headings.grade"), words("tables.hangers.method")]
    row, heading = attrgetter("case.load", "grade", "method"), product.label("tables.headings.gage")
    for (name, _), results in group_by(loads, lambda result: (result.case.hanger, gages[result.grade])).items():
        title = words("tables.hangers.title", hanger=name, unit=product.unit("hanger_load"))
        of_grades = pivot(product, results, title, "", stubs, row, lambda r: (heading, r.gage), split_level=2)
        tables.setdefault(name, []).extend(of_grades)
    return tables
