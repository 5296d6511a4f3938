"""Deck as a form, and each limit on it from both sides, against the equilibrium written here."""

import math

import pytest
from sample_decks import ASD, DEEP, INTERIOR, OLDER, form, given
from sample_floors import two_inch_floor
from support import COMPOSITE, computed, grade


def test_a_forms_cantilever_is_checked_for_bending_with_shear(tmp_path):
    found = computed(tmp_path, form(bearings=False, given=given(Vn=600)))
    a, W = found("unshored_cantilever", **ASD) / 12, found("slab_weight")
    assert math.hypot((150 * a + W * a * a / 2) / found("Ma-", **ASD), (150 + W * a) / 375) == pytest.approx(1)


def test_a_forms_cantilever_is_checked_for_crippling_with_no_waiver(tmp_path):
    found = computed(tmp_path, form(7, profile=COMPOSITE) | {"bearings": [3.5]})
    result, W = found.one("unshored_cantilever", **ASD), found("slab_weight")
    a, Rn = result.value / 12, 1.75 * found("reaction", **INTERIOR)
    R = (150 * 4 * a + W * (4 * a) ** 2 / 2) / (3 * a)  # moments about the far end of the back span
    assert 0.91 * R / Rn + (150 * a + W * a * a / 2) / found("Mn-") == pytest.approx(1.33 / 1.70)
    assert "3.5 in" in result.note
    assert computed(tmp_path, form(7, False, profile=COMPOSITE))("unshored_cantilever", **ASD) > result.value


def test_a_forms_cantilever_deflects_at_most_its_limit(tmp_path):
    found = computed(tmp_path, form(bearings=False, given=given(Id_n=0.01)))
    a = found("unshored_cantilever", **ASD)
    assert found("slab_weight") / 12 * a**4 * 15 / (24 * 29.5e6 * 0.01) == pytest.approx(a / 120)


@pytest.mark.parametrize("inertia", [0.7, 0.9])
def test_a_form_deflects_at_most_a_share_of_its_span_and_a_fixed_amount(tmp_path, inertia):
    found = computed(tmp_path, form(bearings=False, given=given(Id_p=inertia, Mn_p=9000)))
    L = found("unshored_span", spans=1, **ASD)
    assert (L < 135) == (inertia == 0.7)
    assert 0.013 * found("slab_weight") / 12 * L**4 / (29.5e6 * inertia) == pytest.approx(min(L / 180, 0.75))


@pytest.mark.parametrize(("depth", "heap"), [(5, lambda w: 1.5 * w), (7, lambda w: w + 30)])
def test_the_older_rule_heaps_concrete_on_a_single_span(tmp_path, depth, heap):
    found = computed(tmp_path, form(depth, False), **OLDER)
    W, L = heap(found("slab_weight") - found("weight")) + found("weight"), found("unshored_span", spans=1, **ASD) / 12
    assert pytest.approx(found("Ma+", **ASD)) == 150 * L / 4 + W * L * L / 8


def test_heaped_concrete_bears_on_the_support(tmp_path):
    entry = form(12, {"end": 1.5, "interior": 3}, profile=DEEP, gages=[20]) | {"bearings": [1.5]}
    found = computed(tmp_path, entry, **OLDER)
    Ra = found("reaction", **INTERIOR | {"at": "end"})
    assert (found("slab_weight") + 30) * found("unshored_span", spans=1, **ASD) / 24 + 150 == pytest.approx(Ra)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bearings": {"end": 1.5, "interior": 3}}, None),
        ({"bearings": {"end": 1.4, "interior": 3}}, "end bearing is under 1.5 in"),
        ({"depth": 2.98}, None),
        ({"depth": 2.9}, "above the deck is under 1.5 in"),
        ({"grades": [grade(33, 45)]}, None),
        ({"grades": [grade(30, 45)]}, "under 33 ksi"),
    ],
)
def test_a_form_beyond_the_usual_practice_is_not_confirmed(tmp_path, keys, words):
    span = computed(tmp_path, form(**keys)).one("unshored_span", spans=1, **ASD)
    assert span.value
    assert (span.status == "unconfirmed") == bool(words)
    assert (words or "") in span.note


def test_unshored_spans_meet_their_checks(tmp_path):
    found = computed(
        tmp_path,
        two_inch_floor(bearings=False) | {"gages": [22]},
        two_inch_floor(bearings={"end": 0.75, "interior": 0.75}) | {"id": "short", "gages": [22], "bearings": [0.75]},
    )
    single, W1 = found.one("unshored_span", product="B", spans=1, **ASD), found("slab_weight", product="B")
    L = single.value / 12
    assert (150 * L / 4 + W1 * L * L / 8, single.governs) == (
        pytest.approx(found("Ma+", product="B", **ASD)),
        "positive bending, point load",
    )
    reaction = found("reaction", product="short", load="one-flange", at="end", fastened="yes", **ASD)
    assert found("unshored_span", product="short", spans=1, **ASD) / 12 == pytest.approx(
        2 * (reaction - 150) / found("slab_weight", product="short")
    )
    a = found("unshored_cantilever", product="B", **ASD) / 12
    assert W1 * a * a / 2 + 150 * a <= found("Ma-", product="B", **ASD) * (1 + 1e-9)
