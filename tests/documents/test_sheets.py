"""What the data sheets and the catalog say, tested on their HTML."""

import html
import re

import openpyxl
import pytest
from sample_documents import built, words
from support import EVERYTHING, PINS, WIDE_RIB, grade, product, rows, run, write

from deckpub.results.model import Result
from deckpub.results.rounding import printed


@pytest.mark.parametrize(
    ("quantity", "value", "down", "nearest"),
    [
        ("uniform_load", 99.99, "99", "100"),
        ("Se+", 0.5119999999999999, "0.512", "0.512"),
        ("weight", 1.68, "1.7", "1.7"),
        ("temperature_steel", 0.0311, "0.032", "0.031"),
        ("unshored_span", 95.6, "7′-11″", "8′-0″"),
        ("deflection_load", 0.476, "0.47", "0.48"),
        ("uniform_load", 7.38, "7.3", "7.4"),
        ("uniform_load", 9.99, "9.9", "10.0"),
        ("uniform_load", 10.6, "10", "11"),
        ("Se+", 0.009999999999999998, "0.010", "0.010"),
        ("fastener_Sf", 0.000341, "0.00035", "0.00034"),
        ("cantilever", 8.46, "0′-8.4″", "0′-8.5″"),
        ("panel_x0", -0.00432, "−0.0043", "−0.0043"),
        ("panel_x0", 1e-7, "0.000", "0.000"),
    ],
)
def test_rounding_is_to_the_safe_side_unless_the_catalog_says_otherwise(quantity, value, down, nearest):
    result = Result("", "", "", "", "", quantity, "", value, "", "", "", "confirmed", (), frozenset())
    assert [printed(result, "us", (way, way)) for way in ("down", "nearest")] == [down, nearest]


def test_notes_follow_the_settings_really_used(tmp_path):
    usual = words(built(tmp_path))
    other = words(
        built(
            tmp_path,
            settings={
                "deduct_self_weight": True,
                "continuous_inertia": "mean",
                "crippling_in_loads": {"end": 2, "interior": 3},
            },
        )
    )
    for before, after in (
        ("weight is not deducted", "weight is deducted"),
        ("lesser of Id+", "mean of Id+"),
        ("crippling is not included", "2 in of end bearing"),
    ):
        assert (before in usual, before in other, after in other) == (True, False, True)
    assert "Inward uniform load, psf" in usual
    assert "A dash: R/t is over 5" in usual


def test_the_basis_lists_only_what_is_short_of_confirmed_and_was_used(tmp_path):
    assert "Every provision used is confirmed" in words(built(tmp_path, product(uses=["form"])))
    basis = words(built(tmp_path, edition="S100-24")).partition("Provisions short of confirmed")[2]
    assert "Assumed carried over" in basis
    assert "weld" not in basis


def test_si_pages_are_metric_and_a4(tmp_path):
    metric = product(
        profile={key: value * 25.4 for key, value in WIDE_RIB.items()} | {"ribs": 6},
        grades=[grade(230, 310)],
        spans=None,
    )
    page = built(tmp_path, metric, units="si", methods=["LSD"])
    assert "size: A4" in page
    assert all(text in words(page) for text in ("uniform load, kPa", "kN-m/m", "914.4 cover", "Grade 230 · LSD"))
    assert not re.search(r"\b(psf|ksi|lb|ft)\b", words(page))


@pytest.mark.slow
def test_users_text_stays_text(tmp_path):
    nasty = '<script>{{ 7*7 }}</script> "x_y" &amp;'
    entry = product(
        id="=1+1",
        name=nasty,
        notes=[nasty],
        grades=[grade() | {"name": "@SUM(A1)"}],
        gages={"<b>": 0.03},
        diaphragm=[PINS | {"id": "<i>"}],
    )
    path = write(tmp_path, entry, title=nasty, publisher={"name": nasty}, report={"number": nasty})
    assert run("build", path, "--out", tmp_path / "out", "--format", "html,xlsx") == 0
    for name in ("catalog.html", "report.html"):
        page = (tmp_path / "out" / name).read_text("utf-8")
        assert nasty in html.unescape(page)
        assert not re.search("<script>|<i>|<th><b>", page)
    assert {(row["product"], row["grade"]) for row in rows(tmp_path / "out" / "results.csv")} == {
        ("'=1+1", "'@SUM(A1)")
    }
    cells = [
        cell
        for sheet in openpyxl.load_workbook(tmp_path / "out" / "catalog.xlsx")
        for row in sheet.rows
        for cell in row
    ]
    assert cells[0].value.startswith("=1+1")
    assert {cell.data_type for cell in cells} == {"s", "n"}


@pytest.mark.slow
def test_a_users_template_overrides_ours_in_the_sandbox(tmp_path, capsys):
    own = tmp_path / "own"
    own.mkdir()
    (own / "sheet.html").write_text(
        '{% extends "deckpub/sheet.html" %}{% block footer %}Ours, {{ product.id }}{% endblock %}'
    )
    assert 'data-foot="Ours, B"' in built(tmp_path, templates="own", page="sheets/B.html")
    (tmp_path / "secret.txt").write_text("secret")
    for text, said in (
        ("{{ product.__class__.__mro__ }}", "SecurityError"),
        ("\n{{ nothing }}", "line 2"),
        ("{% if %}", "line 1"),
        ('{% include "../secret.txt" %}', "TemplateNotFound"),
    ):
        (own / "sheet.html").write_text(text)
        assert run("build", tmp_path / "catalog.toml", "--out", tmp_path / "out", "--format", "html") == 2
        assert re.search(f"sheet.html.*{said}", capsys.readouterr().err)


@pytest.mark.slow
def test_every_kind_of_table_prints(tmp_path):
    assert run("build", EVERYTHING, "--out", tmp_path, "--format", "html,xlsx") == 0
    page = (tmp_path / "catalog.html").read_text("utf-8")
    for text in (
        "axial compression",
        "Superimposed inward load",
        "Unshored spans",
        "Diaphragm shear",
        "Outward load on the support",
        "Pnv = 52·t·(1 − t)",
        "0.300†",
        "mixed at interior supports",
        "whole panel",
    ):
        assert text in words(page)
    assert 'class="buckling"' in page
    assert not re.search(r"\b(nan|None|inf)\b|[A-Za-z]_\{", words(page))
