"""The site's folder: it stands alone, has its sheets' tables, and has no dead link after any later build."""

import re
from urllib.parse import unquote, urlsplit

import pytest
from sample_documents import words
from sample_reviews import review_all
from support import PINS, product, run, snapshot, write

from deckpub.catalog.wording import shipped_entries
from deckpub.jobs.build import tasks

SMALL = {"layout": {"tables": ["inward_loads"]}, "methods": ["ASD"]}


def build(folder, formats, *products, only=(), **keys):
    path = write(folder, *products, **SMALL | keys)
    assert run("build", path, "--out", folder / "out", "--format", formats, *only) == 0
    return snapshot(folder / "out" / "site")


def assert_whole(site):
    """Every address leads to a file within the folder, and to an anchor that it has."""
    assert (site / "index.html").is_file()
    for page in site.rglob("*.html"):
        for address in re.findall(r'(?:href=|src=|url\()"(?!data:)([^"]*)"', page.read_text("utf-8")):
            parts = urlsplit(address)
            target = (page.parent / unquote(parts.path)).resolve() if parts.path else page
            assert not parts.scheme and target.is_file() and target.is_relative_to(site), address
            assert not parts.fragment or f'id="{parts.fragment}"' in target.read_text("utf-8"), address


def downloads(files):
    return sorted(name.removeprefix("downloads/") for name in files if name.startswith("downloads/"))


@pytest.mark.slow
def test_it_has_its_own_copies_and_no_id_breaks_a_link(tmp_path):
    ids = ("index", "18/16 #1?", "1½ B+", "a", "A")
    files = build(tmp_path, "site,dxf,xlsx", *(product(id=name) for name in ids))
    assert_whole(tmp_path / "out" / "site")
    assert len([name for name in files if name.startswith("products/")]) == len(ids)
    assert len(downloads(files)) == len(ids) + 1
    assert files["downloads/index.dxf"] == (tmp_path / "out/drawings/index.dxf").read_bytes()
    assert files["downloads/catalog.xlsx"] == (tmp_path / "out/catalog.xlsx").read_bytes()
    assert b'href="../downloads/index.dxf"' in files["products/index.html"]


@pytest.mark.pdf
def test_pdfs_are_typeset_only_if_asked_for_and_then_once(tmp_path, monkeypatch):
    typeset, real = [], tasks._pdf
    monkeypatch.setattr(tasks, "_pdf", lambda *given: typeset.append(1) or real(*given))
    assert not downloads(build(tmp_path, "site")) and not typeset
    files = build(tmp_path, "site,pdf")
    assert files["downloads/B.pdf"] == (tmp_path / "out/sheets/B.pdf").read_bytes()
    assert len(typeset) == 2  # the sheet, and the catalog's front pages
    assert b'href="../downloads/B.pdf"' in files["products/B.html"]


@pytest.mark.slow
def test_later_builds_leave_it_whole_or_remove_it(tmp_path):
    site, a, b, changed = tmp_path / "out" / "site", product(id="A"), product(id="B"), product(id="B", spans=[7])
    first = build(tmp_path, "site", a, b)
    assert build(tmp_path, "dxf", a, b) == first
    offering = build(tmp_path, "site", a, b)
    assert downloads(offering) == ["A.dxf", "B.dxf"]
    assert build(tmp_path, "csv", a, b) == offering
    assert not downloads(build(tmp_path, "site", a, changed))
    assert_whole(site)
    assert "products/B.html" not in build(tmp_path, "site,dxf", a)
    assert_whole(site)
    assert build(tmp_path, "csv", a, b) == {}
    build(tmp_path, "site", a, b)
    (site / "products" / "A.html").unlink()
    assert build(tmp_path, "csv", a, b) == {}


