"""Finds the result that a published cell stands for, and reads the cell in that result's unit."""

import math
import re
from collections.abc import Mapping

from deckpub import units as u
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.model import FormattedNumber
from deckpub.catalog.readers.tables.titles import CASE_KEYS, span_count
from deckpub.errors import suggestion
from deckpub.quantities import CASE_MEASURES, QUANTITIES
from deckpub.results.audit.published_tables import feet_and_inches
from deckpub.results.audit.published_values import PublishedValue
from deckpub.results.model import Result
from deckpub.spelling import american

#: Results by their gage, in lowercase, and their quantity.
ResultIndex = Mapping[tuple[str, str], list[Result]]

#: The fields that tell results of one gage and quantity apart, besides the case, with the form they are compared in.
_FIELDS = {"product": str.casefold, "grade": measures.grade_name, "method": str.casefold}
#: How closely a published span or other measure must match a case's, as a fraction.
_CASE_TOLERANCE = 1e-3
_MAX_REASON_LENGTH = 160


def find_result(published: PublishedValue, index: ResultIndex, system: u.System) -> Result:
    """Narrow the results down by all that the table says of a cell. A ValueError says why that does not leave one."""
    stated = published.result_keys
    quantity = _find_quantity(measures.tidy(stated.get("quantity", "")))
    none_for = f"no {american(quantity)} is computed for"
    if not stated.get("gage"):
        raise ValueError("no gage is named; write it on the first of its rows, or on each")
    results = index.get((cells.parse_gage(stated["gage"]).casefold(), quantity), [])
    if not results:
        raise ValueError(f"{none_for} gage '{stated['gage']}'")

    for field, normalize in _FIELDS.items():
        if field in stated:
            names = {getattr(result, field) for result in results}
            names = {name for name in names if not name or normalize(name) == normalize(stated[field])}
            results = [result for result in results if getattr(result, field) in names]
            if not results:
                raise ValueError(f"{none_for} {field} '{stated[field]}' in this gage")

    for key, text in published.case.items():
        if any(result.case.has(key) for result in results):
            values = {result.case.written.get(key) for result in results}
            values = {value for value in values if case_matches(key, text, value, system, published.decimal)}
            results = [result for result in results if result.case.written.get(key) in values]
        elif key not in CASE_KEYS or key == "span":
            results = []
        if not results:
            raise ValueError(f"{none_for} {key}={text}")

    if len({result.value for result in results}) > 1:
        unsaid = [field for field in _FIELDS if len({getattr(result, field) for result in results}) > 1]
        unsaid += [key for key in results[0].case.written if len({r.case.written.get(key) for r in results}) > 1]
        raise ValueError(f"it could be {len(results)} results; say which {', '.join(unsaid)}, in a column or an option")
    return results[0]


def _find_quantity(stated: str) -> str:
    if not stated:
        raise ValueError("no quantity is named")
    for name in QUANTITIES:
        if american(name.casefold()) == american(stated.casefold()):
            return name
    hint = suggestion(stated, map(american, QUANTITIES)) if len(stated) > 1 else ""
    raise ValueError(f"'{stated}' is not a quantity. {hint}"[:_MAX_REASON_LENGTH])


def case_matches(
    key: str, stated: str, computed: str | None, system: u.System, decimal: measures.DecimalMark = "."
) -> bool:
    """Return whether a case's value as someone wrote it (`6'-6"`, `Double`, `L/240`) means that of a result."""
    if computed is None:
        return False
    stated = (span_count(stated) or stated) if key == "spans" else re.sub(r"^[Ll] ?/ ?(?=\d)", "", stated)
    if stated.casefold() == computed.casefold():
        return True
    dimension = CASE_MEASURES.get(key, u.NUMBER)
    try:
        value = dimension.shown(measures.parse_measure(stated, dimension, dimension.unit(system), decimal)[0], system)
        return abs(value - float(computed)) <= _CASE_TOLERANCE * abs(value)
    except ValueError:
        return False


def read_cell(
    published: PublishedValue, result: Result, system: u.System, cover: float, per_panel: bool
) -> tuple[float, float]:
    """Return a cell's value and the size of its last printed digit, both in the result's unit."""
    dimension = QUANTITIES[result.quantity].dimension
    unit, says_per_panel = re.subn(r"(?i)\s*(/|per)\s*panel$", "", published.unit)
    cell = cells.require_usable(published.cell)
    if isinstance(cell, str):
        cell = measures.plain_text(cell)
        if result.quantity.endswith(("_span", "cantilever")):
            cell = feet_and_inches(cell)
        if "'" in cell and re.fullmatch(r"(?i)ft\.?[ -]*in\.?", unit):
            unit = "ft"
    unit = measures.parse_unit(unit, dimension) if unit else result.unit
    value, is_bare_number = measures.parse_measure(cell, dimension, unit, published.decimal)

    if isinstance(cell, FormattedNumber) and cell.step:  # a workbook holds more digits than it shows
        step = cell.step * u.SIZES[unit]
        value = math.copysign(math.floor(abs(cell) / cell.step + 0.5 + 1e-9), cell) * step
    elif isinstance(cell, str) and not is_bare_number:
        digits = re.match(r"[\d.,]+(?=\s*[A-Za-z][^\d]*\d?[^\d]*$)", cell)
        text = measures.plain_number(digits[0], published.decimal) if digits else ""
        # Without digits before a unit, it is in feet and inches.
        step = value / float(text) / 10 ** len(text.partition(".")[2]) if text and float(text) else 1.0
    elif isinstance(cell, str) and (fraction := re.search(r"/(\d+)$", cell)):
        step = u.SIZES[unit] / int(fraction[1])
    else:
        text = measures.plain_number(cell, published.decimal) if isinstance(cell, str) else f"{cell:.12g}"
        mantissa, _, exponent = text.lower().partition("e")
        step = u.SIZES[unit] / 10 ** max(len(mantissa.partition(".")[2]) - int(exponent or 0), -15)

    scale = 1.0
    if dimension.unit("us").endswith("/ft") and (says_per_panel or per_panel):
        scale = u.SIZES["m" if unit.endswith("/m") else "ft"] / cover
    return dimension.shown(value * scale, system), dimension.shown(step * scale, system)
