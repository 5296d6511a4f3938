"""How tests are grouped for calibration."""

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
