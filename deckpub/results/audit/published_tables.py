"""What the headings and labels of a published table say of the values under and beside them."""

import re
from dataclasses import replace
from functools import cache

from deckpub import limits
from deckpub.cases import parse_case
from deckpub.catalog.model import Head
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, titles
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary, describe_column, trade_spellings, unit_in
from deckpub.catalog.readers.tables.model import IGNORE, Column, Reading, Row, Table, TableKind
from deckpub.catalog.readers.tables.titles import CASE_KEYS, Criterion, KnownNames, facts_in, span_count, units_in
from deckpub.errors import did_you_mean, refusal
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.files import unescape_formula
from deckpub.spelling import american

#: What is known of a cell, as the table words it: its gage, its quantity, its span and so on.
Facts = dict[str, str]
#: The facts that hold a row's unit: as a `unit` column or a quantity's name gives it, and a label that has one in it.
ROW_UNIT, LABEL_WITH_UNIT = "own unit", "unit"

_LABELS = (*titles.RESULT_KEYS, *CASE_KEYS, "criteria", "case")
#: The columns in which a table may write "Strength" or "L/240".
_CRITERION_LABELS = ("criteria", "quantity", "load", "limit")
VALUE_COLUMNS = ("value", "published")
#: The other columns of results.csv and audit.csv, and a value's source.
_UNREAD = ("edition", "governs", "clause", "status", "basis", "source", "computed", "difference", "verdict", "reason")
PUBLISHED = TableKind(
    what="published values",
    mapping='map it with --heading "THEIRS=OURS"',
    max_rows=limits.CATALOG_CELLS,
    spellings=trade_spellings([*_LABELS, *VALUE_COLUMNS, "unit", *QUANTITIES])
    | dict.fromkeys(("deck", "type"), "product")
    | dict.fromkeys((*_UNREAD, "place"), IGNORE),
    anchors=("gage", "spans", "criteria"),
    unitless=(*(name for name in _LABELS if name not in CASE_MEASURES), "unit"),
    labels=_LABELS,
    grid=True,
)
#: The quantities that are printed with a column for each number of spans.
BY_SPAN_COUNT = ("construction_span", "unshored_span")


def heading_fault(column: Column) -> str:
    """Say that a column's heading is not understood, and what to do about it."""
    if column.heading_is_date or cells.is_date(column.heading):
        return f"the heading is not understood: {cells.DATE_ADVICE}"
    hint = did_you_mean(column.heading, map(american, QUANTITIES))
    return f"the heading is not understood; {PUBLISHED.mapping}. {hint}".strip()


