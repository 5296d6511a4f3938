"""Values already published, held against computed results."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.model import Printed
from deckpub.catalog.readers.tables.titles import CASE_KEYS, span_count
from deckpub.errors import suggestion
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.claims import Claim, Options
from deckpub.results.claims.lengths import feet_and_inches
from deckpub.results.files import csv_bytes
from deckpub.results.model import Key, Result, ResultSet
from deckpub.spelling import american

Verdict = Literal["overstated", "no computed value", "differs", "understated", "unmatched", "agrees", "blank"]

#: In the order reported. `overstated` promises more than is computed; `differs` is for a value with no safe side.
VERDICTS: tuple[Verdict, ...] = (
    "overstated",
    "no computed value",
    "differs",
    "understated",
    "unmatched",
    "agrees",
    "blank",
)
TITLES: dict[Verdict, str] = {
    "overstated": "Published values that promise more than is computed",
    "no computed value": "Published values for which the standard gives none",
    "differs": "Published properties that differ",
    "understated": "Published values that promise less than is computed",
    "unmatched": "Published values that match no result",
    "agrees": "Values that agree, within their printed rounding",
    "blank": "Blank cells and lines of text",
}
HEADINGS = (*Key._fields, "published", "computed", "unit", "difference", "verdict", "reason", "place")

#: What tells results of one gage and quantity apart, besides their case; and the form in which each is compared.
_NAMES: tuple[tuple[str, Callable[[Result], str], Callable[[str], str]], ...] = (
    ("product", lambda result: result.product, str.casefold),
    ("grade", lambda result: result.grade, measures.grade_name),
    ("method", lambda result: result.method, str.casefold),
)


@dataclass(frozen=True)
class Entry:
    claim: Claim
    verdict: Verdict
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
        case = ";".join(f"{key}={value}" for key, value in self.claim.case.items())
        which = self.claim.which
        return self.result.key if self.result else Key._make([*(which.get(n, "") for n in Key._fields[:-1]), case])

    @property
    def described(self) -> tuple[str, str, str, str]:
        """What it is, the published and computed values, and the difference or the reason."""
        key, result = self.key, self.result
        which = (
            key.product,
            key.gage and f"gage {key.gage}",
            key.grade and f"grade {key.grade}",
            key.method,
            american(key.quantity),
            key.case.replace(";", ", "),
        )
        unit = result.unit if result else ""
        published = cells.shown(self.claim.cell) if self.published is None else f"{self.published:.5g} {unit}"
        computed = f"{result.value:.5g} {unit}" if result and result.value is not None else "–"
        return (
            ", ".join(filter(None, which)),
            published,
            computed,
            self.reason or f"{self.difference or 0:+.1f}%".replace("-", "−"),
        )

    @property
    def row(self) -> tuple[object, ...]:
        published = self.claim.cell if self.published is None else self.published
        computed, unit = (self.result.value, self.result.unit) if self.result else (None, self.claim.unit)
        return (*self.key, published, computed, unit, self.difference, self.verdict, self.reason, self.claim.place)


def counts(entries: Sequence[Entry]) -> list[tuple[str, str]]:
    tally = Counter(entry.verdict for entry in entries)
    return [(TITLES[verdict], f"{tally[verdict]:,}") for verdict in VERDICTS if tally[verdict]]


def audit_csv(entries: list[Entry]) -> bytes:
    return csv_bytes(HEADINGS, (entry.row for entry in entries))


def audit(results: ResultSet, claims: Sequence[Claim], covers: Mapping[str, float], options: Options) -> list[Entry]:
    """Every published cell with its verdict, the worst first. `covers` are the products' cover widths."""
    index: dict[tuple[str, str], list[Result]] = defaultdict(list)
    for result in results:
        index[result.gage.casefold(), result.quantity].append(result)
    entries = [_judge(claim, index, results.system, covers, options) for claim in claims]
    return sorted(entries, key=_worst_first)


def _worst_first(entry: Entry) -> tuple[int, float]:
    """Values that agree stay in the file's order."""
    size = 0.0 if entry.verdict == "agrees" else abs(entry.difference or 0)
    return VERDICTS.index(entry.verdict), -size


def case_matches(key: str, stated: str, own: str | None, system: u.System, decimal: measures.Decimal = ".") -> bool:
    """Whether a case value as someone wrote it (`6'-6"`, `Double`, `L/240`) means a result's own."""
    stated = (span_count(stated) or stated) if key == "spans" else re.sub(r"^[Ll] ?/ ?(?=\d)", "", stated)
    if own is None or stated.casefold() == own.casefold():
        return own is not None
    dimension = CASE_MEASURES.get(key, u.NUMBER)
    try:
        value = dimension.shown(measures.measure(stated, dimension, dimension.unit(system), decimal)[0], system)
        return abs(value - float(own)) <= 1e-3 * abs(value)
    except ValueError:
        return False


