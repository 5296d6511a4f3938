"""Tables of single connections, and of hangers."""

from collections.abc import Iterator

from deckpub.cases import Case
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


def _by_fastener(
    product: Selection, quantities: tuple[str, ...], title_entry: str, grade: str, method: str = ""
) -> list[Table]:
    """Set fasteners and their locations down, and gages across."""

    def column(result: Result) -> Labels:
        symbol, unit = product.symbol_and_unit(result)
        heading = product.label("tables.connections.by_gage", symbol=symbol, unit=unit)
        return heading._replace(text=Notation(heading.text)), result.gage

    results = product.select(*quantities, grade=grade, method=method)
    has_side_laps = any(result.case.support == "sidelap" for result in results)
    return pivot(
        product,
        results,
        product.words(title_entry),
        product.context(grade, method),
        [product.words("tables.connections.fastener"), product.words("tables.connections.place")],
        lambda result: (result.case.fastener, _location(product, result.case)),
        column,
        notes=["A side lap has no value in tension."] if has_side_laps else [],
    )


def _location(product: Selection, case: Case) -> Worded:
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


def hangers(product: Selection) -> dict[str, list[Table]]:
    """Tabulate the available loads of each hanger, by its name. Grades sold in the same gages share a table."""
    words, loads = product.words, product.select("hanger_load")
    by_grade = group_by(loads, lambda result: result.grade)
    gages = {grade: frozenset(result.gage for result in results) for grade, results in by_grade.items()}
    tables: dict[str, list[Table]] = {}
    for (name, _), results in group_by(loads, lambda result: (result.case.hanger, gages[result.grade])).items():
        tables[name] = tables.get(name, []) + pivot(
            product,
            results,
            words("tables.hangers.title", hanger=name, unit=product.unit("hanger_load")),
            "",
            [words("tables.hangers.load"), words("tables.headings.grade"), words("tables.hangers.method")],
            lambda result: (result.case.load, result.grade, result.method),
            lambda result: (product.label("tables.headings.gage"), result.gage),
            split_level=2,
        )
    return tables
