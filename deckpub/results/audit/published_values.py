"""Reads a table that is already published, for an audit: each cell, with what the table says that it is."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from deckpub.cases import parse_case
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, titles
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary, check_heading_map, unit_in
from deckpub.catalog.readers.tables.model import Cell, Column, Reading, Row, describe_lines
from deckpub.catalog.readers.tables.reader import read_tables
from deckpub.catalog.readers.tables.titles import RESULT_KEYS, Criterion, KnownNames, is_length, looks_like_unit
from deckpub.errors import refusal
from deckpub.quantities import QUANTITIES, Quantity
from deckpub.results.audit import published_tables
from deckpub.results.audit.published_tables import LABEL_WITH_UNIT, PUBLISHED, ROW_UNIT, Facts, heading_fault

#: The loads that are printed in pairs: by strength, and by deflection.
_LOAD_PAIRS = (("uniform_load", "deflection_load"), ("superimposed_load", "superimposed_deflection_load"))


@dataclass(frozen=True)
class PublishedValue:
    """One published cell. `result_keys` holds whatever is known of its product, gage, grade, method and quantity.

    `fault` says why its row or its column cannot be read.
    """

    place: str
    result_keys: Mapping[str, str]
    case: Mapping[str, str]
    cell: Cell
    unit: str
    decimal: measures.DecimalMark
    fault: str = ""


@dataclass(frozen=True)
class AuditOptions:
    """What the user says of the file.

    `which` and `case` supply what it leaves unsaid. `per_panel` is for values of a whole panel, `tolerance` is an
    allowance in percent beyond rounding, and `headings` maps its headings to ours.
    """

    which: Mapping[str, str] = field(default_factory=dict)
    case: str = ""
    per_panel: bool = False
    tolerance: float = 0.0
    headings: Mapping[str, str] = field(default_factory=dict)


def read_published_values(
    path: Path, options: AuditOptions, catalog: Catalog, reading: Reading
) -> list[PublishedValue]:
    """Read every cell of a file's tables. A line of text among the rows becomes a value with no facts."""
    check_heading_map(options.headings, [PUBLISHED], path, "--heading")
    known = KnownNames([p.id for p in catalog.products], [grade for p in catalog.products for grade in p.grades])
    tables = read_tables(path, PUBLISHED, options.headings, reading)
    values = []
    for table in tables:
        values += [PublishedValue(f"{table.place} line {line}", {}, {}, text, "", None) for line, text in table.remarks]
        if table.remarks:
            reading.note(table, f"{describe_lines([line for line, _ in table.remarks])}: text, not a row")
    tables = [table for table in tables if table.rows]
    if not tables:
        raise refusal("it has no values under its headings", path)
    in_titles = titles.title_facts(tables, known)
    given = {**options.which, **parse_case(options.case)}
    vocabulary = Vocabulary(PUBLISHED, options.headings)
    for table, title, facts in zip(tables, in_titles, titles.merge_user_facts(in_titles, given), strict=True):
        used = [f"{key}={value}" for key, value in title.items() if facts[key] == value]
        used += dict.fromkeys(f"unit={unit.text}" for units in table.units for unit in units)
        if used:
            reading.note(table, f"{describe_lines([table.rows[0].line])} on: the titles give {', '.join(used)}")
        if "quantity" in given:  # the user's quantity overrules a title's "strength" or "deflection"
            facts.pop("criterion", None)
        values += _TableReader(table, facts, catalog.head, known, vocabulary, reading).read()
    return values


