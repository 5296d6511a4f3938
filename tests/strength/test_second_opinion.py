"""Each section is checked by both methods."""

import math
from random import Random

import pytest
from outlines import context_of, generated, reason_for_gap, strengths
from support import ROOT, VALIDATION, product, run, write

from deckpub import load_catalog
from deckpub.engines.shared.context import Context
from deckpub.engines.strength.second_opinion import opinions
from deckpub.engines.worked_examples import second_opinion_sheet
from deckpub.publish.documents.report.calculations import calculation_html
from deckpub.results.model import ProductResults
from deckpub.section.anatomy import Element

#: Its webs are too deep to give a lightly grooved flange the restraint that S100's factor R assumes.
OVERRATED = {"ribs": 2, "depth": 9, "pitch": 15, "top": 8, "bottom": 4.75, "radius": 0.188}
OVERRATED |= {"top_stiffeners": [{"width": 1, "depth": 0.2, "radius": 0.05}]}


def test_a_square_wave_buckles_as_its_plates_do():
    # Equal plates in equal compression give each other no restraint. Webs in bending give some: k is from 4 to 6.97.
    square = {"ribs": 3, "depth": 4, "pitch": 8, "top": 4, "bottom": 4, "radius": 0}
    positive, _ = opinions(context_of(square, 0.03))
    assert positive.by_widths == pytest.approx(4 * math.pi**2 * 29500 / 10.92 * (0.03 / 4) ** 2)
    assert 4 / 6.97 < positive.ratio < 1
    assert "in the top flange" in positive.where


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", [ROOT / "catalogs/example/catalog.toml", *sorted(VALIDATION.glob("*.toml"))], ids=lambda p: p.stem
)
def test_sound_sections_raise_no_alarm(path):
    catalog = load_catalog(path)
    for deck in catalog.products:
        assert [opinion.ratio < 1.25 for opinion in opinions(Context(catalog, deck, catalog.edition))] == [True, True]


@pytest.mark.slow
def test_a_disagreement_fails_strict_and_says_where(tmp_path, capsys):
    path = write(tmp_path, product(profile=OVERRATED, gages=[16, 18], settings={"cantilevers": False}))
    assert run("check", path) == 0
    said = " ".join("".join(capsys.readouterr()).split())
    assert "in positive bending of gage 18, the two methods disagree" in said
    assert "distortional mode in the top flange" in said
    assert run("build", path, "--out", tmp_path / "out", "--format", "csv", "--strict") == 1
    assert "the two methods disagree" in " ".join("".join(capsys.readouterr()).split())
    assert not (tmp_path / "out" / "results.csv").exists()


def test_a_flange_that_is_taken_too_strong_is_found_behind_a_slender_edge(monkeypatch):
    true = Element.width.fget
    monkeypatch.setattr(Element, "width", property(lambda e: true(e) / (2 if e.is_level and not e.outward else 1)))
    floor = {"ribs": 3, "depth": 3, "pitch": 12.01, "top": 4.76, "bottom": 4.76, "radius": 0.188}
    assert [opinion.disagrees for opinion in opinions(context_of(floor, 0.0295))] == [True, True]


def test_a_stocky_section_is_no_finding():
    stocky = {"ribs": 3, "depth": 1.0, "pitch": 3.5, "top": 0.9, "bottom": 1.2, "radius": 0.25}
    positive, _ = opinions(context_of(stocky, 0.0358))
    assert positive.ratio > 1.25
    assert not positive.disagrees
    assert strengths(stocky, 0.0358)["Mn+"] == pytest.approx(strengths(stocky, 0.0358, "dsm")["Mn+"])


def test_the_calculations_show_the_comparison(tmp_path):
    catalog = load_catalog(write(tmp_path, product(gages=[18, 22])))
    (deck,) = catalog.products
    html = calculation_html(catalog, deck, ProductResults("B", (), {}), [], "", second_opinion_sheet(catalog, deck))
    assert "Second opinion, gage 22, grade 50" in html
    assert html.count("Effective widths over finite strips") == html.count("within 1.25") == 2


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_effective_widths_are_far_above_direct_strength_only_for_a_known_reason(seed):
    keys, t = generated(Random(seed))
    by_widths, direct = (strengths(keys, t, method) for method in ("ewm", "dsm"))
    for opinion in opinions(context_of(keys, t)):
        assert not opinion.disagrees
        assert by_widths[opinion.sign.quantity("Mn")] < 1.25 * direct[opinion.sign.quantity("Mn")] or reason_for_gap(
            opinion
        )


def test_a_tall_lap_does_not_dilute_the_ratio():
    roof = {"ribs": 6, "depth": 1.47, "pitch": 6, "top": 3.5, "bottom": 1.65, "radius": 0.188}
    plain, lapped = (next(opinions(context_of(roof | laps, 0.0358))) for laps in ({}, {"left_lap": {"lip": 1.8}}))
    assert lapped.ratio == pytest.approx(plain.ratio, rel=0.02)
