"""The fixed allowable stresses of the older SDI standards."""

import math

import pytest
from sample_decks import ASD, OLDER, form
from support import computed, grade


@pytest.mark.parametrize(("Fy", "stress"), [(60, 60 / 1.67), (70, 36)])
def test_the_older_rule_caps_the_allowable_stress(tmp_path, Fy, stress):
    found = computed(tmp_path, form(bearings=False, grades=[grade(Fy, 80)]), **OLDER)
    load = found("uniform_load", direction="inward", spans=1, **ASD)
    assert load * 4.5 == pytest.approx(found("Se+") * stress * 1000 / 12)
    a, W = found("unshored_cantilever", **ASD) / 12, found("slab_weight")
    M, V = 150 * a + W * a * a / 2, 150 + W * a
    assert math.hypot(M / (found("Se-") * 20_000 / 12), V / found("Va", **ASD)) == pytest.approx(1)
