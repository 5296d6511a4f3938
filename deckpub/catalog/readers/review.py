"""The verdicts and the accepted findings in a review workbook."""

import datetime
import math
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from deckpub.catalog.readers import review_sheets
from deckpub.catalog.readers.editions import value_fault
from deckpub.catalog.readers.review_sheets import FINDINGS, PROVISIONS, TIE, Kind, Row
from deckpub.catalog.readers.text import read_bytes
from deckpub.catalog.review import WORDS, Acceptance, Review, Verdict, Word
from deckpub.catalog.subjects import MAKER, Content, number_text
from deckpub.errors import DeckpubError, Problem, suggestion
from deckpub.spelling import american

CORRECTED_VALUES, CORRECTED_CLAUSE = "corrected values", "corrected clause"
VALUES = "values and limits"

_SPELLINGS: dict[str, Word] = {
    **{word: word for word in WORDS},
    **{"agree": "agrees", "agreed": "agrees", "accept": "accepted", "accepts": "accepted"},
}
#: Month first, as in the United States.
_DATES = ("%Y-%m-%d", "%Y/%m/%d", "%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y", "%m-%d-%y", "%d-%b-%Y", "%d-%b-%y")
_DATES_IN_WORDS = ("%B %d %Y", "%b %d %Y", "%d %B %Y", "%d %b %Y")
_EXCEL_DAY_0 = datetime.date(1899, 12, 30)
_CORRECTION = re.compile(r"[\s,;]*([^\s=:,;]+)\s*[=:]\s*([^\s;=]+?)(?:[,;]?\s+|;|,(?=[^\W\d])|[,;]?$)")


def read_review(path: Path) -> Review:
    """A workbook that is not there yet is a review that has not begun."""
    if not os.path.lexists(path):
        return Review(path)
    book = review_sheets.open_workbook(read_bytes(path), path)
    reader = _Reader(path)

    def entries(kind: Kind) -> Iterator[Row]:
        """A row of the current sheet, filled in or not, stands in place of the same row on the earlier sheet."""
        above: set[object] = set()
        for sheet in review_sheets.sheets_of(book, kind, path):
            rows = list(review_sheets.rows_of(sheet, kind, path))
            yield from (row for row in rows if _tie(row) not in above and (row.text(kind.key) or row.text(TIE)))
            above |= set(map(_tie, rows)) - {""}

    verdicts: dict[object, Verdict] = {}
    for row in entries(PROVISIONS):
        if verdict := reader.verdict(row):
            first = verdicts.setdefault(verdict.on.key, verdict)
            if (first.word, first.values, first.clause) != (verdict.word, verdict.values, verdict.clause):
                reader.refuse(row, "verdict", "another row has a different verdict on this provision; keep one")
    acceptances = {own.on: own for row in entries(FINDINGS) if (own := reader.acceptance(row))}
    if reader.problems:
        raise DeckpubError(*reader.problems)
    return Review(path, tuple(verdicts.values()), acceptances, tuple(reader.warnings))


def _tie(row: Row) -> object:
    content = Content.read(str(row.cells.get(TIE)))
    return content.key if content else row.text(TIE)


def is_whole_finding(row: Row) -> bool:
    """Whether a row still shows the finding that it is tied to."""
    return row.text(TIE).split() == f"{row.text('product')}: {row.text(FINDINGS.key)}".split()


def is_written_for(row: Row, on: Content) -> bool:
    """Whether the cells that the engineer sees still go with the hidden one."""
    same_name = american(on.name).split() == american(row.text(PROVISIONS.key)).split()
    return same_name and row.text("standard") in ("", on.standard)


def _date(value: object) -> str:
    """In ISO form, or nothing if it is not a date."""
    found = None
    if isinstance(value, datetime.date):
        found = value
    elif isinstance(value, int | float) and 36_526 < value < 73_051:  # a date whose cell has lost its format
        found = _EXCEL_DAY_0 + datetime.timedelta(int(value))
    else:
        text = re.sub(r"[T ]\d\d?:\d\d.*", "", " ".join(str(value).replace(",", " ").replace(". ", " ").split()))
        for pattern in (*_DATES, *_DATES_IN_WORDS):
            with suppress(ValueError):
                found = found or datetime.datetime.strptime(text, pattern)
    return found.isoformat()[:10] if found and found.year >= 2000 else ""


def _line(row: Row, heading: str) -> str:
    return "".join(character for character in row.text(heading) if character.isprintable())


