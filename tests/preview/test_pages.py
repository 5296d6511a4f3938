"""The preview's pages after each kind of save, with no server."""

import html
import re
import shutil
import threading
from pathlib import Path

import pytest
from support import ROOT, WIDE_RIB, grade, product, run, snapshot, toml, write, write_workbook

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_product
from deckpub.jobs.preview import checker, pages
from deckpub.jobs.preview.checker import WholeCheck
from deckpub.jobs.preview.pages import Preview
from deckpub.jobs.preview.source import Version
from deckpub.publish.documents.sheet.data_sheet import sheet_html

DEEPER = WIDE_RIB | {"depth": 1.6}
PAIRED = {"style": "compact", "paired_cells": True}


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """Opens a preview of a new catalog. The slow checks' process is left to the tests of the server."""
    monkeypatch.setattr(checker.Checker, "check", lambda *_: None)
    previews = []

    def start(*products, **keys):
        previews.append(Preview(save(tmp_path, *products, **keys)))
        previews[-1].poll()
        return previews[-1]

    yield start
    for preview in previews:
        preview.close()


def save(folder, *products, **keys):
    return write(folder, *products, methods=["ASD"], **keys)


def text(markup):
    return html.unescape(re.sub("<[^>]*>", "", markup))


def cells(page):
    return re.findall(r"<td\b[^>]*>(.*?)</td>", page)


def built(path, name="B"):
    """The text of each cell, as a build prints it."""
    catalog = load_catalog(path)
    own = catalog.product(name)
    return [text(cell) for cell in cells(sheet_html(catalog, own, evaluate_product(catalog, own), ""))]


def marks(page):
    return [(text(old), text(new)) for old, new in re.findall("<del>(.*?)</del> <ins>(.*?)</ins>", page)]


def locked(_):
    raise PermissionError(13, "Permission denied")


def errors(page):
    return [text(line) for line in re.findall("<li>error: (.*?)</li>", page, re.DOTALL)]


@pytest.mark.slow
@pytest.mark.parametrize(
    "keys", [{}, {"layout": PAIRED}, {"templates": "released"}, {"templates": "released", "layout": PAIRED}]
)
def test_moved_cells_show_what_a_build_printed_before(opened, tmp_path, keys):
    shutil.copytree(ROOT / "tests/format-1/templates", tmp_path / "released")
    preview, path = opened(**keys), tmp_path / "catalog.toml"
    old = built(path)
    assert [text(cell) for cell in cells(preview.sheet("B").html)] == old
    new = built(save(tmp_path, product(profile=DEEPER), **keys))
    expected = [pair for pair in zip(old, new, strict=True) if pair[0] != pair[1]]
    assert len(expected) > 20
    assert marks(preview.sheet("B").html) == expected


@pytest.mark.slow
def test_marks_outlast_saves_that_fail_or_change_nothing(opened, tmp_path):
    preview = opened(product(), product(id="C"))
    path = save(tmp_path, product(profile=DEEPER), product(id="C"))
    good, expected = path.read_text(), marks(preview.sheet("B").html)  # the sheet was not open before the edit
    assert expected
    for content, faults in ((good + "# a comment\n", 0), (good[:-20], 1), (good, 0)):
        path.write_text(content)
        page = preview.sheet("B").html
        assert (marks(page), len(errors(page))) == (expected, faults)
    save(tmp_path, product(profile=DEEPER), product(id="C", profile=DEEPER))
    assert (marks(preview.sheet("B").html), marks(preview.sheet("C").html)) == ([], expected)


@pytest.mark.slow
def test_dashes_and_new_cells_are_marked(opened, tmp_path):
    preview = opened()
    preview.sheet("B")
    save(tmp_path, product(spans=[6, 7]))
    page = preview.sheet("B").html
    assert 'class="deckpub-value deckpub-new"' in page
    assert not marks(page)
    save(tmp_path, product(spans=[6], profile=WIDE_RIB | {"depth": 9}))
    page = preview.sheet("B").html
    assert "–" in [new for _, new in marks(page)]
    assert "no longer printed" in page
    save(tmp_path)
    assert "–" in [old for old, _ in marks(preview.sheet("B").html)]


@pytest.mark.slow
def test_only_the_edited_product_is_computed_again(opened, tmp_path, monkeypatch):
    preview, computed = opened(product(), product(id="C")), []
    preview.sheet("B"), preview.sheet("C")
    monkeypatch.setattr(pages, "evaluate_product", lambda c, p: computed.append(p.id) or evaluate_product(c, p))
    save(tmp_path, product(), product(id="C", profile=DEEPER), publisher={"name": "Another"})
    assert all("Another" in preview.sheet(name).html for name in "BCBC")
    assert computed == ["C"]


def test_a_paired_cell_gives_the_working_of_both_results(opened, tmp_path, capsys):
    preview = opened(layout=PAIRED)
    value = re.search(r'href="/working/B/(\w+)">\d+/\d+<', preview.sheet("B").html)[1]
    expected = []
    for quantity, case in (("uniform_load", ""), ("deflection_load", ";limit=240")):
        case = "direction=inward;spans=1;span=6" + case
        assert run("explain", tmp_path / "catalog.toml", "--quantity", quantity, "--case", case) == 0
        expected.append(capsys.readouterr().out.removesuffix("\n"))
    assert list(map(text, re.findall("(?s)<pre>(.*?)</pre>", preview.working("B", value).html))) == expected
    assert preview.working("B", "nothing").status == 404


