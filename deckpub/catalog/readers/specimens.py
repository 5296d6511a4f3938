"""A file of bending tests. Each row becomes a product of its own, with the specimen's measured steel."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from deckpub import units as u
from deckpub.catalog.keys.product import Gage, Grade, Product, standard_gage
from deckpub.catalog.model import Catalog
from deckpub.catalog.readers import measures
from deckpub.catalog.readers.tables import cells, values
from deckpub.catalog.readers.tables.model import Column, Kind, Printed, Reading, Row, Table
from deckpub.catalog.readers.tables.reader import account, check_mapped, read_tables
from deckpub.catalog.readers.tables.spellings import spellings
from deckpub.catalog.readers.tables.stated_units import format_unit
from deckpub.catalog.readers.tables.titles import Known, title_facts
from deckpub.errors import DeckpubError, Problem, refusal, suggestion

_COLUMNS = (
    "product",
    "specimen",
    "test",
    "gage",
    "sign",
    "t",
    "t_hat",
    "t_plate",
    "Fy",
    "Fy_measured",
    "weld_spacing",
    "M_test",
    "failure",
    "use",
)
_SIGNS = {"+": "+", "positive": "+", "pos": "+", "-": "-", "negative": "-", "neg": "-"}
_USES = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)
_CRIPPLING = r"(?:web )?(?:crippl|crush)\w*"
_NO_CRIPPLING = re.compile(
    rf"\b(?:no|not|non|without|w/o)[ -](?:(?:by|any|signs? of|evidence of|visible|web) )*{_CRIPPLING}"
    rf"|{_CRIPPLING}:? (?:was |is )?(?:not (?:observed|seen)|did not occur|none|no$|absent|prevented|ruled out)"
)
_BENDING = re.compile(r"bend|flex|yield|buckl|local|distortion|moment|compress")
_TESTS = Kind(
    what="a file of tests",
    mapping='map it with --heading "THEIRS=OURS"',
    most_rows=5_000,
    spellings=spellings(_COLUMNS),
    anchors=("M_test",),
    unitless=("product", "specimen", "test", "gage", "sign", "failure", "use"),
    labels=("product", "gage", "sign"),
    of_gage=("t", "t_hat", "t_plate", "Fy", "Fy_measured"),
)


@dataclass(frozen=True)
class Specimen:
    """`moment` is in `unit`, which is for a whole panel or for a unit width.

    `others` are the file's own predictions.
    """

    name: str
    product: Product
    sign: str
    moment: float
    unit: str
    used: bool
    others: Mapping[str, str]


def read_specimens(path: Path, catalog: Catalog, mapped: Mapping[str, str], reading: Reading) -> list[Specimen]:
    check_mapped(mapped, [_TESTS], path, "--heading")
    specimens: list[Specimen] = []
    problems: list[Problem] = []
    tables = read_tables(path, _TESTS, mapped, reading)
    for table, title in zip(tables, title_facts(tables, Known([p.id for p in catalog.products])), strict=True):
        account(table, reading)
        columns = table.named
        needs = ["M_test", "sign"]
        if len(catalog.products) > 1 and "product" not in title and table.rows:
            needs.append("product")
        if "Fy_measured" not in columns:
            needs.append("Fy")
        if missing := [name for name in needs if name not in columns]:
            raise refusal(
                f"it needs a column '{missing[0]}'. If that has another heading, {_TESTS.mapping}", table.place
            )
        try:
            unit = _moment_unit(_stated_moment_unit(table, catalog.head.units))
        except ValueError as error:
            raise DeckpubError(table.problem(None, columns["M_test"], error)) from None
        listed = [other for other in table.unknown if re.search("(?i)report|predicted", other.heading)]
        for other in table.unknown:
            if other in listed:
                reading.note(table, f"'{other.heading}' is printed beside the predictions")
            else:
                message = f"unknown column, not used. {suggestion(other.heading, _COLUMNS)} To use it, {_TESTS.mapping}"
                reading.skip(table.problem(None, other, message))
        for first, second in (("t", "t_hat"), ("Fy", "Fy_measured"), ("specimen", "test")):
            if first in columns and second in columns:
                reading.skip(table.problem(None, columns[second], f"not used: '{columns[first].heading}' is, instead"))
        for row in table.rows:
            reader = _RowReader(table, row, title, catalog, reading)
            others = {
                other.heading: "" if values.is_blank(row.cells[other.index]) else cells.shown(row.cells[other.index])
                for other in listed
            }
            try:
                specimens.append(reader.specimen(unit, others))
            except ValueError as error:
                problems.append(table.problem(row, reader.column, error))
    if problems or not specimens:
        raise DeckpubError(*problems[:50] or [Problem("it has no tests", str(path))])
    return specimens


def _stated_moment_unit(table: Table, system: u.System) -> str:
    stated = (values.unit_of(table, "", table.named["M_test"], kind, system) for kind in (u.PANEL_MOMENT, u.MOMENT))
    return next(filter(None, stated), "")


def _moment_unit(text: str) -> str:
    for dimension in (u.PANEL_MOMENT, u.MOMENT):
        try:
            return measures.unit_named(text, dimension)
        except ValueError:
            continue
    raise ValueError(
        "put the unit in the heading: M_test (kip-in) for a whole panel, or M_test (kip-in/ft) for a unit width"
    )


def _is_same_unit(text: str, unit: str) -> bool:
    try:
        return measures.unit_named(text, u.MOMENT if "/" in unit else u.PANEL_MOMENT) == unit
    except ValueError:
        return False


class _RowReader:
    def __init__(self, table: Table, row: Row, title: Mapping[str, str], catalog: Catalog, reading: Reading) -> None:
        self.table, self.row, self.columns, self.catalog = table, row, table.named, catalog
        self.title, self.reading = title, reading
        self.column: Column | None = None

    def word(self, *names: str) -> str:
        self.column = next((self.columns[name] for name in names if name in self.columns), None)
        return values.word(self.row, self.column)

    def amount(self, dimension: u.Dimension, low: float, high: float, *names: str) -> float | None:
        system = self.catalog.head.units
        if not self.word(*names) or self.column is None:
            return None
        stated = values.stated(self.table, self.row.cells[self.column.index], self.column, dimension, system)
        return None if stated is None else measures.bounded(stated, dimension, system, low, high)

    def _product(self) -> Product:
        name = self.word("product") or self.title.get("product", "")
        products = {product.id.casefold(): product for product in self.catalog.products}
        if name.casefold() not in products and (name or len(products) > 1):
            raise ValueError(
                f"the catalog has no product '{name}'. {suggestion(name, (p.id for p in products.values()))}"
            )
        return products.get(name.casefold(), self.catalog.products[0])

    def _gage(self, product: Product) -> Gage:
        t, tb = self.amount(u.LENGTH, 0.005, 0.25, "t", "t_hat"), self.amount(u.LENGTH, 0.005, 0.25, "t_plate")
        name = values.gage(self.word("gage") or self.title.get("gage", ""))
        if t is None and not name:
            raise ValueError("each test needs a gage or a thickness t")
        gage = (
            Gage(name or "–", t, tb)
            if t
            else next((g for g in product.gages if g.name == name), None) or standard_gage(name)
        )
        if (gage.tb is None) == bool(product.profile.plate):
            raise ValueError("a test of cellular deck, and no other, has a t_plate")
        return gage

    def specimen(self, unit: str, others: Mapping[str, str]) -> Specimen:
        product = self._product()
        gage, profile = self._gage(product), product.profile
        if profile.plate and (spacing := self.amount(u.LENGTH, 0.25, 24, "weld_spacing")):
            profile = profile.model_copy(update={"plate": profile.plate.model_copy(update={"weld_spacing": spacing})})
        Fy = self.amount(u.STRESS, 20, 130, "Fy", "Fy_measured")
        if Fy is None:
            raise ValueError("each test needs its measured Fy")
        # A measured yield stress is used as it is, with no reduction for low ductility.
        grade = Grade.model_construct(name="tested", Fy=Fy, Fu=Fy, elongation=100.0)
        product = product.model_copy(update={"gages": (gage,), "grades": (grade,), "profile": profile, "given": ()})
        product.section(gage)
        self.column = self.columns["sign"]
        sign = _SIGNS.get(measures.unmarked(str(values.usable(self.row.cells[self.column.index]))).lstrip("'").lower())
        if sign is None:
            raise ValueError("the sign must be + or positive, or - or negative")
        self.column = self.columns["M_test"]
        cell = values.usable(self.row.cells[self.column.index])
        if isinstance(cell, Printed) and (own := format_unit(cell.suffix)) and not _is_same_unit(own, unit):
            raise ValueError(f"its number format says '{own}', and its heading {unit}; keep one")
        moment = measures.number(cell, self.table.decimal) if isinstance(cell, str) else float(cell)
        if not 0 < moment < 1e12:
            raise ValueError("the tested moment must be more than zero")
        used = self._used()
        self.column = self.columns.get("specimen") or self.columns.get("test")
        name = values.text(self.row, self.column) or f"line {self.row.line}"
        return Specimen(name, product, sign, moment, unit, used, others)

    def _used(self) -> bool:
        if use := measures.unmarked(self.word("use")).lower():
            if use not in _USES:
                raise ValueError("use must be yes or no")
            return _USES[use]
        failure = self.word("failure")
        rest = _NO_CRIPPLING.sub("", failure.lower())
        clauses = [clause for clause in re.split("[;,.]", rest) if re.search(_CRIPPLING, clause)]
        if any(re.search(r"\b(no|not|non|without|never)\b|n't|\?", clause) for clause in clauses):
            raise ValueError(f"'{failure}' may or may not be a failure by crippling; say yes or no in a `use` column")
        if not clauses and rest.strip() and not _BENDING.search(rest):
            message = f"'{failure}' is taken as a failure in bending; if it is not, say no in a `use` column"
            self.reading.warnings.append(self.table.problem(self.row, self.column, message))
        return not clauses
