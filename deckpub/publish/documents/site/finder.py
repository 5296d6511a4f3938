"""A product's sheets as the site shows them, and what the deck finder knows of them: each value, and its table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from deckpub import units as u
from deckpub.catalog.keys.products import PAINTED, UNCOATED, Product
from deckpub.catalog.model import Catalog
from deckpub.codes.floors import slab_shear
from deckpub.publish.documents.sheet.chapters import Chapter, chosen_chapters, split_into_sheets
from deckpub.publish.render.notation import Notation, plain
from deckpub.publish.tables import floors
from deckpub.publish.tables.layouts import Layout
from deckpub.results.model import ProductResults, Result
from deckpub.results.rounding import SPANS, printed, rounded
from deckpub.working.basis import Cites, GivenNote, Input, Setting

#: The value by strength that each value at a deflection limit is printed with.
_BY_STRENGTH = {
    "deflection_load": "uniform_load",
    "deflection_span": "strength_span",
    "superimposed_deflection_load": "superimposed_load",
}
_QUANTITIES = (*_BY_STRENGTH, *_BY_STRENGTH.values(), "reinforced_load", "unshored_span", "construction_span")
#: Whatever a catalog's own rounding, the finder never takes more than the true value.
_DOWN = ("down", "down")
#: A value holds only if the building has these, and a search does not ask about them. So their notes stay in sight.
_CONDITIONS = (Input("slab studs"), Input("slab mesh_position"), Input("slab bearings"), Setting("crippling_in_loads"))
#: A value that depends on a tested range says nothing of spans below it, though its table may begin above them.
_TESTED_SPANS = Input("shear-bond tested shear span")
#: The keys of a case that run along a row.
_ALONG_ROW = ("span", "pressure")


@dataclass(frozen=True)
class Sheet:
    """`label` names its grade and method, if each has a sheet of its own. Its tables cite `notes` by number."""

    label: str
    chapters: Sequence[Chapter]
    notes: Sequence[str]


def site_sheets(catalog: Catalog, product: Product, results: ProductResults) -> list[Sheet]:
    """Return a product's sheets. Each table's `number` is its place on the page, and its anchor is table-NUMBER."""
    sheets, numbers = [], map(str, count(1))
    for label, of_sheet in split_into_sheets(catalog, product, results):
        chapters, notes = chosen_chapters(catalog, product, of_sheet)
        numbered = [replace(c, tables=[replace(t, number=next(numbers)) for t in c.tables]) for c in chapters]
        sheets.append(Sheet(label, numbered, notes.in_order))
    return sheets


def _cell_key(result: Result) -> tuple[str, ...]:
    """Identify a result's cell. A reinforced slab has one cell for all gages."""
    gage = "" if result.quantity == "reinforced_load" else result.gage
    return result.quantity, gage, result.grade, result.method, str(result.case)


def _strength_cell_key(deflection: Result) -> tuple[str, ...]:
    case = ";".join(f"{key}={text}" for key, text in deflection.where.items() if key != "limit")
    return _BY_STRENGTH[deflection.quantity], deflection.gage, deflection.grade, deflection.method, case