class PublishedTable:
    """Sorts a table's columns into `labels` and `values`, and reads the facts in their headings and in a row's labels.

    `facts` are what its titles and the user's options say.
    """

    def __init__(
        self, table: Table, facts: Facts, head: Head, known: KnownNames, vocabulary: Vocabulary, reading: Reading
    ) -> None:
        self.table, self.facts, self.system, self.methods = table, facts, head.units, head.methods
        self.known, self.vocabulary, self.reading = known, vocabulary, reading
        self._label_facts = cache(self._read_label)
        self.labels: list[Column] = []
        self.values: list[tuple[Column, Facts]] = []
        meanings = []
        for column, facts in map(self._understand, table.columns):
            if column.name in _LABELS:
                self.labels.append(column)
            elif column.name not in ("unit", IGNORE):
                self.values.append((column, facts))
            if column.name:
                case = [f"{key}={text}" for key, text in facts.items() if key in CASE_KEYS]
                meanings.append(", ".join([describe_column(column), *case]))
            elif facts:
                meanings.append(f"'{column.heading}' is {', '.join(f'{key}={text}' for key, text in facts.items())}")
            else:
                reading.skip(table.problem(None, column, heading_fault(column)))
        reading.note(table, f"line {table.line}: {'; '.join(meanings)}")
        if not self.values:
            message = "found no values: it needs a `value` column, columns named for quantities, or spans as headings"
            raise refusal(message, table.place)
        #: Whether spans are headings. If so, a label of `span` counts them.
        self.is_grid = any("span" in facts for _, facts in self.values)

    def _understand(self, column: Column) -> tuple[Column, Facts]:
        """Return a column, named for what it holds if its heading does not say, and the facts in its headings."""
        facts: Facts = {}
        for part in column.parts:
            facts |= facts_in(part, self.known)
        if column.method:
            facts["method"] = column.method
        if column.name in QUANTITIES:
            facts.pop("criterion", None)
            return column, facts | {"quantity": column.name}
        if column.name:
            return column, facts if column.name in VALUE_COLUMNS else {}
        texts = {cells.as_text(row.cells[column.index]) for row in self.table.rows} - {""}
        only_words = all(len(text) < 40 and not text[0].isdigit() for text in texts)
        if texts and only_words and all(_criterion_facts("criteria", text) for text in texts):
            return replace(column, name="criteria"), {}
        return self._understand_grid_column(column, facts)

    def _understand_grid_column(self, column: Column, facts: Facts) -> tuple[Column, Facts]:
        """Read a heading that is a number of spans, a span or a bearing length."""
        parts = [re.sub(r"(?i)^span\s*=?\s*(?=\d)", "", measures.plain_text(part)) for part in column.parts] or [""]
        lowest_has_facts = bool(facts_in(parts[-1], self.known))
        # A heading that is not understood does not take its meaning from one that it shares.
        if not parts[-1][:1].isdigit() and not lowest_has_facts:
            return column, {}
        for name in map(self.vocabulary.name, parts):
            if name in QUANTITIES:
                facts["quantity"] = name
        number = feet_and_inches(next((part for part in reversed(parts) if part[:1].isdigit()), parts[-1]))
        quantity = facts.get("quantity") or self.facts.get("quantity", "")
        if quantity in BY_SPAN_COUNT and (count := span_count(number)):
            return column, facts | {"spans": count}
        key = "bearing" if quantity == "reaction" or re.search("(?i)bearing", column.heading) else "span"
        if length := self._heading_length(number, column, key):
            if key == "bearing":
                facts["quantity"] = "reaction"
            elif quantity in BY_SPAN_COUNT:  # the title is that of another part of the table
                facts["quantity"] = "uniform_load"
            return replace(column, unit="" if titles.is_length(column.unit) else column.unit), facts | {key: length}
        return column, facts if lowest_has_facts else {}

    def _heading_length(self, text: str, column: Column, key: str) -> str:
        """Convert a span or a bearing in a heading to the catalog's unit, or return "". Its unit may be above it."""
        dimension = CASE_MEASURES[key]
        in_headings = [unit.text for part in reversed(column.parts) for unit in units_in(part)]
        in_titles = [unit.text for title in self.table.units for unit in title if unit.subject == key]
        unit = next(filter(titles.is_length, [column.unit, *in_headings, *in_titles]), dimension.unit(self.system))
        try:
            text = re.sub(r" ?\([^()]*\)$", "", text) if unit_in(text) else text
            unit = measures.parse_unit(re.sub(r"(?i)^ft\.?[ -]*in\.?$", "ft", unit), dimension)
            length = measures.parse_measure(text, dimension, unit, self.table.decimal).value
        except ValueError:
            return ""
        return f"{dimension.shown(length, self.system):.6g}"

    def _read_label(self, name: str, text: str) -> Facts:
        """Return what a cell in a column of labels says. It is empty for criteria that are not understood."""
        if name == "case":
            return dict(parse_case(text))
        meaning = self.vocabulary.meaning(text)
        if name == "quantity" and meaning.exact and meaning.name in QUANTITIES:
            facts = {"quantity": meaning.name, "method": meaning.method, ROW_UNIT: meaning.unit}
            return {key: value for key, value in facts.items() if value}
        if name in _CRITERION_LABELS:
            facts = _criterion_facts(name, text)
            if name == "criteria" or "criterion" in facts or "direction" in facts:
                return facts
        if name == "direction":
            return {name: facts_in(text, KnownNames()).get(name, text)}
        if name == "span" and (count := span_count(text)) and (self.is_grid or not text.isdigit()):
            return {"spans": count}
        if name == "span":
            return {name: feet_and_inches(measures.plain_text(text))}
        text = measures.plain_text(text) if name in ("grade", "method", *CASE_MEASURES) else text
        return {name: unescape_formula(text)}

    def row_facts(self, row: Row) -> Facts:
        """Return what a row says of its values. A ValueError says why it cannot be read."""
        table, facts = self.table, Facts()
        for column in sorted(self.labels, key=lambda column: column.name != "case"):
            try:
                text = cells.read_name(row, column)
            except ValueError as error:
                raise ValueError(f"column '{column.heading}': {error}") from None
            if not text:
                continue
            of_label = self._label_facts(column.name, text)
            if not of_label and column.name == "criteria":
                raise ValueError(f"'{text}' is not understood; write strength, or a deflection limit such as L/240")
            facts |= of_label
            if column.name in CASE_MEASURES and re.fullmatch(r"[\d.,/ ]+", of_label.get(column.name, "")):
                cell, dimension = row.cells[column.index], CASE_MEASURES[column.name]
                unit = cells.unit_of(table, cell, column, dimension, self.system)
                facts[column.name] = f"{facts[column.name]} {unit}".rstrip()
            elif column.name in _CRITERION_LABELS and units_in(text):
                facts[LABEL_WITH_UNIT] = text
        if unit := cells.read_text(row, table.named.get("unit")):
            facts[ROW_UNIT] = unit
        Fy, is_titled = table.named.get("Fy"), "grade" in self.facts
        if Fy and not is_titled and (grade := self.known.grade(cells.as_text(row.cells[Fy.index]))):
            facts.setdefault("grade", grade)
        return facts


def feet_and_inches(text: str) -> str:
    """Add the foot and inch marks to a span that is printed as `6-6`."""
    return re.sub(r"^(\d\d?) ?- ?(\d\d?)\"?$", "\\1'-\\2\"", text)


def _criterion_facts(name: str, text: str) -> Facts:
    """Find whether a label such as `L/240` means strength or deflection, and any limit, method or direction."""
    facts = facts_in(text, KnownNames())
    if re.search(r"[φϕΦøØ]", text):
        facts |= {"method": facts.get("method", FACTORED), "criterion": Criterion.STRENGTH}
    elif "criterion" not in facts and re.match(r"(?i)allowable|available|asd$|lrfd$|lsd$|w ?/ ?ω|bending", text):
        facts["criterion"] = Criterion.STRENGTH
    elif name == "criteria" and re.fullmatch(r"[1-6]\d0", text):
        facts = {"criterion": Criterion.DEFLECTION, "limit": text}
    return facts
