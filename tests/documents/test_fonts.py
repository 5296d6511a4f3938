"""A PDF's regular and semibold text is in fixed fonts, which must be the variable font at those weights."""

import io

import pytest
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from pypdf import PdfReader

from deckpub.publish.render import fonts, pdf, weasy
from deckpub.publish.render.brand import Brand
from deckpub.publish.render.templates import render

VARIABLE = TTFont(fonts.FILES["SourceSans3.ttf"])


def advance(weight):
    """The width of an m by fontTools, which did not make the fixed fonts."""
    return VARIABLE.getGlyphSet(location={"wght": weight})["m"].width


def embedded(style, head="", brand=None):
    page = (
        f"<html><head><style>{render('style.css', Brand())}</style></head><body><main><p style='{style}'>m</p></main>"
    )
    page = page.replace("</style>", "@page { @bottom-right { content: none } }</style>" + head)
    resources = PdfReader(io.BytesIO(pdf.to_pdf(page, brand or Brand()).pdf)).pages[0]["/Resources"]["/Font"]
    (font,) = (reference.get_object()["/DescendantFonts"][0].get_object() for reference in resources.values())
    return TTFont(io.BytesIO(font["/FontDescriptor"]["/FontFile2"].get_data()))


@pytest.mark.pdf
@pytest.mark.parametrize(
    ("style", "weight"),
    [("", 400), ("font-weight: 600", 600), ("font-weight: bold", 700), ("font-weight: 300", 300),
     ('font-variation-settings: "wght" 550', 550)],
)  # fmt: skip
def test_text_is_embedded_at_the_weight_asked_for(style, weight):
    font = embedded(style)
    name = font.getGlyphName(VARIABLE.getGlyphID("m"))
    assert font["hmtx"][name][0] == pytest.approx(advance(weight), abs=1)


@pytest.mark.pdf
@pytest.mark.parametrize(
    "head",
    [
        '<style>@import "house.css";</style>',
        '<link rel="stylesheet" href="house.css">',
        '<style>p { FONT-VARIATION-SETTINGS: "wght" 800 }</style>',
    ],
)
def test_a_publishers_style_may_move_the_axis_from_anywhere(tmp_path, head):
    (tmp_path / "house.css").write_text('p { font-variation-settings: "wght" 800 }')
    font = embedded("", head, Brand(templates=tmp_path))
    assert font["hmtx"][font.getGlyphName(VARIABLE.getGlyphID("m"))][0] == pytest.approx(advance(800), abs=1)


@pytest.mark.pdf
def test_usual_weights_spare_weasyprint_the_variable_font(monkeypatch):
    varied = []
    weasy.library()
    monkeypatch.setattr(
        "weasyprint.pdf.fonts.instantiateVariableFont",
        lambda font, axes, **options: varied.append(axes["wght"]) or instantiateVariableFont(font, axes, **options),
    )
    for style in ("", "font-weight: 600", "font-weight: 900"):
        embedded(style)
    assert varied == [900]


@pytest.mark.pdf
def test_italics_are_still_drawn_by_the_italic_font():
    assert embedded("font-style: italic; font-weight: 600")["post"].italicAngle < 0


def test_a_fixed_font_has_every_character():
    assert TTFont(io.BytesIO(fonts.read("SourceSans3-600.ttf"))).getBestCmap().keys() == VARIABLE.getBestCmap().keys()