class FinderValues:
    """Collects the values that a product's page prints, and no others."""

    def __init__(self, catalog: Catalog, product: Product, results: ProductResults) -> None:
        self._product, self._results, self._system = product, results, catalog.head.units
        self._layout = Layout.of(results, self._system, catalog.head.wording)
        #: By its cell: each result, the number of its table, and whether it is printed as a long dash.
        self._printed: dict[tuple[str, ...], tuple[Result, int, bool]] = {}
        chapters = [chapter for sheet in site_sheets(catalog, product, results) for chapter in sheet.chapters]
        for table in (table for chapter in chapters for table in chapter.tables):
            for cell in table.cells:
                for result in filter(None, (cell.result, *cell.paired)):
                    self._printed[_cell_key(result)] = result, int(table.number), result in cell.not_governing
        self._note_indexes: dict[tuple[object, ...], int] = {}
        self._note_lists: list[dict[str, list[str]]] = []

    def data(self) -> dict[str, Any]:
        """Return plain data. A deck is a gage and grade; each of its `rows` is a quantity and case, by span or load."""
        decks = {(weight.gage, weight.grade): self._deck(weight) for weight in self._layout.select("weight")}
        depths, concretes = {}, {}
        for result, value in self._printed_values():
            case = {key: text for key, text in result.where.items() if key not in (*_ALONG_ROW, "fc")}
            if "slab" in case:
                case["concrete"] += "/" + result.where["fc"]
                depths[case["slab"]] = floors.depth_label(self._layout, result)
                concretes[case["concrete"]] = floors.concrete_label(self._layout, result)
            heading = {"quantity": result.quantity, "method": result.method, **case}
            row = decks[result.gage, result.grade]["rows"].setdefault(tuple(heading.items()), heading | {"cells": []})
            row["cells"].append(value | {key: float(result.where[key]) for key in _ALONG_ROW if key in result.where})
        return {
            "id": self._product.id,
            "uses": self._product.uses,
            "ungalvanized": self._product.coating in (PAINTED, UNCOATED),
            "roundsUp": "nearest" in self._results.rounding,
            "decks": [deck | {"rows": list(deck["rows"].values())} for deck in decks.values()],
            "depths": depths,
            "concretes": concretes,
            "notes": self._note_lists,
            "remarks": self._product.notes,
        }

    def _deck(self, weight: Result) -> dict[str, Any]:
        # Grades that are alike share a row of properties.
        is_printed = any(_cell_key(weight._replace(grade=grade)) in self._printed for grade in self._layout.grades)
        text = f"{printed(weight, self._system, self._results.rounding)} {weight.unit}" if is_printed else ""
        return {"gage": weight.gage, "grade": weight.grade, "order": weight.value, "weight": text, "rows": {}}

    def _printed_values(self) -> Iterator[tuple[Result, dict[str, Any]]]:
        for result in self._layout.select(*_QUANTITIES):
            shown, table, is_long_dash = self._printed.get(_cell_key(result), (None, 0, False))
            if shown and is_long_dash:  # all that the table says is that it is no less than the value by strength
                strength, _, _ = self._printed[_strength_cell_key(result)]
                yield result, self._value(shown._replace(value=strength.value), table) | {"idle": True}
            elif shown:
                yield result, self._value(shown, table)

    def _value(self, result: Result, table: int) -> dict[str, Any]:
        if result.value is None or result.status == "out-of-range":
            return {"value": None}
        details: dict[str, Any] = {"table": table, "governs": result.governing, "notes": self._index_notes(result)}
        cap = None if result.quantity in SPANS else self._product.layout.load_cap
        if cap and result.value > (maximum := u.PRESSURE.shown(cap, self._system)):
            result, details["capped"] = result._replace(value=maximum), True
        if Cites("permanent_form") in result.basis:
            details["onDeck"] = True
        if Cites("least_mesh") in result.basis:
            details["lightMesh"] = True
        bond = self._product.slab and self._product.slab.shear_bond
        if _TESTED_SPANS in result.basis and bond and bond.shear_span:
            shortest_tested = bond.shear_span[0] / slab_shear.shear_span(L=1.0)
            details["leastSpan"] = round(u.SPAN.shown(shortest_tested, self._system), 6)
        return {"value": rounded(result, self._system, _DOWN)[0], **details}

    def _index_notes(self, result: Result) -> int:
        """Add a value's own warnings and its conventions to the list of notes, and return their index."""
        key = result.notes, result.basis, result.status
        if key not in self._note_indexes:
            warnings = [note.text for note in result.notes if not isinstance(note, GivenNote)]
            warnings += [self._results.facts[name].note for name in _CONDITIONS if name in result.basis]
            printer = self._layout.printer
            under_table = [*printer.notes([result]), *printer.legends([result._replace(notes=())])]
            others = [plain(note) for note in under_table if note not in warnings]
            notes = {"own": [plain(Notation(line)) for line in warnings if line], "others": others}
            if notes not in self._note_lists:
                self._note_lists.append(notes)
            self._note_indexes[key] = self._note_lists.index(notes)
        return self._note_indexes[key]
