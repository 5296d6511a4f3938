"""Reads the verdicts and the accepted findings in a review workbook.

Rows are read by their headings, however Excel has sorted, filtered or moved them.
"""

import datetime
import io
import math
import os
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from deckpub import limits
from deckpub.catalog.readers.editions import value_fault
from deckpub.catalog.readers.tables.workbook import open_archive
from deckpub.catalog.readers.text import read_bytes
from deckpub.catalog.review import MANUFACTURER, Acceptance, Content, Review, Verdict, VerdictWord, number_text
from deckpub.errors import DeckpubError, Problem, refusal, suggestion
from deckpub.spelling import american

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.worksheet import Worksheet


#: The hidden column that holds what a row's verdict is tied to.
TIE = "reviewed as"
_MAX_UNPACKED_BYTES = 40_000_000
_HEADING_ROWS = 20

CORRECTED_VALUES, CORRECTED_CLAUSE = "corrected values", "corrected clause"
VALUES = "values and limits"
_VERDICT_SPELLINGS: dict[str, VerdictWord] = {
    **{word: word for word in get_args(VerdictWord)},
    **{"agree": "agrees", "agreed": "agrees", "accept": "accepted", "accepts": "accepted"},
}
#: Month first, as in the United States.
_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%m-%d-%y", "%d-%b-%Y", "%d-%b-%y")
_DATES_IN_WORDS = ("%B %d %Y", "%b %d %Y", "%d %B %Y", "%d %b %Y")
#: Excel counts days from this one. The range is the years 2000 to 2099.
_EXCEL_DAYS = (36_526, 73_051)
_EXCEL_DAY_0 = datetime.date(1899, 12, 30)
_CORRECTION = re.compile(r"[\s,;]*([^\s=:,;]+)\s*[=:]\s*([^\s;=]+?)(?:[,;]?\s+|;|,(?=[^\W\d])|[,;]?$)")


@dataclass(frozen=True)
class RowKind:
    """A kind of row. Those that the catalog has now are on the sheet `title`, and past ones on `earlier`."""

    key: str
    title: str
    earlier: str


PROVISIONS = RowKind("provision", "Provisions", "Earlier provisions")
FINDINGS = RowKind("finding", "Findings", "Earlier findings")


@dataclass(frozen=True)
class Row:
    """`columns` has the number of each heading's column. A column with no heading is named by its letter."""

    sheet: str
    number: int
    columns: Mapping[str, int]
    cells: Mapping[str, object]

    def text(self, heading: str) -> str:
        """Return the cell under a heading, as one line of text."""
        value = self.cells.get(heading)
        return "" if value is None else " ".join(str(value).replace("_x000D_", " ").split())  # Excel's return

    def printable(self, heading: str) -> str:
        return "".join(filter(str.isprintable, self.text(heading)))

    @property
    def signature(self) -> tuple[str, str]:
        return self.printable("by")[: limits.NAME_CHARACTERS], _iso_date(self.cells["date"])


def open_workbook(data: bytes, path: Path, formulas: bool = False) -> "Workbook":
    import openpyxl

    # openpyxl warns of Excel's extensions, which hold no entries.
    with open_archive(data, path, _MAX_UNPACKED_BYTES), warnings.catch_warnings(action="ignore"):
        return openpyxl.load_workbook(io.BytesIO(data), data_only=not formulas)


def _filled_cells(sheet: "Worksheet") -> dict[int, dict[int, object]]:
    """Return the cells that exist, by row and column. Formatting whole columns can make a million empty rows."""
    lines: dict[int, dict[int, object]] = {}
    for (row, column), cell in sorted(sheet._cells.items()):
        if cell.value is not None or cell.comment:
            lines.setdefault(row, {})[column] = cell.value
    return lines


def _heading_text(value: object) -> str:
    return " ".join(str(value).split()).lower()


def _heading_row(lines: Mapping[int, Mapping[int, object]], kind: RowKind) -> int | None:
    for number, line in list(lines.items())[:_HEADING_ROWS]:
        if {kind.key, "verdict"} <= {_heading_text(value) for value in line.values()}:
            return number
    return None


def sheets_of(book: "Workbook", kind: RowKind, path: Path) -> list["Worksheet"]:
    """Return the current sheet, even if it was renamed, and then the earlier one. Copies of them are not read."""
    by_title = {sheet.title: sheet for sheet in book.worksheets}
    others = (sheet for title, sheet in by_title.items() if title != kind.earlier)
    current = by_title.get(kind.title) or next((s for s in others if _heading_row(_filled_cells(s), kind)), None)
    if current is None and kind is PROVISIONS:
        raise refusal("this is not a review: no sheet has the columns 'provision' and 'verdict'", path)
    return [sheet for sheet in (current, by_title.get(kind.earlier)) if sheet is not None]


