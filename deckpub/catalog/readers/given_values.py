"""Tested or published values that replace computed ones, typed in a catalog or read from a table."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub.cases import plain_word
from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.product import Given, Product
from deckpub.catalog.readers import given_cases, measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary
from deckpub.catalog.readers.tables.model import Column, Kind, Reading, Row, Table, lines_named
from deckpub.catalog.readers.tables.reader import account, read_tables
from deckpub.catalog.readers.tables.spellings import spellings
from deckpub.catalog.readers.tables.titles import Known, title_facts, with_stated
from deckpub.codes.edition import METHODS
from deckpub.errors import DeckpubError, Problem, suggestion
from deckpub.quantities import CASE_MEASURES, GIVEN_BY_CASE, GIVEN_BY_METHOD, PANEL, QUANTITIES
from deckpub.spelling import american
from deckpub.units import STRESS, Dimension

_GIVABLE = [name for name, quantity in QUANTITIES.items() if quantity.givable or name in GIVEN_BY_CASE]
_SPELLED = {spelled: name for name in _GIVABLE for spelled in (name, american(name))}
_AVAILABLE = ("Ma+", "Ma-", "Va", "Ta", *GIVEN_BY_METHOD)
_OF_CASE = ("case", *given_cases.KEYS)
_WHICH = ("product", "gage", "grade", "method", "source")
_OF_TABLE = ("file", "per", "columns", "grade", "method", "source", "case")
#: For values per unit width and per panel, the quantity that each column gives.
_NAMES = {
    per: {name.removeprefix(prefix): name for name in _GIVABLE if name.startswith(prefix)}
    for per, prefix in (("width", ""), ("panel", PANEL))
}
GIVEN_TABLES = {
    per: Kind(
        what="a table of given values",
        mapping="map it in the catalog's `headings`",
        most_rows=50_000,
        spellings=spellings(
            [*_WHICH, "quantity", "value", "unit", "Fy", *names, *(_OF_CASE if per == "width" else ())]
        ),
        anchors=("gage",),
        unitless=(*_WHICH, "quantity", "unit", *(key for key in _OF_CASE if key not in CASE_MEASURES)),
        labels=("product", "gage", "grade", "method"),
    )
    for per, names in _NAMES.items()
}


@dataclass
class GivenFiles:
    """The tables of given values of a whole catalog. Each is read once, and `taken` are the rows that were used."""

    ids: Collection[str]
    reading: Reading
    _tables: dict[tuple[Path, str, str], list[Table]] = field(default_factory=dict)
    taken: set[tuple[str, int]] = field(default_factory=set)

    def tables(self, path: Path, per: str, mapped: Mapping[str, str]) -> list[Table]:
        key = path, per, repr(mapped)
        if key not in self._tables:
            self._tables[key] = read_tables(path, GIVEN_TABLES[per], mapped, self.reading)
            for table in self._tables[key]:
                account(table, self.reading)
        return self._tables[key]

    def warn_of_rows_left(self) -> None:
        for table in (table for tables in self._tables.values() for table in tables):
            if left := [row for row in table.rows if (table.place, row.line) not in self.taken]:
                column = table.named.get("product")
                owners = dict.fromkeys(str(row.cells[column.index]) for row in left) if column else table.title[-1:]
                message = f"not used: no product that names this file is {' or '.join(map(repr, owners)) or 'theirs'}"
                self.reading.skip(Problem(message, table.place, key=lines_named([row.line for row in left])))


class _Reader:
    """Collects one product's given values, and what is wrong with them."""

    def __init__(
        self,
        product: Product,
        methods: tuple[str, ...],
        source: Source,
        files: GivenFiles,
        mapped: Mapping[str, str],
        problems: list[Problem],
    ) -> None:
        self.files, self.mapped = files, mapped
        self.product, self.methods, self.source, self.problems = product, methods, source, problems
        self.values: dict[tuple[object, ...], Given] = {}

    def refuse(self, key: str, message: object) -> None:
        self.problems.append(Problem(str(message), str(self.source.path), self.product.id, key))

    def add(
        self, quantity: str, value: float, case: given_cases.Stated, gage: str, grade: str, method: str, source: str
    ) -> None:
        given_cases.check(quantity, case)
        grades = {measures.grade_name(grade.name): grade.name for grade in self.product.grades}
        if grade and measures.grade_name(grade) not in grades:
            raise ValueError(f"the product has no grade '{grade}'. {suggestion(grade, grades.values())}")
        method = method.upper()
        if method and method not in METHODS:
            raise ValueError(f"'{method}' is not a method. {suggestion(method, METHODS)}")
        if quantity in _AVAILABLE and not method and len(self.methods) > 1:
            raise ValueError(f"{quantity} is an available strength, so it needs a method")
        if value <= 0 and not QUANTITIES[quantity].signed:
            raise ValueError("a given value must be more than zero")
        method = (method or self.methods[0]) if quantity in _AVAILABLE else ""
        source = "".join(filter(str.isprintable, " ".join(source.split())))
        grade, keys = grades.get(measures.grade_name(grade), ""), tuple(sorted(case.items()))
        given = Given(quantity, gage, grade, method, value, source, keys, str(self.source.path))
        alike = ((key, plain_word(own) if isinstance(own, str) else f"{own:.6g}") for key, own in keys)
        earlier = self.values.setdefault((quantity, gage, grade, method, *alike), given)
        if abs(earlier.value - value) > 1e-9 * abs(value):
            raise ValueError(
                f"{quantity} of gage {gage} is given twice{' for one case' if case else ''}, with different values"
            )

    def gage(self, value: object) -> str:
        name = measures.gage_name(value)
        return next((gage.name for gage in self.product.gages if gage.name.casefold() == name.casefold()), name)

    def typed(self, entry: Mapping[str, Any], key: str) -> None:
        names = [gage.name for gage in self.product.gages]
        gage = self.gage(str(entry.get("gage", "")))
        if gage not in names:
            fault = f"the product has no gage '{gage}'. {suggestion(gage, names)}" if gage else "this key is required"
            self.refuse(f"{key}.gage", fault)
        which = [measures.tidy(str(entry.get(name, "")))[: limits.NAME_CHARACTERS] for name in _WHICH[2:]]
        if (case := self.case(entry, key)) is None:
            return
        if "case" in entry and entry.keys() <= {*_WHICH, "case"}:
            self.refuse(key, "this entry has a case but no value")
        for name, stated in entry.items():
            if name in _SPELLED:
                dimension = QUANTITIES[_SPELLED[name]].dimension
                mark: measures.Decimal = None if "," in str(stated) else "."
                try:
                    self.add(
                        _SPELLED[name],
                        measures.measure(stated, dimension, dimension.unit(self.source.system), mark)[0],
                        case,
                        gage,
                        *which,
                    )
                except ValueError as error:
                    self.refuse(f"{key}.{name}", error)
            elif name in given_cases.KEYS:
                self.refuse(f"{key}.{name}", f'unknown key. It belongs in the case, as case = "{name}=..."')
            elif name in ("slab_weight", "concrete_volume"):
                self.refuse(f"{key}.{name}", "this follows from the profile and the concrete, and cannot be given")
            elif name not in (*_WHICH[1:], "case"):
                known = [*_WHICH[1:], "case", "file", *map(american, _GIVABLE)]
                self.refuse(f"{key}.{name}", f"unknown key. {suggestion(name, known)}")

    def case(self, entry: Mapping[str, Any], key: str) -> given_cases.Stated | None:
        try:
            return given_cases.read(entry.get("case", ""), self.source.system)
        except ValueError as error:
            self.refuse(f"{key}.case", error)
            return None

    def tabled(self, entry: Mapping[str, Any], key: str) -> None:
        for name in entry.keys() - set(_OF_TABLE):
            self.refuse(f"{key}.{name}", f"unknown key. {suggestion(name, _OF_TABLE)}")
        per = "panel" if entry.get("per") == "panel" else "width"
        names = _NAMES[per]
        chosen = entry.get("columns", list(names))
        if entry.get("per", "width") not in ("width", "panel"):
            return self.refuse(f"{key}.per", 'expected "width" or "panel"')
        if not isinstance(chosen, list) or not all(isinstance(name, str) and name in names for name in chosen):
            return self.refuse(f"{key}.columns", f"expected a list of quantities, from: {', '.join(names)}")
        if (case := self.case(entry, key)) is None:
            return None
        tables = self.files.tables(self.source.file(str(entry["file"])), per, self.mapped)
        if "columns" in entry:
            for name in (name for name in chosen if not any(name in table.named for table in tables)):
                self.refuse(f"{key}.columns", f"{tables[0].place} has no column for {name}")
        tables = [table for table in tables if table.rows]
        titles = title_facts(tables, Known(self.files.ids, self.product.grades))
        if len({facts.get("product") for facts in titles}) == 1:  # one product's table may be given to its twin
            titles = [facts | {"product": ""} for facts in titles]
        stated = {name: str(entry[name]) for name in _WHICH[2:] if name in entry}
        used = 0
        for table, facts in zip(tables, with_stated(titles, stated), strict=True):
            if "columns" in entry:  # then these are only other columns that were not chosen
                by_case = "value" in table.named or any(name in GIVEN_BY_CASE for name in chosen)
                idle = ("Fy",) if by_case else ("Fy", *_OF_CASE)
                table = replace(
                    table, columns=tuple(replace(c, name="") if c.name in idle else c for c in table.columns)
                )
            self.doubt_blank_grades(table)
            columns = self.columns(table, names, chosen if "columns" in entry else None)
            for row in table.rows:
                used += self.row(table, row, columns, per, facts, case)
        if not used:
            self.refuse(f"{key}.file", f"{entry['file']} has no rows for this product")
        return None

    def doubt_blank_grades(self, table: Table) -> None:
        """A blank grade is every grade, but to the left of the gages it may have been meant as the one above."""
        grade, gage = table.named.get("grade"), table.named.get("gage")
        if grade and gage and grade.index < gage.index and len(self.product.grades) > 1:
            blank = [row.line for row in table.rows if row.cells[grade.index] == ""]
            if blank and blank[0] != table.rows[0].line:
                message = "a blank grade is taken as every grade; if it is the one above, write it on each row"
                self.files.reading.warnings.append(Problem(message, table.place, key=lines_named(blank)))

    def columns(self, table: Table, names: Mapping[str, str], chosen: list[str] | None) -> list[Column]:
        """The columns of quantities that are to be read. The others are refused, or named in a warning."""
        columns = [column for column in table.columns if column.name in (names if chosen is None else chosen)]
        left = [c for c in table.columns if (c.name in names or not c.name) and c not in columns]
        long_rows = [table.named[name] for name in ("quantity", "value") if name in table.named]
        if len(long_rows) == 1:
            message = "not used: long rows need both a `quantity` and a `value` column"
            self.files.reading.skip(table.problem(None, long_rows[0], message))
        if chosen is None:
            for other in left:
                message = (
                    f"unknown column. {suggestion(other.heading, names)} Rename it, list the `columns` to use, or "
                )
                self.problems.append(
                    table.problem(None, other, message + GIVEN_TABLES["width"].mapping, self.product.id)
                )
        elif left:
            message = f"not in `columns`, and so not used: {', '.join(repr(column.heading) for column in left)}"
            self.files.reading.skip(Problem(message, table.place))
        return columns

    def row(
        self,
        table: Table,
        row: Row,
        columns: list[Column],
        per: str,
        facts: Mapping[str, str],
        of_entry: given_cases.Stated,
    ) -> bool:
        """Add a row's values, and say whether it is this product's."""
        column = None
        try:
            which = {}
            for name in _WHICH:
                column = table.named.get(name)
                own = values.text(row, column) if name == "source" else values.word(row, column)
                which[name] = own or facts.get(name, "")
                if not which[name] and (name == "gage" or (name == "product" and column)):
                    raise ValueError(f"the cell is empty; write the {name} on the first of its rows, or on each")
                if name == "product" and which[name].casefold() not in (self.product.id.casefold(), ""):
                    return False
            self.files.taken.add((table.place, row.line))
            column = table.named.get("gage")
            gage = self.gage(values.gage(which["gage"]))
            if not gage[:1].isdigit() and gage not in [known.name for known in self.product.gages]:
                raise ValueError(f"the product has no gage '{gage}'")
            column = table.named.get("Fy")
            grade = which["grade"] or self.grade_of(table, row)
            column = table.named.get("case")
            written = given_cases.read(values.text(row, column), self.source.system, table.decimal)
            keyed: given_cases.Stated = {}
            for name in given_cases.KEYS:
                if (column := table.named.get(name)) and not values.is_blank(row.cells[column.index]):
                    keyed[name] = self.case_cell(table, row, column)
                    if written.get(name, keyed[name]) != keyed[name]:
                        raise ValueError(f"the row's case has another {name}")
            column = table.named.get("quantity")
            for column in [*columns, *self.long_row(table, row, per)]:
                quantity, cell = QUANTITIES[_NAMES[per][column.name]], row.cells[column.index]
                if not values.is_blank(cell) or (quantity.signed and cell == 0):
                    value = self.amount(table, row, column, quantity.dimension, per)
                    method = self.method(column.method, which["method"])
                    case = self.case_of_cell(table, quantity.name, facts, of_entry | keyed) | written
                    self.add(quantity.name, value or 0.0, case, gage, grade, method, which["source"])
        except ValueError as error:
            self.files.taken.add((table.place, row.line))
            self.problems.append(table.problem(row, column, error, self.product.id))
        return True

    def amount(self, table: Table, row: Row, column: Column, dimension: Dimension, per: str) -> float | None:
        """A cell in kip and inch. A `unit` column is for each cell of its row that has no unit of its own."""
        cell, system = row.cells[column.index], self.source.system
        of_row = f"Units: ({unit})" if (unit := values.text(row, table.named.get("unit"))) else ""
        kinds = {QUANTITIES[_NAMES[per][name]].dimension for name in table.named if name in _NAMES[per]}
        alone = kinds == {dimension} and not table.unknown and "Fy" not in table.named
        if alone and cells.is_numeric(cell) and not values.unit_of(table, cell, column, dimension, system, of_row):
            values.check_title_units(table, column, dimension, of_row)
        return values.amount(table, cell, column, dimension, system, of_row)

    def case_cell(self, table: Table, row: Row, column: Column) -> float | str:
        cell, system = row.cells[column.index], self.source.system
        if column.name in CASE_MEASURES and not plain_word(str(cell)).startswith("side"):
            return values.amount(table, cell, column, CASE_MEASURES[column.name], system) or 0.0
        return given_cases.value_of(column.name, values.word(row, column), system, table.decimal)

    def case_of_cell(
        self, table: Table, quantity: str, titled: Mapping[str, str], keyed: given_cases.Stated
    ) -> given_cases.Stated:
        """A quantity's own keys, from the titles and the row. The others may be for another quantity of the row."""
        keys = GIVEN_BY_CASE.get(quantity, ())
        if not keys and keyed and not any(name in GIVEN_BY_CASE for name in table.named):
            return keyed  # to be refused
        case = {key: given_cases.value_of(key, titled[key], self.source.system) for key in keys if key in titled}
        case |= {key: keyed[key] for key in keys if key in keyed}
        for key in keys:
            if key in table.named and key not in (*case, *given_cases.OPTIONAL):
                message = f"a blank {key} is taken as every one; if it is the one above, write it on each row"
                if (doubt := Problem(message, table.place)) not in self.files.reading.warnings:
                    self.files.reading.warnings.append(doubt)
        return case

    def grade_of(self, table: Table, row: Row) -> str:
        """The grade that has the yield stress in a row, if it has one."""
        column = table.named.get("Fy")
        Fy = values.amount(table, row.cells[column.index], column, STRESS, self.source.system) if column else None
        if Fy is None:
            return ""
        grades = [grade.name for grade in self.product.grades if abs(grade.Fy - Fy) < 0.005 * Fy]
        if len(grades) != 1:
            raise ValueError("no one grade of the product has this Fy; name the grade in a `grade` column")
        return grades[0]

    def method(self, of_column: str, of_row: str) -> str:
        if of_column != FACTORED:
            return of_column or of_row
        if of_row.upper() in ("LRFD", "LSD"):
            return of_row
        if "LRFD" in self.methods and "LSD" in self.methods:
            raise ValueError("φ could be that of LRFD or of LSD; say which `method`")
        return "LSD" if "LSD" in self.methods else "LRFD"

    def long_row(self, table: Table, row: Row, per: str) -> Iterator[Column]:
        """The `value` column, as the quantity that a row names."""
        if "quantity" in table.named and "value" in table.named:
            stated, value = values.word(row, table.named["quantity"]), table.named["value"]
            meaning = _vocabulary(per).meaning(stated)
            if meaning.name not in _NAMES[per] or not meaning.exact:
                raise ValueError(f"'{stated}' cannot be given. {suggestion(stated, _NAMES[per])}")
            unit = values.text(row, table.named.get("unit")) or meaning.unit or value.unit
            yield replace(value, name=meaning.name, unit=unit, method=meaning.method or value.method)


@cache
def _vocabulary(per: str) -> Vocabulary:
    return Vocabulary(GIVEN_TABLES[per], {})


def read_given(
    entries: object,
    product: Product,
    methods: tuple[str, ...],
    source: Source,
    files: GivenFiles,
    mapped: Mapping[str, str],
    problems: list[Problem],
) -> tuple[Given, ...]:
    """A product's given values. A table's rows for gages that it lacks are kept, for the checks to point out."""
    reader = _Reader(product, methods, source, files, mapped, problems)
    for number, entry in enumerate(entries if isinstance(entries, list) else [entries], 1):
        key = f"given[{number}]"
        try:
            if isinstance(entry, str):
                reader.tabled({"file": entry}, key)
            elif isinstance(entry, dict):
                (reader.tabled if "file" in entry else reader.typed)(entry, key)
            else:
                reader.refuse(key, "expected a table of values or the name of a file")
        except DeckpubError as error:
            problems += [Problem(p.message, p.file, product.id, p.key or key) for p in error.problems]
    return tuple(reader.values.values())
