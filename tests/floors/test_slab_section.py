"""The materials credited in a slab, and their limits. Expected values are model-computed, by formula."""

import pytest
from sample_floors import LRFD, first_yield, floor
from support import computed, grade


@pytest.mark.parametrize(
    ("Fy", "elongation", "credited"),
    [(45, None, 45), (50, None, 50), (55, None, 50), (60, 10, 50), (60, 9, 45), (70, 9, 50), (60, 2, 45), (80, 2, 50)],
)
def test_the_yield_stress_credited_in_a_slab(tmp_path, Fy, elongation, credited):
    found = computed(tmp_path, floor(steel=grade(Fy, 85, elongation=elongation)))
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(found, 6.5, 3.5, credited))


@pytest.mark.parametrize(("fc", "credited"), [(5900, 5900), (6000, 6000), (8000, 6000)])
def test_the_concrete_strength_credited(tmp_path, fc, credited):
    found = computed(tmp_path, floor(fc=fc))
    assert found("slab_Ma", **LRFD) == pytest.approx(0.85 * first_yield(found, 6.5, 3.5, fc=credited))


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"fc": 3000}, "confirmed"),
        ({"fc": 2950}, "out-of-range"),
        ({"depth": 5.0}, "confirmed"),
        ({"depth": 4.95}, "out-of-range"),
        ({"density": 90}, "confirmed"),
        ({"density": 89}, "unconfirmed"),
        ({"density": 160}, "confirmed"),
        ({"density": 161}, "unconfirmed"),
        ({"steel": grade(33, 45)}, "confirmed"),
        ({"steel": grade(32, 45)}, "unconfirmed"),
    ],
)
def test_the_materials_and_the_cover(tmp_path, keys, status):
    assert computed(tmp_path, floor(22, **keys)).one("slab_Ma", **LRFD).status == status