def rows_of(sheet: "Worksheet", kind: RowKind, path: Path) -> Iterator[Row]:
    """Yield every row but the headings, which are made lower case."""
    from openpyxl.utils import get_column_letter

    lines = _filled_cells(sheet)
    top = _heading_row(lines, kind)
    if top is None:
        raise refusal(f"the headings '{kind.key}' and 'verdict' are missing; put them back", path, key=sheet.title)
    if len(lines) > limits.REVIEW_ROWS:
        raise refusal(f"the sheet is over the limit of {limits.REVIEW_ROWS:,} rows", path, key=sheet.title)
    columns: dict[str, int] = {}
    for column in sorted({column for line in lines.values() for column in line}):
        heading = _heading_text(lines[top].get(column) or "") or f"column {get_column_letter(column).lower()}"
        if heading in columns and heading in (kind.key, "verdict", "by", "date", CORRECTED_VALUES, CORRECTED_CLAUSE):
            raise refusal(f"two columns are headed '{heading}'; rename one", path, key=sheet.title)
        columns[f"{heading} ({column})" if heading in columns else heading] = column
    for number, line in lines.items():
        if number != top:
            yield Row(sheet.title, number, columns, {heading: line.get(c) for heading, c in columns.items()})


def read_review(path: Path) -> Review:
    """Read a review. A workbook that is not there yet is a review that has not begun."""
    if path.suffix.lower() != ".xlsx":
        raise refusal('the review is an Excel workbook, with a name such as "review.xlsx"')
    if not os.path.lexists(path):
        return Review(path)
    book = open_workbook(read_bytes(path), path)
    reader = _Reader(path)
    verdicts: dict[object, Verdict] = {}
    for row in _entries(book, PROVISIONS, path):
        if verdict := reader.verdict(row):
            first = verdicts.setdefault(verdict.on.key, verdict)
            if (first.word, first.values, first.clause) != (verdict.word, verdict.values, verdict.clause):
                reader.refuse(row, "verdict", "another row has a different verdict on this provision; keep one")
    accepted = filter(None, map(reader.acceptance, _entries(book, FINDINGS, path)))
    acceptances = {acceptance.on: acceptance for acceptance in accepted}
    if reader.problems:
        raise DeckpubError(*reader.problems)
    return Review(path, tuple(verdicts.values()), acceptances, tuple(reader.warnings))


def _entries(book: "Workbook", kind: RowKind, path: Path) -> Iterator[Row]:
    """Yield the rows of one kind. One on the current sheet, filled in or not, replaces the same on the earlier one."""
    seen: set[object] = set()
    for sheet in sheets_of(book, kind, path):
        rows = list(rows_of(sheet, kind, path))
        yield from (row for row in rows if _tied_to(row) not in seen and (row.text(kind.key) or row.text(TIE)))
        seen |= set(map(_tied_to, rows)) - {""}


def _tied_to(row: Row) -> object:
    content = Content.read(str(row.cells.get(TIE)))
    return content.key if content else row.text(TIE)


def is_whole_finding(row: Row) -> bool:
    """Return whether a row still shows the finding that it is tied to."""
    return row.text(TIE).split() == f"{row.text('product')}: {row.text(FINDINGS.key)}".split()


def is_written_for(row: Row, content: Content) -> bool:
    """Return whether the cells that the engineer sees still go with the hidden one."""
    same_name = american(content.name).split() == american(row.text(PROVISIONS.key)).split()
    return same_name and row.text("standard") in ("", content.standard)


def _iso_date(value: object) -> str:
    """Return a cell's date in ISO form, or "" if it is not a date."""
    date = value if isinstance(value, datetime.date) else None
    if isinstance(value, int | float) and _EXCEL_DAYS[0] < value < _EXCEL_DAYS[1]:  # its cell lost its format
        date = _EXCEL_DAY_0 + datetime.timedelta(int(value))
    elif date is None:
        text = re.sub(r"[T ]\d\d?:\d\d.*", "", " ".join(str(value).replace(",", " ").replace(". ", " ").split()))
        for pattern in (*_DATES, *_DATES_IN_WORDS):
            with suppress(ValueError):
                date = date or datetime.datetime.strptime(text, pattern)
    return date.isoformat()[:10] if date and date.year >= 2000 else ""


