"""A file of bending tests. Each row becomes a product of its own, with the specimen's measured steel."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from deckpub import units as u
from deckpub.catalog.keys.fields import STRESS_RANGE, THICKNESS_RANGE, WELD_SPACING_RANGE
from deckpub.catalog.keys.products import Gage, Grade, Product, standard_gage
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells
from deckpub.catalog.readers.tables.headings import check_heading_map, trade_spellings
from deckpub.catalog.readers.tables.model import Column, FormattedNumber, Reading, Row, Table, TableKind
from deckpub.catalog.readers.tables.reader import read_tables, report_headings
from deckpub.catalog.readers.tables.titles import KnownNames, format_unit, title_facts
from deckpub.errors import DeckpubError, Problem, refusal, suggestion

_COLUMNS = (
    *("product", "specimen", "test", "gage", "sign", "t", "t_hat", "t_plate", "Fy", "Fy_measured"),
    *("weld_spacing", "M_test", "failure", "use"),
)
_SIGNS = {"+": "+", "positive": "+", "pos": "+", "-": "-", "negative": "-", "neg": "-"}
_USES = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_CRIPPLING = r"(?:web )?(?:crippl|crush)\w*"
_NO_CRIPPLING = re.compile(
    rf"\b(?:no|not|non|without|w/o)[ -](?:(?:by|any|signs? of|evidence of|visible|web) )*{_CRIPPLING}"
    rf"|{_CRIPPLING}:? (?:was |is )?(?:not (?:observed|seen)|did not occur|none|no$|absent|prevented|ruled out)"
)
_BENDING = re.compile(r"bend|flex|yield|buckl|local|distortion|moment|compress")
_TESTS = TableKind(
    what="a file of tests",
    mapping='map it with --heading "THEIRS=OURS"',
    max_rows=5_000,
    spellings=trade_spellings(_COLUMNS),
    anchors=("M_test",),
    unitless=("product", "specimen", "test", "gage", "sign", "failure", "use"),
    labels=("product", "gage", "sign"),
    of_gage=("t", "t_hat", "t_plate", "Fy", "Fy_measured"),
)


@dataclass(frozen=True)
class Specimen:
    """A tested panel. `moment` is in `unit`, for a whole panel or a unit width. `others` are the file's predictions."""

    name: str
    product: Product
    sign: str
    moment: float
    unit: str
    used: bool
    others: Mapping[str, str]


def read_specimens(path: Path, catalog: Catalog, mapped: Mapping[str, str], reading: Reading) -> list[Specimen]:
    """Read a file of tests on the catalog's products. `mapped` explains headings that are not ours."""
    check_heading_map(mapped, [_TESTS], path, "--heading")
    specimens: list[Specimen] = []
    problems: list[Problem] = []
    tables = read_tables(path, _TESTS, mapped, reading)
    titles = title_facts(tables, KnownNames([product.id for product in catalog.products]))
    for table, title in zip(tables, titles, strict=True):
        report_headings(table, reading)
        needs_product = len(catalog.products) > 1 and "product" not in title and table.rows
        required = {"M_test": True, "sign": True, "product": needs_product, "Fy": "Fy_measured" not in table.named}
        for name, is_required in required.items():
            if is_required and name not in table.named:
                raise refusal(f"it needs a column '{name}'. If that has another heading, {_TESTS.mapping}", table.place)
        try:
            unit = _moment_unit(table, catalog.head.units)
        except ValueError as error:
            raise DeckpubError(table.problem(None, table.named["M_test"], error)) from None
        predictions = _prediction_columns(table, reading)
        for row in table.rows:
            reader = _RowReader(table, row, title, catalog, reading)
            try:
                specimens.append(reader.specimen(unit, predictions))
            except ValueError as error:
                problems.append(table.problem(row, reader.column, error))
    if problems or not specimens:
        raise DeckpubError(*problems[:50] or [Problem("it has no tests", str(path))])
    return specimens


def _prediction_columns(table: Table, reading: Reading) -> list[Column]:
    """Return the columns that hold the file's own predictions, and warn of the others that are not used."""
    predictions = []
    for column in table.unknown:
        if re.search("(?i)report|predicted", column.heading):
            predictions.append(column)
            reading.note(table, f"'{column.heading}' is printed beside the predictions")
        else:
            message = f"unknown column, not used. {suggestion(column.heading, _COLUMNS)} To use it, {_TESTS.mapping}"
            reading.skip(table.problem(None, column, message))
    named = table.named
    for first, second in (("t", "t_hat"), ("Fy", "Fy_measured"), ("specimen", "test")):
        if first in named and second in named:
            reading.skip(table.problem(None, named[second], f"not used: '{named[first].heading}' is, instead"))
    return predictions


def _moment_unit(table: Table, system: u.System) -> str:
    """Return the unit of M_test, which must be stated: it tells a whole panel from a unit width."""
    dimensions = (u.PANEL_MOMENT, u.MOMENT)
    stated = (cells.unit_of(table, "", table.named["M_test"], dimension, system) for dimension in dimensions)
    text = next(filter(None, stated), "")
    for dimension in dimensions:
        with suppress(ValueError):
            return measures.parse_unit(text, dimension)
    choices = "M_test (kip-in) for a whole panel, or M_test (kip-in/ft) for a unit width"
    raise ValueError(f"put the unit in the heading: {choices}")


