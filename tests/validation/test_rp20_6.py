"""AISI RP20-6: Raebel and Gwozdz, flexural tests of roof deck (2020), with Canam's 2010 data from its Figure C7."""

from statistics import mean

import pytest
from support import VALIDATION, computed, grade, product, rows, run


@pytest.mark.parametrize(
    ("t", "Fy", "end", "interior"),
    [
        (0.0295, 47.1, 0.288, 0.532),
        (0.0358, 48.6, 0.423, 0.793),
        (0.0474, 42.6, 0.616, 1.182),
        (0.0598, 44.9, 0.988, 1.930),
    ],
)
def test_web_crippling_of_one_unfastened_web(tmp_path, t, Fy, end, interior):
    profile = {"ribs": 6, "depth": 1.5, "pitch": 6, "top": 3.4, "bottom": 1.65, "radius": 0.2179}
    given = [{"gage": "x", "hw": 1.3, "theta": 72.5}]
    found = computed(tmp_path, product(gages={"x": t}, grades=[grade(Fy)], profile=profile, bearings=[2], given=given))
    for at, printed, omega in (("end", end, 2.45), ("interior", interior, 1.75)):
        reaction = found("reaction", method="ASD", load="one-flange", at=at, fastened="no")
        assert reaction * omega / 4000 == pytest.approx(printed, rel=0.002)  # four webs a foot; three figures printed


@pytest.mark.parametrize(
    ("gage", "inertia", "modulus", "single", "double"),
    [(22, 0.16, 0.19, 69, 81), (20, 0.20, 0.23, 77, 90), (18, 0.29, 0.32, 93, 109), (16, 0.38, 0.41, 106, 125)],
)
def test_canams_construction_spans(tmp_path, gage, inertia, modulus, single, double):
    found = computed(
        tmp_path, product(gages=[gage], grades=[grade(40, 55)], given=[{"gage": gage, "Id+": inertia, "Se+": modulus}])
    )
    # Spans are printed to the inch, and go as the root of an inertia that is printed to 0.01.
    for spans, printed in ((1, single), (2, double)):
        rounding = 0.5 + printed * 0.005 / inertia / 2
        assert found("construction_span", method="ASD", spans=spans) == pytest.approx(printed, abs=min(rounding, 1))


@pytest.mark.slow
def test_the_study_of_its_tests_meets_a_separate_calculation(tmp_path):
    tests = VALIDATION / "rp20-6-tests.csv"
    assert run("study", VALIDATION / "rp15-1.toml", "--tests", tests, "--out", tmp_path, "--format", "csv") == 0
    trials = rows(tmp_path / "study-tests.csv")
    assert len(trials) == 26
    # Model-computed to two decimals. The 20 gage tests fall below the prediction.
    for sign, expected in (("+", (0.97, 0.92, 1.13, 1.18)), ("-", (1.00, 0.92, 1.14, 1.19))):
        ratios = [
            mean(float(t["test_over_ewm"]) for t in trials if (t["gage"], t["sign"]) == (g, sign))
            for g in ("22", "20", "18", "16")
        ]
        assert ratios == pytest.approx(expected, abs=0.006)

    # RP15-1's finding: DSM falls below EWM on slender plain flanges, and a stiffener reverses that.
    pairs = {(p["product"], p["gage"], p["grade"], p["sign"]): float(p["ratio"]) for p in rows(tmp_path / "study.csv")}
    assert pairs["1.5B", "22", "50", "+"] < 0.8 < 0.99 < pairs["1.5BS", "22", "50", "+"]
    assert pairs["2C", "22", "50", "+"] > 1