class _TableReader(published_tables.PublishedTable):
    """Reads long rows with a `value` column, a column for each quantity, or a grid with a column for each span.

    What is known of a cell comes from the titles and options, then from its row, then from its column.
    """

    def read(self) -> Iterator[PublishedValue]:
        rows = self.table.rows
        has_criteria = any(column.name in ("criteria", "quantity") for column in self.labels)
        rows_may_pair = self.is_grid and not has_criteria  # one row by strength, and the next by deflection
        for row, above, below in zip(rows, [None, *rows], [*rows[1:], None], strict=False):
            of_row, fault = {}, ""
            try:
                of_row = self.row_facts(row)
                if rows_may_pair and row.continues and "criterion" not in of_row:
                    if above and above.continues:
                        raise ValueError("a third row has the same labels; say what each is in a `criteria` column")
                    of_row["criterion"] = self._criteria_order()[1]
                    self.reading.note(self.table, f"a row with no label of its own is the {of_row['criterion']} load")
                elif rows_may_pair and below and below.continues:
                    of_row.setdefault("criterion", self._criteria_order()[0])
            except ValueError as error:
                fault = str(error)
            yield from self._row_values(row, of_row, fault)

    def _row_values(self, row: Row, of_row: Facts, fault: str) -> Iterator[PublishedValue]:
        line = f"{self.table.place} line {row.line}"
        for column, of_column in self.values:
            place = line if column.name in published_tables.VALUE_COLUMNS else f"{line}, column '{column.heading}'"
            cell, facts = row.cells[column.index], self.facts | of_row | of_column
            if not column.name and not of_column:
                yield self._value(place, facts | {"quantity": column.heading}, cell, column, heading_fault(column))
                continue
            for part, part_facts in self._split_cell(cell, column, facts, "quantity" in of_row):
                yield self._value(place, part_facts, part, column, fault)

    def _criteria_order(self, criterion: str = "") -> list[str]:
        """Return the order of two loads that are printed together. Strength is first unless the table says not."""
        order: list[str] = [Criterion.STRENGTH, Criterion.DEFLECTION]
        return order[::-1] if Criterion.DEFLECTION_FIRST in (criterion, self.facts.get("criterion")) else order

    def _split_cell(self, cell: Cell, column: Column, facts: Facts, named_by_row: bool) -> Iterator[tuple[Cell, Facts]]:
        """Yield a cell with its quantity, or each half of a cell such as `173 / 97`."""
        if "span" in facts and (not column.name or "criterion" in facts):
            facts.setdefault("quantity", "superimposed_load" if "slab" in facts else "uniform_load")
        pair = next((pair for pair in _LOAD_PAIRS if facts.get("quantity") in pair), None)
        if pair is None:
            yield cell, facts
            return
        if not column.name and pair == _LOAD_PAIRS[0]:
            facts.setdefault("direction", "inward")
        quantities: Facts = {Criterion.STRENGTH: pair[0], Criterion.DEFLECTION: pair[1]}
        halves = re.split(r"(?<![A-Za-z])\s*/\s*|\s*\n\s*", cell) if isinstance(cell, str) else []
        if len(halves) == 2 and not cells.is_date(str(cell)):
            order = self._criteria_order(facts.get("criterion", ""))
            self.reading.note(self.table, f"a cell of two loads is {' / '.join(order)}")
            for half, criterion in zip(halves, order, strict=True):
                yield half, facts | {"quantity": quantities[criterion]}
        elif named_by_row or column.name in QUANTITIES:
            yield cell, facts
        else:
            yield cell, facts | {"quantity": quantities.get(facts.get("criterion", ""), facts["quantity"])}

    def _value(self, place: str, facts: Facts, cell: Cell, column: Column, fault: str) -> PublishedValue:
        which = {key: facts[key] for key in RESULT_KEYS if key in facts} or {"quantity": ""}
        if which.get("method") == FACTORED:
            factored = [method for method in self.methods if method != "ASD"] or ["LRFD"]
            which["method"] = factored[0] if len(factored) == 1 else self.facts.get("method", "LRFD or LSD")
        not_of_case = (*RESULT_KEYS, "criterion", LABEL_WITH_UNIT, ROW_UNIT)
        case = {key: text for key, text in facts.items() if key not in not_of_case}
        unit = facts.get(ROW_UNIT, column.unit)
        if (quantity := QUANTITIES.get(which.get("quantity", ""))) and not cells.is_blank(cell):
            try:
                unit = self._unit(cell, column, quantity, facts)
            except ValueError as error:
                raise refusal(str(error), place) from None
        return PublishedValue(place, which, case, cell, unit, self.table.decimal, fault)

    def _unit(self, cell: Cell, column: Column, quantity: Quantity, facts: Facts) -> str:
        """Return the unit of a cell, or "" for the catalog's own. A ValueError says that it is not understood."""
        dimension, row_units = quantity.dimension, titles.units_in(facts.get(LABEL_WITH_UNIT, ""))
        column = replace(column, name=quantity.name)
        unit = facts.get(ROW_UNIT) or cells.unit_of(self.table, cell, column, dimension, self.system, row_units)
        if quantity.name in published_tables.BY_SPAN_COUNT and not unit:
            unit = next(filter(is_length, map(unit_in, reversed(column.parts))), "")
        if unit and looks_like_unit(unit) and not measures.is_known_unit(unit) and unit not in dimension.printed:
            raise ValueError(cells.unit_not_understood(unit, dimension))
        if not unit and cells.is_numeric(cell) and self._has_one_kind_of_value:
            cells.check_title_units(self.table, column, dimension, row_units)
        return unit

    @cached_property
    def _has_one_kind_of_value(self) -> bool:
        """Whether a unit in its title can be for nothing but its values."""
        quantities = {facts.get("quantity", "") for _, facts in self.values}
        labels = {column.name for column in self.labels}
        return len(quantities) == 1 and labels.isdisjoint(("quantity", "pressure", "concrete", "fc", "tension"))
