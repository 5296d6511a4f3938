"""A catalog rewords tables, pages and notes. It changes no value by that, and removes no warning."""

import html
import re

import openpyxl
import pytest
from sample_documents import REPORT, built, words
from support import EVERYTHING, PINS, ROOT, cached_results, product, refused, rows, run, write

from deckpub import load_catalog
from deckpub.catalog.wording import Wording, parse_wording, shipped_entries
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.publish.tables.layouts import Layout
from deckpub.publish.tables.printer import Printer

ENTRIES = [entry for entry in shipped_entries() if entry.split(".")[0] in ("tables", "pages", "notes")]


def all_as(text):
    return dict.fromkeys(ENTRIES, text)


def test_every_entry_is_used_and_every_used_entry_exists():
    paths = [*(ROOT / "deckpub").rglob("*.py"), *(ROOT / "templates").glob("*.html")]
    source = "".join(path.read_text("utf-8") for path in paths)
    named = set(re.findall(r'"((?:tables|pages|notes)\.[a-z_.]+)"', source)) - {"notes.html", "notes.json", "pages.js"}
    assert named == set(ENTRIES)


def test_the_shipped_text_is_itself_a_valid_replacement():
    own = parse_wording(dict(shipped_entries()))
    assert dict(own.own) == {entry: " ".join(text.split()) for entry, text in shipped_entries().items()}


@pytest.mark.parametrize(
    ("wording", "message"),
    [
        ({"tables.web_cripling.title": "x"}, "Did you mean 'tables.web_crippling.title'"),
        ({"tables": "x"}, "'tables' is not an entry"),
        ({"tables.web_crippling.title": "In {units}"}, "has no value for {units}; its values are: {unit}"),
        ({"tables.web_crippling.title": "In {Unit}"}, "has no value for {Unit}"),
        ({"tables.web_crippling.title": "In {unit.__class__}"}, "has no value for {unit.__class__}"),
        ({"tables.headings.gage": "{}"}, "its values are: none"),
        ({"tables.headings.gage": 3}, "must be printable text"),
        ({"tables.headings.gage": "a", "tables": {"headings": {"gage": "b"}}}, "is given twice"),
    ],
)
def test_a_wrong_entry_is_refused(tmp_path, wording, message):
    assert message in refused(write(tmp_path, wording=wording))


@pytest.mark.parametrize(
    ("call", "message"),
    [('"pages.shared.bases"', "'pages.shared.bases' is not an entry"), ('"tables.grade"', "needs a value for {grade}")],
)
def test_a_template_that_asks_wrongly_is_told_where(tmp_path, capsys, call, message):
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "sheet.html").write_text(f"\n{{{{ brand.words({call}) }}}}")
    assert run("build", write(tmp_path, templates="house"), "--out", tmp_path / "out", "--format", "html") == 2
    error = " ".join(capsys.readouterr().err.split())
    assert message in error and "line 2" in error


def shape(results, system, wording):
    """Every table without its words: what is merged, what is shaded, and which result is in each row."""
    layout = Layout(results.results, Printer(system, results.rounding, results.facts, words=wording))
    tables = [table for part in layout.parts(True, True) for table in part.tables]
    tables += [table for own in layout.hangers().values() for table in own]
    return {
        (cell.result.key, cell.text, cell.style, row.style, tuple(label.down for label in row.labels))
        for table in tables
        for group in table.groups
        for row in group
        for cell in row.cells
        if cell.result
    }


@pytest.mark.slow
def test_no_table_depends_on_its_words():
    everything = evaluate_catalog(load_catalog(EVERYTHING))
    for results in everything.products:
        usual = shape(results, everything.system, Wording())
        for text in ("", "Same"):
            assert shape(results, everything.system, parse_wording(all_as(text))) == usual


@pytest.mark.slow
def test_wording_stays_text(tmp_path):
    wording = {entry: f"=<u>{shipped_entries()[entry]}" for entry in ENTRIES}
    path = write(tmp_path, product(diaphragm=[PINS]), wording=wording, report=REPORT)
    out = tmp_path / "out"
    assert run("build", path, "--out", out, "--format", "html,xlsx") == 0
    assert run("diff", path, "--from", "S100-07", "--to", "S100-16", "--out", out, "--format", "html") == 1
    assert not [page.name for page in out.rglob("*.html") if "<u>" in page.read_text("utf-8")]
    sheet = html.unescape((out / "sheets" / "B.html").read_text("utf-8"))
    for phrase in ("=<u>Fastened", "=<u><b>Roof deck</b> in", "=<u>Spans are equal", "=<u>Basis"):
        assert phrase in sheet
    cells = [cell for tab in openpyxl.load_workbook(out / "catalog.xlsx") for row in tab.rows for cell in row]
    assert "=<u>Fastened" in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}
    assert not [row for row in rows(out / "results.csv") if row["note"].startswith("=")]


@pytest.mark.slow
def test_no_wording_removes_the_draft_notice_or_a_warning(tmp_path):
    sheet = built(tmp_path, wording=dict.fromkeys(shipped_entries(), ""), report=REPORT, page="sheets/B.html")
    for page in (tmp_path / "out").rglob("*.html"):
        assert re.search(r'data-foot="[^"]*for review by a licensed engineer · inputs \w', page.read_text("utf-8"))
    assert "These values are a draft" in words(sheet)
    assert "Web crippling is not included" in words(sheet) and "its fasteners may carry less" in words(sheet)
    assert "Spans are equal" not in sheet and not re.search(r"</b></span>", sheet)
    assert "These tables are a draft" in (tmp_path / "out" / "catalog.html").read_text("utf-8")
    assert "No evaluation service has issued" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_a_note_is_printed_whatever_it_says(tmp_path):
    notes = {"notes.spans.equal": "Rests on given supports.", "notes.spans.weight_not_deducted": "– Weight is in."}
    page = words(built(tmp_path, product(settings={"deduct_self_weight": False}), wording=notes))
    assert "Rests on given supports." in page and "– Weight is in." in page
    assert "follow from the given properties" not in page


@pytest.mark.slow
def test_a_change_of_wording_rebuilds_and_changes_no_result(tmp_path):
    plain = write(tmp_path, file="plain.toml")
    for text in ("Old words", "New words"):
        entries = ("tables.web_crippling.title", "pages.shared.basis", "notes.spans.equal")
        page = built(tmp_path, wording={entry: f"{text} {n}" for n, entry in enumerate(entries)}, page="sheets/B.html")
        assert all(f"{text} {n}" in page for n in range(3))
        assert f"{text} 2" in (tmp_path / "out" / "results.csv").read_text("utf-8")
    assert run("diff", plain, tmp_path / "catalog.toml", "--out", tmp_path / "diff", "--format", "csv") == 0


@pytest.mark.slow
@pytest.mark.parametrize(("units", "heads", "found"), [("us", "ft-in", "ft-in"), ("si", "m", "mm")])
def test_spans_are_headed_with_their_units(units, heads, found):
    results = [
        result for result in cached_results(EVERYTHING) if result.product == "roof" or "unshored" in result.quantity
    ]
    layout = Layout(results, Printer(units, ("down", "down"), {}))
    headings = {cell.text for part in layout.parts(False) for table in part.tables for cell in table.head[0]}
    assert {
        f"Span, {heads}",
        f"Construction and maintenance span, {found}",
        f"Unshored clear span, {found}",
    } <= headings
