"""Shear of the webs, and the welds of cellular deck against its shear flow. Expected values are worked out here."""

import pytest
from sample_decks import ASD, box
from support import computed, grade, product

RIBS = {"ribs": 4, "depth": 1.5, "pitch": 6, "top": 3.5, "bottom": 1.75, "radius": 0.188}
LAPS = {"left_lap": {"lip": 0.9}, "right_lap": {"lip": 0.9}}
#: One weld in 20 gage, in pounds, by AISI S100-16 J2.7.
WELD = 144_000 * 0.0358**1.47


def cellular(spacing=6, gage="20/20", plate=None, **keys):
    profile = RIBS | {"plate": {"weld_spacing": spacing} | LAPS | (plate or {})}
    return product(**{"gages": [gage], "grades": [grade(40, 55)], "profile": profile, "spans": [4]} | keys)


def test_the_welds_limit_shear_and_loads(tmp_path):
    found = computed(tmp_path, cellular())
    # Five lines in a panel 2 ft wide. I = 0.909 in⁴ and Q = 0.474 in³ are model-computed by a separate program.
    nominal = 5 * WELD / 6 * 0.909 / 0.474 / 2
    assert found("Vn") == pytest.approx(nominal, rel=2e-3)
    assert found("Va", **ASD) == pytest.approx(nominal / 2.35, rel=2e-3)
    assert found("Va", method="LRFD") == pytest.approx(0.65 * nominal, rel=2e-3)
    assert found.one("Va", **ASD).governs == "welds between hat and plate"
    assert found("uniform_load", direction="inward", spans=1, **ASD) == pytest.approx(nominal / 2.35 / 2, rel=2e-3)


@pytest.mark.slow
def test_shear_follows_the_spacing_and_the_number_of_lines_until_the_webs_govern(tmp_path):
    def shear(**keys):
        return computed(tmp_path, cellular(**keys)).one("Va", **ASD)

    assert shear(spacing=3).value == pytest.approx(2 * shear().value)
    assert shear(plate={"welds": "ends"}).value == pytest.approx(8 / 5 * shear().value)
    close = shear(spacing=0.5)
    assert (close.value, close.governs) == (pytest.approx(2552, abs=1), "shear yielding")
    assert "0.5 in apart" in close.note


@pytest.mark.parametrize("gage", ["20/16", "16/20"])
def test_the_thinner_sheet_sets_the_weld(tmp_path, gage):
    assert computed(tmp_path, cellular(gage=gage))("Pnw") == pytest.approx(WELD)


def test_a_tested_weld_raises_the_shear_and_a_given_web_shear_does_not(tmp_path):
    usual = computed(tmp_path, cellular())("Va", **ASD)
    tested = computed(tmp_path, cellular(given=[{"gage": "20/20", "Pnw": 1500}]))
    assert tested("Va", **ASD) == pytest.approx(usual * 1500 / WELD)
    assert computed(tmp_path, cellular(given=[{"gage": "20/20", "Vn": 4000}]))("Va", **ASD) == pytest.approx(usual)


def test_the_welds_limit_a_span_under_wet_concrete(tmp_path):
    slab = {"depths": [6], "concrete": [{"density": 145, "fc": 3000}], "bearings": False}
    found = computed(tmp_path, cellular(spacing=12, uses=["form"], slab=slab))
    load = found("slab_weight") + 20
    assert found("unshored_span", spans=1, **ASD) == pytest.approx(12 * found("Va", **ASD) / (0.5 * load))


def test_extra_lines_in_one_flute_do_not_help_the_others(tmp_path):
    even, crowded = (
        computed(tmp_path, cellular(plate={"weld_lines": [*edge, 6, 12, 18, 23.6]}))("Vn")
        for edge in ([0.4], [0.2, 0.4, 0.6])
    )
    assert crowded == pytest.approx(even)


def test_steel_that_has_no_welds_needs_a_tested_one(tmp_path):
    steel = {"grades": [grade(70, 80)]}
    assert "does not extend to welds" in computed(tmp_path, cellular(**steel)).one("Va", **ASD).note
    assert computed(tmp_path, cellular(given=[{"gage": "20/20", "Pnw": 1000}], **steel))("Va", **ASD)


def composite(**slab):
    profile = {"ribs": 3, "depth": 3, "pitch": 8, "top": 5.24, "bottom": 1.75, "radius": 0.188}
    slab = {"depths": [5.5], "concrete": [{"density": 145, "fc": 3000}], "K": 1.0, "spans": [8]} | slab
    return cellular(
        gage="18/20", uses=["composite"], profile=profile | {"plate": {"weld_spacing": 6} | LAPS}, slab=slab
    )


def test_the_welds_limit_a_composite_slab(tmp_path):
    """A separate calculation gives 153 lb/in of welds in a foot of width, Icr = 12.3 and Q = 1.55."""
    found = computed(tmp_path, composite(), methods=["ASD"])
    shear, load = found.one("slab_Va"), found.one("superimposed_load")
    assert (shear.value, shear.governs) == (pytest.approx(153 * 12.3 / 1.55, rel=0.01), "welds between hat and plate")
    share_of_weight = 0.625 * found("slab_weight") * 8 / found("Va")  # the bare deck may run over two spans
    assert load.value == pytest.approx((1 - share_of_weight) * shear.value / (8 / 2))


def test_they_limit_it_in_lsd_too_but_not_a_tested_shear(tmp_path):
    found = computed(tmp_path, composite(depths=[10], spans=[4], shear_bond={"k5": 5, "k6": 0.5}), methods=["LSD"])
    assert found.one("superimposed_load").governs == "welds between hat and plate"
    tested = composite() | {"given": [{"gage": "18/20", "method": "ASD", "case": "slab=5.5", "slab_Va": 1500}]}
    found = computed(tmp_path, tested, methods=["ASD"])
    assert found("superimposed_load") == pytest.approx(1500 / (8 / 2) - found("slab_weight"))


def test_the_limit_on_a_web_in_shear(tmp_path):
    found = computed(tmp_path, *(product(id=str(d), profile=box(depth=d), gages={"x": 0.05}) for d in (10, 10.05)))
    assert [found("Vn", product=d) / found("Va", product=d, **ASD) for d in (10, 10.05)] == pytest.approx([1.6, 2])
