"""The flexibility of one connection. Expected values are worked out here."""

import math

import pytest


@pytest.mark.parametrize(
    ("keys", "k", "t"),
    [
        ({"support_thickness": 0.0895}, 1.3, 0.0358),
        ({"support_thickness": 0.089}, 3, 0.0358),
        ({"support_thickness": 0.03}, 3, 0.03),
        ({"diameter": 0.19}, 3, 0.0358),
    ],
)
def test_a_support_screw_is_stiff_only_in_thick_steel(connection, keys, k, t):
    assert connection("screw", **keys)("Sf").value == pytest.approx(k / (1000 * math.sqrt(t)))
