"""A spreadsheet of products, read into the same keys as `[[product]]` tables."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys.product import standard_gage
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import values
from deckpub.catalog.readers.tables.model import Column, Kind, Reading, Row, Table, lines_named
from deckpub.catalog.readers.tables.reader import account, read_tables
from deckpub.catalog.readers.tables.spellings import spellings
from deckpub.errors import Problem, refusal, suggestion
from deckpub.units import Dimension, System

_WORDS = ("id", "product", "name", "description", "flexure", "grade", "dxf", "given")
_LISTS = ("uses", "use", "gages", "gage", "spans", "bearings")
_LENGTHS = ("depth", "pitch", "top", "bottom", "radius", "edge", "cover")
_PARTS = {
    f"{side}_stiffener_{size}": (f"{side}_stiffeners", size)
    for side in ("top", "bottom")
    for size in ("width", "depth")
}
_COLUMNS = (*_WORDS, *_LISTS, "thickness", "Fy", "Fu", "ribs", *_LENGTHS, *_PARTS, "lip")
PRODUCT_LIST = Kind(
    what="a product list",
    mapping="map it in the catalog's `headings`",
    most_rows=limits.PRODUCTS * limits.LIST_ITEMS,
    # Here `spans` are lengths, so "No. of Spans" does not mean them.
    spellings=spellings(name for name in _COLUMNS if name != "spans") | {"spans": "spans"},
    anchors=("id", "product"),
    unitless=(*_WORDS, "uses", "use", "gages", "gage", "ribs"),
)
#: Columns that are written together, so that a row which fills one takes none of them from the row above.
_TOGETHER = (("gages", "gage", "thickness"), ("grade", "Fy", "Fu"))


def read_products(
    path: Path, system: System, mapped: Mapping[str, str], reading: Reading, problems: list[Problem]
) -> list[dict[str, Any]]:
    """The products of a table. Rows that repeat an id and differ only in gages or grade add those to the product."""
    tables = read_tables(path, PRODUCT_LIST, mapped, reading)
    ids = {_id(table, row) for table in tables for row in table.rows} - {""}
    if len(ids) > limits.PRODUCTS:
        raise refusal(f"it has {len(ids):,} products, which is over the limit of {limits.PRODUCTS} products", path)
    products: list[dict[str, Any]] = []
    by_id: dict[str, dict[str, Any]] = {}
    for table in tables:
        account(table, reading)
        for other in table.unknown:
            message = f"unknown column. {suggestion(other.heading, _COLUMNS)} Rename it, or {PRODUCT_LIST.mapping}"
            problems.append(table.problem(None, other, message))
        for first, second in (("id", "product"), ("uses", "use"), ("gages", "gage")):
            if first in table.named and second in table.named:
                message = f"not used where '{table.named[first].heading}' is filled"
                reading.skip(table.problem(None, table.named[second], message))
        for row in _whole_rows(table, reading):
            reader = _RowReader(table, row, system)
            try:
                product = reader.product()
            except ValueError as error:
                problems.append(table.problem(row, reader.column, error, reader.id))
            else:
                if reader.id not in by_id or not _merged(by_id[reader.id], product):
                    products.append(product)
                    by_id.setdefault(reader.id, product)
            if len(products) > limits.PRODUCTS or len(problems) > limits.PRODUCTS:
                return products  # it is refused already
    return products


def _id(table: Table, row: Row) -> str:
    return "".join(str(row.cells[table.named[name].index]) for name in ("id", "product") if name in table.named)


def _whole_rows(table: Table, reading: Reading) -> list[Row]:
    """The rows, where one without an id has taken what it leaves blank from the row above."""
    rows: list[Row] = []
    taken = []
    for row in table.rows:
        if rows and not _id(table, row):
            groups = [[table.named[name].index for name in names if name in table.named] for names in _TOGETHER]
            own = {index for group in groups if any(row.cells[i] != "" for i in group) for index in group}
            pairs = enumerate(zip(row.cells, rows[-1].cells, strict=True))
            row = Row(row.line, tuple(cell if cell != "" or i in own else above for i, (cell, above) in pairs))
            taken.append(row.line)
        rows.append(row)
    if taken:
        reading.note(table, f"{lines_named(taken)}: the id and other blank cells are those of the row above")
    return rows


def _merged(earlier: dict[str, Any], product: dict[str, Any]) -> bool:
    differences = {key for key in earlier.keys() | product.keys() if earlier.get(key) != product.get(key)}
    if not differences or not differences <= {"gages", "grades"} or not differences <= earlier.keys() & product.keys():
        return False
    if not all(key in own for key in ("gages", "grades") for own in (earlier, product)):
        return False
    if any(earlier["gages"].get(name, t) != t for name, t in product.get("gages", {}).items()):
        return False
    earlier["gages"] |= product["gages"]
    earlier["grades"] += [grade for grade in product["grades"] if grade not in earlier["grades"]]
    return True


class _RowReader:
    """One row. `column` is the one last read, for the message when it is at fault."""

    def __init__(self, table: Table, row: Row, system: System) -> None:
        self.table, self.row, self.columns, self.system = table, row, table.named, system
        self.column: Column | None = None
        self.id = ""

    def word(self, name: str) -> str:
        self.column = self.columns.get(name)
        return values.word(self.row, self.column)

    def text(self, name: str) -> str:
        self.column = self.columns.get(name)
        return values.text(self.row, self.column)

    def stated(self, name: str, dimension: Dimension, text: str | None = None) -> float | str | None:
        self.column = self.columns.get(name)
        if self.column is None:
            return None
        cell = self.row.cells[self.column.index] if text is None else text
        return values.stated(self.table, cell, self.column, dimension, self.system)

    def measures(self, name: str, dimension: Dimension) -> list[float | str | None]:
        text = measures.unmarked(self.word(name))
        if self.column and not isinstance(self.row.cells[self.column.index], str):
            return [self.stated(name, dimension)]
        items = re.split(r" ?[;|] ?|, " + ("" if self.table.decimal == "," else "|,"), text)
        if len(items) == 1 and re.fullmatch(r"[\d., ]+", text):
            items = text.split()
        return [self.stated(name, dimension, item) for item in items if item]

    def gages(self) -> dict[str, Any]:
        text = self.word("gages") or self.word("gage")
        names = [values.gage(item) for item in re.split(r" ?[;,|] ?|(?<!/) (?=\d)", measures.tidy(text)) if item]
        if stated := self.measures("thickness", u.LENGTH):
            if len(stated) != len(names):
                raise ValueError("give one thickness for each gage")
            return dict(zip(names, stated, strict=True))
        self.column = self.columns.get("gages") or self.columns.get("gage")
        gages = [standard_gage(name) for name in names]
        return {gage.name: [f"{gage.t} in", f"{gage.tb} in"] if gage.tb else f"{gage.t} in" for gage in gages}

    def product(self) -> dict[str, Any]:
        self.id = self.word("id") or self.word("product")
        profile: dict[str, Any] = {name: self.stated(name, u.LENGTH) for name in _LENGTHS}
        ribs = self.stated("ribs", u.NUMBER)
        profile |= {
            "ribs": int(ribs) if isinstance(ribs, float) and ribs.is_integer() else ribs,
            "dxf": self.text("dxf"),
        }
        for name, (part, size) in _PARTS.items():
            if value := self.stated(name, u.LENGTH):
                profile.setdefault(part, [{}])[0][size] = value
        if lip := self.stated("lip", u.LENGTH):
            profile["left_lap"] = profile["right_lap"] = {"lip": lip}
        grade = {"Fy": self.stated("Fy", u.STRESS), "Fu": self.stated("Fu", u.STRESS)}
        name = self.word("grade") or measures.unmarked(self.word("Fy"))
        grade["name"] = measures.grade_name(name) if measures.grade_name(name).isdigit() else name
        product = {
            "id": self.id,
            **{key: self.text(key) for key in ("name", "description", "given")},
            "flexure": self.word("flexure").lower(),
            "uses": re.findall(r"[^\s,;/|+&]+", (self.word("uses") or self.word("use")).lower()),
            "gages": self.gages(),
            "grades": [_filled(grade)],
            "spans": self.measures("spans", u.SPAN),
            "bearings": self.measures("bearings", u.LENGTH),
            "profile": _filled(profile),
        }
        return _filled(product)


def _filled(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value not in (None, "", [], {})}
