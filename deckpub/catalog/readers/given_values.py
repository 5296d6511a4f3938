"""Tested or published values that replace computed ones, typed in a catalog or read from a table."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

from deckpub import limits
from deckpub.cases import plain_word
from deckpub.catalog.keys.fields import Source
from deckpub.catalog.keys.products import Given, Product
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.given_cases import CASE_KEYS, OPTIONAL_KEYS, GivenCase, check_case, parse_case, parse_value
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary, trade_spellings
from deckpub.catalog.readers.tables.model import Column, Reading, Row, Table, TableKind, describe_lines
from deckpub.catalog.readers.tables.reader import read_tables, report_headings
from deckpub.catalog.readers.tables.titles import KnownNames, merge_user_facts, title_facts, units_in
from deckpub.codes.edition import METHODS
from deckpub.errors import DeckpubError, Problem, refusal, suggestion
from deckpub.quantities import CASE_MEASURES, GIVEN_BY_CASE, GIVEN_BY_METHOD, PANEL, QUANTITIES
from deckpub.spelling import american
from deckpub.units import STRESS, Dimension

#: A row's Fy names a grade if it is within this share of that grade's.
_FY_TOLERANCE = 0.005
_GIVABLE = [name for name, quantity in QUANTITIES.items() if quantity.givable or name in GIVEN_BY_CASE]
_BY_SPELLING = {spelled: name for name in _GIVABLE for spelled in (name, american(name))}
#: Available strengths, which depend on the design method.
_AVAILABLE = ("Ma+", "Ma-", "Va", "Ta", *GIVEN_BY_METHOD)
_CASE_COLUMNS = ("case", *CASE_KEYS)
_ROW_LABELS = ("product", "gage", "grade", "method", "source")
_LONG_ROW = ("quantity", "value", "unit")
#: What an entry may state for all of its values, and all the keys of one that names a file.
_QUALIFIERS = ("grade", "method", "source")
_FILE_ENTRY_KEYS = ("file", "per", "columns", "grade", "method", "source", "case")
#: For values per unit width and per panel, the quantity that each column gives.
_COLUMN_QUANTITIES = {
    "width": {name: name for name in _GIVABLE},
    "panel": {name.removeprefix(PANEL): name for name in _GIVABLE if name.startswith(PANEL)},
}
GIVEN_TABLES = {
    per: TableKind(
        what="a table of given values",
        mapping="map it in the catalog's `headings`",
        max_rows=50_000,
        spellings=trade_spellings([*_ROW_LABELS, *_LONG_ROW, "Fy", *names, *(_CASE_COLUMNS if per == "width" else ())]),
        anchors=("gage",),
        unitless=(*_ROW_LABELS, "quantity", "unit", *(key for key in _CASE_COLUMNS if key not in CASE_MEASURES)),
        labels=("product", "gage", "grade", "method"),
    )
    for per, names in _COLUMN_QUANTITIES.items()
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
                report_headings(table, self.reading)
        return self._tables[key]

    def warn_of_unused_rows(self) -> None:
        for table in chain(*self._tables.values()):
            if unused := [row for row in table.rows if (table.place, row.line) not in self.taken]:
                column = table.named.get("product")
                owners = dict.fromkeys(str(row.cells[column.index]) for row in unused) if column else table.title[-1:]
                message = f"not used: no product that names this file is {' or '.join(map(repr, owners)) or 'theirs'}"
                self.reading.skip(Problem(message, table.place, key=describe_lines([row.line for row in unused])))


def inherited_given(variant: Product, owner: Product) -> tuple[Given, ...]:
    """Return the owner's given values, without those of gages and grades that the variant is not sold in."""
    gages = {gage.name.casefold(): gage for gage in variant.gages}
    rows = []
    for given in owner.given:
        if gage := gages.get(given.gage.casefold()):
            grades = {measures.grade_name(grade.name): grade.name for grade in variant.grades_of(gage)} | {"": ""}
            if (grade := grades.get(measures.grade_name(given.grade))) is not None:
                rows.append(replace(given, gage=gage.name, grade=grade))
    return tuple(rows)


