"""A picture that a user's template reads is an input."""

import base64
import re

import pytest
from support import product, run, write

from deckpub import load_catalog
from deckpub.jobs.build import Options, build

SHEET = """{% extends "deckpub/sheet.html" %}
{% block main %}<section class="block"><img src="photos/{{ product.id }}.svg">
<p>{{ product.description }}</p></section>{% endblock %}
"""


def picture(color):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9" fill="{color}"/></svg>'


@pytest.fixture
def path(tmp_path):
    for folder in ("house", "photos"):
        (tmp_path / folder).mkdir()
    (tmp_path / "house" / "sheet.html").write_text(SHEET)
    for name in ("A", "Ñ b"):
        (tmp_path / "photos" / f"{name}.svg").write_text(picture("red"))
    words = "url(photos/A.svg) src=photos/A.svg"
    return write(tmp_path, product(id="A", name=words, description=words), product(id="Ñ b"), templates="house")


def carried(page):
    return [base64.b64decode(data).decode() for data in re.findall(r"base64,([\w+/=]+)", page.read_text("utf-8"))]


@pytest.mark.pdf
@pytest.mark.parametrize("kind", ["html", "pdf"])
def test_a_changed_picture_rebuilds_the_sheet_that_shows_it(path, kind):
    out, options = path.parent / "out", Options([kind])
    build(load_catalog(path), out, options)
    before = (out / f"catalog.{kind}").read_bytes()
    assert not build(load_catalog(path), out, options).rebuilt
    (path.parent / "photos" / "Ñ b.svg").write_text(picture("blue"))
    assert build(load_catalog(path), out, options).rebuilt == ["Ñ b"]
    assert (out / f"catalog.{kind}").read_bytes() != before


def test_html_carries_its_pictures_and_leaves_text_alone(path):
    (path.parent / "house" / "custom.css").write_text(
        'h1 { background: url("../photos/A.svg") } h2 { background: url(https://example.invalid/a.png) }'
    )
    assert run("build", path, "--out", path.parent / "out", "--format", "html") == 0
    sheet = path.parent / "out" / "sheets" / "A.html"
    assert carried(sheet) == [picture("red")] * 2
    assert len(carried(path.parent / "out" / "catalog.html")) == 3
    assert "<p>url(photos/A.svg) src=photos/A.svg</p>" in sheet.read_text("utf-8")


def test_html_carries_nothing_from_outside_the_folders(tmp_path):
    (tmp_path / "secret.svg").write_text(picture("red"))
    path = write(tmp_path / "catalog", templates="house")
    (path.parent / "house").mkdir()
    (path.parent / "house" / "sheet.html").write_text('<main><img src="../../secret.svg"></main>')
    assert run("build", path, "--out", tmp_path / "out", "--format", "html") == 0
    assert carried(tmp_path / "out" / "sheets" / "B.html") == []


def test_a_picture_is_not_replaced_by_a_drawing(path, capsys):
    (path.parent / "house" / "sheet.html").write_text(SHEET.replace("photos/", "drawings/"))
    assert run("build", path, "--out", path.parent, "--format", "svg") == 0
    assert run("build", path, "--out", path.parent, "--format", "html") == 0
    write(path.parent, product(id="A", gages=[20]), templates="house")
    assert run("build", path, "--out", path.parent, "--format", "html,svg") == 2
    assert "is an input" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(
    "markup",
    [
        '<img alt="span > 6 ft" src="photos/A.svg">',
        "<IMG\nSRC=photos\\A.svg>",
        '<div style="background: url(&quot;photos/A.svg&quot;)"></div>',
        '<svg><image href="photos/A.svg?v=2"/></svg>',
        '<link rel="stylesheet" href="photos/more.css">',
        '<img src="photos/frame.svg">',
    ],
)
def test_html_carries_a_picture_however_it_is_named(path, markup):
    (path.parent / "photos" / "more.css").write_text("p { background: url(A.svg) }")
    (path.parent / "photos" / "frame.svg").write_text('<svg><image href="A.svg"/><image href="frame.svg"/></svg>')
    (path.parent / "house" / "sheet.html").write_text(f"<main>{markup}</main>")
    for color in ("red", "blue"):
        (path.parent / "photos" / "A.svg").write_text(picture(color))
        build(load_catalog(path), path.parent / "out", Options(["html"]))
        (outer,) = carried(path.parent / "out" / "sheets" / "A.html")
        assert outer == picture(color) or base64.b64encode(picture(color).encode()).decode() in outer


def test_a_redline_carries_its_pictures(path):
    (path.parent / "house" / "custom.css").write_text("h1 { background: url(photos/A.svg) }")
    assert run("diff", path, "--from", "S100-07", "--out", path.parent / "out", "--format", "html") == 1
    assert picture("red") in carried(path.parent / "out" / "changes.html")


def test_a_drawing_that_a_sheet_shows_is_not_removed_with_the_sheet(path):
    (path.parent / "house" / "sheet.html").write_text(SHEET.replace("photos/", "drawings/"))
    for formats in ("svg", "html"):
        assert run("build", path, "--out", path.parent, "--format", formats) == 0
    write(path.parent, product(id="A", gages=[20]), templates="house")
    assert run("build", path, "--out", path.parent, "--format", "csv") == 0
    assert (path.parent / "drawings" / "A.svg").exists()
