"""A worker on roof deck, against the equilibrium written here."""

import math

import pytest
from sample_decks import ASD, OLDER, form, given
from support import computed, grade, product


@pytest.mark.parametrize("Mn", [200, 800])
def test_a_worker_never_takes_roof_deck_past_its_nominal_moment(tmp_path, Mn):
    found = computed(tmp_path, product(given=given(Mn_p=Mn, Mn_n=Mn, Id_p=1, Id_n=1)))
    positive, negative = (min(Mn, found("Se" + sign) * 26_000 / 12) for sign in "+-")
    assert 200 * found("construction_span", spans=1, **ASD) / 48 == pytest.approx(positive)
    a = found("cantilever", **ASD) / 12
    assert 200 * a + 10 * a * a / 2 == pytest.approx(negative)


@pytest.mark.parametrize(("back_span", "governs"), [(3, False), (20, True)])
def test_the_back_span_of_a_roofs_cantilever(tmp_path, back_span, governs):
    found = computed(tmp_path, product(given=given(Id_p=0.04), settings={"back_span": back_span}))
    Lb = back_span * found("cantilever", **ASD)
    used = 5 * 10 / 12 * Lb**3 / (384 * 29.5e6 * found("Id+")) * 240
    assert used == pytest.approx(1) if governs else used < 1


def test_the_roofs_strength_rule_counts_shear(tmp_path):
    found = computed(tmp_path, product(given=given(Vn=160), settings={"opt_in": ["roof_strength_rule"]}))
    assert found("construction_span", spans=1, **ASD) is None  # 100 lb/ft of shear cannot carry the worker
    found = computed(tmp_path, product(given=given(Vn=500, Mn_n=150), settings={"opt_in": ["roof_strength_rule"]}))
    L, W = found("construction_span", spans=2, **ASD) / 12, 30 + found("weight")
    assert math.hypot(W * L * L / 8 / (150 / 1.67), 0.625 * W * L / (500 / 1.6)) == pytest.approx(1)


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
