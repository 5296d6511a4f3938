"""Each limit on a composite slab, from both sides. Expected values are model-computed by the formulas written here."""

import math
from dataclasses import replace

import pytest
from support import ROOT, computed, grade, product, run, write

from deckpub import load_catalog
from deckpub.engines.evaluate import evaluate_product

ASD, LRFD = {"method": "ASD"}, {"method": "LRFD"}
PLAIN = {"ribs": 3, "depth": 3.0, "pitch": 12.0, "top": 4.75, "bottom": 4.75, "radius": 0.188}
CELLULAR = PLAIN | {"plate": {"weld_spacing": 2}}
#: The two dovetail profiles of IAPMO ER-0423.
SHALLOW = {"ribs": 4, "depth": 2.0, "pitch": 6.125, "top": 1.541, "bottom": 5.353, "radius": 0.125}
DEEP = {"ribs": 3, "depth": 3.5, "pitch": 8.0, "top": 3.103, "bottom": 7.265, "radius": 0.125}
OLDER = {"standards": {"SDI": "SDI-2006"}}
#: Rp Asa Fu of a 3/4 in stud in the weak position, in kips. AISC's design examples print 17.2.
STUD = 0.6 * math.pi * 0.75**2 / 4 * 65


def floor(gage=18, depth=6.5, fc=3000, density=145, profile=PLAIN, steel=None, settings=None, given=None, **slab):
    slab = {"depths": [depth], "concrete": [{"density": density, "fc": fc}], "K": 1.0} | slab
    keys = {"gages": [gage], "grades": [steel or grade()], "settings": settings, "given": given}
    return product(uses=["composite"], profile=profile, spans=[10], slab=slab, **keys)


def findings(folder, entry, **keys):
    catalog = load_catalog(write(folder, entry, **keys))
    return [f for f in evaluate_product(catalog, catalog.products[0]).findings if "plastic" in f.message]


def plastic(found, h, Fy=50, fc=3):
    """Moments here are in lb-ft/ft."""
    T = found("An") * Fy
    return T * (h - found("yb") - T / (0.85 * fc * 12) / 2) * 1000 / 12


def first_yield(found, h, hc, Fy=50, fc=3000, share=1.0):
    As, d, n = found("An") * share, h - found("yb"), 29.5e6 / (33 * 145**1.5 * math.sqrt(fc))
    y = min((math.sqrt((n * As) ** 2 + 24 * n * As * d) - n * As) / 12, hc)
    return Fy * (4 * y**3 / n + As * (d - y) ** 2 + found("Ixg") * share) / (h - y) * 1000 / 12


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


def test_the_reports_fibre_dose_is_confirmed_for_its_own_deck_only(tmp_path):
    own, other = (computed(tmp_path, floor(profile=profile)).one("fibre_dose") for profile in (SHALLOW, PLAIN))
    assert (own.value, own.status) == (pytest.approx(20), "confirmed")
    assert (other.value, other.status) == (pytest.approx(15), "secondary")


def test_no_dose_of_fibres_is_over_the_reports_most(tmp_path):
    (tmp_path / "e.toml").write_text('name = "x"\nextends = "S100-16"\n[provisions.steel_fibres]\nmost_pcy = 20\n')
    thin, thick = (computed(tmp_path, floor(depth=depth), edition="e.toml") for depth in (5, 5.5))
    assert (thin("fibre_dose"), thick("fibre_dose")) == (None, pytest.approx(18))  # Vulcraft prints 23 and 18


@pytest.mark.parametrize(
    ("Fy", "elongation", "credited"),
    [(45, None, 45), (50, None, 50), (55, None, 50), (60, 10, 50), (60, 9, 45), (70, 9, 50), (60, 2, 45), (80, 2, 50)],
)
def test_the_yield_stress_credited_in_a_slab(tmp_path, Fy, elongation, credited):
    found = computed(tmp_path, floor(steel=grade(Fy, 85, elongation=elongation)))
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(found, 6.5, 3.5, credited))


