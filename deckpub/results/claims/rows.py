"""What a row's labels say of its values."""

import re
from functools import cache

from deckpub.cases import parse_case
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary
from deckpub.catalog.readers.tables.model import Column, Row, Table
from deckpub.catalog.readers.tables.stated_units import units_in
from deckpub.catalog.readers.tables.titles import Known, span_count, stated
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.claims.lengths import feet_and_inches
from deckpub.results.claims.model import Facts
from deckpub.results.files import revived
from deckpub.units import System


def criterion_facts(name: str, text: str) -> Facts:
    """Whether a label such as `L/240` means strength or deflection, with any limit, method or direction in it."""
    own = stated(text, Known())
    if re.search(r"[φϕΦøØ]", text):
        own |= {"method": own.get("method", FACTORED), "criterion": "strength"}
    elif "criterion" not in own and re.match(r"(?i)allowable|available|asd$|lrfd$|lsd$|w ?/ ?ω|bending", text):
        own["criterion"] = "strength"
    elif name == "criteria" and re.fullmatch(r"[1-6]\d0", text):
        own = {"criterion": "deflection", "limit": text}
    return own


class RowLabels:
    """Reads a table's columns of `labels`. In a `grid` the spans are headings, so a label of `span` counts them."""

    def __init__(
        self,
        table: Table,
        labels: list[Column],
        grid: bool,
        facts: Facts,
        known: Known,
        vocabulary: Vocabulary,
        system: System,
    ) -> None:
        self.table, self.labels, self.grid, self.system = table, labels, grid, system
        self.facts, self.known, self.vocabulary = facts, known, vocabulary
        self.label = cache(self._label)

    def _label(self, name: str, text: str) -> Facts:
        """What a cell in a column of labels says. It is empty for criteria that are not understood."""
        if name == "case":
            return dict(parse_case(text))
        if name == "quantity" and (meaning := self.vocabulary.meaning(text)).name in QUANTITIES and meaning.exact:
            own = {"quantity": meaning.name, "method": meaning.method, "own unit": meaning.unit}
            return {key: value for key, value in own.items() if value}
        if name in ("criteria", "quantity", "load", "limit"):
            own = criterion_facts(name, text)
            if name == "criteria" or "criterion" in own or "direction" in own:
                return own
        if name == "direction":
            return {name: stated(text, Known()).get(name, text)}
        if name == "span" and (count := span_count(text)) and (self.grid or not text.isdigit()):
            return {"spans": count}
        if name == "span":
            return {name: feet_and_inches(measures.unmarked(text))}
        return {name: revived(measures.unmarked(text) if name in ("grade", "method", *CASE_MEASURES) else text)}

    def read(self, row: Row) -> Facts:
        """What a row says of its values. A ValueError says why it cannot be read."""
        own: Facts = {}
        for column in sorted(self.labels, key=lambda column: column.name != "case"):
            try:
                text = values.word(row, column)
            except ValueError as error:
                raise ValueError(f"column '{column.heading}': {error}") from None
            if text:
                facts = self.label(column.name, text)
                if not facts and column.name == "criteria":
                    raise ValueError(f"'{text}' is not understood; write strength, or a deflection limit such as L/240")
                own |= facts
                if column.name in CASE_MEASURES and re.fullmatch(r"[\d.,/ ]+", facts.get(column.name, "")):
                    cell, dimension = row.cells[column.index], CASE_MEASURES[column.name]
                    unit = values.unit_of(self.table, cell, column, dimension, self.system)
                    own[column.name] = f"{own[column.name]} {unit}".rstrip()
                elif column.name in ("criteria", "quantity", "load", "limit") and units_in(text):
                    own["unit"] = text
        if unit := values.text(row, self.table.named.get("unit")):
            own["own unit"] = unit
        Fy = self.table.named.get("Fy")
        if Fy and "grade" not in self.facts and (grade := self.known.grade(cells.shown(row.cells[Fy.index]))):
            own.setdefault("grade", grade)
        return own
