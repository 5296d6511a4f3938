"""A catalog's choice of tables, the options on load tables, and the compact style."""

import io
import math
import shutil
from dataclasses import replace

import openpyxl
import pytest
from pypdf import PdfReader
from sample_documents import SHALLOW, built, checked, words
from support import COMPOSITE, EVERYTHING, PINS, ROOT, Results, grade, product, refused, rows, run, write

from deckpub import load_catalog
from deckpub.catalog.keys.settings import EVERY_TABLE, Layout
from deckpub.engines.evaluate import evaluate_product
from deckpub.publish.documents import design_basis
from deckpub.publish.documents.sheet.chapters import chosen_chapters
from deckpub.publish.documents.sheet.compact import PITCHES, Extent, place_blocks
from deckpub.publish.documents.sheet.data_sheet import sheet_html
from deckpub.publish.render.brand import Brand, Revision
from deckpub.publish.render.notation import Notation, html
from deckpub.publish.render.pdf import to_pdf
from deckpub.working.basis import GivenNote

REVISION = Revision(name="A", date="2027-01-15", by="Reviewer", summary="First")
ROOF = product(gages=[22, 20, 18, 16], spans=None, description="A roof deck. " * 10, features=["Nested", "Painted"])
SLAB = {
    "depths": [4.5, 5.5, 6.5],
    "concrete": [{"density": 145, "fc": 3000}, {"density": 110, "fc": 3000}],
    "K": {"type": 1, "height": 0.09},
}
FLOOR = product(uses=["composite"], gages=[22, 20, 19, 18, 16], spans=None, profile=COMPOSITE, slab=SLAB)


def loaded(folder, deck, **keys):
    catalog = load_catalog(write(folder, deck, **keys))
    return catalog, catalog.products[0], evaluate_product(catalog, catalog.products[0])


def tables(folder, deck, **keys):
    catalog, own, results = loaded(folder, deck, **keys)
    chapters, _ = chosen_chapters(catalog, own, results)
    return [table for chapter in chapters for table in chapter.tables], Results(results.results)


def test_a_product_overrides_the_catalog_key_by_key(tmp_path):
    decks = product(), product(id="C", layout="full"), product(id="D", layout={"load_cap": False, "paired_cells": True})
    catalog = load_catalog(write(tmp_path, *decks, layout={"style": "compact", "load_cap": 400}))
    layouts = [deck.layout for deck in catalog.products]
    assert [(one.style, one.is_separate, bool(one.load_cap), one.paired_cells) for one in layouts] == [
        ("compact", True, True, False),
        ("full", False, True, False),
        ("compact", True, False, True),
    ]


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ("compakt", "Did you mean 'compact'"),
        (3, 'expected "full", "compact", or a table'),
        ({"tables": ["reactions", "inward_load"]}, "Did you mean 'inward_loads'"),
        ({"tables": ["reactions", "reactions"]}, "same item twice"),
        ({"tables": []}, "must not be empty"),
        ({"load_cap": True}, "such as 400"),
        ({"load_kap": 400}, "Did you mean 'load_cap'"),
        ({"loads": [0]}, "layout.loads[1]"),
    ],
)
def test_a_wrong_layout_is_refused(tmp_path, layout, message):
    assert message in refused(write(tmp_path, layout=layout))
    assert message in refused(write(tmp_path, product(layout=layout)))


def test_tables_are_printed_in_the_order_listed(tmp_path):
    names = ["outward_loads", "slab_loads", "slab_properties", "properties"]
    found, _ = tables(tmp_path, FLOOR | {"gages": [20], "spans": [8]}, methods=["ASD"], layout={"tables": names})
    assert [(table.title.split()[0], table.context[:7]) for table in found] == [
        ("Outward", "Grade 5"),
        ("Superimposed", "145 pcf"),
        ("Unshored", "145 pcf"),
        ("Superimposed", "110 pcf"),
        ("Unshored", "110 pcf"),
        ("Section", "Grade 5"),
    ]


@pytest.fixture(scope="module")
def everything():
    catalog = load_catalog(EVERYTHING)
    return catalog, [(deck, evaluate_product(catalog, deck)) for deck in catalog.products]


@pytest.mark.slow
def test_every_name_makes_a_table(everything, tmp_path):
    catalog, decks = everything
    listed = [{"title": "Ratings", "columns": ["Hours"], "rows": [["1"]]}]
    extra = product(listed=listed, layout={"tables": ["outward_spans"]})
    decks = [*decks, loaded(tmp_path, extra)[1:]]
    for name in ("properties", *EVERY_TABLE):
        only = Layout.model_construct(tables=(name,))
        assert any(
            chosen_chapters(catalog, deck.model_copy(update={"layout": only}), results)[0] for deck, results in decks
        ), name


