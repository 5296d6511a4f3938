"""WeasyPrint's shortcuts change no byte of a PDF, whatever a publisher's CSS asks for."""

from xml.etree.ElementTree import tostring

import pytest
import tinyhtml5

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


def test_the_shortcuts_are_for_the_installed_weasyprint():
    weasy.library()
    assert shortcuts.originals
    assert all(getattr(module, name) is not original for (module, name), original in shortcuts.originals.items())


@pytest.mark.parametrize("css", OWN_CSS, ids=["ours", "text", "ellipsis", "footnotes", "markers"])
def test_a_pdf_has_the_same_bytes_without_the_shortcuts(css, monkeypatch):
    page = f"<html lang='en'><head><style>{render('style.css', Brand())}{css}</style></head><body><main>{BODY}</main>"
    quick = pdf.to_pdf(page, Brand())
    for (module, name), original in shortcuts.originals.items():
        monkeypatch.setattr(module, name, original)
    assert pdf.to_pdf(page, Brand()) == quick


def test_html_is_read_the_same_with_its_patterns_kept(monkeypatch):
    page = f"""{BODY}<p a='^-]' b=x\\y c="&amp;\0">a &lt; b<!-- - --><script>a<b</script><svg><![CDATA[]>]]></svg>"""
    weasy.library()
    quick = tostring(tinyhtml5.parse(page))
    monkeypatch.setattr(tinyhtml5.inputstream, "characters_until_regex", {})
    assert tostring(tinyhtml5.parse(page)) == quick
