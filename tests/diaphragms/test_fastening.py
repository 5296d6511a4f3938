"""A diaphragm's connections, as the diaphragm standard takes them. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import (
    AMENDED,
    MANUAL,
    SCREWS,
    check_limit,
    own,
)

#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "support_thickness", 0.036, 0.0358, "thicker member"),
    (MANUAL, "support_thickness", 0.036, 0.0358, "thicker member"),
    ({"support": "weld-washer"}, "support_thickness", 0.036, 0.0358, "thicker member"),
    (SCREWS | {"edge": "weld-3/4"}, "support_thickness", 0.036, 0.0358, "thicker member"),
    ({"fill": AMENDED}, "support_thickness", 0.036, 0.0358, "thicker member"),
]
for role in ("support", "sidelap"):
    inside, outside = (own("screw", diameter=d, head=0.5)["fastener"] for d in (0.25, 0.26))
    LIMITS.append((MANUAL | {role: "own"}, "fastener", inside, outside, "diameter is over 0.25"))


@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)


def test_a_weld_to_a_thin_support_gives_no_number_at_all(system):
    found = system(t=0.0598, patterns=["36/7"], support_thickness=0.033, support_Fy=33, support_Fu=45)
    for quantity in ("diaphragm_shear", "diaphragm_stiffness", "uplift_load"):
        assert (found(quantity).value, "Use screws" in found(quantity).note) == (None, True)


def test_a_button_punch_in_deep_thin_deck(system):
    deep = {"shape": {"depth": 4.5}, "sidelap": "button-punch", "edge_spacing": 6, "spans": [3]}
    for t, counted in ((0.035, False), (0.036, True)):
        punched, none = (system(t=t, sidelaps=[n], opt_in=["deep_button_punch"], **deep)().value for n in (4, 0))
        assert (punched > none) == counted
    assert "may have no strength" in system(t=0.035, **deep)().note


def test_the_manuals_screw_is_no_stronger_than_the_screw_itself(system):
    weak = own("screw", diameter=0.216, source="Maker", own_shear={"equation": 0.5, "factors": [3]})
    found = system(support="own", sidelaps=[0], **MANUAL, **weak)()
    reduction = 1 - 1.47 * 6 / (240 * math.sqrt(0.0358))
    assert found.value == pytest.approx((2 * (reduction - 1) + 8 * 720 / 36**2) * 500 / 18 / 2.35)


def test_a_washer_that_the_fastener_cannot_use_is_ignored(system):
    assert system(sidelap="own", **own("arc-spot", diameter=0.625, washer_hole=0.375))().value
    assert system(support="own", **own("screw", diameter=0.216, washer_hole=0.375))().value
