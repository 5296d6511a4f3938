"""The library's fasteners, by their manufacturers' own equations and within their ranges."""

import pytest
from support import PINS, computed, product

ASD = {"method": "ASD"}


def test_a_fastener_outside_its_range_of_support_gives_no_numbers(tmp_path):
    found = computed(tmp_path, product(diaphragm=[PINS | {"support_thickness": 0.5}]))
    cells = [r for r in found if r.quantity.startswith(("diaphragm", "uplift")) or "X-HSN" in r.case]
    assert {(r.value, r.status) for r in cells} == {(None, "out-of-range")}
    assert all("from 0.125 in up to 0.375 in" in r.note for r in cells)


def test_the_library_and_uplift_by_pattern(tmp_path):
    fasteners = [{"name": "XM", "support_thickness": ts} for ts in (0.1875, 0.25)] + [
        {"name": "SDK61", "support_thickness": 0.134}
    ]
    found, t = computed(tmp_path, product(diaphragm=[PINS], fasteners=fasteners)), 0.0295
    assert [r.value for r in found.where("fastener_Pnv", fastener="XM")] == pytest.approx(
        [240_000 * t**1.5, 53_000 * t]
    )
    x = t * 65
    assert found("fastener_Pnv", fastener="SDK61") == pytest.approx(
        500 * x * (0.735 * (1 - 0.016 * x) + 0.788 * (1 - 0.028 * x))
    )
    assert found("fastener_Pav", fastener="X-HSN 24", **ASD) == pytest.approx(52_000 * t * (1 - t) / 2.30)
    pull_over = 1500 * t * 0.474 * 65 / 3
    assert found("uplift_load", **ASD) == pytest.approx(pull_over / (1.1 * 6))  # 36/4 is one fastener a foot
