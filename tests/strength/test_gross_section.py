"""Gross properties, against closed forms."""

import pytest
from support import WIDE_RIB, computed, product


def test_sharp_cornered_ribs_have_their_closed_form_properties(tmp_path):
    t, depth = 0.03, 2.0
    box = {"ribs": 2, "depth": depth, "pitch": 6, "top": 4, "bottom": 2, "radius": 0}
    found = computed(tmp_path, product(profile=box, gages={"x": t}))
    area = t * (6 + 2 * depth)
    centroid = t * (4 * depth + depth**2) / area
    inertia = t * (4 * depth**2 + 2 * depth**3 / 3) + 6 * t**3 / 12 - area * centroid**2
    assert [found(q) for q in ("Ag", "yb", "Ixg", "weight")] == pytest.approx(
        [2 * area, centroid + t / 2, 2 * inertia, 2 * area * 490 / 144]
    )


def test_values_for_a_foot_follow_the_cover(tmp_path):
    found = computed(tmp_path, product(id="a"), product(id="b", profile=WIDE_RIB | {"cover": 30}))
    for quantity in ("Ag", "Ixg", "Mn+", "Vn"):
        assert found(quantity, product="b") == pytest.approx(found(quantity, product="a") * 36 / 30)
