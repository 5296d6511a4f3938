"""Each limit on deck as a beam or a form, from both sides, against the equilibrium written here."""

import math

import pytest
from support import COMPOSITE, WIDE_RIB, computed, grade, product

ASD = {"method": "ASD"}
OLDER = {"standards": {"SDI": "SDI-2006"}}
#: Its webs are 12 in apart, beyond the waiver of bending with crippling.
WIDE = {"ribs": 2, "depth": 3, "pitch": 16, "top": 11.5, "bottom": 3.5, "radius": 0.188}
DEEP = {"ribs": 2, "depth": 7.5, "pitch": 12, "top": 9, "bottom": 2.5, "radius": 0.188}
INTERIOR = {"load": "one-flange", "at": "interior", "fastened": "yes", **ASD}


def form(depth=5, bearings=None, **keys):
    slab = {"depths": [depth], "concrete": [{"density": 145, "fc": 3000}], "bearings": bearings}
    return product(**{"uses": ["form"], "slab": slab} | keys)


def given(**values):
    return [{"gage": 22} | {name.replace("_p", "+").replace("_n", "-"): value for name, value in values.items()}]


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


@pytest.mark.parametrize(("Fy", "stress"), [(60, 60 / 1.67), (70, 36)])
def test_the_older_rule_caps_the_allowable_stress(tmp_path, Fy, stress):
    found = computed(tmp_path, form(bearings=False, grades=[grade(Fy, 80)]), **OLDER)
    load = found("uniform_load", direction="inward", spans=1, **ASD)
    assert load * 4.5 == pytest.approx(found("Se+") * stress * 1000 / 12)
    a, W = found("unshored_cantilever", **ASD) / 12, found("slab_weight")
    M, V = 150 * a + W * a * a / 2, 150 + W * a
    assert math.hypot(M / (found("Se-") * 20_000 / 12), V / found("Va", **ASD)) == pytest.approx(1)


@pytest.mark.parametrize(("span", "keys", "inches"), [(19, OLDER, 0.95), (24, OLDER, 1), (24, {}, 1.2)])
def test_the_older_rule_caps_a_roofs_deflection(tmp_path, span, keys, inches):
    found = computed(tmp_path, product(profile=DEEP, gages=[16], spans=[span]), **keys)
    w = found("deflection_load", direction="inward", spans=1, **ASD)
    assert 5 * w / 12 * (12 * span) ** 4 / (384 * 29.5e6 * found("Id+")) == pytest.approx(inches)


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


@pytest.mark.parametrize("Fy", [32, 33])
def test_the_older_rules_are_for_grade_33_and_stronger(tmp_path, Fy):
    entry = form(uses=["roof", "form"], grades=[grade(Fy, 45)])
    older, newer = computed(tmp_path, entry, **OLDER), computed(tmp_path, entry)
    withdrawn = [*older.where("unshored_span"), *older.where("unshored_cantilever")]
    withdrawn += [*newer.where("construction_span"), *newer.where("cantilever")]
    assert {result.value is None for result in withdrawn} == {Fy < 33}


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


def test_webs_without_a_crippling_strength_leave_dashes(tmp_path):
    flat = {"ribs": 3, "depth": 1.5, "pitch": 12, "top": 4, "bottom": 4, "radius": 0.188}
    entry = form(profile=flat, settings={"crippling_in_loads": {"end": 2, "interior": 3}})
    found = computed(tmp_path, entry, methods=["ASD", "LRFD", "LSD"])
    cells = [r for r in found if r.quantity.startswith("unshored") or ("inward" in r.case and "limit" not in r.case)]
    assert {(r.value, r.status) for r in cells} == {(None, "out-of-range")}