class _Reader:
    """An entry that cannot be understood is an error. One that is only unfinished does not count, with a warning."""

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
        if row.sheet in (PROVISIONS.earlier, FINDINGS.earlier):  # it is only kept for the record
            return
        self.warnings.append(f"{self.path.name}: {self._place(row)}: the verdict does not count, because {why}")

    def _unsigned(self, row: Row) -> str:
        """Why the name and the date will not do, if they will not."""
        if not any(map(str.isalpha, row.text("by"))) or row.text("by").startswith("#"):
            return "it has no name under 'by'"
        if not row.text("date"):
            return "it has no date"
        return "" if _date(row.cells["date"]) else f"'{row.text('date')[:40]}' is not a date such as 2027-01-15"

    def verdict(self, row: Row) -> Verdict | None:
        stated = row.text("verdict")
        word = _SPELLINGS.get(stated.lower().rstrip("."))
        corrections = [heading for heading in (CORRECTED_VALUES, CORRECTED_CLAUSE) if row.text(heading)]
        if stated and word is None:
            self.refuse(row, "verdict", f"'{stated[:40]}' is not a verdict. {suggestion(stated, WORDS)}")
        elif corrections and word != "corrected":
            self.refuse(row, corrections[0], "a correction needs the verdict 'corrected'; set that, or clear this cell")
        elif word == "corrected" and not corrections:
            advice = f"enter the right values under '{CORRECTED_VALUES}', or the clause under '{CORRECTED_CLAUSE}'"
            self.refuse(row, "verdict", f"'corrected' needs a correction: {advice}")
        elif word:
            return self._tied(row, word)
        return None

    def _tied(self, row: Row, word: Word) -> Verdict | None:
        on, fault = Content.read(str(row.cells.get(TIE))), self._unsigned(row)
        if on is None:
            first = "clear its verdict and its corrections, " if word == "corrected" else ""
            fault = f"its row has lost the hidden column '{TIE}'; {first}run `deckpub review`, and enter it again"
        elif not is_written_for(row, on):
            meant = f"{on.printed_name} of {on.standard}"
            fault = f"its row was written for {meant}, as when only some columns are sorted; undo that"
        if on and not fault:
            values, clause = self._corrected_values(row, on), _line(row, CORRECTED_CLAUSE)
            self._check_typed_over(row, on, values)
            if len(clause) > 300 or isinstance(row.cells.get(CORRECTED_CLAUSE), datetime.date):
                self.refuse(row, CORRECTED_CLAUSE, "expected a short line of text, in a cell formatted as text")
            by, date = _line(row, "by")[:120], _date(row.cells["date"])
            return Verdict(word, by, date, on, values, clause, _line(row, "remark"))
        if word == "corrected":  # going on without it would publish values that the engineer has found wrong
            self.refuse(row, "verdict", f"the correction cannot be used, because {fault}")
        else:
            self._warn(row, fault)
        return None

    def _check_typed_over(self, row: Row, on: Content, corrections: Mapping[str, float]) -> None:
        """A value that was changed where it is shown is not used, so a verdict beside it would confirm another."""
        for name, text in _CORRECTION.findall(row.text(VALUES)):
            typed = _number(text)
            if name in on.values and name not in corrections and isinstance(typed, float):
                shown = number_text(on.values[name])
                if number_text(typed) != shown:
                    advice = f"enter '{name} = {text}' under '{CORRECTED_VALUES}' as 'corrected', or put {shown} back"
                    self.refuse(row, VALUES, f"a value that is changed here is not used; {advice}")

    def _corrected_values(self, row: Row, on: Content) -> dict[str, float]:
        text, values = row.text(CORRECTED_VALUES), dict[str, float]()
        if _CORRECTION.sub("", text).strip(" ,;"):
            example = next(iter(on.values), "")
            advice = f"write each as a name and a number with no unit, such as '{example} = 1.5', parted by ;"
            self.refuse(row, CORRECTED_VALUES, advice if example else "this provision has no values to correct")
            return values
        for stated, number in _CORRECTION.findall(text):
            alike = [name for name in (*on.values, "ASD", "LSD") if name.casefold() == stated.casefold()]
            name = alike[0] if alike and stated not in on.values else stated
            value = _number(number)
            if fault := "it is given twice" if name in values else _correction_fault(on, name, value):
                self.refuse(row, CORRECTED_VALUES, f"{stated}: {fault}")
            elif isinstance(value, float):
                values[name] = value
        return values

    def acceptance(self, row: Row) -> Acceptance | None:
        stated = row.text("verdict")
        if not stated:
            return None
        fault = self._unsigned(row)
        if _SPELLINGS.get(stated.lower().rstrip(".")) != "accepted":
            fault = "the only verdict on a finding is 'accepted'"
        elif not row.text("reason"):
            fault = "it has no reason"
        elif not is_whole_finding(row):
            fault = "its finding was edited or sorted apart from its row; run `deckpub review`, and enter it again"
        if fault:
            self._warn(row, fault)
            return None
        return Acceptance(row.text(TIE), _line(row, "by")[:120], _date(row.cells["date"]), _line(row, "reason"))


def _correction_fault(on: Content, name: str, value: float | str) -> str:
    if name.endswith("_ASD") and name not in on.values and on.standard != MAKER:
        return "deckpub applies no load factor in ASD"
    return value_fault(on.name, on.values, name, value)


def _number(text: str) -> float | str:
    """The text itself, if it is not a number. A comma is only ever between thousands."""
    if text.lower() == "none":
        return math.inf
    if re.fullmatch(r"([1-9]\d{0,2}(,\d{3})+|\d*)\.?\d*([eE][+-]?\d\d?)?", text):
        with suppress(ValueError):
            return float(text.replace(",", ""))
    return text
