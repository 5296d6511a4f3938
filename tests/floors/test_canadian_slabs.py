"""Forms and slabs in LSD. Expected values are model-computed, by formula.

φ = 0.90 on the deck and 0.65 on concrete are from CSSBI S3-2017, clause 4.
"""

import math

import pytest
from sample_floors import floor
from support import ROOT, computed, grade, product, run, write

from deckpub.codes.floors import canadian_slabs as eq
from deckpub.units import SIZES

CANADA = {"units": "si", "methods": ["LSD"]}
PROFILE = {"ribs": 2, "depth": 76, "pitch": 304.8, "top": 120, "bottom": 120, "radius": 4.76}
STRONG = {"k5": 0, "k6": 3}
E = 29500 * 6.894757


def deck(t=0.91, depth=140, fc=20, Fy=230, settings=None, given=None, **slab):
    slab = {"depths": [depth], "concrete": [{"density": 2300, "fc": fc}], "bearings": False} | slab
    keys = {"gages": {"20": t}, "grades": [grade(Fy, Fy + 100)], "settings": settings, "given": given}
    return product(uses=["composite"], profile=PROFILE, spans=[3], slab=slab, **keys)


def test_the_slabs_equations():
    mm, MPa, As = SIZES["mm"], SIZES["MPa"], 1000 * SIZES["mm2/m"]
    assert eq.Ec(2300 * SIZES["kg/m3"], 20 * MPa) / MPa == pytest.approx(21_658, abs=0.5)
    a = eq.a(0.90, As, 230 * MPa, eq.alpha1(20 * MPa), 0.65, 20 * MPa, 1.0)
    assert a / mm == pytest.approx(19.42, abs=0.005)
    assert eq.Mru(0.90, As, 230 * MPa, 102 * mm, a) / SIZES["kN-m/m"] == pytest.approx(19.10, abs=0.005)


def test_a_single_span_under_the_line_load(tmp_path):
    found = computed(tmp_path, deck(), **CANADA)
    M, W = found("Ma+"), 1.25 * found("slab_weight")
    span = found.one("unshored_span", spans=1)
    assert span.value == pytest.approx(1000 * (math.sqrt(0.75**2 + W * M / 2) - 0.75) / (W / 4))
    assert span.governs == "positive bending, point load"
    assert "No Canadian rule" in found.one("unshored_cantilever").note


def test_a_single_span_under_the_uniform_load(tmp_path):
    found = computed(tmp_path, deck(settings={"construction_point_load": 0}), **CANADA)
    W = 1.25 * found("slab_weight") + 1.5
    assert found("unshored_span", spans=1) == pytest.approx(1000 * math.sqrt(8 * found("Ma+") / W))


@pytest.mark.parametrize(("opt_in", "factor"), [([], 1.0), (["lsd_form_ponding"], 1.1)])
def test_deflection_of_a_form(tmp_path, opt_in, factor):
    found = computed(tmp_path, deck(t=1.9, Fy=345, settings={"opt_in": opt_in}), **CANADA)
    span = (20 * E * found("Id+") / (0.013 * factor * found("slab_weight"))) ** 0.25
    assert found("unshored_span", spans=1) == pytest.approx(span, rel=1e-5)


@pytest.mark.parametrize(
    ("inside", "outside", "said"),
    [
        ({"t": 0.76}, {"t": 0.758}, "0.76 mm"),
        ({"fc": 20}, {"fc": 19.9}, "20 MPa"),
        ({"depth": 114}, {"depth": 113}, "38"),
    ],
)
def test_limits(tmp_path, inside, outside, said):
    both = deck(shear_bond=STRONG, **inside), deck(shear_bond=STRONG, **outside) | {"id": "X"}
    found = computed(tmp_path, *both, **CANADA)
    assert found("superimposed_load", product="B")
    assert said in found.one("superimposed_load", product="X").note
    assert (found("unshored_span", product="X", spans=1) is None) == ("t" in outside)


def test_no_load_comes_from_the_plastic_moment_alone(tmp_path):
    found = computed(tmp_path, deck(K=1.0, studs=3), **CANADA)
    for quantity in ("slab_Ma", "superimposed_load", "superimposed_deflection_load"):
        assert found(quantity) is None
        assert "shear_bond" in found.one(quantity).note
    assert not [r for r in found if r.quantity in ("slab_K", "studs_needed", "temperature_steel", "fibre_dose")]


def test_flexure_and_deflection(tmp_path):
    found = computed(tmp_path, deck(shear_bond=STRONG, K=0.5), **CANADA)
    As, d = found("An"), 140 - found("yb")
    T = 0.9 * As * 230
    Mr = T * (d - T / (0.82 * 0.65 * 20 * 1000) / 2) / 1e6
    assert found("slab_Ma") == pytest.approx(Mr)
    assert found("superimposed_load") == pytest.approx(8 * Mr / 9 - 1.25 * found("slab_weight"))
    n = E / (3300 * math.sqrt(20) + 6900)
    y = (math.sqrt((n * As) ** 2 + 2000 * n * As * d) - n * As) / 1000
    assert found("slab_Icr") == pytest.approx(1000 * y**3 / (3 * n) + As * (d - y) ** 2 + found("Ixg"))
    assert found("superimposed_deflection_load") == pytest.approx(384 / 5 * E * found("slab_Id") / 360 / 3000**3)


