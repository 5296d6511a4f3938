"""The moment of a composite slab. Expected values are model-computed, by formula."""

import math
from dataclasses import replace

import pytest
from sample_floors import ASD, CELLULAR, DEEP, LRFD, OLDER, PLAIN, SHALLOW, first_yield, floor, plastic, two_inch_floor
from support import ROOT, computed, grade, run, write

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_product


def findings(folder, entry, **keys):
    catalog = load_catalog(write(folder, entry, **keys))
    return [f for f in evaluate_product(catalog, catalog.products[0]).findings if "plastic" in f.message]


def test_an_over_reinforced_slab_and_one_too_thin(tmp_path):
    heavy = two_inch_floor(depths=[3.5, 4], K=1.5) | {"gages": [16]}
    found = computed(tmp_path, heavy, heavy | {"id": "unchecked", "settings": {"over_reinforced_check": False}})
    checked = found.one("slab_Ma", product="B", slab=4, **ASD)
    assert checked.governs == "over-reinforced"
    assert checked.value < found("slab_Ma", product="unchecked", slab=4, **ASD)
    assert "under 2 in" in found.one("slab_Ma", product="B", slab=3.5, **ASD).note


def test_a_tested_k_stops_at_the_plastic_moment(tmp_path, capsys):
    entry = floor("20/20", profile=CELLULAR, K="ER-0423", studs=3)
    found = computed(tmp_path, entry, edition="IBC-2018")
    moment = found.one("slab_Ma", **LRFD)
    assert moment.value == pytest.approx(0.85 * plastic(found, 6.5))
    assert 16_900 < moment.value <= 16_940
    assert (moment.status, moment.governs) == ("unconfirmed", "plastic moment")
    assert run("check", tmp_path / "catalog.toml") == 0
    assert "past its plastic moment" in capsys.readouterr().err


@pytest.mark.parametrize("edition", ["IBC-2015", "IBC-2018", "IBC-2024"])
@pytest.mark.parametrize("slab", [{"K": 2.0}, {"K": "ER-0423", "Kmin": 2.0}, {"K": 2.0, "studs": 1}])
def test_no_k_passes_the_plastic_moment(tmp_path, edition, slab):
    entry = floor(given=[{"gage": 18, "An": 0.7, "yb": 1.6}], **slab)
    found, Mp = computed(tmp_path, entry, edition=edition), 35 * (4.9 - 35 / 61.2) * 1000 / 12
    assert [r.value for r in found.where("slab_Ma")] == pytest.approx([Mp / 1.75, 0.85 * Mp])
    assert found("slab_K") == pytest.approx(Mp / first_yield(found, 6.5, 3.5))
    assert found("superimposed_load", **ASD) <= 8 * Mp / 1.75 / 100 - found("slab_weight") + 1e-9
    (finding,) = findings(tmp_path, entry, edition=edition)
    assert finding.strict


def test_k_on_each_side_of_the_plastic_moment(tmp_path):
    found = computed(tmp_path, floor())
    most = plastic(found, 6.5) / first_yield(found, 6.5, 3.5)
    for K in (most - 0.001, most + 0.001):
        assert computed(tmp_path, floor(K=K))("slab_K") == pytest.approx(min(K, most))
        assert bool(findings(tmp_path, floor(K=K))) == (most < K)


@pytest.mark.parametrize("keys", [{}, OLDER])
def test_a_heavy_deck_is_held_to_what_its_concrete_can_balance(tmp_path, keys):
    entry = floor("18/12", 5, profile=CELLULAR, K={"type": 1, "height": 0.1}, settings={"over_reinforced_check": False})
    found = computed(tmp_path, entry, **keys)
    C, T, S = 0.85 * 3 * 12 * 2, found("An") * 50, min(found("Sxt"), found("Sxb"))
    Mp = (C * (5 - found("yb") - 1) + (1 - C / T) * 50 * S) * 1000 / 12
    assert first_yield(found, 5, 2) > Mp
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * Mp)
    assert [finding.strict for finding in findings(tmp_path, entry, **keys)] == [False]


