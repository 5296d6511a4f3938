"""A kind of output is its declaration and a line in the list. The build needs to be told nothing else."""

import json
import pickle
import subprocess
import sys

import pytest
from pypdf import PdfReader
from support import product, write

from deckpub import load_catalog
from deckpub.jobs.build import Options, build, tasks
from deckpub.publish.documents import kinds
from deckpub.publish.documents.declaration import CatalogDocument, MadeFrom, ProductDocument, Typeset, WebPage


def card(sources):
    return f"<html><body><main><p>{sources.product.id}: {len(sources.results.results)} values</p></main></body></html>"


def cover(sources):
    return f"<html><body><p>Cards of {sources.results.title}</p></body></html>"


def card_page(sources):
    return WebPage(card(sources), "../fonts")


def cover_page(sources):
    return WebPage(cover(sources), "fonts")


def card_pdf(sources):
    return Typeset(card(sources))


def cover_pdf(sources):
    return Typeset(cover(sources))


@pytest.fixture
def cards(monkeypatch):
    """A card for each product and a book of them, in a format of their own."""
    listed, alike = kinds.documents(), {"format": "cards", "made_from": MadeFrom.NUMBERS}
    for suffix, make_card, make_cover in (("html", card_page, cover_page), ("pdf", card_pdf, cover_pdf)):
        each = ProductDocument(path="cards/{product}." + suffix, make=make_card, **alike)
        listed += [each, CatalogDocument(path=f"cards.{suffix}", make=make_cover, bound_from=each, **alike)]
    monkeypatch.setattr(kinds, "documents", lambda: listed)


def built(folder, *products, formats=("cards",)):
    return build(load_catalog(write(folder, *products)), folder / "out", Options(formats))


@pytest.mark.pdf
def test_a_new_kind_is_made_bound_and_recorded(tmp_path, cards):
    outcome, out = built(tmp_path, product(id="A"), product(id="B")), tmp_path / "out"
    own = ["cards/A.html", "cards/A.pdf", "cards/B.html", "cards/B.pdf"]
    assert outcome.outputs == [*own, "results.csv", "basis.json", "cards.html", "cards.pdf"]
    assert {*outcome.outputs, ".deckpub/notes.json"} == set(json.loads((out / "manifest.json").read_bytes())["files"])
    page = (out / "cards.html").read_text("utf-8")
    assert page.index("Cards of") < page.index("<p>A: ") < page.index("<p>B: ")
    assert [leaf.extract_text()[:2] for leaf in PdfReader(out / "cards.pdf").pages] == ["Ca", "A:", "B:"]


@pytest.mark.pdf
def test_a_new_kind_is_kept_while_current_and_removed_with_its_product(tmp_path, cards):
    built(tmp_path, product(id="A"), product(id="B"))
    outcome = built(tmp_path, product(id="A"))
    assert (outcome.rebuilt, outcome.removed) == ([], ["cards/B.html", "cards/B.pdf"])
    assert "<p>B: " not in (tmp_path / "out" / "cards.html").read_text("utf-8")


def test_a_kind_is_made_only_in_its_format(tmp_path, cards):
    assert built(tmp_path, product(), formats=("csv",)).outputs == ["results.csv", "basis.json"]


def test_working_that_no_document_asks_for_is_not_computed(tmp_path, monkeypatch):
    for name in ("worked_sheets", "second_opinion", "strip_models"):
        monkeypatch.setattr(tasks._Working, name, lambda *_: pytest.fail("it was computed"))
    built(tmp_path, product(), formats=("html", "svg", "json"))


def test_the_formats_on_offer_are_those_of_the_documents():
    assert set(kinds.FORMATS) == {document.format for document in kinds.documents()}


def test_every_declaration_can_be_sent_to_a_worker():
    listed = kinds.documents()
    assert [document.path for document in pickle.loads(pickle.dumps(listed))] == [document.path for document in listed]


def test_a_document_is_bound_from_listed_pages_in_its_own_format():
    listed = kinds.documents()
    for document in listed:
        if isinstance(document, CatalogDocument) and document.bound_from:
            assert document.bound_from in listed
            assert document.bound_from.format == document.format


def test_the_list_of_formats_imports_no_library():
    code = "import sys, deckpub.publish.documents.kinds; print({'numpy', 'pydantic', 'jinja2'} & sys.modules.keys())"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