def test_a_file_that_was_missing_is_followed_in_another_folder(opened, tmp_path_factory):
    include = tmp_path_factory.mktemp("elsewhere") / "later" / "more.toml"
    preview = opened(include=[include.as_posix()])
    assert "more.toml: there is no such file" in errors(preview.sheet("C").html)[0]
    assert include in preview.files()
    include.parent.mkdir()
    include.write_text(f"product = [{toml(product(id='C'))}]")
    page = preview.sheet("C").html
    assert cells(page)
    assert not errors(page)


def test_a_review_that_is_begun_later_is_read(opened, tmp_path):
    preview = opened(review="review.xlsx")
    (tmp_path / "review.xlsx").write_text("half a workbook")
    assert "review.xlsx" in errors(preview.products().html)[0]


def test_a_file_that_is_briefly_gone_or_locked(opened, tmp_path, monkeypatch):
    preview, path = opened(), tmp_path / "catalog.toml"
    other = save(tmp_path, product(profile=DEEPER), file="saved.tmp")
    path.unlink()
    threading.Timer(0.1, other.replace, [path]).start()
    page = preview.sheet("B").html
    assert marks(page)
    assert not errors(page)

    monkeypatch.setattr("deckpub.jobs.preview.source._RETRY_FACTOR", 0)
    save(tmp_path, title="Unlocked")
    with monkeypatch.context() as lock:
        lock.setattr(Path, "read_bytes", locked)
        assert "cannot read it" in errors(preview.products().html)[0]
    assert "Unlocked" in preview.products().html


@pytest.mark.slow
def test_templates_and_their_pictures_are_followed(opened, tmp_path, monkeypatch):
    (house := tmp_path / "house").mkdir()
    own = (
        '{% extends "deckpub/sheet.html" %}{% block main %}<img src="{{ product.id }}.png">{{ super() }}{% endblock %}'
    )
    (house / "sheet.html").write_text("{% if %}")
    preview = opened(templates="house")
    page = preview.sheet("B").html
    assert cells(page)
    assert "sheet.html: line 1" in errors(page)[0]
    (house / "sheet.html").write_text(own)
    (house / "custom.css").write_text("/* <body> */ @media print { h1 { color: red } }")
    page = preview.sheet("B").html
    assert '<img src="B.png">' in page
    assert "/* <body> */ @media screen { h1 { color: red } }" in page
    news = preview.news
    write_workbook(house / "~$book.xlsx", [1])
    preview.poll()
    assert preview.news == news
    (tmp_path / "B.png").write_bytes(b"abc")
    preview.poll()
    assert preview.news != news
    with monkeypatch.context() as lock:
        read = Path.read_bytes
        lock.setattr(Path, "read_bytes", lambda path: (locked if path.suffix == ".png" else read)(path))
        assert "B.png: cannot read it" in errors(preview.sheet("B").html)[0]
    assert "data:image/png;base64,YWJj" in preview.sheet("B").html
    (house / "sheet.html").write_text("{{ nothing }}")
    page = preview.sheet("B").html
    assert "base64,YWJj" in page
    assert "nothing" in errors(page)[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "mistake"),
    [("sheet.html", "{{ nothing }}"), ("compact.html", "{{ nothing }}"), ("cover.html", "{% if %}")],
)
def test_the_list_of_products_shows_a_mistake_in_a_template(opened, tmp_path, name, mistake):
    (house := tmp_path / "house").mkdir()
    preview = opened(product(), product(id="C", layout="compact"), templates="house")
    (house / name).write_text("\n" + mistake)
    (said,) = errors(preview.products().html)
    assert f"{name}: line 2" in said
    (house / name).unlink()
    assert not errors(preview.products().html)


def test_a_template_can_compare_a_cell_and_put_it_in_an_attribute(opened, tmp_path):
    (house := tmp_path / "house").mkdir()
    (house / "sheet.html").write_text(
        '{% for cell in chapters[0].tables[0].cells if cell.text == "0.0295" %}'
        '<p title="{{ cell.text }}">{{ cell.text }}</p>{% endfor %}'
    )
    page = opened(templates="house").sheet("B").html
    assert re.search(r'<p title="0.0295"><a class="deckpub-value" href="[^"]+">0.0295</a></p>', page)


def test_users_text_stays_text_and_nothing_is_written(opened, tmp_path):
    name = 'a/b "c" <script>\''
    preview = opened(product(id=name), title="<script>alert(1)</script>")
    files, index = snapshot(tmp_path), preview.products().html
    link = re.search(r'href="/sheets/([^"]+)\.html"', index)[1].replace("%20", " ")
    shown = [index, preview.sheet(link).html, preview.sheet(name).html, preview.sheet("<script>").html]
    shown.append(preview.working(link, re.search(r'href="/working/[^/]+/(\w+)"', shown[1])[1]).html)
    assert all("<script>" not in page and "&lt;script&gt;" in page for page in shown)
    assert cells(shown[1]) == cells(shown[2]) != []
    assert snapshot(tmp_path) == files


def test_the_findings_are_those_of_check(opened, tmp_path, capsys):
    preview = opened(product(grades=[grade(80, 82)], profile=WIDE_RIB | {"radius": 0.4}))
    path = tmp_path / "catalog.toml"
    assert run("check", path, "--strict") == 1
    out, err = capsys.readouterr()
    *_, checked = WholeCheck().steps(Version.of(load_catalog(path)))
    assert [f"{'error' if f.strict else 'warning'}: {f}" for f in checked.findings] == err.splitlines()
    assert [f"default: {line}" for line in checked.defaults] == re.findall("default: .*", out) != []
    shown = re.findall(r'<li class="deckpub-(strict|warning)"><b>.*?</b> (.*?)</li>', preview.sheet("B").html)
    assert {kind for kind, _ in shown} == {"strict", "warning"}
    assert {f"{kind.replace('strict', 'error')}: {text(said)}" for kind, said in shown} == set(err.splitlines())
