"""Rupture of the sheet at an edge. Expected values are worked out here."""

import pytest
from sample_connections import (
    LAP,
)


def test_the_amended_rupture_is_for_supports_only(connection):
    keys = {"t": 0.0474, "diameter": 0.19, "edge_distance": 0.3, "head_keys": {"settings": {"amendments": "ER-0423"}}}
    lap, support = connection("screw", **keys, **LAP)("Pav"), connection("screw", **keys)("Pav")
    assert (lap.value, lap.governs, lap.clause) == (pytest.approx(214, abs=0.5), "edge rupture", "S100-16 J6.1")
    assert support.value == pytest.approx(2000 * 55 * 0.0474 * (0.3 - 0.095) / 2.75)
