"""What a table's columns hold, and what their headings say of the values under them."""

import re
from dataclasses import replace

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import Vocabulary, understood
from deckpub.catalog.readers.tables.model import IGNORE, Column, Reading, Table
from deckpub.catalog.readers.tables.stated_units import is_length
from deckpub.catalog.readers.tables.titles import CASE_KEYS, Known, span_count, stated
from deckpub.errors import refusal, suggestion
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.claims.headings import BY_SPAN_COUNT, LABELS, PUBLISHED, VALUES
from deckpub.results.claims.lengths import feet_and_inches, heading_length
from deckpub.results.claims.model import Facts
from deckpub.results.claims.rows import criterion_facts
from deckpub.spelling import american


def not_understood(column: Column) -> str:
    if column.heading.endswith("(a date)") or cells.is_date(column.heading):
        return f"the heading is not understood: {cells.A_DATE}"
    hint = suggestion(column.heading, map(american, QUANTITIES))
    return f"the heading is not understood; {PUBLISHED.mapping}. {hint if len(hint) < 60 else ''}".strip()


class Columns:
    """A table's columns of `labels` and of `values`. `facts` are what its titles and the options say."""

    def __init__(
        self, table: Table, facts: Facts, system: u.System, known: Known, vocabulary: Vocabulary, reading: Reading
    ) -> None:
        self.table, self.facts, self.system, self.known, self.vocabulary = table, facts, system, known, vocabulary
        self.labels: list[Column] = []
        self.values: list[tuple[Column, Facts]] = []
        meanings = []
        for column in table.columns:
            column, own = self._understand(column)
            if column.name in LABELS:
                self.labels.append(column)
            elif column.name not in ("unit", IGNORE):
                self.values.append((column, own))
            if column.name:
                more = [f"{key}={text}" for key, text in own.items() if key in CASE_KEYS]
                meanings.append(", ".join([understood(column), *more]))
            elif own:
                meanings.append(f"'{column.heading}' is {', '.join(f'{key}={text}' for key, text in own.items())}")
            else:
                reading.skip(table.problem(None, column, not_understood(column)))
        reading.note(table, f"line {table.line}: {'; '.join(meanings)}")
        if not self.values:
            message = "found no values: it needs a `value` column, columns named for quantities, or spans as headings"
            raise refusal(message, table.place)

    @property
    def grid(self) -> bool:
        """Whether spans are headings."""
        return any("span" in own for _, own in self.values)

    def _understand(self, column: Column) -> tuple[Column, Facts]:
        """A column, named for what it holds if its heading does not say, and what its headings say of its values."""
        own: Facts = {}
        for part in column.parts:
            own |= stated(part, self.known)
        if column.method:
            own["method"] = column.method
        if column.name in QUANTITIES:
            return column, {key: text for key, text in own.items() if key != "criterion"} | {"quantity": column.name}
        if column.name:
            return column, own if column.name in VALUES else {}
        texts = {cells.shown(row.cells[column.index]) for row in self.table.rows} - {""}
        words = all(len(text) < 40 and not text[0].isdigit() for text in texts)
        if texts and words and all(criterion_facts("criteria", text) for text in texts):
            return replace(column, name="criteria"), {}
        parts = [re.sub(r"(?i)^span\s*=?\s*(?=\d)", "", measures.unmarked(part)) for part in column.parts] or [""]
        # A heading that is not understood does not take its meaning from one that it shares.
        if not parts[-1][:1].isdigit() and not stated(parts[-1], self.known):
            return column, {}
        for name in map(self.vocabulary.name, parts):
            if name in QUANTITIES:
                own["quantity"] = name
        lowest = feet_and_inches(next((part for part in reversed(parts) if part[:1].isdigit()), parts[-1]))
        quantity = own.get("quantity") or self.facts.get("quantity", "")
        if quantity in BY_SPAN_COUNT and (count := span_count(lowest)):
            return column, own | {"spans": count}
        key = "bearing" if quantity == "reaction" or re.search("(?i)bearing", column.heading) else "span"
        if length := heading_length(lowest, column, self.table, CASE_MEASURES[key], self.system):
            if key == "bearing":
                own["quantity"] = "reaction"
            elif quantity in BY_SPAN_COUNT:  # the title is that of another part of the table
                own["quantity"] = "uniform_load"
            return replace(column, unit="" if is_length(column.unit) else column.unit), own | {key: length}
        return column, own if stated(parts[-1], self.known) else {}
