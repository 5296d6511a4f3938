"""The cells of a table that is already published, each with what the table says it is."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from deckpub import limits
from deckpub import units as u
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.headings import FACTORED, Vocabulary, understood, unit_in
from deckpub.catalog.readers.tables.model import IGNORE, Cell, Column, Kind, Reading, Row, Table, lines_named
from deckpub.catalog.readers.tables.reader import check_mapped, read_tables
from deckpub.catalog.readers.tables.spellings import spellings
from deckpub.catalog.readers.tables.titles import (
    CASE_KEYS,
    WHICH_KEYS,
    Known,
    span_count,
    stated,
    title_facts,
    with_stated,
)
from deckpub.errors import refusal, suggestion
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.files import revived
from deckpub.results.model import parse_case

_LABELS = (*WHICH_KEYS, *CASE_KEYS, "criteria", "case")
_VALUES = ("value", "published")
#: The other columns of results.csv and audit.csv, and a value's source.
_UNREAD = ("edition", "governs", "clause", "status", "basis", "source", "computed", "difference", "verdict", "reason")
_PUBLISHED = Kind(
    what="published values",
    mapping='map it with --heading "THEIRS=OURS"',
    most_rows=limits.CATALOG_CELLS,
    spellings=spellings([*_LABELS, *_VALUES, "unit", *QUANTITIES])
    | dict.fromkeys(("deck", "type"), "product")
    | dict.fromkeys((*_UNREAD, "place"), IGNORE),
    anchors=("gage", "spans", "criteria"),
    unitless=(*(name for name in _LABELS if name not in CASE_MEASURES), "unit"),
    labels=_LABELS,
    grid=True,
)
#: The loads that are printed in pairs: by strength, and by deflection.
_PAIRS = (("uniform_load", "deflection_load"), ("superimposed_load", "superimposed_deflection_load"))
_BY_COUNT = ("construction_span", "unshored_span")

Facts = dict[str, str]


@dataclass(frozen=True)
class Claim:
    """One published cell. `which` holds whatever is known of its product, gage, grade, method and quantity.

    `fault` says why its row or its column cannot be read.
    """

    place: str
    which: Mapping[str, str]
    case: Mapping[str, str]
    cell: Cell
    unit: str
    decimal: measures.Decimal
    fault: str = ""


@dataclass(frozen=True)
class Options:
    """What the file leaves unsaid, whether its values are for a whole panel, an allowance in percent beyond rounding,
    and what its headings mean."""

    which: Mapping[str, str] = field(default_factory=dict)
    case: str = ""
    per_panel: bool = False
    tolerance: float = 0.0
    headings: Mapping[str, str] = field(default_factory=dict)


def feet_and_inches(text: str) -> str:
    """A span printed as `6-6`, with its marks."""
    return re.sub(r"^(\d\d?) ?- ?(\d\d?)\"?$", "\\1'-\\2\"", text)


def read_claims(path: Path, options: Options, catalog: Catalog, reading: Reading) -> list[Claim]:
    check_mapped(options.headings, [_PUBLISHED], path, "--heading")
    known = Known([p.id for p in catalog.products], [grade for p in catalog.products for grade in p.grades])
    tables = read_tables(path, _PUBLISHED, options.headings, reading)
    claims = [
        Claim(f"{table.place} line {line}", {}, {}, text, "", None) for table in tables for line, text in table.remarks
    ]
    for table in tables:
        if table.remarks:
            reading.note(table, f"{lines_named([line for line, _ in table.remarks])}: text, not a row")
    tables = [table for table in tables if table.rows]
    if not tables:
        raise refusal("it has no values under its headings", path)
    titles = title_facts(tables, known)
    given = {**options.which, **parse_case(options.case)}
    vocabulary = Vocabulary(_PUBLISHED, options.headings)
    for table, title, facts in zip(tables, titles, with_stated(titles, given), strict=True):
        if used := [f"{key}={value}" for key, value in title.items() if facts[key] == value]:
            reading.note(table, f"{lines_named([table.rows[0].line])} on: the titles give {', '.join(used)}")
        claims += _Layout(table, facts, given, catalog, known, vocabulary, reading).claims()
    return claims


class _Layout:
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
        self.table, self.facts, self.known, self.vocabulary, self.reading = table, facts, known, vocabulary, reading
        self.system, self.methods = catalog.head.units, catalog.head.methods
        self.label = cache(self._label)
        if "quantity" in given:  # the user's word stands against that of a title
            self.facts = {key: text for key, text in facts.items() if key != "criterion"}
        self.labels: list[Column] = []
        self.columns: list[tuple[Column, Facts]] = []
        meanings = []
        self.grid = False
        for column in table.columns:
            column, own = self._understand(column)
            if column.name in _LABELS:
                self.labels.append(column)
            elif column.name not in ("unit", IGNORE):
                self.columns.append((column, own))
            if column.name:
                more = [f"{key}={text}" for key, text in own.items() if key in CASE_KEYS]
                meanings.append(", ".join([understood(column), *more]))
            elif own:
                meanings.append(f"'{column.heading}' is {', '.join(f'{key}={text}' for key, text in own.items())}")
            else:
                reading.skip(table.problem(None, column, self._unknown(column)))
        reading.note(table, f"line {table.line}: {'; '.join(meanings)}")
        if not self.columns:
            message = "found no values: it needs a `value` column, columns named for quantities, or spans as headings"
            raise refusal(message, table.place)
        self.grid = any("span" in own for _, own in self.columns)

    def _unknown(self, column: Column) -> str:
        if column.heading.endswith("(a date)") or cells.is_date(column.heading):
            return f"the heading is not understood: {cells.A_DATE}"
        hint = suggestion(column.heading, QUANTITIES)
        return f"the heading is not understood; {_PUBLISHED.mapping}. {hint if len(hint) < 60 else ''}".strip()

    def _understand(self, column: Column) -> tuple[Column, Facts]:
        """A column, named for what it holds if its heading does not say, and what its headings say of its values."""
        own: Facts = {}
        for part in column.parts:
            own |= stated(part, self.known)
        own.pop("unit", None)
        if column.method:
            own["method"] = column.method
        if column.name in QUANTITIES:
            return column, {key: text for key, text in own.items() if key != "criterion"} | {"quantity": column.name}
        if column.name:
            return column, own if column.name in _VALUES else {}
        texts = {cells.shown(row.cells[column.index]) for row in self.table.rows} - {""}
        words = all(len(text) < 40 and not text[0].isdigit() for text in texts)
        if texts and words and all(self.label("criteria", text) for text in texts):
            return replace(column, name="criteria"), {}
        parts = [re.sub(r"(?i)^span\s*=?\s*(?=\d)", "", measures.unmarked(part)) for part in column.parts] or [""]
        # A heading that is not understood does not take its meaning from one that it shares.
        if not parts[-1][:1].isdigit() and not stated(parts[-1], self.known).keys() - {"unit"}:
            return column, {}
        for name in map(self.vocabulary.name, parts):
            if name in QUANTITIES:
                own["quantity"] = name
        lowest = feet_and_inches(next((part for part in reversed(parts) if part[:1].isdigit()), parts[-1]))
        quantity = own.get("quantity") or self.facts.get("quantity", "")
        if quantity in _BY_COUNT and (count := span_count(lowest)):
            return column, own | {"spans": count}
        key = "bearing" if quantity == "reaction" or re.search("(?i)bearing", column.heading) else "span"
        if length := self._length(lowest, column, CASE_MEASURES[key]):
            if key == "bearing":
                own["quantity"] = "reaction"
            elif quantity in _BY_COUNT:  # the title is that of another part of the table
                own["quantity"] = "uniform_load"
            return replace(column, unit="" if _is_length(column.unit) else column.unit), own | {key: length}
        return column, own if stated(parts[-1], self.known) else {}

    def _length(self, text: str, column: Column, dimension: u.Dimension) -> str:
        """A heading that is a length, in the catalog's unit. Its own unit may be in another heading or in a title."""
        in_titles = re.findall(
            r"(?i)\bspans?\b[^(),;]{0,20}?(?:\(|, |\bin )(ft|feet|mm|m|in)\b", " ".join(self.table.title)
        )
        units = [column.unit, *map(unit_in, reversed(column.parts)), *(in_titles if dimension == u.SPAN else ())]
        unit = next(filter(_is_length, units), dimension.unit(self.system))
        try:
            text = re.sub(r" ?\([^()]*\)$", "", text) if unit_in(text) else text
            unit = measures.unit_named(re.sub(r"(?i)^ft\.?[ -]*in\.?$", "ft", unit), dimension)
            length = measures.measure(text, dimension, unit, self.table.decimal)[0]
        except ValueError:
            return ""
        return f"{dimension.shown(length, self.system):.6g}"

    def _label(self, name: str, text: str) -> Facts:
        """What a cell in a column of labels says. It is empty for criteria that are not understood."""
        if name == "case":
            return dict(parse_case(text))
        if name == "quantity" and (meaning := self.vocabulary.meaning(text)).name in QUANTITIES and meaning.exact:
            own = {"quantity": meaning.name, "method": meaning.method, "own unit": meaning.unit}
            return {key: value for key, value in own.items() if value}
        if name in ("criteria", "quantity", "load", "limit"):
            own = stated(text, Known())
            if re.search(r"[φϕΦøØ]", text):
                own |= {"method": own.get("method", FACTORED), "criterion": "strength"}
            elif "criterion" not in own and re.match(r"(?i)allowable|available|asd$|lrfd$|lsd$|w ?/ ?ω|bending", text):
                own["criterion"] = "strength"
            elif name == "criteria" and re.fullmatch(r"[1-6]\d0", text):
                own = {"criterion": "deflection", "limit": text}
            if name == "criteria" or "criterion" in own or "direction" in own:
                return own
        if name == "direction":
            return {name: stated(text, Known()).get(name, text)}
        if name == "span" and (count := span_count(text)) and (self.grid or not text.isdigit()):
            return {"spans": count}
        if name == "span":
            return {name: feet_and_inches(measures.unmarked(text))}
        return {name: revived(measures.unmarked(text) if name in ("grade", "method", *CASE_MEASURES) else text)}

    def _row(self, row: Row) -> Facts:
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
                if (
                    column.name in CASE_MEASURES
                    and column.unit
                    and re.fullmatch(r"[\d.,/ ]+", facts.get(column.name, ""))
                ):
                    own[column.name] += f" {column.unit}"
        if unit := values.text(row, self.table.named.get("unit")):
            own["own unit"] = unit
        Fy = self.table.named.get("Fy")
        if Fy and "grade" not in self.facts and (grade := self.known.grade(cells.shown(row.cells[Fy.index]))):
            own.setdefault("grade", grade)
        return own

    def claims(self) -> Iterator[Claim]:
        rows = self.table.rows
        unlabeled = self.grid and not any(column.name in ("criteria", "quantity") for column in self.labels)
        for row, above, below in zip(rows, [None, *rows], [*rows[1:], None], strict=False):
            place, fault, own = f"{self.table.place} line {row.line}", "", {}
            try:
                own = self._row(row)
                if unlabeled and row.continues and "criterion" not in own:
                    if above and above.continues:
                        raise ValueError("a third row has the same labels; say what each is in a `criteria` column")
                    own["criterion"] = self._order()[1]
                    self.reading.note(self.table, f"a row with no label of its own is the {own['criterion']} load")
                elif unlabeled and below and below.continues:
                    own.setdefault("criterion", self._order()[0])
            except ValueError as error:
                fault = str(error)
            for column, more in self.columns:
                where = place if column.name in _VALUES else f"{place}, column '{column.heading}'"
                facts = self.facts | own | more
                if not column.name and not more:
                    facts["quantity"] = column.heading
                    yield self._claim(where, facts, row.cells[column.index], column, self._unknown(column))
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
        quantity = QUANTITIES.get(which.get("quantity", ""))
        unit = values.unit_of(cell, column, quantity.dimension, [facts.get("unit", "")]) if quantity else column.unit
        if quantity and quantity.name in _BY_COUNT and not unit:
            unit = next(filter(_is_length, map(unit_in, reversed(column.parts))), "")
        return Claim(place, which, case, cell, facts.get("own unit", unit), self.table.decimal, fault)


def _is_length(unit: str) -> bool:
    return bool(re.fullmatch(r"(?i)(ft\.?[ -]*in|ft|feet|in|inch|inches|mm|cm|m)\.?", unit))