@dataclass
class GivenReader:
    """Collects one product's given values, and what is wrong with them."""

    product: Product
    methods: tuple[str, ...]
    source: Source
    files: GivenFiles
    mapped: Mapping[str, str]
    problems: list[Problem]
    values: dict[tuple[object, ...], Given] = field(default_factory=dict)

    def read(self, entries: object) -> tuple[Given, ...]:
        """Read a product's `given`. A table's rows for gages that it lacks are kept, for `check` to point out."""
        for number, entry in enumerate(entries if isinstance(entries, list) else [entries], 1):
            key = f"given[{number}]"
            try:
                if isinstance(entry, str):
                    entry = {"file": entry}
                if isinstance(entry, dict):
                    (self.read_file_entry if "file" in entry else self.read_typed_entry)(entry, key)
                else:
                    self.refuse(key, "expected a table of values or the name of a file")
            except DeckpubError as error:
                self.problems += [Problem(p.message, p.file, self.product.id, p.key or key) for p in error.problems]
        return tuple(self.values.values())

    def refuse(self, key: str, message: object, is_missing_key: bool = False) -> None:
        file = str(self.source.path)
        self.problems.append(Problem(str(message), file, self.product.id, key, is_missing_key=is_missing_key))

    def add(self, quantity: str, value: float, case: GivenCase, gage: str, grade: str, method: str, cited: str) -> None:
        """Record one value. A ValueError says why it cannot be given."""
        check_case(quantity, case)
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
        source = "".join(filter(str.isprintable, " ".join(cited.split())))
        grade, keys = grades.get(measures.grade_name(grade), ""), tuple(sorted(case.items()))
        given = Given(quantity, gage, grade, method, value, source, keys, str(self.source.path))
        comparable = ((key, plain_word(item) if isinstance(item, str) else f"{item:.6g}") for key, item in keys)
        earlier = self.values.setdefault((quantity, gage, grade, method, *comparable), given)
        if abs(earlier.value - value) > 1e-9 * abs(value):
            scope = " for one case" if case else ""
            raise ValueError(f"{quantity} of gage {gage} is given twice{scope}, with different values")

    def gage(self, value: object) -> str:
        """Return the product's own spelling of a gage, if it has that gage."""
        name = measures.gage_name(value)
        return next((gage.name for gage in self.product.gages if gage.name.casefold() == name.casefold()), name)

    def read_typed_entry(self, entry: Mapping[str, Any], key: str) -> None:
        names = [gage.name for gage in self.product.gages]
        gage = self.gage(str(entry.get("gage", "")))
        if gage not in names:
            fault = f"the product has no gage '{gage}'. {suggestion(gage, names)}" if gage else "this key is required"
            self.refuse(f"{key}.gage", fault, is_missing_key=not gage)
        qualifiers = [measures.tidy(str(entry.get(name, "")))[: limits.NAME_CHARACTERS] for name in _QUALIFIERS]
        case = self.entry_case(entry, key)
        if "case" in entry and entry.keys() <= {*_ROW_LABELS, "case"}:
            self.refuse(key, "this entry has a case but no value")
        for name, stated in entry.items():
            if quantity := _BY_SPELLING.get(name):
                dimension = QUANTITIES[quantity].dimension
                mark: measures.DecimalMark = None if "," in str(stated) else "."
                try:
                    value = measures.parse_measure(stated, dimension, dimension.unit(self.source.system), mark).value
                    self.add(quantity, value, case, gage, *qualifiers)
                except ValueError as error:
                    self.refuse(f"{key}.{name}", error)
            elif name in CASE_KEYS:
                self.refuse(f"{key}.{name}", f'unknown key. It belongs in the case, as case = "{name}=..."')
            elif name in ("slab_weight", "concrete_volume"):
                self.refuse(f"{key}.{name}", "this follows from the profile and the concrete, and cannot be given")
            elif name not in ("gage", *_QUALIFIERS, "case"):
                known = ["gage", *_QUALIFIERS, "case", "file", *map(american, _GIVABLE)]
                self.refuse(f"{key}.{name}", f"unknown key. {suggestion(name, known)}")

    def entry_case(self, entry: Mapping[str, Any], key: str) -> GivenCase:
        try:
            return parse_case(entry.get("case", ""), self.source.system)
        except ValueError as error:
            raise refusal(str(error), self.source.path, key=f"{key}.case") from None

    def read_file_entry(self, entry: Mapping[str, Any], key: str) -> None:
        for name in entry.keys() - set(_FILE_ENTRY_KEYS):
            self.refuse(f"{key}.{name}", f"unknown key. {suggestion(name, _FILE_ENTRY_KEYS)}")
        per = "panel" if entry.get("per") == "panel" else "width"
        names = _COLUMN_QUANTITIES[per]
        chosen = entry.get("columns", list(names))
        if entry.get("per", "width") not in ("width", "panel"):
            raise refusal('expected "width" or "panel"', self.source.path, key=f"{key}.per")
        if not isinstance(chosen, list) or not all(isinstance(name, str) and name in names for name in chosen):
            message = f"expected a list of quantities, from: {', '.join(names)}"
            raise refusal(message, self.source.path, key=f"{key}.columns")
        case = self.entry_case(entry, key)
        tables = self.files.tables(self.source.file(str(entry["file"])), per, self.mapped)
        if "columns" in entry:
            for name in (name for name in chosen if not any(name in table.named for table in tables)):
                self.refuse(f"{key}.columns", f"{tables[0].place} has no column for {name}")
        tables = [table for table in tables if table.rows]
        titles = title_facts(tables, KnownNames(self.files.ids, self.product.grades))
        if len({facts.get("product") for facts in titles}) == 1:  # one product's table may be given to its twin
            titles = [facts | {"product": ""} for facts in titles]
        stated = {name: str(entry[name]) for name in _QUALIFIERS if name in entry}
        used = 0
        for table, facts in zip(tables, merge_user_facts(titles, stated), strict=True):
            if "columns" in entry:
                table = _without_unchosen_labels(table, chosen)
            self.warn_of_blank_grades(table)
            columns = self.value_columns(table, names, chosen if "columns" in entry else None)
            for row in table.rows:
                used += self.read_row(table, row, columns, per, facts, case)
        if not used:
            self.refuse(f"{key}.file", f"{entry['file']} has no rows for this product")

    def warn_of_blank_grades(self, table: Table) -> None:
        """Warn that a blank grade is every grade: left of the gages, it may be meant as the one above."""
        grade, gage = table.named.get("grade"), table.named.get("gage")
        if grade and gage and grade.index < gage.index and len(self.product.grades) > 1:
            blank = [row.line for row in table.rows if row.cells[grade.index] == ""]
            if blank and blank[0] != table.rows[0].line:
                message = "a blank grade is taken as every grade; if it is the one above, write it on each row"
                self.files.reading.warnings.append(Problem(message, table.place, key=describe_lines(blank)))

    def value_columns(self, table: Table, names: Mapping[str, str], chosen: list[str] | None) -> list[Column]:
        """Return the columns of quantities to be read. The others are refused, or named in a warning."""
        columns = [column for column in table.columns if column.name in (names if chosen is None else chosen)]
        unused = [c for c in table.columns if (c.name in names or not c.name) and c not in columns]
        long_rows = [table.named[name] for name in ("quantity", "value") if name in table.named]
        if len(long_rows) == 1:
            message = "not used: long rows need both a `quantity` and a `value` column"
            self.files.reading.skip(table.problem(None, long_rows[0], message))
        if chosen is None:
            advice = f"Rename it, list the `columns` to use, or {GIVEN_TABLES['width'].mapping}"
            for other in unused:
                message = f"unknown column. {suggestion(other.heading, names)} {advice}"
                self.problems.append(table.problem(None, other, message, self.product.id))
        elif unused:
            message = f"not in `columns`, and so not used: {', '.join(repr(column.heading) for column in unused)}"
            self.files.reading.skip(Problem(message, table.place))
        return columns

    def read_row(
        self, table: Table, row: Row, columns: list[Column], per: str, facts: Mapping[str, str], entry_case: GivenCase
    ) -> bool:
        """Add a row's values, and return whether it is this product's."""
        reader = cells.RowReader(table, row, self.source.system)
        try:
            labels = {}
            for name in _ROW_LABELS:
                labels[name] = (reader.read_text if name == "source" else reader.read_name)(name) or facts.get(name, "")
                if not labels[name] and (name == "gage" or (name == "product" and reader.column)):
                    raise ValueError(f"the cell is empty; write the {name} on the first of its rows, or on each")
                if name == "product" and labels[name].casefold() not in (self.product.id.casefold(), ""):
                    return False
            reader.select("gage")
            gage = self.gage(cells.parse_gage(labels["gage"]))
            if not gage[:1].isdigit() and gage not in [known.name for known in self.product.gages]:
                raise ValueError(f"the product has no gage '{gage}'")
            grade = labels["grade"] or self.grade_of(reader)
            in_case_column = parse_case(reader.read_text("case"), self.source.system, table.decimal)
            in_key_columns: GivenCase = {}
            for name in CASE_KEYS:
                if not cells.is_blank(reader.read_cell(name)):
                    in_key_columns[name] = _case_value(reader, name)
                    if in_case_column.get(name, in_key_columns[name]) != in_key_columns[name]:
                        raise ValueError(f"the row's case has another {name}")
            for column in [*columns, *_long_row(reader, per)]:
                reader.column = column
                quantity, cell = QUANTITIES[_COLUMN_QUANTITIES[per][column.name]], row.cells[column.index]
                if not cells.is_blank(cell) or (quantity.signed and cell == 0):
                    value = self.amount(table, row, column, quantity.dimension, per)
                    method = self.method(column.method, labels["method"])
                    case = self.case_of_cell(table, quantity.name, facts, entry_case | in_key_columns) | in_case_column
                    self.add(quantity.name, value or 0.0, case, gage, grade, method, labels["source"])
        except ValueError as error:
            self.problems.append(table.problem(row, reader.column, error, self.product.id))
        self.files.taken.add((table.place, row.line))
        return True

    def amount(self, table: Table, row: Row, column: Column, dimension: Dimension, per: str) -> float | None:
        """Return a cell in kip and inch. A `unit` column is for each cell of its row that has no unit of its own."""
        cell, system = row.cells[column.index], self.source.system
        stated = cells.read_text(row, table.named.get("unit"))
        row_units = units_in(f"Units: ({stated})") if stated else ()  # even a word that is not understood is a unit
        quantities = _COLUMN_QUANTITIES[per]
        dimensions = {QUANTITIES[quantities[name]].dimension for name in table.named if name in quantities}
        one_kind = dimensions == {dimension} and not table.unknown and "Fy" not in table.named
        if one_kind and cells.is_numeric(cell) and not cells.unit_of(table, cell, column, dimension, system, row_units):
            cells.check_title_units(table, column, dimension, row_units)
        return cells.read_amount(table, cell, column, dimension, system, row_units)

    def case_of_cell(self, table: Table, quantity: str, in_titles: Mapping[str, str], in_row: GivenCase) -> GivenCase:
        """Pick a quantity's own keys from the titles and the row. The others may be for another quantity."""
        keys = GIVEN_BY_CASE.get(quantity, ())
        if not keys and in_row and not any(name in GIVEN_BY_CASE for name in table.named):
            return in_row  # to be refused
        case = {key: parse_value(key, in_titles[key], self.source.system) for key in keys if key in in_titles}
        case |= {key: in_row[key] for key in keys if key in in_row}
        for key in keys:
            if key in table.named and key not in (*case, *OPTIONAL_KEYS):
                message = f"a blank {key} is taken as every one; if it is the one above, write it on each row"
                if (doubt := Problem(message, table.place)) not in self.files.reading.warnings:
                    self.files.reading.warnings.append(doubt)
        return case

    def grade_of(self, reader: cells.RowReader) -> str:
        """Return the grade that has the row's yield stress, or "" if the row has none."""
        if (Fy := reader.read_measure("Fy", STRESS)) is None:
            return ""
        grades = [grade.name for grade in self.product.grades if abs(grade.Fy - Fy) < _FY_TOLERANCE * Fy]
        if len(grades) != 1:
            raise ValueError("no one grade of the product has this Fy; name the grade in a `grade` column")
        return grades[0]

    def method(self, of_column: str, of_row: str) -> str:
        """Return a value's design method. A heading with φ takes the row's, or the catalog's LRFD or LSD."""
        if of_column != FACTORED:
            return of_column or of_row
        if of_row.upper() in ("LRFD", "LSD"):
            return of_row
        if "LRFD" in self.methods and "LSD" in self.methods:
            raise ValueError("φ could be that of LRFD or of LSD; say which `method`")
        return "LSD" if "LSD" in self.methods else "LRFD"