def concrete_shear(h, fc=3000):
    """√f′c Ac of one rib of the plain profile."""
    return math.sqrt(fc) * (4.75 + 1.25 / 3 * h) * h


@pytest.mark.parametrize(("Fy", "share"), [(50, 1), (60, 50 / 60)])
def test_the_decks_shear_in_a_slab_takes_the_credited_stress(tmp_path, Fy, share):
    found = computed(tmp_path, floor(22, steel=grade(Fy, 75)))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + share * found("Vn") / 1.75)


def test_the_decks_shear_in_a_slab_is_no_more_than_that_of_the_deck_alone(tmp_path):
    holes = {"where": "web", "diameter": 0.156, "spacing": 0.375, "band": 1}
    found = computed(tmp_path, floor(22, profile=PLAIN | {"perforation": holes}))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + found("Vn") / 2.00)


def test_the_cap_on_shear_and_lightweight_concrete(tmp_path):
    assert computed(tmp_path, floor(14))("slab_Va", **ASD) == pytest.approx(2 * concrete_shear(6.5))
    for density, factor in ((130, 0.75), (131, 1)):
        found = computed(tmp_path, floor(22, density=density))
        assert found("slab_Va", **ASD) == pytest.approx(factor * concrete_shear(6.5) + found("Vn") / 1.75)


def test_the_shear_area_is_never_wider_than_the_pitch(tmp_path):
    found = computed(tmp_path, floor(22, 10))
    reach = (12 - 4.75) / (2.5 / 3)
    area = (4.75 + 12) / 2 * reach + 12 * (10 - reach)
    assert found("slab_Va", **ASD) == pytest.approx(math.sqrt(3000) * area + found("Vn") / 1.75)


@pytest.mark.parametrize(("fc", "credited"), [(5900, 5900), (6000, 6000), (8000, 6000)])
def test_the_concrete_strength_credited(tmp_path, fc, credited):
    found = computed(tmp_path, floor(fc=fc))
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(found, 6.5, 3.5, fc=credited))


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"fc": 3000}, "confirmed"),
        ({"fc": 2950}, "out-of-range"),
        ({"depth": 5.0}, "confirmed"),
        ({"depth": 4.95}, "out-of-range"),
        ({"density": 90}, "confirmed"),
        ({"density": 89}, "unconfirmed"),
        ({"density": 160}, "confirmed"),
        ({"density": 161}, "unconfirmed"),
        ({"steel": grade(33, 45)}, "confirmed"),
        ({"steel": grade(32, 45)}, "unconfirmed"),
    ],
)
def test_the_materials_and_the_cover(tmp_path, keys, status):
    assert computed(tmp_path, floor(22, **keys)).one("slab_Ma", **LRFD).status == status


@pytest.mark.parametrize(("depth", "area"), [(6, 0.028), (6.5, 0.00075 * 12 * 3.5)])
def test_the_least_temperature_steel(tmp_path, depth, area):
    assert computed(tmp_path, floor(depth=depth))("temperature_steel") == pytest.approx(area)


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
    assert "are not checked" in computed(tmp_path, floor(**keys)).one("slab_K").note


def test_no_slab_of_the_example_passes_its_plastic_moment():
    catalog = load_catalog(ROOT / "catalogs" / "example" / "catalog.toml")
    catalog = replace(catalog, head=catalog.head.model_copy(update={"report": None}))
    floors = [evaluate_product(catalog, entry) for entry in catalog.products if entry.slab]
    assert not [finding for results in floors for finding in results.findings if "plastic" in finding.message]


def test_a_borrowed_K_leaves_no_load_confirmed_even_where_shear_governs(tmp_path):
    load = computed(tmp_path, floor(K="ER-0423", spans=[2])).one("superimposed_load", **LRFD)
    assert (load.governs, load.status) == ("shear", "unconfirmed")


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2018", "IBC-2024"])
def test_the_reports_dose_of_fibres_is_as_well_known_under_any_edition(tmp_path, edition):
    assert computed(tmp_path, floor(), edition=edition).one("fibre_dose").status == "secondary"