def test_one_product_at_a_time(tmp_path, capsys):
    site, a, b = tmp_path / "out" / "site", product(id="A"), product(id="B")
    build(tmp_path, "site,dxf", a, b, only=("--product", "A"))
    assert_whole(site)
    twin = product(id="a")  # not built, but it changes the name of A's files
    build(tmp_path, "site,dxf", a, b, twin, only=("--product", "A"))
    assert_whole(site)
    capsys.readouterr()
    files = build(tmp_path, "site,dxf", a, b, twin, only=("--product", "B"))
    assert_whole(site)
    assert "Built B. 1 product unchanged" in capsys.readouterr().out and len(downloads(files)) == 2


def test_a_file_of_the_users_is_not_replaced_by_a_copy(tmp_path):
    mine = tmp_path / "out/site/downloads/B.dxf"
    mine.parent.mkdir(parents=True)
    mine.write_text("mine")
    assert run("build", write(tmp_path), "--out", tmp_path / "out", "--format", "site,dxf") == 2
    assert mine.read_text() == "mine" and not (tmp_path / "out/site/index.html").exists()


@pytest.mark.parametrize("layout", ["full", {"style": "compact", "paired_cells": True, "load_cap": 90}])
def test_a_page_has_its_sheets_tables_and_notes(tmp_path, layout):
    page = build(tmp_path, "site,html", product(diaphragm=[PINS]), layout=layout)["products/B.html"].decode()
    sheet = (tmp_path / "out/sheets/B.html").read_text("utf-8")

    def values(text):
        return [cell for cell in re.findall(r"<td[^>]*>(.*?)</td>", text) if re.fullmatch(r"[\d.+/′″-]*[\d+″]", cell)]

    assert values(page) == values(sheet) != []
    notes = re.findall(r'<span>(?:<b class="note-number">\d+\.</b>)?(.*?)</span>', sheet)
    assert notes and all(words(note) in words(page) for note in notes)
    assert page.count("<table") == page.count("<caption") == page.count('<div class="table" id=')
    assert not re.search(r"<th(?!ead| scope=)", page)


def test_no_wording_removes_the_draft_notice(tmp_path):
    files = build(tmp_path, "site", wording=dict.fromkeys(shipped_entries(), ""))
    pages = [words(data.decode()) for name, data in files.items() if name.endswith(".html")]
    assert len(pages) == 3 and all("Draft for review by a licensed engineer" in page for page in pages)
    assert "Web crippling at supports" in words(files["index.html"].decode())


@pytest.mark.slow
def test_a_release_has_nothing_of_a_draft(tmp_path):
    path = write(tmp_path, review="review.xlsx", date="March 2027", methods=["ASD"])
    review_all(path)
    options = ("--revision", "A", "--by", "Reviewer", "--out", tmp_path / "releases", "--format", "site,dxf")
    assert run("release", path, *options) == 0
    site = tmp_path / "releases" / "A" / "site"
    assert_whole(site)
    for name, data in snapshot(site).items():
        if name.endswith((".html", ".js")):
            assert not re.findall(rb"(?i)draft|confirmed|secondary|status|accepted|recalled|out-of-range", data), name
            assert name.endswith(".js") or "Revision A · March 2027" in data.decode()


def test_templates_and_wording_are_the_publishers(tmp_path):
    house = tmp_path / "house"
    house.mkdir()
    (house / "dot.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    (house / "site-custom.css").write_text(".hero { background: url(dot.svg); }")
    (house / "site-product.html").write_text(
        '{% extends "deckpub/site-product.html" %}{% block footer %}Ours {{ super() }}{% endblock %}'
    )
    files = build(
        tmp_path, "site", templates="house", wording={"site.finder": "Selector", "site.results.margin": "Spare"}
    )
    assert_whole(tmp_path / "out" / "site")
    assert b"Ours Test" in files["products/B.html"] and b"url(data:image/svg+xml" in files["index.html"]
    assert b">Selector<" in files["index.html"] and b'"Spare"' in files["scripts/catalog.js"]
    assert build(
        tmp_path, "csv", templates="house", wording={"site.finder": "Selector", "site.results.margin": "Spare"}
    )
