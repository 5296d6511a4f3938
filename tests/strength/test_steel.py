"""Design stresses, by the steel's ductility."""

import pytest
from sample_decks import ASD
from support import computed, grade, product


def test_grade_80_is_capped_unless_it_is_ductile(tmp_path):
    grades = [
        grade(80, 82),
        {"name": "ductile", "Fy": 80, "Fu": 90, "elongation": 12},
        {"name": "70", "Fy": 70, "Fu": 80, "elongation": 9},
    ]
    found = computed(tmp_path, product(grades=grades))
    assert [(found("Fy", grade=g), found("Fu", grade=g)) for g in ("80", "ductile", "70")] == [
        (60, 61.5),
        (80, 90),
        (63, 72),
    ]
    assert found("Mn+", grade=80) == pytest.approx(found("Se+", grade=80) * 60_000 / 12)
    assert found("Ma+", grade="ductile", **ASD) == pytest.approx(
        found("Mn+", grade="ductile") / 2
    )  # Fy must be under 80


def test_elongations_of_3_and_10_percent(tmp_path):
    grades = [{"name": str(e), "Fy": 60, "Fu": 70, "elongation": e} for e in (2.9, 3, 9.9, 10)]
    assert [r.value for r in computed(tmp_path, product(grades=grades)).where("Fy")] == pytest.approx([45, 54, 54, 60])


def test_steel_that_is_low_in_ductility_needs_several_webs(tmp_path):
    zed = {"points": [[0, 0], [2, 0], [2, 3], [4, 3]], "radius": 0.1}
    found = computed(tmp_path, product(profile=zed, grades=[grade(), grade(80, 82)]))
    assert found("Mn+", grade=50) > 0
    assert "only in shapes with several webs" in found.one("Mn+", grade=80).note