def _candidates(claim: Claim, index: Mapping[tuple[str, str], list[Result]], system: u.System) -> list[Result]:
    """The results that a cell could be. A ValueError says why there are none."""
    which = claim.which
    stated = measures.tidy(which.get("quantity", ""))
    quantity = next((name for name in QUANTITIES if american(name.casefold()) == american(stated.casefold())), None)
    if quantity is None:
        raise ValueError(
            f"'{stated}' is not a quantity. {suggestion(stated, map(american, QUANTITIES)) if len(stated) > 1 else ''}"[
                :160
            ]
            if stated
            else "no quantity is named"
        )
    if not which.get("gage"):
        raise ValueError("no gage is named; write it on the first of its rows, or on each")
    found = index.get((values.gage(which["gage"]).casefold(), quantity), [])
    if not found:
        raise ValueError(f"no {american(quantity)} is computed for gage '{which.get('gage', '')}'")
    for name, of, normal in _NAMES:
        if name in which:
            own = {text for text in set(map(of, found)) if not text or normal(text) == normal(which[name])}
            found = [r for r in found if of(r) in own]
            if not found:
                raise ValueError(f"no {american(quantity)} is computed for {name} '{which[name]}' in this gage")
    for key, text in claim.case.items():
        if any(key in r.where for r in found):
            own = {
                value
                for value in {r.where.get(key, "") for r in found}
                if case_matches(key, text, value, system, claim.decimal)
            }
            found = [r for r in found if r.where.get(key) in own]
        elif key not in CASE_KEYS or key == "span":
            found = []
        if not found:
            raise ValueError(f"no {american(quantity)} is computed for {key}={text}")
    if len({result.value for result in found}) > 1:
        open_keys = [name for name, of, _ in _NAMES if len(set(map(of, found))) > 1]
        open_keys += [key for key in found[0].where if len({r.where.get(key) for r in found}) > 1]
        raise ValueError(
            f"it could be {len(found)} results; say which {', '.join(open_keys)}, in a column or an option"
        )
    return found


def _published(claim: Claim, result: Result, system: u.System, cover: float, per_panel: bool) -> tuple[float, float]:
    """A cell's value and the size of its last printed digit, both in the result's unit."""
    dimension = QUANTITIES[result.quantity].dimension
    unit, panels = re.subn(r"(?i)\s*(/|per)\s*panel$", "", claim.unit)
    wide = dimension.unit("us").endswith("/ft")
    cell = values.usable(claim.cell)
    if isinstance(cell, str):
        cell = measures.unmarked(cell)
    if isinstance(cell, str) and (result.quantity.endswith(("_span", "cantilever"))):
        cell = feet_and_inches(cell)
    if re.fullmatch(r"(?i)ft\.?[ -]*in\.?", unit) and isinstance(cell, str) and "'" in cell:
        unit = "ft"
    unit = measures.unit_named(unit, dimension) if unit else result.unit
    value, bare = measures.measure(cell, dimension, unit, claim.decimal)
    if isinstance(cell, Printed) and cell.step:
        step = cell.step * u.SIZES[unit]
        value = math.copysign(math.floor(abs(cell) / cell.step + 0.5 + 1e-9), cell) * step
    elif isinstance(cell, str) and not bare:
        digits = re.match(r"[\d.,]+(?=\s*[A-Za-z][^\d]*\d?[^\d]*$)", cell)
        text = measures.plain_number(digits[0], claim.decimal) if digits else ""
        # Without digits before a unit, it is in feet and inches.
        step = value / float(text) / 10 ** len(text.partition(".")[2]) if text and float(text) else 1.0
    elif isinstance(cell, str) and (fraction := re.search(r"/(\d+)$", cell)):
        step = u.SIZES[unit] / int(fraction[1])
    else:
        text = measures.plain_number(cell, claim.decimal) if isinstance(cell, str) else f"{cell:.12g}"
        mantissa, _, exponent = text.lower().partition("e")
        step = u.SIZES[unit] / 10 ** max(len(mantissa.partition(".")[2]) - int(exponent or 0), -15)
    scale = u.SIZES["m" if unit.endswith("/m") else "ft"] / cover if wide and (panels or per_panel) else 1.0
    return dimension.shown(value * scale, system), dimension.shown(step * scale, system)


def _judge(
    claim: Claim,
    index: Mapping[tuple[str, str], list[Result]],
    system: u.System,
    covers: Mapping[str, float],
    options: Options,
) -> Entry:
    if values.is_blank(claim.cell):
        return Entry(claim, "blank")
    if claim.fault:
        return Entry(claim, "unmatched", claim.fault)
    if not claim.which:
        return Entry(claim, "blank", "a line of text")
    try:
        values.usable(claim.cell)
        result = _candidates(claim, index, system)[0]
        return held_against(claim, result, system, covers[result.product], options)
    except ValueError as error:
        return Entry(claim, "unmatched", str(error))


def held_against(claim: Claim, result: Result, system: u.System, cover: float, options: Options) -> Entry:
    """The verdict on a cell, once its result is known. A ValueError says why the cell is not a value of that kind."""
    published, step = _published(claim, result, system, cover, options.per_panel)
    if result.value is None:
        return Entry(claim, "no computed value", result.note.replace("\n", " "), result, published)
    # The publisher may have rounded to the nearest digit, or to the safe side.
    quantity, slack = QUANTITIES[result.quantity], abs(result.value) * (options.tolerance / 100 + 1e-9)
    excess = (result.value - published) if quantity.demand else (published - result.value)
    sided = quantity.capacity or quantity.demand
    if excess > step / 2 + slack:
        return Entry(claim, "overstated" if sided else "differs", "", result, published)
    if -excess > step + slack:
        return Entry(claim, "understated" if sided else "differs", "", result, published)
    return Entry(claim, "agrees", "", result, published)
