"""A repeated build with nothing changed is answered from its record, and says just what a full one would."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from sample_documents import ACOUSTIC
from sample_reviews import review_all
from support import ROOT, product, run, snapshot, write

from deckpub import load_catalog
from deckpub.cli import options
from deckpub.jobs.build import Options, build
from deckpub.jobs.output import fingerprint, last_run
from deckpub.publish.render import templates

SHEET = '{% extends "deckpub/sheet.html" %}{% block main %}<img src="{{ product.id }}.svg">{% endblock %}'
SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'


@pytest.fixture
def path(tmp_path):
    """A catalog with a table, a template, a picture, a finding, unconfirmed values and a review not yet begun."""
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "sheet.html").write_text(SHEET)
    (tmp_path / "A.svg").write_text(SVG)
    (tmp_path / "given.csv").write_text("gage,Se+\n22,0.17\n")
    products = product(id="A", given="given.csv"), product(id="B", profile=ACOUSTIC)
    return write(tmp_path, *products, methods=["ASD"], templates="house", review="review.xlsx")


@pytest.fixture
def built(path, capsys, monkeypatch):
    """Builds, and returns whether the catalog was read, the exit code, and what was printed."""
    reads, read_catalog = [], options.read_catalog
    monkeypatch.setattr(options, "read_catalog", lambda *given: reads.append(1) or read_catalog(*given))

    def command(*more):
        reads.clear()
        capsys.readouterr()
        code = run("build", path, "--out", path.parent / "out", "--format", "html", *more)
        return bool(reads), code, *capsys.readouterr()

    assert command()[:2] == (True, 0)
    return command


@pytest.mark.slow
@pytest.mark.parametrize(("more", "code"), [((), 0), (("--strict",), 1)])
def test_a_repeat_prints_the_same_without_reading_the_catalog(path, built, more, code):
    before = snapshot(path.parent)
    was_read, *quick = built(*more)
    assert (was_read, quick[0], snapshot(path.parent)) == (False, code, before)
    assert "Read " in quick[1]
    assert "rational analysis" in quick[2]
    (path.parent / "out" / last_run.RECORD).unlink()
    assert built(*more) == (True, *quick)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text", "news"),
    [
        ("given.csv", "gage,Se+\n22,0.16\n", "Built A. 1 product unchanged."),
        ("given.csv", "gage,Se+\n22,0.170\n", "No product has changed."),
        ("house/sheet.html", SHEET + " ", "Built A, B."),
        ("house/custom.css", "p { color: red }", "Built A, B."),
        ("A.svg", SVG + " ", "Built A."),
        ("B.svg", SVG, "Built B."),
        ("out/sheets/B.html", None, "Built B."),
        ("out/results.csv", None, "Built A, B."),
        ("out/manifest.json", None, "No product has changed."),
        ("out/.deckpub/manifest.json", "{", "No product has changed."),
        ("out/.deckpub/notes.json", "{", "Built A, B."),
        ("out/.deckpub/last-run.json", "[]", "No product has changed."),
    ],
)
def test_any_change_brings_a_full_build_that_equals_a_clean_one(path, built, name, text, news):
    if text is None:
        (path.parent / name).unlink()
    else:
        (path.parent / name).write_text(text)
    was_read, code, printed, _ = built()
    assert (was_read, code) == (True, 0)
    assert news in printed
    assert built()[:2] == (False, 0)
    assert built("--out", path.parent / "clean")[:2] == (True, 0)
    assert snapshot(path.parent / "out") == snapshot(path.parent / "clean")


@pytest.mark.slow
@pytest.mark.parametrize(
    "more", [("--format", "json"), ("--edition", "S100-07"), ("--product", "A"), ("--all-calculations",)]
)
def test_other_options_bring_a_full_build(built, more):
    assert built(*more)[:2] == (True, 0)
    assert built(*more)[:2] == (False, 0)


def house_style(folder, words):
    Path(folder).mkdir(parents=True)
    Path(folder, "sheet.html").write_text(SHEET.replace("<img", words + "<img"))


def link(name, target):
    Path(name).unlink(missing_ok=True)
    try:
        Path(name).symlink_to(target)
    except OSError:
        pytest.skip("this system makes no links")


def link_to_the_template_folder():
    house_style("old", "Old")
    house_style("new", "New")
    link("house", "old")
    write(".", templates="house")
    yield
    link("house", "new")


def link_among_the_templates():
    house_style("house/old", "Old")
    house_style("house/new", "New")
    link("house/current", "old")
    Path("house/sheet.html").write_text('{% extends "current/sheet.html" %}')
    write(".", templates="house")
    yield
    link("house/current", "new")


def link_that_takes_the_logo_outside():
    for name in ("inside.svg", "../outside.svg"):
        Path(name).write_text(SVG)
    link("logo.svg", "inside.svg")
    write(".", publisher={"name": "Tester", "logo": "logo.svg"})
    yield
    link("logo.svg", "../outside.svg")


def link_that_brings_a_picture_inside():
    house_style("house", "")
    for name in ("inside.svg", "../outside.svg"):
        Path(name).write_text(SVG)
    link("B.svg", "../outside.svg")
    write(".", templates="house")
    yield
    link("B.svg", "inside.svg")


def templates_below_a_folder_named_like_ours():
    house_style(".deckpub/house", "Old")
    write(".", templates=".deckpub/house")
    yield
    Path(".deckpub/house/sheet.html").write_text(SHEET)


def copy_of_a_catalog_that_names_a_table_in_the_original():
    table = Path("given.csv").absolute()
    table.write_text("gage,Se+\n22,0.17\n")
    write(".", product(given=str(table)))
    yield
    os.chdir(shutil.copytree(".", "../copy"))
    table.write_text("gage,Se+\n22,0.12\n")


def edition_that_another_extends():
    Path("own.toml").write_text('name = "Own"\nextends = "base.toml"')
    Path("base.toml").write_text('name = "Base"\nextends = "S100-16"')
    write(".", edition="own.toml")
    yield
    Path("base.toml").write_text('name = "Base"\nextends = "S100-16"\nprovisions.bending.ASD = 2.0')


@pytest.mark.slow
@pytest.mark.parametrize(
    "scenario",
    [
        link_to_the_template_folder,
        link_among_the_templates,
        link_that_takes_the_logo_outside,
        link_that_brings_a_picture_inside,
        templates_below_a_folder_named_like_ours,
        copy_of_a_catalog_that_names_a_table_in_the_original,
        edition_that_another_extends,
    ],
)
def test_a_second_build_equals_a_clean_one(tmp_path, monkeypatch, scenario):
    """A scenario writes a catalog, yields for the first build, and then changes something."""

    def build_into(out):
        templates.jinja_environment.cache_clear()  # as in a new process
        code = run("build", "catalog.toml", "--out", out, "--format", "html")
        return code, snapshot(out) if code == 0 else {}

    (tmp_path / "original").mkdir()
    monkeypatch.chdir(tmp_path / "original")
    for _ in scenario():
        first = build_into("out")
        assert first[0] == 0
    clean = build_into(tmp_path / "clean")
    assert clean != first
    assert build_into("out") == clean


@pytest.mark.slow
def test_a_review_that_is_begun_later_is_read(path, built):
    assert built("--strict")[:2] == (False, 1)
    review_all(path)
    assert built("--strict")[:2] == (True, 0)
    assert built("--strict")[:2] == (False, 0)
    path.with_name("review.xlsx").unlink()
    assert built("--strict")[:2] == (True, 1)


@pytest.mark.slow
def test_an_edited_record_a_new_program_or_another_build_is_noticed(path, built, monkeypatch):
    record = path.parent / "out" / last_run.RECORD
    record.write_text(record.read_text().replace("rational analysis", "nothing"))
    assert built()[:2] == (True, 0)
    build(load_catalog(write(path.parent / "other")), path.parent / "out", Options(["csv"]))
    assert built()[:2] == (True, 0)
    monkeypatch.setattr(fingerprint, "program", lambda: "another version")
    assert built()[:2] == (True, 0)


def test_a_file_that_is_saved_while_the_catalog_is_read_leaves_no_record(path):
    command = last_run.Command(path, None, Options(["csv"]))
    catalog = load_catalog(path)
    assert last_run.hash_inputs(command, catalog)
    os.utime(path.with_name("given.csv"), ns=(time.time_ns(),) * 2)
    assert last_run.hash_inputs(command, catalog) is None


_IMPORTS = """
import sys
from deckpub.cli import main
main(sys.argv[1:])
print(sorted({"deckpub.catalog.model", "deckpub.engines", "numpy", "scipy", "weasyprint"} & sys.modules.keys()))
"""


@pytest.mark.slow
def test_a_repeat_imports_nothing_slow(tmp_path):
    words = ["build", str(write(tmp_path)), "--out", str(tmp_path / "out"), "--format", "csv"]
    assert run(*words) == 0
    done = subprocess.run(
        [sys.executable, "-c", _IMPORTS, *words], capture_output=True, text=True, cwd=ROOT, check=True
    )
    assert done.stdout.startswith("No product has changed.")
    assert done.stdout.endswith("[]\n")


def test_only_a_large_catalog_starts_workers_without_pdfs(tmp_path):
    assert options.is_worth_workers(load_catalog(ROOT / "catalogs/example/catalog.toml"))
    assert not options.is_worth_workers(load_catalog(write(tmp_path, product(id="A"), product(id="B"))))
