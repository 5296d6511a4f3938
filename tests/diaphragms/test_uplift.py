"""Uplift on the support fasteners, and the shear that it leaves them. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import ASD, SCREWS, check_limit, own
from support import PINS, computed, product

from deckpub.working.basis import signs_of

LIFTED = {"support": "own", "uplift": 10}


@pytest.mark.parametrize("edition", ["IBC-2012", "IBC-2018", "S100-24"])
def test_a_weld_under_uplift_has_a_largest_diameter(system, edition):
    inside, outside = (own("arc-spot", diameter=d)["fastener"] for d in (1.02, 1.03))
    check_limit(system, LIFTED | {"edition": edition}, "fastener", inside, outside, "diameter is over 1.02")


#: The tension of a 5/8 in weld in 22 gage, in pounds, and the welds that resist it in a foot of 36/4.
PNT, PER_FOOT = 800 * (55 / 40) ** 2 * 0.0295 * (0.625 - 0.0295) * 55, 2.7 / 3
WELDED = {"t": 0.0295, "support": "weld-5/8"}


def test_end_welds_are_halved_under_uplift(system):
    assert system(panel_spans=1, **WELDED)("uplift_load").value == pytest.approx(87.7, abs=0.05)
    for method, factor in (("ASD", 1 / 2.5), ("LRFD", 0.6), ("LSD", 0.5)):
        for spans, reaction in ((1, 2 * 0.5), (2, 1.25), (3, 1.1)):
            found = system(panel_spans=spans, method=method, **WELDED)("uplift_load")
            assert found.value == pytest.approx(factor * PNT * PER_FOOT / (reaction * 6))


def test_end_welds_govern_where_interior_supports_have_more(system):
    found = system(patterns=[{"name": "36/4", "interior_name": "36/7"}], **WELDED)("uplift_load")
    assert (found.value, found.governs) == (
        pytest.approx(PNT / 2 / 2.5 * PER_FOOT / (0.4 * 6)),
        "fasteners at an end support",
    )


def test_shear_with_uplift_follows_the_end_welds(system):
    single = WELDED | {"panel_spans": 1, "sidelaps": [0]}
    share = 60 * 0.5 * 6 / PER_FOOT / (PNT / 2 / 2.5)
    assert system(uplift=60, **single)().value == pytest.approx(system(**single)().value * (1 - share**1.5) ** (2 / 3))
    assert system(uplift=87, **single)().value
    assert "uplift alone" in system(uplift=88, **single)().note


def test_end_screws_are_halved_only_in_the_combined_check(system):
    single = SCREWS | {"panel_spans": 1, "sidelaps": [0], "end_laps": False, "opt_in": ["uplift_screw"]}
    pull_over = 1500 * 0.0358 * 0.3125 * 55
    assert system(**single)("uplift_load").value == pytest.approx(pull_over / 3 / (0.5 * 6))
    left = 2.0 * (1.1 / 2.35 - 0.71 * 50 * 3 / (pull_over / 2))
    assert system(uplift=50, **single)().value == pytest.approx(system(**single)().value * left)
    assert "leaves the screws nothing" in system(uplift=102, **single)().note


def test_a_weak_rule_is_used_only_by_opting_in(tmp_path):
    lifted = product(diaphragm=[PINS | {"uplift": 20, "loads": ["wind"]}])
    found = computed(tmp_path, lifted, lifted | {"id": "opted", "settings": {"opt_in": ["uplift_pin"]}})
    assert 'opt_in = ["uplift_pin"]' in found.one("diaphragm_shear", product="B", **ASD).note
    assert found.one("diaphragm_shear", product="opted", **ASD).status == "unconfirmed"


@pytest.mark.parametrize(("pattern", "widest"), [("36/7", 6), ("36/5", 9 + 3), ("36/4", 12), ("36/9", 6)])
def test_uplift_goes_to_the_fastener_with_the_widest_tributary_width(system, pattern, widest):
    pull_over = 1500 * 0.0358 * 0.3125 * 55 / 3
    found = system(patterns=[pattern], **SCREWS)("uplift_load")
    assert found.value == pytest.approx(pull_over / (1.1 * 6 * widest / 12))


def test_one_screw_holds_two_panels_at_an_end_lap(system):
    single = SCREWS | {"panel_spans": 1, "support_thickness": 0.0598}
    pull_out = 850 * 0.0598 * 0.216 * 58 / 3
    lapped, butted = (system(**single, **keys)("uplift_load") for keys in ({}, {"end_laps": False}))
    assert (lapped.value, butted.value) == pytest.approx((pull_out / 6, pull_out / 3))
    assert lapped.governs == "fasteners at an end lap"


def test_a_side_lap_weld_in_thick_deck_is_the_worst(system):
    metal = 60_000 * math.pi * (0.7 * 0.625 - 1.5 * 2 * 0.0598) ** 2 / 4
    found = system(t=0.0598, support="weld-5/8")("uplift_load")
    assert found.value == pytest.approx(0.7 * metal / 2.5 / (1.1 * 6))


@pytest.mark.parametrize("method", ["ASD", "LRFD"])
@pytest.mark.parametrize(("span", "marked"), [(6, False), (7, True)])
def test_less_than_the_minimum_anchorage_is_marked_alike_in_every_method(system, method, span, marked):
    # The allowable uplift is 1.5 t dw Fu / 3 over 1.1 L: 31.4 psf at 6 ft, and 26.9 at 7 ft.
    found = system(t=0.0295, Fy=33, Fu=45, spans=[span], method=method, **SCREWS)("uplift_load")
    assert (signs_of(found.basis), "minimum anchorage" in found.note) == ("¶" * marked, marked)


def test_shear_and_uplift_each_say_that_they_cannot_act_together(system):
    assert all("cannot act together" in system()(quantity).note for quantity in ("diaphragm_shear", "uplift_load"))
    assert "cannot act together" not in system(uplift=20)().note
