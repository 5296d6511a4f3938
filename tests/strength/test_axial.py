"""Axial compression."""

import math

import pytest
from sample_decks import ASD
from support import computed, product


@pytest.mark.slow
@pytest.mark.parametrize("flexure", ["ewm", "dsm"])
def test_a_long_column_has_its_euler_strength(tmp_path, flexure):
    found = computed(tmp_path, product(gages=[16], flexure=flexure, axial_lengths=[2, 20]))
    assert found("axial_load", length=20, **ASD) == pytest.approx(
        0.877 * math.pi**2 * 29.5e6 * found("Ixg") / 240**2 / 1.80
    )
    assert found("axial_load", length=2, **ASD) < found("Tn") / 1.80