def test_the_limits_hold_in_si(tmp_path):
    profile = {key: size if key == "ribs" else f"{size} in" for key, size in PLAIN.items()}
    metric = floor(18, "6.5 in", "3000 psi", "145 pcf", profile, grade("50 ksi", "65 ksi"), K=2.0, studs=1 / 0.3048)
    si = computed(tmp_path, metric | {"spans": [3]}, units="si")
    us = computed(tmp_path, floor(K=2.0, studs=1))
    assert si("slab_Ma", **LRFD) == pytest.approx(0.85 * plastic(us, 6.5) * 4.448222e-3, rel=1e-5)
    assert si("studs_needed") == pytest.approx(1.16 / 0.3048, rel=0.005)


@pytest.mark.parametrize(
    ("keys", "own"),
    [
        ({"profile": SHALLOW}, True),
        ({"profile": DEEP, "depth": 8}, True),
        ({"profile": SHALLOW, "gage": 16}, True),
        ({"profile": SHALLOW, "gage": 14}, False),
        ({"profile": DEEP, "depth": 8, "gage": 22}, False),
        ({"profile": SHALLOW, "Kmin": 1.0}, False),
        ({"profile": SHALLOW | {"depth": 2.2}}, False),
        ({"profile": SHALLOW | {"top": 1.8}}, False),
        ({"profile": SHALLOW | {"bottom": 5.0}}, False),
        ({"profile": SHALLOW | {"plate": {"weld_spacing": 2}}, "gage": "20/20"}, False),
        ({"profile": PLAIN}, False),
    ],
)
def test_the_reports_k_is_confirmed_for_its_own_deck_only(tmp_path, keys, own):
    found = computed(tmp_path, floor(**{"K": "ER-0423", "steel": grade(40, 55), "gage": 20} | keys))
    for quantity, method in (("slab_K", ""), ("slab_Ma", "LRFD"), ("superimposed_load", "LRFD")):
        result = found.one(quantity, method=method)
        assert result.value
        assert result.status == ("confirmed" if own else "unconfirmed")


def test_the_caps_on_k_from_embossments(tmp_path):
    for height in (0.04, 0.085, 0.105):
        found = computed(tmp_path, floor(K={"type": 1, "height": height}))
        K1 = 0.07 * math.sqrt(found("hw")) / height
        assert found("slab_K") == pytest.approx({0.04: 1.4 / 1.55, 0.085: 1.4 / K1, 0.105: 1}[height])


@pytest.mark.parametrize(
    ("height", "profile", "within"),
    [
        (0.035, PLAIN, True),
        (0.034, PLAIN, False),
        (0.105, PLAIN, True),
        (0.106, PLAIN, False),
        (0.06, PLAIN | {"depth": 3.1}, False),
        (0.06, PLAIN | {"top": 4, "bottom": 4}, True),
        (0.06, PLAIN | {"top": 3.8, "bottom": 3.8}, False),
        (0.06, PLAIN | {"top": 6, "bottom": 6}, True),
        (0.06, PLAIN | {"top": 6.2, "bottom": 6.2}, False),
    ],
)
def test_the_limits_on_embossments_are_an_option(tmp_path, height, profile, within):
    keys = {"profile": profile, "K": {"type": 1, "height": height}}
    opted = computed(tmp_path, floor(settings={"opt_in": ["embossment_limits"]}, **keys))
    assert (opted("slab_K") is not None) == within
    marked = computed(tmp_path, floor(**keys)).one("slab_K")
    assert marked.value and ("outside the range of the method" in marked.note) != within


def test_no_slab_of_the_example_passes_its_plastic_moment():
    catalog = load_catalog(ROOT / "catalogs" / "example" / "catalog.toml")
    catalog = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    floors = [evaluate_product(catalog, entry) for entry in catalog.products if entry.slab]
    assert not [finding for results in floors for finding in results.findings if "plastic" in finding.message]