class _Reader:
    """Reads entries. One that cannot be understood is an error, and an unfinished one is left out with a warning."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[Problem] = []
        self.warnings: list[str] = []

    def _place(self, row: Row) -> str:
        name = row.text(PROVISIONS.key)[:80]
        return f"{row.sheet}, row {row.number}" + (f" ({name})" if name else "")

    def refuse(self, row: Row, heading: str, message: str) -> None:
        self.problems.append(Problem(message, str(self.path), key=f"{self._place(row)}, {heading}"))

    def _warn(self, row: Row, why: str) -> None:
        if row.sheet not in (PROVISIONS.earlier, FINDINGS.earlier):  # those are only kept for the record
            self.warnings.append(f"{self.path.name}: {self._place(row)}: the verdict does not count, because {why}")

    def _signature_fault(self, row: Row) -> str:
        if not any(map(str.isalpha, row.text("by"))) or row.text("by").startswith("#"):
            return "it has no name under 'by'"
        if not row.text("date"):
            return "it has no date"
        return "" if _iso_date(row.cells["date"]) else f"'{row.text('date')[:40]}' is not a date such as 2027-01-15"

    def verdict(self, row: Row) -> Verdict | None:
        stated = row.text("verdict")
        word = _VERDICT_SPELLINGS.get(stated.lower().rstrip("."))
        corrections = [heading for heading in (CORRECTED_VALUES, CORRECTED_CLAUSE) if row.text(heading)]
        if stated and word is None:
            hint = suggestion(stated, get_args(VerdictWord))
            self.refuse(row, "verdict", f"'{stated[:40]}' is not a verdict. {hint}")
        elif corrections and word != "corrected":
            self.refuse(row, corrections[0], "a correction needs the verdict 'corrected'; set that, or clear this cell")
        elif word == "corrected" and not corrections:
            advice = f"enter the right values under '{CORRECTED_VALUES}', or the clause under '{CORRECTED_CLAUSE}'"
            self.refuse(row, "verdict", f"'corrected' needs a correction: {advice}")
        elif word:
            return self._signed_verdict(row, word)
        return None

    def _signed_verdict(self, row: Row, word: VerdictWord) -> Verdict | None:
        """Return the verdict if it is signed and its row is still tied to what was reviewed."""
        content, fault = Content.read(str(row.cells.get(TIE))), self._signature_fault(row)
        if content is None:
            first = "clear its verdict and its corrections, " if word == "corrected" else ""
            fault = f"its row has lost the hidden column '{TIE}'; {first}run `deckpub review`, and enter it again"
        elif not is_written_for(row, content):
            meant = f"{content.printed_name} of {content.standard}"
            fault = f"its row was written for {meant}, as when only some columns are sorted; undo that"
        if content and not fault:
            values, clause = self._corrected_values(row, content), row.printable(CORRECTED_CLAUSE)
            self._check_typed_over(row, content, values)
            if len(clause) > 300 or isinstance(row.cells.get(CORRECTED_CLAUSE), datetime.date):
                self.refuse(row, CORRECTED_CLAUSE, "expected a short line of text, in a cell formatted as text")
            return Verdict(word, *row.signature, content, values, clause, row.printable("remark"))
        if word == "corrected":  # going on without it would publish values that the engineer has found wrong
            self.refuse(row, "verdict", f"the correction cannot be used, because {fault}")
        else:
            self._warn(row, fault)
        return None

    def _check_typed_over(self, row: Row, content: Content, corrections: Mapping[str, float]) -> None:
        """Refuse a value that was changed where it is shown: it is not used, so the verdict would be on another."""
        for name, text in _CORRECTION.findall(row.text(VALUES)):
            typed = _parse_number(text)
            if name in content.values and name not in corrections and isinstance(typed, float):
                shown = number_text(content.values[name])
                if number_text(typed) != shown:
                    advice = f"enter '{name} = {text}' under '{CORRECTED_VALUES}' as 'corrected', or put {shown} back"
                    self.refuse(row, VALUES, f"a value that is changed here is not used; {advice}")

    def _corrected_values(self, row: Row, content: Content) -> dict[str, float]:
        text, values = row.text(CORRECTED_VALUES), dict[str, float]()
        if _CORRECTION.sub("", text).strip(" ,;"):
            example = next(iter(content.values), "")
            advice = f"write each as a name and a number with no unit, such as '{example} = 1.5', parted by ;"
            self.refuse(row, CORRECTED_VALUES, advice if example else "this provision has no values to correct")
            return values
        for stated, number in _CORRECTION.findall(text):
            matches = [name for name in (*content.values, "ASD", "LSD") if name.casefold() == stated.casefold()]
            name = matches[0] if matches and stated not in content.values else stated
            value = _parse_number(number)
            if name in values:
                self.refuse(row, CORRECTED_VALUES, f"{stated}: it is given twice")
            elif name.endswith("_ASD") and name not in content.values and content.standard != MANUFACTURER:
                self.refuse(row, CORRECTED_VALUES, f"{stated}: deckpub applies no load factor in ASD")
            elif fault := value_fault(content.name, content.values, name, value):
                self.refuse(row, CORRECTED_VALUES, f"{stated}: {fault}")
            elif isinstance(value, float):
                values[name] = value
        return values

    def acceptance(self, row: Row) -> Acceptance | None:
        stated = row.text("verdict")
        if not stated:
            return None
        fault = self._signature_fault(row)
        if _VERDICT_SPELLINGS.get(stated.lower().rstrip(".")) != "accepted":
            fault = "the only verdict on a finding is 'accepted'"
        elif not row.text("reason"):
            fault = "it has no reason"
        elif not is_whole_finding(row):
            fault = "its finding was edited or sorted apart from its row; run `deckpub review`, and enter it again"
        if fault:
            self._warn(row, fault)
            return None
        return Acceptance(row.text(TIE), *row.signature, row.printable("reason"))


def _parse_number(text: str) -> float | str:
    """Return the number, or the text itself if it is not one. A comma is only ever between thousands."""
    if text.lower() == "none":
        return math.inf
    if re.fullmatch(r"([1-9]\d{0,2}(,\d{3})+|\d*)\.?\d*([eE][+-]?\d\d?)?", text):
        with suppress(ValueError):
            return float(text.replace(",", ""))
    return text
