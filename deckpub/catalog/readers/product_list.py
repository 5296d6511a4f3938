"""A spreadsheet of products, read into the same keys as `[[product]]` tables."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.keys.products import standard_gage
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import trade_spellings
from deckpub.catalog.readers.tables.model import Reading, Row, Table, TableKind, describe_lines
from deckpub.catalog.readers.tables.reader import read_tables, report_headings
from deckpub.errors import Problem, refusal, suggestion
from deckpub.units import Dimension, System

_DRAWING = ("dxf", "dxf_profile", "dxf_layer", "dxf_units", "inverted")
_TEXT_COLUMNS = ("id", "product", "like", "name", "description", "flexure", "grade", *_DRAWING, "given")
_FLAGS = {"": None, "true": True, "yes": True, "false": False, "no": False}
_LISTS = ("uses", "use", "gages", "gage", "spans", "bearings")
_LENGTHS = ("depth", "overall_depth", "pitch", "top", "bottom", "radius", "edge", "cover")
_STIFFENER_COLUMNS = ("top_stiffener_width", "top_stiffener_depth", "bottom_stiffener_width", "bottom_stiffener_depth")
_COLUMNS = (*_TEXT_COLUMNS, *_LISTS, "thickness", "Fy", "Fu", "ribs", *_LENGTHS, *_STIFFENER_COLUMNS, "lip")
PRODUCT_LIST = TableKind(
    what="a product list",
    mapping="map it in the catalog's `headings`",
    max_rows=limits.PRODUCTS * limits.LIST_ITEMS,
    # Here `spans` are lengths, so "No. of Spans" does not mean them.
    spellings=trade_spellings(name for name in _COLUMNS if name != "spans") | {"spans": "spans"},
    anchors=("id", "product"),
    unitless=(*_TEXT_COLUMNS, "uses", "use", "gages", "gage", "ribs"),
)
#: Columns that are written together, so that a row which fills one takes none of them from the row above.
_GAGES, _GRADE = ("gages", "gage", "thickness"), ("grade", "Fy", "Fu")


def read_products(
    path: Path, system: System, mapped: Mapping[str, str], reading: Reading, problems: list[Problem]
) -> list[dict[str, Any]]:
    """Read a table's products. Rows that repeat an id and differ only in gages or grade add to what it is sold in."""
    tables = read_tables(path, PRODUCT_LIST, mapped, reading)
    ids = {_row_id(table, row) for table in tables for row in table.rows} - {""}
    if len(ids) > limits.PRODUCTS:
        raise refusal(f"it has {len(ids):,} products, which is over the limit of {limits.PRODUCTS} products", path)
    products: list[dict[str, Any]] = []
    by_id: dict[str, _ProductRows] = {}
    for table in tables:
        report_headings(table, reading)
        for other in table.unknown:
            message = f"unknown column. {suggestion(other.heading, _COLUMNS)} Rename it, or {PRODUCT_LIST.mapping}"
            problems.append(table.problem(None, other, message))
        for first, second in (("id", "product"), ("uses", "use"), ("gages", "gage")):
            if first in table.named and second in table.named:
                message = f"not used where '{table.named[first].heading}' is filled"
                reading.skip(table.problem(None, table.named[second], message))
        for written, row in zip(table.rows, _fill_from_above(table, reading), strict=True):
            reader = _RowReader(table, row, system)
            try:
                product = reader.product()
            except ValueError as error:
                problems.append(table.problem(row, reader.column, error, reader.id))
            else:
                if reader.id not in by_id or not by_id[reader.id].merge(product):
                    products.append(product)
                    by_id.setdefault(reader.id, _ProductRows(product, table))
                by_id[reader.id].add(product, _fills_any(table, written, _GAGES), _fills_any(table, written, _GRADE))
            if len(products) > limits.PRODUCTS or len(problems) > limits.PRODUCTS:
                return products  # it is refused already
    for rows in by_id.values():
        rows.sell_by_grade(reading)
    return products


def _fills_any(table: Table, row: Row, names: tuple[str, ...]) -> bool:
    return any(row.cells[table.named[name].index] != "" for name in names if name in table.named)


def _row_id(table: Table, row: Row) -> str:
    return "".join(str(row.cells[table.named[name].index]) for name in ("id", "product") if name in table.named)


def _fill_from_above(table: Table, reading: Reading) -> list[Row]:
    """Return the rows. One without an id takes what it leaves blank from the row above."""
    rows: list[Row] = []
    taken = []
    for row in table.rows:
        if rows and not _row_id(table, row):
            together = [name for names in (_GAGES, _GRADE) if _fills_any(table, row, names) for name in names]
            written = {table.named[name].index for name in together if name in table.named}
            above = rows[-1].cells
            filled = (cell if cell != "" or i in written else above[i] for i, cell in enumerate(row.cells))
            row = Row(row.line, tuple(filled))
            taken.append(row.line)
        rows.append(row)
    if taken:
        reading.note(table, f"{describe_lines(taken)}: the id and other blank cells are those of the row above")
    return rows