def test_an_over_reinforced_slab_needs_opting_in(tmp_path):
    heavy = {"t": 1.22, "Fy": 345, "shear_bond": STRONG}
    assert "over-reinforced" in computed(tmp_path, deck(**heavy), **CANADA).one("superimposed_load").note
    found = computed(tmp_path, deck(**heavy, settings={"opt_in": ["lsd_over_reinforced"]}), **CANADA)
    As, d, stress = found("An"), 140 - found("yb"), 0.82 * 0.65 * 20
    rho_m = As / (1000 * d) * 0.0035 * 0.9 * E / (stress * 0.92)
    block = min(0.92 * d * (math.sqrt(rho_m + rho_m**2 / 4) - rho_m / 2), 0.9 * As * 345 / (stress * 1000))
    assert found("slab_Ma") == pytest.approx(stress * 1000 * block * (d - block / 2) / 1e6)


def test_each_method_of_a_mixed_catalog_is_as_it_is_alone(tmp_path):
    entry = floor(shear_bond={"k5": 0.6, "k6": 0.004}, studs=1)
    mixed, asd, lsd = (computed(tmp_path, entry, methods=own) for own in (["ASD", "LSD"], ["ASD"], ["LSD"]))
    assert [result for result in mixed if result.method != "LSD"] == asd
    for quantity in ("slab_Id", "superimposed_load", "superimposed_deflection_load"):
        assert mixed(quantity, method="LSD") == lsd(quantity) != asd(quantity)


def test_an_edition_file_can_keep_the_sdi_rules(tmp_path):
    (tmp_path / "e.toml").write_text('name = "Ours"\nextends = "S100-16"\n[provisions.slab_bending]\nLSD = 0.8\n')
    found = computed(tmp_path, floor(), methods=["LRFD", "LSD"], edition="e.toml")
    assert found("slab_Ma", method="LSD") == pytest.approx(found("slab_Ma", method="LRFD") * 0.8 / 0.85)


def test_a_sheet_in_lsd_has_no_us_reinforcement(tmp_path):
    entry = floor(shear_bond={"k5": 0.6, "k6": 0.004})
    path = write(tmp_path, entry, methods=["ASD", "LSD"], layout="compact")
    assert run("build", path, "--out", tmp_path / "out", "--format", "html") == 0
    asd, lsd = (tmp_path / "out/sheets/B.html").read_text("utf-8").split(", in LSD, by")
    assert "Temperature and shrinkage steel" in asd
    assert "Temperature and shrinkage steel" not in lsd
    assert "ACI 318" not in lsd


@pytest.mark.slow
def test_the_example_names_its_standards_and_its_loads(tmp_path):
    assert run("build", ROOT / "catalogs/canada/catalog.toml", "--out", tmp_path, "--format", "html") == 0
    page = (tmp_path / "sheets/C76.html").read_text("utf-8")
    for text in ("CSA S136-16", "CSSBI 12M", "CSSBI S3", "specified (unfactored)", "Fictional tests"):
        assert text in page
    assert "shrinkage" not in page


@pytest.mark.parametrize(
    ("moment", "settings", "span", "governs"),
    [
        (4.5, {"construction_point_load": 0}, 2828, "positive bending, uniform load"),
        (4.5, {}, 2606, "positive bending, point load"),
        (9, {"opt_in": ["lsd_form_ponding"]}, 3201, "deflection, L/180"),
    ],
)
def test_a_worked_form(tmp_path, moment, settings, span, governs):
    """Mr = 4.5 kN-m/m, I = 1.0e6 mm⁴/m and 2.4 kPa of concrete and deck. The deflection was worked with E = 203,000 MPa
    and 5/384, where deckpub has 29,500 ksi and 0.013: that is 0.12% of the span."""
    bare = computed(tmp_path, deck(), **CANADA)
    density = (2.4 - bare("weight")) / bare("concrete_volume") / 9.80665e-3
    given = [{"gage": "20", "Id+": 1e6}, {"gage": "20", "method": "LSD", "Ma+": moment}]
    found = computed(
        tmp_path, deck(settings=settings, given=given, concrete=[{"density": density, "fc": 20}]), **CANADA
    )
    assert found("slab_weight") == pytest.approx(2.4, rel=1e-4)
    own = found.one("unshored_span", spans=1)
    same_constants = (E / 203_000 * 5 / 384 / 0.013) ** (1 / 3) if "deflection" in governs else 1
    assert (own.value / same_constants, own.governs) == (pytest.approx(span, abs=0.6), governs)