@pytest.mark.slow
def test_each_compact_sheet_has_every_note_of_its_values(everything):
    catalog, decks = everything
    for deck, results in decks:
        compact = deck.model_copy(update={"layout": Layout.model_construct(style="compact", paired_cells=True)})
        sheets = sheet_html(catalog, compact, results, "0").split('class="masthead"')[1:]
        assert len(sheets) == 3 * len(deck.grades)
        first = [r for r in results.results if r.grade == deck.grades[0].name and r.method in ("", "ASD")]
        chapters, _ = chosen_chapters(catalog, compact, replace(results, results=tuple(first)))
        cells = [cell.result for chapter in chapters for table in chapter.tables for cell in table.cells if cell.result]
        notes = {note.text for result in cells for note in result.notes if not isinstance(note, GivenNote)}
        keys = {key for result in cells if result.value is not None for key in result.basis}
        notes |= {fact.note for key, fact in results.facts.items() if key in keys}
        text = words(sheets[0]).lower()
        assert [note for note in notes if words(html(Notation(note))).lower() not in text] == []


def test_a_pair_a_dash_and_a_cap(tmp_path):
    given = [{"gage": "22", "method": "ASD", "Ma+": 450}, {"gage": "22", "Id+": 0.15}]
    layout = {"tables": ["inward_loads"], "paired_cells": True, "deflection_dash": True, "load_cap": 450}
    deck = product(given=given, spans=[2.5, 2.9, 3, 6], settings={"span_counts": [1]})
    (table,), _ = tables(tmp_path, deck, methods=["ASD"], layout=layout)
    # 8M/L² is 576, 428.1, 400 and 100 psf; at L/240, 9833/L³ is 629, 403.2, 364.2 and 45.5.
    assert [cell.text for cell in table.cells] == ["450+/---", "428/403", "400/364", "100/45"]
    assert table.title == "Inward uniform load, psf: Strength / L/240"
    assert {"Where --- is shown, deflection does not govern.", "450+ means more than 450 psf; use 450."} <= set(
        table.notes
    )


def test_the_meaning_of_a_mark_stays_under_each_table(tmp_path):
    layout = {"tables": ["inward_loads", "outward_loads"], "load_cap": 50}
    found, _ = tables(tmp_path, product(), methods=["ASD"], layout=layout)
    assert [table.notes[-1] for table in found] == ["50+ means more than 50 psf; use 50."] * 2


def test_a_factored_strength_hides_only_a_service_load_that_is_as_great(tmp_path):
    layout = {"tables": ["inward_loads"], "deflection_dash": True}
    (table,), found = tables(tmp_path, product(spans=[3, 4, 5, 6]), methods=["LRFD"], layout=layout)
    ratios = {}
    for cell in table.cells:
        if cell.result.quantity == "deflection_load":
            where = {key: value for key, value in cell.result.where.items() if key != "limit"}
            ratios[cell.result.value / found("uniform_load", **where)] = cell.text == "---"
    assert all(hidden == (ratio >= 1) for ratio, hidden in ratios.items())
    assert any(ratios.values()) and any(1 / 1.6 < ratio < 1 for ratio in ratios)
    assert any("as great as the factored load" in note for note in table.notes)


def test_deflection_stays_where_strength_has_no_value(tmp_path):
    deck = product(profile=SHALLOW, spans=[1], settings={"crippling_in_loads": {"end": 2, "interior": 4}})
    layout = {"tables": ["inward_loads"], "deflection_dash": True, "paired_cells": True}
    (table,), found = tables(tmp_path, deck, methods=["ASD"], layout=layout)
    assert next(table.cells).text == f"–/{math.floor(found('deflection_load', direction='inward', spans=1))}"


@pytest.mark.slow
def test_a_layout_rebuilds_the_pages_and_changes_no_other_value(tmp_path):
    def outputs(**keys):
        assert (
            run("build", write(tmp_path, product(diaphragm=[PINS]), **keys), "--out", out, "--format", "html,xlsx") == 0
        )
        cells = list(openpyxl.load_workbook(out / "catalog.xlsx")["B"].values)
        return rows(out / "results.csv"), cells, words((out / "sheets" / "B.html").read_text("utf-8"))

    out = tmp_path / "out"
    *before, full = outputs()
    *after, brief = outputs(
        layout={"style": "compact", "tables": ["inward_loads"], "load_cap": 50, "paired_cells": True}
    )
    assert before == after
    assert "Diaphragm shear" in full and "Diaphragm shear" not in brief and "50+/" in brief