def _is_same_unit(text: str, unit: str) -> bool:
    with suppress(ValueError):
        return measures.parse_unit(text, u.MOMENT if "/" in unit else u.PANEL_MOMENT) == unit
    return False


class _RowReader(cells.RowReader):
    """Reads one test. `title` has the facts in the table's titles."""

    def __init__(self, table: Table, row: Row, title: Mapping[str, str], catalog: Catalog, reading: Reading) -> None:
        super().__init__(table, row, catalog.head.units)
        self.title, self.catalog, self.reading = title, catalog, reading

    def read_amount(self, dimension: u.Dimension, bounds: tuple[float, float], *names: str) -> float | None:
        stated = self.catalog_value(self.read_cell(*names), dimension) if self.read_name(*names) else None
        return None if stated is None else measures.parse_in_range(stated, dimension, self.system, *bounds)

    def _product(self) -> Product:
        name = self.read_name("product") or self.title.get("product", "")
        products = {product.id.casefold(): product for product in self.catalog.products}
        if name.casefold() not in products and (name or len(products) > 1):
            hint = suggestion(name, (product.id for product in products.values()))
            raise ValueError(f"the catalog has no product '{name}'. {hint}")
        return products.get(name.casefold(), self.catalog.products[0])

    def _gage(self, product: Product) -> Gage:
        t = self.read_amount(u.LENGTH, THICKNESS_RANGE, "t", "t_hat")
        tb = self.read_amount(u.LENGTH, THICKNESS_RANGE, "t_plate")
        name = cells.parse_gage(self.read_name("gage") or self.title.get("gage", ""))
        if t is None and not name:
            raise ValueError("each test needs a gage or a thickness t")
        sold = {gage.name: gage for gage in product.gages}
        gage = Gage(name or "–", t, tb) if t else sold.get(name) or standard_gage(name)
        if (gage.tb is None) == bool(product.profile.plate):
            raise ValueError("a test of cellular deck, and no other, has a t_plate")
        return gage

    def specimen(self, unit: str, predictions: list[Column]) -> Specimen:
        product = self._product()
        gage, profile = self._gage(product), product.profile
        if profile.plate and (spacing := self.read_amount(u.LENGTH, WELD_SPACING_RANGE, "weld_spacing")):
            profile = profile.model_copy(update={"plate": profile.plate.model_copy(update={"weld_spacing": spacing})})
        Fy = self.read_amount(u.STRESS, STRESS_RANGE, "Fy", "Fy_measured")
        if Fy is None:
            raise ValueError("each test needs its measured Fy")
        # A measured yield stress is used as it is, with no reduction for low ductility.
        grade = Grade.model_construct(name="tested", Fy=Fy, Fu=Fy, elongation=100.0)
        product = product.model_copy(update={"gages": (gage,), "grades": (grade,), "profile": profile, "given": ()})
        product.section(gage)  # so that a shape that cannot be formed is this row's fault
        sign = _SIGNS.get(measures.plain_text(str(cells.require_usable(self.read_cell("sign")))).lstrip("'").lower())
        if sign is None:
            raise ValueError("the sign must be + or positive, or - or negative")
        cell = cells.require_usable(self.read_cell("M_test"))
        printed = format_unit(cell.suffix) if isinstance(cell, FormattedNumber) else ""
        if printed and not _is_same_unit(printed, unit):
            raise ValueError(f"its number format says '{printed}', and its heading {unit}; keep one")
        moment = measures.parse_number(cell, self.table.decimal) if isinstance(cell, str) else float(cell)
        if not 0 < moment < 1e12:
            raise ValueError("the tested moment must be more than zero")
        used = self._is_used()
        name = self.read_text("specimen", "test") or f"line {self.row.line}"
        predicted = {column.heading: self.row.cells[column.index] for column in predictions}
        others = {heading: "" if cells.is_blank(cell) else cells.as_text(cell) for heading, cell in predicted.items()}
        return Specimen(name, product, sign, moment, unit, used, others)

    def _is_used(self) -> bool:
        """Return whether the test counts: as its `use` column says, or else unless it failed by web crippling."""
        if use := measures.plain_text(self.read_name("use")).lower():
            if use not in _USES:
                raise ValueError("use must be yes or no")
            return _USES[use]
        failure = self.read_name("failure")
        rest = _NO_CRIPPLING.sub("", failure.lower())
        clauses = [clause for clause in re.split("[;,.]", rest) if re.search(_CRIPPLING, clause)]
        if any(re.search(r"\b(no|not|non|without|never)\b|n't|\?", clause) for clause in clauses):
            raise ValueError(f"'{failure}' may or may not be a failure by crippling; say yes or no in a `use` column")
        if not clauses and rest.strip() and not _BENDING.search(rest):
            message = f"'{failure}' is taken as a failure in bending; if it is not, say no in a `use` column"
            self.reading.warnings.append(self.table.problem(self.row, self.column, message))
        return not clauses
