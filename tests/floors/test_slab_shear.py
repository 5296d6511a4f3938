"""The one-way shear of a composite slab. Expected values are model-computed, by formula."""

import math

import pytest
from sample_floors import ASD, PLAIN, floor
from support import computed, grade


def concrete_shear(h, fc=3000):
    """√f′c Ac of one rib of the plain profile."""
    return math.sqrt(fc) * (4.75 + 1.25 / 3 * h) * h


@pytest.mark.parametrize(("Fy", "share"), [(50, 1), (60, 50 / 60)])
def test_the_decks_shear_in_a_slab_takes_the_credited_stress(tmp_path, Fy, share):
    found = computed(tmp_path, floor(22, steel=grade(Fy, 75)))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + share * found("Vn") / 1.75)


def test_the_decks_shear_in_a_slab_is_no_more_than_that_of_the_deck_alone(tmp_path):
    holes = {"where": "web", "diameter": 0.156, "spacing": 0.375, "band": 1}
    found = computed(tmp_path, floor(22, profile=PLAIN | {"perforation": holes}))
    assert found("slab_Va", **ASD) == pytest.approx(concrete_shear(6.5) + found("Vn") / 2.00)


def test_the_cap_on_shear_and_lightweight_concrete(tmp_path):
    assert computed(tmp_path, floor(14))("slab_Va", **ASD) == pytest.approx(2 * concrete_shear(6.5))
    for density, factor in ((130, 0.75), (131, 1)):
        found = computed(tmp_path, floor(22, density=density))
        assert found("slab_Va", **ASD) == pytest.approx(factor * concrete_shear(6.5) + found("Vn") / 1.75)


def test_the_shear_area_is_never_wider_than_the_pitch(tmp_path):
    found = computed(tmp_path, floor(22, 10))
    reach = (12 - 4.75) / (2.5 / 3)
    area = (4.75 + 12) / 2 * reach + 12 * (10 - reach)
    assert found("slab_Va", **ASD) == pytest.approx(math.sqrt(3000) * area + found("Vn") / 1.75)