@dataclass
class _ProductRows:
    """A product, and for each of its rows the gages and the grade. `stated` are those that rows do not leave blank."""

    product: dict[str, Any]
    table: Table
    rows: list[tuple[list[str], dict[str, Any]]] = field(default_factory=list)
    stated: list[tuple[list[str], list[dict[str, Any]]]] = field(default_factory=list)

    def add(self, row: dict[str, Any], fills_gages: bool, fills_grade: bool) -> None:
        gages, grades = list(row.get("gages", ())), list(row.get("grades", ()))
        self.rows += [(gages, grade) for grade in grades]
        self.stated.append((gages if fills_gages else [], grades if fills_grade else []))

    def merge(self, row: dict[str, Any]) -> bool:
        """Add another row's gages and grade, if it differs in nothing else."""
        earlier = self.product
        differences = {key for key in earlier.keys() | row.keys() if earlier.get(key) != row.get(key)}
        if not differences or not differences <= {"gages", "grades"} or earlier.keys() != row.keys():
            return False
        if any(earlier["gages"].get(name, t) != t for name, t in row.get("gages", {}).items()):
            return False
        if "gages" in row:
            earlier["gages"] |= row["gages"]
        if "grades" in row:
            earlier["grades"] += [grade for grade in row["grades"] if grade not in earlier["grades"]]
        return True

    def sell_by_grade(self, reading: Reading) -> None:
        """Give each grade the gages of its own rows, unless those are all."""
        stated_gages = [name for names, _ in self.stated for name in names]
        stated_grades = [repr(grade) for _, of_row in self.stated for grade in of_row]
        once = len(set(stated_gages)) == len(stated_gages) and len(set(stated_grades)) == len(stated_grades)
        if once and not any(names and of_row for names, of_row in self.stated[1:]):
            return  # they are two separate lists: each is given once, and only the first row has both
        all_gages = list(self.product.get("gages", ()))
        for i, grade in enumerate(self.product.get("grades", ())):
            names = [name for name in all_gages if any(other == grade and name in gages for gages, other in self.rows)]
            if names != all_gages:
                self.product["grades"][i] = grade | {"gages": names}
                message = f"grade {grade.get('name')} of {self.product.get('id')} is only in the gages of its rows"
                reading.note(self.table, f"{message}: {', '.join(names)}")


class _RowReader(cells.RowReader):
    """Reads one product. `id` is set first, so that a fault in another column can name it."""

    id = ""

    def read_flag(self, name: str) -> bool | None:
        word = str(self.read_cell(name)).strip().lower()
        if word not in _FLAGS:
            raise ValueError("expected true or false, or yes or no")
        return _FLAGS[word]

    def read_value(self, name: str, dimension: Dimension) -> float | str | None:
        return self.catalog_value(self.read_cell(name), dimension)

    def read_list(self, name: str, dimension: Dimension) -> list[float | str | None]:
        text = measures.plain_text(self.read_name(name))
        if not isinstance(self.read_cell(name), str):
            return [self.read_value(name, dimension)]
        items = re.split(r" ?[;|] ?|, " + ("" if self.table.decimal == "," else "|,"), text)
        if len(items) == 1 and re.fullmatch(r"[\d., ]+", text):
            items = text.split()
        return [self.catalog_value(item, dimension) for item in items if item]

    def gages(self) -> dict[str, Any]:
        """Return each gage with its thickness, as a catalog file would state them."""
        text = self.read_name("gages") or self.read_name("gage")
        names = [cells.parse_gage(item) for item in re.split(r" ?[;,|] ?|(?<!/) (?=\d)", measures.tidy(text)) if item]
        if stated := self.read_list("thickness", u.LENGTH):
            if len(stated) != len(names):
                raise ValueError("give one thickness for each gage")
            return dict(zip(names, stated, strict=True))
        self.select("gages", "gage")
        gages = [standard_gage(name) for name in names]
        return {gage.name: [f"{gage.t} in", f"{gage.tb} in"] if gage.tb else f"{gage.t} in" for gage in gages}

    def product(self) -> dict[str, Any]:
        """Return the row as the keys of a `[[product]]` table."""
        self.id = self.read_name("id") or self.read_name("product")
        profile: dict[str, Any] = {name: self.read_value(name, u.LENGTH) for name in _LENGTHS}
        ribs = self.read_value("ribs", u.NUMBER)
        profile["ribs"] = int(ribs) if isinstance(ribs, float) and ribs.is_integer() else ribs
        profile |= {name: self.read_text(name) for name in ("dxf", "dxf_profile", "dxf_layer")}
        profile |= {"dxf_units": self.read_name("dxf_units").lower(), "inverted": self.read_flag("inverted")}
        for name in _STIFFENER_COLUMNS:
            if value := self.read_value(name, u.LENGTH):
                side, _, size = name.split("_")
                profile.setdefault(f"{side}_stiffeners", [{}])[0][size] = value
        if lip := self.read_value("lip", u.LENGTH):
            profile["left_lap"] = profile["right_lap"] = {"lip": lip}
        grade = {"Fy": self.read_value("Fy", u.STRESS), "Fu": self.read_value("Fu", u.STRESS)}
        name = self.read_name("grade") or measures.plain_text(self.read_name("Fy"))
        grade["name"] = measures.grade_name(name) if measures.grade_name(name).isdigit() else name
        product = {
            "id": self.id,
            "like": self.read_name("like"),
            **{key: self.read_text(key) for key in ("name", "description", "given")},
            "flexure": self.read_name("flexure").lower(),
            "uses": re.findall(r"[^\s,;/|+&]+", (self.read_name("uses") or self.read_name("use")).lower()),
            "gages": self.gages(),
            "grades": [_without_blanks(grade)] if _without_blanks(grade) or not self.read_name("like") else [],
            "spans": self.read_list("spans", u.SPAN),
            "bearings": self.read_list("bearings", u.LENGTH),
            "profile": _without_blanks(profile),
        }
        return _without_blanks(product)


def _without_blanks(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value not in (None, "", [], {})}
