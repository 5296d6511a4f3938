"""Studs that anchor a composite slab. Expected values are model-computed, by formula."""

import math

import pytest
from sample_floors import ASD, CELLULAR, LRFD, OLDER, PLAIN, first_yield, floor, plastic, two_inch_floor
from support import computed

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
