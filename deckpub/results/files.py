"""results.csv, and beside it basis.json, which holds what each row depends on. Both are format 1."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from hashlib import sha256
from operator import itemgetter
from pathlib import Path
from typing import Any

from deckpub.cases import read_case
from deckpub.catalog.readers.tables.cells import parse_cell
from deckpub.catalog.readers.tables.text_files import DELIMITERS, stated_delimiter
from deckpub.catalog.readers.text import read_bytes, read_text
from deckpub.errors import DeckpubError, refusal
from deckpub.quantities import QUANTITIES
from deckpub.results.excel_csv import ResavedReader, name_for
from deckpub.results.model import COLUMNS, Fact, Finding, ProductResults, ReportQuantity, ReportValue, Result, ResultSet
from deckpub.units import System
from deckpub.working import basis as basis_keys
from deckpub.working.basis import NOTHING, Basis, BasisKey, GivenNote, Note, NoValue, Remark, keys_of, read_key
from deckpub.working.readers import Text, engineer_only

FORMAT = 1
RESULTS, BASIS, NOTE_DETAILS = "results.csv", "basis.json", "notes.json"
HEADINGS = (*COLUMNS, "basis")

_REQUIRED_COLUMNS = COLUMNS[: COLUMNS.index("unit") + 1]
_MAX_BYTES = 1_000_000_000
_UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def escape_formula(text: str) -> str:
    """Keep a spreadsheet from running text as a formula."""
    return "'" + text if _FORMULA.match(text) and text not in "+-" else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def csv_bytes(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """Write a CSV file in UTF-8, with numbers at full precision and no text that could run as a formula."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(escape_formula, headings))
    escape = cache(escape_formula)
    writer.writerows([escape(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return buffer.getvalue().encode()


def json_bytes(data: object, indent: int | None = None) -> bytes:
    return json.dumps(data, ensure_ascii=False, indent=indent, allow_nan=False).encode() + b"\n"


@lru_cache(maxsize=1 << 14)
def _basis_id(basis: Basis) -> str:
    return "b" + sha256("\n".join(sorted({key.stored for key in basis})).encode()).hexdigest()[:11]


def csv_row(result: Result) -> tuple[object, ...]:
    """Return a result's row of results.csv. Its notes are joined by ` | `."""
    return (*result[:-2], result.note.replace("\n", " | "), _basis_id(result.basis))


def results_csv(results: ResultSet) -> bytes:
    return csv_bytes(HEADINGS, map(csv_row, results))


def _head(results: ResultSet) -> dict[str, object]:
    return {"format": FORMAT, "title": results.title, "edition": results.edition, "units": results.system}


def results_json(results: ResultSet) -> bytes:
    rows = [dict(zip(HEADINGS, csv_row(result), strict=True)) for result in results]
    return json_bytes({**_head(results), "results": rows})


def _product_basis(product: ProductResults) -> dict[str, Any]:
    """Write each key once, and each basis as the places of its keys in that list."""
    bases = {_basis_id(basis): basis for basis in dict.fromkeys(result.basis for result in product.results)}
    every_key = {key.stored for key in NOTHING.union(*bases.values())}
    keys = {key: index for index, key in enumerate(sorted(every_key))}
    for_report = [(v.quantity, v.value, sorted(key.stored for key in v.basis), v.method) for v in product.report_values]
    return {
        "facts": _stored_facts(product.facts),
        "rounding": product.rounding,
        "findings": [(finding.message, finding.strict) for finding in product.findings],
        "keys": list(keys),
        "bases": {name: sorted({keys[key.stored] for key in basis}) for name, basis in bases.items()},
        **({"report_values": for_report} if for_report else {}),
    }


def basis_json(results: ResultSet) -> bytes:
    products = {product.product: _product_basis(product) for product in results.products}
    edition = {"standards": dict(results.standards), "provisions": _stored_facts(results.provisions)}
    return json_bytes({**_head(results), **edition, "products": products})


def _stored_facts(facts: Mapping[BasisKey, Fact]) -> dict[str, Fact]:
    return {key.stored: fact for key, fact in facts.items()}


def _read_facts(stored: Mapping[str, list[str]]) -> dict[BasisKey, Fact]:
    return {read_key(key): Fact(*map(str, fields)) for key, fields in stored.items()}


@dataclass(frozen=True)
class _StoredBasis:
    """What basis.json holds. Each of its `products` has no results yet."""

    title: str = ""
    provisions: dict[BasisKey, Fact] = field(default_factory=dict)
    standards: dict[str, str] = field(default_factory=dict)
    products: dict[str, ProductResults] = field(default_factory=dict)
    bases: dict[str, Basis] = field(default_factory=dict)


def read_results(folder: Path, prefix: str = "") -> ResultSet:
    """Read the results of a built folder, as we wrote them or as Excel saved them again.

    `prefix` comes before "results.csv", or is the whole name of a CSV file. Without a readable basis.json the results
    have no basis, and a diff cannot name causes.
    """
    path = folder / (prefix + RESULTS)
    if prefix.lower().endswith(".csv"):
        path, prefix = folder / prefix, prefix.rpartition("results")[0]
    elif not path.exists() and path.with_name(name_for(path.name)).exists():
        path = path.with_name(name_for(path.name))
    stored = _read_basis(folder / (prefix + BASIS))
    by_product: dict[str, list[Result]] = {}
    for result in _read_csv(path, stored):
        by_product.setdefault(result.product, []).append(result)
    if not by_product:
        raise refusal("it has no results", path)
    products = tuple(
        replace(stored.products.get(name) or ProductResults(name, (), {}), results=tuple(results))
        for name, results in by_product.items()
    )
    first = products[0].results
    system: System = "si" if any(r.unit != QUANTITIES[r.quantity].dimension.unit("us") for r in first) else "us"
    edition = first[0].edition
    standards = stored.standards or _standards_in_manifest(folder / "manifest.json", edition)
    return ResultSet(stored.title or folder.resolve().name, edition, system, stored.provisions, products, standards)


def _read_basis(path: Path) -> _StoredBasis:
    """Read basis.json, or nothing if it is missing or damaged."""
    try:
        if not path.is_file():
            return _StoredBasis()
        data = json.loads(read_bytes(path, _MAX_BYTES))
        if data["format"] > FORMAT:
            raise refusal(f"it is in format {data['format']}, from a later deckpub", path)
        standards = _standards(data.get("standards", {}))
        stored = _StoredBasis(str(data["title"]), _read_facts(data["provisions"]), standards)
        for name, product in data["products"].items():
            findings = tuple(Finding(name, str(message), bool(strict)) for message, strict in product["findings"])
            facts, (capacities, spans) = _read_facts(product["facts"]), product["rounding"]
            for_report = tuple(
                ReportValue(ReportQuantity(quantity), float(value), frozenset(map(read_key, basis)), str(method))
                for quantity, value, basis, method in product.get("report_values", ())
            )
            stored.products[name] = ProductResults(name, (), facts, findings, (capacities, spans), for_report)
            keys = [read_key(str(key)) for key in product["keys"]]
            for basis_id, places in product["bases"].items():
                stored.bases[basis_id] = frozenset(keys[place] for place in places)
        return stored
    except _UNREADABLE:
        return _StoredBasis()


def _standards_in_manifest(path: Path, edition: str) -> dict[str, str]:
    """Read an edition's standards from the manifest, which is the only place where the first release put them."""
    try:
        data = json.loads(read_bytes(path, _MAX_BYTES)) if path.is_file() else {}
        return _standards(data["standards"] if data["edition"] == edition else data["report_editions"][edition])
    except (DeckpubError, *_UNREADABLE):
        return {}


def _standards(stored: Mapping[str, object]) -> dict[str, str]:
    return {kind: str(name) for kind, name in stored.items()}


def _read_rows(path: Path) -> tuple[list[tuple[int, tuple[str, ...]]], str]:
    """Return each row's line number and its cells in the order of HEADINGS, and the file's delimiter.

    Columns are numbered by name, so a file with more or fewer than this version writes still reads.
    """
    stated, text = stated_delimiter(read_text(path, _MAX_BYTES))
    delimiter = stated or max(DELIMITERS, key=text.lstrip()[:2000].partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter)
    numbered = []
    try:
        rows = (row for row in reader if any(map(str.strip, row)))
        headings = [heading.strip().lower() for heading in next(rows, [])]
        if missing := [name for name in _REQUIRED_COLUMNS if name not in headings]:
            raise ValueError(f"this is not a results.csv: it has no column '{missing[0]}'")
        ordered = itemgetter(*(headings.index(name) if name in headings else -1 for name in HEADINGS))
        width = max(index for index, heading in enumerate(headings) if heading) + 1
        for row in rows:
            if len(row) < width or any(row[len(headings) :]):
                raise ValueError("the row does not have one cell for each column")
            numbered.append((reader.line_num, ordered([*row, ""])))
    except (csv.Error, ValueError) as error:
        raise refusal(str(error), path, key=f"line {reader.line_num}") from None
    return numbered, delimiter


def _read_csv(path: Path, stored: _StoredBasis) -> list[Result]:
    rows, delimiter = _read_rows(path)
    reader = ResavedReader([cells[HEADINGS.index("value")] for _, cells in rows], delimiter, stored.products)
    text = cache(lambda cell: unescape_formula(str(parse_cell(cell))))
    name = cache(lambda column, cell: reader.name(column, text(cell)))
    results = []
    for line, cells in rows:
        product, gage, grade, edition, method, quantity, case, number, *unit_to_status, note, basis_id = cells
        try:
            if text(quantity) not in QUANTITIES:
                raise ValueError(f"'{quantity[:40]}' is not a quantity that this version knows")
            value, basis = reader.value(number), stored.bases.get(text(basis_id), NOTHING)
            notes = _read_notes(text(note.replace(" | ", "\n")), basis, value is None)
            names = name("product", product), name("gage", gage), name("grade", grade)
            which = text(edition), text(method), text(quantity), read_case(text(case))
            results.append(Result._make((*names, *which, value, *map(text, unit_to_status), notes, basis)))
        except ValueError as error:
            raise refusal(str(error), path, key=f"line {line}") from None
    return results


@lru_cache(maxsize=1 << 12)
def _read_notes(written: str, basis: Basis, is_dash: bool) -> tuple[Remark, ...]:
    """Find each line of a row's note among the keys of its basis. One that is not there is for the engineer only."""
    kind = NoValue if is_dash else Note
    in_basis = {key.text: key for key in basis if isinstance(key, kind)}
    notes: list[Remark] = []
    for line in filter(None, written.split("\n")):
        unlisted = GivenNote if line.startswith(basis_keys.GIVEN_NOTE_BEGINS) else kind
        notes.append(in_basis.get(line) or unlisted(engineer_only(line)))
    return tuple(notes)


def note_details_json(sets: Iterable[ResultSet]) -> bytes:
    """Write what notes hold besides their words, which results.csv and basis.json leave out. Only a build reads it."""
    every_note = {note for notes in {result.notes for results in sets for result in results} for note in notes}
    causes = {note.text: note.rational_causes for note in keys_of(Note, every_note) if note.rational_causes}
    reasons = {note.text: (note.gives_advice, note.needs_tests) for note in keys_of(NoValue, every_note)}
    return json_bytes({"causes": causes, "reasons": reasons})


def with_note_details(product: ProductResults, details_json: bytes) -> ProductResults:
    """Give results that were read from files the details that `note_details_json` wrote."""
    details = json.loads(details_json)

    def restore(note: Remark) -> Remark:
        if isinstance(note, NoValue):
            gives_advice, needs_tests = details["reasons"].get(note.text, (False, False))
            return NoValue(Text(Text.of(note.words).parts, gives_advice), needs_tests)
        return Note(note.words, tuple(details["causes"][note.text])) if note.text in details["causes"] else note

    distinct = {notes: tuple(map(restore, notes)) for notes in {result.notes for result in product.results}}
    return replace(product, results=tuple(result._replace(notes=distinct[result.notes]) for result in product.results))