def test_a_table_that_is_left_out_is_not_reported_empty(tmp_path, capsys):
    def empty(**keys):
        return [line for line in checked(tmp_path, capsys, product(profile=SHALLOW), **keys)[1] if "all dashes" in line]

    assert empty() and not empty(layout={"tables": ["properties", "inward_loads"]})


def test_the_full_style_can_have_a_sheet_for_each_grade_and_method(tmp_path):
    deck = product(grades=[grade(), grade(40, 55)])
    page = built(tmp_path, deck, page="sheets/B.html", layout={"separate_sheets": True})
    sheets = [words(sheet) for sheet in page.split('class="masthead"')[1:]]
    labels = [f"Grade {name} · {method}" for name in (50, 40) for method in ("ASD", "LRFD")]
    assert [[label for label in labels if f"psf {label}" in s or f"{label} Inward" in s] for s in sheets] == [
        [label] for label in labels
    ]
    assert all("Gross section properties" in sheet and "Spans are equal" in sheet for sheet in sheets)


@pytest.mark.slow
@pytest.mark.parametrize("names", [["sheet.html"], ["table.html", "masthead.html", "base.html", "style.css"], ["*"]])
def test_released_templates_print_a_compact_layout(tmp_path, names):
    (tmp_path / "house").mkdir()
    for path in (path for name in names for path in (ROOT / "tests/format-1/templates").glob(name)):
        shutil.copy(path, tmp_path / "house")
    text = words(built(tmp_path, product(), templates="house", layout={"style": "compact", "load_cap": 50}))
    assert text.count("Inward uniform load, psf") >= 2 and "Gross section properties" not in text
    assert "50+ means more than 50 psf" in text and "Spans are equal" in text


def test_a_draft_counts_what_is_short_of_confirmed(tmp_path):
    catalog, deck, results = loaded(tmp_path, product(), edition="IBC-2024", layout="compact", methods=["ASD"])
    facts = design_basis.product_doubts(catalog, results)
    count = len({fact.label for fact in facts if fact.evidence == "unconfirmed"})
    text = words(sheet_html(catalog, deck, results, "0"))
    assert count > 1 and f"{count} provisions are unconfirmed (recalled or assumed)" in text
    assert "These values are a draft" in text and "Every provision behind them is confirmed" not in text


def test_pages_are_few_and_even_and_keep_pairs_together():
    def starts(*blocks):
        return [i for i, placing in enumerate(place_blocks(blocks, "letter")) if placing.fresh]

    assert starts(*[Extent(200)] * 4) == [0, 2]
    assert starts(Extent(200), Extent(200), Extent(200, follows=True), Extent(200)) in ([0, 1], [0, 3])
    assert starts(Extent(200), Extent(900), Extent(600)) == [0]
    assert PITCHES[place_blocks([Extent(90, 50)], "letter")[0].pitch] == 12


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("deck", "edition", "paper", "revision", "count"),
    [
        (ROOF, "IBC-2018", "letter", REVISION, 2),
        (ROOF, "IBC-2024", "A4", None, 2),
        (FLOOR, "IBC-2024", "letter", REVISION, 4),
    ],
    ids=["roof release", "roof draft", "floor release"],
)
def test_page_counts(tmp_path, deck, edition, paper, revision, count):
    catalog, own, results = loaded(tmp_path, deck, edition=edition, paper=paper, methods=["LRFD"], layout="compact")
    rendered = to_pdf(sheet_html(catalog, own, results, "0", revision), Brand.of(catalog, revision))
    reader = PdfReader(io.BytesIO(rendered.pdf))
    pages = [page.extract_text() for page in reader.pages]
    assert [mark.title for mark in reader.outline[1]] == ["Grade 50 · LRFD"]
    assert len(pages) == count and not rendered.warnings
    assert all("Grade 50 · LRFD" in page for page in pages)
    assert ("engineer's seal" in pages[-1]) == bool(revision)


def test_a_variant_inherits_a_layout_key_by_key(tmp_path):
    variant = {"id": "C", "like": "B", "layout": {"paired_cells": True}}
    layout = load_catalog(write(tmp_path, product(layout="compact"), variant)).products[1].layout
    assert layout.is_compact and layout.paired_cells
