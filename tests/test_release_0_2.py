"""A review and a set of templates from deckpub 0.2.0 work with today's code."""

import io
import re
import shutil

import pypdf
import pytest
from sample_documents import REPORT, words
from sample_reviews import review_all, sheet_rows
from support import PINS, ROOT, VALIDATION, product, run, write

from deckpub.publish.render import pdf

STORED = ROOT / "tests" / "release-0.2"


@pytest.mark.slow
def test_no_verdict_has_lapsed(tmp_path, capsys):
    """The workbook agrees with every provision of a catalog that reaches every engine."""
    for name in ("catalog.toml", "review.xlsx"):
        shutil.copy(STORED / name, tmp_path)
    signed = {row["provision"] for row in sheet_rows(STORED / "review.xlsx") if row["verdict"] == "agrees"}
    assert run("review", tmp_path / "catalog.toml", "--format", "xlsx") == 0
    kept = {row["provision"] for row in sheet_rows(tmp_path / "review.xlsx") if row["verdict"] == "agrees"}
    assert len(signed) > 160 and kept == signed
    assert "has lapsed" not in "".join(capsys.readouterr())


@pytest.fixture
def typeset(monkeypatch):
    """The title of each PDF with its words, taken on the way to the typesetter."""
    pages, blank, writer = {}, io.BytesIO(), pypdf.PdfWriter()
    writer.add_blank_page(612, 792)
    writer.write(blank)

    def keep(html, brand):
        pages[re.search("<title>(.*)</title>", html)[1]] = words(html)
        return pdf.Rendered(blank.getvalue(), (), {})

    monkeypatch.setattr(pdf, "to_pdf", keep)
    return pages


def test_every_template_keeps_its_name():
    names = [path.relative_to(STORED) for path in (STORED / "templates").rglob("*")]
    assert len(names) > 40 and [name for name in names if not (ROOT / name).exists()] == []


@pytest.mark.pdf
def test_its_templates_make_every_document(tmp_path, typeset):
    """A template fails on any variable or attribute that it is not given."""
    shutil.copytree(STORED / "templates", tmp_path / "house")
    decks = product(id="1.5B", gages=[22], diaphragm=[PINS]), product(id="C", gages=[20], layout={"style": "compact"})
    report = REPORT | {"supplements": ["california"]}
    keys = {"edition": "IBC-2018", "methods": ["ASD"], "templates": "house", "report": report, "review": "review.xlsx"}
    path, out = write(tmp_path, *decks, **keys), tmp_path / "out"
    assert run("build", path, "--out", out, "--format", "pdf,html,site") == 0
    assert run("diff", path, "--from", "S100-07", "--to", "S100-16", "--out", out / "diff", "--format", "pdf") == 1
    assert run("study", path, "--tests", VALIDATION / "rp20-6-tests.csv", "--out", out / "study") == 0
    assert run("audit", path, VALIDATION / "rp15-1-printed.csv", "--out", out / "audit") == 1
    assert run("review", path, "--out", out / "review") == 0
    review_all(path)
    for revision in "AB":
        assert run("release", path, "--revision", revision, "--by", "Reviewer", "--out", tmp_path / "releases") == 0
    every = " ".join(typeset.values())
    for phrase in (
        *("Available reactions by web crippling", "General notes", "Substantiating data", "1 Recognition"),
        *("Formula, numbers and result", "What changed, and why", "Direct Strength against effective widths"),
        *("Audit of published values", "Revision history", "Notice of changes"),
    ):
        assert phrase in every
    assert "1.5B" in words((out / "site" / "index.html").read_text("utf-8"))
