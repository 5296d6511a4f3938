"""A composite slab's moment: K, the plastic moment and studs. Expected values are model-computed, by formula."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from sample_floors import ASD, CELLULAR, DEEP, LRFD, OLDER, PLAIN, SHALLOW, first_yield, floor, plastic, two_inch_floor
from support import ROOT, computed, grade, refused, run, write

from deckpub import load_catalog
from deckpub.cli import main
from deckpub.engines.evaluate import evaluate_catalog, evaluate_product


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


@pytest.mark.slow
def test_a_tested_k_stops_at_the_plastic_moment(tmp_path, capsys):
    entry = floor("20/20", profile=CELLULAR, K="ER-0423", studs=3)
    found = computed(tmp_path, entry, edition="IBC-2018")
    moment = found.one("slab_Ma", **LRFD)
    assert moment.value == pytest.approx(0.85 * plastic(found, 6.5))
    assert 16_900 < moment.value <= 16_940
    assert (moment.status, moment.governs) == ("unconfirmed", "plastic moment")
    assert run("check", tmp_path / "catalog.toml") == 0
    assert "past its plastic moment" in capsys.readouterr().err


@pytest.mark.slow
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


@pytest.mark.slow
def test_k_on_each_side_of_the_plastic_moment(tmp_path):
    found = computed(tmp_path, floor())
    most = plastic(found, 6.5) / first_yield(found, 6.5, 3.5)
    for K in (most - 0.001, most + 0.001):
        assert computed(tmp_path, floor(K=K))("slab_K") == pytest.approx(min(K, most))
        assert bool(findings(tmp_path, floor(K=K))) == (most < K)


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
def test_no_slab_of_the_example_passes_its_plastic_moment():
    catalog = load_catalog(ROOT / "catalogs" / "example" / "catalog.toml")
    catalog = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    floors = [evaluate_product(catalog, entry) for entry in catalog.products if entry.slab]
    assert not [finding for results in floors for finding in results.findings if "plastic" in finding.message]


def own(equation, **more):
    return floor(K={"equation": equation, "source": "Slab tests"}, **more)


def test_the_equation_gives_k_and_the_moment(tmp_path):
    found = computed(tmp_path, own("1.9 - 1.2 * hc / (h - yb)"))
    K = 1.9 - 1.2 * 3.5 / (6.5 - found("yb"))
    assert found("slab_K") == approx(K)
    assert found("slab_Ma", method="LRFD") == approx(0.85 * K * first_yield(found, 6.5, 3.5), rel=2e-3)
    assert found.one("slab_K").status == computed(tmp_path, floor(K=K)).one("slab_K").status


def test_variables_are_in_the_units_of_the_file(tmp_path):
    us = computed(tmp_path, own("(fc / 3000) * (Fy / 50) * (density / 145) * (t / 0.0474) * dd / 3"))
    assert us("slab_K") == approx(1)
    profile = {"ribs": 3, "depth": 76, "pitch": 305, "top": 120, "bottom": 120, "radius": 5}
    keys = {"depth": 160, "fc": 25, "density": 2300, "profile": profile, "steel": {"name": "A", "Fy": 340, "Fu": 450}}
    metric = own("(fc / 25) * (Fy / 340) * (density / 2300) * h / 200", **keys) | {"spans": ["3 m"]}
    assert computed(tmp_path, metric, units="si")("slab_K") == approx(0.8)


def test_it_is_held_to_the_plastic_moment(tmp_path):
    path = write(tmp_path, own("h"))
    assert computed(tmp_path, own("h"))("slab_Ma", method="LRFD") == approx(
        0.85 * plastic(computed(tmp_path, own("h")), 6.5)
    )
    assert any(f.strict and "plastic" in f.message for f in evaluate_catalog(load_catalog(path)).products[0].findings)


@pytest.mark.parametrize(
    ("equation", "reason"),
    [("1 - h", "not above zero"), ("sqrt(1 - h)", "has no value"), ("1 / (h - h)", "has no value")],
)
def test_a_failing_equation_is_a_dash(tmp_path, equation, reason):
    found = computed(tmp_path, own(equation, studs=1))
    for result in (found.one("slab_K"), found.one("slab_Ma", **ASD), found.one("superimposed_load", **ASD)):
        assert result.value is None and reason in result.note


@pytest.mark.parametrize(
    ("K", "words"),
    [
        ({"equation": "1"}, "source"),
        ({"equation": "1", "source": " "}, "source"),
        ({"equation": "hcc", "source": "A"}, "'hc'"),
    ],
)
def test_bad_equations_are_refused(tmp_path, K, words):
    assert words in refused(write(tmp_path, floor(K=K)))


@pytest.mark.slow
def test_explain_and_diff_show_the_equation_and_its_source(tmp_path, capsys):
    old, new = (str(write(tmp_path / name, own(f"{name} - hc / h"))) for name in ("1.5", "1.6"))
    assert main(["explain", new, "--product", "B", "--gage", "18", "--quantity", "slab_K"]) == 0
    assert "Slab tests" in capsys.readouterr().out
    assert main(["diff", old, new, "--out", str(tmp_path / "diff")]) == 1
    assert "1.6 - hc / h (in), from Slab tests" in capsys.readouterr().out


#: Rp Asa Fu of a 3/4 in stud in the weak position, in kips. AISC's design examples print 17.2.
STUD = 0.6 * math.pi * 0.75**2 / 4 * 65


def crushing(found, h):
    """By strain compatibility, for 3000 psi concrete."""
    d, k = h - found("yb"), found("An") * 0.003 * 29500
    c = (math.sqrt(k * k + 4 * 3 * 12 * 0.85 * k * d) - k) / (2 * 3 * 12 * 0.85)
    return 3 * 12 * 0.85 * c * (d - 0.85 * c / 2) * 1000 / 12


def balanced_depth(found, dd=3):
    """The total depth at which the top of a Grade 50 deck just yields as 3000 psi concrete crushes."""
    return dd + found("An") * 50 / (0.85 * 3 * 12 * 0.85) * (1 + 50 / 29500 / 0.003)


@pytest.mark.slow
@pytest.mark.parametrize("edition", ["IBC-2015", "IBC-2018", "IBC-2024"])
@pytest.mark.parametrize("K", [1.0, 1.4])
def test_studs_do_not_lift_the_limit_on_an_over_reinforced_slab(tmp_path, edition, K):
    found = computed(tmp_path, floor(16, 5, studs=2, K=K), edition=edition)
    Mno, Mro = min(K * first_yield(found, 5, 2), plastic(found, 5)), crushing(found, 5)
    assert 0.65 * Mro == pytest.approx(8700, abs=1)
    for quantity in ("slab_Ma", "slab_Mu"):
        assert found(quantity, **LRFD) == pytest.approx(min(0.85 * Mno, 0.65 * Mro))
        assert found(quantity, **ASD) == pytest.approx(min(Mno / 1.75, Mro / 2.30))
        assert "Studs add nothing" in found.one(quantity, **LRFD).note


@pytest.mark.parametrize(("keys", "share"), [({}, 1), (OLDER, 0.0474 / 0.0598)])
def test_studs_on_each_side_of_balance(tmp_path, keys, share):
    h = balanced_depth(computed(tmp_path, floor(16)))
    over, under = (computed(tmp_path, floor(16, depth, studs=3), **keys) for depth in (h - 0.01, h + 0.01))
    assert over("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(over, h - 0.01, h - 3.01, share=share))
    assert under("slab_Ma", **LRFD) == pytest.approx(0.85 * plastic(under, h + 0.01))


@pytest.mark.parametrize(("gage", "share"), [(18, 1), (16, 0.0474 / 0.0598)])
def test_the_older_allowable_moment_with_and_without_studs(tmp_path, gage, share):
    bare, studded = (computed(tmp_path, floor(gage, studs=studs), **OLDER) for studs in (None, 3))
    My = first_yield(bare, 6.5, 3.5, share=share)
    assert bare("slab_Ma", **ASD) == pytest.approx(0.60 * My)
    assert studded("slab_Ma", **ASD) == pytest.approx(min(0.75 * My, plastic(bare, 6.5) / 1.75))


def test_a_stress_block_in_the_ribs_leaves_no_ultimate_moment(tmp_path):
    off = {"over_reinforced_check": False}
    a = computed(tmp_path, floor("16/16", profile=CELLULAR))("An") * 50 / (0.85 * 3 * 12)
    for cover in (a - 0.01, a + 0.01):
        found = computed(tmp_path, floor("16/16", 3 + cover, profile=CELLULAR, studs=3, settings=off))
        assert (found("slab_Mu", **LRFD) is None) == (cover < a)
        assert found("slab_Ma", **LRFD)


@pytest.mark.parametrize("fc", [3000, 4000, 6000])
def test_a_stud_is_no_stronger_than_its_steel(tmp_path, fc):
    assert computed(tmp_path, floor(fc=fc, studs=0.67))("studs_needed") == pytest.approx(1.16, abs=0.005)


def test_weak_concrete_governs_a_stud(tmp_path):
    force = computed(tmp_path, floor(studs=1))("studs_needed") * STUD
    for density in (105, 110):
        concrete = 0.221 * math.sqrt(3 * 33 * density**1.5 * math.sqrt(3000) / 1000)
        assert (concrete < STUD) == (density == 105)
        found = computed(tmp_path, floor(density=density, studs=1))
        assert found("studs_needed") == pytest.approx(force / min(concrete, STUD))


@pytest.mark.parametrize(("studs", "worth"), [(0, 0), (0.5, 0.5), (1, 1), (1.5, 1.35), (2, 1.7), (3, 2.1), (4, 2.8)])
def test_studs_that_share_a_rib_count_for_less(tmp_path, studs, worth):
    found = computed(tmp_path, floor("16/16", 9, profile=CELLULAR, studs=studs, K=0.7))
    bare, full = 0.85 * 0.7 * first_yield(found, 9, 6), 0.85 * plastic(found, 9)
    assert found("studs_needed") > 2.8
    assert found("slab_Ma", **LRFD) == pytest.approx(bare + (full - bare) * worth / found("studs_needed"))


def test_holes_in_the_bottom_flats_do_not_lessen_the_force_to_anchor(tmp_path):
    holes = {"where": "bottom", "diameter": 0.156, "spacing": 0.375, "band": 3}
    solid, holed = (computed(tmp_path, floor(profile=PLAIN | {"perforation": p}, studs=1)) for p in (None, holes))
    assert holed("studs_needed") == pytest.approx(solid("studs_needed"))


def test_k_from_embossments_and_studs(tmp_path):
    embossed = two_inch_floor(K={"type": 1, "height": 0.04}, studs=0.5)
    found = computed(tmp_path, embossed, two_inch_floor() | {"id": "plain"})
    K, As = 1.4 / 1.55, found("Ag", product="B")
    Mu = As * 50_000 * (5 - found("yb", product="B") - As * 50 / (0.85 * 3 * 12) / 2) / 12 / 1.75
    assert (found("slab_K", product="B"), found("slab_Mu", **ASD)) == pytest.approx((K, Mu))
    bare = K * found("slab_Ma", product="plain", **ASD)
    assert found("slab_Ma", product="B", **ASD) == pytest.approx(bare + (Mu - bare) * 0.5 / found("studs_needed"))
