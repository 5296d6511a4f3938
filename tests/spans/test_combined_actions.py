"""Bending together with web crippling, and its waiver, from both sides."""

import math

import pytest
from sample_decks import ASD, INTERIOR, WIDE, form, given
from support import WIDE_RIB, computed, product


@pytest.mark.parametrize(("positive", "waived"), [(720, True), (715, False)])
def test_the_waiver_needs_nine_tenths_of_the_negative_moment_in_the_span(tmp_path, positive, waived):
    keys = {"given": given(Mn_p=positive, Mn_n=800), "bearings": [1.5], "spans": [5]}
    found = computed(tmp_path, product(settings={"crippling_in_loads": {"end": 3, "interior": 1.5}}, **keys))
    load, Rn = found.one("uniform_load", direction="inward", spans=2, **ASD), 1.75 * found("reaction", **INTERIOR)
    if waived:
        assert load.value == pytest.approx(1 / math.hypot(25 / 8 / (800 / 1.67), 3.125 / found("Va", **ASD)))
    else:
        assert 0.91 * 6.25 * load.value / Rn + 25 / 8 * load.value / 800 == pytest.approx(1.33 / 1.70)
        assert "under 90%" in load.note
    span = computed(tmp_path, form(8, {"end": 3, "interior": 1.5}) | keys).one("unshored_span", spans=2, **ASD)
    assert span.governs.startswith("bending and web crippling") != waived


def test_a_given_available_moment_enters_the_interaction(tmp_path):
    settings = {"crippling_in_loads": {"end": 3, "interior": 1.5}}
    entry = product(profile=WIDE, given=given(Ma_n=400), bearings=[1.5], settings=settings)
    found = computed(tmp_path, entry, methods=["ASD"])
    w, Rn = found("uniform_load", direction="inward", spans=2), 1.75 * found("reaction", **INTERIOR)
    assert 0.91 * 7.5 * w / Rn + 4.5 * w / (400 * 1.67) == pytest.approx(1.33 / 1.70)


@pytest.mark.parametrize(("profile", "spans", "told"), [(WIDE, 2, True), (WIDE, 1, False), (WIDE_RIB, 2, False)])
def test_a_table_without_crippling_says_when_the_interaction_is_not_waived(tmp_path, profile, spans, told):
    load = computed(tmp_path, product(profile=profile)).one("uniform_load", direction="inward", spans=spans, **ASD)
    assert ("bending and crippling together" in load.note) == told


def test_a_point_load_over_a_support_acts_with_the_moment_there(tmp_path):
    settings = {"construction_load": 0, "bare_deck_load": 0}
    entry = form(7, {"end": 6, "interior": 2}, profile=WIDE, gages=[18], settings=settings) | {"bearings": [2]}
    found = computed(tmp_path, entry)
    span, W = found.one("unshored_span", spans=2, **ASD), found("slab_weight")
    L, Rn = span.value / 12, 1.75 * found("reaction", **INTERIOR)
    assert span.governs == "bending and web crippling, point load"
    assert 0.91 * (1.25 * W * L + 150) / Rn + W * L * L / 8 / found("Mn-") == pytest.approx(1.33 / 1.70)


def test_the_webs_across_a_side_lap_are_neighbors(tmp_path):
    def hat(name, pitch):
        profile = {"ribs": 1, "depth": 4.5, "pitch": pitch, "top": 5, "bottom": pitch - 7, "radius": 0.15}
        given = [{"gage": "18", "Mn+": 3000, "Mn-": 3000}]
        settings = {"crippling_in_loads": {"end": 3, "interior": 4}}
        return product(id=name, profile=profile, gages=[18], spans=[12], settings=settings, given=given)

    case = {"direction": "inward", "spans": 2, **ASD}
    found = computed(tmp_path, hat("10", 16), hat("10.1", 16.1))
    assert found.one("uniform_load", product="10", **case).governs != "bending and web crippling"
    assert found.one("uniform_load", product="10.1", **case).governs == "bending and web crippling"

    laps = {"left_lap": {"lip": 1}, "right_lap": {"lip": 1}}
    wide = hat("wide", 18)
    assert computed(tmp_path, wide | {"given": None, "profile": wide["profile"] | laps})(
        "uniform_load", **case
    ) == pytest.approx(74.5, abs=0.05)
