"""A worker on roof deck, against the equilibrium written here."""

import math

import pytest
from sample_connections import standing_laps
from sample_decks import ASD, OLDER, form, given
from support import computed, grade, product

from deckpub.working.basis import signs_of


@pytest.mark.slow
@pytest.mark.parametrize("Mn", [200, 800])
@pytest.mark.parametrize(("method", "dead", "live", "share"), [("ASD", 1, 1, 1 / 1.67), ("LRFD", 1.2, 1.4, 0.9)])
def test_a_worker_and_the_decks_weight_never_pass_its_available_moment(tmp_path, Mn, method, dead, live, share):
    found = computed(tmp_path, product(given=given(Mn_p=Mn, Mn_n=Mn, Id_p=1, Id_n=1)))
    positive, negative = (min(Mn, found("Se" + sign) * 26_000 / 12) for sign in "+-")
    w, P, L = dead * found("weight"), live * 200, found("construction_span", spans=1, method=method) / 12
    assert max(200 * L / 4 / positive, (P * L / 4 + w * L * L / 8) / (share * Mn)) == pytest.approx(1)
    a = found("cantilever", method=method) / 12
    by_strength = (P * a + (w + live * 10) * a * a / 2) / (share * Mn)
    # Shear at the support takes a little of the strength too.
    assert 0.99 < max((200 * a + 10 * a * a / 2) / negative, by_strength) <= 1 + 1e-9


def test_a_deep_deck_is_limited_by_its_own_weight(tmp_path):
    profile = {"ribs": 1, "depth": 7.5, "pitch": 12, "top": 9, "bottom": 2.6, "radius": 0.188}
    deep = product(gages=[20], grades=[grade(40, 55)], profile=profile | standing_laps(0.9))
    span = (found := computed(tmp_path, deep)).one("construction_span", spans=1, **ASD)
    L = span.value / 12
    assert 200 * L / 4 + found("weight") * L * L / 8 == pytest.approx(found("Ma+", **ASD))
    assert span.value == pytest.approx(386, abs=1)
    assert signs_of(span.basis) == "§" and "30 psf" in span.note

    opted = computed(tmp_path, deep | {"settings": {"opt_in": ["roof_strength_rule"]}})
    span = opted.one("construction_span", spans=1, **ASD)
    assert span.value == pytest.approx(12 * math.sqrt(8 * found("Ma+", **ASD) / (30 + found("weight"))))
    assert not signs_of(span.basis)


def test_a_worker_beside_a_support_bends_the_deck_the_negative_way(tmp_path):
    found = computed(tmp_path, product(given=given(Mn_n=150)))
    L = found("construction_span", spans=2, **ASD) / 12
    # On two spans, a load at L/√3 from the end causes PL/(6√3) over the support.
    assert 200 * L / (6 * math.sqrt(3)) + found("weight") * L * L / 8 == pytest.approx(150 / 1.67, rel=1e-3)


@pytest.mark.parametrize(("stated", "used"), [(400, 400), (100, 200)])
def test_a_roof_takes_a_heavier_construction_load_but_never_a_lighter(tmp_path, stated, used):
    found = computed(tmp_path, product(given=given(Id_p=1), settings={"construction_point_load": stated}))
    assert used * found("construction_span", spans=1, **ASD) / 4 == pytest.approx(26_000 * found("Se+"))


@pytest.mark.parametrize(("back_span", "governs"), [(3, False), (20, True)])
def test_the_back_span_of_a_roofs_cantilever(tmp_path, back_span, governs):
    found = computed(tmp_path, product(given=given(Id_p=0.04), settings={"back_span": back_span}))
    Lb = back_span * found("cantilever", **ASD)
    used = 5 * 10 / 12 * Lb**3 / (384 * 29.5e6 * found("Id+")) * 240
    assert used == pytest.approx(1) if governs else used < 1


def test_the_roofs_strength_rule_counts_shear(tmp_path):
    found = computed(tmp_path, product(given=given(Vn=160), settings={"opt_in": ["roof_strength_rule"]}))
    assert found("construction_span", spans=1, **ASD) is None  # 100 lb/ft of shear cannot carry the worker
    found = computed(
        tmp_path, product(given=given(Id_p=1, Vn=500, Mn_n=400), settings={"opt_in": ["roof_strength_rule"]})
    )
    L, W = found("construction_span", spans=2, **ASD) / 12, 30 + found("weight")
    assert math.hypot(W * L * L / 8 / (400 / 1.67), 0.625 * W * L / (500 / 1.6)) == pytest.approx(1)


@pytest.mark.parametrize("Fy", [32, 33])
def test_the_older_rules_are_for_grade_33_and_stronger(tmp_path, Fy):
    entry = form(uses=["roof", "form"], grades=[grade(Fy, 45)])
    older, newer = computed(tmp_path, entry, **OLDER), computed(tmp_path, entry)
    withdrawn = [*older.where("unshored_span"), *older.where("unshored_cantilever")]
    withdrawn += [*newer.where("construction_span"), *newer.where("cantilever")]
    assert {result.value is None for result in withdrawn} == {Fy < 33}


def test_a_roof_cantilever(tmp_path):
    found = computed(tmp_path)
    cantilever = found.one("cantilever", **ASD)
    a, EI = cantilever.value, 29.5e6 * found("Id-")
    assert 200 * a * a * 4 * a / (3 * EI) + 10 / 12 * a**4 * 15 / (24 * EI) == pytest.approx(a / 120)
    assert cantilever.status == "unconfirmed"
