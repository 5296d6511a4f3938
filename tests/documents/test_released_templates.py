"""Templates written for the released version still render, all together or a few beside today's."""

import io
import re
import shutil

import pypdf
import pytest
from sample_documents import REPORT, words
from support import PINS, ROOT, VALIDATION, product, run, write

from deckpub.publish.render import pdf

RELEASED = ROOT / "tests" / "format-1" / "templates"
SHIPPED = ROOT / "templates"
PARTS = set(re.findall(r"\.([a-z]+(?:-[a-z]+)*)(?= \{|,)", (SHIPPED / "parts.css").read_text("utf-8")))
#: Each document's title, and something that it says.
SAYS = {
    "1.5B · Roof deck": "Available reactions by web crippling",
    "Test": "General notes",
    "Draft evaluation report D-1": "Substantiating data",
    "California supplement to draft evaluation report D-1": "1 Recognition",
    "Calculations · Test": "Each step was recorded",
    "Calculations · 1.5B": "Formula, numbers and result",
    "Calculations · Equations": "Nominal web crippling strength of one web.",
    "Changes · S100-07 → S100-16": "What changed, and why",
    "1.5B · S100-07 → S100-16": "Causes:",
    "Study · Test": "Direct Strength against effective widths",
    "Audit · rp15-1-printed.csv": "Audit of published values",
}
#: The page that follows a changes.html which does not say what is assumed.
ADDED = "Known and assumed · S100-07 → S100-16"


def catalog(folder, *released, **keys):
    (folder / "house").mkdir(parents=True)
    for name in released:
        shutil.copy(RELEASED / name, folder / "house")
    deck = product(id="1.5B", gages=[22, 20], diaphragm=[PINS], features=["Nests"])
    report = REPORT | {"supplements": ["california"]}
    return write(folder, deck, edition="IBC-2018", templates="house", report=report, **keys)


def every_page(path, monkeypatch):
    """By title. Some documents are only PDFs, so each page is taken on its way to the typesetter."""
    out, pages, blank = path.parent / "out", {}, io.BytesIO()
    writer = pypdf.PdfWriter()
    writer.add_blank_page(612, 792)
    writer.write(blank)

    def keep(html, brand):
        pages[re.search("<title>(.*)</title>", html)[1]] = html
        return pdf.Rendered(blank.getvalue(), (), {})

    monkeypatch.setattr(pdf, "to_pdf", keep)
    assert run("build", path, "--out", out, "--format", "pdf") == 0
    assert run("diff", path, "--from", "S100-07", "--to", "S100-16", "--out", out, "--format", "pdf") == 1
    assert run("study", path, "--tests", VALIDATION / "rp20-6-tests.csv", "--out", out) == 0
    assert run("audit", path, VALIDATION / "rp15-1-printed.csv", "--out", out) == 1
    assert pages.keys() - {ADDED} == SAYS.keys()
    return pages


def unstyled(page):
    """The classes of parts.css that a page uses and has no rule for."""
    used = {name for names in re.findall(r' class="([^"]*)"', page) for name in names.split()}
    return {name for name in used & PARTS if not re.search(rf"\.{name}(?= \{{|,)", page)}


@pytest.mark.slow
def test_the_released_templates_make_every_document(tmp_path, monkeypatch):
    pages = every_page(catalog(tmp_path, *(path.name for path in RELEASED.iterdir())), monkeypatch)
    for title, phrase in SAYS.items():
        assert phrase in words(pages[title]), title
        assert 'class="masthead"' not in pages[title], title
    assert "only assumed to be the same" in words(pages[ADDED]) and "Provisions to check" in words(pages[ADDED])


@pytest.mark.slow
@pytest.mark.parametrize(
    "released",
    [["style.css"], ["base.html", "style.css"], ["base.html", "sheet.html", "catalog.html", "draft.html"]],
    ids=" ".join,
)
def test_todays_parts_keep_their_style_beside_released_files(tmp_path, monkeypatch, released):
    pages = every_page(catalog(tmp_path, *released), monkeypatch)
    assert 'class="masthead"' in pages["1.5B · Roof deck"]
    assert {title: unstyled(page) for title, page in pages.items() if unstyled(page)} == {}


@pytest.mark.slow
def test_custom_css_comes_after_the_parts_which_come_once(tmp_path):
    path = catalog(tmp_path)
    (tmp_path / "house" / "custom.css").write_text(".masthead { border-left: none; }")
    assert run("build", path, "--out", tmp_path / "out", "--format", "html") == 0
    for page in (tmp_path / "out").rglob("*.html"):
        assert re.findall(r"\.masthead \{ border-left: (\w+)", page.read_text("utf-8")) == ["7pt", "none"]


def test_only_computed_styles_are_inline():
    inline = [
        style
        for path in SHIPPED.glob("*.html")
        for style in re.findall(r'<\w[^<>]* style="([^"]*)"', path.read_text("utf-8"))
    ]
    assert all("{{" in style and "brand" not in style for style in inline)
