"""WeasyPrint's shortcuts change no byte of a PDF, and apply only to tested versions in deckpub's own processes."""

import os
import subprocess
import sys
import tomllib
from xml.etree.ElementTree import tostring

import pytest
import tinyhtml5
from packaging.requirements import Requirement
from support import ROOT

from deckpub.publish.render import pdf, shortcuts, weasy
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render

ROWS = "".join(
    f'<tr class="{"tint" * (n % 2)}"><th>F<sub>y</sub></th><td>{n % 2}25</td><td class="odd">{n % 2}25</td>'
    '<td>some words that wrap <b>in a cell</b></td><td dir="rtl">a, b.</td><td><span>125</span> </td></tr>'
    for n in range(4)
)
TABLE = '<table{}><colgroup><col style="width: 9%"><col style="width: 9%"><col style="width: {}%"></colgroup>{}</table>'
BODY = (
    f'<section class="block"><h2>Loads</h2>{TABLE.format("", 20, ROWS)}</section>'
    f'<section class="block">{TABLE.format("", 4, ROWS)}<ol><li>125 <span>first</span></li></ol>'
    '<p hidden>unseen</p><p style="display: list-item">marked</p><p>125 <a href="#x" id="x">125</a></p>'
    '<p style="width: 40pt">words in a nar&shy;row&shy;er space,<br>one&#x2028;two Unbreakablylongword </p></section>'
)
OWN_CSS = [
    "",
    ".odd { font-style: italic; letter-spacing: 1pt; text-decoration: underline; padding: 0 2%; color: red }"
    "td { text-align: justify; border: 1pt solid; border-radius: 3pt } .tint td { box-sizing: border-box }",
    "table { border-collapse: separate } td { white-space: nowrap; overflow: hidden; text-overflow: ellipsis }"
    ".odd { background: linear-gradient(red, blue); border-radius: 20% } p::first-line { font-size: 20pt }",
    "td b { float: footnote }",
    "html { --shown: list-item } span { display: var(--shown) } section { display: flex }",
]


def page(css=""):
    return f"<html lang='en'><head><style>{render('style.css', Brand())}{css}</style></head><body><main>{BODY}</main>"


@pytest.fixture
def tested_versions():
    """A newer library fails no test, so that nothing here holds back an upgrade."""
    weasy.library()
    installed = {name: sys.modules[name].__version__ for name in shortcuts.TESTED_VERSIONS}
    if installed != shortcuts.TESTED_VERSIONS:
        pytest.skip(f"the shortcuts have not been read against {installed}")


@pytest.fixture
def take_shortcuts(tested_versions, monkeypatch):
    def take():
        assert shortcuts.patches()
        for owner, name, replacement in shortcuts.patches():
            assert not getattr(getattr(owner, name), "__module__", "").startswith("deckpub")
            monkeypatch.setattr(owner, name, replacement)

    return take


def test_no_dependency_holds_back_a_release():
    listed = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    assert {s.operator for r in listed if r.name in shortcuts.TESTED_VERSIONS for s in r.specifier} == {">="}


@pytest.mark.pdf
@pytest.mark.parametrize("css", OWN_CSS, ids=["ours", "text", "ellipsis", "footnotes", "markers"])
def test_a_pdf_has_the_same_bytes_without_the_shortcuts(css, take_shortcuts):
    plain = pdf.to_pdf(page(css), Brand())
    take_shortcuts()
    assert pdf.to_pdf(page(css), Brand()) == plain


@pytest.mark.pdf
def test_fonts_are_the_same_without_the_shortcuts_where_fonttools_subsets_them(monkeypatch, take_shortcuts):
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    html = page("h2 { font-style: italic }")
    plain = pdf.to_pdf(html, Brand())
    take_shortcuts()
    assert pdf.to_pdf(html, Brand()) == plain
    assert not [warning for warning in plain.warnings if "HarfBuzz" in warning]


@pytest.mark.pdf
def test_html_is_read_the_same_with_its_patterns_kept(take_shortcuts):
    html = f"""{BODY}<p a='^-]' b=x\\y c="&amp;\0">a &lt; b<!-- - --><script>a<b</script><svg><![CDATA[]>]]></svg>"""
    plain = tostring(tinyhtml5.parse(html))
    take_shortcuts()
    assert tostring(tinyhtml5.parse(html)) == plain


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("library", "lost"), [("weasyprint", None), ("cssselect2", "StyleFor"), ("tinyhtml5", "characters_until_regex")]
)
def test_any_other_version_is_left_alone(tested_versions, monkeypatch, library, lost):
    every = {name for _, name, _ in shortcuts.patches()}
    monkeypatch.setattr(f"{library}.__version__", shortcuts.TESTED_VERSIONS[library] + ".1")
    assert every - {name for _, name, _ in shortcuts.patches()} == ({lost} if lost else every)


_PROGRAM = """
import multiprocessing, sys
from concurrent.futures import ProcessPoolExecutor
from deckpub.cli import main
from deckpub.jobs.output.workers import pool
from deckpub.publish.render import brand, pdf, shortcuts

def patched():
    pdf.to_pdf("<p>a", brand.Brand())
    values = [getattr(owner, name) for owner, name, _ in shortcuts.patches()]
    return {getattr(value, "__module__", "").startswith("deckpub") for value in values}

if __name__ == "__main__":
"""
_COMMAND_LINE = "main(); print(patched())"
_OUR_WORKER = "with pool(2) as workers: print(workers.submit(patched).result())"
_HOSTS_WORKER = "print(ProcessPoolExecutor(1, multiprocessing.get_context('spawn')).submit(patched).result())"


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("code", "switch", "expected"),
    [
        pytest.param(_COMMAND_LINE, "", True, id="command line"),
        pytest.param(_OUR_WORKER, "", True, id="our worker"),
        pytest.param(_COMMAND_LINE, "1", False, id="command line, switched off"),
        pytest.param(_OUR_WORKER, "1", False, id="our worker, switched off"),
        pytest.param("main(['editions']); print(patched())", "", False, id="host program"),
        pytest.param(_HOSTS_WORKER, "", False, id="host program's worker"),
    ],
)
def test_only_our_own_processes_are_patched(tested_versions, tmp_path, code, switch, expected):
    (tmp_path / "program.py").write_text(f"{_PROGRAM}    {code}\n")
    environment = os.environ | {"PYTHONPATH": str(ROOT), "DECKPUB_NO_SHORTCUTS": switch}
    done = subprocess.run([sys.executable, tmp_path / "program.py", "editions"], env=environment, capture_output=True)
    assert done.stdout.decode().split()[-1:] == [str({expected})], done.stderr
