"""Uplift on the support fasteners, and the shear that it leaves them. Expected values are worked out here."""

import pytest
from sample_diaphragms import (
    ASD,
    SCREWS,
    check_limit,
    own,
)
from support import PINS, computed, product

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
    single = SCREWS | {"panel_spans": 1, "sidelaps": [0], "opt_in": ["uplift_screw"]}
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
