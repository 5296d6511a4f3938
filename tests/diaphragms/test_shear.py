"""Diaphragm shear as its connections set it. Expected values are worked out here."""

import math

import pytest
from sample_diaphragms import (
    SCREWS,
    ends,
)


@pytest.mark.parametrize("span", [6, 12])
def test_the_floor_on_the_corner_reduction(system, span):
    Pnf, reduction = 2700 * 0.0358 * 0.216 * 55, max(0.7, 1 - 1.47 * span / (240 * math.sqrt(0.0358)))
    found = system(sidelaps=[0], spans=[span], **SCREWS)()
    assert found.value == pytest.approx((2 * (reduction - 1) + 8 * 720 / 36**2) * Pnf / (3 * span) / 2)


@pytest.mark.parametrize("source", [{"edition": "IBC-2021"}, {"amendments": "ER-0423"}])
def test_the_panel_end_governs_where_a_standard_has_it(system, source):
    # The flute at the center has one screw for 15 in of width.
    keys = SCREWS | {"patterns": ends(-18, -12, 0, 18), "sidelaps": [20], "spans": [4]}
    found = system(**keys, **source)()
    assert (found.value, found.governs) == (pytest.approx(2700 * 0.0358 * 0.216 * 55 / 1.25 / 2), "panel end")
    assert system(**keys)().value > found.value
