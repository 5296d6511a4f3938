"""Resistance and safety factors from tests: AISI S100 K2."""

import statistics
from collections.abc import Iterator, Sequence

from deckpub.codes.edition import Edition
from deckpub.codes.study import calibration as eq
from deckpub.engines.shared.code import SLACK
from deckpub.results.study import METHODS, Calibration, Trial
from deckpub.vocabulary import Sign, StrengthMethod

#: Specimens whose predicted strengths are within this ratio are repeats of one test, not a test of the method.
_REPEATS = 1.1
_MIN_TESTS = 3


def calibrate(edition: Edition, trials: Sequence[Trial]) -> Iterator[Calibration]:
    """Calibrate each product by each method, for each sign of bending and for both together."""
    for product in dict.fromkeys(trial.product for trial in trials):
        used = [trial for trial in trials if trial.product == product and trial.used]
        for method in StrengthMethod:
            groups = {sign.value: _tests(used, method, sign) for sign in Sign}
            if all(groups.values()):
                groups["both"] = _tests(used, method, *Sign)
            for sign, tests in groups.items():
                if tests:
                    yield _calibrate_group(edition, (product, sign, METHODS[method]), tests)


def _tests(trials: list[Trial], method: StrengthMethod, *signs: Sign) -> list[tuple[float, float]]:
    """Return the tested and the predicted moment of each test that the method has a prediction for."""
    tests = []
    for trial in trials:
        predicted = trial.Mn_ewm if method is StrengthMethod.EFFECTIVE_WIDTH else trial.Mn_dsm
        if predicted and trial.sign in signs:
            tests.append((trial.M_test, predicted))
    return tests


def _calibrate_group(edition: Edition, group: tuple[str, str, str], tests: list[tuple[float, float]]) -> Calibration:
    ratios = [tested / predicted for tested, predicted in tests]
    n, mean = len(ratios), statistics.fmean(ratios)
    cov = statistics.stdev(ratios) / mean if n > 1 else None
    if cov is None or n < _MIN_TESTS:
        return Calibration(*group, n, mean, cov, None, None, None, None, None, "Calibration needs three tests.")
    tested, predicted = zip(*tests, strict=True)
    both_vary = len(set(tested)) > 1 and len(set(predicted)) > 1
    correlation = statistics.correlation(tested, predicted) if both_vary else None
    limits, notes, is_valid = edition["calibration"].values, [], True
    are_repeats = max(predicted) <= _REPEATS * min(predicted)
    if correlation is not None and correlation < limits["least_correlation"]:
        is_valid = are_repeats
        notes.append(f"The correlation is under the {limits['least_correlation']:g} that S100 requires.")
        notes.append("The factors hold only for specimens like these." if are_repeats else "Test a wider range.")
    scatter = max(abs(ratio / mean - 1) for ratio in ratios)
    if are_repeats and scatter > limits["deviation"] * SLACK and n < limits["scattered_tests"]:
        is_valid = False
        notes.append(f"A test is over {limits['deviation']:.0%} from the mean.")
        notes.append(f"Add tests until none is, or until there are {limits['scattered_tests']:g}.")
    if is_valid and cov < limits["least_VP"]:
        notes.insert(0, f"V_P is raised to {limits['least_VP']:g}.")
    CP, phi, omega, phi_lsd = factors(edition, n, mean, cov) if is_valid else (None, None, None, None)
    return Calibration(*group, n, mean, cov, correlation, CP, phi, omega, phi_lsd, " ".join(notes))


def factors(edition: Edition, n: int, Pm: float, VP: float) -> tuple[float, float, float, float]:
    """Return C_P, φ for LRFD, Ω and φ for LSD in bending. Pm and VP are the mean and COV of tested over predicted."""
    values, CP = edition["calibration"].values, eq.CP(n)
    Mm, Fm, VM, VF, VQ = (values[name] for name in ("Mm", "Fm", "VM", "VF", "VQ"))
    VP = max(VP, values["least_VP"])
    lrfd = eq.phi(values["C_LRFD"], Mm, Fm, Pm, values["beta_LRFD"], VM, VF, CP, VP, VQ)
    lsd = eq.phi(values["C_LSD"], Mm, Fm, Pm, values["beta_LSD"], VM, VF, CP, VP, VQ)
    return float(CP), float(lrfd), float(eq.omega(lrfd)), float(lsd)
