"""Bending strength and its factors."""

import pytest
from support import computed


def test_each_method_takes_its_own_factors(tmp_path):
    found = computed(tmp_path, methods=["ASD", "LRFD", "LSD"])
    assert [r.value / found("Mn+") for r in found.where("Ma+")] == pytest.approx([1 / 1.67, 0.90, 0.90])
    assert [r.value / found("Vn") for r in found.where("Va")] == pytest.approx([1 / 1.60, 0.95, 0.80])
    assert {r.status for r in found.where("Ma+")} == {"confirmed"}
