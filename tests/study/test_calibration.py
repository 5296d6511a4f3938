"""How tests are grouped for calibration, how many it needs, and how well they must agree."""

import math

import pytest

from deckpub.codes.edition import edition
from deckpub.engines.study.calibration import calibrate
from deckpub.results.study import Trial


def trial(product, sign, ewm=10.0, dsm=8.0, used=True):
    return Trial(product, "1", "22", sign, 0.03, 50, 10.0, ewm, dsm, None, None, "kip-in", used)


def groups(*trials):
    return [(c.product, c.method, c.sign, c.n, c.mean) for c in calibrate(edition("S100-16"), trials)]


def test_each_sign_is_calibrated_and_then_both_together():
    assert groups(trial("B", "-"), trial("B", "+"), trial("B", "+")) == [
        ("B", method, sign, count, mean)
        for method, mean in (("EWM", 1), ("DSM", 1.25))
        for sign, count in (("+", 2), ("-", 1), ("both", 3))
    ]


def test_a_test_that_is_unused_or_has_no_prediction_is_left_out():
    trials = trial("N", "+", ewm=None), trial("B", "-", dsm=None), trial("B", "+", used=False)
    assert groups(*trials) == [("N", "DSM", "+", 1, 1.25), ("B", "EWM", "-", 1, 1)]


def calibrated(tested, predicted):
    trials = [
        Trial("B", "", "22", "+", 0.03, 50, test, model, None, None, None, "kip-in", True)
        for test, model in zip(tested, predicted, strict=True)
    ]
    return next(calibrate(edition("S100-16"), trials))


def test_calibration_needs_three_tests_that_agree():
    assert calibrated([10, 10], [10, 10]).phi is None
    spread = math.sqrt(0.1**2 + 0.05**2 + 5.7 * 0.065**2 + 0.21**2)
    assert calibrated([9.9, 10, 10.1], [10] * 3).phi == pytest.approx(1.52 * 1.1 * math.exp(-2.5 * spread))
    assert calibrated([8.5, 10, 11.5], [10] * 3).phi
    scattered = calibrated([8.4, 10, 10, 10, 11.6], [10] * 5)
    assert (scattered.phi, "Add tests" in scattered.note) == (None, True)
    assert calibrated([8.4, 10, 10, 10, 10, 11.6], [10] * 6).phi


def test_calibration_of_a_method_needs_correlation():
    # By hand, the correlations are 0.83 and 0.77.
    assert calibrated([11, 10, 13, 12, 15, 14], [10, 11, 12, 13, 14, 15]).phi
    poor = calibrated([12, 11, 10, 13, 14, 15], [10, 11, 12, 13, 14, 15])
    assert (poor.phi, "correlation is under the 0.8" in poor.note) == (None, True)
