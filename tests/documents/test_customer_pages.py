"""A release's pages have what a customer needs, and nothing that is for the maker's engineer."""

import ast
import io
import re
import shutil

import openpyxl
import pytest
from sample_documents import words
from support import EVERYTHING, ROOT, product, write

from deckpub import DeckpubError, load_catalog
from deckpub.engines.evaluate import evaluate_catalog
from deckpub.publish.documents import catalog as front
from deckpub.publish.documents.declaration import CatalogSources, Request
from deckpub.publish.documents.sheet import data_sheet
from deckpub.publish.render.brand import Revision
from deckpub.results.selections import for_customers
from deckpub.working.readers import by_reader, engineer_only

A = Revision("A", "2026-03-02", "Reviewer", "First release.")
MAKERS = r"vulcraft|verco|canam|nucor|\bASC\b|new millennium|\bepic\b|cordeck|\bCSi\b"
KEYS = r"opt_in|edition file|flexure =|edge_spacing|edge_distance|stud_strength|pull_out|_factor|\[product|`"
FOR_THE_ENGINEER = re.compile(
    rf"(?i)draft|confirmed|recalled|assumed|our reading|not seen|third-party|secondary|\bknown\b|accepted|\bgive\b"
    rf"|use (a stronger|another)|choose another|tidied|signature curve|[\x02\x03\x1f]|{KEYS}|{MAKERS}"
)


def pages(catalog, results, revisions=(A,)):
    revision = revisions[-1] if revisions else None
    own = zip(catalog.products, results.products, strict=True)
    sheets = [data_sheet.sheet_html(catalog, one, found, "0", revision) for one, found in own]
    return [front.front_html(catalog, results, "0", revisions), *sheets]


def released(path):
    catalog = load_catalog(path)
    return pages(catalog, evaluate_catalog(catalog))


@pytest.fixture(scope="module")
def everything():
    catalog = load_catalog(EVERYTHING)
    return catalog, evaluate_catalog(catalog)


@pytest.mark.slow
def test_no_page_has_words_for_the_engineer_and_the_warnings_stay(everything):
    found = pages(*everything)
    for page in found:
        assert not FOR_THE_ENGINEER.findall(words(page))
        assert "draft" not in page.lower()
        assert re.search(r'data-foot="IBC-2018 · Revision A · 2026-03-02', page)
        assert "Space for the engineer's seal" in words(page)
    text = " ".join(map(words, found))
    for kept in (
        "Web crippling is not included",
        "Outward loads are the deck's own strength",
        "The strength of a generic screw itself is not checked",
        "a report that does not cover this deck",
        "Hilti X-HSN 24",
        "Dramix",
        "AISI S310-16",
    ):
        assert kept in text


@pytest.mark.slow
def test_nor_has_the_workbook(everything):
    catalog, results = everything
    data = front.XLSX.make(CatalogSources(Request(catalog, revisions=(A,)), results, [], "0", ""))
    for tab in openpyxl.load_workbook(io.BytesIO(data), read_only=True):
        text = " ".join(str(cell) for row in tab.values for cell in row if cell)
        assert A.label in text
        assert not FOR_THE_ENGINEER.findall(text)


@pytest.mark.slow
def test_every_dash_keeps_a_reason_and_no_value_changes(everything):
    for own in everything[1].products:
        for draft, told in zip(own.results, for_customers(own).results, strict=True):
            assert told._replace(notes=()) == draft._replace(notes=())
            assert told.note or told.value is not None
            assert draft.note.replace("\n", "").isprintable()


def test_a_rule_that_was_not_opted_in_to_is_a_dash_without_the_advice(tmp_path):
    system = {"id": "d", "patterns": ["36/4"], "support": "weld-5/8", "support_thickness": 0.25, "spans": [6]}
    catalog = load_catalog(
        write(tmp_path, product(diaphragm=[system | {"sidelap": "top-seam-weld", "sidelaps": [2]}]), edition="IBC-2018")
    )
    results = evaluate_catalog(catalog)
    assert "opt_in" in words(pages(catalog, results, ())[1])
    page = words(pages(catalog, results)[1])
    assert "no value is published for this case" in page
    assert not FOR_THE_ENGINEER.findall(page)


def test_no_engine_writes_advice_on_keys_or_a_makers_name_outside_a_mark():
    """This reaches the notes that no test's catalog calls for."""

    def plain_strings(node):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("advice", "engineer_only", "by_reader"):
            yield from (text for argument in node.args[1:] for text in plain_strings(argument))
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
            for child in ast.iter_child_nodes(node):
                yield from plain_strings(child)

    texts = [t for p in (ROOT / "deckpub/engines").rglob("*.py") for t in plain_strings(ast.parse(p.read_bytes()))]
    sentences = [text for text in texts if text.endswith(".")]
    found = [text for text in sentences if re.search(f"(?i){KEYS}|{MAKERS}|our reading|recalled", text)]
    # This one is a finding too, and is marked where it becomes a reason.
    assert [text.partition(":")[0] for text in found] == ["The slab's moment needs K"]


@pytest.mark.slow
def test_the_library_names_no_deck_maker(everything):
    catalog = everything[0]
    assert not re.search(f"(?i){MAKERS}", repr([catalog.fasteners, catalog.hangers]))


def test_each_reader_has_their_own_words():
    note = "Too thin." + by_reader(" Unknown", " None is published") + engineer_only("; add a key") + "."
    assert (note.for_engineer, note.for_customer) == ("Too thin. Unknown; add a key.", "Too thin. None is published.")
    with pytest.raises(TypeError):
        f"{note}"


def test_templates_that_say_draft_are_refused_with_their_lines(tmp_path):
    shutil.copytree(ROOT / "tests/format-1/templates", tmp_path / "house")
    with pytest.raises(DeckpubError) as caught:
        released(write(tmp_path, templates="house"))
    named = {re.split(r"[\\/]", problem.file)[-1] for problem in caught.value.problems}
    assert named == {"base.html", "catalog.html", "cover.html", "notes.html", "sheet.html"}
    assert 'base.html: line 17: a customer\'s page would say "Draft". Put it between' in str(caught.value)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("custom.css", 'h1::after { content: "DRAFT"; }', "custom.css: line 1"),
        (
            "sheet.html",
            '{% extends "deckpub/sheet.html" %}{% block footer %}{% endblock %}{% block main %}{% endblock %}',
            "revision and its date",
        ),
        ("history.html", "", "revision history"),
    ],
)
def test_other_faults_of_own_templates(tmp_path, name, text, message):
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / name).write_text(text)
    with pytest.raises(DeckpubError, match=message):
        released(write(tmp_path, templates="house"))


def test_the_publishers_own_words_are_printed_as_they_are(tmp_path):
    (tmp_path / "house").mkdir()
    (tmp_path / "house/custom.css").write_text("/* draft */ .draft { color: red; }")
    note = "Ratings are confirmed by UL; <b>draft</b> specifications on request."
    assert note in words(released(write(tmp_path, product(notes=[note]), templates="house"))[1])
