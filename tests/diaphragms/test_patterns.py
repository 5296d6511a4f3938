"""How close and how far apart the fasteners of a pattern may be."""

import pytest
from sample_diaphragms import (
    SCREWS,
    check_limit,
    ends,
)

PAIRS = ends(-18, -6, 6, 6, 18)
#: The other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ({}, "patterns", ends(-18, 0, 18), ends(-18, 0.1, 18), "spacing of support fasteners"),
    (SCREWS, "patterns", ends(-18, -0.33, 0.33, 18), ends(-18, -0.32, 0.32, 18), "least spacing of 0.648"),
    (SCREWS, "patterns", PAIRS, ends(-18, -6, 6, 6, 6, 18), "least spacing"),
]


@pytest.mark.parametrize(("keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(system, keys, key, inside, outside, reason):
    check_limit(system, keys, key, inside, outside, reason)
