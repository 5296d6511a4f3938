"""One table's cells, each with everything that is known of it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary, unit_in
from deckpub.catalog.readers.tables.model import Cell, Column, Reading, Table
from deckpub.catalog.readers.tables.stated_units import is_length, looks_like_unit
from deckpub.catalog.readers.tables.titles import WHICH_KEYS, Known
from deckpub.errors import refusal
from deckpub.quantities import QUANTITIES, Quantity
from deckpub.results.claims.columns import Columns, not_understood
from deckpub.results.claims.headings import BY_SPAN_COUNT, VALUES
from deckpub.results.claims.model import Claim, Facts
from deckpub.results.claims.rows import RowLabels

#: The loads that are printed in pairs: by strength, and by deflection.
_PAIRS = (("uniform_load", "deflection_load"), ("superimposed_load", "superimposed_deflection_load"))


class TableCells:
    """One table: long rows with a `value` column, a column for each quantity, or a grid with a column for each span.

    What is known of a cell comes from the titles and options, then from its row, then from its column.
    """

    def __init__(
        self,
        table: Table,
        facts: Facts,
        given: Facts,
        catalog: Catalog,
        known: Known,
        vocabulary: Vocabulary,
        reading: Reading,
    ) -> None:
        if "quantity" in given:  # the user's word stands against that of a title
            facts = {key: text for key, text in facts.items() if key != "criterion"}
        self.table, self.facts, self.reading, self.methods = table, facts, reading, catalog.head.methods
        self.system = system = catalog.head.units
        self.columns = Columns(table, facts, system, known, vocabulary, reading)
        self.row_labels = RowLabels(table, self.columns.labels, self.columns.grid, facts, known, vocabulary, system)

    def claims(self) -> Iterator[Claim]:
        rows = self.table.rows
        unlabeled = self.columns.grid and not any(
            column.name in ("criteria", "quantity") for column in self.columns.labels
        )
        for row, above, below in zip(rows, [None, *rows], [*rows[1:], None], strict=False):
            place, fault, own = f"{self.table.place} line {row.line}", "", {}
            try:
                own = self.row_labels.read(row)
                if unlabeled and row.continues and "criterion" not in own:
                    if above and above.continues:
                        raise ValueError("a third row has the same labels; say what each is in a `criteria` column")
                    own["criterion"] = self._order()[1]
                    self.reading.note(self.table, f"a row with no label of its own is the {own['criterion']} load")
                elif unlabeled and below and below.continues:
                    own.setdefault("criterion", self._order()[0])
            except ValueError as error:
                fault = str(error)
            for column, more in self.columns.values:
                where = place if column.name in VALUES else f"{place}, column '{column.heading}'"
                facts = self.facts | own | more
                if not column.name and not more:
                    facts["quantity"] = column.heading
                    yield self._claim(where, facts, row.cells[column.index], column, not_understood(column))
                    continue
                for cell, paired in self._cells(row.cells[column.index], column, facts, "quantity" in own):
                    yield self._claim(where, paired, cell, column, fault)

    def _order(self, criterion: str = "") -> list[str]:
        reverse = "deflection / strength" in (criterion, self.facts.get("criterion"))
        return ["deflection", "strength"] if reverse else ["strength", "deflection"]

    def _cells(self, cell: Cell, column: Column, facts: Facts, named: bool) -> Iterator[tuple[Cell, Facts]]:
        """A cell with its quantity, or each half of a cell such as `173 / 97`."""
        if "span" in facts and (not column.name or "criterion" in facts):
            facts.setdefault("quantity", "superimposed_load" if "slab" in facts else "uniform_load")
        pair = next((pair for pair in _PAIRS if facts.get("quantity") in pair), None)
        if pair is None:
            yield cell, facts
            return
        if not column.name and pair == _PAIRS[0]:
            facts.setdefault("direction", "inward")
        by_criterion = dict(zip(("strength", "deflection"), pair, strict=True))
        halves = re.split(r"(?<![A-Za-z])\s*/\s*|\s*\n\s*", cell) if isinstance(cell, str) else []
        if len(halves) == 2 and not cells.is_date(str(cell)):
            self.reading.note(
                self.table, f"a cell of two loads is {' / '.join(self._order(facts.get('criterion', '')))}"
            )
            for half, criterion in zip(halves, self._order(facts.get("criterion", "")), strict=True):
                yield half, facts | {"quantity": by_criterion[criterion]}
        elif named or column.name in QUANTITIES:
            yield cell, facts
        else:
            yield cell, facts | {"quantity": by_criterion.get(facts.get("criterion", ""), facts["quantity"])}

    def _claim(self, place: str, facts: Facts, cell: Cell, column: Column, fault: str) -> Claim:
        which = {key: facts[key] for key in WHICH_KEYS if key in facts} or {"quantity": ""}
        if which.get("method") == FACTORED:
            factored = [method for method in self.methods if method != "ASD"] or ["LRFD"]
            which["method"] = factored[0]
            if len(factored) > 1:
                which["method"] = self.facts.get("method", "LRFD or LSD")
        case = {key: text for key, text in facts.items() if key not in (*WHICH_KEYS, "criterion", "unit", "own unit")}
        unit = facts.get("own unit", column.unit)
        if (quantity := QUANTITIES.get(which.get("quantity", ""))) and not values.is_blank(cell):
            try:
                unit = self._unit(cell, column, quantity, facts)
            except ValueError as error:
                raise refusal(str(error), place) from None
        return Claim(place, which, case, cell, unit, self.table.decimal, fault)

    def _unit(self, cell: Cell, column: Column, quantity: Quantity, facts: Facts) -> str:
        """The unit of a cell, unless it is the catalog's. A ValueError says that it is not understood."""
        dimension, of_row = quantity.dimension, facts.get("unit", "")
        column = replace(column, name=quantity.name)
        unit = facts.get("own unit") or values.unit_of(self.table, cell, column, dimension, self.system, of_row)
        if quantity.name in BY_SPAN_COUNT and not unit:
            unit = next(filter(is_length, map(unit_in, reversed(column.parts))), "")
        if unit and looks_like_unit(unit) and not measures.is_understood(unit) and unit not in dimension.printed:
            raise ValueError(values.unit_not_understood(unit, dimension))
        if not unit and cells.is_numeric(cell) and self._has_one_kind_of_value:
            values.check_title_units(self.table, column, dimension, of_row)
        return unit

    @cached_property
    def _has_one_kind_of_value(self) -> bool:
        """Whether a unit in its title can be for nothing but its values."""
        named = {own.get("quantity", "") for _, own in self.columns.values}
        others = [
            own for own in self.columns.labels if own.name in ("quantity", "pressure", "concrete", "fc", "tension")
        ]
        return len(named) == 1 and not others