def _case_value(reader: cells.RowReader, key: str) -> float | str:
    if key in CASE_MEASURES and not plain_word(str(reader.read_cell(key))).startswith("side"):
        return reader.read_measure(key, CASE_MEASURES[key]) or 0.0
    return parse_value(key, reader.read_name(key), reader.system, reader.table.decimal)


def _long_row(reader: cells.RowReader, per: str) -> Iterator[Column]:
    """Yield the `value` column, renamed for the quantity that the row names."""
    if reader.select("quantity") and (value := reader.table.named.get("value")):
        stated = reader.read_name("quantity")
        meaning = _vocabulary(per).meaning(stated)
        if meaning.name not in _COLUMN_QUANTITIES[per] or not meaning.exact:
            raise ValueError(f"'{stated}' cannot be given. {suggestion(stated, _COLUMN_QUANTITIES[per])}")
        unit = cells.read_text(reader.row, reader.table.named.get("unit")) or meaning.unit or value.unit
        yield replace(value, name=meaning.name, unit=unit, method=meaning.method or value.method)


def _without_unchosen_labels(table: Table, chosen: list[str]) -> Table:
    """Where an entry lists its `columns`, Fy and the keys of a case are only other columns that were not chosen."""
    by_case = "value" in table.named or any(name in GIVEN_BY_CASE for name in chosen)
    unchosen = ("Fy",) if by_case else ("Fy", *_CASE_COLUMNS)
    columns = (replace(column, name="") if column.name in unchosen else column for column in table.columns)
    return replace(table, columns=tuple(columns))


@cache
def _vocabulary(per: str) -> Vocabulary:
    return Vocabulary(GIVEN_TABLES[per], {})
