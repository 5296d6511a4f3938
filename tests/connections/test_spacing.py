"""How near each kind of fastener may be to an edge."""

import pytest
from sample_connections import (
    TESTED,
    check_limit,
)

#: The kind, the quantity, the other keys; then the key that is varied, a value inside, one outside, and the reason.
LIMITS = [
    ("arc-spot", "Pnv", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    ("arc-spot", "Pnt", {}, "edge_distance", 1.125, 1.12, "nearer the edge"),
    # Half of (6.67 × 55/40 − 2.53) × 1.5 × (0.0358/1.5)^0.33 is 1.452 in.
    ("top-arc-seam", "Pnv", {}, "edge_distance", 1.46, 1.44, "nearer the edge"),
    ("screw", "Pnv", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnt", {}, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("screw", "Pnv", TESTED, "edge_distance", 0.324, 0.32, "nearer the edge"),
    ("pin", "Pnv", {}, "edge_distance", 0.5, 0.49, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"diameter": 0.2}, "edge_distance", 1.0, 0.99, "nearer the edge"),
    ("pin", "Pnv", TESTED | {"edge_distance": 0.5}, "diameter", 0.199, 0.2, "nearer the edge"),
]


@pytest.mark.parametrize(("kind", "quantity", "keys", "key", "inside", "outside", "reason"), LIMITS)
def test_each_side_of_a_limit(connection, kind, quantity, keys, key, inside, outside, reason):
    check_limit(connection, kind, quantity, keys, key, inside, outside, reason)
