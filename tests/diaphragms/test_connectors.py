"""A diaphragm's connections, as the diaphragm standard takes them. Expected values are worked out here."""

import math
import re

import pytest
from sample_connections import standing_laps
from sample_diaphragms import AMENDED, MANUAL, SCREWS, check_limit, own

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
    deep = {"shape": {"depth": 4.5, **standing_laps()}, "sidelap": "button-punch", "edge_spacing": 6, "spans": [3]}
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


@pytest.mark.parametrize("edition", ["IBC-2015", "IBC-2018"])
def test_a_short_edge_distance_lowers_a_diaphragms_shear(system, edition):
    keys = {"t": 0.0295, "support": "screw-12", "sidelaps": [0], "edition": edition}
    needed = float(re.search(r"edge distance of ([\d.]+) in", system(**keys)().note)[1])
    assert system(edge_distance=needed, **keys)().value == pytest.approx(system(**keys)().value)
    near = system(edge_distance=0.33, **keys)().value
    assert near / system(edge_distance=0.44, **keys)().value == pytest.approx((0.33 - 0.108) / (0.44 - 0.108))


def test_a_table_says_how_its_side_laps_are_counted(system):
    assert "counted in each span" in system()().note
    assert "span over the spacing" in system(sidelap_spacings=[24])().note


def test_a_pattern_must_fit_every_flute_that_it_uses(system):
    corners = [[0, 0], [1, 0], [1.5, 1.5], [5, 1.5], [5.75, 0], [6.25, 0], [7, 1.5], [10.5, 1.5], [11, 0], [13, 0]]
    corners += [[13.5, 1.5], [16.5, 1.5], [17, 0], [18, 0]]
    shape = dict.fromkeys(("ribs", "depth", "pitch", "top", "bottom")) | {
        "points": corners,
        "radius": 0.06,
        "cover": 18,
    }
    assert "does not fit" in system(shape=shape, patterns=["18/4"])().note
    assert system(shape=shape, patterns=[{"name": "p", "ends": [-9, 3, 9]}])().value
