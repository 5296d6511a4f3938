"""Design stresses, by the steel's stated or assumed ductility, and the factor Rb. Expected values are derived here."""

import math

import pytest
from sample_decks import ASD, END, omega
from support import computed, grade, product

NARROW_CROWNS = {"ribs": 6, "depth": 1.2, "pitch": 6, "top": 1, "bottom": 3, "edge": 1, "radius": 0.125}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("Fy", "Fu", "t", "elongation", "design"),
    [
        (70, 80, 0.0598, None, 63),
        (70, 80, 0.0598, 12, 70),
        (60, 70, 0.028, None, 54),
        (60, 70, 0.0295, None, 60),
        (60, 70, 0.0179, 10, 60),
        (55, 70, 0.0179, None, 55),
        (60, 62, 0.0598, None, 45),
        (72, 75, 0.0598, None, 54),
        (50, 54, 0.0598, None, 50),
        ("410 MPa", "480 MPa", 0.0179, None, 0.9 * 410 / 6.894757),
    ],
)
def test_the_lowest_usual_elongation_is_taken(tmp_path, Fy, Fu, t, elongation, design):
    steel = {"name": "x", "Fy": Fy, "Fu": Fu, "elongation": elongation}
    assert computed(tmp_path, product(gages={"x": t}, grades=[steel]))("Fy") == pytest.approx(design)


def panel(folder, Rb, profile=NARROW_CROWNS, **keys):
    deck = product(gages={"26": 0.018}, grades=[grade(80, 82)], profile=profile, bearings=[2], **keys)
    return computed(folder, deck, settings={"grade_80_Rb": Rb})


def test_Rb_raises_the_moment_and_nothing_else(tmp_path):
    capped, found = panel(tmp_path, False), panel(tmp_path, True)
    setback = (0.125 + 0.009) * math.tan(math.atan2(1.2, 1) / 2)
    crown, pan, edge = (w * 80 / (0.018 * 29500) for w in (1 - 2 * setback, 3 - 2 * setback, 1 - setback))
    assert found("Fyb+") == pytest.approx(80 * (1 - 0.26 * (crown - 0.067) ** 0.4))
    assert found("Fyb-") == pytest.approx(80 * min(1 - 0.26 * (pan - 0.067) ** 0.4, 1.079 - 0.6 * math.sqrt(edge)))
    # These two are model-computed by a separate calculation.
    assert (capped("Ma+", **ASD), found("Ma+", **ASD)) == pytest.approx((182, 205), abs=1)
    assert found("Mn+") == pytest.approx(found("Se+") * found("Fyb+") * 1000 / 12)
    assert (found("Vn"), found("reaction", **END)) == (capped("Vn"), capped("reaction", **END))


def test_Rb_is_not_for_a_slender_free_edge_or_a_given_modulus(tmp_path):
    assert panel(tmp_path, True, NARROW_CROWNS | {"edge": 1.5})("Fyb-") == 60
    assert panel(tmp_path, True, given=[{"gage": "26", "Se+": 0.06}])("Mn+") == pytest.approx(0.06 * 60_000 / 12)


def test_steel_beyond_the_methods_limit_takes_rational_factors_in_its_webs_too(tmp_path):
    found = computed(tmp_path, product(grades=[grade(100, 110, elongation=12)], bearings=[2]))
    assert (omega(found), found("Vn") / found("Va", **ASD)) == pytest.approx((2, 2))
    assert "rational analysis" in found.one("reaction", **END).note


@pytest.mark.slow
def test_the_2024_column_curves_end_at_a_slenderness_of_five(tmp_path):
    wide = {"ribs": 3, "depth": 1.25, "pitch": 12, "top": 1, "bottom": 8.6, "radius": 0.09}
    deck = product(gages=[26, 16], grades=[grade(80, 82)], profile=wide, flexure="dsm", axial_lengths=[2])
    thin, thick = computed(tmp_path, deck, edition="S100-24").where("axial_load", **ASD)
    assert (thin.status, "over 5" in thin.note, thick.value > 0) == ("out-of-range", True, True)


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
