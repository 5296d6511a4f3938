"""Snow and Easterling, Section Properties for Cellular Decks Subjected to Negative Bending (Virginia Tech, 2008)."""

from statistics import mean

import pytest
from support import VALIDATION, cached_results, rows, run

from deckpub.codes.edition import edition
from deckpub.engines.study.calibration import factors

CATALOG = VALIDATION / "cellular.toml"


@pytest.mark.parametrize(
    ("name", "Ie", "Mn"),
    [("EP150", 0.516, 25.274), ("EP300", 2.023, 52.634), ("EP450", 4.072, 62.781), ("EP750", 11.076, 103.946)],
)
def test_worked_examples(name, Ie, Mn):
    # The report lists flats and not drawings, so the bends of the laps and the weld lines are inferred.
    found = cached_results(CATALOG)
    assert found("Ie-", product=name) == pytest.approx(Ie, rel=0.02)
    assert found("Mn-", product=name) * 0.012 == pytest.approx(Mn, rel=0.02)


@pytest.mark.slow
def test_panels_outside_the_limits_keep_their_strength_and_take_the_rational_factors():
    found = cached_results(CATALOG, "S100-16")
    for name, reason in (("EP150", "w/t of the plate is under 100"), ("EP750", "depth of the cell is over 7.5 in")):
        assert found("Ma-", product=name, method="ASD") == pytest.approx(found("Mn-", product=name) / 2.00)
        assert reason in found.one("Ma-", product=name, method="ASD").note
    assert found("Ma-", product="EP300", method="ASD") == pytest.approx(found("Mn-", product="EP300") / 1.67)


@pytest.mark.slow
def test_the_48_tests_as_a_study(tmp_path):
    tests = VALIDATION / "cellular-tests.csv"
    assert run("study", CATALOG, "--tests", tests, "--out", tmp_path, "--format", "csv") == 0
    trials, printed = rows(tmp_path / "study-tests.csv"), rows(tests)
    assert len(trials) == 48
    # EP300's table disagrees with the report's own example, by up to 11%. Test 75 is a known miss: EP150's inferred
    # shape is 1% strong on its worked example, and a hat listed as 0.036 in may be 1.4% thinner.
    ratios = {
        theirs["test"]: float(ours["Mn_ewm"]) / float(theirs["report prediction"])
        for ours, theirs in zip(trials, printed, strict=True)
        if ours["product"] != "EP300"
    }
    assert ratios.pop("75") == pytest.approx(1, abs=0.01 + 0.014)
    assert list(ratios.values()) == pytest.approx([1] * 31, abs=0.02)
    for name, ratio, count in (("EP150", 1.05, 10), ("EP450", 1.08, 5), ("EP750", 0.99, 9)):
        own = [float(t["test_over_ewm"]) for t in trials if t["product"] == name and t["used"] == "True"]
        assert (len(own), mean(own)) == (count, pytest.approx(ratio, rel=0.02))


@pytest.mark.parametrize(
    ("n", "VP", "CP", "phi"), [(10, 0.0624, 1.4143, 0.895), (5, 0.0384, 2.4, 0.876), (9, 0.0933, 1.4815, 0.865)]
)
def test_calibration(n, VP, CP, phi):
    # The report takes Pm = 1.
    ours = factors(edition("S100-16"), n, 1.0, VP)
    assert ours[:3] == (pytest.approx(CP, abs=1e-4), pytest.approx(phi, abs=6e-4), pytest.approx(1.6 / phi, rel=1e-3))
