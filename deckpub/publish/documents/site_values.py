"""What the deck finder knows of a product: the values that its tables print, and where they print them."""

from collections.abc import Iterator, Sequence
from typing import Any

from deckpub import units as u
from deckpub.catalog.keys.coatings import PAINTED, UNCOATED
from deckpub.catalog.keys.product import Product
from deckpub.catalog.model import Catalog
from deckpub.publish.documents.sheet_chapters import layout_of
from deckpub.publish.documents.site_sheets import Sheet
from deckpub.publish.render.notation import Notation, plain
from deckpub.publish.tables.floors import slab_section
from deckpub.publish.tables.limited import NOT_GOVERNING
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
_CONDITIONS = (
    Input("slab studs"),
    Input("slab mesh_position"),
    Input("slab bearings"),
    Setting("crippling_in_loads"),
)
#: A value that rests on a tested range says nothing of spans below it, though its table may begin above them.
_TESTED_SPANS = Input("shear-bond tested shear span")
#: The keys of a case that run along a row.
_ALONG = ("span", "pressure")

_Place = tuple[str, str, str, str, str]


def _place(result: Result) -> _Place:
    """A reinforced slab has one cell for all gages."""
    gage = "" if result.quantity == "reinforced_load" else result.gage
    return result.quantity, gage, result.grade, result.method, str(result.case)


def _place_by_strength(result: Result) -> _Place:
    case = ";".join(f"{key}={text}" for key, text in result.where.items() if key != "limit")
    return _BY_STRENGTH[result.quantity], result.gage, result.grade, result.method, case


class Values:
    """`sheets` are those of the product's page, made from these same results."""

    def __init__(self, catalog: Catalog, product: Product, results: ProductResults, sheets: Sequence[Sheet]) -> None:
        self._product, self._results, self._system = product, results, catalog.head.units
        self._layout = layout_of(results, self._system, catalog.head.wording)
        tables = (table for sheet in sheets for chapter in sheet.chapters for table in chapter.tables)
        self._cells = {
            _place(result): (int(table.number), text, result)
            for table in tables
            for cell in table.cells
            if cell.result
            for result, text in zip((cell.result, *cell.paired), cell.text.split("/"), strict=False)
        }
        self._notes: dict[tuple[object, ...], int] = {}
        self._note_lists: list[dict[str, list[str]]] = []

    def data(self) -> dict[str, Any]:
        """Plain data. A deck is a gage and grade; each of its `rows` is a quantity and case, by span or by load."""
        decks = {(r.gage, r.grade): self._deck(r) for r in self._layout.select("weight")}
        depths, concretes = {}, {}
        for result, value in self._published():
            case = {key: text for key, text in result.where.items() if key not in (*_ALONG, "fc")}
            if "slab" in case:
                case["concrete"] += "/" + result.where["fc"]
                depths[case["slab"]] = slab_section.depth(self._layout, result)
                concretes[case["concrete"]] = slab_section.concrete(self._layout, result)
            key = {"quantity": result.quantity, "method": result.method, **case}
            row = decks[result.gage, result.grade]["rows"].setdefault(tuple(key.items()), key | {"cells": []})
            row["cells"].append(value | {key: float(result.where[key]) for key in _ALONG if key in result.where})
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
        text = f"{printed(weight, self._system, self._results.rounding)} {weight.unit}"
        # Grades that are alike share a row of properties.
        is_printed = any(_place(weight._replace(grade=grade)) in self._cells for grade in self._layout.grades)
        shown = text if is_printed else ""
        return {"gage": weight.gage, "grade": weight.grade, "order": weight.value, "weight": shown, "rows": {}}

    def _published(self) -> Iterator[tuple[Result, dict[str, Any]]]:
        for result in self._layout.select(*_QUANTITIES):
            if _place(result) not in self._cells:
                continue
            table, text, shown = self._cells[_place(result)]
            value = self._value(shown, table)
            if text == NOT_GOVERNING:  # all that the table says is that it is no less than the value by strength
                strength = self._cells[_place_by_strength(result)][2]
                value = self._value(shown._replace(value=strength.value), table) | {"idle": True}
            yield result, value

    def _value(self, result: Result, table: int) -> dict[str, Any]:
        if result.value is None or result.status == "out-of-range":
            return {"value": None}
        found: dict[str, Any] = {"table": table, "governs": result.governing, "notes": self._notes_of(result)}
        cap = None if result.quantity in SPANS else self._product.layout.load_cap
        if cap and result.value > (most := u.PRESSURE.shown(cap, self._system)):
            result, found["capped"] = result._replace(value=most), True
        if Cites("permanent_form") in result.basis:
            found["onDeck"] = True
        if Cites("least_mesh") in result.basis:
            found["lightMesh"] = True
        bond = self._product.slab and self._product.slab.shear_bond
        if _TESTED_SPANS in result.basis and bond and bond.shear_span:
            least = 4 * bond.shear_span[0]  # the shear span is L/4
            found["leastSpan"] = round(u.SPAN.shown(least, self._system), 6)
        return {"value": rounded(result, self._system, _DOWN)[0], **found}

    def _notes_of(self, result: Result) -> int:
        """The place in the list of notes of a value's own warnings, and of the conventions that it follows."""
        key = result.notes, result.basis, result.status
        if key not in self._notes:
            own = [note.text for note in result.notes if not isinstance(note, GivenNote)]
            own += [self._results.facts[name].note for name in _CONDITIONS if name in result.basis]
            printer = self._layout.printer
            printed_with = [*printer.notes([result]), *printer.legends([result._replace(notes=())])]
            others = [plain(note) for note in printed_with if note not in own]
            notes = {"own": [plain(Notation(line)) for line in own if line], "others": others}
            if notes not in self._note_lists:
                self._note_lists.append(notes)
            self._notes[key] = self._note_lists.index(notes)
        return self._notes[key]
