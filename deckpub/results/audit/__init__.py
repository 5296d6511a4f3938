"""An audit: a verdict on each value of a table that is already published, against the computed result."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from deckpub.catalog.readers.tables import cells
from deckpub.catalog.wording import Wording
from deckpub.quantities import QUANTITIES
from deckpub.results.audit.matching import ResultIndex, find_result, read_cell
from deckpub.results.audit.published_values import AuditOptions, PublishedValue
from deckpub.results.files import csv_bytes
from deckpub.results.model import Key, Result, ResultSet
from deckpub.spelling import american
from deckpub.units import System

_HEADINGS = (*Key._fields, "published", "computed", "unit", "difference", "verdict", "reason", "place")


class AuditVerdict(StrEnum):
    """In the order reported. OVERSTATED promises more than is computed; DIFFERS is for a value with no safe side."""

    OVERSTATED = "overstated"
    NO_COMPUTED_VALUE = "no computed value"
    DIFFERS = "differs"
    UNDERSTATED = "understated"
    UNMATCHED = "unmatched"
    AGREES = "agrees"
    BLANK = "blank"

    @property
    def wording_entry(self) -> str:
        """The name of its title in wording.toml."""
        return f"audit.verdicts.{self.name.lower()}"

    @property
    def needs_attention(self) -> bool:
        return self not in (AuditVerdict.AGREES, AuditVerdict.BLANK)

    @property
    def is_difference(self) -> bool:
        """Whether the cell's result was found, and is not what the cell says."""
        return self.needs_attention and self is not AuditVerdict.UNMATCHED


@dataclass(frozen=True)
class Entry:
    """The verdict on one cell. `published` is its value in the result's unit."""

    published_value: PublishedValue
    verdict: AuditVerdict
    reason: str = ""
    result: Result | None = None
    published: float | None = None

    @property
    def difference(self) -> float | None:
        """How far the published value is above the computed one, in percent."""
        computed = self.result and self.result.value
        return 100 * (self.published / computed - 1) if computed and self.published is not None else None

    @property
    def key(self) -> Key:
        """The result's key, or as much of one as the table states."""
        if self.result:
            return self.result.key
        case = ";".join(f"{key}={value}" for key, value in self.published_value.case.items())
        return Key._make([*(self.published_value.result_keys.get(field, "") for field in Key._fields[:-1]), case])

    @property
    def described(self) -> tuple[str, str, str, str]:
        """What it is, the published and computed values, and the difference or the reason."""
        key, result = self.key, self.result
        gage, grade = key.gage and f"gage {key.gage}", key.grade and f"grade {key.grade}"
        which = key.product, gage, grade, key.method, american(key.quantity), key.case.replace(";", ", ")
        unit = result.unit if result else ""
        cell = self.published_value.cell
        published = cells.as_text(cell) if self.published is None else f"{self.published:.5g} {unit}"
        computed = f"{result.value:.5g} {unit}" if result and result.value is not None else "–"
        difference = f"{self.difference or 0:+.1f}%".replace("-", "−")
        return ", ".join(filter(None, which)), published, computed, self.reason or difference

    @property
    def row(self) -> tuple[object, ...]:
        """Its row of audit.csv."""
        value = self.published_value
        published = value.cell if self.published is None else self.published
        computed, unit = (self.result.value, self.result.unit) if self.result else (None, value.unit)
        return *self.key, published, computed, unit, self.difference, self.verdict, self.reason, value.place


def audit(
    results: ResultSet, published: Sequence[PublishedValue], covers: Mapping[str, float], options: AuditOptions
) -> list[Entry]:
    """Give every published cell a verdict, and list the worst first. `covers` are the products' cover widths."""
    index: ResultIndex = defaultdict(list)
    for result in results:
        index[result.gage.casefold(), result.quantity].append(result)

    def entry(value: PublishedValue) -> Entry:
        if cells.is_blank(value.cell):
            return Entry(value, AuditVerdict.BLANK)
        if value.fault:
            return Entry(value, AuditVerdict.UNMATCHED, value.fault)
        if not value.result_keys:
            return Entry(value, AuditVerdict.BLANK, "a line of text")
        try:
            cells.require_usable(value.cell)
            result = find_result(value, index, results.system)
            return judge(value, result, results.system, covers[result.product], options)
        except ValueError as error:
            return Entry(value, AuditVerdict.UNMATCHED, str(error))

    return sorted(map(entry, published), key=_worst_first)


def judge(value: PublishedValue, result: Result, system: System, cover: float, options: AuditOptions) -> Entry:
    """Compare a cell with its result. A ValueError says why the cell is not a value of that kind."""
    published, last_digit = read_cell(value, result, system, cover, options.per_panel)
    if result.value is None:
        return Entry(value, AuditVerdict.NO_COMPUTED_VALUE, result.note.replace("\n", " "), result, published)
    quantity = QUANTITIES[result.quantity]
    tolerance = abs(result.value) * (options.tolerance / 100 + 1e-9)
    unsafe_by = (result.value - published) if quantity.demand else (published - result.value)
    # The publisher may have rounded to the nearest digit, or to the safe side.
    if -(last_digit + tolerance) <= unsafe_by <= last_digit / 2 + tolerance:
        verdict = AuditVerdict.AGREES
    elif quantity.capacity or quantity.demand:
        verdict = AuditVerdict.OVERSTATED if unsafe_by > last_digit / 2 + tolerance else AuditVerdict.UNDERSTATED
    else:
        verdict = AuditVerdict.DIFFERS
    return Entry(value, verdict, "", result, published)


def _worst_first(entry: Entry) -> tuple[int, float]:
    size = 0.0 if entry.verdict is AuditVerdict.AGREES else abs(entry.difference or 0)  # those stay in the file's order
    return list(AuditVerdict).index(entry.verdict), -size


def counts(entries: Sequence[Entry]) -> list[tuple[str, str]]:
    """Return the title of each verdict that was given, and its number of cells."""
    tally = Counter(entry.verdict for entry in entries)
    return [(Wording()(verdict.wording_entry), f"{tally[verdict]:,}") for verdict in AuditVerdict if tally[verdict]]


def audit_csv(entries: Sequence[Entry]) -> bytes:
    return csv_bytes(_HEADINGS, (entry.row for entry in entries))
