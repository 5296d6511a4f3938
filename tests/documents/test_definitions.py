"""An equation has one definition, and every document prints it in the symbols of that document's formulas."""

import importlib
import pkgutil
import shutil
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader
from sample_documents import words
from sample_reviews import KEYS, reviewed, sheet_rows
from support import product, results, run, write

from deckpub import codes, load_catalog
from deckpub.codes import available_strength
from deckpub.codes.strength.web_crippling import Pn, effective_bearing
from deckpub.jobs.build import Options, build
from deckpub.publish.render import pdf
from deckpub.results.explanation import SOURCE_NOTE, define, each_equation_once
from deckpub.working.equation import Equation

REACTION = ("--quantity", "reaction", "--method", "ASD", "--case", "load=one-flange;at=end;fastened=yes;bearing=2")


@pytest.fixture
def typeset(monkeypatch):
    """The words of each page on its way to the typesetter, which is not run."""
    pages = []
    monkeypatch.setattr(pdf, "to_pdf", lambda html, _: pages.append(words(html)) or pdf.Rendered(b"%PDF-", (), {}))
    return pages


def assert_defines_crippling(text):
    text, definition = " ".join(text.split()), Pn.definition
    assert f"{definition.computes} Source: {definition.source}" in text
    # The working calls the argument h by the symbol h_w.
    assert "√(hw/t)" in text and f"hw: {definition.meanings['h']}" in text
    assert all(f"{symbol}: {definition.meanings[symbol]}" in text for symbol in ("C", "CR", "CN", "Ch"))
    # Symbols that share a meaning are listed together.
    assert f"(N/h)max, (N/t)max: {effective_bearing.definition.meanings['maximum_N_h']}" in text
    assert all(meaning in text for meaning in definition.meanings.values())
    assert SOURCE_NOTE in text


def test_explain_defines_each_equation_once_beside_the_editions_own_clause(tmp_path, capsys):
    assert run("explain", write(tmp_path, edition="S100-12"), *REACTION) == 0
    _, _, listing = capsys.readouterr().out.partition("\nEquations used. ")
    assert_defines_crippling(listing)
    assert f"{Pn.label.what}  [S100-12 C3.4.1]" in listing and "S100-16" in Pn.definition.source
    assert listing.count(Pn.definition.computes) == 1 and "arithmetic" not in listing


@pytest.mark.pdf
def test_the_review_prints_the_same_definitions(tmp_path, typeset):
    assert run("review", write(tmp_path, **KEYS)) == 0
    (page,) = typeset
    assert_defines_crippling(page)
    cells = [
        str(cell) for tab in openpyxl.load_workbook(tmp_path / "review.xlsx") for row in tab.values for cell in row
    ]
    assert_defines_crippling(" ".join(cells))


@pytest.mark.pdf
def test_a_review_template_that_knows_no_definitions_still_lists_the_meanings(tmp_path, typeset):
    (tmp_path / "house").mkdir()
    (tmp_path / "house/review.html").write_text("{% for entry in entries %}{{ entry.meanings|typeset }}{% endfor %}")
    assert run("review", write(tmp_path, **KEYS, templates="house")) == 0
    assert f"hw: {Pn.definition.meanings['h']}" in typeset[0]


@pytest.mark.slow
def test_a_workbook_from_before_the_definitions_keeps_its_verdicts(tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("released-review"), tmp_path / "catalog")
    before = [row["provision"] for row in sheet_rows(folder / "review.xlsx")]
    after = sheet_rows(reviewed(folder / "catalog.toml"))
    assert sorted(row["provision"] for row in after) == sorted(before)
    assert {(row["verdict"], row["remark"]) for row in after} == {("agrees", None)}
    assert Pn.definition.computes in " ".join(row["equations"] or "" for row in after)
    assert {result.status for result in results(folder / "catalog.toml") if result.value is not None} == {"confirmed"}


def test_an_argument_is_listed_under_every_symbol_that_it_is_shown_as():
    uses = [(["M_n+", "Ω"], "F2"), (["V_n", ""], "G2"), (["M_n+", "Ω"], "F2")]
    (allowable,) = each_equation_once(define(available_strength.allowable, *use) for use in uses)
    assert allowable.formula == "R_{a} = M_{n+}/Ω" and allowable.clauses == ["F2", "G2"]
    assert [symbols for symbols, _ in allowable.meanings] == ["M_{n+}, V_{n}", "Ω"]


@pytest.mark.parametrize("shown", [["x", "x"], ["x", ""]])
def test_an_argument_with_no_symbol_of_its_own_takes_its_name_in_the_code(shown):
    assert define(available_strength.allowable, shown).formula == "R_{a} = x/Ω"


def test_every_equation_can_be_printed_with_all_of_its_branches():
    for module in pkgutil.walk_packages(codes.__path__, "deckpub.codes."):
        for item in vars(importlib.import_module(module.name)).values():
            if isinstance(item, Equation):
                assert "nan" not in define(item, item.parameters).formula, item.function


@pytest.mark.pdf
def test_the_calculations_end_with_each_equation_once_even_if_its_product_is_kept(tmp_path):
    decks = [product(id="A", settings={"reactions": False}), product(id="B")]
    for thickness in (22, 20):  # only A changes, and only B has web crippling
        decks[0]["gages"] = [thickness]
        catalog = load_catalog(write(tmp_path, *decks, methods=["ASD"]))
        outcome = build(catalog, tmp_path / "out", Options(("pdf",), all_calculations=True))
        document = PdfReader(tmp_path / "out/calculations.pdf")
        first = document.page_labels.index("Appendix-1")
        assert document.page_labels[first - 1].startswith("B-") and document.page_labels[-1].startswith("Appendix-")
        text = " ".join(" ".join(page.extract_text() for page in document.pages[first:]).split())
        assert text.count(Pn.definition.computes) == text.count(available_strength.allowable.definition.computes) == 1
    assert outcome.kept == ["B"]


def test_the_calculations_print_the_same_definitions(tmp_path, typeset, monkeypatch):
    monkeypatch.setattr(pdf, "bind_catalog", lambda front, _: front)
    assert run("build", write(tmp_path, **KEYS), "--out", tmp_path / "out", "--all-calculations") == 0
    (appendix,) = (page for page in typeset if "Appendix to the calculations" in page)
    assert_defines_crippling(appendix)
